//! What the search of memory does beyond the command. Their shared answers are in `tests/command`.

use parikh::memory::{Search, Text, Wanted};
use parikh::search::{Format, Masses, Molecule, Options, Pattern, Query, Value, WindowRules};
use parikh::{Amount, spec};

fn spans<'a>(query: Query, options: Options, text: impl Into<Text<'a>>) -> Vec<(usize, usize)> {
    let hits = Search::new(query, options).unwrap().hits(text).unwrap();
    hits.iter().map(|hit| (hit.start(), hit.end())).collect()
}

fn refusal(query: Query, options: Options) -> String {
    Search::new(query, options).unwrap_err().to_string()
}

#[test]
fn an_empty_pattern_matches_at_each_searched_symbol_and_the_end() {
    let letters = || Options::new().letters(true);
    assert_eq!(spans(Query::find("!"), letters(), "-a-b-"), [(1, 1), (3, 3), (5, 5)]);
    assert_eq!(spans(Query::cover(""), letters(), "-a"), [(0, 0)]);
    assert_eq!(spans(Query::find("").merge(true), letters(), "a"), []);
    assert_eq!(spans(Query::longest("").within(1), letters(), "-ab"), [(1, 2)]);
    let list = || Pattern::list(["a", "", "ab"]);
    assert_eq!(
        spans(Query::find(list()), letters(), "ab"),
        [(0, 1), (0, 0), (0, 2), (1, 1), (2, 2)]
    );
    assert_eq!(spans(Query::pack(list()), letters(), "ab"), [(0, 1)]);
    assert!(refusal(Query::find(""), Options::new().whole(true)).contains("empty"));
}

#[test]
fn any_text_may_be_a_circle_or_have_gaps() {
    let options = || Options::new().circular(true).ignore_gaps(true);
    assert_eq!(spans(Query::find("жa"), options(), "-жx.a-"), [(4, 8)]);
    let bytes = options().format(Format::Bytes);
    assert_eq!(spans(Query::find(Pattern::new(b"\xffa")), bytes, b"-\xffx.a-"), [(4, 8)]);
    let tokens = Options::new().format(Format::Tokens).circular(true);
    assert_eq!(spans(Query::find("in out"), tokens, "out and in"), [(2, 4)]);
}

#[test]
fn a_sequence_skips_white_space_and_refuses_what_no_file_may_hold() {
    let dna = || Options::new().alphabet(Molecule::Dna);
    assert_eq!(spans(Query::find("GAT"), dna(), "cc g\r\nua1\n"), [(3, 8)]);
    let search = Search::new(Query::find("GAT"), dna()).unwrap();
    let mut scan = search.scan(Wanted::Count);
    scan.push_row("GAT").unwrap();
    let error = scan.push_rows(">ACG>T", &[1, 2, 6]).unwrap_err().to_string();
    assert_eq!(error, "row 2, offset 2: '>' cannot occur in a sequence");
    assert_eq!(scan.finish().unwrap_err().to_string(), error);
    assert!(
        Search::new(Query::find("GAN"), dna()).unwrap().warnings()[0]
            .to_string()
            .contains("degenerate")
    );
}

#[test]
fn bad_texts_and_offsets_are_errors() {
    let search = Search::new(Query::find("é"), Options::new()).unwrap();
    assert!(
        search
            .count(b"ab\xe9")
            .unwrap_err()
            .to_string()
            .contains("offset 2: the text is not UTF-8")
    );
    for (offsets, cause) in
        [(&[0, 1, 2], "not UTF-8"), (&[0, 2, 0], "ascend"), (&[0, 2, 3], "within")]
    {
        let error = search.scan(Wanted::Count).push_rows("é", offsets).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    assert!(refusal(Query::find("a"), Options::new().lines(true)).contains("for files"));
    assert!(refusal(Query::find("a"), Options::new().format(Format::Fasta)).contains("alphabet"));
    assert!(refusal(Query::find(Pattern::new(b"\xff")), Options::new()).contains("not UTF-8"));
    assert!(Search::numbered(Query::find("abc"), Options::new()).is_err());
}

#[test]
fn numbers_of_any_size_are_told_apart() {
    let mut rng = fastrand::Rng::with_seed(1);
    let odd = [0, 127, 128, 254, 255, 256, 0xd800, 0xffff, 0x11_0000, 8192 + 255, u32::MAX];
    for round in 0..200 {
        // Some queries name every byte, and some more numbers than are compared by vectors.
        let unused = [0..0, 0..256, 300..320, 255..256][round % 4].clone();
        let pattern = Vec::from_iter((0..rng.usize(1..4)).map(|_| odd[rng.usize(..odd.len())]));
        let text = Vec::from_iter((0..300).map(|_| odd[rng.usize(..odd.len())]));
        let spell =
            |numbers: &[u32]| Vec::from_iter(numbers.iter().flat_map(|it| it.to_le_bytes()));
        let weights = unused.map(|number| (spell(&[number]), 0));
        let weights = weights.chain([(spell(&[777]), 1)]);
        let format = if rng.bool() { Format::Text } else { Format::Bytes };
        let options = Options::new().format(format).block_bytes(70);
        let list = Pattern::list([spell(&pattern), weights.flat_map(|(it, _)| it).collect()]);
        let search = Search::numbered(Query::find(list), options).unwrap();
        let found = search.answer(Text::Numbers(&text), Wanted::Starts).unwrap();
        assert_eq!(
            found.starts(),
            spec::matches(&text, &pattern),
            "{pattern:?} {format:?} {round}"
        );
    }
}

#[test]
fn masses_have_their_values_and_can_be_packed() {
    let search = Search::new(Query::mass(Masses::new([132.0535, 75.032]).da(0.01)), Options::new());
    let search = search.unwrap();
    assert!(search.value_names().eq(["mass", "ppm"]));
    let found = |search: &Search| {
        Vec::from_iter(search.hits("ggWn").unwrap().iter().map(|hit| (hit.start(), hit.pattern())))
    };
    assert_eq!(found(&search), [(0, 1), (0, 0), (1, 1), (3, 0)]);
    assert_eq!(found(&search.packed().unwrap()), [(0, 1), (1, 1), (3, 0)]);
    assert_eq!(search.hits("G").unwrap()[0].values()[0], Some(Value::Decimal(75.032028)));
}

#[test]
fn windows_can_be_packed_but_not_on_a_circle() {
    let rules = || Query::windows(WindowRules::new(2).at_least("a", Amount::count(1)));
    let packed = Search::new(rules(), Options::new()).unwrap().packed().unwrap();
    assert_eq!((packed.count("aaaaa").unwrap(), packed.first("bbaa").unwrap()), (2, Some(1)));
    assert!(Search::new(rules(), Options::new().circular(true)).unwrap().packed().is_err());
}
