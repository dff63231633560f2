//! How much work an input may cause, which its first byte says.
//!
//! A fuzzer keeps long cases, since they reach the most code, and would then spend all its time on
//! their mutants. So after each mutation a costly first byte survives only now and then.

use fastrand::Rng;

const TEXT_LIMITS: [usize; 8] = [40, 40, 150, 150, 400, 1500, 10_000, 70_000];
/// The cost, in symbols, up to which an effort is always kept.
const CHEAP: usize = 150;
/// The scalar back end and threads cost about this many times what all else does.
const THOROUGH_COST: usize = 12;

#[derive(Clone, Copy)]
pub struct Effort(pub u8);

impl Effort {
    /// The most symbols in the text.
    pub fn text_limit(self) -> usize {
        TEXT_LIMITS[usize::from(self.0) % TEXT_LIMITS.len()]
    }

    /// Whether to run the scalar back end and threads too. A replay with no fuzzer always does.
    pub fn is_thorough(self) -> bool {
        self.0 >= 0x80 || !cfg!(fuzzing)
    }

    fn cost(self) -> usize {
        self.text_limit().max(CHEAP) * if self.is_thorough() { THOROUGH_COST } else { 1 }
    }
}

/// Draws a mutant's effort anew until it is kept, which a costly one seldom is.
#[allow(dead_code, reason = "the replay mutates nothing")]
pub fn ration(mutant: &mut [u8], seed: u32) {
    let mut rng = Rng::with_seed(seed.into());
    if let Some(effort) = mutant.first_mut() {
        while rng.usize(..Effort(*effort).cost() * 2) >= CHEAP && Effort(*effort).cost() > CHEAP {
            *effort = rng.u8(..);
        }
    }
}
