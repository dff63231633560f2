//! `--plot` draws beside the hits, and loses nothing.

use std::fs;

use crate::support::{Folder, Run};

const GENES: &str = ">one first\nGGAAC\nGTTGG\n>=two\nCAA\n";
const OLD: &str = "<svg>AAC</svg>";

fn picture(folder: &Folder) -> String {
    fs::read_to_string(folder.dir.path().join("hits.svg")).unwrap()
}

#[test]
fn a_plot_is_drawn_beside_the_hits() {
    let folder = Folder::new().with("hits.svg", OLD);
    let other = Folder::new();
    fs::hard_link(folder.dir.path().join("hits.svg"), other.dir.path().join("hits.svg")).unwrap();
    folder.feed("find AAC -c --plot hits.svg", GENES).prints("2\n");
    // The old file is replaced, never half overwritten.
    assert_eq!(picture(&other), OLD);
    for part in ["<svg", "parikh find AAC -c\n", "=two", "bases"] {
        assert!(picture(&folder).contains(part), "{part}");
    }
    assert_eq!(fs::read_dir(&folder.dir).unwrap().count(), 1);
    let run = folder.feed("find AAC --plot no/hits.svg", GENES);
    assert_eq!(run.fails(&["no/hits.svg", "cannot write"]).stdout, "");
}

#[test]
fn a_plot_gives_a_files_length_in_its_own_unit() {
    for (options, text, caption) in [
        ("é", "aé\nb\n", "5 characters"),
        ("-v b", "aé\nb\n", "5 characters"),
        ("--letters é", "a-é\n", "4 characters"),
        ("--format tokens --lines a", "a b\nc\n", "3 tokens"),
        ("--format tokens -v c", "a b\nc\n", "3 tokens"),
        ("--format bytes a", "aé", "3 bytes"),
        ("--format genes a", ">g\na\nb\n", "2 genes"),
        ("L", ">p\nMLEF\n", "4 residues"),
        ("--ignore-gaps G", ">s\nA-GT\n", "4 bases"),
    ] {
        let folder = Folder::new();
        folder.feed(&format!("find {options} -c --plot hits.svg"), text).prints("1\n");
        assert!(picture(&folder).contains(caption), "{options}: no {caption}");
    }
}

#[test]
fn a_hit_is_drawn_at_its_place_however_the_file_is_read() {
    let marks = |options: &str, text: &str| {
        let folder = Folder::new();
        folder.feed(&format!("find {options} -c --plot hits.svg"), text).prints("1\n");
        Vec::from_iter(
            picture(&folder).lines().filter(|it| it.contains("#2166AC")).map(str::to_owned),
        )
    };
    let plain = marks("--format bytes G", "AAAAGA");
    assert_eq!(plain.len(), 1);
    for (options, text) in [
        ("--format tokens --lines G", "A A A\nA G A\n"),
        ("--column 1 --alphabet dna G", "AAA\nAGA\n"),
        ("--column 1 --letters G", "A-A\nAGA\n"),
    ] {
        assert_eq!(marks(options, text), plain, "{options}");
    }
    let in_second = marks("G", ">a\nAAAA\n>b\nAAGA\n");
    assert_eq!(marks("--ignore-gaps G", ">a\nAAAA\n>b\nA-GA\n"), in_second);
    assert_eq!(
        marks("--column 2 --group-by 1 G", "a,A\na,A\na,A\na,A\nb,A\nb,A\nb,G\nb,A\n").len(),
        in_second.len()
    );
}

#[test]
fn an_input_is_never_the_target() {
    let folder = Folder::new().with("hits.svg", OLD).with("in.fa", GENES);
    fs::hard_link(folder.dir.path().join("hits.svg"), folder.dir.path().join("link")).unwrap();
    for inputs in ["AAC ./hits.svg", "AAC in.fa link", "-f hits.svg in.fa"] {
        folder.run(&format!("find {inputs} --plot hits.svg")).fails(&["also an input"]);
    }
    let redirected = fs::File::open(folder.dir.path().join("hits.svg")).unwrap();
    let output = folder.command("find AAC --plot hits.svg").stdin(redirected).output();
    Run::new("", output.unwrap()).fails(&["also an input"]);
    assert_eq!(picture(&folder), OLD);
}

#[test]
fn only_a_finished_picture_replaces_another() {
    let folder =
        Folder::new().with("hits.svg", OLD).with("in.fa", GENES).with("bad.fa", ">a\nAAC\n%");
    for files in ["absent", "in.fa bad.fa"] {
        folder.run(&format!("find AAC --plot hits.svg {files}")).fails(&["left as it was"]);
        assert_eq!(picture(&folder), OLD);
    }
    fs::remove_file(folder.dir.path().join("hits.svg")).unwrap();
    folder.run("find AAC --plot hits.svg bad.fa").fails(&["bad.fa:3"]);
    assert!(picture(&folder).contains("cut short"));
}

#[test]
fn a_closed_pipe_does_not_cut_the_picture_short() {
    let folder =
        Folder::new().with("in.fa", format!(">first\n{}\n>last\nA\n", "A".repeat(400_000)));
    let mut child = folder.command("find A in.fa --plot hits.svg").spawn().unwrap();
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
    assert!(picture(&folder).contains("last"));
}
