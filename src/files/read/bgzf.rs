//! bgzip's format: gzip members that state their size, so that threads can unpack them.

use std::collections::VecDeque;
use std::io::{self, BufRead, Cursor, ErrorKind, Read};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;

use flate2::bufread::GzDecoder;

use super::source::{Source, pass_on_panic};

const HEADER_BYTES: usize = 18;
const MAX_UNPACKED_BYTES: usize = 1 << 16;
/// How many members each thread has in hand.
const MEMBERS_PER_THREAD: usize = 4;

/// Whether a gzip member with bgzip's size field comes next, or the stump of one.
pub fn is_next(source: &mut Source<'_>) -> bool {
    let head = source.look_until(|head| head.len() >= HEADER_BYTES);
    member_len(head).is_some() || head.len() < HEADER_BYTES && head.starts_with(b"\x1f\x8b\x08\x04")
}

fn member_len(head: &[u8]) -> Option<usize> {
    match *head.first_chunk::<HEADER_BYTES>()? {
        [0x1f, 0x8b, 8, 4, .., 6, 0, b'B', b'C', 2, 0, low, high] => {
            Some(usize::from(u16::from_le_bytes([low, high])) + 1)
        }
        _ => None,
    }
}

/// Reads a row of bgzip members, which has to end with an empty one.
pub struct BgzfDecoder<'a> {
    source: Source<'a>,
    may_stall: bool,
    threads: usize,
    /// Started as they are needed. Members go to each in turn.
    helpers: Vec<Helper>,
    sent: usize,
    /// Members being unpacked, in order.
    pending: VecDeque<Pending>,
    current: Cursor<Vec<u8>>,
    last_was_empty: bool,
}

enum Pending {
    Done(io::Result<Vec<u8>>),
    WithHelper(usize),
}

/// A thread that unpacks members in the order sent. It ends when its channels are dropped.
struct Helper {
    members: Sender<Vec<u8>>,
    unpacked: Receiver<io::Result<Vec<u8>>>,
    thread: Option<JoinHandle<()>>,
}

impl Helper {
    fn start() -> io::Result<Helper> {
        let ((members, inbox), (outbox, unpacked)) = (channel::<Vec<u8>>(), channel());
        let work = move || _ = inbox.iter().try_for_each(|it| outbox.send(unpack_member(&it)));
        Ok(Helper { members, unpacked, thread: Some(std::thread::Builder::new().spawn(work)?) })
    }
}

impl<'a> BgzfDecoder<'a> {
    pub fn new(source: Source<'a>, threads: usize, may_stall: bool) -> Self {
        BgzfDecoder {
            source,
            may_stall,
            threads,
            helpers: Vec::new(),
            sent: 0,
            pending: VecDeque::new(),
            current: Cursor::default(),
            last_was_empty: false,
        }
    }

    pub fn into_inner(self) -> Source<'a> {
        self.source
    }

    /// Starts on more members, but waits for input only if there is nothing else to do.
    fn start_members(&mut self) {
        while self.pending.len() < MEMBERS_PER_THREAD * self.threads {
            let is_whole = |head: &[u8]| member_len(head).is_some_and(|len| len <= head.len());
            if !self.pending.is_empty() && self.may_stall && !is_whole(self.source.ahead()) {
                return;
            }
            let Some(len) = member_len(self.source.look_until(|head| head.len() >= HEADER_BYTES))
            else {
                return;
            };
            let mut member = Vec::with_capacity(len);
            let pending = match self.source.by_ref().take(len as u64).read_to_end(&mut member) {
                Ok(_) => self.hand_over(member),
                Err(error) => Pending::Done(Err(error)),
            };
            self.pending.push_back(pending);
        }
    }

    fn hand_over(&mut self, member: Vec<u8>) -> Pending {
        // A small file is over before a thread would have started.
        self.sent += 1;
        if self.threads > 1 && self.sent > 2 && self.helpers.len() < self.threads {
            self.helpers.extend(Helper::start());
        }
        let Some(number) = self.sent.checked_rem(self.helpers.len()) else {
            return Pending::Done(unpack_member(&member));
        };
        // A helper that has died is found out when its answer is due.
        let _ = self.helpers[number].members.send(member);
        Pending::WithHelper(number)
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

impl Read for BgzfDecoder<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.current.fill_buf()?.is_empty() {
            self.start_members();
            let unpacked = match self.pending.pop_front() {
                Some(Pending::Done(unpacked)) => unpacked?,
                Some(Pending::WithHelper(number)) => {
                    let Helper { unpacked, thread, .. } = &mut self.helpers[number];
                    unpacked.recv().map_err(|_| pass_on_panic(thread))??
                }
                // Only the empty last member tells a whole file from one cut between members.
                None if self.last_was_empty => return Ok(0),
                None => {
                    self.source.fail_if_unreadable()?;
                    return Err(ErrorKind::UnexpectedEof.into());
                }
            };
            self.last_was_empty = unpacked.is_empty();
            self.current = Cursor::new(unpacked);
        }
        self.current.read(out)
    }
}
