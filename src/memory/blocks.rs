//! Turns a block of rows into codes, by the quickest way that its symbols allow.

use std::ops::Range;

use fearless_simd::{Level, dispatch};
use utf8_iter::Utf8CharsEx;

use super::kept::Kept;
use super::text::Text;
use crate::finder::as_bytes;
use crate::search::buffer::Buffer;
use crate::search::fold::{Code, Encoder, Spelled, Splitter};
use crate::search::options::Format;
use crate::search::plan::Plan;
use crate::search::problem::Problem;
use crate::search::scan::Coded;
use crate::search::symbols::is_residue;

/// A stretch of the caller's text.
#[derive(Clone)]
pub struct Block<'a> {
    pub text: Text<'a>,
    pub range: Range<usize>,
    /// Where rows end in the text. What follows the last of them is of a row that goes on.
    pub ends: &'a [usize],
}

impl Block<'_> {
    /// Counted from the block's start.
    pub fn breaks(&self) -> impl ExactSizeIterator<Item = u32> {
        self.ends.iter().map(|end| (end - self.range.start) as u32)
    }

    /// Each row's range from the block's start, and whether the row ends there.
    fn rows(&self) -> impl Iterator<Item = (Range<usize>, bool)> {
        let ends = self.breaks().map(|end| (end as usize, true)).chain([(self.range.len(), false)]);
        ends.scan(0, |from, (end, is_ended)| Some((std::mem::replace(from, end)..end, is_ended)))
    }
}

/// What is wrong with a block, and where in the caller's text.
pub struct Fault {
    pub at: usize,
    pub problem: Problem,
}

pub struct BlockEncoder {
    encoder: Encoder,
    splitter: Splitter,
    searched_ascii: [bool; 128],
    /// Whether any other byte could pass for a code, and be one that no hit depends on.
    names_only_ascii: bool,
    /// Of the rows that have not been answered, if their positions are wanted.
    pub kept: Kept,
    /// Room for a block that has to be rewritten before it is encoded.
    residues: Vec<u8>,
    residue_ends: Vec<u32>,
    numbers: Vec<u32>,
}

impl BlockEncoder {
    pub fn new(plan: &Plan) -> BlockEncoder {
        let (kept, residues, residue_ends, numbers) = Default::default();
        let (encoder, splitter) = (plan.encoder(), plan.codebook.splitter);
        let searched_ascii = std::array::from_fn(|byte| splitter.counts(char::from(byte as u8)));
        let names_only_ascii = plan.codebook.names_only_ascii();
        BlockEncoder {
            encoder,
            splitter,
            searched_ascii,
            names_only_ascii,
            kept,
            residues,
            residue_ends,
            numbers,
        }
    }

    /// Fills `coded` with the block. If the forward strand's codes are the caller's own bytes, and
    /// `carry` stands before them there, it gives those and the carry in place of a copy.
    /// `notes_kept` says whether positions are wanted.
    pub fn encode<'a, C: Code>(
        &mut self,
        block: &Block<'a>,
        carry: Option<&[C]>,
        notes_kept: bool,
        coded: &mut Coded<C>,
    ) -> Result<Option<&'a [C]>, Fault> {
        let Splitter { format, .. } = self.splitter;
        let (own, is_narrow) = (block.text.slice(block.range.clone()), size_of::<C>() == 1);
        let text = match own {
            Text::Bytes(bytes) | Text::Ascii(bytes) if format.is_sequence() => as_residues(bytes),
            Text::Bytes(bytes) | Text::Ascii(bytes) => {
                let is_ascii = matches!(own, Text::Ascii(_)) && self.names_only_ascii;
                let takes_any =
                    is_narrow && !self.splitter.skips() && (format == Format::Bytes || is_ascii);
                if takes_any || bytes.is_ascii() {
                    Some(Spelled { bytes, is_ascii: is_ascii || !takes_any, is_canonical: false })
                } else {
                    (format != Format::Bytes).then(|| as_utf8(bytes, block)).transpose()?
                }
            }
            Text::Numbers(_) => None,
        };
        let Some(text) = text else {
            match format.is_sequence() {
                true => self.encode_sifted(block, notes_kept, coded)?,
                false => self.encode_numbers(block, notes_kept, coded)?,
            }
            return Ok(None);
        };
        if notes_kept {
            self.note_kept(block, text);
        }
        let lent = carry.filter(|_| self.encoder.leaves_alone(text)).and_then(|carry| {
            let (Text::Bytes(all) | Text::Ascii(all)) = block.text else { return None };
            let from = block.range.start.checked_sub(carry.len())?;
            let has_carry = carry.is_empty() || as_bytes(carry)? == &all[from..block.range.start];
            C::of_bytes(&all[from..block.range.end]).filter(|_| has_carry)
        });
        let Coded { strands, layout } = coded;
        for (strand, codes) in strands.iter_mut().enumerate().skip(lent.is_some().into()) {
            self.encoder.encode(text, block.breaks(), strand, (codes, &mut layout.ends), None);
        }
        if lent.is_some() {
            layout.ends.refill(block.breaks());
        }
        Ok(lent)
    }

    fn note_kept(&mut self, block: &Block<'_>, text: Spelled<'_>) {
        let (encoder, splitter) = (&mut self.encoder, self.splitter);
        let searched = splitter.skips().then_some(&self.searched_ascii);
        for (row, is_ended) in block.rows() {
            let bytes = &text.bytes[row];
            match searched {
                None => self.kept.push_searched(bytes.len()),
                Some(searched) if text.is_ascii => {
                    self.kept.push(bytes.iter().map(|byte| searched[usize::from(byte % 128)]));
                }
                Some(_) => self.kept.push(bytes.chars().map(|it| encoder.searches(it.into()))),
            }
            if is_ended {
                self.kept.end_row();
            }
        }
    }

    fn encode_numbers<C: Code>(
        &mut self,
        block: &Block<'_>,
        notes_kept: bool,
        Coded { strands, layout }: &mut Coded<C>,
    ) -> Result<(), Fault> {
        if self.splitter.format.has_tokens() {
            let problem = problem!(Option, "a text of <format=tokens> is UTF-8, not numbers");
            return Err(Fault { at: block.range.start, problem });
        }
        let numbers = match block.text.slice(block.range.clone()) {
            Text::Numbers(numbers) => numbers,
            Text::Bytes(bytes) | Text::Ascii(bytes) => {
                self.numbers.clear();
                self.numbers.extend(bytes.iter().map(|&byte| u32::from(byte)));
                &self.numbers
            }
        };
        let codes: &mut Buffer<C> = &mut strands[0];
        codes.clear();
        if !self.splitter.skips() {
            self.encoder.append_numbers(numbers, codes);
            layout.ends.refill(block.breaks());
            return Ok(());
        }
        layout.ends.clear();
        for (row, is_ended) in block.rows() {
            self.encoder.append_numbers(&numbers[row.clone()], codes);
            if notes_kept {
                self.kept.push(numbers[row].iter().map(|&number| self.encoder.searches(number)));
            }
            if is_ended {
                layout.ends.push(codes.len() as u32);
                notes_kept.then(|| self.kept.end_row());
            }
        }
        Ok(())
    }

    /// For sequences with more than letters and gaps. As in a file, white space is dropped, and a
    /// digit is a plain symbol.
    fn encode_sifted<C: Code>(
        &mut self,
        block: &Block<'_>,
        notes_kept: bool,
        Coded { strands, layout }: &mut Coded<C>,
    ) -> Result<(), Fault> {
        self.residues.clear();
        self.residue_ends.clear();
        let own = block.text.slice(block.range.clone());
        let number = |at: usize| match own {
            Text::Bytes(bytes) | Text::Ascii(bytes) => u32::from(bytes[at]),
            Text::Numbers(numbers) => numbers[at],
        };
        for (row, is_ended) in block.rows() {
            for at in row.clone() {
                match u8::try_from(number(at)) {
                    Ok(byte) if is_residue(byte) || byte.is_ascii_digit() => {
                        self.residues.push(byte)
                    }
                    Ok(byte) if byte.is_ascii_whitespace() => {}
                    _ => return Err(not_a_residue(block.text, block.range.start + at)),
                }
            }
            if notes_kept {
                let is_searched = |it: char| !it.is_whitespace() && self.splitter.counts(it);
                self.kept.push(row.map(|at| is_searched(char::from(number(at) as u8))));
                is_ended.then(|| self.kept.end_row());
            }
            self.residue_ends.extend(is_ended.then_some(self.residues.len() as u32));
        }
        let text = Spelled { bytes: &self.residues, is_ascii: true, is_canonical: false };
        for (strand, codes) in strands.iter_mut().enumerate() {
            let breaks = self.residue_ends.iter().copied();
            self.encoder.encode(text, breaks, strand, (codes, &mut layout.ends), None);
        }
        Ok(())
    }
}

/// Whether all of `bytes` pass `test`, by a loop that has no branch and so takes whole vectors.
#[inline(always)]
fn all(bytes: &[u8], test: impl Fn(u8) -> bool) -> bool {
    dispatch!(Level::new(), _ => {
        bytes.chunks(4096).all(
            #[inline(always)]
            |chunk| chunk.iter().fold(true, |all, &byte| all & test(byte)),
        )
    })
}

/// `None` unless there are only letters, gaps and stops.
fn as_residues(bytes: &[u8]) -> Option<Spelled<'_>> {
    let is_canonical = all(bytes, |byte| byte.is_ascii_uppercase() & (byte != b'U'));
    let is_usual = |byte: u8| byte.is_ascii_alphabetic() | matches!(byte, b'-' | b'.' | b'*');
    (is_canonical || all(bytes, is_usual)).then_some(Spelled {
        bytes,
        is_ascii: true,
        is_canonical,
    })
}

fn as_utf8<'a>(bytes: &'a [u8], block: &Block<'_>) -> Result<Spelled<'a>, Fault> {
    let fault = |at| {
        let problem = problem!(Malformed, "the text is not UTF-8; <format=bytes> takes any bytes");
        Fault { at: block.range.start + at, problem }
    };
    let text = simdutf8::compat::from_utf8(bytes).map_err(|error| fault(error.valid_up_to()))?;
    match block.breaks().find(|&end| !text.is_char_boundary(end as usize)) {
        Some(end) => Err(fault(end as usize - 1)),
        None => Ok(Spelled { bytes, is_ascii: false, is_canonical: false }),
    }
}

fn not_a_residue(text: Text<'_>, at: usize) -> Fault {
    let symbol = match text {
        Text::Bytes(bytes) | Text::Ascii(bytes) => bytes[at..].chars().next(),
        Text::Numbers(numbers) => char::from_u32(numbers[at]),
    };
    let symbol = symbol.unwrap_or(char::REPLACEMENT_CHARACTER).escape_debug();
    Fault { at, problem: problem!(Malformed, "'{}' cannot occur in a sequence", symbol) }
}
