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
    let search = Search::new(Query::find(Pattern::list(["b", "", ""])), Options::new()).unwrap();
    assert_eq!(search.answer("ab", Wanted::Starts).unwrap().patterns(), [1, 2, 0, 1, 2, 1, 2]);
    assert_eq!(search.count("abc").unwrap(), 9);
}

#[test]
fn a_query_may_name_what_is_skipped_or_nothing() {
    let letters = || Options::new().letters(true);
    assert_eq!(
        spans(Query::longest("ab").weights([("!", 5), ("b", 1)]), letters(), "a!b"),
        [(2, 3)]
    );
    let rules = WindowRules::new(1).at_most("!", Amount::count(0));
    assert_eq!(spans(Query::windows(rules), letters(), "!b"), [(1, 2)]);
    assert_eq!(spans(Query::find(Pattern::list([""; 0])), letters(), "a"), []);
    assert_eq!(spans(Query::windows(WindowRules::new(0)), letters(), "a"), [(0, 0), (1, 1)]);
    assert_eq!(spans(Query::find("ab"), letters().format(Format::Bytes), b"a\xffb"), [(0, 3)]);
    let token = Pattern::new(0x11_0000u32.to_le_bytes());
    let search = Search::numbered(Query::find(token), letters()).unwrap();
    assert_eq!(search.first(Text::Numbers(&[0xd800, 0x11_0000])).unwrap(), Some(1));
    assert!(
        refusal(Query::find("a"), Options::new().format(Format::Tokens).ignore_gaps(true))
            .contains("ignore_gaps")
    );
}

#[test]
fn a_late_skipped_symbol_moves_no_earlier_hit() {
    let search = Search::new(Query::find("AC"), Options::new().alphabet("rna".parse().unwrap()));
    let search = search.unwrap();
    let mut scan = search.scan(Wanted::Spans);
    for piece in [&"G".repeat(70), "AC", &"G".repeat(130), "CAG", "A\nC"] {
        scan.push_piece(piece).unwrap();
    }
    // The open row is ended too.
    let answers = scan.finish().unwrap();
    assert_eq!(answers.ends(), [72, 204, 208]);
    assert_eq!(answers.into_starts(), [70, 202, 205]);
}

#[test]
fn rows_keep_their_own_positions() {
    let search = Search::new(Query::longest("ab"), Options::new().letters(true)).unwrap();
    let mut scan = search.scan(Wanted::Spans);
    scan.push_rows("-ab--b-a", &[0, 3, 8]).unwrap();
    assert_eq!(scan.finish().unwrap().starts(), [1, 2]);
    let search =
        Search::new(Query::find("ab"), Options::new().letters(true).circular(true)).unwrap();
    let mut scan = search.scan(Wanted::Spans);
    scan.push_rows("x-y-bx-a", &[0, 3, 8]).unwrap();
    assert_eq!(scan.finish().unwrap().ends(), [7]);
}

#[test]
fn a_row_is_settled_once_no_piece_could_better_its_answer() {
    let weighted = || Query::longest("aab").weights([("a", 3), ("b", -1), ("c", 2)]);
    for (query, wanted, short, enough) in [
        (Query::find("ab"), Wanted::First, "axbx", "bax"),
        (Query::cover("aab"), Wanted::Spans, "abxax", "aabx"),
        (Query::longest("aab"), Wanted::Spans, "abx", "abax"),
        (weighted(), Wanted::Spans, "abax", "aax"),
        (weighted().within(2), Wanted::Spans, "aaacxxx", "aaaaxxx"),
    ] {
        let search = Search::new(query, Options::new()).unwrap();
        let mut scan = search.scan(wanted);
        scan.push_piece(short).unwrap();
        assert!(!scan.is_settled(), "{search:?}");
        scan.push_piece(enough).unwrap();
        assert!(scan.is_settled(), "{search:?}");
    }
}

#[test]
fn a_position_counts_characters_that_no_pattern_names() {
    for pattern in ["a", "é"] {
        let search = Search::new(Query::find(pattern), Options::new()).unwrap();
        assert_eq!(search.first(&format!("ж{pattern}")).unwrap(), Some(1));
    }
}

#[test]
fn an_error_gives_its_place_in_the_row() {
    let search = Search::new(Query::find("a"), Options::new().block_bytes(4)).unwrap();
    let mut scan = search.scan(Wanted::Count);
    scan.push_piece("abc").unwrap();
    let error = scan.push_piece(b"defghij\xff").unwrap_err().to_string();
    assert!(error.starts_with("row 0, offset 10:"), "{error}");
    let search = Search::new(Query::find("a"), Options::new()).unwrap();
    let error = search.scan(Wanted::Count).push_rows("abcdeé", &[0, 2, 6, 7]).unwrap_err();
    assert!(error.to_string().starts_with("row 1, offset 3:"), "{error}");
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
    assert_eq!("Protein".parse::<Molecule>().unwrap(), Molecule::Protein);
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

/// Once every character has been met, a wrongly decoded one is taken for another.
#[test]
fn a_character_among_ascii_is_told_from_every_other() {
    let named = String::from_iter(('а'..='я').chain(['é', '我']));
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = Vec::from_iter('\0'..='\u{ffff}');
    rng.shuffle(&mut text);
    text.extend((0..5000).map(|_| match rng.u8(..40) {
        0 => ['é', 'ж', '我', 'è', '戒'][rng.usize(..5)],
        _ => rng.alphanumeric(),
    }));
    let expected = (0..text.len()).filter(|&at| named.contains(text[at])).map(|at| (at, at + 1));
    let rules = WindowRules::new(1).at_least(named.as_str(), Amount::count(1));
    let found = spans(Query::windows(rules), Options::new(), &String::from_iter(&text));
    assert!(found.into_iter().eq(expected));
}

#[test]
fn tokens_are_cut_only_between_cells() {
    for token in ["\"a\nb,c\"", "abcde"] {
        let text = format!("x,{token},x\nx,").repeat(20);
        for bytes in 1..30 {
            let options = Options::new().format(Format::Tokens).separator(',').block_bytes(bytes);
            let found = spans(Query::find(token), options, &text);
            assert!(found.into_iter().eq((0..20).map(|it| (4 * it + 1, 4 * it + 2))), "{bytes}");
        }
    }
}
