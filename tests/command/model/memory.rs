//! Searches the same records in memory, given in every way, and judges that by the same oracle.

use fastrand::Rng;
use parikh::memory::{self, Answers, Scan, Text, Wanted};
use parikh::search::Value;

use super::judge::{judge_all, placed_row};
use super::library::{options, query};
use super::oracle::Hit;
use super::search::{Format, Search};

/// Some symbols as the library takes them.
enum Spelled {
    Bytes(String),
    Numbers(Vec<u32>),
}

impl Spelled {
    fn new(model: &Search, as_numbers: bool) -> Spelled {
        match as_numbers && !matches!(model.format, Format::Tokens | Format::Genes) {
            true => Spelled::Numbers(Vec::new()),
            false => Spelled::Bytes(String::new()),
        }
    }

    /// Tells the new length.
    fn push(&mut self, model: &Search, symbols: &[char]) -> usize {
        match self {
            Spelled::Numbers(numbers) => {
                numbers.extend(symbols.iter().map(|&symbol| u32::from(symbol)));
                numbers.len()
            }
            Spelled::Bytes(text) => {
                *text += &model.spell(symbols);
                let has_tokens = matches!(model.format, Format::Tokens | Format::Genes);
                text.extend(has_tokens.then(|| model.separator.unwrap_or(' ')));
                text.len()
            }
        }
    }

    fn text(&self) -> Text<'_> {
        match self {
            Spelled::Bytes(text) if text.is_ascii() && text.len() % 2 == 0 => {
                Text::Ascii(text.as_bytes())
            }
            Spelled::Bytes(text) => text.into(),
            Spelled::Numbers(numbers) => Text::Numbers(numbers),
        }
    }
}

/// Gives the records many at a time, or one in pieces, at random.
fn feed(model: &Search, mut records: &[Vec<char>], mut scan: Scan<'_>, rng: &mut Rng) -> Answers {
    while let [first, rest @ ..] = records {
        let mut spelled = Spelled::new(model, rng.bool());
        if rng.bool() {
            let rows;
            (rows, records) = records.split_at(rng.usize(1..=records.len()));
            let mut offsets = vec![spelled.push(model, &model.patterns[0])];
            offsets.extend(rows.iter().map(|row| spelled.push(model, row)));
            scan.push_rows(spelled.text(), &offsets).unwrap();
            continue;
        }
        let (pieces, last) = first.split_at(rng.usize(..=first.len()));
        for piece in pieces.chunks(rng.usize(1..20)) {
            let mut spelled = Spelled::new(model, rng.bool());
            spelled.push(model, piece);
            scan.push_piece(spelled.text()).unwrap();
        }
        spelled.push(model, last);
        scan.push_row(spelled.text()).unwrap();
        records = rest;
    }
    scan.finish().unwrap()
}

fn modelled(hit: &memory::Hit) -> Hit {
    Hit {
        range: hit.start()..hit.end(),
        pattern: hit.pattern(),
        strand: hit.strand().sign().parse().unwrap(),
        distance: hit.distance() as usize,
        score: hit.score(),
        tally: match hit.values() {
            [Some(Value::Integer(tally))] => *tally as usize,
            _ => 0,
        },
    }
}

/// Returns the rows that the command would print.
pub fn judge_memory(
    model: &Search,
    records: &[Vec<char>],
    block: usize,
    rng: &mut Rng,
) -> Vec<String> {
    let context =
        format!("in memory, in blocks of {block}: {} on {records:?}", model.command_line());
    let search = memory::Search::new(query(model), options(model).block_bytes(block));
    let search = search.unwrap_or_else(|problem| panic!("{problem}, {context}"));
    let mut answers = |wanted| feed(model, records, search.scan(wanted), rng);
    let all = answers(Wanted::Hits);
    let mut rows = Vec::new();
    for (row, record) in records.iter().enumerate() {
        rows.extend(all.hits(row).map(|hit| placed_row(model, (row + 1, record), &modelled(&hit))));
    }
    judge_all(model, records, &rows, &context);

    // Whatever less is wanted, it is a part of that.
    let columns =
        |it: &Answers| [it.offsets(), it.starts(), it.patterns(), it.ends()].map(<[_]>::to_vec);
    for (wanted, given) in [(Wanted::Count, 1), (Wanted::Starts, 3), (Wanted::Spans, 4)] {
        assert_eq!(
            columns(&answers(wanted))[..given],
            columns(&all)[..given],
            "{wanted:?} {context}"
        );
    }
    let first = |row: usize| all.hits(row).next().map(|hit| hit.start());
    let firsts = Vec::from_iter((0..records.len()).filter_map(first));
    assert_eq!(answers(Wanted::First).starts(), firsts, "{context}");
    for (row, record) in records.iter().enumerate() {
        let mut spelled = Spelled::new(model, false);
        spelled.push(model, record);
        let (text, hits) = (spelled.text(), Vec::from_iter(all.hits(row)));
        let spans = search.answer(text, Wanted::Spans).unwrap();
        assert!(hits.iter().map(|hit| hit.start()).eq(spans.starts().iter().copied()), "{context}");
        assert!(hits.iter().map(|hit| hit.end()).eq(spans.ends().iter().copied()), "{context}");
        let (count, start) = (search.count(text).unwrap(), search.first(text).unwrap());
        assert_eq!(
            (count, start, search.hits(text).unwrap()),
            (hits.len(), first(row), hits),
            "{context}"
        );
    }
    rows
}
