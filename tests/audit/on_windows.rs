//! `parikh audit`, run on batch files that misbehave.

use std::{
    fs::{self, File, OpenOptions},
    os::windows::{fs::OpenOptionsExt, process::CommandExt},
    process::Command,
    thread,
    time::Duration,
};

use serde_json::Value;
use tempfile::TempDir;

use crate::command::{parikh_audit, report};

/// A batch file with these lines, in a folder whose name has a blank.
fn batch_file(lines: &[&str]) -> (TempDir, String) {
    let folder = TempDir::with_prefix("an adapter ").unwrap();
    let path = folder.path().join("adapter.cmd");
    fs::write(&path, format!("@echo off\r\n{}\r\n", lines.join("\r\n"))).unwrap();
    (folder, path.into_os_string().into_string().unwrap())
}

fn parikh() -> String {
    std::path::absolute(env!("CARGO_BIN_EXE_parikh")).unwrap().display().to_string()
}

#[test]
fn a_crash_is_a_fault_and_the_printed_command_replays_it() {
    let (_folder, adapter) = batch_file(&["echo oops>&2", "exit 3"]);
    let first = report(1, &["--timeout", "60", "--", &adapter])["counterexample"].take();
    assert!(first["problem"].as_str().unwrap().contains("(exit code: 3)\n  | oops"), "{first}");
    let with_json = format!("\"{}\" audit --output json", parikh());
    let replay = first["replay"].as_str().unwrap().replacen("parikh audit", &with_json, 1);
    let output = Command::new("cmd").raw_arg(format!("/s /c \"{replay}\"")).output().unwrap();
    let second: Value = serde_json::from_slice(&output.stdout).expect(&replay);
    assert_eq!(first, second["counterexample"]);
}

#[test]
fn a_hang_times_out_and_leaves_no_process() {
    // The batch file starts a program that stays silent, and holds a file open.
    let hang = format!(r#""{}" audit --seconds 90 --save "%~dp0held""#, parikh());
    let (folder, adapter) = batch_file(&[&hang]);
    // A process that is left would hold a pipe open too, and the test would wait for its end.
    let printed = folder.path().join("printed");
    let mut audit = parikh_audit(&["--timeout", "5", "--", &adapter]);
    assert_eq!(audit.stdout(File::create(&printed).unwrap()).status().unwrap().code(), Some(1));
    assert!(fs::read_to_string(printed).unwrap().contains("it gives no reply within 5.0s"));
    let held = folder.path().join("held");
    assert!(held.exists());
    let is_released = (0..200).any(|_| {
        thread::sleep(Duration::from_millis(100));
        OpenOptions::new().read(true).share_mode(0).open(&held).is_ok()
    });
    assert!(is_released, "the program that the batch file started is left");
}
