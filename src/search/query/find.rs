//! `find` and `pack`: the windows with a pattern's counts.

use super::context::Context;
use super::meter::Measures;
use super::one_width::{Keep, Matcher, OneWidth};
use super::pattern::{Counts, Pattern};
use super::{AnySearcher, Compiler, Query, Question, Setup, degenerate, many};
use crate::search::fold::Code;
use crate::search::options::refuse;
use crate::search::problem::Problem;
use crate::{Finder, linear};

impl Query {
    /// Every window with exactly the pattern's symbols, in any order.
    pub fn find(pattern: impl Into<Pattern>) -> Query {
        Query::new(Find { pattern: pattern.into(), packs: false })
    }

    /// A largest set of such windows that do not overlap.
    pub fn pack(pattern: impl Into<Pattern>) -> Query {
        Query::new(Find { pattern: pattern.into(), packs: true })
    }
}

#[derive(Clone, Debug)]
struct Find {
    pattern: Pattern,
    packs: bool,
}

impl Question for Find {
    fn prepare(&self, setup: &mut Setup<'_>) -> Result<Compiler, Problem> {
        match self.packs {
            true => setup.accept("pack", &["within", "weights"])?,
            false => setup.accept("find", &["within", "merge"])?,
        }
        let (is_many, is_degenerate) = (self.pattern.is_many(), self.pattern.is_degenerate);
        refuse(&[
            (
                self.packs && is_many && setup.options.circular,
                "pack takes <circular> or <patterns>, not both",
            ),
            (
                is_degenerate && is_many,
                "<degenerate> takes one pattern, so it cannot go with <patterns>",
            ),
            (is_degenerate && setup.query.within.is_some(), "<degenerate> cannot go with <within>"),
        ])?;
        if is_many {
            return many::prepare(&self.pattern, self.packs, setup);
        }
        let find = self.clone();
        Ok(Box::new(move |context| find.compile(context)))
    }
}

impl Find {
    fn compile(&self, context: &mut Context<'_>) -> Result<AnySearcher, Problem> {
        let counts = self.pattern.in_codes(context, true)?;
        context.check_wraps(counts.len())?;
        let weights = context.weights()?;
        if self.pattern.is_degenerate {
            let matcher = degenerate::Degenerate::new(&self.pattern, context)?;
            let search = OneWidth::new(context, counts.len(), matcher);
            return Ok(AnySearcher::Narrow(Box::new(self.finish(search, context, weights))));
        }
        let (within, supply) = (context.within(), counts.by_code(context.codebook.size()));
        Ok(any_searcher!(context, C => {
            let finder = Finder::from_counts(counts.entries::<C>()).within(within);
            let finder = finder.using(context.options.backend);
            let mut search = OneWidth::new(context, counts.len(), Permutations { finder, counts, within });
            search.measures.supply = (within > 0).then(|| supply.clone());
            search.reach.ceilings = Some(supply);
            self.finish(search, context, weights)
        }))
    }

    fn finish<C: Code>(
        &self,
        mut search: OneWidth<C>,
        context: &Context<'_>,
        weights: Option<Vec<i64>>,
    ) -> OneWidth<C> {
        let counts_differ =
            context.within() > 0 || context.options.both_strands || self.pattern.is_degenerate;
        if self.packs {
            let is_greedy = !(context.options.circular || weights.is_some() && counts_differ);
            search.keep = if is_greedy { Keep::Greedy } else { Keep::Disjoint };
        }
        search.measures = Measures { weights, ..search.measures };
        search
    }
}

struct Permutations<C> {
    finder: Finder<C>,
    counts: Counts,
    within: u64,
}

impl<C: Code> Matcher<C> for Permutations<C> {
    fn match_bits(&self, text: &[C], bits: &mut Vec<u64>) {
        self.finder.match_bits(text, bits);
    }

    fn plain_starts(&self, text: &[C]) -> Vec<usize> {
        let pattern = self.counts.spell_for(text);
        match self.within {
            0 => linear::compressed::find(text, &pattern),
            within => linear::find_within(text, &pattern, within.min(text.len() as u64) as usize),
        }
    }
}
