//! The bytes that may stand in a sequence.

use crate::search::byte_set::ByteSet;

/// How alignments mark a missing residue.
pub const GAPS: ByteSet = ByteSet::EMPTY.with(b"-.~");
/// A stop, an unknown residue, and the end of one chain of a complex.
pub const SIGNS: ByteSet = ByteSet::EMPTY.with(b"*?:");
pub const LETTERS: ByteSet = ByteSet::EMPTY.with_range(b'A', b'Z').with_range(b'a', b'z');
const RESIDUES: ByteSet = LETTERS.union(SIGNS).union(GAPS);
/// The IUPAC codes, and X for a masked base.
pub const NUCLEOTIDE_LETTERS: ByteSet = ByteSet::EMPTY.with(b"ACGTURYSWKMBDHVNXacgturyswkmbdhvnx");
const NUCLEOTIDES: ByteSet = NUCLEOTIDE_LETTERS.union(SIGNS).union(GAPS);

/// Whether `byte` can stand in a sequence: a letter, a gap, or one of `*?:`.
pub fn is_residue(byte: u8) -> bool {
    RESIDUES.contains(byte)
}

/// Whether `byte` can stand in a nucleotide sequence.
pub fn is_nucleotide_code(byte: u8) -> bool {
    NUCLEOTIDES.contains(byte)
}

/// In the text a code is a plain symbol, which these accept like any other.
const ANY_LETTER: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The residues that a capital letter stands for, besides itself.
pub fn residues_of(code: u8, is_nucleotide: bool) -> &'static [u8] {
    match (is_nucleotide, code) {
        (_, b'X') | (true, b'N') => ANY_LETTER,
        (true, b'R') => b"AG",
        (true, b'Y') => b"CT",
        (true, b'S') => b"CG",
        (true, b'W') => b"AT",
        (true, b'K') => b"GT",
        (true, b'M') => b"AC",
        (true, b'B') => b"CGT",
        (true, b'D') => b"AGT",
        (true, b'H') => b"ACT",
        (true, b'V') => b"ACG",
        (false, b'B') => b"DN",
        (false, b'Z') => b"EQ",
        (false, b'J') => b"IL",
        _ => b"",
    }
}
