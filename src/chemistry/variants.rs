//! The ways in which a stretch may carry variable modifications.

use super::{
    mass::Mass,
    residues::Residues,
    settings::{MAX_VARIABLE, MAX_VARIANTS, Refusal, Settings, Subject},
};

/// A count for each variable modification.
#[derive(Clone, Debug, Default)]
pub(super) struct Variant {
    /// What they add together.
    pub(super) shift: Mass,
    /// As `M+15.994915 x2, S+79.966331`.
    pub(super) name: String,
    /// The residues that carry them, each as an index into the modifiable ones and a count.
    needs: Vec<(usize, u32)>,
    size: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Variants {
    /// Those with the fewest modifications first, so the first has none.
    pub(super) all: Vec<Variant>,
    modifiable: Vec<u8>,
}

impl Variants {
    pub(super) fn new(settings: &Settings, residues: &Residues) -> Result<Self, Refusal> {
        let most = settings.max_variable;
        if most > MAX_VARIABLE {
            let cause = format!("a hit can have at most {MAX_VARIABLE} variable modifications");
            return Err(Refusal::new(Subject::MaxVariable, cause));
        }
        let refuse = |cause: String| Err(Refusal::new(Subject::Variable, cause));
        let mut variants = Self { all: vec![Variant::default()], modifiable: Vec::new() };
        let mut seen = Vec::new();
        for &(symbol, shift) in &settings.variable {
            let symbol = symbol.to_ascii_uppercase();
            residues.modified(symbol, shift, Subject::Variable)?;
            if shift == Mass::ZERO {
                return refuse(format!(
                    "the modification of {} adds nothing",
                    symbol.escape_ascii()
                ));
            }
            if !seen.contains(&(symbol, shift)) {
                seen.push((symbol, shift));
                variants.add(symbol, shift, most);
            }
            if seen.len() > MAX_VARIABLE {
                return refuse(format!("there are over {MAX_VARIABLE} variable modifications"));
            }
            if variants.all.len() > MAX_VARIANTS {
                return refuse(format!(
                    "up to {most} of these modifications combine in over {MAX_VARIANTS} ways"
                ));
            }
        }
        variants.all.sort_by_key(|variant| variant.size);
        Ok(variants)
    }

    /// Whether `residues` can carry the variant, by counting them, for checking.
    pub(super) fn fits(&self, variant: &Variant, residues: &[u8]) -> bool {
        let has = |index: usize| residues.iter().filter(|&&r| r == self.modifiable[index]).count();
        variant.needs.iter().all(|&(index, count)| has(index) >= count as usize)
    }

    /// Extends each variant so far by each count of one more modification.
    fn add(&mut self, symbol: u8, shift: Mass, most: usize) {
        let residue =
            self.modifiable.iter().position(|&known| known == symbol).unwrap_or_else(|| {
                self.modifiable.push(symbol);
                self.modifiable.len() - 1
            });
        for index in 0..self.all.len() {
            for count in 1..=most - self.all[index].size {
                let mut variant = self.all[index].clone();
                let comma = if variant.size > 0 { ", " } else { "" };
                let times = if count > 1 { format!(" x{count}") } else { String::new() };
                variant.name += &format!("{comma}{}{shift:+}{times}", symbol.escape_ascii());
                variant.size += count;
                variant.shift.0 += count as i64 * shift.0;
                match variant.needs.iter_mut().find(|need| need.0 == residue) {
                    Some(need) => need.1 += count as u32,
                    None => variant.needs.push((residue, count as u32)),
                }
                self.all.push(variant);
            }
        }
    }
}

/// For each modifiable residue, how many there are before each position of a piece.
#[derive(Default)]
pub(super) struct Sites(Vec<Vec<u32>>);

impl Sites {
    pub(super) fn fill(&mut self, variants: &Variants, residues: &[u8]) {
        self.0.resize(variants.modifiable.len(), Vec::new());
        for (counts, &modifiable) in self.0.iter_mut().zip(&variants.modifiable) {
            let mut count = 0;
            counts.clear();
            counts.push(count);
            counts.extend(residues.iter().map(|&residue| {
                count += u32::from(residue == modifiable);
                count
            }));
        }
    }

    /// Whether the residues from `start` to `end` can carry the variant.
    #[inline]
    pub(super) fn can_carry(&self, variant: &Variant, start: usize, end: usize) -> bool {
        let has = |residue: usize| self.0[residue][end] - self.0[residue][start];
        variant.needs.iter().all(|&(residue, count)| has(residue) >= count)
    }
}
