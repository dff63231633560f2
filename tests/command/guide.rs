//! Runs every `console` block of the manual, and compares what it prints.

use std::fs;
use std::path::Path;

use crate::support::{Folder, Run};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SAMPLES: &str = "examples/data";

/// Each `$ ` line in the page's `console` blocks, with the lines under it.
fn sessions(page: &str) -> Vec<(&str, String)> {
    let mut sessions: Vec<(&str, String)> = Vec::new();
    let mut is_inside = false;
    for line in page.lines() {
        if line.starts_with("```") {
            is_inside = line == "```console";
        } else if is_inside {
            match line.strip_prefix("$ ") {
                Some(command) => sessions.push((command, String::new())),
                None => {
                    sessions.last_mut().expect("a command comes first").1 += &format!("{line}\n")
                }
            }
        }
    }
    sessions
}

/// A scratch copy of the samples, where the repository has them, so that a
/// recipe may write files.
fn checkout() -> Folder {
    let folder = Folder::new();
    let copy = folder.dir.path().join(SAMPLES);
    fs::create_dir_all(&copy).unwrap();
    for sample in fs::read_dir(Path::new(ROOT).join(SAMPLES)).unwrap() {
        let sample = sample.unwrap();
        fs::copy(sample.path(), copy.join(sample.file_name())).unwrap();
    }
    folder
}

fn check(page: &str) {
    let text = fs::read_to_string(Path::new(ROOT).join(page)).unwrap();
    let (folder, sessions) = (checkout(), sessions(&text));
    assert!(!sessions.is_empty(), "{page} has no console block");
    let mut directory = folder.dir.path().to_owned();
    for (line, expected) in sessions {
        let printed = match line.split_once(' ') {
            Some(("cd", path)) => {
                directory.push(path);
                String::new()
            }
            Some(("cat", path)) => fs::read_to_string(directory.join(path)).unwrap(),
            Some(("parikh", arguments)) => {
                let output = folder.command(arguments).current_dir(&directory).output();
                let run = Run::new(line, output.unwrap());
                run.stdout + &run.stderr
            }
            _ => panic!("{page}: only parikh, cd and cat can be run, not: {line}"),
        };
        assert_eq!(printed, expected, "{page}: {line}");
    }
}

#[test]
fn the_guide_shows_what_its_recipes_print() {
    check("docs/guide.md");
}

#[test]
fn the_reference_shows_what_its_examples_print() {
    check("docs/command.md");
}

#[test]
fn the_readme_shows_what_its_command_prints() {
    check("README.md");
}
