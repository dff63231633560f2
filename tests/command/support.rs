//! A scratch folder to run the command in, and ways to judge what it printed.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const PARIKH: &str = env!("CARGO_BIN_EXE_parikh");

/// Splits a command line at spaces, except inside single quotes.
pub fn words(line: &str) -> Vec<String> {
    let mut words = Vec::new();
    for (index, part) in line.split('\'').enumerate() {
        if index % 2 == 1 {
            words.push(part.to_owned());
        } else {
            words.extend(part.split(' ').filter(|word| !word.is_empty()).map(str::to_owned));
        }
    }
    words
}

pub struct Folder {
    pub dir: TempDir,
    block_bytes: Option<usize>,
}

impl Folder {
    pub fn new() -> Folder {
        Folder { dir: TempDir::new().unwrap(), block_bytes: None }
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Folder {
        let path = self.dir.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    /// Makes the command read this many bytes at a time, so that small files have many cuts.
    pub fn in_blocks_of(self, bytes: usize) -> Folder {
        Folder { block_bytes: Some(bytes), ..self }
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(PARIKH);
        command.args(words(line)).current_dir(&self.dir);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        if let Some(bytes) = self.block_bytes {
            command.env("PARIKH_TEST_BLOCK_BYTES", bytes.to_string());
        }
        command
    }

    pub fn run(&self, line: &str) -> Run {
        self.feed(line, "")
    }

    pub fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        let mut child = self.command(line).spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        let output = std::thread::scope(|scope| {
            // The command may rightly stop before it has read everything.
            scope.spawn(move || stdin.write_all(input).ok());
            child.wait_with_output().unwrap()
        });
        Run::new(line, output)
    }
}

/// Runs `line` on standard input.
pub fn feed(line: &str, input: impl AsRef<[u8]>) -> Run {
    Folder::new().feed(line, input)
}

/// Runs `line` on a file called `name`.
pub fn on_file(line: &str, name: &str, content: impl AsRef<[u8]>) -> Run {
    Folder::new().with(name, content).run(&format!("{line} {name}"))
}

#[derive(Debug)]
pub struct Run {
    pub line: String,
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn new(line: &str, output: std::process::Output) -> Run {
        Run {
            line: line.to_owned(),
            status: output.status.code().expect("no signal ends the command"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The named fields of each JSON row, joined by spaces; `_` for a missing one. In a name,
    /// NUL stands for a space.
    pub fn rows(&self, fields: &str) -> Vec<String> {
        let row = |line: &str| {
            let object: Value = serde_json::from_str(line).unwrap();
            let cell = |field: &str| match &object[field.replace('\0', " ")] {
                Value::String(text) => text.clone(),
                Value::Null => "_".to_owned(),
                number => number.to_string(),
            };
            fields.split(' ').map(cell).collect::<Vec<_>>().join(" ")
        };
        self.stdout.lines().map(row).collect()
    }

    /// Asserts these rows, the exit status that goes with them, and no warning.
    #[track_caller]
    pub fn gives(&self, fields: &str, rows: &[&str]) {
        self.warns_and_gives(&[], fields, rows);
    }

    /// Like [`Run::gives`], with one warning that says all of `phrases`, if there are any.
    #[track_caller]
    pub fn warns_and_gives(&self, phrases: &[&str], fields: &str, rows: &[&str]) {
        assert_eq!(self.rows(fields), rows, "{self:?}");
        assert_eq!(self.status, i32::from(rows.is_empty()), "{self:?}");
        assert_eq!(self.stderr.lines().count(), usize::from(!phrases.is_empty()), "{self:?}");
        self.says(phrases);
    }

    #[track_caller]
    pub fn prints(&self, stdout: &str) {
        assert_eq!((self.stdout.as_str(), self.stderr.as_str()), (stdout, ""), "{}", self.line);
    }

    /// Asserts exit status 2, with a message that says all of `phrases`.
    #[track_caller]
    pub fn fails(&self, phrases: &[&str]) -> &Run {
        assert_eq!(self.status, 2, "{self:?}");
        assert!(self.stderr.contains("error") && !self.stderr.contains("panicked"), "{self:?}");
        self.says(phrases);
        self
    }

    #[track_caller]
    fn says(&self, phrases: &[&str]) {
        for phrase in phrases {
            assert!(self.stderr.contains(phrase), "no {phrase:?} in {self:?}");
        }
    }
}
