//! Keeping and dropping whole records: `--output records`, `-v` and `-m`.

use crate::support::{Folder, feed};

/// Whether a record has `AB` or `BA`, and its bytes.
type Record = (bool, &'static [u8]);

const FILES: [(&str, &[Record]); 5] = [
    (
        "--format fasta",
        &[
            (true, b">a one\r\nCCA\r\n;note\r\nbC\r\n\r\n"),
            (false, b">\xe9\n"),
            (false, b">c\nA\n"),
            (true, b">d\nBA\n"),
        ],
    ),
    (
        "--format fastq",
        &[
            (true, b"@a one\nABC\n+\n@II\n"),
            (false, b"@b\n\n+\n\n"),
            (true, b"@c two\r\nCA\r\nB\r\n+c two\r\n+I\r\n@\r\n\r\n"),
            (false, b"@d\nCC\n+\nAB\n"),
        ],
    ),
    (
        "--format text",
        &[
            (false, b"A\r\n"),
            (true, b"Be\xcc\x81 BA\r"),
            (false, b"\r\n"),
            (true, b"AB\n"),
            (false, b"\n"),
        ],
    ),
    (
        "--format tokens --separator ,",
        &[(false, b"\"AB\nx\",y\n"), (true, b"\"\r\n\",AB\r\n"), (false, b",\n")],
    ),
    ("--format genes", &[(false, b"x\n"), (true, b">a\r\nAB +\r\n\r\n"), (false, b">b AB\nA\n")]),
];

#[test]
fn records_come_back_byte_for_byte() {
    for (format, records) in FILES {
        let file = Vec::from_iter(records.iter().flat_map(|record| record.1).copied());
        for (invert, bytes) in
            [(false, 1), (true, 1), (false, 7), (true, 4), (false, 999), (true, 999)]
        {
            let line = format!("find AB {format} {} in", if invert { "-v" } else { "" });
            let folder = Folder::new().with("in", &file).in_blocks_of(bytes);
            let printed = folder.command(&format!("{line} --output records")).output().unwrap();
            let kept = Vec::from_iter(records.iter().filter(|it| it.0 != invert).map(|it| it.1));
            assert_eq!(
                printed.stdout.escape_ascii().to_string(),
                kept.concat().escape_ascii().to_string(),
                "{line} in blocks of {bytes}"
            );
            let counted = folder.run(&format!("{line} --output records -c"));
            assert_eq!(counted.stdout, format!("{}\n", kept.len()), "{line}");
        }
    }
}

#[test]
fn a_record_without_a_hit_is_one_hit_that_spans_it() {
    let fields = "record line start end matched strand distance";
    for bytes in [1, 999] {
        let run = |options: &str, file: &str| {
            let folder = Folder::new().with("in", file).in_blocks_of(bytes);
            folder.run(&format!("{options} -v --output json in"))
        };
        let fasta = ">a\nCGT\n>b\n>c\n-Aa\nA-\n";
        run("find --both-strands --ignore-gaps -k 0 CC --format fasta", fasta)
            .gives(fields, &["a _ 0 3 CGT _ _", "b _ 0 0  _ _", "c _ 0 5 -AaA- _ _"]);
        run("find --circular TCA", ">a\nCGGTA\n>b\nAATTG\n").gives(fields, &["b _ 0 5 AATTG _ _"]);
        run("find --letters ab", "b-a\n¡é a!\n\nc")
            .gives("line end matched", &["2 5 ¡é a!", "3 0 ", "4 1 c"]);
        run("cover --format tokens 'a b'", "b x a\n a  x\n").gives(fields, &["_ 2 0 2 a x _ _"]);
        run("pack --weights a=-1,b=1 -k 1 ab", "aa\nbb\n").gives("line", &["1"]);
    }
    feed("find -v ab", "ab\nxy\n").prints("-:2:1:xy\n");
    feed("find -v -c ab", "ab\nxy\n\n").prints("2\n");
    feed("find -v GG", ">s\nACGT\n").prints("s:1-4\tACGT\n");
    feed("find -v --format bytes a", "").fails(&["--invert", "bytes"]);
}

#[test]
fn the_records_before_a_fault_are_given() {
    let run = feed("find -v CC --output records", "@a\nACGT\n+\nIIII\n@b\nACGT\n+\nII\n");
    assert_eq!(run.fails(&["'b'"]).stdout, "@a\nACGT\n+\nIIII\n");
    let run = feed("find AC --output records", "@a\nACGT\n+\nIIII\nb\n");
    assert_eq!(run.fails(&[":5:"]).stdout, "@a\nACGT\n+\nIIII\n");
}

#[test]
fn a_record_of_any_length_can_be_counted_and_shown_in_part() {
    let folder = Folder::new().with("in.fa", format!(">s\n{}\n", "A".repeat(17 << 20)));
    folder.run("find -v CC in.fa").prints(&format!("s:1-17825792\t{}…\n", "A".repeat(200)));
    folder.run("find -v CC in.fa --output json").fails(&["16 MiB"]);
    assert_eq!(folder.run("find -v CC in.fa --output records").stdout.len(), (17 << 20) + 4);
}

#[test]
fn a_search_stops_after_so_many_hits_in_each_file() {
    let folder = Folder::new().with("a", "abab\nx\nba\nab\n").with("b", "ab\n");
    folder.run("find -m 2 ab a b --output json").gives("file start", &["a 0", "a 1", "b 0"]);
    folder.run("find -m 2 -c ab a b").prints("a:2\nb:1\n");
    folder.run("pack -m 2 --lines -k 0 --weights a=1 -c ab a").prints("2\n");
    folder.run("find -m 2 ab a --output records").prints("abab\nba\n");
    folder.run("find -m 1 -v xy a").prints("a:1:1:abab\n");
    folder.run("find -m 0 ab a").gives("", &[]);
    folder.run("find -v -l ab a b").prints("a\n");
    feed("find -m 1 -c AC", ">s\nACGT\n#\nA%\n").prints("1\n");
}
