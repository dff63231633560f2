//! Checks a few windows one by one, by counting each of the pattern's few symbols in each.

use crate::kernel::class::Class;
use crate::kernel::rule::Limit;
use crate::kernel::slab::SlabOps;
use crate::kernel::sweep::{Sweep, ones};
use crate::kernel::view::View;
use crate::kernel::{SLAB, low_bits};

/// What one limit costs for one window.
pub(in crate::kernel) fn cost<B: SlabOps>(width: usize) -> u64 {
    width.div_ceil(SLAB) as u64 * (B::COSTS.equal + 1) + 6
}

/// Makes the sweep exact under a pattern's `limits`.
#[inline(never)]
pub(in crate::kernel) fn sift<B: SlabOps>(
    ops: B,
    limits: &[Limit],
    view: View<'_>,
    k: u8,
    sweep: &mut Sweep,
) {
    let (whole, rest) = ((view.width - 1) / SLAB, (view.width - 1) % SLAB + 1);
    ops.run(
        #[inline(always)]
        move || {
            let mut spare = [0; SLAB];
            for index in ones(sweep.alive) {
                let mut passed = 0;
                for bit in ones(sweep.words[index]) {
                    let start = sweep.first_window(index) + bit;
                    let slabs = &view.text[start..].as_chunks().0[..whole];
                    let last = view.slab(start + 1 + whole * SLAB, &mut spare);
                    // The symbols that the pattern has room for. The others are the excess.
                    let mut fitting = 0;
                    for limit in limits {
                        let Class::One(byte) = limit.class else { continue };
                        let mut count =
                            (ops.bits(ops.equal(last, byte)) & low_bits(rest)).count_ones();
                        for slab in slabs {
                            count += ops.bits(ops.equal(slab, byte)).count_ones();
                        }
                        fitting += limit.inside.min(count.into());
                    }
                    passed |= u64::from(fitting + i64::from(k) >= view.width as i64) << bit;
                }
                sweep.keep(index, passed);
            }
        },
    );
}
