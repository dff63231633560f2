//! A query compiled for texts in memory.

use std::any::Any;
use std::sync::Mutex;

use super::direct::{Direct, Ready, Room};
use super::text::Text;
use crate::search::options::{Format, Medium, Molecule, Options};
use crate::search::plan::{Plan, Prepared};
use crate::search::problem::{Doubt, Problem};
use crate::search::query::Query;

pub struct Compiled {
    pub prepared: Prepared,
    pub plan: Plan,
    pub warnings: Vec<Problem>,
    pub direct: Option<Direct>,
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
        let (warnings, direct) = (warnings.collect(), Direct::new(&prepared.options, &plan));
        Ok(Compiled { prepared, plan, warnings, direct, spare: Mutex::default() })
    }

    /// `text` for the finder that it can go straight to, if there is one.
    #[inline]
    pub fn ready<'a>(&'a self, text: Text<'a>, room: &'a mut Room) -> Option<Ready<'a>> {
        self.direct.as_ref()?.ready(&self.plan, text, room)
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
