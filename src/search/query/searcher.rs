//! What a source of records asks of a query.

use std::any::Any;
use std::marker::PhantomData;

use crate::search::fields::Notes;
use crate::search::fold::Code;
use crate::search::problem::Problem;
use crate::search::scan::{Batch, Candidate, Reach};
use crate::search::select::{Classes, Selection};
use crate::{CoverFinder, Finder};

/// About how many candidates are listed at a time, so that dense ones take little memory.
pub const LISTED_AT_ONCE: usize = 1 << 14;

/// A query in the codes of one kind of text.
///
/// For each batch the source calls `prepare`, then any [`Follower`], and then `count` or `list`.
/// Only the follower sees the batches in order.
pub trait Searcher<C>: Send + Sync {
    fn reach(&self) -> &Reach;

    fn selection(&self) -> Selection;

    /// Those that its regions are trimmed to and tallied by.
    fn classes(&self) -> &Classes {
        const { &Classes { tallies: Vec::new(), trims_to: None } }
    }

    /// Where a record has one best hit: a merit that none can pass, so that the rest of a record
    /// need not be searched.
    fn greatest_merit(&self) -> Option<i128> {
        None
    }

    /// Whether no hit can hold a line end, so that lines need not be told apart to find the hits.
    fn stops_at_line_ends(&self) -> bool {
        false
    }

    /// Starts on a batch. `memo` is as the last batch left it.
    fn prepare(&self, _batch: &Batch<C>, _memo: &mut Memo) -> Result<(), Problem> {
        Ok(())
    }

    /// A new follower for one file, if the query needs one.
    fn follower(&self) -> Option<Box<dyn Follower<C> + '_>> {
        None
    }

    /// The batch's candidates as bits, and their width, if they have no other field that selecting
    /// them needs.
    fn hit_bits<'m>(&self, _memo: &'m mut Memo) -> Option<(&'m [u64], usize)> {
        None
    }

    /// The finder whose own answers on a forward strand are the hits, if no option comes between.
    fn bare(&self) -> Option<Bare<'_, C>> {
        None
    }

    /// How many hits the batch has, if that is known without listing and selecting them.
    fn count(&self, _batch: &Batch<C>, _memo: &mut Memo) -> Result<Option<u64>, Problem> {
        Ok(None)
    }

    /// Adds some of the batch's candidates, in order. It is called with `from` at 0, and then with
    /// what it returned, until that is `None`.
    fn list(
        &self,
        batch: &Batch<C>,
        memo: &mut Memo,
        from: usize,
        candidates: &mut Vec<Candidate>,
    ) -> Result<Option<usize>, Problem>;

    /// Adds the values of the query's own fields, for the candidate that the last `list` put at
    /// `index`. Such a query selects all.
    fn annotate(
        &self,
        _batch: &Batch<C>,
        _memo: &mut Memo,
        _index: usize,
        _hit: &Candidate,
        _notes: &mut Notes,
    ) {
    }
}

/// One of the library's finders, and what is asked of it.
pub enum Bare<'a, C> {
    Matches(&'a Finder<C>),
    Packing(&'a Finder<C>),
    Regions(&'a Finder<C>),
    Longest(&'a Finder<C>),
    Cover(&'a CoverFinder<C>),
}

/// The part of a search that depends on the batches before.
pub trait Follower<C>: Send {
    /// Takes the next batch. Returns the first of the file's codes that a later hit may hold, if
    /// that may be before the next batch.
    fn follow(&mut self, batch: &Batch<C>, memo: &mut Memo) -> Result<Option<u64>, Problem>;
}

/// A searcher's own working space, which travels with a batch.
#[derive(Default)]
pub struct Memo(Option<Box<dyn Any + Send>>);

impl Memo {
    pub fn get<T: Any + Send + Default>(&mut self) -> &mut T {
        let memo = self.0.get_or_insert_with(|| Box::new(T::default()));
        memo.downcast_mut().expect("a searcher keeps to one type of memo")
    }
}

/// The searcher of a query that no symbols can meet.
pub struct Nothing<C>(pub Reach, pub PhantomData<fn(C)>);

impl<C> Searcher<C> for Nothing<C> {
    fn reach(&self) -> &Reach {
        &self.0
    }

    fn selection(&self) -> Selection {
        Selection::All
    }

    fn list(
        &self,
        _: &Batch<C>,
        _: &mut Memo,
        _: usize,
        _: &mut Vec<Candidate>,
    ) -> Result<Option<usize>, Problem> {
        Ok(None)
    }
}

pub enum AnySearcher {
    Narrow(Box<dyn Searcher<u8>>),
    Wide(Box<dyn Searcher<u32>>),
}

/// Builds a searcher on bytes if they can tell the codebook's symbols apart. In `$build`, `$code`
/// is the type of the codes. All symbols must have been named.
macro_rules! any_searcher {
    ($context:expr, $code:ident => $build:expr) => {
        if $context.codebook.size() <= 256 {
            type $code = u8;
            AnySearcher::Narrow(Box::new($build))
        } else {
            type $code = u32;
            AnySearcher::Wide(Box::new($build))
        }
    };
}

/// Fails unless the tuned search gave what the plain algorithm did.
pub fn verify<T: PartialEq>(tuned: T, plain: T) -> Result<(), Problem> {
    let cause = "<verify>: shortly before this line, the tuned search and the plain algorithm differ; \
                 this is a bug in parikh, and <backend=scalar> may avoid it";
    if tuned == plain { Ok(()) } else { Err(problem!(Mismatch, cause)) }
}

/// These numbers as codes.
pub fn codes<C: Code>(numbers: &[u32]) -> Vec<C> {
    numbers.iter().copied().map(C::from_number).collect()
}
