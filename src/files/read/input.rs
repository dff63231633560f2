//! What is searched, and the way from there to bytes in UTF-8.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::source::{Reader, Source};
use super::transcode::{Encoding, transcode};
use super::unpack::unpack;
use crate::search::problem::Problem;

/// A file, standard input or any reader, with the name that its hits and problems get.
pub struct Input<'a> {
    pub(in crate::files) name: PathBuf,
    content: Content<'a>,
}

enum Content<'a> {
    Unopened(Origin),
    Reader(Reader<'a>),
}

/// Input that the system opens.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Path(PathBuf),
    StandardInput,
}

impl Origin {
    pub fn name(&self) -> &Path {
        match self {
            Origin::Path(path) => path,
            Origin::StandardInput => Path::new("-"),
        }
    }
}

impl Input<'static> {
    /// The file at `path`, which is opened when it is searched.
    pub fn path(path: impl AsRef<Path>) -> Self {
        Input::of(Origin::Path(path.as_ref().to_owned()))
    }

    /// Standard input, named `-`.
    pub fn stdin() -> Self {
        Input::of(Origin::StandardInput)
    }

    pub(crate) fn of(origin: Origin) -> Self {
        Input { name: origin.name().to_owned(), content: Content::Unopened(origin) }
    }
}

impl<'a> Input<'a> {
    /// What `reader` gives. `name` hints at the format, as a file's does. A search cannot be
    /// cancelled while the reader blocks.
    pub fn reader(name: impl AsRef<Path>, reader: impl Read + Send + 'a) -> Self {
        Input { name: name.as_ref().to_owned(), content: Content::Reader(Box::new(reader)) }
    }

    /// The same input under another name.
    #[must_use]
    pub fn named(self, name: impl AsRef<Path>) -> Self {
        Input { name: name.as_ref().to_owned(), ..self }
    }

    pub(super) fn open(self, decoding: Decoding) -> io::Result<(Source<'a>, Arc<Extent>)> {
        let origin = match self.content {
            Content::Unopened(origin) => origin,
            Content::Reader(reader) => {
                let extent = Arc::new(Extent::default());
                return Ok((decoding.apply(reader, &extent)?, extent));
            }
        };
        let metadata = match &origin {
            Origin::Path(path) => Some(path.metadata()?),
            Origin::StandardInput => standard_input_metadata(),
        };
        if metadata.as_ref().is_some_and(Metadata::is_dir) {
            return Err(ErrorKind::IsADirectory.into());
        }
        let total = metadata.filter(Metadata::is_file).map(|file| file.len());
        let extent = Arc::new(Extent { total, ..Extent::default() });
        let shared = Arc::clone(&extent);
        let open = move || match origin {
            Origin::Path(path) => decoding.apply(Box::new(File::open(path)?), &shared),
            Origin::StandardInput => decoding.apply(Box::new(io::stdin()), &shared),
        };
        // Even opening a pipe can wait for ever, so all of it is left to another thread.
        Ok((if total.is_some() { open()? } else { Source::pumped(open)? }, extent))
    }
}

impl std::fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Input").field("name", &self.name).finish_non_exhaustive()
    }
}

/// What is undone before a file is parsed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Decoding {
    /// How many threads may unpack; `None` to leave it packed.
    pub unpacks_on: Option<usize>,
    pub transcodes: bool,
    pub encoding: Option<Encoding>,
}

impl Decoding {
    fn apply<'a>(self, reader: Reader<'a>, extent: &Arc<Extent>) -> io::Result<Source<'a>> {
        let mut source = Source::new(Metered { reader, extent: Arc::clone(extent) });
        if let Some(threads) = self.unpacks_on {
            source = unpack(source, threads, extent.total.is_none())?;
        }
        if self.transcodes {
            let guess;
            (source, guess) = transcode(source, self.encoding);
            guess.map(|guess| extent.guess.set(guess));
        }
        Ok(source)
    }
}

/// What the thread that reads a file learns of it.
#[derive(Debug, Default)]
pub struct Extent {
    /// Before any unpacking.
    read: AtomicU64,
    /// `None` for a pipe or a reader.
    pub total: Option<u64>,
    /// A warning that its encoding was guessed, set before its first byte comes.
    pub(super) guess: OnceLock<Problem>,
}

impl Extent {
    pub fn read(&self) -> u64 {
        self.read.load(Relaxed)
    }
}

struct Metered<'a> {
    reader: Reader<'a>,
    extent: Arc<Extent>,
}

impl Read for Metered<'_> {
    /// Errors are wrapped here, so that no decompressor's can be taken for them.
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let len = self.reader.read(out).map_err(|error| match error.kind() {
            ErrorKind::Interrupted => error,
            _ => Problem::from_io(error).into_io(),
        })?;
        self.extent.read.fetch_add(len as u64, Relaxed);
        Ok(len)
    }
}

#[cfg(unix)]
fn standard_input_metadata() -> Option<Metadata> {
    use std::os::fd::AsFd;
    File::from(io::stdin().as_fd().try_clone_to_owned().ok()?).metadata().ok()
}

#[cfg(not(unix))]
fn standard_input_metadata() -> Option<Metadata> {
    None
}
