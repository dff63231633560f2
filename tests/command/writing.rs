//! The four forms of output, to the byte.

use crate::support::{Folder, feed, on_file};

const GENES: &str = ">one first\nGGAAC\nGTTGG\n>=two\nCAA\n";

#[test]
fn text_shows_a_hit_in_its_line() {
    feed("find a", "a\x07\n").prints("-:1:1:a\\x07\n");
    feed("mass 802.4007 --variable M=16", ">p\nSAMPLER\n")
        .prints("p:1-7\tSAMPLER\tpattern=802.4007\tmass=802.400724\tppm=-0.03\n");
    on_file("find act", "pets.txt", "no\n\ta cat\x1b[0m\u{202e}!\nno")
        .prints("pets.txt:2:4:\\ta cat\\x1b[0m\\u{202e}!\n");
    feed("find --letters -k 0 act", "so c\nat it\nno").prints("-:1:4:so c\\nat it\tdistance=0\n");
}

#[test]
fn text_clips_long_lines_and_hits() {
    let (fits, over) = ("é".repeat(60), "é".repeat(61));
    feed("find x", format!("{fits}x{fits}")).prints(&format!("-:1:61:{fits}x{fits}\n"));
    feed("find x", format!("{over}x{over}")).prints(&format!("-:1:62:…{fits}x{fits}…\n"));
    let run = feed("find --counts 😀=300", "😀".repeat(300) + " end");
    run.prints(&format!("-:1:1:{}…\n", "😀".repeat(200)));
}

#[test]
fn text_gives_regions_of_sequences_and_bytes() {
    feed("find AAC --both-strands", GENES).prints(
        "one:3-5\tAAC\tstrand=+\none:6-8\tGTT\tstrand=-\none:7-9\tTTG\tstrand=-\n\
         =two:1-3\tCAA\tstrand=+\n",
    );
    feed(r"find --format bytes --counts a=1,\xff=1", b"\0a\xff").prints("-:2-3\ta\\xff\n");
}

#[test]
fn several_files_are_named() {
    let folder = Folder::new().with("a.fa", ">s\nAC\n").with("b.txt", "CAC\n");
    folder.run("find AC a.fa b.txt").prints("a.fa:s:1-2\tAC\nb.txt:1:1:CAC\nb.txt:1:2:CAC\n");
    folder.run("find -c AC b.txt").prints("2\n");
    folder.run("find -c AC a.fa b.txt -").prints("a.fa:1\nb.txt:2\n-:0\n");
    folder.run("find -c AC b.txt --output json").prints("{\"file\":\"b.txt\",\"count\":2}\n");
    folder.run("find -c AC b.txt --output tsv").prints("file\tcount\nb.txt\t2\n");
    folder.run("pack AC a.fa b.txt --output tsv").prints(
        "file\trecord\tstart\tend\tmatched\tline\tcolumn\n\
         a.fa\ts\t0\t2\tAC\t\t\nb.txt\t\t0\t2\tCA\t1\t1\n",
    );
}

#[test]
fn json_has_the_fields_that_apply() {
    for symbol in ["\"", "\\", "\x01"] {
        feed(&format!("find '{symbol}' --output json"), symbol).gives("matched", &[symbol]);
    }
    feed("mass 60 --residue W=60 --ends 0 --output json", ">p\nLWE\n")
        .gives("mass ppm", &["60.0 0.0"]);
    feed("longest -k 1 --weights C=5,G=-1 --both-strands AC --output json", ">s\nTAC\n").prints(
        "{\"file\":\"-\",\"record\":\"s\",\"start\":2,\"end\":3,\"matched\":\"C\",\
         \"strand\":\"+\",\"distance\":0,\"score\":5}\n",
    );
    feed("find '\"\x01' --output json", "\"\x01").prints(
        "{\"file\":\"-\",\"start\":0,\"end\":2,\"matched\":\"\\\"\\u0001\",\"line\":1,\"column\":1}\n",
    );
}

#[test]
fn no_tsv_cell_breaks_a_row_or_becomes_a_formula() {
    let header = "file\tstart\tend\tmatched\tline\tcolumn\n";
    let run = feed("find '=\t\n\\' --output tsv", "=\t\n\\");
    run.prints(&format!("{header}\\-\t0\t4\t\\=\\t\\n\\\\\t1\t1\n"));
    feed("find '\"a' --output tsv", "\"a\"")
        .prints(&format!("{header}\\-\t0\t2\t\\\"a\t1\t1\n\\-\t1\t3\ta\"\t1\t2\n"));
    feed("find x --output tsv", "").prints(header);
    on_file("find -x TTG --both-strands --output tsv", "in.fa", GENES)
        .prints("file\trecord\tstart\tend\tmatched\tstrand\nin.fa\t\\=two\t0\t3\tCAA\t-\n");
}

#[test]
fn bed_has_six_columns() {
    feed("pack AAC --output bed", GENES).prints("one\t2\t5\t.\t0\t.\n=two\t0\t3\t.\t0\t.\n");
    let folder = Folder::new().with("probes.fa", ">probe\nTTT\n");
    let run = folder.feed("find -f probes.fa -k 1 -x --both-strands --output bed", GENES);
    run.prints("=two\t0\t3\tprobe\t1\t-\n");
    feed("find A --output bed", ">a\\b\nA\n").prints("a\\b\t0\t1\t.\t0\t.\n");
    on_file("find --lines b --output bed", "in", "a\nab\n").prints("in:2\t1\t2\t.\t0\t.\n");
    for options in ["-x a", "-v b", "--column 1 a"] {
        on_file(&format!("find {options} --output bed"), "in", "b\na\n")
            .prints("in:2\t0\t1\t.\t0\t.\n");
    }
}

#[test]
fn bed_rows_that_bedtools_would_drop_get_one_warning() {
    for name in ["#1", "track7", "Browser"] {
        let run = feed("find A --output bed", format!(">ok\nA\n>{name}\nAA\n"));
        assert_eq!((run.stdout.lines().count(), run.stderr.lines().count()), (3, 1));
        assert!(run.stderr.contains("bedtools") && run.stderr.contains(name));
    }
}
