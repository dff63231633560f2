//! The heaviest disjoint set among a stream of weighted hits.
//!
//! This is weighted interval scheduling, with the hits in order of start. A new hit extends the
//! best packing that ends by its start. The result is kept, as a *rival*, if no packing that ends
//! as early weighs as much. Packings share their earlier hits through links, like the branches of
//! a tree, and a hit in the trunk is in the answer whatever comes next.

use alloc::{collections::VecDeque, vec::Vec};
use core::ops::Range;

/// Chooses the disjoint hits of greatest total weight, while they stream by.
///
/// The hits may be of any lengths and from any source, such as several patterns
/// or both strands, and each carries a value `H` of the caller's. With every
/// weight 1 the result is a largest set. A hit of weight 0 or less is never
/// chosen. On a tie the last hit ends as early as it can, and is the first
/// offered of those that end there; then likewise the hit before it.
///
/// A hit is handed back once no later hit can change the choice. That is at the
/// latest when a position is reached that no hit spans, so memory is bounded by
/// the longest chain of overlapping hits, and is mostly far less.
///
/// ```
/// let mut packer = parikh::Packer::new();
/// let mut chosen = Vec::new();
/// for (range, weight, word) in [(0..3, 2, "car"), (0..6, 5, "carpet"), (3..6, 4, "pet")] {
///     packer.push(range, weight, word, |word| chosen.push(word));
/// }
/// let total = packer.finish(|word| chosen.push(word));
/// assert_eq!((chosen, total), (vec!["car", "pet"], 6));
/// ```
#[derive(Clone, Debug)]
pub struct Packer<H> {
    /// The undecided hits, in the order offered.
    links: VecDeque<Link<H>>,
    /// The best packing that ends by the horizon. The next hit extends it.
    base: Packing,
    /// The better packings that end past the horizon. Ends and totals ascend.
    rivals: VecDeque<Packing>,
    /// No hit starts before this any more.
    horizon: u64,
    /// Steps taken since the last pruning. The next waits until they outnumber its own steps, which
    /// keeps the time linear.
    credit: u64,
    /// For each link, while pruning: first how many packings use it, then its
    /// new index.
    scratch: Vec<usize>,
}

/// A hit, and the one before it in the best packing that it ends.
#[derive(Clone, Debug)]
struct Link<H> {
    start: u64,
    hit: H,
    previous: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Packing {
    end: u64,
    total: i128,
    /// Its last hit, unless that has been handed back.
    last: Option<usize>,
}

impl<H> Default for Packer<H> {
    fn default() -> Self {
        Self::new()
    }
}

impl<H> Packer<H> {
    /// A packer that has seen no hit.
    ///
    /// ```
    /// assert_eq!(parikh::Packer::<u64>::new().finish(drop), 0);
    /// ```
    pub fn new() -> Self {
        Self {
            links: VecDeque::new(),
            base: Packing::default(),
            rivals: VecDeque::new(),
            horizon: 0,
            credit: 0,
            scratch: Vec::new(),
        }
    }

    /// Offers the next hit. It can follow any earlier one that ends by its
    /// start. `on_chosen` gets the hits that are now certain, in order.
    ///
    /// # Panics
    ///
    /// If `range` starts before an earlier hit, or before a position given to
    /// [`advance`](Self::advance). Also if the total passes `i128::MAX`, which
    /// neither `i64` weights nor the hits' [`score`](crate::WeightedFinder::score)s
    /// can bring about.
    ///
    /// ```
    /// let (mut packer, mut chosen) = (parikh::Packer::new(), Vec::new());
    /// packer.push(0..2, 1, 'a', |hit| chosen.push(hit));
    /// packer.push(5..7, 1, 'b', |hit| chosen.push(hit));
    /// assert_eq!(chosen, ['a']);
    /// ```
    pub fn push(&mut self, range: Range<u64>, weight: i128, hit: H, on_chosen: impl FnMut(H)) {
        let Range { start, end } = range;
        assert!(start >= self.horizon, "hits must come in order of start");
        self.advance(start, on_chosen);

        let total = self.base.total.strict_add(weight);
        // Hits of one length always go last, which keeps their packing linear.
        let mut place = match self.rivals.back() {
            Some(last) if last.end > end => self.rivals.partition_point(|rival| rival.end <= end),
            _ => self.rivals.len(),
        };
        let sooner = place.checked_sub(1).map(|index| self.rivals[index]);
        if total <= sooner.unwrap_or(self.base).total {
            return;
        }
        place -= usize::from(sooner.is_some_and(|rival| rival.end == end));
        let beaten = self.rivals.range(place..).take_while(|rival| rival.total <= total).count();
        self.rivals.drain(place..place + beaten);

        let (previous, last) = (self.base.last, Some(self.links.len()));
        self.rivals.insert(place, Packing { end, total, last });
        self.links.push_back(Link { start, hit, previous });
        debug_assert!(
            self.base.end <= start,
            "lemma packing_total_invariant: a chosen match starts after the last one ends"
        );
    }

    /// Promises that no later hit starts before `position`. `on_chosen` gets
    /// the hits that this makes certain, in order.
    ///
    /// ```
    /// let (mut packer, mut chosen) = (parikh::Packer::new(), Vec::new());
    /// packer.push(0..2, 1, 'a', |hit| chosen.push(hit));
    /// packer.advance(2, |hit| chosen.push(hit));
    /// assert_eq!(chosen, ['a']);
    /// ```
    pub fn advance(&mut self, position: u64, on_chosen: impl FnMut(H)) {
        let steps = position.saturating_sub(self.horizon).saturating_add(2);
        self.credit = self.credit.saturating_add(steps);
        self.horizon = self.horizon.max(position);
        while let Some(ended) = self.rivals.pop_front_if(|rival| rival.end <= position) {
            self.base = ended;
        }
        // With no rival left, pruning removes every link that it visits, so it need not wait.
        let cost = (self.links.len() + self.rivals.len()) as u64;
        if cost > 0 && (self.rivals.is_empty() || self.credit > 2 * cost) {
            self.prune(on_chosen);
        }
    }

    /// Hands back the hits that all live packings share, and forgets those that
    /// none of them uses.
    fn prune(&mut self, mut on_chosen: impl FnMut(H)) {
        const GONE: usize = usize::MAX;
        self.credit = 0;
        let users = &mut self.scratch;
        users.clear();
        users.resize(self.links.len(), 0);
        let packings = self.rivals.iter().chain([&self.base]);
        packings.filter_map(|packing| packing.last).for_each(|last| users[last] += 1);
        for (index, link) in self.links.iter().enumerate().rev() {
            if let Some(previous) = link.previous {
                users[previous] += users[index];
            }
        }

        let renumber = |indices: &[usize], link: &mut Option<usize>| {
            *link = link.map(|old| indices[old]).filter(|&new| new != GONE);
        };
        let mut kept: usize = 0;
        for index in 0..self.scratch.len() {
            let Some(mut link) = self.links.pop_front() else {
                break;
            };
            let users = core::mem::replace(&mut self.scratch[index], GONE);
            if users > self.rivals.len() {
                on_chosen(link.hit);
            } else if users > 0 {
                renumber(&self.scratch, &mut link.previous);
                self.links.push_back(link);
                self.scratch[index] = kept;
                kept += 1;
            }
        }
        for packing in self.rivals.iter_mut().chain([&mut self.base]) {
            renumber(&self.scratch, &mut packing.last);
        }
    }

    /// Hands back the rest of the choice, returns its total weight, and starts
    /// over for another text.
    ///
    /// ```
    /// let mut packer = parikh::Packer::new();
    /// packer.push(0..2, 7, (), drop);
    /// assert_eq!(packer.finish(drop), 7);
    /// ```
    pub fn finish(&mut self, on_chosen: impl FnMut(H)) -> i128 {
        self.advance(u64::MAX, on_chosen);
        (self.horizon, self.credit) = (0, 0);
        core::mem::take(&mut self.base).total
    }

    /// How many undecided hits are held.
    ///
    /// ```
    /// let mut packer = parikh::Packer::new();
    /// packer.push(0..2, 1, (), drop);
    /// packer.push(1..3, 2, (), drop);
    /// assert_eq!(packer.pending(), 2);
    /// ```
    pub fn pending(&self) -> usize {
        self.links.len()
    }

    /// Where the first undecided hit starts, if there is one.
    ///
    /// ```
    /// let mut packer = parikh::Packer::new();
    /// packer.push(4..6, 1, (), drop);
    /// assert_eq!(packer.pending_from(), Some(4));
    /// ```
    pub fn pending_from(&self) -> Option<u64> {
        self.links.front().map(|link| link.start)
    }
}
