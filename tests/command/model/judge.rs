//! Compares the rows that a search gave with the oracle's. The engine's fuzz target uses it too.

use super::oracle::{Hit, Oracle};
use super::search::{Format, Search};

/// The fields of a row, after the one that numbers its record.
pub fn fields(search: &Search) -> Vec<String> {
    let optional = [
        ("line column", search.format == Format::Text),
        ("strand", search.both_strands),
        ("pattern", search.many && !search.merge),
        ("distance", search.k.is_some() && !search.merge),
        ("score", search.weights.is_some()),
    ];
    let present = optional.into_iter().filter(|field| field.1).map(|field| field.0);
    let tally = search
        .tally
        .as_ref()
        .map(|class| format!("tally_{}", search.spell(class).replace(' ', "\0")));
    ["start end matched"].into_iter().chain(present).map(str::to_owned).chain(tally).collect()
}

fn row(search: &Search, (number, record): (usize, &[char]), places: &[usize], hit: &Hit) -> String {
    let place = |i: usize| places[i % places.len()] + i / places.len() * record.len();
    let range = place(hit.range.start)..place(hit.range.end - 1) + 1;
    placed_row(search, (number, record), &Hit { range, ..hit.clone() })
}

/// For a hit whose range counts all of the record's symbols.
pub fn placed_row(search: &Search, (number, record): (usize, &[char]), hit: &Hit) -> String {
    let (start, end) = (hit.range.start, hit.range.end);
    let cell = |field: &str| match field {
        "line column" => {
            let lines: Vec<_> = record[..start].split(|&symbol| symbol == '\n').collect();
            let line = if search.lines { number } else { lines.len() };
            format!("{line} {}", lines[lines.len() - 1].len() + 1)
        }
        "strand" => hit.strand.to_string(),
        "pattern" => search.spell(&search.patterns[hit.pattern]),
        "distance" => hit.distance.to_string(),
        "score" => hit.score.to_string(),
        _ if field.starts_with("tally") => hit.tally.to_string(),
        _ => format!("{start} {end} {}", search.spell(&record.repeat(2)[start..end])),
    };
    let cells: Vec<String> = fields(search).iter().map(|field| cell(field)).collect();
    format!("{number} {}", cells.join(" "))
}

/// Judges the rows of one record.
fn judge(search: &Search, record: (usize, &[char]), mut rows: Vec<String>, context: &str) {
    let oracle = Oracle::new(search, record.1);
    let hits = oracle.candidates();
    let spell = |hit: &Hit| row(search, record, &oracle.places, hit);
    let context = format!("record {:?}: {context}", search.spell(record.1));
    if let Some(answer) = oracle.answer(&hits) {
        let mut expected: Vec<String> = answer.iter().map(spell).collect();
        // A region across the origin may come first or last.
        if search.is_circle() && search.merge {
            expected.sort();
            rows.sort();
        }
        assert_eq!(rows, expected, "{context}");
        return;
    }
    let (mut is_taken, mut total) = (vec![false; oracle.places.len()], 0);
    for row in &rows {
        let hit = hits.iter().find(|hit| spell(hit) == *row);
        let hit = hit.unwrap_or_else(|| panic!("{row} is no match: {context}"));
        for i in hit.range.clone().map(|i| i % oracle.places.len()) {
            assert!(!std::mem::replace(&mut is_taken[i], true), "{row} overlaps: {context}");
        }
        total += hit.score;
    }
    assert_eq!(total, oracle.best_total(&hits), "{rows:?}: {context}");
}

/// Judges the rows of `records`, which are numbered from 1.
pub fn judge_all(search: &Search, records: &[Vec<char>], mut rows: &[String], context: &str) {
    for (number, record) in (1..).zip(records) {
        let own = rows.iter().take_while(|row| row.starts_with(&format!("{number} "))).count();
        judge(search, (number, record), rows[..own].to_vec(), context);
        rows = &rows[own..];
    }
    assert!(rows.is_empty(), "rows out of order: {context}");
}

/// The field that numbers a row's record.
pub fn number_field(search: &Search) -> &'static str {
    match search.is_sequence() || search.format == Format::Genes {
        true => "record",
        false if search.lines => "line",
        false => "file",
    }
}
