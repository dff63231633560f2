//! A query on its way to being run: checked once, and then compiled for each kind of text.

use std::sync::Arc;

use super::fields::Extras;
use super::fold::{Code, Codebook, Encoder};
use super::options::{Format, Medium, Options};
use super::problem::{Doubt, Problem};
use super::query::{AnySearcher, Compiler, Context, EmptyHits, Query, Searcher};
use super::scan::Blanks;
use super::select::{Choice, MAX_UNDECIDED, Selection, Selector};

/// A query and options that make sense together, with any list read.
pub struct Prepared {
    pub query: Query,
    pub options: Options,
    pub extras: Extras,
    compiler: Compiler,
}

/// The query in the codes of one format, and for sequences of one molecule.
pub struct Plan {
    pub codebook: Arc<Codebook>,
    pub blanks: Blanks,
    pub searcher: AnySearcher,
    pub strands: usize,
    pub empty_hits: EmptyHits,
}

impl Prepared {
    pub fn new(
        query: Query,
        mut options: Options,
        doubts: &mut Vec<Doubt>,
    ) -> Result<Self, Problem> {
        // A whole circle is the whole record, wherever it is cut.
        options.circular &= !options.whole;
        let (compiler, extras) = query.prepare(&options, doubts)?;
        Ok(Prepared { query, options, extras, compiler })
    }

    /// A selector for one run of `searcher`.
    pub fn selector<'a, C: Code>(
        &self,
        searcher: &'a dyn Searcher<C>,
        selection: Selection,
    ) -> Selector<'a> {
        let choice = Choice {
            selection,
            is_weighted: self.query.is_weighted(),
            is_circular: self.options.circular,
            most_undecided: if self.options.medium == Medium::Files {
                MAX_UNDECIDED
            } else {
                usize::MAX
            },
        };
        Selector::new(choice, searcher.reach(), searcher.classes())
    }

    pub fn plan(
        &self,
        format: Format,
        is_nucleotide: bool,
        doubts: &mut Vec<Doubt>,
    ) -> Result<Plan, Problem> {
        let Prepared { query, options, compiler, .. } = self;
        let mut codebook = Codebook::new(options, format, is_nucleotide)?;
        let blanks =
            if options.whole { Blanks::new(&codebook.blanks()) } else { Blanks::default() };
        let empty_patterns = Vec::new();
        let mut context =
            Context { query, options, codebook: &mut codebook, doubts, empty_patterns };
        let searcher = compiler(&mut context)?;
        let empty_hits = query.empty_hits(context.empty_patterns);
        let strands = 1 + usize::from(options.both_strands);
        Ok(Plan { codebook: Arc::new(codebook), blanks, searcher, strands, empty_hits })
    }
}

impl Plan {
    pub fn encoder(&self) -> Encoder {
        Encoder::new(Arc::clone(&self.codebook), self.strands)
    }
}
