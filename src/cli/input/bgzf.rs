//! bgzip's format: gzip members that state their size, so that threads can unpack them.

use std::collections::VecDeque;
use std::io::{self, BufRead, Cursor, ErrorKind, Read};
use std::sync::mpsc::{Receiver, sync_channel};

use flate2::bufread::GzDecoder;

use super::gzip::GzipDecoder;
use super::source::Source;

const HEADER_BYTES: usize = 18;
const MAX_UNPACKED_BYTES: usize = 1 << 16;

/// Whether a gzip member with bgzip's size field comes next.
pub fn is_next(source: &mut Source) -> bool {
    member_len(source.look_until(|head| head.len() >= HEADER_BYTES)).is_some()
}

fn member_len(head: &[u8]) -> Option<usize> {
    match *head.first_chunk::<HEADER_BYTES>()? {
        [0x1f, 0x8b, 8, 4, .., 6, 0, b'B', b'C', 2, 0, low, high] => {
            Some(usize::from(u16::from_le_bytes([low, high])) + 1)
        }
        _ => None,
    }
}

pub struct BgzfDecoder {
    /// `None` once its last bgzip member has been handed out.
    source: Option<Source>,
    /// Members being unpacked, in order.
    pending: VecDeque<Receiver<io::Result<Vec<u8>>>>,
    most_pending: usize,
    may_stall: bool,
    current: Cursor<Vec<u8>>,
    last_was_empty: bool,
    /// Plain gzip members that `cat` put after the bgzip ones.
    rest: Option<GzipDecoder>,
}

impl BgzfDecoder {
    pub fn new(source: Source, threads: usize, may_stall: bool) -> BgzfDecoder {
        // Only the first file builds the pool; later ones find it there.
        let _ = (threads > 1)
            .then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build_global());
        BgzfDecoder {
            source: Some(source),
            pending: VecDeque::new(),
            most_pending: if threads == 1 { 1 } else { 4 * threads },
            may_stall,
            current: Cursor::default(),
            last_was_empty: false,
            rest: None,
        }
    }

    /// Starts on more members, but waits for input only if there is nothing else to do.
    fn start_members(&mut self) -> io::Result<()> {
        while self.pending.len() < self.most_pending {
            let Some(source) = &mut self.source else {
                break;
            };
            let is_whole = |head: &[u8]| member_len(head).is_some_and(|len| len <= head.len());
            if !self.pending.is_empty() && self.may_stall && !is_whole(source.ahead()) {
                break;
            }
            let Some(len) = member_len(source.look_until(|head| head.len() >= HEADER_BYTES)) else {
                if !source.fill_buf()?.is_empty() {
                    self.rest = self.source.take().map(GzipDecoder::new);
                }
                self.source = None;
                break;
            };
            let mut member = Vec::with_capacity(len);
            source.take(len as u64).read_to_end(&mut member)?;
            let (sender, receiver) = sync_channel(1);
            let unpack = move || _ = sender.send(unpack_member(&member));
            if self.most_pending == 1 {
                unpack()
            } else {
                rayon::spawn_fifo(unpack)
            }
            self.pending.push_back(receiver);
        }
        Ok(())
    }
}

fn unpack_member(member: &[u8]) -> io::Result<Vec<u8>> {
    let mut unpacked = Vec::with_capacity(MAX_UNPACKED_BYTES + 1);
    let mut decoder = GzDecoder::new(member);
    decoder.by_ref().take(MAX_UNPACKED_BYTES as u64 + 1).read_to_end(&mut unpacked)?;
    if unpacked.len() > MAX_UNPACKED_BYTES || !decoder.get_ref().is_empty() {
        return Err(io::Error::other("a member is not of the size that it states"));
    }
    Ok(unpacked)
}

impl Read for BgzfDecoder {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.current.fill_buf()?.is_empty() {
            self.start_members()?;
            let Some(member) = self.pending.pop_front() else {
                return match &mut self.rest {
                    Some(rest) => rest.read(out),
                    // Only the empty last member tells a whole file from one cut between members.
                    None if self.last_was_empty => Ok(0),
                    None => Err(ErrorKind::UnexpectedEof.into()),
                };
            };
            let unpacked = member.recv().map_err(io::Error::other)??;
            self.last_was_empty = unpacked.is_empty();
            self.current = Cursor::new(unpacked);
        }
        self.current.read(out)
    }
}
