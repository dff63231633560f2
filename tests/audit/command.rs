//! `parikh audit`, on any system.

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Output},
};

use serde_json::Value;

const SAMPLE: &str = "tests/audit/cases-v1.jsonl";

pub fn parikh_audit(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_parikh"));
    command.arg("audit").args(arguments).current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

pub fn run(arguments: &[&str]) -> (i32, String, String) {
    let Output { status, stdout, stderr } = parikh_audit(arguments).output().unwrap();
    let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (status.code().unwrap(), stdout, stderr)
}

#[track_caller]
pub fn report(status: i32, arguments: &[&str]) -> Value {
    let (code, stdout, stderr) = run(&[&["--output", "json"], arguments].concat());
    assert_eq!((code, &*stderr), (status, ""), "{stdout}");
    serde_json::from_str(&stdout).unwrap()
}

#[track_caller]
pub fn error(arguments: &[&str]) -> String {
    let (code, stdout, stderr) = run(arguments);
    assert_eq!((code, &*stdout), (2, ""), "{stderr}");
    stderr
}

/// `cargo test` builds the examples, unless it is asked for one test alone.
pub fn rust_adapter() -> PathBuf {
    let path = Path::new(env!("CARGO_BIN_EXE_parikh")).with_file_name("examples/audit_adapter");
    let path = path.with_extension(std::env::consts::EXE_EXTENSION);
    assert!(path.exists(), "run `cargo build --example audit_adapter` first");
    path
}

pub fn reached_every_family(report: &Value) -> bool {
    report["families"].as_array().unwrap().iter().all(|family| family["cases"] != 0)
}

#[test]
fn this_build_passes_and_names_what_ran() {
    let report = report(0, &["--cases", "60"]);
    let checks = report["checks"].as_array().unwrap();
    assert!(checks.iter().all(|check| check["comparisons"].as_u64() > Some(0)), "{checks:?}");
    for backend in parikh::Backend::available() {
        let on_backend = checks.iter().filter(|check| check["backend"] == backend.name());
        let ran = Vec::from_iter(on_backend.map(|c| format!("{} {}", c["name"], c["query"])));
        for wanted in
            ["Finder<T>", "streams", "threads", "-k", "Weighted", "degenerate", "Multi", "Mass"]
        {
            assert!(ran.iter().any(|check| check.contains(wanted)), "{wanted} on {backend}");
        }
        for name in ["Finder", "WindowFinder", "WeightedFinder", "CoverFinder"] {
            assert!(ran.contains(&format!(r#""{name}" "rows""#)), "{name} on {backend}");
        }
        for query in ["find", "find -k", "pack", "longest -k", "streams", "threads"] {
            assert!(ran.contains(&format!(r#""Finder" "{query}""#)), "{query} on {backend}");
        }
    }
    let is_missing = |name: &&&str| parikh::Backend::available().all(|it| it.name() != **name);
    let missing = Vec::from_iter(parikh::Backend::NAMES.iter().filter(is_missing));
    assert_eq!(report["unavailable_backends"], serde_json::json!(missing));
}

#[test]
fn the_rust_adapter_passes() {
    let adapter = rust_adapter();
    let options = ["--ops", "all", "--cases", "630", "--timeout", "60"];
    let report = report(0, &[&options[..], &["--", adapter.to_str().unwrap()]].concat());
    assert_eq!(report["ops"].as_array().unwrap().len(), 8);
    assert!(reached_every_family(&report));
}

#[test]
fn version_1_files_open_and_are_written_alike() {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("copy.jsonl");
    let report = report(0, &["--replay", SAMPLE, "--save", copy.to_str().unwrap(), "--save-all"]);
    assert_eq!(report["cases"], 3);
    assert_eq!(fs::read_to_string(copy).unwrap(), include_str!("cases-v1.jsonl"));
}

#[test]
fn other_files_are_refused_and_left_alone() {
    let header = r#"{"format":"parikh-audit-cases","version":1}"#;
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    for (content, words) in [
        ("my notes\n".to_owned(), "line 1: not a file of audit cases"),
        (header.replace('1', "2"), "line 1: the file is of version 2"),
        (format!("{header}\n\n{{\"text\":\"a\"}}"), "line 3: not a case: missing field `pattern`"),
    ] {
        fs::write(path, &content).unwrap();
        for option in ["--replay", "--save"] {
            assert!(error(&[option, path]).contains(&format!("{path}: {words}")));
        }
        assert_eq!(fs::read_to_string(path).unwrap(), content);
    }
    fs::write(path, header).unwrap();
    assert!(error(&["--replay", path]).contains("holds no case"));
}

#[test]
fn the_text_report_says_what_the_json_does() {
    let options = ["--symbols", "lowercase", "--cases", "20"];
    let (json, (_, text, _)) = (report(0, &options), run(&options));
    let row = |name: &str| text.lines().find(|line| line.starts_with(name)).unwrap();
    let families = json["families"].as_array().unwrap();
    assert!(families.iter().any(|family| family["applies"] == false));
    for family in families {
        let row = row(&format!("{:<20}", family["name"].as_str().unwrap()));
        assert!(
            row.contains(&format!(
                "{:>8}{:>10}",
                family["cases"].to_string(),
                family["largest"].to_string()
            )),
            "{row}"
        );
        assert_eq!(row.contains("not run"), family["applies"] == false, "{row}");
        let is_unreached = family["applies"] == true && family["cases"] == 0;
        assert_eq!(row.contains("not reached"), is_unreached, "{row}");
    }
    assert!(families.iter().any(|family| family["largest"].as_u64() > Some(1)));
    assert!(text.contains("Finder<T>") && !text.contains("Not offered"), "{text}");
    assert!(row("PASSED").contains("20 cases of is_match, find, pack, longest in"), "{text}");
}

#[test]
fn an_op_is_known_by_its_name() {
    for &op in parikh::audit::Op::ALL {
        assert_eq!(parikh::audit::Op::from_name(&op.to_string()), Some(op));
    }
    assert_eq!(report(0, &["--ops", "cover", "--cases", "3"])["ops"], serde_json::json!(["cover"]));
}
