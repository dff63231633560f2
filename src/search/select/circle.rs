//! Holds the hits on a circle, where a record's last can overlap its first, and packs them.

use std::collections::VecDeque;
use std::ops::Range;

use crate::search::problem::Problem;
use crate::search::scan::{Candidate, Strand};

const MAX_HITS: usize = 1 << 21;
const STRANDS: [Strand; 3] = [Strand::Forward, Strand::Reverse, Strand::Both];
const STRAND_BITS: u32 = 2;
/// A distance is at most a hit's length, which on a circle is limited to 2^20.
const DISTANCE_BITS: u32 = 21;
const LEN_SHIFT: u32 = STRAND_BITS + DISTANCE_BITS;

/// A hit in a fraction of a [`Candidate`]'s room. Nothing that is held shows a pattern or a score.
#[derive(Clone, Copy)]
struct Held {
    start: u64,
    /// From the top: length, distance and strand.
    fields: u64,
}

impl Held {
    fn new(hit: &Candidate) -> Result<Held, Problem> {
        if hit.len() >> (u64::BITS - LEN_SHIFT) != 0 {
            return Err(problem!(Limit, "with <circular>, a region is limited to 2^41 symbols"));
        }
        let distance = u64::from(hit.distance) << STRAND_BITS;
        let fields = hit.len() << LEN_SHIFT | distance | hit.strand as u64;
        Ok(Held { start: hit.span.start, fields })
    }

    fn end(self) -> u64 {
        self.start + (self.fields >> LEN_SHIFT)
    }

    fn candidate(self) -> Candidate {
        let strand = STRANDS[self.fields as usize % (1 << STRAND_BITS)];
        let distance = (self.fields >> STRAND_BITS) as u32 % (1 << DISTANCE_BITS);
        Candidate { distance, ..Candidate::new(self.start..self.end(), strand) }
    }
}

/// A record's hits, ascending. None is given out before the record ends.
#[derive(Default)]
pub struct Circle {
    hits: VecDeque<Held>,
    is_closed: bool,
}

impl Circle {
    pub fn hold(&mut self, hit: &Candidate) -> Result<(), Problem> {
        if self.hits.len() == MAX_HITS {
            return Err(problem!(
                Limit,
                "<circular> holds a record's hits until its end, and the limit is 2,097,152"
            ));
        }
        self.is_closed = false;
        self.hits.push_back(Held::new(hit)?);
        Ok(())
    }

    pub fn first_start(&self) -> Option<u64> {
        self.hits.front().map(|hit| hit.start)
    }

    pub fn next_chosen(&mut self) -> Option<Candidate> {
        self.hits.pop_front_if(|_| self.is_closed).map(Held::candidate)
    }

    /// Gives the hits out as they are.
    pub fn close(&mut self) {
        self.is_closed = true;
    }

    /// Keeps a largest disjoint set of the hits, which are of one length.
    ///
    /// At most one hit of a set crosses the origin, and the others then lie on a line, where the
    /// greedy choice is best. Each such hit is tried, and kept only if it gains on having none.
    pub fn pack(&mut self, record: Range<u64>) {
        let all = &*self.hits.make_contiguous();
        let greedy_count = |room: Range<u64>| {
            let first_from = |from: u64| all.get(all.partition_point(|hit| hit.start < from));
            std::iter::successors(first_from(room.start), |hit| first_from(hit.end()))
                .take_while(|hit| hit.end() <= room.end)
                .count()
        };
        let room_around = |hit: Held| record.start + (hit.end() - record.end)..hit.start;
        let on_the_line = greedy_count(record.clone());
        let mut crossing = all.iter().copied().filter(|hit| hit.end() > record.end);
        let last = crossing.find(|&hit| greedy_count(room_around(hit)) == on_the_line);
        let mut room = last.map_or(record.clone(), room_around);
        self.hits.retain(|hit| {
            let fits = room.start <= hit.start && hit.end() <= room.end;
            room.start = if fits { hit.end() } else { room.start };
            fits
        });
        self.hits.extend(last);
        self.close();
    }
}
