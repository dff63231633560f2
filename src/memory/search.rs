//! A query and options, ready for any number of texts.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::answers::{Answers, Hit, Wanted};
use super::compiled::Compiled;
use super::direct::{self, Ready, Room};
use super::scan::Scan;
use super::text::Text;
use crate::search::options::{Medium, Options};
use crate::search::problem::Problem;
use crate::search::query::{Bare, Query};

/// A [`Query`] and [`Options`], compiled for texts in memory. It searches on the caller's thread.
/// Clones share the compiled query, and may run at the same time.
///
/// Without a [format](Options::format), a text is of characters, or a sequence if there is an
/// [alphabet](Options::alphabet). Degenerate codes and both strands imply DNA, and masses protein.
#[derive(Clone)]
pub struct Search {
    // A search that panics has taken its working space with it, and changes nothing else.
    compiled: Arc<AssertUnwindSafe<Compiled>>,
    packs: bool,
}

impl Search {
    /// Checks and compiles a query that is spelt as the texts are.
    ///
    /// # Errors
    ///
    /// If the query and the options make no sense together, or an option is about files.
    pub fn new(query: Query, options: Options) -> Result<Search, Problem> {
        Search::of(query, options, Medium::Memory)
    }

    /// The same for symbols that are [numbers](Text::Numbers), such as those of an interner. Each
    /// symbol of a pattern or a class is spelt as the four bytes of [`u32::to_le_bytes`].
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new), and for a format other than text or bytes.
    ///
    /// ```
    /// use parikh::memory::{Search, Text};
    /// use parikh::search::{Options, Pattern, Query};
    ///
    /// let pattern = Pattern::new([7, 3_000_000].map(u32::to_le_bytes).concat());
    /// let search = Search::numbered(Query::find(pattern), Options::new())?;
    /// assert_eq!(search.first(Text::Numbers(&[5, 3_000_000, 7]))?, Some(1));
    /// # Ok::<(), parikh::search::Problem>(())
    /// ```
    pub fn numbered(query: Query, options: Options) -> Result<Search, Problem> {
        Search::of(query, options, Medium::Numbers)
    }

    fn of(query: Query, options: Options, medium: Medium) -> Result<Search, Problem> {
        let compiled = Arc::new(AssertUnwindSafe(Compiled::new(query, options, medium)?));
        Ok(Search { compiled, packs: false })
    }

    /// For `mass` and `windows`, what [`Query::pack`] is for patterns: only a largest set of the
    /// hits that do not overlap. Those hits have no [values](Hit::values).
    ///
    /// # Errors
    ///
    /// If texts are circles.
    pub fn packed(&self) -> Result<Search, Problem> {
        match self.compiled.prepared.options.circular {
            true => Err(problem!(Option, "only pack can pack hits on a circle")),
            false => Ok(Search { compiled: Arc::clone(&self.compiled), packs: true }),
        }
    }

    /// Signs that a query for sequences may not be the one that was meant.
    pub fn warnings(&self) -> &[Problem] {
        &self.compiled.warnings
    }

    /// The names of each hit's [values](Hit::values), such as `tally_GC` or `ppm`.
    pub fn value_names(&self) -> impl Iterator<Item = &str> {
        self.compiled.prepared.extras.notes.iter().map(|(name, _)| name.as_str())
    }

    /// The hits in one text, in the command's order.
    ///
    /// # Errors
    ///
    /// As [`Scan::push_piece`].
    pub fn hits<'t>(&self, text: impl Into<Text<'t>>) -> Result<Vec<Hit>, Problem> {
        Ok(self.answer(text, Wanted::Hits)?.hits(0).collect())
    }

    /// How many hits one text has.
    ///
    /// # Errors
    ///
    /// As [`Scan::push_piece`].
    #[inline]
    pub fn count<'t>(&self, text: impl Into<Text<'t>>) -> Result<usize, Problem> {
        let text = text.into();
        match self.ready(text, &mut [0; _]) {
            Some(Ready { finder: Bare::Matches(finder), codes, .. }) => Ok(finder.count(codes)),
            _ => Ok(self.answer(text, Wanted::Count)?.offsets()[1]),
        }
    }

    /// Where the first hit in one text starts. Little of the text after it is read.
    ///
    /// # Errors
    ///
    /// As [`Scan::push_piece`].
    #[inline]
    pub fn first<'t>(&self, text: impl Into<Text<'t>>) -> Result<Option<usize>, Problem> {
        let text = text.into();
        match self.ready(text, &mut [0; _]) {
            Some(Ready { finder: Bare::Matches(finder), codes, kept }) => {
                Ok(finder.find(codes).map(|at| kept.map_or(at, |kept| kept.row().position(at))))
            }
            _ => Ok(self.answer(text, Wanted::First)?.starts().first().copied()),
        }
    }

    /// What is wanted of the hits in one text, as row 0.
    ///
    /// # Errors
    ///
    /// As [`Scan::push_piece`].
    pub fn answer<'t>(
        &self,
        text: impl Into<Text<'t>>,
        wanted: Wanted,
    ) -> Result<Answers, Problem> {
        let text = text.into();
        if wanted != Wanted::Hits
            && let Some(ready) = self.ready(text, &mut [0; _])
        {
            let mut answers = Answers::new(wanted, false);
            direct::answer(ready, &mut answers);
            return Ok(answers);
        }
        let mut scan = self.scan(wanted);
        scan.push_row(text)?;
        scan.finish()
    }

    /// Starts a pass over many rows, or over a text that comes in pieces.
    pub fn scan(&self, wanted: Wanted) -> Scan<'_> {
        Scan::new(&self.compiled, wanted, self.packs)
    }

    #[inline]
    fn ready<'a>(&'a self, text: Text<'a>, room: &'a mut Room) -> Option<Ready<'a>> {
        if self.packs { None } else { self.compiled.ready(text, room) }
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("query", &self.compiled.prepared.query)
            .field("options", &self.compiled.prepared.options)
            .finish_non_exhaustive()
    }
}
