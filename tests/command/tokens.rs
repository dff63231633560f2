//! Tokens between separators, and gene orders.

use crate::support::{Folder, feed};

const FIELDS: &str = "line column start end matched";

#[test]
fn tokens_end_at_the_separator_and_at_line_ends() {
    let log = "x,,Check Stock , \"Ship, now\"\r\n\"Ship, now\",\"two\r\nlines\",\"Check Stock\",\n\"Ship, now\"";
    for block in [1, 7, 1000] {
        let find = |options: &str| {
            let line = format!("find --format tokens --separator , {options} --output json in");
            Folder::new().with("in", log).in_blocks_of(block).run(&line)
        };
        let pattern = "'\"Ship, now\", Check Stock'";
        let (first, second) =
            ("1 4 1 3 Check Stock,\"Ship, now\"", "3 8 5 7 Check Stock,\"Ship, now\"");
        find(pattern).gives(FIELDS, &[first, second]);
        find(&format!("--lines {pattern}")).gives(FIELDS, &[first]);
        find("--lines -i '\"TWO\nLINES\",check stock'").gives("line start", &["2 1"]);
    }
}

#[test]
fn any_character_may_separate() {
    for (option, separator) in [(r"\t", "\t"), (";", ";"), ("→", "→"), ("' '", " ")] {
        let line =
            format!("find --format tokens --separator {option} 'b{separator}a' --output json");
        feed(&line, format!("c{separator}\"a\"{separator}b\n"))
            .gives("start matched", &[&format!("1 a{separator}b")]);
    }
}

#[test]
fn an_unclosed_quotation_mark_is_an_error_after_the_hits_so_far() {
    let run = feed("find --format tokens --separator , a --output json", "a\nb,\"c\na\n");
    assert_eq!(run.fails(&[":2:", "never closed"]).rows("line"), ["1"]);
}

#[test]
fn a_gene_is_the_first_field_of_its_line() {
    let genes = ">one x\r\nnifH\t+\r\n\r\n nifD - note\r\n>two\r\nnifD\nX\t+\nNIFH\t-\nnifD";
    let find = |options: &str| feed(&format!("{options} --format genes"), genes);
    find("find -i 'nifD nifH'").prints("one:1-2\tnifH nifD\ntwo:3-4\tNIFH nifD\n");
    find("cover 'nifD X nifD' --output json").gives("record start end line", &["two 0 4 _"]);
    feed("find --format genes 'b a' --output bed", "a\nb\n").prints("-\t0\t2\t.\t0\t.\n");
    let folder = Folder::new().with("clusters", ">nif\nnifD\t+\nnifH\t+\n");
    folder
        .feed("find --format genes -f clusters --output json", genes)
        .gives("record pattern", &["one nif"]);
}
