//! Formats that hold sequences but are not read. As text, their names and line ends would be
//! searched, and a sequence set out in blocks would be cut to pieces.

use crate::files::read::sniff::Sample;
use crate::search::signs::Seen;

/// The name of the alignment format that the sample starts with.
pub fn alignment(sample: Sample<'_>) -> Option<Seen> {
    let first = sample.all_lines().next()?;
    let starts = |start: &str| {
        first.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start.as_bytes()))
    };
    let has = |line: &[u8], part: &str| memchr::memmem::find(line, part.as_bytes()).is_some();
    let aligners = ["MUSCLE", "PROBCONS", "MSAPROBS", "Kalign", "Biopython"];
    let is_clustal = first.starts_with(b"CLUSTAL")
        || first.starts_with(b"T-COFFEE, ")
        || aligners.into_iter().any(starts) && has(first, "sequence alignment");
    let is_msf = |line: &[u8]| has(line, "MSF:") && has(line, "Check:") && line.ends_with(b"..");
    let formats = [
        (is_clustal, "Clustal"),
        (starts("# STOCKHOLM"), "Stockholm"),
        (starts("#NEXUS"), "Nexus"),
        (starts("#mega"), "MEGA"),
        (starts("##maf"), "MAF"),
        (has(first, "_MULTIPLE_ALIGNMENT") || sample.all_lines().take(50).any(is_msf), "MSF"),
        (is_phylip(sample), "PHYLIP"),
    ];
    formats.iter().find(|format| format.0).map(|format| Seen::naming(format.1))
}

/// The same for other formats of sequences.
pub fn sequences(sample: Sample<'_>) -> Option<Seen> {
    let first = sample.all_lines().next()?;
    let starts = |starts: &[&str]| starts.iter().any(|start| first.starts_with(start.as_bytes()));
    let formats = [
        (starts(&["@HD\tVN:", "@SQ\tSN:"]), "SAM"),
        (starts(&["##gff-version"]), "GFF"),
        (starts(&["H\tVN:Z:"]), "GFA"),
        (starts(&["!!NA_SEQUENCE", "!!AA_SEQUENCE"]), "GCG"),
        (starts(&["HEADER    "]) && first.len() >= 59, "PDB"),
    ];
    formats.iter().find(|format| format.0).map(|format| Seen::naming(format.1))
}

/// `>P1;name`, under which the first line is a description.
pub fn is_pir(sample: Sample<'_>) -> bool {
    let kinds = ["P1", "F1", "D1", "DL", "DC", "RL", "RC", "N1", "N3", "XX"];
    matches!(sample.bytes(), [b'>', a, b, b';', ..] if kinds.iter().any(|it| it.as_bytes() == [*a, *b]))
}

/// Two counts, of sequences and of columns, and then a name with residues.
fn is_phylip(sample: Sample<'_>) -> bool {
    let mut lines = sample.all_lines().map(String::from_utf8_lossy);
    let first = lines.next().unwrap_or_default();
    let counts = Vec::from_iter(first.split_whitespace());
    let ([count, len] | [count, len, "I" | "S" | "i" | "s"]) = counts[..] else { return false };
    let (Ok(1..), Ok(len @ 1..)) = (count.parse::<usize>(), len.parse::<usize>()) else {
        return false;
    };
    let is_residue = |it: char| it.is_ascii_alphabetic() || "-.?* ".contains(it);
    // A name takes ten columns, or ends at a blank, or has a line to itself.
    let has_residues = |line: &str| {
        let after_name = line.split_once([' ', '\t']).map(|parts| parts.1.trim_start());
        [after_name, line.get(10..), Some(line)].into_iter().flatten().any(|residues| {
            let mut groups = residues.split_whitespace().rev().skip(1);
            let is_grouped = !residues.contains(char::is_lowercase)
                || groups.all(|group| group.len() >= 10 || group.len() == 3);
            let count = residues.chars().filter(|&it| it != ' ').count();
            residues.chars().all(is_residue) && is_grouped && count >= len.min(10)
        })
    };
    lines.take(2).any(|line| has_residues(&line))
}
