//! Undoes compression, which is known by content.
//!
//! A compressed file is a row of members, as `cat` leaves them. Each has a decoder of its own, so
//! they may be of different kinds, and zeros may pad any of them.

use std::io::{self, BufRead, ErrorKind, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::{GzDecoder, ZlibDecoder};
use liblzma::bufread::XzDecoder;
use liblzma::stream::Stream;

use super::bgzf::{self, BgzfDecoder};
use super::source::Source;
use crate::search::problem::Problem;

/// A decompressor's window may be 256 MiB: twice what `xz -9` or `zstd --long` asks for.
const MAX_WINDOW_LOG: u32 = 28;
const MAX_XZ_MEMORY: u64 = (1 << MAX_WINDOW_LOG) + (1 << 20);
/// A file packed twice is a common accident; one packed more often than this is not.
const MAX_LAYERS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Packing {
    Gzip,
    Bgzip,
    Bzip2,
    Xz,
    Lzma,
    Zlib,
    Zstd,
    /// Holds text or sequences in a form that would be misread, with the way to get them out.
    Foreign(&'static str),
}

const MAGICS: &[(&[u8], Packing)] = &[
    (b"\x1f\x8b", Packing::Gzip),
    (b"BZh", Packing::Bzip2),
    (b"\xfd7zXZ\0", Packing::Xz),
    (b"\x28\xb5\x2f\xfd", Packing::Zstd),
    (b"PK\x03\x04", Packing::Foreign("a zip archive or an office document: extract its text")),
    (b"7z\xbc\xaf\x27\x1c", Packing::Foreign("a 7-Zip archive: extract it")),
    (b"Rar!\x1a\x07", Packing::Foreign("a RAR archive: extract it")),
    (b"\x04\x22\x4d\x18", Packing::Foreign("LZ4 data: pipe it through `lz4 -dc`")),
    (b"LZIP\x01", Packing::Foreign("lzip data: pipe it through `lzip -dc`")),
    (b"\x1f\x9d", Packing::Foreign("`compress` data: pipe it through `gzip -dc`")),
    (b"%PDF-", Packing::Foreign("a PDF document: extract its text")),
    (b"\xd0\xcf\x11\xe0", Packing::Foreign("an office document: save it as plain text")),
    (b"BAM\x01", Packing::Foreign("a BAM file: pipe it through `samtools fastq`")),
    (b"CRAM\x03", Packing::Foreign("a CRAM file: pipe it through `samtools fastq`")),
    (b"\x43\x27\x41\x1a", Packing::Foreign("a 2bit file: convert it to FASTA")),
];

impl Packing {
    /// The kind of member that comes next, if any does.
    fn next_in(source: &mut Source<'_>) -> Option<Packing> {
        let is_skippable_frame = |head: &[u8]| matches!(head, [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..]);
        let may_be_frame =
            |head: &[u8]| matches!(head, [0x50..=0x5f] | [_, 0x2a] | [_, 0x2a, 0x4d]);
        match source.magic(MAGICS).map(|(_, packing)| packing) {
            Some(Packing::Gzip) if bgzf::is_next(source) => Some(Packing::Bgzip),
            Some(Packing::Bzip2) if !is_bzip2(source) => None,
            Some(packing) => Some(packing),
            None if is_skippable_frame(source.look_until(|head| !may_be_frame(head))) => {
                Some(Packing::Zstd)
            }
            None if is_lzma(source.ahead()) => Some(Packing::Lzma),
            None => is_zlib(source.ahead()).then_some(Packing::Zlib),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Packing::Gzip => "gzip",
            Packing::Bgzip => "bgzip",
            Packing::Bzip2 => "bzip2",
            Packing::Xz => "xz",
            Packing::Lzma => "lzma",
            Packing::Zlib => "zlib",
            Packing::Zstd => "zstd",
            Packing::Foreign(_) => "foreign",
        }
    }

    /// Puts a decoder's error in the user's terms.
    fn explain(self, error: io::Error) -> io::Error {
        let name = self.name();
        let problem = error.downcast::<Problem>().unwrap_or_else(|error| {
            if error.kind() == ErrorKind::UnexpectedEof {
                problem!(Malformed, "the {} data is truncated", name)
            } else if error.to_string().contains("memory") {
                problem!(
                    Limit,
                    "the {} data needs a window above the limit of 256 MiB: pipe it through `{}`",
                    name,
                    if self == Packing::Zstd { "zstd -dc --long=31" } else { "xz -dc" }
                )
            } else {
                problem!(Malformed, "the {} data is damaged or truncated: {}", name, error)
            }
        });
        problem.into_io()
    }
}

/// `source`, with every layer of compression taken off. A pipe `may_stall`; a file cannot.
pub fn unpack(mut source: Source<'_>, threads: usize, may_stall: bool) -> io::Result<Source<'_>> {
    for _ in 0..=MAX_LAYERS {
        let packing = match Packing::next_in(&mut source) {
            None => return refuse_tar(source),
            Some(Packing::Foreign(advice)) => return Err(foreign(advice)),
            Some(packing) => packing,
        };
        let mut members = Members { member: None, packing, threads, may_stall };
        members.begin(source)?;
        source = Source::new(members);
    }
    Err(problem!(Limit, "compressed more than {} times over", MAX_LAYERS).into_io())
}

fn foreign(advice: &str) -> io::Error {
    problem!(Unsupported, "this is {}, or use <format=bytes>", advice).into_io()
}

/// Text can start with `BZh`, but not go on with a level and the mark of a block or of the end.
fn is_bzip2(source: &mut Source<'_>) -> bool {
    let head = source.look_until(|head| head.len() >= 10);
    let mark = &head[head.len().min(4)..head.len().min(10)];
    head.get(3).is_some_and(u8::is_ascii_digit)
        && !mark.is_empty()
        && (b"1AY&SY".starts_with(mark) || b"\x17\x72\x45\x38\x50\x90".starts_with(mark))
}

/// The `.lzma` header has no magic number. Like `xz`, go by whether its fields are plausible: a
/// dictionary of 2^n or 3·2^n bytes, and a length that is unknown or under 256 GiB.
fn is_lzma(head: &[u8]) -> bool {
    let &[0..=224, a, b, c, d, ref rest @ ..] = head else { return false };
    let dictionary = u32::from_le_bytes([a, b, c, d]);
    let len = rest.first_chunk().map(|&len| u64::from_le_bytes(len));
    dictionary >= 1 << 12
        && dictionary >> dictionary.trailing_zeros() <= 3
        && len.is_none_or(|len| len == u64::MAX || len < 1 << 38)
        && (head[0] == 0x5d || rest.get(8) == Some(&0) && len == Some(u64::MAX))
}

/// zlib's two-byte header can also start a text, such as `x^2`, so what follows must inflate.
fn is_zlib(head: &[u8]) -> bool {
    const CONVINCING_BYTES: u64 = 512;
    let &[method, flags, _, ..] = head else { return false };
    if method & 0x8f != 8 || flags & 0x20 != 0 || u16::from_be_bytes([method, flags]) % 31 != 0 {
        return false;
    }
    let mut decoder = ZlibDecoder::new(&head[..head.len().min(2 * CONVINCING_BYTES as usize)]);
    match io::copy(&mut decoder, &mut io::sink()) {
        Ok(_) => true,
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
            decoder.total_in() >= CONVINCING_BYTES
                || method == 0x78 && str::from_utf8(head).is_err()
        }
        Err(_) => false,
    }
}

fn refuse_tar(source: Source<'_>) -> io::Result<Source<'_>> {
    match source.ahead().get(257..263) {
        Some(b"ustar\0" | b"ustar ") if source.ahead()[..257].contains(&0) => {
            Err(foreign("a tar archive: pipe it through `tar -xO`"))
        }
        _ => Ok(source),
    }
}

/// The decoder of one member, which reads no further than its end.
enum Member<'a> {
    Gzip(GzDecoder<Source<'a>>),
    Bgzip(BgzfDecoder<'a>),
    Bzip2(BzDecoder<Source<'a>>),
    Xz(XzDecoder<Source<'a>>),
    Zlib(ZlibDecoder<Source<'a>>),
    Zstd(zstd::Decoder<'static, Source<'a>>),
}

impl<'a> Member<'a> {
    fn reader(&mut self) -> &mut dyn Read {
        match self {
            Member::Gzip(decoder) => decoder,
            Member::Bgzip(decoder) => decoder,
            Member::Bzip2(decoder) => decoder,
            Member::Xz(decoder) => decoder,
            Member::Zlib(decoder) => decoder,
            Member::Zstd(decoder) => decoder,
        }
    }

    fn into_rest(self) -> Source<'a> {
        match self {
            Member::Gzip(decoder) => decoder.into_inner(),
            Member::Bgzip(decoder) => decoder.into_inner(),
            Member::Bzip2(decoder) => decoder.into_inner(),
            Member::Xz(decoder) => decoder.into_inner(),
            Member::Zlib(decoder) => decoder.into_inner(),
            Member::Zstd(decoder) => decoder.into_inner(),
        }
    }
}

struct Members<'a> {
    /// `None` after the last.
    member: Option<Member<'a>>,
    packing: Packing,
    threads: usize,
    may_stall: bool,
}

impl<'a> Members<'a> {
    fn begin(&mut self, source: Source<'a>) -> io::Result<()> {
        let xz = |source, stream| Member::Xz(XzDecoder::new_stream(source, stream));
        self.member = Some(match self.packing {
            Packing::Gzip => Member::Gzip(GzDecoder::new(source)),
            Packing::Bgzip => Member::Bgzip(BgzfDecoder::new(source, self.threads, self.may_stall)),
            Packing::Bzip2 => Member::Bzip2(BzDecoder::new(source)),
            Packing::Xz => xz(source, Stream::new_stream_decoder(MAX_XZ_MEMORY, 0)?),
            Packing::Lzma => xz(source, Stream::new_lzma_decoder(MAX_XZ_MEMORY)?),
            Packing::Zlib => Member::Zlib(ZlibDecoder::new(source)),
            Packing::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(source)?.single_frame();
                decoder.window_log_max(MAX_WINDOW_LOG)?;
                Member::Zstd(decoder)
            }
            Packing::Foreign(advice) => return Err(foreign(advice)),
        });
        Ok(())
    }

    /// Steps over any padding, and begins the next member if there is one.
    fn go_on(&mut self, mut source: Source<'a>) -> io::Result<()> {
        while let padding @ [0, ..] = source.fill_buf()? {
            let zeros = padding.iter().take_while(|&&byte| byte == 0).count();
            source.consume(zeros);
        }
        if source.ahead().is_empty() {
            return Ok(());
        }
        self.packing = Packing::next_in(&mut source)
            .ok_or_else(|| io::Error::other("other data follows its last member"))?;
        self.begin(source)
    }

    fn read_unexplained(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let len = member.reader().read(out)?;
            if len > 0 || out.is_empty() {
                return Ok(len);
            }
            self.member.take().map_or(Ok(()), |ended| self.go_on(ended.into_rest()))?;
        }
        Ok(0)
    }
}

impl Read for Members<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.read_unexplained(out).map_err(|error| self.packing.explain(error))
    }
}
