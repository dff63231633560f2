//! `parikh audit`, run on scripts that behave and scripts that do not.

use std::{
    fs,
    path::Path,
    process::{Command, Stdio},
    thread,
    time::Duration,
};

use serde_json::{Value, json};

use crate::command::{error, parikh_audit, reached_every_family, report, run, rust_adapter};

/// Offers `is_match` alone, and does what its first argument says to answer it.
const SHELL_ADAPTER: &str = r#"while read -r line; do
    case $line in *is_match*) eval "$0" ;; *) echo '{"unsupported":true}' ;; esac
done"#;

#[track_caller]
fn problem_with(script: &str) -> String {
    let report = report(1, &["--timeout", "20", "--", "sh", "-c", script]);
    report["counterexample"]["problem"].as_str().unwrap().to_owned()
}

#[test]
fn the_python_adapter_passes() {
    let options = ["--ops", "all", "--cases", "630", "--timeout", "60"];
    let report =
        report(0, &[&options[..], &["--", "python3", "examples/audit_adapter.py"]].concat());
    assert_eq!(report["unsupported"], json!(["cover"]));
    assert!(reached_every_family(&report));
}

#[test]
fn a_wrong_answer_is_shrunk_explained_saved_and_replayed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("cases.jsonl");
    let file = file.to_str().unwrap();
    let always = ["--no-empty", "--", "sh", "-c", SHELL_ADAPTER, r#"echo '{"found":true}'"#];

    let found = report(1, &[&["--save", file], &always[..]].concat())["counterexample"].take();
    assert_eq!(
        (&found["op"], &found["text"], &found["pattern"]),
        (&json!("is_match"), &json!("b"), &json!("a"))
    );
    assert_eq!(
        (&found["expected"], &found["actual"]),
        (&json!({"found": false}), &json!({"found": true}))
    );

    assert_eq!(found["fails_alone"], true);

    let (code, text, _) = run(&[&["--replay", file, "--save", file], &always[..]].concat());
    assert_eq!(code, 1);
    assert!(text.contains("it reports a match, but no window has the pattern's counts"), "{text}");
    let saved =
        "{\"format\":\"parikh-audit-cases\",\"version\":1}\n{\"text\":\"b\",\"pattern\":\"a\"}\n";
    assert_eq!(fs::read_to_string(file).unwrap(), saved);
}

#[test]
fn a_wrong_reply_is_reported_as_it_was_given() {
    for (op, given, taken) in [
        ("find", r#"{"starts":[7.0]}"#, json!({"starts": [7]})),
        ("longest", r#"{"start":7,"end":9}"#, json!({"start": 7, "end": 9})),
        ("find", r#"{"starts":[7.5]}"#, Value::Null),
    ] {
        let script = format!("while read -r line; do echo '{given}'; done");
        let actual =
            report(1, &["--ops", op, "--", "sh", "-c", &script])["counterexample"]["actual"].take();
        assert!(actual == taken || taken.is_null() && actual["error"].is_string(), "{actual}");
    }
}

#[test]
fn a_case_with_a_k_is_saved_and_replayed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("cases.jsonl");
    let file = file.to_str().unwrap();
    let ignores_k = r#"sed -u 's/"k":[0-9]*/"k":0/' | "$0""#;
    let adapter = rust_adapter();
    let command = ["--no-empty", "--", "sh", "-c", ignores_k, adapter.to_str().unwrap()];

    let first = report(1, &[&["--ops", "find,find_within", "--save", file], &command[..]].concat());
    let found = &first["counterexample"];
    assert_eq!((&found["op"], &found["k"]), (&json!("find_within"), &json!(1)));
    assert_eq!(first.get("passes_with"), Some(&Value::Null));
    assert!(found["replay"].as_str().unwrap().contains(" --ops find,find_within "));
    assert!(fs::read_to_string(file).unwrap().ends_with(",\"k\":1}\n"));

    let second = report(1, &[&["--ops", "all", "--replay", file], &command[..]].concat());
    assert_eq!(second["counterexample"]["k"], 1);
    let (code, _, warning) = run(&[&["--replay", file], &command[..]].concat());
    assert!(code == 0 && warning.contains("name them with --ops"), "{warning}");
    assert!(error(&["--ops", "covers"]).contains("longest_within"));
}

#[test]
fn one_run_tells_the_scope() {
    let drops_empty = r#"sed -u 's/:""/:"?"/' | "$0""#;
    let adapter = rust_adapter();
    let options = ["--ops", "cover", "--seconds", "1", "--", "sh", "-c", drops_empty];
    let options = [&options[..], &[adapter.to_str().unwrap()]].concat();
    assert_eq!(report(1, &options)["passes_with"], json!(["--no-empty"]));
    let (_, text, _) = run(&options);
    assert!(text.contains("It fails on empty input; passes on non-empty input"), "{text}");
}

#[test]
fn a_hangup_that_nohup_ignores_does_not_end_the_audit() {
    let mut nohup = Command::new("nohup");
    nohup.args([env!("CARGO_BIN_EXE_parikh"), "audit", "--cases", "20", "--", "sh", "-c"]);
    let output = nohup.arg(r#"kill -HUP $PPID; exec "$0""#).arg(rust_adapter()).output().unwrap();
    assert!(output.status.success(), "{output:?}");
}

#[test]
fn the_printed_command_replays_the_fault() {
    let first =
        report(1, &["--seed", "5", "--", "sh", "-c", SHELL_ADAPTER, r#"echo '{"found":true}'"#]);
    let replay = first["counterexample"]["replay"].as_str().unwrap();
    let replay = replay.replacen("parikh audit", r#""$0" audit --output json"#, 1);
    let output = Command::new("sh").args(["-c", &replay, env!("CARGO_BIN_EXE_parikh")]).output();
    let second: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
    assert_eq!(first["counterexample"], second["counterexample"]);
}

#[test]
fn a_program_that_cannot_be_audited_is_an_error() {
    assert!(error(&["--", "./no-such-program"]).contains("cannot start ./no-such-program"));
    let offers_nothing = r#"echo '{"unsupported":true}'"#;
    assert!(error(&["--", "sh", "-c", SHELL_ADAPTER, offers_nothing]).contains("offers no op"));
    assert!(error(&["--seconds", "0"]).contains("above 0"));
}

#[test]
fn crashes_garbage_and_floods_are_faults() {
    for (script, words) in [
        ("read l; echo oops >&2; exit 3", "no reply (exit status: 3)\n  | oops"),
        ("read l; kill -9 $$", "no reply (signal: 9"),
        (r"read l; printf '\033[2J\377\n'", "is not JSON: `\\u{1b}[2J\u{fffd}`"),
        (r#"read l; echo '{"found":1}'"#, r#"needs "found" to be true or false"#),
        (r#"read l; printf '{"found":true}'"#, "with no line end"),
        ("exec cat /dev/zero", "bytes with no line end"),
        (r#"exec yes '{"found":true}'"#, "more than one line a request"),
        ("exec cat", r#"needs "found""#),
    ] {
        let problem = problem_with(script);
        assert!(problem.contains(words), "{script}: {problem}");
    }
}

#[test]
fn a_fault_that_needs_earlier_requests_is_called_so() {
    let stale = r#"case $line in *'"text":"abcabdcb"'*|*'"text":"abacbbadc"'*) echo "{\"found\":${seen:-true}}"; seen=false ;; *) exit ;; esac"#;
    let stale = report(1, &["--", "sh", "-c", SHELL_ADAPTER, stale]);
    assert_eq!(stale["counterexample"]["fails_alone"], false);
}

/// A program that never reads or replies, and starts two sleepers, one in a session of its own.
#[cfg(target_os = "linux")]
fn breeder(pids: &Path) -> String {
    let pids = pids.display();
    format!("sleep 600 & a=$!; setsid sleep 600 & echo $$ $a $! >> {pids}; wait")
}

#[cfg(target_os = "linux")]
#[track_caller]
fn assert_all_ended(pids: &Path) {
    let pids = fs::read_to_string(pids).unwrap();
    assert!(!pids.is_empty());
    for pid in pids.split_whitespace() {
        assert!(!Path::new("/proc").join(pid).exists(), "{pid} is left");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_hang_is_shrunk_and_leaves_no_process() {
    let pids = tempfile::NamedTempFile::new().unwrap();
    let report = report(1, &["--timeout", "0.3", "--", "sh", "-c", &breeder(pids.path())]);
    let found = &report["counterexample"];
    assert_eq!((&found["text"], &found["pattern"]), (&json!(""), &json!("")));
    assert_eq!(found["actual"]["error"], "it gives no reply within 300.0ms");
    assert_all_ended(pids.path());
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_leaves_no_process() {
    let pids = tempfile::NamedTempFile::new().unwrap();
    let mut audit = parikh_audit(&["--timeout", "600", "--", "sh", "-c", &breeder(pids.path())]);
    let audit = audit.stdout(Stdio::piped()).spawn().unwrap();
    while fs::read(pids.path()).unwrap().is_empty() {
        thread::sleep(Duration::from_millis(10));
    }
    let kill = format!("kill -TERM {}", audit.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let output = audit.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stdout), (None, &[][..]));
    assert_all_ended(pids.path());
}
