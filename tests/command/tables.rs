//! Tables and logs: `--column` and `--group-by`.

use std::collections::HashMap;

use crate::encodings::utf16;
use crate::support::{Folder, Run, feed};

/// What a search gives, which must not depend on the cuts between blocks.
fn search(line: &str, table: impl AsRef<[u8]>) -> Run {
    let run =
        |bytes| Folder::new().with("in", &table).in_blocks_of(bytes).run(&format!("{line} in"));
    let (cut, whole) = (run(3), run(1 << 16));
    assert_eq!((&cut.stdout, &cut.stderr), (&whole.stdout, &whole.stderr));
    whole
}

fn json(line: &str, table: impl AsRef<[u8]>) -> Run {
    search(&format!("{line} --output json"), table)
}

#[test]
fn a_column_is_found_however_the_table_was_saved() {
    for (line, table) in [
        (3, "id,Word\nact,dog\n2,a cat\n"),
        (5, "\u{feff}Word\r\n\r\nn;WORD;x\r\n;;\r\n1,5;\"a cat\";\"act; \"\"b\"\"\"\r\n"),
        (4, "note\tword\r\"two\rlines\"\tdog\r\"open\t a cat \r"),
        (4, "sep=|\nid|word\nid|word\n2|a cat"),
        (4, "##source=x\n#word\tn\n# a cat\na cat\t1\n"),
        (3, "  n   word\n  1   dog\n 22   \"a cat\"\n"),
        (3, "word\nword\na cat\n"),
        (4, "sep=:\nid:word\nid:word\n2:a cat"),
        (3, "n,word\n-------\n#2,a cat\n"),
        (3, "n,word\n1,dog\n##2,a cat\n"),
        (3, "word n\n#dog\n\"a cat\" 2\n"),
        (4, "Title\n\nword,n\na cat,1\n"),
        (3, "n word\nn word\n2 \"a cat\"\n"),
        (3, "word,n,m\ndog,1\na cat\n"),
        (62, &("##source=a,b,c\n".repeat(60) + "word\tn\na cat\t1\n")),
    ] {
        let find = |table| json("find --column word act", table);
        let hit = format!("{line} 2 5 cat _ _");
        for table in [table.into(), utf16(&format!("\u{feff}{table}"), u16::to_le_bytes)] {
            find(table).gives("line start end matched column record", &[&hit]);
        }
    }
}

#[test]
fn a_column_is_found_by_its_number() {
    for table in
        ["1 dog\n2\tcat 7\n", "1,5;dog\n2,5;cat\n", "Title\na,cat\nb,dog\n", ", 1\n\" cat\nb 2\n"]
    {
        json("find -x --column 2 act", table).gives("line", &["2"]);
    }
}

#[test]
fn a_cell_is_text_like_any_other() {
    let table = "n,text\n1,\"— Tac\r\no cafe\u{301}\"\n2,t\n3,aco\n";
    json("find --column text --letters coat", table)
        .gives("line start end matched", &["2 2 7 Tac\no"]);
    json("find --column text éf", table).gives("start matched", &["10 fé"]);
    json("find --column 1 'a\nb'", "\"a\rb\",1\n").gives("end", &["3"]);
    json("find --column 1 éé", "\"e\u{301}e\u{301}\"\n").gives("end", &["2"]);
    json("find --column 1 é", b"\xe9\n").warns_and_gives(&["1252"], "matched", &["é"]);
    json("find --column b =", "a,b\n=,=\n".replace(',', " ")).gives("line", &["2"]);
    json("find --column 2 -x b", "a b \n\"\" b\n").gives("line", &["1", "2"]);
    json("find --column 1 'a\n\nb'", "\"a\r\rb\",1\n").gives("end", &["4"]);
    json("longest --column text taco", table).gives("line matched", &["2 ac", "4 t", "5 aco"]);
    json("find --column 1 éa", b"a\xe9,1\n").warns_and_gives(
        &["in:1:", "1252"],
        "matched",
        &["aé"],
    );
    json("find --column 1 Hi", "\"Hi,\" I said\t1\n").gives("start", &["1"]);
    search("find --column text ca", table).prints("in:2:4-5\tac\nin:2:9-10\tca\nin:5:1-2\tac\n");
    search("find --column text t --output bed", table).prints("in:4\t0\t1\t.\t0\t.\n");
}

#[test]
fn a_list_in_a_cell_loses_its_brackets_and_quotes() {
    let table = |cell: &str| format!("id\ttrace\n1\t{cell}\n2\t[]\n");
    for cell in [
        "x é b",
        "['x', 'é', 'b']",
        r#"["x","\u00e9","b"]"#,
        "[x é b]",
        "{x,é,b}",
        "('x' 'é' 'b',)",
        r#"c("x", "é", "b")"#,
        r"['x', '\xe9', '\U00000062']",
    ] {
        json("find --column trace --format tokens 'b é'", table(cell))
            .gives("line start matched", &["2 1 é b"]);
    }
    let find = "find --column trace --format tokens --separator ; 'log in;a,b'";
    for cell in ["x; log in;a,b", "[x;log in;a,b]", r#"["it's; so", 'log in', 'a,b']"#] {
        json(find, table(cell)).gives("start matched", &["1 log in;a,b"]);
    }
    let find = "find --column trace --format tokens [full]";
    json(find, table("[INFO] disk [full]")).gives("start", &["2"]);
    json("find --column trace --format tokens (a)", table("(a)")).gives("start", &["0"]);
    json("find --column trace --format tokens 'a b c'", table(r"['a\nb\tc']")).gives("end", &["3"]);
    json("find --column trace --format tokens --separator ; a", table("[b, a]"))
        .gives("start", &["1"]);
    json(find, table("[['a'], ['b']]")).warns_and_gives(&["in:2:", "list"], "", &[]);
    json("find --column trace --format tokens a", table("b,a")).warns_and_gives(
        &["--separator"],
        "",
        &[],
    );
}

#[test]
fn a_cell_may_be_a_sequence() {
    let table = "name,seq\np,uuGG CA\nq,\nr,C-AT\n";
    let find = |options: &str| json(&format!("find --column seq --ignore-gaps {options}"), table);
    find("--alphabet dna TG").gives("line start matched", &["2 1 uG"]);
    find("--both-strands TG").gives("line start end strand", &["2 1 3 +", "2 4 6 -", "4 0 3 -"]);
    find("TG").fails(&["--ignore-gaps", "--alphabet"]);
    json("find --column seq --alphabet dna --circular TTA", "seq\nTCCAT\n")
        .gives("start end", &["3 6"]);
    json("mass --column seq --alphabet protein --da 1 132", "seq\nWGGW\n")
        .gives("line matched", &["2 GG"]);
    json("find --column 2 --alphabet dna A", "p,A\nq,M[16]\n").fails(&["in:2:", "'M[16]'"]);
    json("find -x --column 2 --alphabet protein LVM", "p,K.M[+16]VL.E\nq,_VM(ox)L_\nr,MV\n")
        .gives("line start matched", &["1 0 MVL", "2 0 VML"]);
}

#[test]
fn a_bad_table_names_its_fault_after_the_hits_so_far() {
    for (table, phrase) in [
        ("a,b\n1,x\n2,x,3\n", "3 cells"),
        ("a,b\n1,x\n2\n", "no column 2"),
        ("a,b\n1,x\n2,\"x\n3,x\n", "never closed"),
        ("b a c\nx 1 2\nx 3\n", "2 cells"),
    ] {
        assert_eq!(json("find --column b x", table).fails(&["in:3:", phrase]).rows("line"), ["2"]);
        assert_eq!(
            json("find --column b --group-by a x", table).fails(&["in:3:", phrase]).stdout,
            ""
        );
    }
    json("find --column b --group-by c x", "a,b\n").fails(&["--group-by", "'c'", "'a', 'b'"]);
    json("find --column pay x", "a,b\n1,pay\n").warns_and_gives(&["in:2:", "header"], "", &[]);
    feed("find --group-by a x", "").fails(&["--group-by", "--column"]);
    feed("find --column a --format fastq x", "").fails(&["--column", "--format"]);
    feed("find --column 1 x", "x".repeat(17 << 20)).fails(&["16 MiB"]);
}

#[test]
fn the_header_is_known_wherever_it_stands() {
    let find = |table: &str| json("find -x --column word drow", table);
    find("n,word\nn,word\n1,word\n").gives("line", &["3"]);
    find("word\nword\n").gives("line", &["2"]);
    find("Title,\nn,word\n1,word\n").gives("line", &["3"]);
    find("Title\nword\nword\n").gives("line", &["3"]);
    find("a,b,c\nn,word\n1,word\n").gives("line", &["3"]);
    json("find -x --column 2 a", "A title\nand more\nof it\n1,a\n2,b\n").gives("line", &["4"]);
    // The header is looked for beyond the first bytes that are read.
    let remarks = "##source=x\n".repeat(20_000);
    find(&format!("{remarks}n,word\n1,word\n")).gives("line", &["20002"]);
    let rows = "1,dog\r\n".repeat(20_000);
    find(&format!("n,word\r\n{rows}2,word\r\n")).gives("line", &["20002"]);
}

#[test]
fn a_warning_about_cells_needs_a_third_of_them() {
    let find = |options: &str, cells: &str| {
        json(&format!("find --column 1 --format tokens {options} a"), cells)
    };
    find("", "a\t1\nb>c\t2\n").warns_and_gives(&["'b>c'", "--separator"], "line", &["1"]);
    find("", "a\t1\nb>c\t2\nd\t3\n").gives("line", &["1"]);
    find("", "a\t1\nb > c\t2\n").gives("line", &["1"]);
    find("--separator '>'", "a\t1\nb>c\t2\n").gives("line", &["1"]);
    find("--separator ,", "a\t1\nb>c\t2\n").warns_and_gives(&["'b>c'"], "line", &["1"]);
}

const LOG: &str = "case,event\nb,log in\na,pay\nb,\"a, b\"\n\nb,\nc,\na,log in\nb,pay";

#[test]
fn the_rows_of_a_case_are_one_record() {
    let run = |line: &str| json(&format!("{line} --column event --group-by case"), LOG);
    let fields = "record start end line matched";
    run("find --separator , 'pay,log in'").gives(fields, &["a 0 2 3 pay,log in"]);
    run("cover -i '\"LOG IN\" pay'")
        .gives(fields, &["b 0 3 2 \"log in\" \"a, b\" pay", "a 0 2 3 pay \"log in\""]);
    run("find pay").gives("record start line", &["b 2 9", "a 0 3"]);
    run("find -v pay").gives(fields, &["c 0 0 7 "]);
    run("find 'log in'").warns_and_gives(&["'log'", "--separator"], "", &[]);
    run("find PAY").warns_and_gives(&["'PAY'", "--ignore-case"], "", &[]);
    run("find ship").gives("", &[]);
    let long = "a case with a long name,x\na case with a long game,y\na case with a long name,y\n";
    json("find --column 2 --group-by 1 'x y'", long).gives("record", &["a case with a long name"]);
    search("find --column e --group-by c x --output bed", "c,e\n\"a\tb\",x\n")
        .prints("a\\tb\t0\t1\t.\t0\t.\n");
    search("find --column 2 --group-by case pay", LOG)
        .prints("b:3-3\tpay\tline=9\na:1-1\tpay\tline=3\n");
    json("find --column 2 --group-by 1 x", "a,y\n,x\n").warns_and_gives(
        &["in:2:", "blank"],
        "record",
        &[""],
    );
}

#[test]
fn rows_are_given_back_under_their_header() {
    let table = "Title\r\nn,text\r\n1,\"a\r\nb\"\r\n\r\n2,\r\n3,ab";
    search("find --column text b --output records", table)
        .prints("n,text\r\n1,\"a\r\nb\"\r\n3,ab\n");
    search("find --column text b --output records -v", table).prints("n,text\r\n2,\r\n");
    search("find --column event --group-by case pay --output records", LOG)
        .prints("case,event\nb,log in\nb,\"a, b\"\nb,\nb,pay\na,pay\na,log in\n");
    let folder = Folder::new().with("1", "n,w\n1,a\n").with("2", "n,w\n2,a\n").with("3", "w\na\n");
    folder.run("find --column w a --output records 1 2 3").prints("n,w\n1,a\n2,a\nw\na\n");
    let long = "c,pay,a note that is longer than all else that is held\n".repeat(30_000);
    feed("find --column 2 --group-by 1 pay --output records", &long).prints(&long);
}

/// The same records, written a line each, are searched by code that knows no tables.
#[test]
fn every_query_finds_in_groups_and_cells_what_it_finds_in_lines() {
    let mut dice = fastrand::Rng::with_seed(1);
    let (mut log, mut order, mut traces) = ("case,event\n".to_owned(), Vec::new(), HashMap::new());
    for _ in 0..600 {
        let (case, event) = (dice.u32(..60), dice.char('a'..='d'));
        log += &format!("{case},{event}\n");
        order.extend((!traces.contains_key(&case)).then_some(case));
        traces.entry(case).or_insert_with(String::new).extend([event, ' ']);
    }
    let lines = String::from_iter(order.iter().map(|case| format!("{}\n", traces[case])));
    let cells = String::from_iter(lines.lines().map(|line| format!("0,{line}\n")));
    let folder = Folder::new().with("log", log).with("lines", lines).with("cells", cells);
    let folder = folder.in_blocks_of(50);
    for query in [
        "find -k 1 'a b c'",
        "find --merge 'a b'",
        "find -v 'a a b'",
        "pack -e 'a b' -e 'c d d'",
        "pack --weights a=2,b=1 -k 1 'a b'",
        "longest -x 'a a a b b b c c c d d'",
        "cover 'a b c d'",
        "windows -w 3 --step 2 --min a=2 --tally b",
    ] {
        let rows = |reading: &str, name: &dyn Fn(usize) -> String| {
            let run = folder
                .run(&format!("{query} --format tokens --verify -j 3 --output json {reading}"));
            let rest = run.rows("start end matched distance score pattern tally_b");
            let keys = run.rows(if reading.contains("group") { "record" } else { "line" });
            let named = keys.iter().zip(rest).map(|(key, rest)| (name(key.parse().unwrap()), rest));
            named.collect::<Vec<_>>()
        };
        let case_of_line = |line: usize| order[line - 1].to_string();
        let expected = rows("--lines lines", &case_of_line);
        assert!(!expected.is_empty(), "{query}");
        assert_eq!(rows("--column 2 cells", &case_of_line), expected, "{query}");
        assert_eq!(
            rows("--column event --group-by case log", &|it| it.to_string()),
            expected,
            "{query}"
        );
    }
}
