//! Slow pipes, closed pipes and full disks.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

use crate::packing::gzip;
use crate::support::{Folder, Run};

/// Only so that a fault fails the test rather than hanging it.
const DEADLINE: Duration = Duration::from_secs(120);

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
}

#[test]
fn hits_in_sequences_appear_as_they_come() {
    converse("find AC", vec![(b">s\nTCAT\n".into(), "s:2-3\tCA"), (b"AC\n".into(), "s:5-6\tAC")]);
    converse("longest AC", vec![(b"@r\nTCAT\n+\nIIII\n".into(), "r:2-3\tCA")]);
}

#[test]
fn quiet_stops_at_the_first_hit() {
    let folder = Folder::new().in_blocks_of(4);
    let mut child = folder.command("find -q ab -j 2").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"no\nno\nno\nno\nno\nba\n").unwrap();
    assert!(within_deadline(move || child.wait().unwrap().success()));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new().with("in", "a\n".repeat(100_000));
    let mut child = folder.command("find a in").spawn().unwrap();
    drop(child.stdout.take());
    let run = Run::new("", child.wait_with_output().unwrap());
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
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
