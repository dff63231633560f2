//! Lists of patterns as spreadsheets and search engines save them.

use crate::encodings::utf16;
use crate::support::{Folder, Run};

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
