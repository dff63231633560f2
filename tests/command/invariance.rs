//! How a file is saved, cut into blocks or shared among threads never changes the output.

use fastrand::Rng;
use parikh::Backend;

use crate::encodings::utf16;
use crate::packing::PACKERS;
use crate::support::Folder;

const ROUNDS: u64 = 5;

fn draw(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| *rng.choice(pieces).unwrap()).collect()
}

/// `text` with other line ends, perhaps in UTF-16, perhaps compressed.
fn saved(rng: &mut Rng, text: &str) -> Vec<u8> {
    let mut text = text.replace('\n', rng.choice(["\n", "\r\n", "\r"]).unwrap());
    if rng.bool() {
        text.insert(0, '\u{feff}');
    }
    let bytes = match text.starts_with('\u{feff}') && rng.bool() {
        true => utf16(&text, u16::to_be_bytes),
        false => text.into_bytes(),
    };
    match PACKERS.get(rng.usize(..2 * PACKERS.len())) {
        Some((_, pack)) => pack(&bytes),
        None => bytes,
    }
}

/// Runs each of `lines` on `plain` in one block, and on `write`'s forms of it in many.
fn assert_invariant(
    rng: &mut Rng,
    lines: &[&str],
    plain: &str,
    write: impl Fn(&mut Rng) -> String,
) {
    let reference = Folder::new().with("in", plain);
    for line in lines {
        let expected = reference.run(&format!("{line} -j 1 --backend scalar --verify in"));
        assert_eq!((expected.status, expected.stderr.as_str()), (0, ""), "{line}");
        let block = rng.choice([1, 2, 3, 7, 33, 100, 1000]).unwrap();
        let backend = rng.choice(Backend::available().collect::<Vec<_>>()).unwrap();
        let varied = format!("{line} -j {} --backend {backend} in", rng.usize(1..=4));
        let text = write(rng);
        let actual = Folder::new().with("in", saved(rng, &text)).in_blocks_of(block).run(&varied);
        assert_eq!(actual.stderr, "", "{varied}, in blocks of {block}");
        assert!(actual.stdout == expected.stdout, "{varied}, in blocks of {block}, on {text:?}");
    }
}

#[test]
fn of_sequences() {
    let lines = [
        "find AACG --output json",
        "find -c AC",
        "find -k 1 --both-strands --circular AACGG --output tsv",
        "pack ACT --output bed",
        "pack -k 1 --weights A=2,C=-1,T=1 AACT",
        "longest AAAACCCGT --both-strands",
        "longest --weights A=3,C=-1 AAAACCCGT --output json",
        "cover AACCGGTN --circular --output json",
        "windows -w 9 --min AC=30% --merge",
        "windows -w 5 --max A=1 --merge --circular --output json",
        "windows -w 9 --min A=4 --merge --trim --circular --output json",
        "pack ACT --circular --output json",
    ];
    for seed in 0..ROUNDS {
        let rng = &mut Rng::with_seed(seed);
        let bases = ["A", "A", "C", "C", "G", "T", "T", "a", "u", "N"];
        let records: Vec<String> = [0, 3, 1500, 40, 600].map(|most| draw(rng, &bases, most)).into();
        let write = |width: usize, as_fastq: bool| -> String {
            let wrap = |line: &[u8]| -> String {
                line.chunks(width)
                    .map(|part| format!("{}\n", str::from_utf8(part).unwrap()))
                    .collect()
            };
            let record = |(number, bases): (usize, &String)| {
                let (body, scores) = (wrap(bases.as_bytes()), wrap(&vec![b'@'; bases.len()]));
                match as_fastq {
                    true => format!("@r{number} of five\n{body}+\n{scores}"),
                    false => format!(">r{number} of five\n{body}"),
                }
            };
            records.iter().enumerate().map(record).collect()
        };
        assert_invariant(rng, &lines, &write(60, false), |rng| {
            write(rng.choice([1, 31, 32, 33, 300, 2000]).unwrap(), rng.bool())
        });
    }
}

#[test]
fn of_text() {
    let lines = [
        "find éa",
        "find -c ab",
        "find -i 'a b' --output json",
        "find --letters éab",
        "find --ignore-accents --merge ea --output tsv",
        "find --lines -k 1 ab한 --output json",
        "find -x a",
        "longest --lines aabbé",
        "longest --letters aaabbbééé",
        "cover --letters aab한é",
        "windows -w 30 --max b=29 --merge",
        "find --format tokens -k 1 'a b' --output json",
        "cover --format tokens 'a b'",
    ];
    for seed in 0..ROUNDS {
        let rng = &mut Rng::with_seed(seed);
        let pieces = ["a", "a", "b", "B", " ", " ", "é", "한", "😀", "x\u{301}", "ba ab, Abba a b"];
        let line = |most| draw(rng, &pieces, most) + "\n";
        let plain = [8, 700, 1, 0, 30, 200].map(line).concat() + "a\nb";
        assert_invariant(rng, &lines, &plain, |rng| match rng.bool() {
            true => plain.replace('é', "e\u{301}").replace('한', "\u{1112}\u{1161}\u{11ab}"),
            false => plain.clone(),
        });
    }
}

/// A batch with very many hits lists them in several turns, which one in a small block never needs.
#[test]
fn of_crowded_batches() {
    let rng = &mut Rng::with_seed(1);
    let short_lines: String = (0..30_000).map(|_| draw(rng, &["a", "b"], 2) + "a\n").collect();
    let sequence: String = (0..60_000).map(|_| rng.choice(['A', 'G']).unwrap()).collect();
    let folder = || {
        let folder = Folder::new().with("list", "A\nAG\nGA\nG\n").with("lines", &short_lines);
        folder.with("codes", "R\nRA\nRG\nGRR\n").with("in.fa", format!(">s\n{sequence}\n"))
    };
    let (whole, cut) = (folder(), folder().in_blocks_of(1000));
    for line in [
        "longest --lines ab lines",
        "longest -x aab lines",
        "cover --lines a lines",
        "find --lines a lines",
        "find -f list in.fa",
        "find -f list --both-strands --verify in.fa",
        "find -f codes -d in.fa",
        "windows -x --min a=2 lines",
        "find --both-strands AG in.fa",
        "find --merge AAG in.fa",
        "pack AG in.fa",
        "windows -w 2 --min A=2 --merge --trim in.fa",
        "mass 128.0586 --ends 0 --alphabet protein in.fa",
    ] {
        let line = format!("{line} --output bed");
        let (actual, expected) = (whole.run(&line), cut.run(&line));
        assert!(expected.stdout.lines().count() > 5000, "{line}: {}", expected.stderr);
        assert!(actual.stdout == expected.stdout, "{line}");
    }
}
