//! Undoes compression, which is known by content.

use std::io::{self, ErrorKind, Read};

use super::bgzf::{self, BgzfDecoder};
use super::gzip::GzipDecoder;
use super::source::{Reader, Source};

/// A decompressor's window may be 256 MiB: twice what `xz -9` or `zstd --long` asks for.
const MAX_WINDOW_LOG: u32 = 28;

/// A file packed twice is a common accident; one packed more often than this is not.
const MAX_LAYERS: usize = 4;

#[derive(Clone, Copy)]
enum Packing {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
    /// Holds text or sequences in a form that would be misread, with the way to get them out.
    Foreign(&'static str),
}

const MAGICS: &[(&[u8], Packing)] = &[
    (b"\x1f\x8b", Packing::Gzip),
    (b"BZh", Packing::Bzip2),
    (b"\xfd7zXZ\0", Packing::Xz),
    (b"\x28\xb5\x2f\xfd", Packing::Zstd),
    // The skippable frame that pzstd starts with.
    (b"\x50\x2a\x4d\x18", Packing::Zstd),
    (b"PK\x03\x04", Packing::Foreign("a zip archive or an office document: extract its text")),
    (b"7z\xbc\xaf\x27\x1c", Packing::Foreign("a 7-Zip archive: extract it")),
    (b"\x04\x22\x4d\x18", Packing::Foreign("LZ4 data: pipe it through `lz4 -dc`")),
    (b"\x1f\x9d", Packing::Foreign("`compress` data: pipe it through `gzip -dc`")),
    (b"%PDF-", Packing::Foreign("a PDF document: extract its text")),
    (b"\xd0\xcf\x11\xe0", Packing::Foreign("an office document: save it as plain text")),
    (b"BAM\x01", Packing::Foreign("a BAM file: pipe it through `samtools fastq`")),
    (b"CRAM\x03", Packing::Foreign("a CRAM file: pipe it through `samtools fastq`")),
    (b"\x43\x27\x41\x1a", Packing::Foreign("a 2bit file: convert it to FASTA")),
];

/// `source`, with every layer of compression taken off. A pipe `may_stall`; a file cannot.
pub fn unpack(mut source: Source, threads: usize, may_stall: bool) -> io::Result<Source> {
    for _ in 0..=MAX_LAYERS {
        let (name, decoder): (&str, Reader) = match source.magic(MAGICS) {
            None => return refuse_tar(source),
            Some((_, Packing::Foreign(advice))) => return Err(foreign(advice)),
            Some((_, Packing::Gzip)) => {
                if bgzf::is_next(&mut source) {
                    ("bgzip", Box::new(BgzfDecoder::new(source, threads, may_stall)))
                } else {
                    ("gzip", Box::new(GzipDecoder::new(source)))
                }
            }
            Some((_, Packing::Bzip2)) => {
                if !is_bzip2(&mut source) {
                    return Ok(source);
                }
                ("bzip2", Box::new(bzip2::bufread::MultiBzDecoder::new(source)))
            }
            Some((_, Packing::Xz)) => {
                use liblzma::stream::{CONCATENATED, Stream};
                let memory = (1 << MAX_WINDOW_LOG) + (1 << 20);
                let stream = Stream::new_stream_decoder(memory, CONCATENATED)?;
                ("xz", Box::new(liblzma::bufread::XzDecoder::new_stream(source, stream)))
            }
            Some((_, Packing::Zstd)) => {
                let mut decoder = zstd::Decoder::with_buffer(source)?;
                decoder.window_log_max(MAX_WINDOW_LOG)?;
                ("zstd", Box::new(decoder))
            }
        };
        source = Source::new(Explained { name, decoder });
    }
    Err(io::Error::other(format!("compressed more than {MAX_LAYERS} times over")))
}

fn foreign(advice: &str) -> io::Error {
    io::Error::other(format!("this is {advice}, or use --format bytes"))
}

/// Text can start with `BZh`, but not go on with a level and the mark of a block or of the end.
fn is_bzip2(source: &mut Source) -> bool {
    let head = source.look_until(|head| head.len() >= 10);
    let mark = &head[head.len().min(4)..head.len().min(10)];
    head.get(3).is_some_and(u8::is_ascii_digit)
        && !mark.is_empty()
        && (b"1AY&SY".starts_with(mark) || b"\x17\x72\x45\x38\x50\x90".starts_with(mark))
}

fn refuse_tar(source: Source) -> io::Result<Source> {
    match source.ahead().get(257..263) {
        Some(b"ustar\0" | b"ustar ") if source.ahead()[..257].contains(&0) => {
            Err(foreign("a tar archive: pipe it through `tar -xO`"))
        }
        _ => Ok(source),
    }
}

/// Puts a decompressor's errors in the user's terms.
struct Explained {
    name: &'static str,
    decoder: Reader,
}

impl Read for Explained {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(out).map_err(|error| {
            let name = self.name;
            if error.raw_os_error().is_some() {
                error
            } else if error.kind() == ErrorKind::UnexpectedEof {
                io::Error::other(format!("the {name} data is truncated"))
            } else if error.to_string().contains("memory") {
                io::Error::other(format!(
                    "the {name} data needs a window above the limit of 256 MiB: \
                     pipe it through `{name} -dc`"
                ))
            } else {
                io::Error::other(format!("the {name} data is damaged: {error}"))
            }
        })
    }
}
