//! Which of the library's streams does each job, on a text that comes in pieces.

use std::ops::Range;

use parikh::{
    CoverStream, HeaviestStream, LongestStream, MatchStream, Merger, MultiStream,
    WeightedPackStream,
};

use super::searcher::{Searcher, Symbol};
use super::{Answer, Job};

#[allow(clippy::large_enum_variant, reason = "there is one for each search, and it stays in place")]
pub enum Stream<T> {
    Count(MatchStream<T>, u64),
    First(MatchStream<T>, Option<usize>),
    Starts(MatchStream<T>, Vec<usize>),
    Regions { stream: MatchStream<T>, width: u64, merger: Merger, regions: Vec<Range<usize>> },
    Longest(LongestStream<T>),
    Heaviest(HeaviestStream<T>),
    WeightedPack(WeightedPackStream<T>, Vec<usize>),
    Cover(CoverStream<T>),
    ManyCount(MultiStream<T>, usize),
    ManyFirst(MultiStream<T>, bool),
    ManyHits(MultiStream<T>, Vec<(usize, usize)>),
}

fn indices(span: Range<u64>) -> Range<usize> {
    span.start as usize..span.end as usize
}

impl<T: Symbol> Stream<T> {
    pub fn new(searcher: &Searcher<T>, job: Job) -> Self {
        let of_matches = |stream| match job {
            Job::Count => Self::Count(stream, 0),
            Job::IsMatch | Job::Find => Self::First(stream, None),
            Job::Regions => {
                let width = searcher.hit_len(0) as u64;
                Self::Regions { stream, width, merger: Merger::new(), regions: Vec::new() }
            }
            _ => Self::Starts(stream, Vec::new()),
        };
        match (searcher, job) {
            (Searcher::Pattern(finder), Job::Pack) => of_matches(finder.pack_stream()),
            (Searcher::Pattern(finder), Job::Longest) => Self::Longest(finder.longest_stream()),
            (Searcher::Pattern(finder), _) => of_matches(finder.find_stream()),
            (Searcher::Windows(finder), _) => of_matches(finder.find_stream()),
            (Searcher::Weighted(finder), Job::Pack) => {
                Self::WeightedPack(finder.pack_stream(), Vec::new())
            }
            (Searcher::Weighted(finder), _) => Self::Heaviest(finder.heaviest_stream()),
            (Searcher::Cover(finder), _) => Self::Cover(finder.stream()),
            (Searcher::Many(finder), Job::Count) => Self::ManyCount(finder.find_stream(), 0),
            (Searcher::Many(finder), Job::IsMatch) => Self::ManyFirst(finder.find_stream(), false),
            (Searcher::Many(finder), _) => Self::ManyHits(finder.find_stream(), Vec::new()),
        }
    }

    pub fn push(&mut self, codes: &[T]) {
        match self {
            Self::Count(stream, count) => *count += stream.push_count(codes),
            Self::First(stream, first) => {
                stream.push(codes, |start| *first = first.or(Some(start as usize)));
            }
            Self::Starts(stream, starts) => stream.push(codes, |start| starts.push(start as usize)),
            Self::Regions { stream, width, merger, regions } => stream.push(codes, |start| {
                regions.extend(merger.push(start..start + *width).map(indices));
            }),
            Self::Longest(stream) => stream.push(codes),
            Self::Heaviest(stream) => stream.push(codes),
            Self::WeightedPack(stream, starts) => {
                stream.push(codes, |start, _| starts.push(start as usize));
            }
            Self::Cover(stream) => stream.push(codes),
            Self::ManyCount(stream, count) => stream.push(codes, |_, _| *count += 1),
            Self::ManyFirst(stream, found) => stream.push(codes, |_, _| *found = true),
            Self::ManyHits(stream, hits) => {
                stream.push(codes, |start, pattern| hits.push((start as usize, pattern)));
            }
        }
    }

    /// Whether no further text can change the answer.
    pub fn is_complete(&self) -> bool {
        match self {
            Self::First(_, first) => first.is_some(),
            Self::Longest(stream) => stream.is_complete(),
            Self::Cover(stream) => stream.is_complete(),
            Self::ManyFirst(_, found) => *found,
            _ => false,
        }
    }

    pub fn finish(self, job: Job) -> Answer<'static> {
        match self {
            Self::Count(_, count) => Answer::Count(count as usize),
            Self::First(_, first) if job == Job::IsMatch => Answer::Flag(first.is_some()),
            Self::First(_, first) => Answer::Start(first),
            Self::Starts(_, starts) => Answer::Starts(starts.into()),
            Self::Regions { mut merger, mut regions, .. } => {
                regions.extend(merger.finish().map(indices));
                Answer::Spans(regions.into())
            }
            Self::Longest(stream) => Answer::Span(Some(indices(stream.longest()))),
            Self::Heaviest(stream) => {
                Answer::Span(Some(stream.heaviest().map_or(0..0, |(span, _)| indices(span))))
            }
            Self::WeightedPack(mut stream, mut starts) => {
                stream.finish(|start, _| starts.push(start as usize));
                Answer::Starts(starts.into())
            }
            Self::Cover(stream) => Answer::Span(stream.shortest().map(indices)),
            Self::ManyCount(mut stream, mut count) => {
                stream.finish(|_, _| count += 1);
                Answer::Count(count)
            }
            Self::ManyFirst(mut stream, mut found) => {
                stream.finish(|_, _| found = true);
                Answer::Flag(found)
            }
            Self::ManyHits(mut stream, mut hits) => {
                stream.finish(|start, pattern| hits.push((start as usize, pattern)));
                Answer::Hits(hits.into())
            }
        }
    }
}
