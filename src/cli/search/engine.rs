//! The library's finder for each kind of query.

use std::ops::Range;

use crate::{Amount, CoverFinder, Finder, MultiFinder, WeightedFinder, WindowFinder};

use super::{Found, Query};
use crate::cli::request::{Job, Request, Wanted};
use crate::cli::symbols::Code;

pub enum Engine<C> {
    Matches(Finder<C>),
    Windows(WindowFinder<C>),
    Many(MultiFinder<C>),
    Longest(Finder<C>),
    Heaviest(WeightedFinder<C>),
    /// A cover has no greatest length, so blocks cannot be searched apart: the report streams it.
    Cover(CoverFinder<C>),
}

impl<C: Code> Engine<C> {
    pub fn new(request: &Request, query: &Query) -> Engine<C> {
        let (within, backend) = (query.within, request.backend);
        let counts = || query.patterns[0].entries();
        let finder = || Finder::from_counts(counts()).within(within).using(backend);
        match (&request.wanted, request.job) {
            (Wanted::Windows { width, .. }, _) => {
                let mut finder = WindowFinder::new(*width);
                for (class, bounds) in &query.rules {
                    let class: Vec<C> = class.iter().copied().map(C::from_number).collect();
                    finder = finder.at_least(&class, Amount::count(*bounds.start()));
                    finder = finder.at_most(&class, Amount::count(*bounds.end()));
                }
                Engine::Windows(finder.using(backend))
            }
            (Wanted::Many { .. }, _) => {
                let patterns = query.patterns.iter().map(|counts| counts.spell::<C>(usize::MAX));
                Engine::Many(MultiFinder::from_symbols(patterns).within(within).using(backend))
            }
            (_, Job::Find | Job::Pack) => Engine::Matches(finder()),
            // A whole record is weighed as it stands, once it is known to be within budget.
            (_, Job::Longest) if request.weights.is_none() || request.whole => {
                Engine::Longest(finder())
            }
            (_, Job::Longest) => {
                let weights = (0..).map(C::from_number).zip(query.weights.iter().copied());
                let named = weights.filter(|&(_, weight)| weight != 0);
                let finder = WeightedFinder::from_counts(counts(), named);
                Engine::Heaviest(finder.within(within).using(backend))
            }
            (_, Job::Cover) => Engine::Cover(CoverFinder::from_counts(counts()).using(backend)),
        }
    }

    /// Whether a hit is judged by its own symbols alone. Then many records can be searched as one
    /// text, and the hits that straddle two dropped.
    pub fn is_local(&self) -> bool {
        matches!(self, Engine::Matches(_) | Engine::Windows(_) | Engine::Many(_))
    }

    /// The number of hits, if all have one length.
    pub fn count(&self, codes: &[C]) -> Option<usize> {
        match self {
            Engine::Matches(finder) => Some(finder.count(codes)),
            Engine::Windows(finder) => Some(finder.count(codes)),
            _ => None,
        }
    }

    /// Adds the hits in `codes[range]`, in order: every one, or the best.
    pub fn search(&self, codes: &[C], range: Range<usize>, found: &mut Vec<Found>) {
        let (from, text) = (range.start, &codes[range]);
        let window = |start: usize, len: u64, pattern: usize| {
            Found::new(from + start..from + start + len as usize, pattern)
        };
        let stretch = |range: Range<usize>| window(range.start, range.len() as u64, 0);
        match self {
            Engine::Matches(finder) => {
                let len = finder.pattern_len();
                found.extend(finder.find_iter(text).map(|start| window(start, len, 0)));
            }
            Engine::Windows(finder) => {
                let len = finder.width();
                found.extend(finder.find_iter(text).map(|start| window(start, len, 0)));
            }
            Engine::Many(finder) => {
                let hits = finder.find_all(text).into_iter();
                found.extend(hits.map(|(start, of)| window(start, finder.pattern_len(of), of)));
            }
            Engine::Longest(finder) => {
                found.extend(
                    Some(finder.longest_feasible(text)).filter(|it| !it.is_empty()).map(stretch),
                );
            }
            Engine::Heaviest(finder) => {
                found.extend(finder.heaviest(text).map(|(it, _)| stretch(it)))
            }
            Engine::Cover(_) => {}
        }
    }
}
