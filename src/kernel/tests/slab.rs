//! Each operation of `SlabOps` by itself, on every back end, against the scalar one.
//!
//! Where lanes are independent, every lane takes every value. The other operations get edge and
//! random values. `PARIKH_TEST_PERCENT` thins out the arguments that all lanes share.

use alloc::{vec, vec::Vec};
use core::array::from_fn;

use fastrand::Rng;

use crate::Backend;
use crate::kernel::SLAB;
use crate::kernel::class::ByteSet;
use crate::kernel::slab::{Scalar, Slab, SlabOps, with_members, with_ops};
use crate::kernel::sweep::{Sweep, WORDS};
use crate::kernel::view::View;
use crate::kernel::weights::MOST_WIDTH;

/// Makes and reads a back end's own types with none of the operations under test.
trait Raw: SlabOps {
    fn lanes(self, bytes: Slab) -> Self::Lanes;
    fn read_lanes(self, lanes: Self::Lanes) -> Slab;
    fn flags(self, word: u64) -> Self::Flags;
    fn read_flags(self, flags: Self::Flags) -> [bool; SLAB];
}

impl Raw for Scalar {
    fn lanes(self, bytes: Slab) -> Self::Lanes {
        bytes.map(u8::cast_signed)
    }

    fn read_lanes(self, lanes: Self::Lanes) -> Slab {
        lanes.map(i8::cast_unsigned)
    }

    fn flags(self, word: u64) -> Self::Flags {
        from_fn(|j| word >> j & 1 == 1)
    }

    fn read_flags(self, flags: Self::Flags) -> [bool; SLAB] {
        flags
    }
}

#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
impl<S> Raw for S
where
    S: fearless_simd::Simd,
    S: SlabOps<Lanes = fearless_simd::i8x64<S>, Flags = fearless_simd::mask8x64<S>>,
{
    fn lanes(self, bytes: Slab) -> Self::Lanes {
        fearless_simd::SimdBase::load_array(self, Scalar.lanes(bytes))
    }

    fn read_lanes(self, lanes: Self::Lanes) -> Slab {
        Scalar.read_lanes(fearless_simd::SimdBase::to_array(lanes))
    }

    fn flags(self, word: u64) -> Self::Flags {
        use fearless_simd::prelude::*;
        self.lanes(Scalar.flags(word).map(u8::from)).simd_eq(1)
    }

    fn read_flags(self, flags: Self::Flags) -> [bool; SLAB] {
        use fearless_simd::prelude::*;
        flags.to_vector().to_array().map(|lane| lane != 0)
    }
}

/// Asserts that `$answer` is the same on each back end as on the scalar one, and gives it. A
/// failure shows the `$input`s.
macro_rules! agreed {
    ($($input:ident),* => |$ops:ident| $answer:expr) => {{
        let on = |backend: Backend| {
            with_ops!(backend, |$ops| $ops.run(#[inline(always)] || $answer))
        };
        let (expected, inputs) = (on(Backend::scalar()), ($(&$input,)*));
        for backend in Backend::available().filter(|&backend| backend != Backend::scalar()) {
            let names = stringify!($($input),*);
            assert_eq!(on(backend), expected, "{backend}, given {names} = {inputs:?}");
        }
        expected
    }};
}

fn percent() -> usize {
    std::env::var("PARIKH_TEST_PERCENT").map_or(100, |share| share.parse().unwrap())
}

/// Runs `test` on random cases, of which a full run has `full`.
fn repeat(full: usize, mut test: impl FnMut(&mut Rng)) {
    let mut rng = Rng::with_seed(1);
    (0..(full * percent() / 100).max(full / 20)).for_each(|_| test(&mut rng));
}

/// Where a byte's sign changes, or it wraps.
const EDGES: [u8; 4] = [0, 127, 128, 255];

/// Every byte in a full run, and otherwise the edges and a share of the rest.
fn shared_bytes() -> impl Iterator<Item = u8> {
    let percent = percent();
    (0..=255).filter(move |byte| EDGES.contains(byte) || usize::from(*byte) * 37 % 100 < percent)
}

/// Slabs that give each lane every value, with no two lanes alike.
fn every_slab() -> impl Iterator<Item = Slab> {
    (0..256).map(|first| from_fn(|j| (first + 67 * j) as u8))
}

/// Each of those slabs with each shared byte.
fn for_every_pair(mut test: impl FnMut(Slab, u8)) {
    shared_bytes().for_each(|byte| every_slab().for_each(|slab| test(slab, byte)));
}

/// Often empty, full, sparse, dense, or cut at one place.
fn word(rng: &mut Rng) -> u64 {
    let (a, b, c, place) = (rng.u64(..), rng.u64(..), rng.u64(..), rng.u32(..64));
    let word = [0, 1 << place, u64::MAX << place, a & b & c, a][rng.usize(..5)];
    if rng.bool() { word } else { !word }
}

#[test]
fn equal() {
    for_every_pair(|slab, byte| {
        agreed!(slab, byte => |ops| ops.read_flags(ops.equal(&slab, byte)));
    });
}

#[test]
fn members() {
    let check = |excluded: Vec<u8>| {
        let set = ByteSet::all_but(excluded.iter().copied());
        for slab in every_slab() {
            agreed!(slab, excluded => |ops| ops.read_flags(ops.members::<true>(&slab, &set)));
            if !set.excludes_high_bytes() {
                agreed!(slab, excluded => |ops| ops.read_flags(ops.members::<false>(&slab, &set)));
            }
        }
    };
    [0, 128, 256].into_iter().for_each(|end| check((0..end).map(|byte| byte as u8).collect()));
    shared_bytes().for_each(|byte| check(vec![byte]));
    repeat(40, |rng| check((0..=[127, 255][rng.usize(..2)]).filter(|_| rng.bool()).collect()));
}

#[test]
fn bits() {
    for flags in (0..SLAB).flat_map(|j| [1 << j, !(1 << j)]).chain([0, u64::MAX]) {
        assert_eq!(agreed!(flags => |ops| ops.bits(ops.flags(flags))), flags);
    }
}

#[test]
fn carry_and_carried() {
    for count in 0..=255 {
        assert_eq!(agreed!(count => |ops| ops.carried(ops.carry(count))), count);
    }
}

#[test]
fn drift() {
    repeat(10_000, |rng| {
        let (count, steps) = (rng.u8(..), [(); 2].map(|()| (word(rng), word(rng))));
        // The second step reads all of the carry that the first leaves.
        agreed!(count, steps => |ops| {
            let mut carry = ops.carry(count);
            steps.map(|(entering, leaving)| {
                let lanes = ops.drift(ops.flags(entering), ops.flags(leaving), &mut carry);
                (ops.read_lanes(lanes), ops.carried(carry))
            })
        });
    });
}

#[test]
fn between() {
    for_every_pair(|slab, byte| {
        let (bound, other) = (byte.cast_signed(), slab[5].cast_signed());
        let ranges = [(bound, i8::MAX), (i8::MIN, bound), (bound, other)];
        agreed!(slab, ranges => |ops| {
            let lanes = ops.lanes(slab);
            ranges.map(|(least, most)| ops.between(lanes, least, most))
        });
    });
}

#[test]
fn add_excess() {
    for_every_pair(|slab, byte| {
        // A lane meets every `over`, and then every excess. A total meets every k.
        let shifted = slab.map(|lane| lane.wrapping_add(byte));
        let cases =
            [(slab, byte, [0; SLAB], 0), (slab, 0, shifted, 62), ([0; SLAB], 0, slab, byte)];
        for (lanes, over, excess, k) in cases {
            agreed!(lanes, over, excess, k => |ops| {
                let mut excess = excess;
                (ops.add_excess(ops.lanes(lanes), over.cast_signed(), &mut excess, k), excess)
            });
        }
    });
}

#[test]
fn transpose() {
    for first in 0..256 {
        let square = from_fn(|row| from_fn(|column| (first + 16 * row + column) as u8));
        agreed!(square => |ops| ops.transpose(square));
    }
}

#[test]
fn zeros_count_in_and_count_out() {
    for slab in every_slab() {
        for flags in [0, u64::MAX, 0x9e37_79b9_7f4a_7c15, !0x9e37_79b9_7f4a_7c15] {
            agreed!(slab, flags => |ops| {
                let (lanes, flags) = (ops.lanes(slab), ops.flags(flags));
                let (more, fewer) = (ops.count_in(lanes, flags), ops.count_out(lanes, flags));
                [ops.zeros(), more, fewer].map(|lanes| ops.read_lanes(lanes))
            });
        }
    }
}

#[test]
fn add_least() {
    for_every_pair(|slab, byte| {
        // A lane meets every `most`, and then every total.
        for (most, total) in [(byte, [1; SLAB]), (255, slab.map(|lane| lane.wrapping_add(byte)))] {
            agreed!(slab, most, total => |ops| {
                let mut total = total;
                ops.add_least(ops.lanes(slab), most, &mut total);
                total
            });
        }
    });
}

#[test]
fn keep() {
    repeat(10_000, |rng| {
        let (words, passing) = (from_fn(|_| word(rng)), from_fn(|_| word(rng)));
        agreed!(words, passing => |ops| {
            let mut words = words;
            (ops.keep(&mut words, &passing), words)
        });
    });
}

#[test]
fn running_ones() {
    repeat(10_000, |rng| {
        let masks = from_fn(|_| word(rng));
        let carry = [0, i16::MAX - 256, rng.i16(0..i16::MAX - 256)][rng.usize(..3)];
        agreed!(masks, carry => |ops| {
            let mut totals = [-1; 32];
            (ops.running_ones(&masks, carry, &mut totals), totals)
        });
    });
}

#[test]
fn gains_between() {
    let mut rng = Rng::with_seed(1);
    // Each lane takes every gain that two totals can have, between bounds that cut some lanes off.
    let firsts = shared_bytes().flat_map(|high| (0..=255).map(move |low| [high, low]));
    for first in firsts.map(i16::from_be_bytes) {
        let gains: [i16; 32] = from_fn(|j| first.wrapping_add(j as i16).max(-i16::MAX));
        let before = gains.map(|gain| rng.i16(-gain.min(0)..=i16::MAX - gain.max(0)));
        let after = from_fn(|j| before[j] + gains[j]);
        let bounds = [i16::MIN, i16::MAX, 0, gains[rng.usize(..32)], gains[rng.usize(..32)]];
        let (least, most) = (bounds[rng.usize(..5)], bounds[rng.usize(..5)]);
        agreed!(before, after, least, most => |ops| {
            ops.gains_between(&before, &after, least, most)
        });
    }
}

#[test]
fn clear_runs() {
    repeat(10_000, |rng| {
        let (masks, len, mut run) = (from_fn(|_| word(rng)), rng.u32(1..=32), 1);
        let shifts = from_fn(|_| {
            let shift = run.min(len - run);
            run += shift;
            shift
        });
        agreed!(masks, shifts => |ops| {
            let mut words = [1; 8];
            (ops.clear_runs(&masks, shifts, &mut words), words)
        });
    });
}

/// A text of the `period` over and over with some other bytes, and a sweep of its windows of
/// `width` in which some have already failed.
fn text_and_sweep(rng: &mut Rng, period: &[u8], width: usize) -> (Vec<u8>, Sweep) {
    let full = WORDS * SLAB;
    let windows = [1, rng.usize(1..500), rng.usize(1..full), full][rng.usize(..4)];
    let [before, after] = [(); 2].map(|()| [0, 1, rng.usize(..200)][rng.usize(..3)]);
    let len = before + windows + width - 1 + after;
    let mut text = Vec::from_iter(period.iter().copied().cycle().take(len));
    (0..len / width / 2).for_each(|_| text[rng.usize(..len)] = rng.u8(..));
    let mut sweep = Sweep::EMPTY;
    sweep.open(before, before + windows);
    sweep.pass_all();
    (1..sweep.word_count()).for_each(|index| sweep.keep(index, word(rng)));
    (text, sweep)
}

/// The words that still have a passing window once `sift` has had a copy of the sweep.
fn sifted(sweep: &Sweep, sift: impl FnOnce(&mut Vec<u8>, &mut Sweep)) -> Vec<(usize, u64)> {
    let mut sweep = sweep.clone();
    sift(&mut vec![0xa5; 1000], &mut sweep);
    core::iter::from_fn(|| sweep.pop()).collect()
}

#[test]
fn keep_all_and_passing() {
    repeat(200, |rng| {
        let (_, sweep) = text_and_sweep(rng, &[0], 1);
        let (words, passing) = (sweep.words, [(); WORDS].map(|()| word(rng)));
        let (left, count) = agreed!(words, passing => |ops| {
            let mut sweep = sweep.clone();
            ops.keep_all(&mut sweep, &passing);
            (sifted(&sweep, |_, _| ()), ops.passing(&sweep))
        });
        assert_eq!(count, left.iter().map(|(_, word)| word.count_ones() as usize).sum::<usize>());
    });
}

#[test]
fn keep_equal_sums() {
    let mut kinds = Vec::new();
    repeat(1000, |rng| {
        let width = [rng.usize(1..8), rng.usize(1..70), rng.usize(1..MOST_WIDTH), MOST_WIDTH];
        let (width, first, sigma) = (width[rng.usize(..4)], rng.u8(..), rng.u8(1..9));
        let pattern = Vec::from_iter((0..width).map(|_| first.wrapping_add(rng.u8(..sigma))));
        let rule = super::rule_of(&pattern);
        let weights = &rule.bytes.as_ref().unwrap().weights;
        let (text, sweep) = text_and_sweep(rng, &pattern, width);
        let (view, windows) = (View { text: &text, width }, sweep.start..sweep.end);
        let left = agreed!(pattern, text, windows => |ops| {
            sifted(&sweep, |scratch, sweep| ops.keep_equal_sums(weights, view, scratch, sweep))
        });
        kinds.extend((!left.is_empty()).then_some((weights.lanes_used(), weights.exact)));
    });
    assert!([(1, true), (2, true), (2, false)].iter().all(|kind| kinds.contains(kind)));
}

#[test]
fn keep_counts() {
    repeat(1000, |rng| {
        let width = [1, rng.usize(1..=255), rng.usize(1..=255), 255][rng.usize(..4)];
        let (byte, sigma) = (rng.u8(..), rng.u8(1..5));
        let period = Vec::from_iter((0..300).map(|_| byte.wrapping_add(rng.u8(..sigma))));
        let (text, sweep) = text_and_sweep(rng, &period, width);
        let (view, windows) = (View { text: &text, width }, sweep.start..sweep.end);
        let usual = width as u8 / sigma;
        let mut range =
            [(); 2].map(|()| [0, usual, rng.u8(..=width as u8), width as u8][rng.usize(..4)]);
        range.sort_unstable();
        let (range, set) = (range.into(), &ByteSet::all_but([byte, byte.wrapping_add(2)]));
        agreed!(byte, range, width, text, windows => |ops| {
            let of_set = with_members!(set, |class| {
                sifted(&sweep, |scratch, sweep| ops.keep_counts(class, range, view, scratch, sweep))
            });
            let of_byte =
                sifted(&sweep, |scratch, sweep| ops.keep_counts(byte, range, view, scratch, sweep));
            (of_byte, of_set)
        });
    });
}
