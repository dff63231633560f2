//! The file that `-f` names: a pattern a line, or FASTA.

use std::path::Path;

use super::parse::{self, Block, Dialect, Format, Notice, Page, ProteinLetters, decode_leniently};
use super::sniff::Sample;
use super::{Encoding, Input, Reading};
use crate::cli::message::{self, Problem};

const MAX_FILE_BYTES: usize = 64 << 20;

/// One pattern of many.
#[derive(Debug)]
pub struct Listed {
    /// What hits are labelled with: the line itself, or the FASTA record's name.
    pub label: String,
    pub text: Vec<u8>,
    /// `None` in FASTA, where the label tells the place.
    pub line: Option<u64>,
}

/// `reading` is that of the files to search.
pub fn read(path: &Path, reading: Reading) -> Result<Vec<Listed>, Problem> {
    let fail = |cause: &str| Problem::in_file(path, cause.to_owned());
    let mut whole = read_whole(path, reading).map_err(|cause| fail(&cause))?;
    let sample = Sample::new(&whole.bytes);
    let format = match reading.format {
        Some(format) if !format.is_sequence() => format,
        _ if sample.opening() == Some(Format::Fasta) => Format::Fasta,
        _ if sample.format() == Format::Fastq => {
            return Err(fail("patterns come one a line or as FASTA, not as FASTQ"));
        }
        _ => Format::Text,
    };
    let dialect =
        Dialect { format, protein_letters: ProteinLetters::Accept, skips_preamble: false };
    let mut page = Page::default();
    parse::parse(dialect, &mut whole, &mut page);
    if let Some(cause) = &page.fault {
        return Err(fail(cause).at_line(page.line_ends + 1));
    }
    if let Some(&(notice @ Notice::NotUtf8, line_ends)) = page.notices.first() {
        message::warn(&Problem::of_notice(path, notice).at_line(line_ends + 1));
    }
    let patterns = if format == Format::Fasta { records(&page) } else { lines(&page.text) };
    if patterns.is_empty() {
        return Err(fail("the pattern file is empty"));
    }
    Ok(patterns)
}

/// `--encoding` is for the texts, so it applies here only to a file that is not UTF-8.
fn read_whole(path: &Path, reading: Reading) -> Result<Block, String> {
    let format = reading.format.filter(|&format| format == Format::Bytes).or(Some(Format::Text));
    let mut input = Input::open(path, Reading { format, encoding: None, ..reading })?;
    let (mut block, mut whole) = (Block::default(), Block::default());
    while !block.is_last {
        input.read_block(&mut block, 64 << 10, || false)?;
        whole.bytes.extend(&block.bytes);
        if whole.bytes.len() > MAX_FILE_BYTES {
            return Err("the pattern file is larger than the limit of 64 MiB".to_owned());
        }
    }
    if let (Some(Encoding::Web(encoding)), Err(_)) =
        (reading.encoding, str::from_utf8(&whole.bytes))
    {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&whole.bytes);
        let text = text.ok_or(format!("the text is not valid {}", encoding.name()))?.into_owned();
        whole.bytes.clear();
        whole.bytes.extend(text.as_bytes());
    }
    Ok(whole)
}

/// Blanks around a line are taken for accidents. One that is meant can stand inside it, since
/// order is of no account.
fn lines(text: &[u8]) -> Vec<Listed> {
    let numbered = text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii).zip(1..);
    let listed = |(text, line): (&[u8], u64)| Listed {
        label: decode_leniently(text).into_owned(),
        text: text.to_vec(),
        line: Some(line),
    };
    numbered.filter(|(line, _)| !line.is_empty()).map(listed).collect()
}

fn records(page: &Page) -> Vec<Listed> {
    let ends = page.breaks.iter().skip(1).map(|next| next.at as usize).chain([page.text.len()]);
    let listed = |(start, end): (&parse::Break, usize)| Listed {
        label: decode_leniently(start.name.as_ref().map_or(&[], |name| page.name(name)))
            .into_owned(),
        text: page.text[start.at as usize..end].to_vec(),
        line: None,
    };
    page.breaks.iter().zip(ends).map(listed).collect()
}
