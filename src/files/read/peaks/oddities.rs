//! What a reader notes in passing, since it cannot honour it. The signs put it into words.

use crate::search::signs::Seen;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Oddity {
    NoPrecursor,
    StrayLine,
    RowAsTitle,
    NoCharge,
    UnsignedCharge,
    OpposedCharge,
    UnknownPolarity,
    OtherAdduct,
    NeutralAsIon,
    AverageMasses,
    MonoisotopicMasses,
    Modifications,
    ColumnOfIons,
    MassBesideCharge,
    UnplacedColumn,
    OtherFirstColumn,
    DividingCommas,
}

/// The first of each kind.
#[derive(Default)]
pub struct Oddities(Vec<(Oddity, Seen)>);

impl Oddities {
    pub fn note(&mut self, oddity: Oddity, written: &[u8], line: u64) {
        if !self.has(oddity) {
            self.0.push((oddity, Seen::quoting(written).at_line(line)));
        }
    }

    pub fn note_if(&mut self, applies: bool, oddity: Oddity, written: &[u8], line: u64) {
        if applies {
            self.note(oddity, written, line);
        }
    }

    pub fn has(&self, oddity: Oddity) -> bool {
        self.0.iter().any(|noted| noted.0 == oddity)
    }

    pub fn seen(&self, oddity: Oddity) -> Option<Seen> {
        self.0.iter().find(|noted| noted.0 == oddity).map(|noted| noted.1.clone())
    }
}
