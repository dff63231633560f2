//! Names of files, as each system spells them.

use std::fs;

use crate::packing::gzip;
use crate::support::{Folder, Run};

/// A folder with these files, each of which has one hit for `AC`.
fn folder_of(names: &[&str]) -> Folder {
    names.iter().fold(Folder::new(), |folder, name| folder.with(name, ">s\nCA\n"))
}

#[test]
fn a_name_may_have_blanks_and_any_script() {
    for name in ["my reads/run 1.fa", "данные/配列 😀.fa", "a[1]/100% & more.fa"] {
        let folder = folder_of(&[name]).with(&format!("{name}.gz"), gzip(b">t\nTAC\n"));
        let line = format!("find -f '{name}' '{name}' '{name}.gz' --plot '{name}.svg'");
        let run = folder.run(&format!("{line} --output json"));
        run.gives("file start", &[&format!("{name} 0"), &format!("{name}.gz 1")]);
        assert!(folder.dir.path().join(format!("{name}.svg")).is_file());
    }
}

#[test]
fn a_path_may_be_absolute_and_long() {
    let name = format!("{}in.fa", "a folder with a long name/".repeat(12));
    let folder = folder_of(&[&name]);
    // On Windows the second starts with `\\?\`.
    for root in [folder.dir.path().to_owned(), fs::canonicalize(&folder.dir).unwrap()] {
        let output = folder.command("find -c AC").arg(root.join(&name)).output();
        Run::new("", output.unwrap()).prints("1\n");
    }
}

#[test]
fn a_backslash_is_escaped_only_where_the_format_needs_it() {
    let folder = folder_of(&[r"new\table.fa"]);
    folder.run(r"find -c AC new\table.fa -").prints("new\\table.fa:1\n-:0\n");
    folder.run(r"find AC new\table.fa --output json").gives("file", &[r"new\table.fa"]);
    folder.run(r"find -c AC new\table.fa --output tsv").prints("file\tcount\nnew\\\\table.fa\t1\n");
}

#[test]
fn a_wildcard_that_matches_nothing_is_a_missing_file() {
    let folder = folder_of(&["a.fa"]);
    for missing in ["*.fq", "absent/*.fa", "*/absent.fa"] {
        let run = folder.run(&format!("find -c AC {missing} a.fa"));
        assert_eq!(run.fails(&[&format!("{missing}: no such file")]).stdout, "a.fa:1\n");
        assert_eq!(run.stderr.lines().count(), 1);
    }
}

#[cfg(unix)]
#[test]
fn wildcards_are_left_to_the_shell() {
    folder_of(&["*.fa", "a.fa"]).run("find AC *.fa --output json").gives("file", &["*.fa"]);
}

#[cfg(windows)]
#[test]
fn wildcards_are_expanded_in_order_of_names() {
    let folder = folder_of(&[
        "B.FA",
        "a.fa",
        "c[1].fa",
        "c1.fa",
        "Я.fa",
        "a.fasta",
        r"x 1\d.fa",
        r"x 2\d.fa",
        r"y\bare",
    ]);
    for (wildcard, names) in [
        ("*.fa", &["a.fa", "B.FA", "c1.fa", "c[1].fa", "Я.fa"][..]),
        ("?.fa", &["a.fa", "B.FA", "Я.fa"]),
        ("я**", &["Я.fa"]),
        ("c[1]*", &["c[1].fa"]),
        (r"*\d.fa", &[r"x 1\d.fa", r"x 2\d.fa"]),
        ("'x ?/*'", &[r"x 1\d.fa", r"x 2\d.fa"]),
        (r".\y\*.*", &[r".\y\bare"]),
    ] {
        folder.run(&format!("find AC {wildcard} --output json")).gives("file", names);
    }
    for root in [folder.dir.path().to_owned(), fs::canonicalize(&folder.dir).unwrap()] {
        let output = folder.command("find -c AC").arg(root.join("*.fasta")).output();
        Run::new("", output.unwrap()).prints("1\n");
    }
}

#[cfg(windows)]
#[test]
fn every_search_expands_its_files_and_none_its_pattern() {
    let folder = Folder::new().with("in.faa", ">p\nMG*\n").with("Go", "").with("list", "MG\n");
    for search in
        ["find G*", "find --counts M=1", "pack -f list", "windows -w 1 --min M=1", "mass 206.0725"]
    {
        folder.run(&format!("{search} *.faa --output json")).gives("file", &["in.faa"]);
    }
    folder.with("in.svg", "").run("find A *.svg --plot in.svg").fails(&["also an input"]);
}
