//! `--step`, `--tally` and `--trim`.

use crate::support::feed;

#[test]
fn a_profile_has_one_tally_for_each_class() {
    let (line, fasta) =
        ("windows -w 4 --step 4 --tally GC --tally N", ">s\nGGCATTNNGcGCA\n>t\nACGT\n");
    feed(&format!("{line} --output json"), fasta)
        .gives("record start tally_GC tally_N", &["s 0 3 0", "s 4 0 2", "s 8 4 0", "t 0 2 0"]);
    feed(&format!("{line} --max N=0 --min GC=3"), fasta)
        .prints("s:1-4\tGGCA\ttally_GC=3\ttally_N=0\ns:9-12\tGcGC\ttally_GC=4\ttally_N=0\n");
    feed(&format!("{line} --min N=1 --output bed"), fasta).prints("s\t4\t8\t.\t0\t.\t0\t2\n");
}

#[test]
fn a_class_stays_text_in_a_field_name() {
    feed(r#"windows -w 1 --tally \t" --output tsv"#, "")
        .prints("file\tstart\tend\tmatched\tline\tcolumn\ttally_\\t\"\n");
    feed(r#"windows -w 1 --tally \t" --output json"#, "\"").gives("tally_\t\"", &["1"]);
}

#[test]
fn a_region_is_trimmed_to_its_classes() {
    let protein = ">p\nMKAQNAQLKMKKKKWKNQK\n";
    let line = "windows -w 4 --min QN=2 --merge --output json";
    feed(line, protein).gives("matched", &["KAQNAQL", "WKNQK"]);
    feed(&format!("{line} --trim"), protein).gives("matched", &["QNAQ", "NQ"]);
    feed(&format!("{line} --trim --min W=1"), protein).gives("matched", &["WKNQ"]);
}
