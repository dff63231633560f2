//! GenBank, EMBL and UniProt.

use crate::support::{Folder, Run, feed, on_file};

const GENBANK: &str = "\
LOCUS       pA                        14 bp    DNA     circular SYN 01-JAN-2000
COMMENT     gattaca, and see http:
            //example.org
FEATURES             Location/Qualifiers
     CDS             1..9
                     /translation=\"GATTACA\"
ORIGIN      gattaca
        1 cccccccgat
       11 taca
//
";
const EMBL: &str = "\
ID   X1; SV 1; linear; mRNA; STD; SYN; 12 BP.
XX
DE   gattaca
SQ   Sequence 12 BP; 3 A; 6 C; 1 G; 2 T; 0 other;
     gauuacaccc cc        12
//
";
const UNIPROT: &str = "\
ID   TEST_SYNTH              Reviewed;           7 AA.
SQ   SEQUENCE   7 AA;  600 MW;  0000000000000000 CRC64;
     GAUUACA
//
";
const FIELDS: &str = "record start end matched";

/// What a search gives, which must not depend on the cuts between blocks.
fn search(line: &str, file: &str) -> Run {
    let run = |bytes| Folder::new().with("in", file).in_blocks_of(bytes).run(&format!("{line} in"));
    let (cut, whole) = (run(5), run(1 << 16));
    assert_eq!((&cut.stdout, &cut.stderr), (&whole.stdout, &whole.stderr));
    whole
}

fn find(file: &str) -> Run {
    search("find GATTACA --output json", file)
}

#[test]
fn only_the_sequence_is_searched() {
    let hits = ["pA 7 14 gattaca", "X1 0 7 gauuaca"];
    let release = "GBSYN1.SEQ          Genetic Sequence Data Bank\n    May 1 2000\n\n";
    for file in [
        format!("{GENBANK}{EMBL}"),
        format!("\n{GENBANK}\n\u{feff}{EMBL}\n").replace('\n', "\r\n"),
        format!("{GENBANK}{EMBL}").replace(' ', "\u{a0}"),
        format!("{release}{GENBANK}{release}{EMBL}"),
        format!("{GENBANK}{EMBL}").replace("//\n", ""),
        format!("{GENBANK}{EMBL}").replace("14 bp", "").replace("\n       11 ", "\n"),
        format!("{GENBANK}//\n \n{EMBL}").replace("11 taca", "11\ttaca"),
    ] {
        find(&file).gives(FIELDS, &hits);
    }
}

#[test]
fn the_first_line_tells_the_molecule() {
    find(UNIPROT).gives("", &[]);
    search("find AUCAGUA --output json", UNIPROT).gives(FIELDS, &["TEST_SYNTH 0 7 GAUUACA"]);
    search("find --both-strands A", &GENBANK.replace("bp", "aa")).fails(&["protein"]);
    search("mass --da 1 146 --output json", UNIPROT).gives("matched", &["GA"]);
    // Where it does not, the sequence does.
    let unsaid = |sequence: &str| {
        format!("LOCUS       a\nORIGIN\n        1 {sequence}\n//\nLOCUS       b\nORIGIN\n//\n")
    };
    let both = |sequence| feed("find --both-strands -c TT", unsaid(sequence));
    both("mlefkp").fails(&["protein"]);
    assert_eq!(both("gaac").stdout, "1\n");
}

#[test]
fn the_options_for_sequences_apply() {
    search("find --circular --both-strands TGGG --output json", GENBANK)
        .gives("start end strand", &["12 16 -", "13 17 -"]);
    let file = format!("{GENBANK}\n{EMBL}");
    search("find --output records CCCCCC", &file).prints(GENBANK);
    search("find --output records -v CCCCCC", &file).prints(EMBL);
}

#[test]
fn an_entry_that_is_not_as_it_says_is_named() {
    let contig = "LOCUS       c 900 bp DNA\nCONTIG      join(A1.1:1..900)\n//\n";
    find(contig).warns_and_gives(&["in:3:", "no sequence"], "", &[]);
    find(&GENBANK.replace("14 bp", "15 bp")).warns_and_gives(
        &["in:10:", "15", "14"],
        "start",
        &["7"],
    );
    find(&format!("{GENBANK}>s\nGATTACA\n")).warns_and_gives(
        &["in:11:", "skipped"],
        "start",
        &["7"],
    );
    find(&GENBANK[..GENBANK.len() - 6]).fails(&["'pA'", "cut short"]);
    find(&format!("{}{EMBL}", GENBANK.trim_end())).fails(&["in:10:", "glued"]);
    find(&GENBANK.replace("11 taca", "11 ta<br>")).fails(&["in:9:", "'<'"]);
    feed("find --format genbank A", ">s\nA\n").fails(&["LOCUS"]);
}

#[test]
fn a_name_or_a_first_line_is_enough_but_a_word_is_not() {
    on_file("find GATTACA --output json", "a.gbk", format!("Saved by hand\n{GENBANK}"))
        .warns_and_gives(&["a.gbk:1:", "skipped"], "record", &["pA"]);
    on_file("find GATTACA --output json", "a.fa", GENBANK).gives("record", &["pA"]);
    for unsized_entry in ["LOCUS a\nFEATURES  x\n", "ID   a\nFH   Key\n"] {
        feed("find a", unsized_entry).fails(&["cut short"]);
    }
    on_file("find GATTACA --output json", "a.gb", ">s\nGATTACA\n").gives("record", &["s"]);
    let quoting = format!(">s\nGATTACA\n>{GENBANK}");
    assert_eq!(
        on_file("find GATTACA -m 1 --output json", "a.gb", quoting.replace(">L", ">t\nL"))
            .rows("record"),
        ["s"]
    );
    for text in [
        "LOCUS of control\ncat\n",
        "ID   name\n1    cat\n",
        "ID\tbp\n1\tcat\n",
        "GB is an island\ncat\n",
        "ID\ncat\nLOCUS x 3 bp\n",
    ] {
        feed("find act --output json", text).gives("line", &["2"]);
    }
}
