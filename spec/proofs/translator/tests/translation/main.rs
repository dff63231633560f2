//! The translator's tests. They need the compiled proofs, so `spec/proofs/check rust` runs them.

#[allow(clippy::all, unused_assignments, unused_must_use, reason = "odd code is the point")]
mod constructs;
mod meaning;
mod refusals;
mod vectors;

use std::{env, fs, path::Path, path::PathBuf, process::Command};

fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The Coq for these functions of a Rust file, or the translator's complaint.
fn translate(folder: &Path, source: &str, functions: &str) -> Result<String, String> {
    fs::write(folder.join("sample.rs"), source).unwrap();
    fs::write(folder.join("list"), format!("sample.rs {functions}")).unwrap();
    let mut translator = Command::new(env!("CARGO_BIN_EXE_translator"));
    let output = translator.current_dir(folder).args(["list", "."]).output().unwrap();
    if !output.status.success() {
        return Err(String::from_utf8(output.stderr).unwrap());
    }
    Ok(fs::read_to_string(folder.join("sample.v")).unwrap())
}

/// Has Coq compute each left side, for a 32-bit target, and compare it with the right.
fn assert_equal_in_coq(folder: &Path, definitions: &str, equations: &[(String, String)]) {
    let build = env::var("PARIKH_COQ_BUILD").expect("run `spec/proofs/check rust`");
    let mut text = definitions.to_owned();
    text += "#[local] Instance target : Target.
        Proof. exists 32. split; now apply Nat.leb_le. Defined.\n";
    for (left, right) in equations {
        text += &format!(
            "Goal {left} = {right}. first [vm_compute; reflexivity | fail 0 \"{left}\"]. Abort.\n"
        );
    }
    fs::write(folder.join("sample.v"), text).unwrap();
    let mut coq = Command::new("coqc");
    let output = coq.current_dir(folder).args(["-Q", &build, "Parikh", "sample.v"]).output();
    let output = output.unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
