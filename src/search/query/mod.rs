//! What can be looked for. Each query has a file that says how far its hits reach, and how they
//! are searched, checked and selected.

mod context;
mod meter;
mod one_width;
mod pattern;
#[macro_use]
mod searcher;
mod best;

mod cover;
mod degenerate;
mod find;
mod longest;
mod many;
mod mass;

mod windows;

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

pub use context::Context;
pub use mass::Masses;
pub use pattern::Pattern;
pub use searcher::{AnySearcher, Follower, Memo, Searcher};
pub use windows::WindowRules;

use super::fields::Extras;
use super::options::{Options, refuse};
use super::problem::{Doubt, Problem};

/// What to look for. The constructors are the command's subcommands, and the other methods its
/// options of the same names.
///
/// Making a search refuses an option that does not apply to the query.
#[derive(Clone, Debug)]
#[must_use]
pub struct Query {
    question: Arc<dyn Question>,
    within: Option<u64>,
    weights: Option<Vec<(Vec<u8>, i64)>>,
    merge: bool,
}

/// One kind of query, with its own settings.
trait Question: Debug + Send + Sync + RefUnwindSafe {
    /// Does what is needed once for a search: refuses what makes no sense, reads any list, and
    /// declares the fields of its hits.
    fn prepare(&self, setup: &mut Setup<'_>) -> Result<Compiler, Problem>;
}

/// Does what is needed once for each kind of file: spells the query in that file's codes.
pub type Compiler = Box<dyn Fn(&mut Context<'_>) -> Result<AnySearcher, Problem> + Send + Sync>;

/// What a [`Question`] is prepared with, and what it adds to.
struct Setup<'a> {
    query: &'a Query,
    options: &'a Options,
    extras: Extras,
    doubts: &'a mut Vec<Doubt>,
}

impl Setup<'_> {
    /// Refuses any of `within`, `weights` and `merge` that is given but not `accepted`.
    fn accept(&self, name: &str, accepted: &[&str]) -> Result<(), Problem> {
        let Query { within, weights, merge, .. } = self.query;
        let options =
            [("within", within.is_some()), ("weights", weights.is_some()), ("merge", *merge)];
        match options.iter().find(|(option, is_given)| *is_given && !accepted.contains(option)) {
            Some((option, _)) => Err(problem!(Option, " does not apply to {}", name).about(option)),
            None => Ok(()),
        }
    }
}

impl Query {
    fn new(question: impl Question + 'static) -> Query {
        Query { question: Arc::new(question), within: None, weights: None, merge: false }
    }

    /// For `find`, `pack` and `longest`: allows `k` symbols beyond the pattern's counts, and gives
    /// each hit a distance.
    pub fn within(self, k: u64) -> Query {
        Query { within: Some(k), ..self }
    }

    /// For `pack` and `longest`: asks for the heaviest answer, and gives each hit a score. A symbol
    /// that is not named weighs 0.
    pub fn weights(self, weights: impl IntoIterator<Item = (impl AsRef<[u8]>, i64)>) -> Query {
        let weights =
            weights.into_iter().map(|(symbol, weight)| (symbol.as_ref().to_vec(), weight));
        Query { weights: Some(weights.collect()), ..self }
    }

    /// For `find` and `windows`: joins hits that overlap or touch into regions.
    pub fn merge(self, yes: bool) -> Query {
        Query { merge: yes, ..self }
    }

    pub(crate) fn is_weighted(&self) -> bool {
        self.weights.is_some()
    }

    pub(crate) fn prepare(
        &self,
        options: &Options,
        doubts: &mut Vec<Doubt>,
    ) -> Result<(Compiler, Extras), Problem> {
        refuse(&[
            (
                self.merge && options.whole,
                "<merge> cannot go with <whole>: whole records never touch",
            ),
            (options.circular && self.is_weighted(), "<circular> cannot go with <weights>"),
        ])?;
        let extras = Extras {
            has_strand: options.both_strands,
            // A region is made of many hits, so it has no distance.
            has_distance: self.within.is_some() && !self.merge,
            has_score: self.is_weighted(),
            ..Extras::default()
        };
        let mut setup = Setup { query: self, options, extras, doubts };
        Ok((self.question.prepare(&mut setup)?, setup.extras))
    }
}
