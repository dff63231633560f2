//! Talks to the program under audit, whatever it does.
//!
//! Each of its pipes has a thread, so that a full or silent pipe never holds up the audit.

use std::{
    ffi::OsString,
    io::{self, Read, Write},
    process::{Child, Command, ExitStatus, Stdio},
    sync::{
        Arc, Mutex, PoisonError,
        mpsc::{self, Receiver, RecvTimeoutError, SyncSender},
    },
    thread::{self, JoinHandle},
    time::Duration,
};

use crate::audit::{Reply, Request};

use super::{descendants::Descendants, protocol, shell::shell_words};

/// Waits are counted in ticks, so that time spent suspended is not held against the program.
const TICK: Duration = Duration::from_millis(20);
/// How long a program gets to finish once its input or output has closed.
const GRACE: Duration = Duration::from_millis(500);
const STDERR_KEPT: usize = 1000;

/// A program that is started again whenever it has had to be stopped.
pub struct Program {
    command: Vec<OsString>,
    descendants: Descendants,
    running: Option<Process>,
}

impl Program {
    pub fn start(command: &[OsString]) -> Result<Self, String> {
        let cannot_start = |error| format!("cannot start {}: {error}", shell_words(&command[..1]));
        let descendants = Descendants::watch().map_err(cannot_start)?;
        let running = Some(Process::spawn(command, &descendants).map_err(cannot_start)?);
        Ok(Self { command: command.into(), descendants, running })
    }

    pub fn ask(&mut self, request: &Request<'_>) -> Reply {
        let process = match &mut self.running {
            Some(process) => process,
            None => match Process::spawn(&self.command, &self.descendants) {
                Ok(process) => self.running.insert(process),
                Err(error) => return Reply::Failed(format!("it cannot start again: {error}")),
            },
        };
        let reply = process.ask(request);
        self.descendants.yield_to_signal();
        if matches!(reply, Reply::Failed(_) | Reply::TimedOut) {
            self.stop();
        }
        reply
    }

    pub fn stop(&mut self) {
        if let Some(mut process) = self.running.take() {
            self.descendants.end(&mut process.child);
        }
    }
}

impl Drop for Program {
    /// Lets the program see the end of its input, so that it can write out coverage or the like.
    fn drop(&mut self) {
        if let Some(process) = &mut self.running {
            process.requests = None;
            process.exit_status_soon();
        }
        self.stop();
    }
}

struct Process {
    child: Child,
    requests: Option<SyncSender<String>>,
    output: Receiver<Vec<u8>>,
    stderr_tail: Arc<Mutex<Vec<u8>>>,
    stderr_reader: JoinHandle<()>,
}

impl Process {
    fn spawn(command: &[OsString], descendants: &Descendants) -> io::Result<Self> {
        let mut child = descendants.spawn(
            Command::new(&command[0])
                .args(&command[1..])
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .stderr(Stdio::piped()),
        )?;
        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (Some(mut stdin), Some(stdout), Some(stderr)) = pipes else {
            unreachable!("all three streams are piped");
        };

        let (requests, to_write) = mpsc::sync_channel::<String>(2);
        thread::spawn(move || {
            (to_write.iter()).try_for_each(|line| stdin.write_all(line.as_bytes()))
        });
        let (chunks, output) = mpsc::sync_channel(2);
        thread::spawn(move || read_chunks(stdout, |chunk| chunks.send(chunk.to_vec()).is_ok()));
        let stderr_tail = Arc::new(Mutex::new(Vec::new()));
        let tail = Arc::clone(&stderr_tail);
        let stderr_reader = thread::spawn(move || {
            read_chunks(stderr, |chunk| {
                let mut tail = tail.lock().unwrap_or_else(PoisonError::into_inner);
                tail.extend(chunk);
                let surplus = tail.len().saturating_sub(STDERR_KEPT);
                tail.drain(..surplus);
                true
            });
        });
        Ok(Self { child, requests: Some(requests), output, stderr_tail, stderr_reader })
    }

    fn ask(&mut self, request: &Request<'_>) -> Reply {
        if let Ok(unasked) = self.output.try_recv() {
            return too_many_lines(&unasked);
        }
        let line =
            protocol::request_line(request.op(), request.text(), request.pattern(), request.k())
                + "\n";
        // If the program has closed its input or stopped reading, its reply will show it.
        let _ = self.requests.as_ref().map(|queue| queue.try_send(line));
        match self.read_line(request) {
            Ok(line) => protocol::parse_reply(request.op(), &line).unwrap_or_else(Reply::Failed),
            Err(failure) => failure,
        }
    }

    fn read_line(&mut self, request: &Request<'_>) -> Result<Vec<u8>, Reply> {
        // Room for a match at every position, generously spaced.
        let longest = (1 << 20) + 32 * request.text().len();
        let mut line = Vec::new();
        let mut waited = Duration::ZERO;
        while waited < request.timeout() {
            let began = std::time::Instant::now();
            match self.output.recv_timeout(TICK) {
                Ok(chunk) => {
                    if let Some(end) = memchr::memchr(b'\n', &chunk) {
                        line.extend(&chunk[..end]);
                        return match &chunk[end + 1..] {
                            [] => Ok(line),
                            // A first line that is no reply explains more than the surplus does.
                            _ if protocol::parse_reply(request.op(), &line).is_err() => Ok(line),
                            surplus => Err(too_many_lines(surplus)),
                        };
                    }
                    line.extend(chunk);
                }
                Err(RecvTimeoutError::Disconnected) => return Err(self.ended(&line)),
                Err(RecvTimeoutError::Timeout) => {
                    // A process that it started may keep the pipe open after a crash.
                    if matches!(self.child.try_wait(), Ok(Some(status)) if !status.success()) {
                        return Err(self.ended(&line));
                    }
                }
            }
            if line.len() > longest {
                let start = protocol::excerpt(&line);
                return Err(Reply::Failed(format!(
                    "its reply passes {longest} bytes with no line end: {start}"
                )));
            }
            waited += began.elapsed().min(5 * TICK);
        }
        Err(Reply::TimedOut)
    }

    /// Describes a program whose output ended before its reply did.
    fn ended(&mut self, partial_line: &[u8]) -> Reply {
        let mut problem = match self.exit_status_soon() {
            Some(status) => format!("it ends with no reply ({status})"),
            None => "it closes its output with no reply".to_owned(),
        };
        if !partial_line.is_empty() {
            let partial = protocol::excerpt(partial_line);
            problem += &format!(", after writing {partial} with no line end");
        }
        soon(|| self.stderr_reader.is_finished().then_some(()));
        let tail = (self.stderr_tail.lock()).unwrap_or_else(PoisonError::into_inner);
        let tail = String::from_utf8_lossy(&tail);
        let lines: Vec<&str> = tail.lines().filter(|l| !l.trim().is_empty()).collect();
        for line in &lines[lines.len().saturating_sub(6)..] {
            problem += &format!("\n  | {}", protocol::printable(line));
        }
        Reply::Failed(problem)
    }

    fn exit_status_soon(&mut self) -> Option<ExitStatus> {
        soon(|| self.child.try_wait().ok().flatten())
    }
}

/// What `check` gives within the grace period, if anything.
fn soon<T>(mut check: impl FnMut() -> Option<T>) -> Option<T> {
    const PAUSE: Duration = Duration::from_millis(2);
    (0..GRACE.as_millis() / PAUSE.as_millis()).find_map(|_| {
        check().or_else(|| {
            thread::sleep(PAUSE);
            None
        })
    })
}

fn too_many_lines(surplus: &[u8]) -> Reply {
    let surplus = protocol::excerpt(surplus);
    Reply::Failed(format!("it writes more than one line a request: {surplus}"))
}

/// Hands on what is read, until the end of the pipe or until `take` declines.
fn read_chunks(mut pipe: impl Read, mut take: impl FnMut(&[u8]) -> bool) {
    let mut buffer = vec![0; 1 << 16];
    loop {
        match pipe.read(&mut buffer) {
            Ok(length @ 1..) if take(&buffer[..length]) => {}
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            _ => return,
        }
    }
}
