//! Slow pipes, closed pipes and full disks.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

use crate::packing::{PACKERS, bgzip, gzip};
use crate::support::{Folder, Run};

/// Only so that a fault fails the test rather than hanging it.
const DEADLINE: Duration = Duration::from_secs(120);
/// After 0.2 s, what a silent pipe has sent is searched as it stands.
const LONGER_THAN_PATIENCE: Duration = Duration::from_millis(500);

fn within_deadline<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(work()));
    receiver.recv_timeout(DEADLINE).expect("the command waits for input that it does not need")
}

/// Sends each piece, and expects its line of output while the pipe is still open.
fn converse(line: &str, exchanges: Vec<(Vec<u8>, &'static str)>) {
    let folder = Folder::new().with("list", "ab\nabcdef\n");
    let mut child = folder.command(line).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    within_deadline(move || {
        for (sent, expected) in exchanges {
            stdin.write_all(&sent).unwrap();
            assert_eq!(lines.next().unwrap().unwrap(), expected);
        }
    });
    assert!(child.wait().unwrap().success());
}

#[test]
fn hits_in_text_appear_as_they_come() {
    let lines = || vec![(b"ba\n".into(), "-:1:1:ba"), (b"x\rab\r".into(), "-:3:1:ab")];
    for line in ["find ab", "find -x ab", "find --merge ab", "pack ab", "longest --lines ab"] {
        converse(line, lines());
    }
    converse("find -f list", vec![(b"ba\n".into(), "-:1:1:ba\tpattern=ab")]);
    converse("find ab --output bed", vec![(b"x\nba, and".into(), "-\t2\t4\t.\t0\t.")]);
    converse("find ab", vec![(gzip(b"ba\n"), "-:1:1:ba"), (gzip(b"ab\n"), "-:2:1:ab")]);
    converse("find ab", vec![(bgzip(b"x\nx\nba\n"), "-:3:1:ba"), (bgzip(b"ab\n"), "-:4:1:ab")]);
    converse("find ab --format text", vec![(b">ba\n".into(), "-:1:2:>ba")]);
    converse("find ab --column w", vec![(b"n,w\n1,ba\n".into(), "-:2:1-2\tba")]);
}

#[test]
fn hits_in_sequences_appear_as_they_come() {
    converse("find AC", vec![(b">s\nTCAT\n".into(), "s:2-3\tCA"), (b"AC\n".into(), "s:5-6\tAC")]);
    converse("longest AC", vec![(b"@r\nTCAT\n+\nIIII\n".into(), "r:2-3\tCA")]);
}

#[test]
fn a_pause_changes_no_reading() {
    let fasta = b">s\nTCAT\n";
    let mut inputs: Vec<(&str, Vec<u8>, usize)> = vec![
        ("", fasta.into(), 0),
        ("", fasta.into(), 3),
        ("", b"@r\nTCAT\n+\nIIII\n".into(), 5),
        ("", b"@r\nTC\nAT\n+\nIIII\n".into(), 9),
        ("", b"LOCUS a 4 bp\nORIGIN\n 1 tcat\n//\n".into(), 2),
        ("", b"LOCUS a 4 bp\nORIGIN\n 1 tcat\n//\n".into(), 6),
        ("", b"\xff\xfe\0\0A\0\0\0C\0\0\0".into(), 6),
        ("--column w", b"A title\nand more\nn,w\n1,CA\n".into(), 17),
        ("--column w", b"n,w\r\n1,CA\r\n".into(), 4),
        ("--column 2", b"Title\n1,CA\n2,GG\n".into(), 6),
    ];
    // A short start of lzma or zlib could be text, and is read so.
    inputs.extend(
        PACKERS[..5].iter().flat_map(|(_, pack)| [1, 3, 12].map(|at| ("", pack(fasta), at))),
    );
    let folder = Folder::new();
    let start = |(options, bytes, at): &(&str, Vec<u8>, usize)| {
        let mut child = folder.command(&format!("find AC {options}")).spawn().unwrap();
        child.stdin.as_mut().unwrap().write_all(&bytes[..*at]).unwrap();
        child
    };
    let children = Vec::from_iter(inputs.iter().map(start));
    std::thread::sleep(LONGER_THAN_PATIENCE);
    for (mut child, (options, bytes, at)) in children.into_iter().zip(&inputs) {
        child.stdin.take().unwrap().write_all(&bytes[*at..]).unwrap();
        let whole = folder.feed(&format!("find AC {options}"), bytes);
        assert_eq!(whole.status, 0, "{whole:?}");
        Run::new(&format!("{bytes:?} at {at}"), child.wait_with_output().unwrap())
            .prints(&whole.stdout);
    }
}

#[test]
fn a_search_for_any_hit_stops_at_the_first() {
    for option in ["-q", "-l", "-m 1"] {
        let folder = Folder::new().in_blocks_of(4);
        let mut child = folder.command(&format!("find {option} ab -j 2")).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(b"no\nno\nno\nno\nno\nba\n").unwrap();
        assert!(within_deadline(move || child.wait().unwrap().success()));
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new().with("in", "a\n".repeat(100_000));
    for line in ["find a in", "man"] {
        let (_, closed) = std::io::pipe().unwrap();
        let run = Run::new(line, folder.command(line).stdout(closed).output().unwrap());
        assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new().with("in", "a\n");
    for line in ["find a in", "find -c a in", "find b --output tsv in", "man"] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = folder.command(line).stdout(full).output().unwrap();
        Run::new(line, output).fails(&["incomplete", "No space left"]);
    }
}

#[test]
fn the_output_is_not_read_back() {
    let folder = Folder::new().with("in", "a\n");
    let out = std::fs::File::create(folder.dir.path().join("out")).unwrap();
    let output = folder.command("find a in out").stdout(out).output().unwrap();
    Run::new("", output).fails(&["out: this file is also the output"]);
    let path = folder.dir.path().join("in");
    let end = std::fs::File::options().append(true).open(&path).unwrap();
    let output =
        folder.command("find a").stdin(std::fs::File::open(path).unwrap()).stdout(end).output();
    Run::new("", output.unwrap()).fails(&["-: this file is also the output"]);
}

#[cfg(unix)]
#[test]
fn a_device_may_be_both_input_and_output() {
    let null = || std::fs::File::options().read(true).write(true).open("/dev/null").unwrap();
    let output = Folder::new().command("find a").stdin(null()).stdout(null()).output();
    Run::new("", output.unwrap()).gives("", &[]);
}
