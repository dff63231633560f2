//! Many patterns with their labels, and the ways in which a query comes by a list.

use std::borrow::Cow;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::options::Options;
use super::problem::{Doubt, Problem, quoted};
use super::symbols::decode_leniently;

/// A list of patterns or peaks: given outright, or to be read once the options `O` are known.
#[derive(Clone, Debug)]
pub enum Listed<T, O = Options> {
    Given(Result<Arc<T>, Problem>),
    Stored(Arc<dyn StoredList<T, O>>),
}

pub trait StoredList<T, O = Options>: Debug + Send + Sync + RefUnwindSafe {
    fn read(&self, options: &O, doubts: &mut Vec<Doubt>) -> Result<T, Problem>;
}

impl<T, O> Listed<T, O> {
    pub fn get(&self, options: &O, doubts: &mut Vec<Doubt>) -> Result<Arc<T>, Problem> {
        match self {
            Listed::Given(list) => list.clone(),
            Listed::Stored(stored) => stored.read(options, doubts).map(Arc::new),
        }
    }
}

const MAX_PATTERNS: usize = 10_000_000;

/// Byte strings in one buffer, at 4 bytes each beyond their own.
#[derive(Clone, Debug, Default)]
struct Strings {
    bytes: Vec<u8>,
    ends: Vec<u32>,
}

impl Strings {
    fn push(&mut self, string: &[u8]) -> Result<(), Problem> {
        match u32::try_from(self.bytes.len() + string.len()) {
            Ok(end) if self.ends.len() < MAX_PATTERNS => self.ends.push(end),
            Ok(_) => return Err(too_many()),
            Err(_) => return Err(problem!(Limit, "the patterns pass the limit of 4 GiB")),
        }
        self.bytes.extend_from_slice(string);
        Ok(())
    }

    fn get(&self, number: usize) -> &[u8] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start as usize..self.ends[number] as usize]
    }
}

fn too_many() -> Problem {
    problem!(Limit, "there are more patterns than the limit of 10,000,000")
}

#[derive(Clone, Debug, Default)]
pub struct PatternList {
    patterns: Strings,
    /// For FASTA. Any other pattern is its own label.
    names: Option<Strings>,
    /// For any other file.
    lines: Vec<u32>,
    file: Option<PathBuf>,
    /// Whether each pattern is a whole line, which may in truth be a row of cells.
    pub is_of_lines: bool,
}

impl PatternList {
    pub fn of(patterns: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<Self, Problem> {
        let mut list = PatternList::default();
        patterns.into_iter().try_for_each(|pattern| list.patterns.push(pattern.as_ref()))?;
        Ok(list)
    }

    pub fn in_file(name: &Path) -> PatternList {
        PatternList { file: Some(name.to_owned()), ..PatternList::default() }
    }

    pub fn push(&mut self, pattern: &[u8], line: Option<u64>) -> Result<(), Problem> {
        self.lines.extend(line.map(|line| u32::try_from(line).unwrap_or(u32::MAX)));
        self.patterns.push(pattern)
    }

    /// Adds a pattern whose hits bear a name. Either all patterns have one, or none.
    pub fn push_named(&mut self, name: &[u8], pattern: &[u8]) -> Result<(), Problem> {
        self.names.get_or_insert_default().push(name)?;
        self.patterns.push(pattern)
    }

    pub fn len(&self) -> usize {
        self.patterns.ends.len()
    }

    pub fn pattern(&self, number: usize) -> &[u8] {
        self.patterns.get(number)
    }

    /// What a pattern's hits are labelled with: itself, or its record's name.
    pub fn label(&self, number: usize) -> Cow<'_, str> {
        decode_leniently(self.names.as_ref().unwrap_or(&self.patterns).get(number))
    }

    /// Gives `problem` the place of a pattern.
    pub fn place(&self, number: usize, problem: Problem) -> Problem {
        match (&self.file, self.lines.get(number)) {
            (Some(file), Some(&line)) => problem.at_line(line.into()).in_file(file),
            (Some(file), None) => {
                problem.after(format!("record '{}': ", self.label(number))).in_file(file)
            }
            (None, _) => problem.after(format!("{}: ", quoted(self.pattern(number)))),
        }
    }
}
