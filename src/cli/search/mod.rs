//! Runs the library's finders over a file, a block at a time, on several threads.

mod batch;
mod engine;
mod pipeline;
mod query;
mod stitch;
mod turn;
mod verify;
mod wrap;

use std::path::Path;

pub use batch::{Batch, Found, Segment};
pub use engine::Engine;
pub use query::{Counts, Query};
pub use wrap::MAX_WRAP;

use crate::cli::input::Input;
use crate::cli::input::parse::{Dialect, Format, ProteinLetters};
use crate::cli::message::Problem;
use crate::cli::output::Output;
use crate::cli::report::Halt;
use crate::cli::request::{Molecule, Request};
use crate::cli::symbols::{Alphabet, Code, Folding};

/// A request, made ready for one kind of file.
pub struct Plan<C> {
    pub alphabet: Alphabet,
    pub query: Query,
    pub engine: Engine<C>,
}

impl<C: Code> Plan<C> {
    fn new(request: &Request, alphabet: Alphabet, query: Query) -> Plan<C> {
        Plan { engine: Engine::new(request, &query), alphabet, query }
    }
}

enum AnyPlan {
    Narrow(Box<Plan<u8>>),
    Wide(Box<Plan<u32>>),
}

/// A file's format, and whether it holds nucleotides.
type Kind = (Format, bool);

/// The plans for the kinds of file met so far.
pub struct Plans<'a> {
    request: &'a Request,
    made: Vec<(Kind, AnyPlan)>,
}

impl<'a> Plans<'a> {
    pub fn new(request: &'a Request) -> Plans<'a> {
        Plans { request, made: Vec::new() }
    }

    /// Searches one file, writes its hits, and counts them.
    pub fn search(
        &mut self,
        file: &Path,
        input: Input,
        output: &mut Output<'_>,
    ) -> Result<u64, Halt> {
        let request = self.request;
        request.check_applies_to(input.format).map_err(Problem::from)?;
        let is_guessed_dna = request.molecule.is_none() && input.looks_like_nucleotides;
        let is_nucleotide = is_guessed_dna || request.molecule == Some(Molecule::Dna);
        if request.both_strands && !is_nucleotide {
            let cause = "--both-strands is for nucleotides, but this looks like protein; \
                         --alphabet dna reads it as DNA all the same";
            return Err(Problem::from(cause).into());
        }
        let dialect = Dialect {
            format: input.format,
            protein_letters: match (is_guessed_dna, request.both_strands) {
                (false, _) => ProteinLetters::Accept,
                (true, false) => ProteinLetters::Notice,
                (true, true) => ProteinLetters::Refuse,
            },
            skips_preamble: request.reading.format.is_some(),
        };
        let plan = self.plan((input.format, is_nucleotide))?;
        output.begin_file(file, &input, is_nucleotide)?;
        match plan {
            AnyPlan::Narrow(plan) => pipeline::run(request, plan, dialect, input, output),
            AnyPlan::Wide(plan) => pipeline::run(request, plan, dialect, input, output),
        }
    }

    fn plan(&mut self, kind: Kind) -> Result<&AnyPlan, Problem> {
        if let Some(known) = self.made.iter().position(|(made_for, _)| *made_for == kind) {
            return Ok(&self.made[known].1);
        }
        let (request, (format, is_nucleotide)) = (self.request, kind);
        let folding = Folding::new(request, format);
        let mut alphabet = Alphabet::new(folding, is_nucleotide, &request.equate)?;
        let query = Query::new(request, &mut alphabet)?;
        let plan = match alphabet.size() {
            ..=256 => AnyPlan::Narrow(Box::new(Plan::new(request, alphabet, query))),
            _ => AnyPlan::Wide(Box::new(Plan::new(request, alphabet, query))),
        };
        Ok(&self.made.push_mut((kind, plan)).1)
    }
}
