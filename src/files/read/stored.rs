//! Lets a query take its patterns or peaks from a file.

use std::path::Path;
use std::sync::Arc;

use super::input::Origin;
use super::peaks;
use super::table::TableFile;
use crate::chemistry::Settings;
use crate::search::list::{Listed, PatternList, StoredList};
use crate::search::options::Options;
use crate::search::peaks::PeakList;
use crate::search::problem::{Doubt, Problem};
use crate::search::query::{Masses, Pattern};

impl StoredList<PatternList> for TableFile {
    fn read(&self, options: &Options, doubts: &mut Vec<Doubt>) -> Result<PatternList, Problem> {
        self.read_with(doubts, |doubts| PatternList::read(self, options, doubts))
    }
}

impl StoredList<PeakList, Settings> for TableFile {
    fn read(&self, settings: &Settings, doubts: &mut Vec<Doubt>) -> Result<PeakList, Problem> {
        self.read_with(doubts, |doubts| peaks::read(self, settings, doubts))
    }
}

impl Pattern {
    /// The patterns in a file: one a line, or as FASTA.
    pub fn file(path: impl AsRef<Path>) -> Pattern {
        Pattern::listed_in(TableFile {
            origin: Origin::Path(path.as_ref().to_owned()),
            column: None,
        })
    }

    /// The patterns in one column of a CSV or TSV file: a header in any case, or a number from 1
    /// if the table has no header.
    pub fn column(path: impl AsRef<Path>, column: &str) -> Pattern {
        let origin = Origin::Path(path.as_ref().to_owned());
        Pattern::listed_in(TableFile { origin, column: Some(column.to_owned()) })
    }

    pub(crate) fn listed_in(file: TableFile) -> Pattern {
        Pattern::listed(Listed::Stored(Arc::new(file)))
    }
}

impl Masses {
    /// The precursors in an MGF file, or the first value on each line of a list.
    pub fn file(path: impl AsRef<Path>) -> Masses {
        Masses::listed_in(TableFile {
            origin: Origin::Path(path.as_ref().to_owned()),
            column: None,
        })
    }

    /// The values in one column of a table, as for [`Pattern::column`].
    pub fn column(path: impl AsRef<Path>, column: &str) -> Masses {
        let origin = Origin::Path(path.as_ref().to_owned());
        Masses::listed_in(TableFile { origin, column: Some(column.to_owned()) })
    }

    pub(crate) fn listed_in(file: TableFile) -> Masses {
        Masses::listed(Listed::Stored(Arc::new(file)))
    }
}
