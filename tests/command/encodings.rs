//! Text as people save it, and the options that fold it.

use crate::support::{Folder, feed, on_file};

const TEXT: &str = "Über den\nnaïven Bären\n";
const FIND: &str = "find äBr --output json";
const FIELDS: &str = "start end line column matched";
const HIT: &[&str] = &["16 19 2 8 Bär"];

pub fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn utf32(text: &str, to_bytes: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(to_bytes).collect()
}

fn wide_forms(text: &str) -> [(&'static str, Vec<u8>); 4] {
    [
        ("UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("UTF-32LE", utf32(text, u32::to_le_bytes)),
        ("UTF-32BE", utf32(text, u32::to_be_bytes)),
    ]
}

#[test]
fn a_byte_order_mark_selects_the_encoding_and_is_no_symbol() {
    let marked = format!("\u{feff}{TEXT}");
    feed(FIND, &marked).gives(FIELDS, HIT);
    for (_, bytes) in wide_forms(&marked) {
        feed(FIND, &bytes).gives(FIELDS, HIT);
        feed(&format!("{FIND} --encoding koi8-r"), &bytes).gives(FIELDS, HIT);
    }
}

#[test]
fn wide_text_without_a_mark_is_named_or_guessed_aloud() {
    for (name, bytes) in wide_forms(TEXT) {
        on_file(&format!("{FIND} --encoding {name}"), "in", &bytes).gives(FIELDS, HIT);
        on_file(FIND, "in", &bytes).warns_and_gives(&[name, "--encoding"], FIELDS, HIT);
    }
}

#[test]
fn stray_bytes_are_windows_1252_with_one_warning() {
    let bytes = b"\xc3\x9cber den\nna\xefven B\xe4ren\n\x93so\x94\n";
    let folder = Folder::new().with("in", bytes).in_blocks_of(3);
    folder.run(&format!("{FIND} in")).warns_and_gives(&["in:2", "--encoding"], FIELDS, HIT);
    folder.run("find “”so --output json in").warns_and_gives(&["1252"], "line", &["3"]);
    feed("find é --output json", b"\xef\xbb\xbf\xe9").warns_and_gives(&["1252"], "start", &["0"]);
    let late = [b"a\n".repeat(999), b"\xe9".to_vec()].concat();
    let run = Folder::new().with("in", late).in_blocks_of(200).run("find é --output json in");
    run.warns_and_gives(&["in:1000:"], "line", &["1000"]);
}

#[test]
fn a_named_encoding_is_read_strictly() {
    feed("find тко --encoding cp1251 --output json", b"\xea\xee\xf2").gives("matched", &["кот"]);
    let japanese = b"ok\n\x93\xfa\x96\x7b\n\x93";
    let run = feed("find 本日 --encoding shift_jis --output json", japanese);
    assert_eq!(run.fails(&[":3:", "Shift_JIS"]).rows("matched"), ["日本"]);
    feed("find a --encoding klingon", "").fails(&["no such encoding"]);
    feed("find a", b"\xff\xfeb\0\x00\xd8b\0").fails(&["UTF-16LE"]);
    feed("find a", b"\xff\xfe\0\0b\0\0\0b\0").fails(&["UTF-32LE"]);
}

#[test]
fn an_encoding_may_have_the_name_that_python_or_windows_gives_it() {
    for (name, bytes, character) in [
        ("utf16", &b"\xe5\x65"[..], "日"),
        ("utf_16_be", b"\x65\xe5", "日"),
        ("utf-8-sig", "日".as_bytes(), "日"),
        ("mac_roman", b"\x8e", "é"),
        ("cp932", b"\x93\xfa", "日"),
        ("cp936", b"\xc8\xd5", "日"),
        ("cp949", b"\xc7\xd1", "한"),
        ("cp950", b"\xa4\xe9", "日"),
    ] {
        feed(&format!("find {character} --encoding {name} -c"), bytes).prints("1\n");
    }
}

#[test]
fn every_line_end_is_one_line_feed() {
    let run = feed("find 'b\r\nc' --output json", "ab\r\ncb\rcb\nc");
    assert_eq!(run.rows("start line").len(), 7);
    feed("find d --output json", "a\r\n\r\rb\n\rd").gives("start line column", &["7 6 1"]);
}

#[test]
fn text_and_pattern_are_brought_to_nfc() {
    let decomposed = "q\u{1112}\u{1161}\u{11ab} a\u{302}\u{323}x";
    feed("find 한q --output json", decomposed).gives("start end matched", &["0 2 q한"]);
    feed("find xa\u{323}\u{302} --output json", decomposed).gives("start matched", &["3 ậx"]);
}

#[test]
fn case_and_accents_fold_only_on_request() {
    let text = "ΟΔΟΣ Łódź CAFÉ x\u{301}y がか";
    let matched = |options: &str, rows: &[&str]| {
        feed(&format!("find --output json {options}"), text).gives("start matched", rows);
    };
    matched("ςοδο", &[]);
    matched("-i ςοδο", &["0 ΟΔΟΣ"]);
    matched("-i face", &[]);
    matched("-i --ignore-accents face", &["10 CAFÉ"]);
    matched("--ignore-accents zdoL", &["5 Łódź"]);
    matched("--ignore-accents yx", &["15 x\u{301}y"]);
    matched("--ignore-accents かか", &[]);
    feed("find -i izmir -c", "İZMİR").prints("1\n");
    matched("--equate éÉe FACe", &["10 CAFÉ"]);
}

#[test]
fn letters_skips_all_else_but_positions_count_it() {
    let run = feed("find --letters 'Été, 1!' --output json", "«2 É.\n\nT-é»");
    run.gives("start end line column matched", &["3 10 1 4 É.\n\nT-é"]);
    feed("find --letters 1+1", "a").fails(&["empty"]);
    feed("find --letters --counts a=1,1=1", "a").fails(&["'1' is skipped"]);
}

#[test]
fn letters_keeps_the_marks_that_spell_a_word() {
    let matched = |line: &str, text: &str, rows: &[&str]| {
        feed(&format!("find --letters {line} --output json"), text).gives("matched", rows);
    };
    matched("-x ขาว", "ข้าว\nข่าว\nขาว\n", &["ขาว"]);
    matched("ไม่", "ไม้ ไม่!", &["ไม่"]);
    matched("-x करम", "कर्म\nमकर\n", &["मकर"]);
    matched("ab", "a\u{fe0f}b\u{fe0f}!", &["a\u{fe0f}b\u{fe0f}"]);
    matched("--ignore-accents ax", "ax\u{301}!", &["ax\u{301}"]);
}

#[test]
fn blanks_at_its_ends_are_no_part_of_a_whole_line() {
    let words = "stop \n\tpots\u{a0}\r\nto ps\n  \n\u{feff}spot";
    let rows = ["1 0 stop", "2 1 pots", "5 1 spot"];
    for job in ["find", "pack", "longest"] {
        feed(&format!("{job} -x opst --output json"), words).gives("line start matched", &rows);
    }
    feed("cover -x 'o ' --output json", words).gives("matched", &["to ps"]);
}

#[test]
fn lines_are_records() {
    let words = "stop\nto\nps\n pots!\nTops\nspot";
    feed("find --lines opst --output json", words).gives("line start", &["1 0", "4 1", "6 0"]);
    feed("find -x opst --output json", words).gives("line", &["1", "6"]);
    feed("find -x --letters opst --output json", words).gives("line", &["1", "4", "5", "6"]);
    feed("find --lines 'a\nb'", words).fails(&["line end"]);
}

#[test]
fn tokens_are_split_at_any_white_space() {
    let log = "Öffnen\u{a0}lesen\r\n\tschließen  ÖFFNEN lesend";
    let run = feed("find --format tokens -i 'schließen lesen öffnen' --output json", log);
    let rows = ["0 3 1 1 Öffnen lesen schließen", "1 4 1 8 lesen schließen ÖFFNEN"];
    run.gives("start end line column matched", &rows);
    let equated = "find --format tokens --equate 'lesen lesend' --counts lesen=1 --output json";
    feed(equated, log).gives("start", &["1", "4"]);
    feed("find --format tokens --ignore-accents Offnen --output json", log).gives("start", &["0"]);
    feed("find --format tokens a --output json", "\"a\" a").gives("start", &["1"]);
    feed("find --format tokens --lines 'a\nb' --output json", "b a\n").gives("end", &["2"]);
}

#[test]
fn a_pattern_may_have_more_symbols_than_a_byte_tells_apart() {
    let pattern: String = ('\u{4e00}'..).take(300).collect();
    let text: String = "a丁".chars().chain(pattern.chars().rev()).chain("b".chars()).collect();
    feed(&format!("find {pattern} --verify --output json"), text).gives("start end", &["2 302"]);
}

/// Few named characters are compared by their bytes, and many are looked up.
#[test]
fn characters_that_differ_in_one_byte_are_told_apart_at_every_offset() {
    let alike = Vec::from_iter("aéèɩ我戒愑猑😀😁🙀🗀".chars());
    let mut rng = fastrand::Rng::with_seed(1);
    let text = Vec::from_iter((0..4000).map(|_| alike[rng.usize(..alike.len())]));
    for others in [0, 20] {
        let named = "aé我😀";
        let class = String::from_iter(named.chars().chain(('а'..).take(others)));
        let starts = (0..text.len()).filter(|&at| named.contains(text[at]));
        let starts = Vec::from_iter(starts.map(|start| start.to_string()));
        let run =
            feed(&format!("windows -w 1 --min {class}=1 --output json"), String::from_iter(&text));
        assert_eq!(run.rows("start"), starts);
    }
}

#[test]
fn zero_bytes_tell_an_encoding_only_if_they_are_many_and_regular() {
    let find = "find ток --output json";
    // Only the blanks have a zero byte, and they are all at even places, or all at odd ones.
    for text in ["дом кот дом", " дом кот дом"] {
        for (name, bytes) in wide_forms(&format!("{text} дом дом\n")) {
            on_file(find, "in", bytes).warns_and_gives(&[name], "matched", &["кот"]);
        }
    }
    let sparse = ["a\0b\0c\0d\0", &"x".repeat(100)].concat();
    for binary in [
        &*sparse,
        "a\0b\0c\0d\0\0e",
        "\0a\0b\0c\0de\0",
        "a\0\0\0\0\0\0\0",
        "\0\0\0a\0\0\0\0",
        "a\0\0\0\0\0\0\0b\0\0\0\0\0\0\0c\0\0\0\0\0\0\0",
        "\0\0\0a\0\0\0\0\0\0\0b\0\0\0\0\0\0\0c\0\0\0\0",
    ] {
        on_file(find, "in", binary).warns_and_gives(&["NUL"], "", &[]);
    }
}
