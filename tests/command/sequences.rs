//! FASTA and FASTQ, ordinary and broken.

use crate::support::{Folder, feed, on_file};

const FIND: &str = "find AGT --output json";
const FIELDS: &str = "record start end";

#[test]
fn untidy_fasta_reads_as_tidy() {
    for untidy in [
        ">a\nCCGA\nTCC\n>b\nTGA\n",
        ">a x\rCCGA\rTCC\r>b\tx\rTGA",
        ">a  \nCCGA \t\n  TCC\n \n>b\nTGA\n\x1a",
        ">a\nCC GA T\nCC\n  >b\nT G A\n",
        "# made today\n>a\nCCGA\n;GAT\n!GAT\nTCC\n>b\nTGA\n",
        "\u{feff}>a\nccGA\nuCC\n\u{feff}>b\nTGA\n",
        ">a >c é\r\r\nCCGA\r\r\nTCC\r\r\n>b\r\r\nTGA\r\r\n",
        ">a\nc c g a t c c\n>b\nT GA\n",
        ">a\ncc gat cc\n>b\nTGA\n",
    ] {
        on_file(FIND, "in.fa", untidy).gives(FIELDS, &["a 2 5", "b 0 3"]);
    }
}

#[test]
fn untidy_fastq_reads_as_tidy() {
    for untidy in [
        "@a\nCCGATCC\n+\nIIIIIII\n@b\nTGA\n+\nIII\n",
        "@a\nCCGATCC\n+\n@c\nA\n+\nI\nII\n@b\nTGA\n+\nIII\n",
        "@a x\r\nCCGA\r\nTCC\r\n+a x\r\n@b\r\n+II\r\nII\r\n\r\n@b\r\nTGA\r\n+\r\n@@@",
        "\n@a \nCCGATCC \n+ \nIIIIIII\t\n@none\n+\n@b\ntga\n+\n+++\n@last\n\n+",
    ] {
        on_file(FIND, "in.fq", untidy).gives(FIELDS, &["a 2 5", "b 0 3"]);
    }
}

#[test]
fn broken_fasta_names_line_and_cause_after_the_hits_so_far() {
    for (line, cause) in [
        ("GAT>b", "glued"),
        ("GAT 404", "'4'"),
        ("1 gatgat", "'1'"),
        ("T0123", "'0'"),
        ("TGATGA0123012301", "'0'"),
        ("<html>", "'<'"),
        ("gate is not open", "words"),
        ("GATE IS NOT OPEN", "words"),
        ("GAT\0\0", "0x00"),
        ("GAT\u{a0}", "0xC2"),
        ("@read", "'@'"),
    ] {
        for block in [2, 1000] {
            let folder = Folder::new().with("in.fa", format!(">a\nTGA\nCC\n{line}\nTGA\n"));
            let run = folder.in_blocks_of(block).run(&format!("{FIND} in.fa"));
            assert_eq!(run.fails(&["in.fa:4:", cause]).rows(FIELDS), ["a 0 3"]);
        }
    }
}

#[test]
fn broken_fastq_names_line_and_cause_after_the_hits_so_far() {
    for (record, line, cause) in [
        (">b\nCC\n", 5, "starts with '@'"),
        ("@b\nC C\n+\nIII\n", 6, "a space"),
        ("@b\nC%\n+\nII\n", 6, "'%'"),
        ("@b\nC+C\n+\nIII\n", 6, "'+' cannot"),
        ("@b\nCC\n+\nI\x01\n", 8, "no quality score"),
        ("@b\nT012\n+\nIIII\n", 7, "colour calls"),
        ("@b\nCC\n@c\nCC\n+\nII\n", 7, "new title"),
        ("@b\nCC\n+c\nII\n", 7, "another read"),
        ("@b\nCC\n+\nIII\n", 8, "2 bases have 3"),
        ("@b\nCC\n+\nI\x7f\n", 8, "0x7F"),
        ("@b\nCC\n+\nI", 8, "2 bases have 1"),
        ("@b\nCC", 6, "ends before"),
        ("@b", 5, "ends before"),
    ] {
        let run = on_file(FIND, "in.fq", format!("@a\nTGA\n+\nIII\n{record}"));
        assert_eq!(run.fails(&[&format!("in.fq:{line}:"), cause]).rows(FIELDS), ["a 0 3"]);
    }
}

#[test]
fn text_before_the_first_header_is_skipped_only_on_request() {
    let (titled, forced) = ("My genes\n>a\nTGA\n", format!("{FIND} --format fasta"));
    on_file(FIND, "in.fa", titled).fails(&["in.fa:1:", "--format fasta"]);
    on_file(&forced, "in.fa", titled).warns_and_gives(&["skipped"], FIELDS, &["a 0 3"]);
    on_file(&forced, "in.fa", "My genes\nTGA\n").fails(&["not FASTA"]);
    on_file(FIND, "in.fa", "\n\n").gives(FIELDS, &[]);
}

#[test]
fn a_bare_sequence_is_a_record_named_after_its_file() {
    let forced = format!("{FIND} --format fasta");
    on_file(&forced, "raw.seq", "CCG\r\nat").gives(FIELDS, &["raw.seq 2 5"]);
    on_file(FIND, "raw.fa", "CCG\nAT\n").fails(&["raw.fa:1:", "--format fasta"]);
    on_file(&forced, "raw.seq", "CCG ATC\n").gives(FIELDS, &["raw.seq 2 5"]);
    on_file(&forced, "raw.seq", "mkagt\n").gives(FIELDS, &["raw.seq 2 5"]);
    on_file(&forced, "raw.seq", "a,b\n").fails(&["not FASTA"]);
    on_file(&forced, "raw.seq", "GAT\n>a\nTGA\n").warns_and_gives(&["skipped"], FIELDS, &["a 0 3"]);
}

#[test]
fn signs_and_stray_digits_are_plain_symbols() {
    on_file(FIND, "in.fa", ">a\nG?ATG:AT*GAT\n").gives(FIELDS, &["a 2 5", "a 9 12"]);
    feed(FIND, ">a\nCCG??ATGCC\n").gives(FIELDS, &["a 5 8"]);
    assert_eq!(feed("windows -w 2 --min 1?=2 -c", ">a\nACGTACGT1?\n").stdout, "1\n");
    on_file(FIND, "in.fa", ">a\nGAT111\n").warns_and_gives(&["'1'"], FIELDS, &["a 0 3"]);
    let digits = ">a\nCCCCCCCC\nG0ATGCCCC7C\n>b\nCCCC1CTGA\n";
    feed(FIND, digits).warns_and_gives(&[":3:", "'0'"], FIELDS, &["a 10 13", "b 6 9"]);
    on_file(FIND, "in.fq", "@a\nG1ATG?\n+\nIIIIII\n").warns_and_gives(
        &[":2:", "'1'"],
        FIELDS,
        &["a 2 5"],
    );
}

#[test]
fn a_stray_character_does_not_make_protein_dna() {
    for stray in [":", "?", "7"] {
        let run = feed("find TE --output json", format!(">p\nMLEFKPQW{stray}EUMLEFKPET\n"));
        assert_eq!(
            (run.rows("matched"), run.stderr.contains("DNA")),
            (vec!["ET".to_owned()], false)
        );
    }
}

#[test]
fn an_unavailable_sequence_is_an_empty_record() {
    let export = ">a\nSequence unavailable\n>b\nTGA\n>c\nSequence unavailable\r\n";
    for line in ["windows -w 1 --min A=0 --merge", "find AGT --both-strands"] {
        let run = feed(&format!("{line} --output json"), export);
        run.warns_and_gives(&[":2:", "unavailable"], FIELDS, &["b 0 3"]);
    }
}

#[test]
fn gaps_are_symbols_with_a_warning_or_are_skipped() {
    let alignment = ">a\nCCCC\n-G-.A\n~T-C\n>b\n--GAT--\n";
    feed(FIND, alignment).warns_and_gives(&[":3:", "'-'", "--ignore-gaps"], FIELDS, &["b 2 5"]);
    feed(&format!("{FIND} --ignore-gaps"), alignment)
        .gives("start end matched", &["5 11 G-.A~T", "2 5 GAT"]);
    feed("find -x --ignore-gaps A-GT --output json", alignment).gives(FIELDS, &["b 2 5"]);
    // A query that counts gaps knows of them.
    feed("windows -w 2 --min -=2 --output json", alignment).gives(FIELDS, &["b 0 2", "b 5 7"]);
}

#[test]
fn degenerate_codes_are_paired_off() {
    let starts = |line: &str, text: &str, rows: &[&str]| {
        feed(&format!("{line} -d --output json"), format!(">s\n{text}\n")).gives("start", rows);
    };
    starts("find RM", "ATACTAAT", &["2", "5"]);
    starts("find --alphabet dna ry", "RYTNAUG*", &["0", "4", "5"]);
    starts("find --alphabet dna NA", "AR*AC", &["0", "3"]);
    starts("pack --counts W=2", "GATTAG", &["1", "3"]);
    starts("pack RR --weights G=1,A=5", "GGAC", &["1"]);
    starts("find --case-sensitive rC", "GCgC", &["1", "2"]);
    starts("find BJZ", "WNLEWDIQWBJZWNNE", &["1", "5", "9"]);
    starts("find NX", "EFNBEF", &["1", "2"]);
    for (code, bases) in
        [("K", "GT"), ("B", "CGT"), ("D", "AGT"), ("H", "ACT"), ("V", "ACG"), ("S", "CG")]
    {
        let run = feed(&format!("find {code} -d --output json"), ">s\nACGT\n");
        assert_eq!(run.rows("matched").concat(), bases);
    }
}

#[test]
fn a_broken_record_has_no_longest_and_no_count() {
    let broken = ">a\nTG\n>b\nTGA\n%\n";
    let run = on_file("longest AGT --output json", "in.fa", broken);
    assert_eq!(run.fails(&[]).rows(FIELDS), ["a 0 2"]);
    assert_eq!(on_file("find -c AGT", "in.fa", broken).fails(&[]).stdout, "");
}

#[test]
fn case_can_be_kept() {
    let line = "find --case-sensitive --both-strands aG --output json";
    feed(line, ">s\nAGTaGCuCT\n").gives("matched strand", &["aG +", "Cu -", "uC -"]);
}

#[test]
fn the_other_strand_complements_codes_before_equating_them() {
    let strands = "--both-strands --output json";
    feed(&format!("find --counts R=1,K=1 {strands}"), ">s\nAAYMAARKAA\n")
        .gives("start strand", &["2 -", "6 +"]);
    let bisulphite = format!("find CCC --equate CT {strands}");
    feed(&bisulphite, ">s\nCTTNAGAN\n").gives("start strand", &["0 +", "4 -"]);
}

#[test]
fn a_hit_on_a_circle_is_at_most_one_lap() {
    let circles = ">two\nAC\n>five\nCGGGA\n";
    let rows = |line: &str, rows: &[&str]| {
        feed(&format!("{line} --circular --output json"), circles).gives("start end matched", rows);
    };
    rows("find AC", &["0 2 AC", "1 3 CA", "4 6 AC"]);
    rows("find AAC", &[]);
    rows("longest AACC", &["0 2 AC", "4 6 AC"]);
    rows("cover CA", &["0 2 AC", "4 6 AC"]);
    rows("cover AA", &[]);
    rows("pack AC", &["0 2 AC", "4 6 AC"]);
    rows("windows -w 1 --max G=0 --merge", &["0 2 AC", "4 6 AC"]);
    let weighted = "longest AAAAAAACCC --weights A=2,C=-1 --circular --output json";
    feed(weighted, ">s\nCAA\n>t\nC\n").gives("start end score", &["1 3 4"]);
}

#[test]
fn a_circle_keeps_the_text_of_its_first_hits() {
    let far = "G".repeat(3000);
    for (line, circle, rows) in [
        ("pack AC", format!("GAC{far}"), &["AC"][..]),
        ("find A --merge", format!("AA{far}A"), &["AAA"]),
        ("find AC --merge", format!("C{far}CA{far}A"), &["CA", "AC"]),
        ("windows -w 400 --min A=1 --merge --trim", format!("{}A{far}", &far[..300]), &["A"]),
    ] {
        let folder = Folder::new().in_blocks_of(100);
        let run =
            folder.feed(&format!("{line} --circular --output json"), format!(">s\n{circle}\n"));
        run.gives("matched", rows);
    }
}

#[test]
fn a_packing_on_a_circle_can_beat_the_greedy_one() {
    let run = feed("pack AC --circular --output json", ">s\nACAGGC\n");
    run.gives("start end", &["1 3", "5 7"]);
}

#[test]
fn a_cover_that_spans_many_blocks_of_a_later_record_keeps_its_text() {
    let cover = format!("A{}C", "G".repeat(20_000));
    let fasta = format!(">one\n{0}\n>two\n{0}{cover}{0}\n", "T".repeat(100));
    let run = Folder::new().in_blocks_of(100).feed("cover AC --output json", fasta);
    run.gives("record start matched", &[&format!("two 100 {cover}")]);
}

#[test]
fn protein_may_be_set_out_in_groups() {
    for line in ["m k v l e f", "mkvlefwpqh mkv", "MKV LEF WP"] {
        on_file("find VKM -m 1 --output json", "in.fa", format!(">p\n{line}\n"))
            .gives("start", &["0"]);
    }
}

#[test]
fn a_file_gets_one_warning_of_each_kind() {
    for block in [2, 1000] {
        let folder =
            Folder::new().with("in.fa", ">a\nACGT-A\nACGT1A\nAC-G2TAC\n").in_blocks_of(block);
        let run = folder.run("find AC in.fa");
        let lines = Vec::from_iter(run.stderr.lines());
        assert!(
            matches!(lines[..], [gap, digit] if gap.contains(":2:") && digit.contains(":3:")),
            "{run:?}"
        );
    }
}

#[test]
fn regions_and_short_hits_just_before_a_fault_are_given() {
    let folder = Folder::new().with("list", "AC\nACGGGG\n").with("in.fa", ">a\nGAC\n%\n");
    assert_eq!(
        folder.run("find -f list --output json in.fa").fails(&[":3:"]).rows(FIELDS),
        ["a 1 3"]
    );
    let run = on_file("find AC --merge --output json", "in.fa", ">a\nGACA\n%\n");
    assert_eq!(run.fails(&["in.fa:3:"]).rows(FIELDS), ["a 1 4"]);
}

#[test]
fn a_long_line_is_read_alike_wherever_it_is_cut() {
    let preamble = format!("; {}\n>a\nTGA\n", "x".repeat(600));
    let digits = format!(">a\nTGA{}1234C\n", "C".repeat(600));
    for bytes in [1, 100, 301, 5000] {
        let run = |file: &str| {
            Folder::new().with("in.fa", file).in_blocks_of(bytes).run(&format!("{FIND} in.fa"))
        };
        run(&preamble).gives(FIELDS, &["a 0 3"]);
        run(&digits).warns_and_gives(&["'1'"], FIELDS, &["a 0 3"]);
    }
}
