//! From a file's name to blocks that threads can parse: open, unpack, transcode, sniff, cut.

mod bgzf;
mod gzip;
pub mod parse;
pub mod patterns;
mod sniff;
mod source;
mod transcode;
mod unpack;

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use parse::{Block, Cutter, Fault, Format};
use sniff::{SAMPLE_BYTES, Sample};
use source::{PATIENCE, Source, is_silence};
pub use transcode::Encoding;

/// The name that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

/// How the user asked for files to be read.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    /// `None` for auto.
    pub format: Option<Format>,
    pub encoding: Option<Encoding>,
    pub threads: usize,
}

/// An open file of known format.
pub struct Input {
    pub format: Format,
    pub looks_like_nucleotides: bool,
    pub warnings: Vec<String>,
    pub extent: Extent,
    source: Source,
    cutter: Cutter,
}

/// How far the file itself has been read, before any unpacking.
#[derive(Clone, Debug, Default)]
pub struct Extent {
    read: Arc<AtomicU64>,
    /// `None` for a pipe.
    pub total: Option<u64>,
}

impl Extent {
    pub fn read(&self) -> u64 {
        self.read.load(Ordering::Relaxed)
    }
}

impl Input {
    pub fn open(path: &Path, reading: Reading) -> Result<Input, Fault> {
        let (mut source, extent, mut warnings) = open_source(path, reading).map_err(explain)?;
        let claimed = reading.format.or_else(|| sniff::format_by_name(path));
        if claimed.is_none_or(Format::is_sequence) {
            take_sample(&mut source, claimed.is_some(), extent.total.is_none());
        }
        let sample = Sample::new(source.ahead());
        let format = match (reading.format, claimed) {
            (Some(format), _) => format,
            // Reads saved as `.fa` are still reads.
            (None, Some(format)) => sample.opening().unwrap_or(format),
            (None, None) => sample.format(),
        };
        if claimed.is_none() && format == Format::Text {
            warnings.extend(sample.doubt_about_text().map(str::to_owned));
        }
        let looks_like_nucleotides =
            format.is_sequence() && !sniff::is_named_protein(path) && sample.is_nucleotide();
        let cutter = Cutter::new(format);
        Ok(Input { format, looks_like_nucleotides, warnings, extent, source, cutter })
    }

    /// Fills `block` with about `size` bytes, or with what a slow pipe has sent. While the pipe is
    /// silent, `give_up` is asked now and then. After an error, `block` has the bytes before it.
    pub fn read_block(
        &mut self,
        block: &mut Block,
        size: usize,
        give_up: impl Fn() -> bool,
    ) -> Result<(), Fault> {
        self.cutter.begin(block);
        loop {
            match self.source.read(block.bytes.room(size)) {
                Ok(0) => {
                    block.is_last = true;
                    return Ok(());
                }
                Ok(len) => block.bytes.advance(len),
                Err(error) if !is_silence(&error) => return Err(explain(error)),
                Err(_) if give_up() => return Ok(()),
                Err(_) => {}
            }
            if self.cutter.cut(block).inspect_err(|_| block.bytes.clear())? {
                return Ok(());
            }
        }
    }
}

/// The file's bytes, unpacked and in UTF-8 unless they are wanted raw, and any warnings.
fn open_source(path: &Path, reading: Reading) -> io::Result<(Source, Extent, Vec<String>)> {
    let (reader, metadata): (source::Reader, _) = if path == Path::new(STANDARD_INPUT) {
        (Box::new(io::stdin()), metadata_of(io::stdin()))
    } else {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        (Box::new(file), Some(metadata))
    };
    if metadata.as_ref().is_some_and(Metadata::is_dir) {
        return Err(ErrorKind::IsADirectory.into());
    }
    let metadata = metadata.filter(Metadata::is_file);
    if metadata.as_ref().is_some_and(is_standard_output) {
        return Err(io::Error::other("this file is also the output, so it would never end"));
    }
    let extent = Extent { total: metadata.map(|file| file.len()), ..Extent::default() };
    let is_pipe = extent.total.is_none();
    let mut source = Source::new(Metered { reader, extent: extent.clone() });
    let mut warning = None;
    if reading.format != Some(Format::Bytes) {
        source = unpack::unpack(source, reading.threads, is_pipe)?;
        (source, warning) = transcode::transcode(source, reading.encoding);
    }
    if is_pipe {
        source = source.pumped()?;
    }
    Ok((source, extent, Vec::from_iter(warning)))
}

/// Looks ahead by a full sample, unless less settles the matter or a pipe is slow.
fn take_sample(source: &mut Source, is_sequence: bool, is_pipe: bool) {
    let mut first_came = None;
    while source.ahead().len() < SAMPLE_BYTES && !source.has_ended() {
        if source.look_further() {
            first_came.get_or_insert_with(Instant::now);
        }
        let is_slow = is_pipe && first_came.is_some_and(|time| time.elapsed() >= PATIENCE);
        let sample = Sample::new(source.ahead());
        if !is_sequence && sample.rules_out_sequences() || is_slow && sample.is_telling() {
            return;
        }
    }
}

fn explain(error: io::Error) -> Fault {
    match error.kind() {
        ErrorKind::NotFound => "no such file".to_owned(),
        ErrorKind::IsADirectory => {
            "this is a folder; name the files in it, as in folder/*".to_owned()
        }
        _ => error.to_string(),
    }
}

#[cfg(unix)]
fn metadata_of(stream: impl std::os::fd::AsFd) -> Option<Metadata> {
    File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok()
}

#[cfg(unix)]
fn is_standard_output(file: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    metadata_of(io::stdout()).is_some_and(|out| (out.dev(), out.ino()) == (file.dev(), file.ino()))
}

#[cfg(not(unix))]
fn metadata_of(_: io::Stdin) -> Option<Metadata> {
    None
}

#[cfg(not(unix))]
fn is_standard_output(_: &Metadata) -> bool {
    false
}

struct Metered {
    reader: source::Reader,
    extent: Extent,
}

impl Read for Metered {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let len = self.reader.read(out)?;
        self.extent.read.fetch_add(len as u64, Ordering::Relaxed);
        Ok(len)
    }
}
