//! Lists of patterns as spreadsheets and search engines save them.

use crate::encodings::utf16;
use crate::support::{Folder, Run, feed};

const PROTEIN: &str = ">p\nMKVLEFW\n";
const HITS: &[&str] = &["1 LVK", "4 FE"];

fn search(options: &str, list: impl AsRef<[u8]>) -> Run {
    Folder::new().with("list", list).feed(&format!("find -f list {options} --output json"), PROTEIN)
}

#[test]
fn a_column_is_found_by_its_header() {
    for table in [
        "id,Peptide\n1,LVK\n2,FE\n",
        "\u{feff}Score;PEPTIDE;Note\r\n1,5;\"LVK\";\"a; b\"\r\n;;\r\n2;FE;\r\n",
        "Run 4, all peptides\n\nid\t peptide \tnote\n1\tLVK\tx,y;z\n3\t\tnone\n2\tFE\n",
        "sep=|\nid|peptide\n1|LVK\nid|peptide\n2|FE",
        "note, \"peptide\"\r\"two\rlines\", \"LVK\"\r\"say \"\"hi\"\"\",FE\u{a0}\r",
        "peptide\nLVK\nFE\n",
        "peptide\nLVK\npeptide\n# a remark\nFE\n",
        "\"sep=:\"\nid:peptide\n1:LVK\n2:FE\n",
        "id,peptide\n-----\n1,LVK\n2,FE\n",
    ] {
        search("--pattern-column peptide", table).gives("start pattern", HITS);
        let wide = utf16(&format!("\u{feff}{table}"), u16::to_le_bytes);
        search("--pattern-column peptide", wide).gives("start pattern", HITS);
    }
}

#[test]
fn a_column_is_found_by_its_number() {
    for table in ["a,LVK\nb,FE\n", "1,5;LVK\n2,5;FE\n", "a, b\tLVK\t1\n\nc, d\tFE\t2\n"] {
        search("--pattern-column 2", table).gives("start pattern", HITS);
    }
}

#[test]
fn a_bad_table_names_its_fault() {
    for (column, table, phrases) in [
        ("Sequence", "Name;Peptide\nx;LVK\n", ["'Sequence'", "'Name', 'Peptide'"]),
        ("a", "a,A\nLVK,FE\n", ["list:1:", "2 columns"]),
        ("b", "a,b\n\n\n1,5,LVK\n", ["list:4:", "3 cells"]),
        ("2", "a,LVK\nFE\n", ["list:2:", "no column 2"]),
        ("1", "LVK,\"open\nFE,x\n", ["list:1:", "never closed"]),
        ("b", "a,b\n1,LVK\n2,F%E\n", ["list:3:", "'%'"]),
        ("0", "LVK\n", ["list", "from 1"]),
        ("a", "", ["'a'", "is empty"]),
        ("b", "a,b\n1,\"LV\nK\"\n", ["list:2:", "several lines"]),
    ] {
        search(&format!("--pattern-column {column}"), table).fails(&phrases);
    }
}

#[test]
fn a_table_is_not_taken_for_a_plain_list_in_silence() {
    for table in ["first\tLVK\n", "first,LVK\n", "\"LVK\"\n", "LVK\t12\n"] {
        search("", table).fails(&["list:1:", "--pattern-column"]);
    }
    search("", "first LVK\n").warns_and_gives(&["list:1:", "--pattern-column"], "", &[]);
    for table in ["cat\t3\ndog\t4\n", "cat,3\ndog,4\n", "\"cat\"\n\"dog\"\n"] {
        let run = Folder::new().with("list", table).feed("find -f list --output json", "act");
        run.warns_and_gives(&["list:", "table", "--pattern-column"], "", &[]);
    }
}

#[test]
fn a_peptide_is_searched_without_its_flanks() {
    search("", "M.LVK.E\n[L].FE.[W-]\n-.MK.V\n")
        .gives("start pattern", &["0 -.MK.V", "1 M.LVK.E", "4 [L].FE.[W-]"]);
    Folder::new().feed("find M.LVK.E --output json", PROTEIN).gives("matched", &["KVL"]);
}

#[test]
fn a_peptide_is_searched_without_its_modifications() {
    let peptides = [
        "KV[+15.995]LE",
        "K(Oxidation (M))VL[Label:13C(6)15N(2)]E",
        "(UniMod:1)KVLE(Glu->pyro-Glu)",
        "_KV(ox)L[a, b; c]E_",
        "_KVLE_.2",
        "n[43]KVLEc[17]",
        "[Acetyl]-KVLE-[Amidated]/2",
        "KVLE/-2[+2Na+]",
        "<13C>{Glycan:Hex}[Phospho]^2?[TMT]-KVLE",
        "K(V[+1]L)[+19.05]E",
        "(?VK)LE",
        ".(Acetyl)KVLE.(Amidated)",
        "M.K*V#L@E^.F",
        "-.n[42.0106]KV[15.9949]LE.-",
        "M.+42.011KVL-17.027E+16.F",
        "[MK].kvLE.[FW]",
        "K+114.04293VLE",
        "K(AC)VLE",
        "K+1.5VLE",
        "<[Glu->x]@E>KVLE",
    ];
    for peptide in peptides {
        let rows = [format!("1 5 {peptide}")];
        let rows = rows.each_ref().map(String::as_str);
        search("", peptide).gives("start end pattern", &rows);
        search("--pattern-column b", format!("a\tb\n1\t{peptide}\n"))
            .gives("start end pattern", &rows);
        search("", format!(">a (b)\n{peptide}\n\n>c\nWW\n")).gives("start pattern", &["1 a"]);
        for command in ["find", "find -d", "longest"] {
            feed(&format!("{command} --output json -- '{peptide}'"), PROTEIN)
                .gives("matched", &["KVLE"]);
        }
    }
}

#[test]
fn what_is_no_known_modification_is_kept_or_refused() {
    let find = |pattern: &str| feed(&format!("find '{pattern}' --output json"), ">p\nMNLE*CK\n");
    for (pattern, matched) in
        [("LE*", "LE*"), ("nLE", "NLE"), ("*c[57]E", "E*C"), ("*c(ox)", "*C"), ("N.LE.*", "LE")]
    {
        find(pattern).gives("matched", &[matched]);
    }
    for pattern in ["A.K-C.A", "A.K~C.A", "C.K", "A.K.C.A", ".CK.", "A.CK.CC", "A.K.C"] {
        find(pattern).warns_and_gives(&["the gap"], "", &[]);
    }
    for (pattern, cause) in [
        ("NL[+1E", "never closed"),
        ("NL]E", "']'"),
        ("NL#E", "'#'"),
        ("NLE2", "'2'"),
        ("NL-2", "'2'"),
        ("NL[+1]+EK", "'+'"),
        ("NL//EK", "'/'"),
        ("NLE/", "'/'"),
        ("[Acetyl]-", "empty"),
    ] {
        find(pattern).fails(&[cause]);
    }
    find("N[IL]LE").warns_and_gives(&["'[IL]'", "dropped"], "matched", &["NLE"]);
    feed("find AC[+1]GT", ">s\nACGTACGT\n").fails(&["'['"]);
}

#[test]
fn a_row_may_go_on_with_further_proteins() {
    for table in [
        "Id\tPeptide\tproteinIds\nDefaultDirection\n1\tLVK\ta\tb\tc\n2\tFE\ta\n",
        "Id,Peptide,Proteins\n1,LVK,a,b\n2,FE,a,b\n",
        "Id\tPeptide\tGenes\n1\tLVK\ta\tb\n2\tFE\ta\n",
        "Id\tPeptide\tGenes\n1\tLVK\ta\n2\tFE\ta\tb\n",
    ] {
        search("--pattern-column peptide", table).gives("start pattern", HITS);
    }
    // R leaves out the header of its row names, and a decimal comma moves the cells after it.
    for table in [
        "Peptide\tScore\nr1\tLVK\t1\nr2\tFE\t2\n",
        "Peptide\tScore\nfirst\tLVK\t1\nlast\tFE\t2\n",
        "Score,Peptide,Note\n1,FE,a\n1,5,LVK,a\n",
        "Score,Peptide,Proteins\n1,5,LVK,a\n",
        "Id\tPeptide\n1\tFE\n2\tLVK\tFE\n",
        "Id,Peptide,Note\n1,FE,a\n2,LVK,a,b\n",
        "Id\tPeptide\tNote\nr1\t1\tFE\ta\nr2\t2\tLVK\ta\n",
    ] {
        search("--pattern-column peptide", table).fails(&["list:"]);
    }
}

#[test]
fn lines_that_are_not_each_one_pattern_are_named() {
    for (list, phrases) in [
        (">>first\nWWA\nCCA\n", ["'>>first'", "joined"]),
        (">first\nWWA\nCCAAA\n", ["'>first'", "joined"]),
        ("Peptide\nWWA\n", ["'Peptide'", "--pattern-column"]),
        (">first\nWWA\nCC\nWWA\n", ["'>first'", "joined"]),
        ("WW*A\n", ["list:1:", "stop"]),
        ("WWA\nLys-Val-Leu\n", ["list:2:", "three-letter"]),
    ] {
        search("", list).warns_and_gives(&phrases, "", &[]);
    }
    search("", "Ac-WWA\nLVK\n").warns_and_gives(&["list:1:", "terminus"], "start", &["1"]);
    search("", ">a\nLVK\n>b\nEL\nF\n").gives("start", &["1", "3"]);
    search("", ">a\nLV[+1]K\n").gives("start", &["1"]);
    search("", "WWA CCA\n").gives("", &[]);
    search("", "WWA CC CCA\n").gives("", &[]);
    let wrapped = format!(">a\n{}\n{}\n", "W".repeat(50), "W".repeat(51));
    for list in [">a\nWWA\nCCA\nWWA\n", &wrapped, "PEPTIDE\nWWA\n", "peptide\nwwa\n", "WWA CC\n"] {
        search("", list).gives("", &[]);
    }
    search("", "WWA CCAA\n").warns_and_gives(&["one pattern"], "", &[]);
}

#[test]
fn what_splits_a_pattern_is_no_sign_of_a_table() {
    for (options, name, list, is_table) in [
        ("--format tokens", "l", "a\tb\nc\td\n", false),
        ("--format tokens --separator ,", "l", "a,b\nc,d\n", false),
        ("--format tokens --separator ,", "l", "a;b\nc;d\n", true),
        ("--format tokens --separator ,", "l", "\"a b\"\n\"c d\"\n", false),
        ("", "l", "cat, dog\nhen, pig\n", false),
        ("", "l.csv", "cat, dog\nhen, pig\n", true),
        ("", "l", "cat 3\ndog 4\n", false),
        ("-x", "l", "cat 3\ndog 4\n", true),
    ] {
        let run = Folder::new()
            .with(name, list)
            .feed(&format!("find -f {name} {options} --output json"), "x");
        run.warns_and_gives(if is_table { &["--pattern-column"] } else { &[] }, "", &[]);
    }
}

#[test]
fn a_list_is_read_as_the_texts_are() {
    let find = |options: &str, list: &[u8], text: &[u8]| {
        Folder::new()
            .with("list", list)
            .feed(&format!("find -f list {options} --output json"), text)
    };
    find("--format bytes", b"\xc2\xa0a\n", b"a\xa0\xc2").gives("end", &["3"]);
    find("--format text", b">a\n", b"a>").gives("end", &["2"]);
    find("--format fasta", b">a\nAC\n", b">s\nCA\n").gives("pattern", &["a"]);
    find("--pattern-column 1", b">a\n", b"a>").gives("end", &["2"]);
    find("--format genes", b">g\na\n", b">s\na\n").gives("end", &["1"]);
    find("", b"x\n\xe9\n", "é".as_bytes()).warns_and_gives(&["list:2:", "1252"], "end", &["1"]);
    find("-d", b"RC\n", b">s\nGCTT\n").gives("start", &["0"]);
    find("-d -k 1", b"RR\nRY\n", b">s\nAC\n").gives("pattern distance", &["RR 1", "RY 0"]);
    find("", b"RC\n", b">s\nGCTT\n").warns_and_gives(&["--degenerate"], "", &[]);
    find("", b">a\nAC\nA%\n", b"").fails(&["list:3:", "'%'"]);
    find("--encoding shift_jis", b"a\n\x93\n", b"").fails(&["list:2:", "Shift_JIS"]);
    let run = find("", b"AC%\n", b">s\nAC\n");
    assert!(!run.fails(&["'%'"]).stderr.contains("--pattern-column"), "{run:?}");
}

#[test]
fn a_list_that_is_also_valid_utf_8_is_read_in_the_named_encoding() {
    for (encoding, text, list) in [
        ("utf-16le", utf16("кот", u16::to_le_bytes), utf16("кто\n", u16::to_le_bytes)),
        ("utf-16be", utf16("cat", u16::to_be_bytes), utf16("act", u16::to_be_bytes)),
        ("utf-16be", utf16("cat", u16::to_be_bytes), b"act\n".to_vec()),
        ("iso-2022-jp", b"\x1b$BF|K\\\x1b(Ba".to_vec(), b"a\x1b$BK\\F|\x1b(B\n".to_vec()),
        ("cp1251", b"\xb3\xc2a".to_vec(), b"a\xc2\xb3\n".to_vec()),
    ] {
        let run = Folder::new()
            .with("list", list)
            .feed(&format!("find -f list --encoding {encoding} --output json"), text);
        run.gives("start end", &["0 3"]);
    }
}

#[test]
fn equal_patterns_are_each_counted_and_listed() {
    let folder = Folder::new().with("list", "AC\nCA\n".repeat(10_000));
    folder
        .feed("find -c -f list", format!(">s\n{}\n", "AC".repeat(200_000)))
        .prints("7999980000\n");
    let run = folder.feed("find -f list --output json", ">s\nACA\n");
    assert_eq!(
        run.rows("start pattern"),
        [["0 AC", "0 CA"].repeat(10_000), ["1 AC", "1 CA"].repeat(10_000)].concat()
    );
}

#[test]
fn too_many_patterns_are_refused() {
    search("", "A\n".repeat(10_000_001)).fails(&["list", "10,000,000"]);
    search("", vec![b'A'; (64 << 20) + 1]).fails(&["list", "64 MiB"]);
}

#[test]
fn a_cell_of_two_words_is_not_joined_in_silence() {
    for table in ["a,b\n1,LVKE weak\n", "a,b\n1,LVKE\tweak\n"] {
        search("--pattern-column b", table).warns_and_gives(&["list:2:", "one pattern"], "", &[]);
    }
}

#[test]
fn a_row_of_totals_is_no_peak() {
    let folder = Folder::new().with("list", "id,mz\na,500\nb,600\nTotal:,1100\n");
    folder.feed("mass -f list --pattern-column mz", PROTEIN).fails(&["list:4:", "sums up"]);
}

#[test]
fn a_near_match_of_a_listed_pattern_stays_within_its_line() {
    let folder = Folder::new().with("list", "abc\nxyz\n").with("in", "ab\nc\nxy-\n");
    folder.run("find -f list -k 1 --lines in -c").prints("1\n");
    folder.run("find -f list -k 1 --lines in --output json").gives("matched", &["xy-"]);
}
