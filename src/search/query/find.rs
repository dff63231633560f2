//! `find` and `pack`: the windows with a pattern's counts.

use std::sync::Arc;

use super::context::Context;
use super::degenerate::Degenerate;
use super::meter::{Distance, Measures};
use super::one_width::{Keep, Matcher, OneWidth};
use super::pattern::{self, Counts, Given, Pattern};
use super::{AnySearcher, Compiler, Query, Question, Setup, many};
use crate::finder::bits::WORD;
use crate::search::fold::Code;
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
    fn name(&self) -> &'static str {
        if self.packs { "pack" } else { "find" }
    }

    fn given(&self) -> Vec<&'static str> {
        self.pattern.given()
    }

    fn prepare(&self, setup: &mut Setup<'_>) -> Result<Compiler, Problem> {
        if self.pattern.is_many() {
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
        let (weights, within, width) = (context.weights()?, context.within(), counts.len());
        if width == 0 {
            return Ok(context.only_empty_hits());
        }
        let degenerate = self.degenerate(context)?;
        // Unless hits can differ in weight, the leftmost choice is as good as any.
        let counts_differ = within > 0 || context.options.both_strands || degenerate.is_some();
        let is_greedy = !(context.options.circular || weights.is_some() && counts_differ);
        let keep = self.packs.then_some(if is_greedy { Keep::Greedy } else { Keep::Disjoint });
        Ok(any_searcher!(context, C => {
            let (mut search, distance): (OneWidth<C>, _) = match degenerate {
                Some(pattern) => {
                    let distance = Distance::Unpaired(Arc::clone(&pattern.finder));
                    (OneWidth::new(context, width, pattern), Some(distance).filter(|_| within > 0))
                }
                None => {
                    let supply = counts.by_code(context.codebook.size());
                    let finder = Finder::from_counts(counts.entries()).within(within);
                    let finder = finder.using(context.options.backend);
                    let mut search = OneWidth::new(context, width, Permutations { finder, counts, within });
                    let distance = Distance::excess(&supply, within);
                    search.reach.ceilings = Some(supply);
                    (search, distance)
                }
            };
            search.keep = keep.unwrap_or(search.keep);
            search.measures = Measures { distance, weights };
            search
        }))
    }

    fn degenerate(&self, context: &mut Context<'_>) -> Result<Option<Degenerate>, Problem> {
        match &self.pattern.given {
            _ if !self.pattern.is_degenerate => Ok(None),
            Given::Symbols(spelled) => {
                let symbols = pattern::spell(spelled, context, |_| {})?;
                Degenerate::new(symbols.iter().map(|&symbol| (symbol, 1)), context)
            }
            Given::Counts(entries) => {
                let each = entries
                    .iter()
                    .flat_map(|(symbol, count)| symbol.iter().map(|&it| (it, *count)));
                Degenerate::new(each, context)
            }
            Given::List(_) => unreachable!("a list has a search of its own"),
        }
    }
}

struct Permutations<C> {
    finder: Finder<C>,
    counts: Counts,
    within: u64,
}

impl<C: Code> Matcher<C> for Permutations<C> {
    fn match_bits(&self, text: &[C], bits: &mut Vec<u64>) {
        match self.finder.short_matches(text) {
            Some(word) => {
                bits.clear();
                bits.resize(text.len().div_ceil(WORD), word);
            }
            None => self.finder.match_bits(text, bits),
        }
    }

    fn finder(&self) -> Option<&Finder<C>> {
        Some(&self.finder)
    }

    fn plain_starts(&self, text: &[C]) -> Vec<usize> {
        let pattern = self.counts.spell_for(text);
        match self.within {
            0 => linear::compressed::find(text, &pattern),
            within => linear::find_within(text, &pattern, within.min(text.len() as u64) as usize),
        }
    }
}
