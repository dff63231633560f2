//! A query compiled for texts in memory.

use std::any::Any;
use std::sync::Mutex;

use super::text::Text;
use crate::search::options::{Format, Medium, Molecule, Options};
use crate::search::plan::{Plan, Prepared};
use crate::search::problem::{Doubt, Problem};
use crate::search::query::{AnySearcher, Query};

/// The longest text whose hits fit one word of bits.
const MOST_SHORT: usize = 64;

pub struct Compiled {
    pub prepared: Prepared,
    pub plan: Plan,
    pub warnings: Vec<Problem>,
    /// The code of each byte that is a searched symbol wherever it stands.
    simple_codes: Option<[Option<u8>; 256]>,
    /// The working space of the last search, which the next need not make anew.
    spare: Mutex<Option<Box<dyn Any + Send>>>,
}

impl Compiled {
    pub fn new(query: Query, mut options: Options, medium: Medium) -> Result<Compiled, Problem> {
        let implied = query.molecule().or(options.both_strands.then_some(Molecule::Dna));
        options.molecule = options.molecule.or(implied);
        let format = match options.format {
            None if options.molecule.is_some() => Format::Fasta,
            format => format.unwrap_or(Format::Text),
        };
        if format.is_sequence() && options.molecule.is_none() {
            return Err(problem!(Option, "a sequence in memory needs <alphabet>"));
        } else if medium == Medium::Numbers && !matches!(format, Format::Text | Format::Bytes) {
            return Err(problem!(Option, "numbered symbols are for text and bytes"));
        }
        (options.format, options.medium) = (Some(format), medium);

        let mut doubts = Vec::new();
        let is_nucleotide = options.molecule == Some(Molecule::Dna);
        let prepared = Prepared::new(query, options, &mut doubts)?;
        let plan = prepared.plan(format, is_nucleotide, &mut doubts)?;
        let warnings = doubts.into_iter().filter_map(|doubt| match doubt {
            Doubt::Always(warning) if !prepared.options.is_literal() => Some(warning),
            _ => None,
        });
        let (warnings, simple_codes) = (warnings.collect(), simple_codes(&prepared.options, &plan));
        Ok(Compiled { prepared, plan, warnings, simple_codes, spare: Mutex::default() })
    }

    /// The hits in a text as short as a word, as bits, and their width. `None` if it needs the
    /// whole search, whose setting up would take several times as long.
    #[inline]
    pub fn short_hits(&self, text: Text<'_>) -> Option<(u64, usize)> {
        let (Text::Bytes(bytes) | Text::Ascii(bytes), AnySearcher::Narrow(searcher)) =
            (text, &self.plan.searcher)
        else {
            return None;
        };
        let (table, mut room) = (self.simple_codes.as_ref()?, [0; MOST_SHORT]);
        let codes = room.get_mut(..bytes.len())?;
        for (code, &byte) in codes.iter_mut().zip(bytes) {
            *code = table[usize::from(byte)]?;
        }
        searcher.short_hits(codes)
    }

    /// It never waits, so a lock that a fork has copied in its held state does no harm.
    #[inline]
    pub fn take_spare<T: Any>(&self) -> Option<Box<T>> {
        self.spare.try_lock().ok()?.take()?.downcast().ok()
    }

    #[inline]
    pub fn keep_spare(&self, spare: Box<dyn Any + Send>) {
        if let Ok(mut slot) = self.spare.try_lock() {
            *slot = Some(spare);
        }
    }
}

fn simple_codes(options: &Options, plan: &Plan) -> Option<[Option<u8>; 256]> {
    let (codebook, splitter) = (&plan.codebook, plan.codebook.splitter);
    let is_simple = |byte: u8| match splitter.format {
        Format::Bytes if !splitter.skips() => true,
        format if format.is_sequence() => byte.is_ascii_alphabetic(),
        _ => byte.is_ascii() && splitter.counts(byte.into()),
    };
    let code_of = |byte: u8| {
        let code = is_simple(byte).then(|| codebook.code_of_byte(byte))?;
        (!plan.blanks.holds(code)).then_some(code)
    };
    let is_plain = !(options.both_strands || options.circular || splitter.format.has_tokens());
    is_plain.then(|| std::array::from_fn(|byte| code_of(byte as u8)))
}
