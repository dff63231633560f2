//! Turns raw options into a [`Request`], and refuses those that make no sense together.

use std::num::NonZero;
use std::path::{Path, PathBuf};

use crate::Backend;

use super::list::List;
use super::{CoverArgs, FindArgs, LongestArgs, PackArgs, PatternArgs, SharedArgs, WindowsArgs};
use crate::cli::input::parse::Format;
use crate::cli::input::{Reading, STANDARD_INPUT, patterns};
use crate::cli::message::Problem;
use crate::cli::request::{Detail, Job, Molecule, Request, Shape, Wanted};

/// Reading is done one block at a time, so more threads than this only take memory.
const MAX_THREADS: usize = 16;
const DEFAULT_MAX_THREADS: usize = 8;

impl FindArgs {
    pub fn into_request(self) -> Result<Request, Problem> {
        let request = self.pattern.into_request(Job::Find, self.many.pattern_file, self.shared)?;
        checked(Request { within: self.within.within, merge: self.merge.merge, ..request })
    }
}

impl PackArgs {
    pub fn into_request(self) -> Result<Request, Problem> {
        self.rest.into_request_for(Job::Pack, self.many.pattern_file)
    }
}

impl LongestArgs {
    pub fn into_request(self) -> Result<Request, Problem> {
        self.into_request_for(Job::Longest, None)
    }

    fn into_request_for(self, job: Job, pattern_file: Option<PathBuf>) -> Result<Request, Problem> {
        let request = self.pattern.into_request(job, pattern_file, self.shared)?;
        let weights = (!self.weights.is_empty()).then(|| List::concat(self.weights));
        checked(Request { within: self.within.within, weights, ..request })
    }
}

impl CoverArgs {
    pub fn into_request(self) -> Result<Request, Problem> {
        checked(self.pattern.into_request(Job::Cover, None, self.shared)?)
    }
}

impl WindowsArgs {
    pub fn into_request(self) -> Result<Request, Problem> {
        let (at_least, at_most) = (List::concat(self.min), List::concat(self.max));
        let wanted = Wanted::Windows { width: self.width, at_least, at_most };
        let request = self.shared.into_request(Job::Find, wanted, self.files);
        checked(Request { merge: self.merge.merge, ..request })
    }
}

impl PatternArgs {
    fn into_request(
        mut self,
        job: Job,
        pattern_file: Option<PathBuf>,
        shared: SharedArgs,
    ) -> Result<Request, Problem> {
        if pattern_file.is_some() || !self.counts.is_empty() {
            self.files.splice(..0, self.pattern.take().map(PathBuf::from));
        }
        let is_standard_input = |path: &PathBuf| path == Path::new(STANDARD_INPUT);
        let wanted = match (pattern_file, self.pattern) {
            (Some(file), _) => {
                if is_standard_input(&file)
                    && (self.files.is_empty() || self.files.iter().any(is_standard_input))
                {
                    return Err("standard input cannot hold both the patterns and the text".into());
                }
                Wanted::Many { patterns: patterns::read(&file, shared.reading())?, file }
            }
            (None, Some(pattern)) if pattern.is_empty() => {
                return Err("the pattern is empty".into());
            }
            (None, Some(pattern)) => Wanted::Pattern(pattern.into_encoded_bytes()),
            (None, None) if self.counts.is_empty() => {
                return Err("no pattern: give PATTERN or --counts, or see --help".into());
            }
            (None, None) => Wanted::Counts(List::concat(self.counts)),
        };
        Ok(shared.into_request(job, wanted, self.files))
    }
}

impl SharedArgs {
    fn reading(&self) -> Reading {
        let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
        let threads = self.threads.map_or(cores.min(DEFAULT_MAX_THREADS), |most| most as usize);
        let format = self.format.format();
        Reading { format, encoding: self.encoding, threads: threads.min(MAX_THREADS) }
    }

    fn into_request(self, job: Job, wanted: Wanted, mut files: Vec<PathBuf>) -> Request {
        if files.is_empty() {
            files.push(STANDARD_INPUT.into());
        }
        Request {
            job,
            wanted,
            files,
            reading: self.reading(),
            ignore_case: self.ignore_case,
            ignore_accents: self.ignore_accents,
            letters: self.letters,
            equate: self.equate,
            lines: self.lines,
            whole: self.whole,
            molecule: self.alphabet,
            case_sensitive: self.case_sensitive,
            both_strands: self.both_strands,
            circular: self.circular,
            within: None,
            weights: None,
            merge: false,
            detail: match (self.quiet, self.count) {
                (true, _) => Detail::Nothing,
                (_, true) => Detail::Count,
                _ => Detail::Hits,
            },
            shape: self.output,
            plot: self.plot,
            verify: self.verify,
            backend: self.backend.unwrap_or_else(Backend::best),
        }
    }
}

fn checked(request: Request) -> Result<Request, Problem> {
    let is_svg = |path: &PathBuf| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("svg"));
    let refusals = [
        (
            request.both_strands && request.molecule == Some(Molecule::Protein),
            "--both-strands cannot go with --alphabet protein: a protein has no other strand",
        ),
        (request.merge && request.whole, "--merge cannot go with -x: whole records never touch"),
        (request.circular && request.weights.is_some(), "--circular cannot go with --weights"),
        (
            request.circular && request.job == Job::Pack && !request.listed().is_empty(),
            "pack takes --circular or -f, not both",
        ),
        (
            request.detail == Detail::Count && request.shape == Shape::Bed,
            "-c cannot go with --output bed: a count has no place",
        ),
        (
            request.plot.as_ref().is_some_and(|path| !is_svg(path)),
            "--plot writes SVG: give it a name that ends in .svg",
        ),
    ];
    if let Some((_, refusal)) = refusals.iter().find(|(applies, _)| *applies) {
        return Err((*refusal).into());
    }
    match request.reading.format {
        Some(format) => request.check_applies_to(format)?,
        // No file could take these options, whichever format it turns out to have.
        None => request
            .check_applies_to(Format::Fasta)
            .or_else(|_| request.check_applies_to(Format::Text))
            .map_err(|_| {
                "--alphabet, --case-sensitive, --both-strands and --circular are for sequences, \
                 and cannot go with --letters, --ignore-accents or --lines, which are for text"
            })?,
    }
    Ok(request)
}
