//! Gene orders: a `>` line names a record, and the first field of any other line is a symbol.

use super::cursor::unindent;
use super::{Block, Parsed, text};

/// Leaves each symbol in the text with a line feed after it.
pub(super) fn parse(block: &mut Block, parsed: &mut Parsed) {
    text::parse(block, parsed);
    std::mem::swap(&mut block.bytes, &mut parsed.text);
    parsed.text.clear();
    for (line_ends, line) in (0..).zip(block.bytes.split(|&byte| byte == b'\n').map(unindent)) {
        parsed.line_ends = line_ends;
        if let [b'>', header @ ..] = line {
            parsed.start_record(header);
        } else if let Some(gene) = String::from_utf8_lossy(line).split_whitespace().next() {
            parsed.text.extend(gene.as_bytes());
            parsed.text.push(b'\n');
        }
    }
}
