//! Notices that a file or a spelling is not being taken as its user meant.
//!
//! Each such case is a [`Sign`]: a test, and a message that quotes what was seen and names the
//! cure. The signs that look at the same evidence form one table. Those of spellings are here, and
//! those of files are beside their readers. To notice something new, add a row.

pub mod masses;
pub mod symbols;

use std::fmt::Display;

use super::problem::{Doubt, Problem, ProblemKind, quoted};

pub struct Sign<Test> {
    pub test: Test,
    /// As for [`Problem::new`]. Each `{}` stands for the next thing that was seen.
    pub says: &'static str,
}

/// What a test saw.
#[derive(Clone, Debug, Default)]
pub struct Seen {
    values: Vec<String>,
    line: Option<u64>,
    is_weak: bool,
}

impl Seen {
    /// Something that needs no quotation, if `is_there`.
    pub fn when(is_there: bool) -> Option<Seen> {
        is_there.then(Seen::default)
    }

    pub fn quoting(text: impl AsRef<[u8]>) -> Seen {
        Seen::default().and(text)
    }

    pub fn naming(name: impl Display) -> Seen {
        Seen { values: vec![name.to_string()], ..Seen::default() }
    }

    /// Quotes this next.
    pub fn and(mut self, text: impl AsRef<[u8]>) -> Seen {
        self.values.push(quoted(text.as_ref()));
        self
    }

    pub fn at_line(self, line: u64) -> Seen {
        Seen { line: Some(line), ..self }
    }

    /// A weak sign may well be innocent, so it is told only if nothing is found.
    pub fn weak_if(self, is_weak: bool) -> Seen {
        Seen { is_weak, ..self }
    }

    pub fn weak(self) -> Seen {
        self.weak_if(true)
    }

    fn told(&self, kind: ProblemKind, template: &'static str) -> Problem {
        let values = Vec::from_iter(self.values.iter().map(|value| value as &dyn Display));
        self.line.into_iter().fold(Problem::new(kind, template, &values), Problem::at_line)
    }
}

/// A warning for each sign of `table` that shows.
pub fn all<E>(
    table: &[Sign<impl Fn(&E) -> Option<Seen>>],
    evidence: &E,
) -> impl Iterator<Item = Doubt> {
    table.iter().filter_map(|sign| {
        let seen = (sign.test)(evidence)?;
        let warning = seen.told(ProblemKind::Doubt, sign.says);
        Some(if seen.is_weak { Doubt::IfNothingFound(warning) } else { Doubt::Always(warning) })
    })
}

/// One warning, where the signs of `table` are rival explanations.
pub fn strongest<E>(table: &[Sign<impl Fn(&E) -> Option<Seen>>], evidence: &E) -> Option<Doubt> {
    strongest_of(all(table, evidence))
}

/// The first sure doubt, or else the first weak one.
pub fn strongest_of(doubts: impl IntoIterator<Item = Doubt>) -> Option<Doubt> {
    let mut weak = None;
    for doubt in doubts {
        match doubt {
            Doubt::Always(_) => return Some(doubt),
            Doubt::IfNothingFound(_) => weak = weak.or(Some(doubt)),
        }
    }
    weak
}

/// An error for the first sign of `table` that shows, where to go on could only mislead.
pub fn refuse<E>(
    table: &[Sign<impl Fn(&E) -> Option<Seen>>],
    kind: ProblemKind,
    evidence: &E,
) -> Result<(), Problem> {
    let refusal = table.iter().find_map(|sign| Some((sign.test)(evidence)?.told(kind, sign.says)));
    refusal.map_or(Ok(()), Err)
}
