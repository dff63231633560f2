//! A log with one event a row, whose rows are gathered into a record for each case.
//!
//! A case's last event may stand in the last row, so the whole log is held: each name once, and for
//! each row the numbers of its case, its token and its line. A counting sort then puts each case's
//! rows together.

use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use super::numbering::{Keys, Numbering, Strings};
use super::parse::{Layout, Notice, Parsed, cleaned, for_each_row, push_token};
use crate::search::buffer::Buffer;
use crate::search::problem::{Problem, quoted};

const MAX_HELD_BYTES: usize = 2 << 30;
/// Three numbers, and a fourth while they are sorted.
const BYTES_PER_ROW: usize = 16;
/// A column with more distinct cells than this is not compared with the pattern.
const MAX_COMPARED_TOKENS: usize = 100_000;

/// The rows of one block.
#[derive(Clone)]
pub struct Events {
    tokens: Keys,
    cases: Keys,
    line_ends: Vec<u32>,
    /// As they stand in the file, if they are wanted.
    rows: Strings,
}

impl Events {
    /// `parsed` gets the block's line ends, notices and error, but no text.
    pub fn parse(&mut self, layout: &Layout, bytes: &[u8], holds_rows: bool, parsed: &mut Parsed) {
        self.tokens.clear();
        self.cases.clear();
        self.line_ends.clear();
        self.rows.clear();
        let is_ascii = bytes.is_ascii();
        for_each_row(layout, bytes, parsed, |row, is_taken, parsed| {
            if !is_taken {
                return Ok(());
            }
            for (keys, &column) in
                [&mut self.tokens, &mut self.cases].into_iter().zip(&layout.columns)
            {
                match row.plain(column).filter(|_| is_ascii) {
                    Some(cell) => keys.push(cell, bytes),
                    None => {
                        keys.push(&cleaned(&row.get(column).unwrap_or_default(), parsed), bytes)
                    }
                }
            }
            if self.cases.ends_with_blank() {
                parsed.notice(Notice::NoGroup, row.line_ends);
            }
            self.line_ends.push(row.line_ends as u32);
            if holds_rows {
                self.rows.bytes.extend_from_slice(&bytes[row.span.clone()]);
                // The file's last row will stand among others.
                self.rows.push(if row.span.len() == row.raw.len() { b"\n" } else { b"" });
            }
            Ok(())
        });
    }
}

/// The rows so far, in the file's order.
#[derive(Default)]
pub struct Log {
    token_names: Numbering,
    case_names: Numbering,
    tokens: Vec<u32>,
    cases: Vec<u32>,
    lines: Vec<u32>,
    rows: Strings,
}

impl Log {
    /// Room for rows that can be added.
    pub fn events(&self) -> Events {
        let (tokens, cases) = (self.token_names.keys(), self.case_names.keys());
        Events { tokens, cases, line_ends: Vec::new(), rows: Strings::default() }
    }

    /// Adds the rows of a block that has `line_ends` before it.
    pub fn add(&mut self, events: &Events, line_ends: u64) -> Result<(), Problem> {
        self.add_within(events, line_ends, MAX_HELD_BYTES)
    }

    fn add_within(&mut self, events: &Events, line_ends: u64, most: usize) -> Result<(), Problem> {
        let last_line = line_ends + events.line_ends.last().map_or(0, |&last| u64::from(last) + 1);
        if last_line > u32::MAX.into() {
            return Err(problem!(Limit, "<group_by> is limited to 4,294,967,295 lines"));
        }
        self.case_names.number(&events.cases, &mut self.cases);
        self.token_names.number(&events.tokens, &mut self.tokens);
        self.lines.extend(events.line_ends.iter().map(|&it| line_ends as u32 + it + 1));
        events.rows.iter().for_each(|row| self.rows.push(row));

        let names = self.token_names.memory() + self.case_names.memory();
        let rows = self.rows.bytes.len() + 2 * size_of::<u32>() * self.rows.len();
        if BYTES_PER_ROW * self.cases.len() + names + rows > most {
            let cause = "<group_by> holds the whole log, which here passes the limit of 2 GiB; \
                         split the file so that each group stays in one part";
            return Err(problem!(Limit, cause));
        }
        Ok(())
    }

    /// A warning if one of the `sought` tokens is in no cell, and seems not to be split or spelt as
    /// it was meant.
    pub fn doubt_about<'a>(
        &self,
        sought: impl Iterator<Item = &'a [u8]>,
        folds_case: bool,
    ) -> Option<Problem> {
        let tokens = self.token_names.cells.iter();
        if tokens.len() > MAX_COMPARED_TOKENS {
            return None;
        }
        let lower = |token: &[u8]| String::from_utf8_lossy(token).to_lowercase();
        let cells: HashMap<String, &[u8]> = tokens.map(|token| (lower(token), token)).collect();
        let words: HashSet<&str> = cells.keys().flat_map(|cell| cell.split(' ')).collect();
        let exact: HashSet<&[u8]> = self.token_names.cells.iter().collect();
        let doubt = |token: &[u8]| {
            let (name, folded) = (quoted(token), lower(token));
            let mut parts = folded.split([',', ';', '|', ' ']).filter(|part| !part.is_empty());
            match cells.get(&folded) {
                Some(_) if folds_case || exact.contains(token) => None,
                Some(cell) => Some(problem!(
                    Doubt,
                    "no cell is {}, but one is {}; see <ignore_case>",
                    name,
                    quoted(cell)
                )),
                None => parts.all(|part| words.contains(part)).then(|| {
                    problem!(
                        Doubt,
                        "no cell is {}; <separator> says where the pattern is split",
                        name
                    )
                }),
            }
        };
        let mut sought = Vec::from_iter(sought);
        sought.sort_unstable_by(|a, b| b.cmp(a));
        sought.into_iter().find_map(doubt)
    }

    /// The tokens will be quoted where they hold `separator`.
    pub fn into_groups(self, separator: Option<char>) -> Groups {
        let Log { token_names, case_names: Numbering { cells: names, .. }, cases, rows, .. } = self;
        let (mut spellings, mut spelling) = (Strings::default(), Buffer::default());
        for token in token_names.cells.iter() {
            spelling.clear();
            push_token(&String::from_utf8_lossy(token), separator, &mut spelling);
            spellings.push(&spelling);
        }

        let (places, ends) = sorted_places(cases, names.len());
        let tokens = placed(self.tokens, &places);
        let mut lines = placed(self.lines, &places);
        let row_numbers = placed((0..rows.len() as u32).collect(), &places);
        let starts = std::iter::once(&0).chain(&ends).take(ends.len());
        let of_records = starts.map(|&start| lines[start as usize]).collect();
        // A blank cell is no token.
        if let Some(blank) = token_names.cells.iter().position(<[u8]>::is_empty) {
            let mut tokens = tokens.iter();
            lines.retain(|_| tokens.next() != Some(&(blank as u32)));
        }
        let lines = Arc::new(GroupLines { of_tokens: lines, of_records });
        Groups {
            spellings,
            names,
            ends,
            tokens,
            rows,
            row_numbers,
            lines,
            next_row: 0,
            next_case: 0,
        }
    }
}

/// Where each row goes if they are sorted by case and keep their order, and where each case ends.
fn sorted_places(mut cases: Vec<u32>, case_count: usize) -> (Vec<u32>, Vec<u32>) {
    let mut next = vec![0; case_count];
    cases.iter().for_each(|&case| next[case as usize] += 1);
    next.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    for case in &mut cases {
        let place = &mut next[*case as usize];
        (*case, *place) = (*place, *place + 1);
    }
    (cases, next)
}

fn placed(values: Vec<u32>, places: &[u32]) -> Vec<u32> {
    let mut placed = vec![0; values.len()];
    values.iter().zip(places).for_each(|(&value, &place)| placed[place as usize] = value);
    placed
}

/// The line of the file that each token of the groups stands on, and each group's first row.
pub struct GroupLines {
    pub of_tokens: Vec<u32>,
    pub of_records: Vec<u32>,
}

/// The rows, case after case.
pub struct Groups {
    /// Each distinct token as it is searched.
    spellings: Strings,
    names: Strings,
    /// Where each case's rows end.
    ends: Vec<u32>,
    tokens: Vec<u32>,
    /// In the file's order, and where each sorted row is among those. Both may be left empty.
    rows: Strings,
    row_numbers: Vec<u32>,
    pub lines: Arc<GroupLines>,
    next_row: usize,
    next_case: usize,
}

impl Groups {
    /// Fills `parsed` with about `size` bytes, as if each row were a line. True after the last.
    pub fn read(&mut self, parsed: &mut Parsed, size: usize) -> bool {
        let mut case_start = self.next_case.checked_sub(1).map_or(0, |open| self.ends[open]);
        while let Some(&token) = self.tokens.get(self.next_row) {
            if parsed.text.len() + parsed.raw.len() + parsed.line_ends as usize >= size {
                break;
            } else if self.next_row == case_start as usize {
                parsed.start_record_at(parsed.text.len(), self.names.get(self.next_case));
                case_start = self.ends[self.next_case];
                self.next_case += 1;
            }
            parsed.text.extend(self.spellings.get(token as usize));
            if let Some(&row) = self.row_numbers.get(self.next_row) {
                parsed.raw.push_line(self.rows.get(row as usize));
            }
            parsed.line_ends += 1;
            self.next_row += 1;
        }
        parsed.ascii = parsed.text.is_ascii();
        self.next_row == self.tokens.len()
    }
}

#[cfg(test)]
mod tests {
    use super::super::numbering::BYTES_PER_CELL;
    use super::super::parse::{Column, Purpose};
    use super::*;
    use crate::files::ProblemKind;

    #[test]
    fn a_log_beyond_the_limit_is_refused() {
        let (text, mut events) = (b"a,1\nb,1\n", Log::default().events());
        let columns = ["1", "2"].map(|name| Column { option: "column", name });
        let layout = Layout::find(text, &columns, Purpose::Text).unwrap();
        events.parse(&layout, text, false, &mut Parsed::default());
        let add = |line_ends, most| {
            Log::default().add_within(&events, line_ends, most).map_err(|problem| problem.kind())
        };
        let needed = 2 * BYTES_PER_ROW + 3 * (1 + BYTES_PER_CELL);
        assert_eq!((add(0, needed), add(0, needed - 1)), (Ok(()), Err(ProblemKind::Limit)));
        assert_eq!(add(u64::from(u32::MAX) - 1, needed), Err(ProblemKind::Limit));
    }
}
