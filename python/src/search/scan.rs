//! The search of one text: in one call where that is quick, and otherwise piece by piece, so that
//! Ctrl-C is heard and no copy of the whole text is made.

use std::ops::ControlFlow;

use pyo3::prelude::*;

use super::stream::Stream;
use super::{Answer, Job, Search};
use crate::signals::Signals;
use crate::text::{Coder, Codes, Symbols};

/// One text's search, between its pieces. They must all be of one form.
pub struct Scan<'a> {
    search: &'a Search,
    job: Job,
    coder: Coder<'a>,
    narrow: Option<Stream<u8>>,
    wide: Option<Stream<u32>>,
}

impl<'a> Scan<'a> {
    pub fn new(search: &'a Search, job: Job) -> Self {
        Self { search, job, coder: search.coder(), narrow: None, wide: None }
    }

    /// Breaks once the answer is certain.
    pub fn push(&mut self, symbols: Symbols<'_>) -> ControlFlow<()> {
        let (search, job) = (self.search, self.job);
        let is_complete = match self.coder.code(symbols) {
            // An empty pattern's first match lies at the first symbol that is not skipped.
            Codes::Narrow([]) | Codes::Wide([]) => false,
            Codes::Narrow(codes) => {
                let stream = self.narrow.get_or_insert_with(|| Stream::new(search.narrow(), job));
                stream.push(codes);
                stream.is_complete()
            }
            Codes::Wide(codes) => {
                let stream = self.wide.get_or_insert_with(|| Stream::new(search.wide(), job));
                stream.push(codes);
                stream.is_complete()
            }
        };
        if is_complete { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    pub fn finish(mut self) -> Answer<'static> {
        let (search, job) = (self.search, self.job);
        let mut answer = match (self.narrow, self.wide) {
            (Some(stream), _) => search.narrow().complete(job, stream.finish(job)),
            (_, Some(stream)) => search.wide().complete(job, stream.finish(job)),
            (None, None) => search.answer_codes(job, self.coder.code(Symbols::Bytes(&[]))),
        };
        answer.locate(&self.coder.kept);
        answer
    }
}

impl Search {
    /// Searches a whole text in one call of the library.
    #[inline]
    pub fn answer_short(
        &self,
        job: Job,
        text: Symbols<'_>,
        coder: &mut Coder<'_>,
    ) -> Answer<'static> {
        coder.kept.clear();
        let mut answer = self.answer_codes(job, coder.code(text));
        answer.locate(&coder.kept);
        answer
    }

    /// Searches a whole text of any length. The interpreter's lock should be released.
    pub fn answer_long(
        &self,
        job: Job,
        mut text: Symbols<'_>,
        signals: &mut Signals,
    ) -> PyResult<Answer<'static>> {
        let mut coder = self.coder();
        let at_once = if coder.is_free(text) { self.longest_call } else { self.piece_len() };
        if text.size() <= at_once {
            return Ok(self.answer_short(job, text, &mut coder));
        }
        let mut scan = Scan::new(self, job);
        while text.size() > 0 {
            let (piece, rest) = text.split(self.piece_len());
            if scan.push(piece).is_break() {
                break;
            }
            signals.poll()?;
            text = rest;
        }
        Ok(scan.finish())
    }

    #[inline]
    fn answer_codes(&self, job: Job, codes: Codes<'_>) -> Answer<'static> {
        match codes {
            Codes::Narrow(codes) => self.narrow().complete(job, self.narrow().answer(job, codes)),
            Codes::Wide(codes) => self.wide().complete(job, self.wide().answer(job, codes)),
        }
    }
}
