//! Formats of spectra that are refused by name. As plain lists, their fragments would pass for
//! precursors.

use std::path::Path;

use super::first_column::is_comment;
use crate::files::read::sniff::ending;
use crate::search::problem::{Problem, ProblemKind};
use crate::search::signs::{self, Seen, Sign};

/// A file's name and first bytes.
pub struct Start<'a> {
    pub name: &'a Path,
    pub sample: &'a [u8],
}

const TO_MGF: &str = "this is {}, which is not read; convert it to MGF, as with ProteoWizard's \
                      msconvert, OpenMS's FileConverter or matchms";

type Test = fn(&Start<'_>) -> Option<Seen>;

const SIGNS: &[Sign<Test>] = &[
    Sign { test: |it| Some(Seen::naming(it.spectrum_format()?)), says: TO_MGF },
    Sign {
        test: |it| Seen::when(it.has_line(&["MTD\tmzTab"])),
        says: "this is mzTab, which holds results; give the MGF file that was searched, or cut \
               out its PSH and PSM rows and pick exp_mass_to_charge with <pattern_column>",
    },
    Sign {
        test: |it| Seen::when(it.is_pkl()),
        says: "this is a pkl file, whose fragments would pass for precursors; convert it to MGF, \
               or keep its lines of three values under the header m/z intensity z",
    },
    Sign {
        test: |it| Seen::when(it.ends_in(&["dta"])),
        says: "this is a dta file, whose fragments would pass for precursors; convert it to MGF, \
               or give its first value, which is MH+, with <charge=1>",
    },
];

pub fn refuse(start: &Start<'_>) -> Result<(), Problem> {
    signs::refuse(SIGNS, ProblemKind::Unsupported, start)
}

impl Start<'_> {
    fn spectrum_format(&self) -> Option<&'static str> {
        let is_scan = |line: &[u8]| matches!(line, [b'S', b'\t' | b' ', b'0'..=b'9', ..]);
        let formats = [
            (self.sample.trim_ascii_start().starts_with(b"<"), "XML, such as mzML"),
            (
                self.has_line(&["Num Peaks:", "NumPeaks:"]) || self.ends_in(&["msp"]),
                "an msp library",
            ),
            (self.lines().any(is_scan) || self.ends_in(&["ms2", "ms1"]), "an ms2 or ms1 file"),
            (self.has_line(&["PK$PEAK:", "PK$NUM_PEAK:"]), "a MassBank record"),
            (self.has_line(&["##JCAMP"]), "JCAMP-DX"),
            (self.has_line(&["peaklist start"]), "MaxQuant's apl"),
            (self.has_line(&[">compound", ">parentmass"]), "SIRIUS's ms"),
            (self.has_line(&["=================================== \""]), "a set of dta files"),
        ];
        formats.iter().find(|format| format.0).map(|format| format.1)
    }

    fn lines(&self) -> impl Iterator<Item = &[u8]> {
        self.sample.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii)
    }

    fn has_line(&self, starts: &[&str]) -> bool {
        let starts_with = |line: &[u8], start: &str| {
            line.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start.as_bytes()))
        };
        self.lines().any(|line| starts.iter().any(|start| starts_with(line, start)))
    }

    fn ends_in(&self, endings: &[&str]) -> bool {
        ending(self.name).is_some_and(|ending| endings.contains(&ending.as_str()))
    }

    /// Each spectrum is a line of m/z, intensity and charge, and then lines of two values. A
    /// fingerprint that is called pkl has lines of one width, and is a plain list.
    fn is_pkl(&self) -> bool {
        let rows = self.lines().filter(|line| !is_comment(line)).map(|line| {
            Vec::from_iter(line.split(u8::is_ascii_whitespace).filter(|it| !it.is_empty()))
        });
        let is_number = |text: &[u8]| String::from_utf8_lossy(text).parse::<f64>().is_ok();
        let is_precursor = |row: &[&[u8]]| match row {
            [_, _, [_] | [_, b'.', b'0']] => row.iter().all(|it| is_number(it)),
            [_, _, _] => self.ends_in(&["pkl"]),
            _ => false,
        };
        let rows = Vec::from_iter(rows.take(if self.ends_in(&["pkl"]) { usize::MAX } else { 2 }));
        rows.windows(2).any(|pair| is_precursor(&pair[0]) && pair[1].len() == 2)
    }
}
