//! The ways in which a stretch may carry variable modifications.

use super::{
    mass::Mass,
    residues::{Residues, check_part},
    settings::{MAX_VARIABLE, MAX_VARIANTS, Refusal, Settings, Subject},
    site::{Ends, Site},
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
    /// The ends that carry one, and those of them that have to be the protein's.
    modified_ends: Ends,
    pub(super) protein_ends: Ends,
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
        for &(site, shift) in &settings.variable {
            match site {
                Site::Residue(symbol) => {
                    residues.modified(symbol, shift, Subject::Variable)?;
                }
                _ => check_part(&format!("the mass at {site}"), shift, Subject::Variable)?,
            }
            if shift == Mass::ZERO {
                return refuse(format!("the modification of {site} adds nothing"));
            }
            if !seen.contains(&(site, shift)) {
                seen.push((site, shift));
                variants.add(site, shift, most);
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
    fn add(&mut self, site: Site, shift: Mass, most: usize) {
        for index in 0..self.all.len() {
            let Variant { size, modified_ends, .. } = self.all[index];
            let room = match site {
                Site::Residue(_) => most,
                Site::Terminus(end) | Site::ProteinTerminus(end) => {
                    usize::from(!modified_ends.has(end))
                }
            };
            for count in 1..=room.min(most - size) {
                let mut variant = self.all[index].clone();
                let comma = if size > 0 { ", " } else { "" };
                let times = if count > 1 { format!(" x{count}") } else { String::new() };
                variant.name += &format!("{comma}{site}{shift:+}{times}");
                variant.size += count;
                variant.shift.0 += count as i64 * shift.0;
                self.occupy(&mut variant, site, count as u32);
                self.all.push(variant);
            }
        }
    }

    fn occupy(&mut self, variant: &mut Variant, site: Site, count: u32) {
        match site {
            Site::Residue(symbol) => {
                let known = self.modifiable.iter().position(|&known| known == symbol);
                let residue = known.unwrap_or(self.modifiable.len());
                self.modifiable.extend(known.is_none().then_some(symbol));
                match variant.needs.iter_mut().find(|need| need.0 == residue) {
                    Some(need) => need.1 += count,
                    None => variant.needs.push((residue, count)),
                }
            }
            Site::Terminus(end) => variant.modified_ends = variant.modified_ends.with(end),
            Site::ProteinTerminus(end) => {
                variant.modified_ends = variant.modified_ends.with(end);
                variant.protein_ends = variant.protein_ends.with(end);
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
