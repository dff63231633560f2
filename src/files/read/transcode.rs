//! Brings other encodings to UTF-8, and drops the byte-order mark.

use std::io::{self, BufRead, Cursor, Read};
use std::str::FromStr;

use encoding_rs::DecoderResult;

use super::source::Source;
use crate::search::options::Options;
use crate::search::problem::Problem;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Encoding {
    Web(&'static encoding_rs::Encoding),
    Utf32 { big_endian: bool },
}

impl Encoding {
    pub fn named_in(options: &Options) -> Result<Option<Encoding>, Problem> {
        let parse = |name: &str| {
            name.parse().map_err(|cause| problem!(Option, "<encoding> '{}': {}", name, cause))
        };
        options.encoding.as_deref().map(parse).transpose()
    }

    /// Whether every character of `text` can be written in it.
    pub(super) fn has(self, text: &str) -> bool {
        match self {
            Encoding::Web(encoding) => !encoding.encode(text).2,
            Encoding::Utf32 { .. } => true,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Encoding::Web(encoding) => encoding.name(),
            Encoding::Utf32 { big_endian: false } => "UTF-32LE",
            Encoding::Utf32 { big_endian: true } => "UTF-32BE",
        }
    }
}

impl FromStr for Encoding {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Encoding, Self::Err> {
        let name = name.to_ascii_lowercase();
        let compact = name.replace(['-', '_'], "");
        let label = match compact.as_str() {
            "utf32" | "utf32le" => return Ok(Encoding::Utf32 { big_endian: false }),
            "utf32be" => return Ok(Encoding::Utf32 { big_endian: true }),
            "utf16" | "utf16le" => "utf-16le",
            "utf16be" => "utf-16be",
            "utf8sig" => "utf-8",
            "macroman" => "macintosh",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            _ => &name,
        };
        [label, &label.replace('_', "-"), &compact]
            .iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
            .map(Encoding::Web)
            .ok_or(
                "no such encoding; some names are utf-8, utf-16le, utf-32be, windows-1251, \
                 latin1, iso-8859-2, koi8-r, macintosh, shift_jis, euc-kr, gbk and big5",
            )
    }
}

/// `source` in UTF-8, and a warning if its encoding had to be guessed.
pub fn transcode(mut source: Source<'_>, named: Option<Encoding>) -> (Source<'_>, Option<Problem>) {
    let marked = source.magic(&[
        (b"\xef\xbb\xbf", Encoding::Web(encoding_rs::UTF_8)),
        (b"\xff\xfe\0\0", Encoding::Utf32 { big_endian: false }),
        (b"\0\0\xfe\xff", Encoding::Utf32 { big_endian: true }),
        (b"\xff\xfe", Encoding::Web(encoding_rs::UTF_16LE)),
        (b"\xfe\xff", Encoding::Web(encoding_rs::UTF_16BE)),
    ]);
    source.consume(marked.map_or(0, |(len, _)| len));
    let stated = marked.map(|(_, encoding)| encoding).or(named);
    let guessed = stated.is_none().then(|| guess_by_zeros(source.ahead())).flatten();
    let warning = guessed.map(|encoding| {
        problem!(
            Doubt,
            "no byte-order mark, but it looks like {} and is read so; see <encoding>",
            encoding.name()
        )
    });
    match stated.or(guessed) {
        Some(encoding) if encoding != Encoding::Web(encoding_rs::UTF_8) => {
            (Source::new(Transcoder::new(source, encoding)), warning)
        }
        _ => (source, None),
    }
}

/// Knows UTF-16 and UTF-32 by where their zero bytes fall. No other text has any.
fn guess_by_zeros(head: &[u8]) -> Option<Encoding> {
    let head = &head[..head.len().min(4096)];
    let zeros_at = |offset: usize| head.iter().skip(offset).step_by(4).filter(|&&b| b == 0).count();
    let [first, second, third, fourth] = [0, 1, 2, 3].map(zeros_at);
    let units = head.len() / 4;
    // Even in Greek or Russian, spaces and line ends make one unit in ten ASCII.
    let is_high_byte = |zeros: usize, others: usize| {
        zeros >= 3 && zeros * 20 >= head.len() && others * 20 <= zeros
    };
    if units >= 2 && fourth == units && third * 2 > units && first * 2 < units {
        Some(Encoding::Utf32 { big_endian: false })
    } else if units >= 2 && first >= units && second * 2 > units && fourth * 2 < units {
        Some(Encoding::Utf32 { big_endian: true })
    } else if is_high_byte(second + fourth, first + third) {
        Some(Encoding::Web(encoding_rs::UTF_16LE))
    } else if is_high_byte(first + third, second + fourth) {
        Some(Encoding::Web(encoding_rs::UTF_16BE))
    } else {
        None
    }
}

enum Decoder {
    Web(encoding_rs::Decoder),
    Utf32 { big_endian: bool },
}

#[derive(Clone, Copy, Eq, PartialEq)]
enum State {
    Going,
    Ended,
    Malformed,
}

struct Transcoder<'a> {
    source: Source<'a>,
    name: &'static str,
    decoder: Decoder,
    decoded: Cursor<String>,
    state: State,
}

impl<'a> Transcoder<'a> {
    fn new(source: Source<'a>, encoding: Encoding) -> Self {
        let decoder = match encoding {
            Encoding::Web(encoding) => Decoder::Web(encoding.new_decoder_without_bom_handling()),
            Encoding::Utf32 { big_endian } => Decoder::Utf32 { big_endian },
        };
        let name = encoding.name();
        Transcoder { source, name, decoder, decoded: Cursor::default(), state: State::Going }
    }

    fn decode_more(&mut self) -> io::Result<()> {
        self.decoded.set_position(0);
        let text = self.decoded.get_mut();
        text.clear();
        let at_end = self.source.fill_buf()?.is_empty();
        let (read, is_malformed) = match &mut self.decoder {
            Decoder::Web(decoder) => {
                let bytes = self.source.ahead();
                text.reserve(3 * bytes.len() + 16);
                let (result, read) =
                    decoder.decode_to_string_without_replacement(bytes, text, at_end);
                (read, matches!(result, DecoderResult::Malformed(..)))
            }
            Decoder::Utf32 { big_endian } => {
                let number = if *big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
                let (units, _) = self.source.look_until(|bytes| bytes.len() >= 4).as_chunks::<4>();
                let characters = units.iter().map_while(|&unit| char::from_u32(number(unit)));
                let read = characters.map(|character| text.push(character)).count();
                (4 * read, read == 0 && !at_end)
            }
        };
        self.source.consume(read);
        if is_malformed {
            self.state = State::Malformed;
        } else if at_end {
            self.state = State::Ended;
        }
        Ok(())
    }
}

impl Read for Transcoder<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() {
            match self.state {
                State::Going => self.decode_more()?,
                State::Ended => break,
                State::Malformed => {
                    let cause = "the text is not valid {}: it is damaged, or <encoding> should name another";
                    return Err(problem!(Malformed, cause, self.name).into_io());
                }
            }
        }
        self.decoded.read(out)
    }
}
