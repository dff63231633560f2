//! A vector search for each group, over a block of text that they all share.

use super::groups::Groups;
use crate::{Backend, Finder, MatchStream, finder::Recent};
use alloc::{sync::Arc, vec::Vec};
use core::{hash::Hash, ops::Range};

/// A block stays in L1 cache while the groups take their turns.
pub(super) const MAX_BLOCK: u64 = 1 << 14;

/// A block is cut short rather than hold more hits than this.
const HIT_BUDGET: usize = if cfg!(test) { 50 } else { 1 << 17 };

/// A pattern up to this length starts afresh in each block, and so needs no
/// state. A longer one would reread too much, and gets a stream.
const MAX_SHORT: u64 = 256;

#[derive(Clone, Debug)]
pub(super) struct Separate<T> {
    short: Arc<[(usize, Finder<T>)]>,
    long: Vec<(usize, MatchStream<T>)>,
    /// How many starts to try next time.
    block: u64,
}

impl<T: Eq + Hash + Clone> Separate<T> {
    pub(super) fn new(groups: &Groups<T>, k: u64, backend: Backend) -> Self {
        let finders = groups
            .list
            .iter()
            .map(|group| Finder::from_symbols(&group.symbols).within(k).using(backend));
        let (short, long): (Vec<_>, Vec<_>) =
            finders.enumerate().partition(|(_, finder)| finder.pattern_len() <= MAX_SHORT);
        Self {
            short: short.into(),
            long: long.iter().map(|(group, finder)| (*group, finder.find_stream())).collect(),
            block: MAX_BLOCK,
        }
    }

    /// Searches the first few of `starts`, and says where it stopped. It adds
    /// each (start, group) that matches there and within `text`.
    pub(super) fn scan(
        &mut self,
        groups: &Groups<T>,
        text: &Recent<T>,
        starts: Range<u64>,
        hits: &mut Vec<(u64, usize)>,
    ) -> u64 {
        // A stream cannot take back what it has read, so allow for its worst.
        let safe = (HIT_BUDGET / self.long.len().max(1)).max(1) as u64;
        let first = starts.start;
        let mut limit = starts.end.min(first + self.block.min(safe));
        let end = |limit: u64, len: u64| text.end().min(limit - 1 + len);

        for (group, finder) in self.short.iter() {
            let found = finder.find_iter(text.get(first..end(limit, finder.pattern_len())));
            found.for_each(|i| hits.push((first + i as u64, *group)));
            while hits.len() > HIT_BUDGET && limit - first > 1 {
                self.block = (limit - first) / 2;
                limit = first + self.block;
                hits.retain(|&(start, _)| start < limit);
            }
        }
        if hits.len() < HIT_BUDGET / 4 {
            self.block = MAX_BLOCK.min(2 * self.block);
        }
        for (group, stream) in &mut self.long {
            let len = groups.list[*group].symbols.len() as u64;
            let unread = text.get(stream.position()..end(limit, len));
            stream.push(unread, |start| hits.push((start, *group)));
        }
        limit
    }

    pub(super) fn reset(&mut self) {
        self.long.iter_mut().for_each(|(_, stream)| stream.reset());
    }
}

#[cfg(test)]
mod tests {
    use crate::{MultiFinder, linear};
    use alloc::vec::Vec;

    #[test]
    fn blocks_that_are_cut_short_lose_no_hit() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut symbol = |i: usize| rng.u8(..if i % 600 < 400 { 2 } else { 200 });
        let text: Vec<u8> = (0..2000).map(&mut symbol).collect();
        let patterns: Vec<&[u8]> = (0..70).chain([257, 300]).map(|m| &text[m..2 * m]).collect();
        for patterns in [&patterns[..], &patterns[66..], &patterns[3..9]] {
            let finder = MultiFinder::new(patterns).within(2);
            assert_eq!(finder.find_all(&text), linear::find_many(&text, patterns, 2));
        }
    }
}
