//! From an input to blocks that threads can parse: open, unpack, transcode, sniff and cut. Also
//! the lists that say what to look for.

mod bgzf;
mod flat;
mod groups;
mod input;
mod list;
mod numbering;
pub mod parse;
mod peaks;
mod shape;
mod signs;
mod sniff;
mod source;
mod stored;
mod table;
mod transcode;
mod unpack;
mod walk;

use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

pub use groups::{Events, GroupLines, Groups, Log};
use input::Decoding;
pub use input::{Extent, Input};
use parse::{Block, Cutter};
pub use shape::{Head, Shape, with_format_of_cells};
use signs::texts::Text;
use sniff::{SAMPLE_BYTES, Sample};
use source::{PATIENCE, Source, is_silence};
pub use transcode::Encoding;
pub use walk::walk;
#[cfg(feature = "cli")]
pub use {input::Origin, table::TableFile};

use crate::search::fold::Codebook;
use crate::search::options::{Format, Options};
use crate::search::problem::{Doubt, Problem};

/// An open file of known format.
pub struct Blocks<'a> {
    pub format: Format,
    pub looks_like_nucleotides: bool,
    /// Whether symbols may come before any header, as a record that is named after the file.
    pub may_lack_header: bool,
    pub doubts: Vec<Doubt>,
    pub extent: Arc<Extent>,
    /// If it is a table. Its blocks then start after that.
    pub head: Option<Head>,
    source: Source<'a>,
    cutter: Cutter,
}

impl<'a> Blocks<'a> {
    /// While a pipe is silent, `give_up` is asked now and then.
    pub fn open(
        input: Input<'a>,
        options: &Options,
        give_up: &dyn Fn() -> bool,
    ) -> Result<Blocks<'a>, Problem> {
        let (name, is_raw) = (input.name.clone(), options.format == Some(Format::Bytes));
        let decoding = Decoding {
            unpacks_on: (!is_raw).then(|| options.thread_count()),
            transcodes: !is_raw,
            encoding: Encoding::named_in(options)?,
        };
        let (mut source, extent) = input.open(decoding).map_err(Problem::from_io)?;
        if let (Some(format), Some(_)) = (options.format, &options.column) {
            let mut head = Head::read(&mut source, options, extent.total.is_none(), give_up)?;
            let mut doubts = Vec::from_iter(extent.guess.get().cloned().map(Doubt::Always));
            doubts.append(&mut head.doubts);
            let cutter = Cutter::new(format, None, false).between_rows(Some(head.layout.delimiter));
            return Ok(Blocks {
                format,
                looks_like_nucleotides: false,
                may_lack_header: false,
                doubts,
                extent,
                head: Some(head),
                source,
                cutter: cutter.keeping_crlf(true),
            });
        }
        let claimed = options.format.or_else(|| sniff::format_by_name(&name));
        take_sample(&mut source, claimed, extent.total.is_none(), give_up);
        source.fail_if_unreadable().map_err(Problem::from_io)?;

        let sample = Sample::new(source.ahead());
        let format = match (options.format, claimed) {
            (Some(format), _) => format,
            (None, _) if flat::is_flat_file(sample, &name) => Format::GenBank,
            // Reads saved as `.fa` are still reads.
            (None, Some(format)) => sample.opening().unwrap_or(format),
            (None, None) => sample.format(),
        };
        let is_bare = options.format == Some(Format::Fasta) && sample.is_bare_sequence();
        let mut doubts = Vec::from_iter(extent.guess.get().cloned().map(Doubt::Always));
        doubts.extend(Text { sample, name: &name, format, options }.doubt());
        Ok(Blocks {
            format,
            looks_like_nucleotides: match format {
                Format::GenBank => flat::is_nucleotide(sample),
                _ => {
                    format.is_sequence()
                        && !sniff::is_named_protein(&name)
                        && sample.is_nucleotide()
                }
            },
            may_lack_header: is_bare || format == Format::Genes,
            doubts,
            extent,
            head: None,
            cutter: Cutter::new(format, options.separator, is_bare).keeping_crlf(options.records),
            source,
        })
    }

    /// A sign that the query, as spelt in `codebook`, does not fit the start of the file.
    pub fn doubt_beside(
        &self,
        name: &Path,
        options: &Options,
        codebook: &Codebook,
    ) -> Option<Doubt> {
        let text =
            Text { sample: Sample::new(self.source.ahead()), name, format: self.format, options };
        Some(text.doubt_beside(codebook)?.map(|problem| problem.in_file(name)))
    }

    /// Fills `block` with about `size` bytes, or with what a slow pipe has sent. While the pipe is
    /// silent, `give_up` is asked now and then. After an error, `block` has the bytes before it.
    pub fn read(
        &mut self,
        block: &mut Block,
        size: usize,
        give_up: &dyn Fn() -> bool,
    ) -> Result<(), Problem> {
        self.cutter.begin(block);
        loop {
            // Each cut looks at the whole block, so one that cannot be cut grows ever faster.
            let size = size.max(block.bytes.len() / 4);
            match self.source.read(block.bytes.room(size)) {
                Ok(0) => {
                    block.is_last = true;
                    return Ok(());
                }
                Ok(len) => block.bytes.advance(len),
                Err(error) if !is_silence(&error) => return Err(Problem::from_io(error)),
                Err(_) if give_up() => {
                    block.bytes.clear();
                    return Ok(());
                }
                Err(_) => {}
            }
            if self.cutter.cut(block).inspect_err(|_| block.bytes.clear())? {
                return Ok(());
            }
        }
    }
}

/// Looks ahead by a full sample, unless less settles the format or a pipe is slow.
fn take_sample(
    source: &mut Source<'_>,
    claimed: Option<Format>,
    may_stall: bool,
    give_up: &dyn Fn() -> bool,
) {
    let mut first_came = None;
    while source.ahead().len() < SAMPLE_BYTES && !source.has_ended() && !give_up() {
        if source.look_further() || !source.ahead().is_empty() {
            first_came.get_or_insert_with(Instant::now);
        }
        let is_slow = may_stall && first_came.is_some_and(|time| time.elapsed() >= PATIENCE);
        let sample = Sample::new(source.ahead());
        let is_settled = match claimed {
            None => sample.rules_out_sequences(),
            Some(format) => !format.is_sequence() && first_came.is_some(),
        };
        if is_settled || is_slow && sample.is_telling() {
            return;
        }
    }
}
