//! Files of saved cases: JSON Lines, a header that gives the format's version and then the cases.

use std::{
    collections::HashSet,
    fs::{self, File, OpenOptions},
    hash::{BuildHasher, RandomState},
    io::{self, Write},
    path::{Path, PathBuf},
};

use crate::audit::Case;
use serde::Deserialize;

use super::protocol::json_string;

const FORMAT: &str = "parikh-audit-cases";
const VERSION: u64 = 1;

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Deserialize)]
struct SavedCase {
    text: String,
    pattern: String,
    #[serde(default)]
    k: usize,
}

/// The cases to replay, of which there is at least one.
pub fn read(path: &Path) -> Result<Vec<Case>, String> {
    let content = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let cases = parse(path, &content)?;
    if cases.is_empty() {
        return Err(format!("{}: holds no case to replay", path.display()));
    }
    Ok(cases)
}

fn parse(path: &Path, content: &[u8]) -> Result<Vec<Case>, String> {
    let at = |line: usize, cause: String| format!("{}: line {line}: {cause}", path.display());
    let numbered = (1..).zip(without_mark(content).split(|&byte| byte == b'\n'));
    let mut lines = numbered.filter(|(_, line)| !line.trim_ascii().is_empty());
    let Some((number, first)) = lines.next() else {
        return Ok(Vec::new());
    };
    let header = serde_json::from_slice::<Header>(first).ok();
    match header.filter(|header| header.format == FORMAT) {
        Some(Header { version: VERSION, .. }) => {}
        Some(Header { version, .. }) => {
            let cause = format!("the file is of version {version}; this parikh reads {VERSION}");
            return Err(at(number, cause));
        }
        None => {
            let cause = format!("not a file of audit cases, which starts with {}", header_line());
            return Err(at(number, cause));
        }
    }
    let case = |(number, line)| match serde_json::from_slice::<SavedCase>(line) {
        Ok(saved) => Ok(Case::new(saved.text, saved.pattern).within(saved.k)),
        Err(error) => {
            let cause = error.to_string().replace(" at line 1 column", " at column");
            Err(at(number, format!("not a case: {cause}")))
        }
    };
    lines.map(case).collect()
}

fn without_mark(content: &[u8]) -> &[u8] {
    content.strip_prefix("\u{feff}".as_bytes()).unwrap_or(content)
}

/// Adds a whole line or nothing, since half a line would make the file unreadable.
fn append(file: &mut File, path: &Path, line: &str) -> io::Result<()> {
    let before = file.metadata()?;
    file.write_all(format!("{line}\n").as_bytes()).inspect_err(|_| {
        // Windows can't cut a file back through a handle that appends, and no system can a pipe.
        if before.is_file() {
            // The first error is the one to report.
            let _ = OpenOptions::new().write(true).open(path).map(|it| it.set_len(before.len()));
        }
    })
}

fn header_line() -> String {
    format!(r#"{{"format":"{FORMAT}","version":{VERSION}}}"#)
}

/// A file that cases are added to, each once. What it already holds is kept.
pub struct CaseFile {
    path: PathBuf,
    /// The file, until a write fails.
    writer: io::Result<File>,
    hasher: RandomState,
    known: HashSet<u64>,
}

impl CaseFile {
    pub fn open(path: &Path) -> Result<Self, String> {
        let named = |error: io::Error| format!("{}: {error}", path.display());
        let mut file = (OpenOptions::new().append(true).create(true).open(path)).map_err(named)?;
        let content = match file.metadata().map_err(named)?.is_file() {
            true => fs::read(path).map_err(named)?,
            false => Vec::new(),
        };
        let cases = parse(path, &content)?;
        if without_mark(&content).trim_ascii().is_empty() {
            append(&mut file, path, &header_line()).map_err(named)?;
        } else if !content.ends_with(b"\n") {
            append(&mut file, path, "").map_err(named)?;
        }
        let hasher = RandomState::new();
        Ok(Self {
            path: path.into(),
            writer: Ok(file),
            known: cases.iter().map(|case| hasher.hash_one(case)).collect(),
            hasher,
        })
    }

    /// A failure is kept for [`Self::close`] to report.
    pub fn add(&mut self, case: Case) {
        let Ok(writer) = &mut self.writer else { return };
        if self.known.insert(self.hasher.hash_one(&case)) {
            let (text, pattern) = (json_string(case.text()), json_string(case.pattern()));
            let k = if case.k() > 0 { format!(r#","k":{}"#, case.k()) } else { String::new() };
            let line = format!(r#"{{"text":{text},"pattern":{pattern}{k}}}"#);
            if let Err(error) = append(writer, &self.path, &line) {
                self.writer = Err(error);
            }
        }
    }

    pub fn close(self) -> Result<(), String> {
        self.writer.map(drop).map_err(|error| format!("{}: {error}", self.path.display()))
    }
}
