//! Joining a stream of hits into regions.

use core::ops::Range;

/// Joins hits that overlap or touch into regions, in constant memory.
///
/// ```
/// let mut merger = parikh::Merger::new();
/// let hits = [0..2, 1..3, 3..4, 6..8];
/// let mut regions: Vec<_> = hits.into_iter().filter_map(|hit| merger.push(hit)).collect();
/// regions.extend(merger.finish());
/// assert_eq!(regions, [0..4, 6..8]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Merger {
    /// The region that a later hit may still extend.
    open: Option<Range<u64>>,
    /// No hit starts before this any more.
    horizon: u64,
}

impl Merger {
    /// A merger that has seen no hit.
    ///
    /// ```
    /// assert_eq!(parikh::Merger::new().finish(), None);
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next hit, and returns the region before it if a gap has closed
    /// that one. An empty hit joins nothing.
    ///
    /// # Panics
    ///
    /// If `hit` starts before an earlier hit, or before a position given to
    /// [`advance`](Self::advance).
    ///
    /// ```
    /// let mut merger = parikh::Merger::new();
    /// assert_eq!(merger.push(0..2), None);
    /// assert_eq!(merger.push(3..5), Some(0..2));
    /// ```
    #[must_use = "a region is returned only once"]
    #[inline]
    pub fn push(&mut self, hit: Range<u64>) -> Option<Range<u64>> {
        assert!(hit.start >= self.horizon, "hits must come in order of start");
        let closed = self.advance(hit.start);
        match &mut self.open {
            Some(open) => open.end = open.end.max(hit.end),
            None => self.open = Some(hit).filter(|hit| !hit.is_empty()),
        }
        debug_assert!(
            closed.iter().zip(&self.open).all(|(closed, open)| closed.end < open.start),
            "lemma regions_separated: a gap lies between any two regions"
        );
        closed
    }

    /// Promises that no later hit starts before `position`, and returns the
    /// region that this closes, if any.
    ///
    /// ```
    /// let mut merger = parikh::Merger::new();
    /// assert_eq!(merger.push(0..2), None);
    /// assert_eq!(merger.advance(2), None);
    /// assert_eq!(merger.advance(3), Some(0..2));
    /// ```
    #[must_use = "a region is returned only once"]
    #[inline]
    pub fn advance(&mut self, position: u64) -> Option<Range<u64>> {
        self.horizon = self.horizon.max(position);
        self.open.take_if(|open| open.end < position)
    }

    /// Where the region that is still open starts, if there is one.
    ///
    /// ```
    /// let mut merger = parikh::Merger::new();
    /// assert_eq!(merger.push(4..6), None);
    /// assert_eq!(merger.pending_from(), Some(4));
    /// ```
    pub fn pending_from(&self) -> Option<u64> {
        self.open.as_ref().map(|open| open.start)
    }

    /// Returns the last region, and starts over for another text.
    ///
    /// ```
    /// let mut merger = parikh::Merger::new();
    /// assert_eq!(merger.push(4..6), None);
    /// assert_eq!(merger.finish(), Some(4..6));
    /// ```
    pub fn finish(&mut self) -> Option<Range<u64>> {
        core::mem::take(self).open
    }
}
