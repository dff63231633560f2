//! The options that people know from grep, but for those that keep or drop records.

use crate::support::{Folder, feed};

fn tree() -> Folder {
    let folder = Folder::new().with("d/z.txt", "tops\n").with("d/b/.c.fa", ">s\nPOTS\n");
    folder.with("d/a.txt", "spot stop\n").with("d/c.txt", "none\n")
}

#[test]
fn a_folder_is_searched_in_order_of_its_names() {
    let counts = |prefix: &str| {
        let counts = ["d/a.txt:2", "d/b/.c.fa:1", "d/c.txt:0", "d/z.txt:1"];
        let native =
            |count| format!("{prefix}{count}\n").replace('/', std::path::MAIN_SEPARATOR_STR);
        counts.map(native).concat()
    };
    tree().run("find -r -c post d").prints(&counts(""));
    tree().run("find -r -c post").prints(&counts(""));
    tree().run("find -r -c post .").prints(&counts("./"));
    tree().run("find -r -c post d/a.txt").prints("2\n");
    tree().run("find post d").fails(&["folder", "--recursive"]);
    assert!(tree().run("find -r post d/b").stdout.ends_with(".c.fa:s:1-4\tPOTS\n"));
}

#[test]
fn a_bad_file_does_not_stop_the_rest_of_a_folder() {
    let run = tree().with("d/b.pdf", "%PDF-1.7").run("find -r -l post missing d");
    assert_eq!(run.fails(&["b.pdf", "missing"]).stdout.lines().count(), 3);
}

#[cfg(unix)]
#[test]
fn only_a_link_that_is_named_is_followed() {
    let folder = tree();
    for (target, link) in [("..", "d/b/up"), ("../a.txt", "d/b/a"), ("d/b", "named")] {
        std::os::unix::fs::symlink(target, folder.dir.path().join(link)).unwrap();
    }
    folder.run("find -r -l post named").prints("named/.c.fa\n");
}

#[test]
fn files_with_a_hit_are_named_in_each_form() {
    let run = |output| tree().run(&format!("find -l post d/a.txt d/c.txt --output {output}"));
    run("text").prints("d/a.txt\n");
    run("json").prints("{\"file\":\"d/a.txt\"}\n");
    run("tsv").prints("file\nd/a.txt\n");
    run("bed").fails(&["-l", "bed"]);
    tree().run("find -l post d/c.txt").gives("", &[]);
}

#[test]
fn a_marked_pattern_may_start_with_a_dash_and_be_repeated() {
    let folder = Folder::new().with("in", "a-b yx");
    folder.run("find -e -ab in --output json").gives("start pattern", &["0 _"]);
    folder.run("pack -e -ab in -e xy --output json").gives("start pattern", &["0 -ab", "4 xy"]);
    folder.run("cover -e -y in --output json").gives("matched", &["-b y"]);
    folder.run("cover -e a -e b in").fails(&["-e"]);
    folder.run("find -e a -f in in").fails(&["--patterns"]);
    folder.run("find -e a -e '' in").fails(&["empty"]);
}

#[test]
fn colour_can_be_forced_into_a_pipe() {
    assert!(feed("find --color always ab", "ba").stdout.contains("\x1b[31mba"));
    assert!(feed("find --color always ab missing", "").stderr.contains('\x1b'));
    feed("find --color never ab", "ba").prints("-:1:1:ba\n");
    feed("find --color always ab --output json", "ba").gives("matched", &["ba"]);
}
