//! Options, pattern files, and the refusal of what makes no sense.

use crate::support::{Folder, feed, on_file};

#[test]
fn senseless_options_are_refused_before_any_output() {
    for (line, cause) in [
        ("find", "no pattern"),
        ("find ''", "empty"),
        ("find '' absent", "the pattern is empty"),
        ("find --counts a=0", "empty"),
        ("find --counts a", "A=3,C=2"),
        ("find --counts a=1,", "A=3,C=2"),
        ("find --counts a,b=1", "A=3,C=2"),
        ("find --counts a=1,b", "but found 'b'"),
        ("find --counts ' =1' --format fasta", "one symbol"),
        ("find -e a -e ''", "empty"),
        ("find a --format bytes --output records", "--output records"),
        ("windows -w 2 --min A%=1 --format fasta", "--min"),
        ("windows -w 2 --max A%=1 --format fasta", "--max"),
        ("find --counts a=-1", "not a count"),
        ("find --counts ab=1", "one symbol"),
        ("find --counts a=1,a=2", "twice"),
        ("find --counts a=18446744073709551615,b=1", "2^62"),
        (r"find --counts \q=1", "backslash"),
        ("find --counts a=1 -f list", "cannot be used with"),
        ("find -f -", "standard input"),
        ("find a -k -1", "invalid"),
        ("find a -j 0", "invalid"),
        ("find a --backend abacus", "scalar"),
        ("find a --equate x", "two or more"),
        ("find a --weights a=1", "--weights"),
        ("find a -c -q", "cannot be used with"),
        ("find a -q --output json", "cannot be used with"),
        ("find a -c --output bed", "count"),
        ("find a -x --merge", "--merge"),
        ("find a --plot hits.png", ".svg"),
        ("find a --circular", "read as text"),
        ("find a --both-strands --alphabet protein", "no other strand"),
        ("find a --both-strands --letters", "cannot go with"),
        ("find a --format fasta --lines", "read as FASTA"),
        ("find a --format bytes --encoding utf-8", "read as bytes"),
        ("find a --format tokens --letters", "read as tokens"),
        ("find a -i --case-sensitive", "cannot be used with"),
        ("pack a --merge", "--merge"),
        ("pack a --weights a=1.5", "whole number"),
        ("pack a -i --weights a=1,A=2", "both 1 and 2"),
        ("pack a --weights a=1 --circular", "--circular"),
        ("longest -f list", "'-f'"),
        ("cover a -k 1", "-k"),
        ("windows -w 5", "--min"),
        ("windows -w 0 --min a=1", "invalid"),
        ("windows -w 5 --min a", "QN=40%"),
        ("windows -w 5 --min a=101%", "101%"),
        ("windows -w 5 --min a=6", "no window of 5"),
        ("windows -w 5 --min ab=3 --max ba=50%", "at least 3 and at most 2"),
        ("windows -w 5 --min a=1 --trim", "--trim needs --merge"),
        ("windows -w 5 --max a=1 --trim --merge", "--trim needs --min"),
        ("windows -w 5 --tally a --step 0", "invalid"),
        ("windows -w 5 --tally a --step 2 -x", "--step cannot go with"),
        ("find a --separator ,", "--format tokens"),
        ("find a --format tokens --separator ab", "one character"),
        ("find a --pattern-column 1", "--patterns"),
        ("find a -d", "--degenerate is for FASTA"),
        ("windows -w 5 --min S=1 -d", "--degenerate is for FASTA"),
        ("windows --min a=1", "needs --width, or -x"),
        ("find a --ignore-gaps", "read as text"),
        ("find a --format genes --both-strands", "read as genes"),
        ("man grep", "grep"),
    ] {
        assert_eq!(feed(line, "aab\n").fails(&[cause]).stdout, "", "{line}");
    }
}

#[test]
fn an_option_that_does_not_fit_a_file_names_it() {
    on_file("find LE --both-strands", "p.fa", ">p\nMLEFKP\n").fails(&["p.fa", "protein"]);
    on_file("find AC --letters", "d.fa", ">d\nAC\n").fails(&["d.fa", "--letters", "FASTA"]);
    on_file("find A1", "d.fa", ">d\nAC\n").fails(&["d.fa", "'1' cannot occur"]);
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let folder = Folder::new().with("good", "ab\n").with("bad.fq", "ab\n");
    let run = folder.run("find ba absent . bad.fq good");
    run.fails(&["absent: no such file", ".: this is a folder", "bad.fq:1:"]);
    assert_eq!(run.stdout, "good:1:1:ab\n");
}

#[test]
fn the_exit_status_tells_whether_anything_was_found() {
    for (line, status, stdout) in [
        ("find -q ab", 0, ""),
        ("find -q x", 1, ""),
        ("find -c x", 1, "0\n"),
        ("longest x", 1, ""),
        ("longest --weights a=-1 ab", 1, ""),
        ("cover aa", 1, ""),
        ("find --counts a=4000000000000", 1, ""),
        ("windows -w 18446744073709551615 --min a=1", 1, ""),
    ] {
        let run = feed(line, "ab\n");
        assert_eq!((run.status, &*run.stdout, &*run.stderr), (status, stdout, ""), "{line}");
    }
}

#[test]
fn counts_can_name_any_symbol() {
    let line = r"find --counts ',=1,==1, =1, \n=1' --counts \\=1,é=1 --output json";
    feed(line, "x\\é, =\nx").gives("start end", &["1 7"]);
    feed("find -i --counts a=1,A=1 --output json", "baA").gives("start", &["1"]);
    feed(r"find --format bytes --counts \r=1 -c", "\r\n\r").prints("2\n");
    Folder::new()
        .in_blocks_of(1)
        .feed(r"find --format bytes --counts \n=1 -c", "\r\n")
        .prints("1\n");
}

#[test]
fn weights_cannot_overflow() {
    let run = feed("longest --weights a=9223372036854775807 aaa", "aaa");
    run.prints("-:1:1:aaa\tscore=27670116110564327421\n");
}

#[test]
fn pattern_files_are_read_as_people_save_them() {
    let (text, fields) = (">p\nMKVLE\n", "start pattern");
    for list in [&b"LVK\nEL\nKVL\n"[..], b"\xef\xbb\xbfLVK \r\n\r\nEL\r\nKVL"] {
        let run = Folder::new().with("list", list).feed("find -f list --output json", text);
        run.gives(fields, &["1 LVK", "1 KVL", "3 EL"]);
    }
    let folder = Folder::new().with("list", crate::packing::gzip(b">first x\nlv\nk\n>last\nel"));
    folder.feed("find -f list --output json", text).gives(fields, &["1 first", "3 last"]);
    let folder = Folder::new().with("text", b"\xea\xee\xf2");
    for list in ["ток".as_bytes(), b"\xf2\xee\xea"] {
        let run = folder.feed("find -f - --encoding cp1251 --output json text", list);
        run.gives("pattern matched", &["ток кот"]);
    }
}

#[test]
fn a_malformed_pattern_file_names_its_fault() {
    for (list, cause) in [
        ("\n \n", "list: the pattern file is empty"),
        ("KV\nKV,2\n", "list:2: in the pattern, ','"),
        (">a\nKV\n>b\n", "list: record 'b': the pattern is empty"),
        (">a\nKV\nK2\n", "list:3: '2'"),
        ("@r\nAC\n+\nII\n", "not as FASTQ"),
    ] {
        Folder::new().with("list", list).feed("find -f list", ">p\nMKVLE\n").fails(&[cause]);
    }
    feed("find -f absent", "").fails(&["absent: no such file"]);
    let packed = crate::packing::gzip(b"KV\nLE\n");
    Folder::new()
        .with("list", &packed[..packed.len() - 1])
        .feed("find -f list", "")
        .fails(&["list", "truncated"]);
}

#[test]
fn help_manual_and_completions_know_every_command() {
    let overview = feed("--help", "").stdout;
    for command in ["find", "pack", "longest", "cover", "windows", "mass"] {
        assert!(overview.contains(command));
        assert!(
            feed(&format!("{command} --help"), "").stdout.contains(&format!("  parikh {command} "))
        );
        assert!(feed(&format!("man {command}"), "").stdout.contains(r"\-\-both\-strands"));
    }
    assert!(feed("man", "").stdout.contains(".TH parikh 1"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(feed(&format!("completions {shell}"), "").stdout.contains("both-strands"));
    }
}

#[test]
fn the_reference_names_every_option() {
    let reference = include_str!("../../docs/command.md");
    for command in ["find", "pack", "longest", "cover", "windows", "mass"] {
        let help = feed(&format!("{command} -h"), "").stdout;
        let options: Vec<&str> =
            help.split_whitespace().filter(|it| it.starts_with("--")).collect();
        assert!(options.len() > 20);
        for option in options {
            assert!(reference.contains(option), "{option}");
        }
    }
}
