//! A file or a pipe, as bytes that can be looked at before they are read.

use std::io::{self, BufRead, ErrorKind, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread::JoinHandle;
use std::time::Duration;

const CHUNK_BYTES: usize = 64 << 10;

/// How long a pipe stays silent before what it has sent is searched as it stands.
pub const PATIENCE: Duration = Duration::from_millis(200);

pub type Reader<'a> = Box<dyn Read + Send + 'a>;

/// A reader with a look-ahead. An error met while looking waits until the bytes before it are read.
pub struct Source<'a> {
    reader: Reader<'a>,
    ahead: Vec<u8>,
    consumed: usize,
    end: Option<io::Result<()>>,
}

impl<'a> Source<'a> {
    pub fn new(reader: impl Read + Send + 'a) -> Self {
        Source { reader: Box::new(reader), ahead: Vec::new(), consumed: 0, end: None }
    }

    /// The bytes looked at so far.
    pub fn ahead(&self) -> &[u8] {
        &self.ahead[self.consumed..]
    }

    /// Whether nothing follows the bytes looked at.
    pub fn has_ended(&self) -> bool {
        self.end.is_some()
    }

    /// Looks further ahead. False if nothing came: at the end, or because a pipe is silent.
    pub fn look_further(&mut self) -> bool {
        if self.end.is_some() {
            return false;
        }
        self.ahead.drain(..std::mem::take(&mut self.consumed));
        let len = self.ahead.len();
        self.ahead.resize(len + CHUNK_BYTES, 0);
        let outcome = read_uninterrupted(&mut self.reader, &mut self.ahead[len..]);
        self.ahead.truncate(len + outcome.as_ref().map_or(0, |&read| read));
        match outcome {
            Ok(0) => self.end = Some(Ok(())),
            Ok(_) => return true,
            Err(error) if is_silence(&error) => {}
            Err(error) => self.end = Some(Err(error)),
        }
        false
    }

    /// Looks ahead until `is_enough` holds or the input ends.
    pub fn look_until(&mut self, is_enough: impl Fn(&[u8]) -> bool) -> &[u8] {
        while !is_enough(self.ahead()) && self.end.is_none() {
            self.look_further();
        }
        self.ahead()
    }

    /// Which of `magics` the input starts with; the first, if several. It waits for no more bytes
    /// than that takes.
    pub fn magic<T: Copy>(&mut self, magics: &[(&[u8], T)]) -> Option<(usize, T)> {
        let head = self.look_until(|head| {
            magics.iter().all(|(magic, _)| magic.len() <= head.len() || !magic.starts_with(head))
        });
        let (magic, meaning) = magics.iter().find(|(magic, _)| head.starts_with(magic))?;
        Some((magic.len(), *meaning))
    }

    /// Reads to the end, or to `most` bytes and a little more, however long a pipe is silent.
    pub fn read_up_to(&mut self, most: usize) -> io::Result<Vec<u8>> {
        if self.look_until(|ahead| ahead.len() >= most).len() < most {
            self.take_end()?;
        }
        self.ahead.drain(..std::mem::take(&mut self.consumed));
        Ok(std::mem::take(&mut self.ahead))
    }

    /// Gives the error that comes next, if no byte comes before it.
    pub fn fail_if_unreadable(&mut self) -> io::Result<()> {
        if self.ahead().is_empty() && self.has_ended() { self.take_end() } else { Ok(()) }
    }

    fn take_end(&mut self) -> io::Result<()> {
        self.end.replace(Ok(())).unwrap_or(Ok(()))
    }
}

impl Source<'static> {
    /// Opens and reads a source on a thread of its own, so that silence is reported, not waited
    /// out. The thread ends once this is dropped and its read returns.
    pub fn pumped(open: impl FnOnce() -> io::Result<Self> + Send + 'static) -> io::Result<Self> {
        let (sender, chunks) = sync_channel(16);
        let pump = move || {
            let mut source = match open() {
                Ok(source) => source,
                Err(error) => return drop(sender.send(Err(error))),
            };
            loop {
                let chunk = source.fill_buf().map(<[u8]>::to_vec);
                let len = chunk.as_ref().map_or(0, Vec::len);
                source.consume(len);
                if sender.send(chunk).is_err() || len == 0 {
                    return;
                }
            }
        };
        let thread = Some(std::thread::Builder::new().spawn(pump)?);
        Ok(Source::new(Pump { chunks, thread, chunk: io::Cursor::default(), end: None }))
    }
}

/// For a thread whose channel has closed too soon: its panic goes on in the caller.
pub fn pass_on_panic(thread: &mut Option<JoinHandle<()>>) -> io::Error {
    if let Some(Err(panic)) = thread.take().map(JoinHandle::join) {
        std::panic::resume_unwind(panic);
    }
    io::Error::other("the reading thread failed")
}

impl Read for Source<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if !self.ahead().is_empty() {
            let len = self.ahead().read(out)?;
            self.consume(len);
            Ok(len)
        } else if self.end.is_some() {
            self.take_end().map(|()| 0)
        } else {
            read_uninterrupted(&mut self.reader, out)
        }
    }
}

impl BufRead for Source<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.look_until(|ahead| !ahead.is_empty()).is_empty() {
            self.take_end()?;
        }
        Ok(self.ahead())
    }

    fn consume(&mut self, len: usize) {
        self.consumed += len;
    }
}

/// Whether a read failed only because a pumped source has nothing to give yet.
pub fn is_silence(error: &io::Error) -> bool {
    error.get_ref().is_some_and(|inner| inner.is::<RecvTimeoutError>())
}

fn read_uninterrupted(reader: &mut Reader<'_>, out: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(out) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

struct Pump {
    /// An empty chunk is the end.
    chunks: Receiver<io::Result<Vec<u8>>>,
    thread: Option<JoinHandle<()>>,
    chunk: io::Cursor<Vec<u8>>,
    end: Option<io::Result<()>>,
}

impl Read for Pump {
    /// Waits for the first byte only, then takes all that has already come.
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let mut len = self.chunk.read(out)?;
        while len < out.len() && self.end.is_none() {
            match self.chunks.recv_timeout(if len == 0 { PATIENCE } else { Duration::ZERO }) {
                Ok(Ok(chunk)) if chunk.is_empty() => self.end = Some(Ok(())),
                Ok(Ok(chunk)) => self.chunk = io::Cursor::new(chunk),
                Ok(Err(error)) => self.end = Some(Err(error)),
                Err(_) if len > 0 => break,
                Err(RecvTimeoutError::Timeout) => {
                    return Err(io::Error::other(RecvTimeoutError::Timeout));
                }
                Err(RecvTimeoutError::Disconnected) => return Err(pass_on_panic(&mut self.thread)),
            }
            len += self.chunk.read(&mut out[len..])?;
        }
        if len == 0 {
            self.end.replace(Ok(())).transpose()?;
        }
        Ok(len)
    }
}
