//! What can be looked for. Each query has a file that says how far its hits reach, and how they
//! are searched, checked and selected.

#[macro_use]
mod searcher;

mod best;
mod context;
mod meter;
mod one_width;
mod pattern;

mod cover;
mod degenerate;
mod find;
mod longest;
mod many;
mod mass;
mod patterns;

mod whole_windows;
mod windows;

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

pub use context::Context;
pub use mass::Masses;
pub use pattern::Pattern;
pub use searcher::{AnySearcher, Bare, Follower, Memo, Searcher};
pub use windows::WindowRules;

use super::fields::Extras;
use super::options::{Molecule, Options};
use super::problem::{Doubt, Problem};
use super::refusals;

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
    /// As a subcommand.
    fn name(&self) -> &'static str;

    /// The names of its own settings that [`refusals`] speaks of.
    fn given(&self) -> Vec<&'static str>;

    /// Does what is needed once for a search: reads any list, and declares the fields of its hits.
    fn prepare(&self, setup: &mut Setup<'_>) -> Result<Compiler, Problem>;
}

/// Does what is needed once for each kind of text: spells the query in that text's codes.
pub type Compiler = Box<dyn Fn(&mut Context<'_>) -> Result<AnySearcher, Problem> + Send + Sync>;

/// What a [`Question`] is prepared with, and what it adds to.
struct Setup<'a> {
    query: &'a Query,
    options: &'a Options,
    extras: Extras,
    doubts: &'a mut Vec<Doubt>,
}

/// The hits of the patterns that have no symbol, which only a literal query may have.
pub enum EmptyHits {
    None,
    /// These patterns match at each position.
    Everywhere(Vec<u32>),
    /// The shortest cover is the record's start.
    AtStart,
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

    /// An empty hit weighs nothing, and is in no region and no packing of other patterns' hits.
    pub(crate) fn empty_hits(&self, patterns: Vec<u32>) -> EmptyHits {
        let packs_list =
            self.question.name() == "pack" && self.question.given().contains(&"patterns");
        match self.question.name() {
            _ if patterns.is_empty() || self.merge || self.is_weighted() || packs_list => {
                EmptyHits::None
            }
            "cover" => EmptyHits::AtStart,
            _ => EmptyHits::Everywhere(patterns),
        }
    }

    /// What a text in memory is taken for, if the query makes sense only in sequences.
    pub(crate) fn molecule(&self) -> Option<Molecule> {
        let is_degenerate = self.question.given().contains(&"degenerate");
        (self.question.name() == "mass")
            .then_some(Molecule::Protein)
            .or(is_degenerate.then_some(Molecule::Dna))
    }

    pub(crate) fn prepare(
        &self,
        options: &Options,
        doubts: &mut Vec<Doubt>,
    ) -> Result<(Compiler, Extras), Problem> {
        let own = [
            ("within", self.within.is_some()),
            ("weights", self.is_weighted()),
            ("merge", self.merge),
        ];
        let given = [refusals::given(&own), self.question.given(), options.given()];
        refusals::check(self.question.name(), &given.concat())?;
        options.check()?;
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
