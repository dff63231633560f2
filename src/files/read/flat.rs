//! Knows the flat files of GenBank, EMBL and UniProt by their first bytes.

use std::path::Path;

use super::parse::{Heading, blank_out_no_break_spaces, is_release_title};
use super::sniff::{Sample, are_nucleotides, ending};
use crate::search::options::Molecule;

const ENDINGS: &[&str] = &["gb", "gbk", "gbff", "genbank", "gp", "gpff", "embl"];

fn with_blanks(sample: Sample<'_>) -> Vec<u8> {
    let mut bytes = sample.bytes().to_vec();
    blank_out_no_break_spaces(&mut bytes);
    bytes
}

/// The first entry may follow other text only if the file's name says what it is, or if that text
/// is a release's header.
pub fn is_flat_file(sample: Sample<'_>, path: &Path) -> bool {
    let is_named = ending(path).is_some_and(|it| ENDINGS.contains(&it.as_str()));
    if !sample.may_open_flat_file() && (!is_named || sample.opening().is_some()) {
        return false;
    }
    let bytes = with_blanks(sample);
    let mut lines = Sample::new(&bytes).lines().peekable();
    let heading = match lines.peek() {
        Some(first) if is_release_title(first) => return true,
        _ if is_named => lines.find_map(Heading::of),
        _ => lines.next().and_then(Heading::of),
    };
    // A sentence or a table's header may start with the same word.
    let is_keyword = |line: &[u8]| line.starts_with(b"FEATURES  ") || line.starts_with(b"FH   Key");
    heading.is_some_and(|heading| {
        heading.molecule.is_some()
            || lines.any(|line| heading.starts_sequence(line) || is_keyword(line))
    })
}

/// Whether the first entry is of DNA or RNA: as it says, or else as it looks.
pub fn is_nucleotide(sample: Sample<'_>) -> bool {
    let bytes = with_blanks(sample);
    let mut lines = Sample::new(&bytes).lines();
    lines.find_map(Heading::of).is_none_or(|heading| {
        let sequence = lines.skip_while(|line| !heading.starts_sequence(line)).skip(1);
        let sequence = sequence.take_while(|line| !line.starts_with(b"//")).flatten().copied();
        heading.molecule.map_or_else(|| are_nucleotides(sequence), |it| it == Molecule::Dna)
    })
}
