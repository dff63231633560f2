//! What must be held has a limit; all else streams.

use crate::support::{Folder, feed, on_file};

const MIB: usize = 1 << 20;

#[test]
fn what_cannot_be_cut_is_refused_beyond_its_limit() {
    let long = "x".repeat(2 * MIB);
    on_file("find A", "in.fa", format!(">a\nC\n>{long}\nA\n")).fails(&[":3:", "name", "1 MiB"]);
    on_file("find A", "in.fq", format!("@{long}\nA\n+\nI\n")).fails(&[":1:", "title", "1 MiB"]);
    feed("find --format tokens a", format!("b\n{long}")).fails(&[":2:", "a token is", "1 MiB"]);
    feed("find --format tokens --separator , a", format!("\"{long}"))
        .fails(&["unclosed quotation"]);
    feed("find --format genes a", &long).fails(&["a line", "1 MiB"]);
    let title = |len| {
        Folder::new()
            .in_blocks_of(300_000)
            .feed("find -c --format fastq A", format!("@{}\nA\n+\nI\n", &long[..len]))
    };
    title(MIB - 1).prints("1\n");
    title(MIB).fails(&["title", "1 MiB"]);
    feed("find b", "a".to_owned() + &"\u{301}".repeat(MIB)).fails(&["combining marks", "1 MiB"]);
    feed("find --counts a=20000000", "a".repeat(17 * MIB)).fails(&["possible hit", "16,777,216"]);
}

#[test]
fn a_description_or_comment_may_have_any_length() {
    let long = "x ".repeat(MIB);
    let run = on_file("find X --output json", "in.fa", format!(">a {long}\n;{long}\nMX\n"));
    run.gives("record start", &["a 1"]);
}

#[test]
fn a_line_of_tokens_or_of_stray_bytes_may_have_any_length() {
    let quoted = "\"a\nb\",".repeat(MIB / 4) + "x";
    for (options, text) in [
        ("--format tokens", ("abc ".repeat(MIB / 2) + "x").into_bytes()),
        ("--format tokens --separator ,", quoted.into_bytes()),
        (
            "--format genbank",
            format!("LOCUS a\nORIGIN\n 1 {}x\n//\n", "l".repeat(2 * MIB)).into_bytes(),
        ),
        ("", [&vec![0xa9; 2 * MIB][..], b"x"].concat()),
    ] {
        assert_eq!(on_file(&format!("find -c {options} x"), "in", text).stdout, "1\n", "{options}");
    }
}

#[test]
fn a_hit_too_long_to_hold_can_be_counted_but_not_shown() {
    let folder = Folder::new().with("in", format!("a{}bb ab", " ".repeat(19 * MIB)));
    folder.run("find --letters ab in --output json").fails(&["16 MiB", "-c"]);
    folder.run("find --letters ab in -c").prints("3\n");
    // Neither a long gap that no hit spans nor a long answer that a better one replaces is a fault.
    folder.run("find --letters bb in --output json").gives("start", &["19922945"]);
    folder.run("cover ab in --output json").gives("matched", &["ab"]);
}

#[test]
fn a_region_of_any_length_has_a_place() {
    let folder = Folder::new().with("in.fa", format!(">s\nA{}A\n", "N".repeat(19 * MIB)));
    let run = folder.run("find --counts N=1000 --merge in.fa");
    run.prints(&format!("s:2-19922945\t{}…\n", "N".repeat(200)));
    let tallied = Folder::new()
        .in_blocks_of(100)
        .feed("windows -w 2 --min N=2 --merge --tally N", format!(">s\nA{}A\n", "N".repeat(3000)));
    tallied.prints(&format!("s:2-3001\t{}…\ttally_N=3000\n", "N".repeat(200)));
}

#[test]
fn hits_held_for_a_circle_have_a_limit() {
    let circle = |len| format!(">s\n{}\n", "A".repeat(len));
    feed("pack A --circular -c", circle(1 << 21)).prints("2097152\n");
    feed("pack A --circular -c", circle((1 << 21) + 1)).fails(&["--circular", "2,097,152"]);
    feed("find --counts A=2000000 --circular", ">s\nA\n").fails(&["1,048,576"]);
    feed("find --counts A=1048576 --circular -c", ">s\nA\n").prints("0\n");
    let gaps = format!(">s\nA{}C\n", "-".repeat(17 * MIB));
    feed("find AC --circular --ignore-gaps -c", gaps).fails(&["gaps", "16,777,216"]);
    feed("longest --counts A=1048576 -k 1 --weights A=1 --circular", ">s\nA\n")
        .fails(&["1,048,576"]);
    feed("longest --counts A=2000000 --circular -c", circle(1 << 20)).prints("1\n");
    feed("longest --counts A=2000000 --circular -c", circle((1 << 20) + 1)).fails(&["1,048,576"]);
}

/// Which windows of this run to take hangs on whether its length is even.
#[test]
fn an_undecided_chain_has_a_limit() {
    let pack = |len| feed("pack -k 1 AA --weights A=2,C=1 -c", format!("C{}\n", "A".repeat(len)));
    pack(200_000).prints("100001\n");
    pack(600_000).fails(&["undecided", "262,144"]);
}

#[test]
fn what_a_cover_holds_may_reach_its_limit() {
    let blanks = |count| format!("a{}", " ".repeat(count));
    feed("cover -x a -c", blanks(16 * MIB)).prints("1\n");
    feed("cover -x a -c", blanks(16 * MIB + 1)).fails(&["blanks", "16,777,216"]);
    let record = |len| "a".repeat(len);
    feed("cover a --verify -c", record(16 * MIB)).prints("1\n");
    feed("cover a --verify -c", record(16 * MIB + 1)).fails(&["--verify", "16,777,216"]);
}

#[test]
fn a_pattern_may_be_longer_than_a_block() {
    let run =
        feed("find --counts a=300000,b=1 --output bed", format!("c{}ba", "a".repeat(300_000)));
    run.prints("-\t1\t300002\t.\t0\t.\n-\t2\t300003\t.\t0\t.\n");
}

#[cfg(target_os = "linux")]
mod streamed {
    use std::io::Write;

    use super::MIB;
    use crate::support::{Folder, Run};

    /// Pipes `head`, `mebibytes` of one line of `G` and `tail` through `line`, in 64 MiB.
    fn stream(line: &str, head: &str, mebibytes: usize, tail: &str) -> Run {
        let folder = Folder::new();
        let mut child = folder.command(line).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(head.as_bytes()).unwrap();
        let filling = vec![b'G'; MIB];
        (0..mebibytes).for_each(|_| stdin.write_all(&filling).unwrap());
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
        let kibibytes: usize = peak.trim_end_matches("kB").trim().parse().unwrap();
        assert!(kibibytes < 64 << 10, "{line} took {peak}");
        stdin.write_all(tail.as_bytes()).unwrap();
        drop(stdin);
        Run::new(line, child.wait_with_output().unwrap())
    }

    #[test]
    fn a_line_may_be_larger_than_memory() {
        stream("find AC", ">s\n", 80, "CA").prints("s:83886081-83886082\tCA\n");
        stream("find ac --output json", "", 80, "ca").gives("column", &["83886081"]);
    }

    #[test]
    #[ignore = "pipes 8 GiB: run it with --release"]
    fn positions_pass_32_bits() {
        stream("find AC", ">s\n", 4096, "GCA").prints("s:4294967298-4294967299\tCA\n");
        let run = stream("longest ac --output json", "\n", 4096, "ca");
        run.gives("start line column", &["4294967297 2 4294967297"]);
    }
}
