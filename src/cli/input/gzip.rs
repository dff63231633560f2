//! gzip members one after another, as `gzip -d` reads them: zeros may pad the end.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

use super::source::Source;

pub struct GzipDecoder {
    /// Between members.
    source: Option<Source>,
    member: Option<GzDecoder<Source>>,
}

impl GzipDecoder {
    pub fn new(source: Source) -> GzipDecoder {
        GzipDecoder { source: Some(source), member: None }
    }
}

impl Read for GzipDecoder {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            if let Some(member) = &mut self.member {
                match member.read(out)? {
                    0 if !out.is_empty() => {
                        self.source = self.member.take().map(GzDecoder::into_inner)
                    }
                    len => return Ok(len),
                }
            }
            let Some(source) = &mut self.source else {
                return Ok(0);
            };
            match source.fill_buf()? {
                [] => return Ok(0),
                [0x1f, ..] => self.member = self.source.take().map(GzDecoder::new),
                padding @ [0, ..] => {
                    let zeros = padding.iter().take_while(|&&byte| byte == 0).count();
                    source.consume(zeros);
                }
                _ => return Err(io::Error::other("other data follows its last member")),
            }
        }
    }
}
