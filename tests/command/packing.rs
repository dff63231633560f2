//! Compressed files, made as their usual tools make them.

use std::io::Write;

use crate::support::{Folder, feed, on_file};

pub type Packer = fn(&[u8]) -> Vec<u8>;

pub const PACKERS: [(&str, Packer); 7] = [
    ("gzip", gzip),
    ("bgzip", bgzip),
    ("bzip2", bzip2),
    ("xz", xz),
    ("zstd", zstd),
    ("lzma", lzma),
    ("zlib", zlib),
];

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn bgzip_member(bytes: &[u8]) -> Vec<u8> {
    let builder = flate2::GzBuilder::new().extra(*b"BC\x02\0\0\0");
    let mut encoder = builder.write(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    let mut member = encoder.finish().unwrap();
    let size = (member.len() - 1) as u16;
    member[16..18].copy_from_slice(&size.to_le_bytes());
    member
}

pub fn bgzip(bytes: &[u8]) -> Vec<u8> {
    let size = (bytes.len() / 12).clamp(5, 60_000);
    bytes.chunks(size).chain([&[][..]]).flat_map(bgzip_member).collect()
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn xz(bytes: &[u8]) -> Vec<u8> {
    liblzma::encode_all(bytes, 0).unwrap()
}

fn lzma(bytes: &[u8]) -> Vec<u8> {
    lzma_with(&liblzma::stream::LzmaOptions::new_preset(0).unwrap(), bytes)
}

fn lzma_with(options: &liblzma::stream::LzmaOptions, bytes: &[u8]) -> Vec<u8> {
    let stream = liblzma::stream::Stream::new_lzma_encoder(options).unwrap();
    let mut encoder = liblzma::write::XzEncoder::new_stream(Vec::new(), stream);
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zlib(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    zstd::encode_all(bytes, 1).unwrap()
}

const FASTA: &[u8] = b">left\nGGATC\nAGG\n>right\nCATT\n";
const FIND: &str = "find ACT --output json";
const HITS: &[&str] = &["left 2 5", "left 3 6", "right 0 3"];

#[test]
fn any_number_of_members_is_read_whatever_the_name() {
    for (_, pack) in PACKERS {
        let members = [pack(&FASTA[..9]), pack(b""), pack(&FASTA[9..])].concat();
        on_file(FIND, "data", &members).gives("record start end", HITS);
        feed(FIND, &members).gives("record start end", HITS);
    }
}

#[test]
fn layers_and_mixed_members_are_read() {
    feed(FIND, gzip(&zstd(FASTA))).gives("record start end", HITS);
    feed(FIND, [bgzip(&FASTA[..9]), gzip(&FASTA[9..])].concat()).gives("record start end", HITS);
    let five_deep = (0..5).fold(FASTA.to_vec(), |bytes, _| gzip(&bytes));
    feed(FIND, five_deep).fails(&["more than 4 times"]);
}

#[test]
fn zeros_may_follow_a_member_but_nothing_else() {
    for (_, pack) in PACKERS {
        let padded = [pack(&FASTA[..9]), vec![0; 3], pack(&FASTA[9..]), vec![0; 70_001]].concat();
        feed(FIND, padded).gives("record start end", HITS);
        feed(FIND, [&pack(FASTA), FASTA].concat()).fails(&["other data follows"]);
    }
}

#[test]
fn bgzip_needs_its_end_marker_wherever_it_stands() {
    let cut = bgzip_member(FASTA);
    for (before, after) in
        [(vec![], vec![0; 5000]), (gzip(b">a\n"), vec![]), (vec![], gzip(b">z\n"))]
    {
        feed(FIND, [before, cut.clone(), after].concat()).fails(&["bgzip", "truncated"]);
    }
}

#[test]
fn any_skippable_frame_may_come_first() {
    for first in 0x50..=0x5f {
        let frame = [&[first], &b"\x2a\x4d\x18\x03\0\0\0ACT"[..]].concat();
        feed(FIND, [frame, zstd(FASTA)].concat()).gives("record start end", HITS);
    }
}

#[test]
fn no_truncation_passes_for_a_whole_file() {
    for (name, pack) in PACKERS {
        let packed = pack(FASTA);
        let names: Vec<String> = (6..packed.len()).map(|len| format!("{name}-{len}.fa")).collect();
        let mut folder = Folder::new();
        for (len, name) in (6..).zip(&names) {
            folder = folder.with(name, &packed[..len]);
        }
        let run = folder.run(&format!("find -c ACT {}", names.join(" ")));
        assert_eq!(run.fails(&[]).stdout, "");
        for (line, name) in run.stderr.lines().zip(&names) {
            assert!(line.contains(name) && line.contains("truncated"), "{line}");
        }
        assert_eq!(run.stderr.lines().count(), names.len());
    }
}

#[test]
fn hits_before_the_damage_are_printed() {
    for (name, pack) in PACKERS {
        let second = pack(b">next\nTTTTTTTTTTTT\n");
        let packed = [pack(FASTA), second[..if name == "zlib" { 3 } else { 14 }].to_vec()].concat();
        let run = on_file(FIND, "cut.fa", packed);
        assert_eq!(run.fails(&["cut.fa:6", name, "truncated"]).rows("record start end"), HITS);
    }
}

#[test]
fn a_wrong_checksum_is_an_error() {
    for pack in [gzip, bgzip_member] {
        let mut packed = pack(FASTA);
        let checksum = packed.len() - 8;
        packed[checksum] ^= 1;
        on_file(FIND, "in.gz", packed).fails(&["in.gz", "damaged"]);
    }
}

#[test]
fn a_bgzip_member_has_the_size_that_it_states_and_at_most_64_kib() {
    let of_len = |len| [bgzip_member(&vec![b'a'; len]), bgzip_member(b"")].concat();
    feed("find a -c", of_len(1 << 16)).prints("65536\n");
    feed("find a -c", of_len((1 << 16) + 1)).fails(&["bgzip", "size"]);
    let mut overstated = [bgzip_member(b"a"), vec![0], bgzip_member(b"")].concat();
    overstated[16] += 1;
    feed("find a -c", overstated).fails(&["bgzip", "size"]);
}

#[test]
fn lzma_may_state_its_length_or_have_other_settings() {
    let mut sized = lzma(FASTA);
    sized[5..13].copy_from_slice(&(FASTA.len() as u64).to_le_bytes());
    feed(FIND, sized).gives("record start end", HITS);
    let mut options = liblzma::stream::LzmaOptions::new_preset(0).unwrap();
    feed(FIND, lzma_with(options.position_bits(0), FASTA)).gives("record start end", HITS);
    // These have a header's first fields, but not the rest.
    for binary in [
        &b"]\0\0\x01\0abcdefgh"[..],
        b"]\0\0\x05\0\0\0\0\0\0\0\0\0",
        b"a\0\0\x01\0\x01\0\0\0\0\0\0\0\0",
    ] {
        feed("find z --output json", binary).warns_and_gives(&["NUL"], "", &[]);
    }
}

#[test]
fn a_huge_window_is_refused() {
    // A frame header that asks for 2 GiB, and one raw block.
    feed(FIND, b"\x28\xb5\x2f\xfd\x00\xa8\x19\0\0ACT").fails(&["256 MiB", "zstd -dc --long=31"]);
}

#[test]
fn text_may_start_like_compressed_data() {
    for text in ["x^2", "x^2 + y^2 = 1\n", "HK is a port\n", "80 days\n", "P*\n"] {
        let run = feed("windows -w 1 --min a=0 --merge --output json", text);
        run.gives("matched", &[text]);
    }
    feed("find hZ --output json", "BZh9 is how it starts\n").gives("start", &["1"]);
    // A header of zlib, and then no valid block.
    feed("find é -c --encoding latin1", b"x\x9c\xff\xe9").prints("1\n");
}

#[test]
fn raw_bytes_are_not_unpacked() {
    let line = r"find --format bytes --counts \x1f=1,\x8b=1 --output json";
    feed(line, gzip(b"")).gives("start matched", &["0 \u{1f}\u{8b}"]);
}

#[test]
fn containers_are_named_not_misread() {
    feed(FIND, b"PK\x03\x04ACT").fails(&["zip", "--format bytes"]);
    feed(FIND, bgzip(b"BAM\x01ACT")).fails(&["samtools"]);
    let mut tar = vec![0; 512];
    tar[257..262].copy_from_slice(b"ustar");
    feed(FIND, gzip(&[&tar, FASTA].concat())).fails(&["tar -xO"]);
    feed("find tsu -c", " ".repeat(257) + "ustar is a format").prints("1\n");
}

#[test]
fn zlib_may_have_a_small_window() {
    let mut rng = fastrand::Rng::with_seed(1);
    let text = Vec::from_iter((0..3000).map(|_| rng.alphanumeric() as u8));
    let mut packed = zlib(&[&text[..], b"!"].concat());
    packed[..2].copy_from_slice(b"\x58\x85");
    feed("find ! --output json", packed).gives("start", &["3000"]);
}
