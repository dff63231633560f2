//! Chooses among the methods by the work that each was seen to need on this text.

use super::sweep::WORDS;
use super::{SLAB, threshold};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Skip,
    Leap,
    Runs,
    Counts,
    Sums,
    Columns,
    Plain,
}

pub(super) const METHODS: [Method; 7] = [
    Method::Skip,
    Method::Leap,
    Method::Runs,
    Method::Counts,
    Method::Sums,
    Method::Columns,
    Method::Plain,
];

/// For each method, the least work that it needs for a word, or `None` if it doesn't apply.
pub(super) type Floors = [Option<u64>; METHODS.len()];

const SHORTEST_TURN: usize = threshold(1024, 128);
const FIRST_TURN: usize = threshold(8192, 128);
/// Trying other methods can't pay on a text of so few windows, unless the first does very badly.
pub(super) const SHORT_TEXT: usize = 2 * FIRST_TURN;
const FIRST_STEP: usize = threshold(256, 64);
const LONGEST_TURN: usize = threshold(32_768, 512);
/// A method that has proved itself may overrun its turn, to fill a sweep.
const FULL_SWEEP: usize = threshold(WORDS * SLAB, 0);
/// Work is scaled by this, to keep fractions of a cycle.
const SCALE: u64 = 256;
/// An idle method's bad record fades over about this many windows, so that it is tried again.
const MEMORY: u64 = threshold(1 << 21, 1 << 11) as u64;

/// A method keeps its turn for some windows. The next turn goes to the one that looks cheapest,
/// and one that hasn't been tried looks as cheap as its floor.
#[derive(Clone)]
pub(super) struct Chooser {
    pub(super) method: Method,
    /// The method for the first turn, if one is known to suit the text.
    pub(super) opening: Option<Method>,
    /// Whether the method has just taken over.
    is_trial: bool,
    /// The work for a word that each method needed above its floor, scaled.
    surplus: [u64; METHODS.len()],
    /// The length of this turn, and the work after which it is cut short.
    length: usize,
    allowance: u64,
    windows: usize,
    work: u64,
}

impl Chooser {
    pub(super) const fn new() -> Self {
        Self {
            method: Method::Plain,
            opening: None,
            is_trial: false,
            surplus: [0; METHODS.len()],
            length: 0,
            allowance: 0,
            windows: 0,
            work: 0,
        }
    }

    /// One whose first turn never ends.
    #[cfg(test)]
    pub(super) fn stuck_on(method: Method) -> Self {
        Self { method, length: usize::MAX / 4, allowance: u64::MAX, ..Self::new() }
    }

    /// How many of the `unjudged` windows to judge next. Starts the next turn if this one is over.
    #[inline]
    pub(super) fn turn(
        &mut self,
        width: usize,
        unjudged: usize,
        floors: impl FnOnce() -> Floors,
    ) -> usize {
        if self.windows >= self.length || self.work > self.allowance {
            self.next_turn(width, unjudged, floors());
        }
        let left = self.length - self.windows;
        // A method on trial feels its way, so that a hopeless one is stopped early.
        let is_cautious = self.is_trial && self.method != Method::Columns;
        if is_cautious { left.min(FIRST_STEP.max(self.windows)) } else { left.max(FULL_SWEEP) }
    }

    pub(super) fn record(&mut self, windows: usize, work: u64) {
        self.windows += windows;
        self.work += work;
    }

    /// Ends the turn and doubts what was learnt, since the width is about to change.
    pub(super) fn interrupt(&mut self) {
        self.length = self.length.min(1);
        self.surplus = self.surplus.map(|surplus| surplus / 2);
    }

    /// Gives a method the benefit of the doubt.
    pub(super) fn forgive(&mut self, method: Method) {
        self.surplus[method as usize] = 0;
    }

    fn next_turn(&mut self, width: usize, unjudged: usize, floors: Floors) {
        let (last, is_first) = (self.method, self.length == 0);
        let elapsed = (self.windows as u64).min(MEMORY / 8);
        for surplus in &mut self.surplus {
            *surplus -= (*surplus * elapsed).div_ceil(MEMORY);
        }
        if let (Some(floor), 1..) = (floors[last as usize], self.windows) {
            // A long turn that one bad patch cut short says little of the text to come.
            let least_windows =
                if self.length >= LONGEST_TURN && !self.is_trial { LONGEST_TURN } else { 0 };
            let seen = self.work * SCALE / self.windows.max(least_windows).div_ceil(SLAB) as u64;
            let (seen, surplus) =
                (seen.saturating_sub(floor * SCALE), &mut self.surplus[last as usize]);
            // A method on trial gets no credit for its past, where the one in use may have a bad patch.
            *surplus =
                if self.is_trial || *surplus == 0 { seen } else { (*surplus * 3 + seen) / 4 };
        }
        let outlook = |method: Method| {
            floors[method as usize]
                .map_or(u64::MAX, |floor| floor * SCALE + self.surplus[method as usize])
        };
        self.method = if is_first {
            // A short text gets one turn, so begin with a method that suits most texts.
            let sturdy = (self.opening.into_iter().chain([Method::Sums, Method::Counts]))
                .find(|&method| outlook(method) < u64::MAX);
            sturdy.unwrap_or(Method::Plain)
        } else {
            METHODS.into_iter().min_by_key(|&method| outlook(method)).unwrap_or(Method::Plain)
        };
        // A method may begin by reading a whole window, so a turn is longer than one.
        let shortest = SHORTEST_TURN.max(width.saturating_mul(2));
        let longest = LONGEST_TURN.max(shortest);
        self.is_trial = self.method != last && !is_first;
        let is_only = is_first && unjudged <= SHORT_TEXT;
        let length = match (is_first, self.is_trial) {
            (true, _) if is_only => SHORT_TEXT.max(shortest),
            (true, _) => FIRST_TURN.max(shortest),
            (_, true) => shortest,
            _ => self.length.saturating_mul(2).clamp(shortest, longest),
        };
        self.length = length.next_multiple_of(if self.method == Method::Columns {
            WORDS * SLAB
        } else {
            SLAB
        });
        let others = METHODS.into_iter().filter(|&method| method != self.method);
        let runner_up = others.map(outlook).min().unwrap_or(u64::MAX) / SCALE;
        // The others' floors promise more than they are likely to keep.
        let bearable = runner_up.saturating_mul(if is_first { 8 } else { 2 });
        let own = if is_only { 2 * (outlook(self.method) / SCALE) } else { 0 };
        self.allowance = bearable.max(own).saturating_mul((self.length / SLAB) as u64);
        (self.windows, self.work) = (0, 0);
    }
}
