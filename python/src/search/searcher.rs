//! Which call of the library does each job, on one slice or on many rows.

use std::hash::Hash;

use parikh::{CoverFinder, Finder, MultiFinder, RowLists, Rows, WeightedFinder, WindowFinder};

use super::{Answer, Job};

pub trait Symbol: Copy + Eq + Hash + Send + Sync {}
impl<T: Copy + Eq + Hash + Send + Sync> Symbol for T {}

pub enum Searcher<T> {
    Pattern(Finder<T>),
    Weighted(WeightedFinder<T>),
    Cover(CoverFinder<T>),
    Windows(WindowFinder<T>),
    Many(Box<MultiFinder<T>>),
}

/// The jobs that `Finder` and `WindowFinder` do by methods of the same names.
macro_rules! window_jobs {
    ($finder:ident, $job:ident, text: $text:ident) => {
        match $job {
            Job::IsMatch => Answer::Flag($finder.is_match($text)),
            Job::Find => Answer::Start($finder.find($text)),
            Job::Count => Answer::Count($finder.count($text)),
            Job::Regions => Answer::Spans($finder.regions($text).collect()),
            _ => Answer::Starts($finder.find_all($text).into()),
        }
    };
    ($finder:ident, $job:ident, rows: $rows:ident, $give:ident) => {
        match $job {
            Job::Find => $finder.find_rows($rows).into_iter().map(Answer::Start).for_each($give),
            Job::Regions => {
                each(&$finder.regions_rows($rows)).for_each(|row| $give(Answer::Spans(row.into())))
            }
            _ => each(&$finder.find_all_rows($rows))
                .for_each(|row| $give(Answer::Starts(row.into()))),
        }
    };
}

fn each<V>(lists: &RowLists<V>) -> impl Iterator<Item = &[V]> {
    (0..lists.len()).filter_map(|row| lists.get(row))
}

/// A job must be one that the query offers.
impl<T: Symbol> Searcher<T> {
    /// `Job::Spans` is searched as `Job::FindAll`, and here gets its ends.
    #[inline]
    pub fn complete<'a>(&self, job: Job, answer: Answer<'a>) -> Answer<'a> {
        if job == Job::Spans { answer.with_ends(|pattern| self.hit_len(pattern)) } else { answer }
    }

    /// The length of a hit of this pattern.
    pub fn hit_len(&self, pattern: usize) -> usize {
        match self {
            Self::Pattern(finder) => finder.pattern_len() as usize,
            Self::Windows(finder) => finder.width() as usize,
            Self::Many(finder) => finder.pattern_len(pattern) as usize,
            Self::Weighted(_) | Self::Cover(_) => 0,
        }
    }

    #[inline]
    pub fn answer(&self, job: Job, text: &[T]) -> Answer<'static> {
        match (self, job) {
            (Self::Pattern(finder), Job::Pack) => Answer::Starts(finder.pack_iter(text).collect()),
            (Self::Pattern(finder), Job::Longest) => {
                Answer::Span(Some(finder.longest_feasible(text)))
            }
            (Self::Pattern(finder), _) => window_jobs!(finder, job, text: text),
            (Self::Windows(finder), _) => window_jobs!(finder, job, text: text),
            (Self::Weighted(finder), Job::Pack) => Answer::Starts(finder.pack(text).0.into()),
            (Self::Weighted(finder), _) => {
                Answer::Span(Some(finder.heaviest(text).map_or(0..0, |(span, _)| span)))
            }
            (Self::Cover(finder), _) => Answer::Span(finder.shortest(text)),
            (Self::Many(finder), Job::IsMatch) => Answer::Flag(finder.is_match(text)),
            (Self::Many(finder), Job::Count) => Answer::Count(finder.count(text)),
            (Self::Many(finder), _) => Answer::Hits(finder.find_all(text).into()),
        }
    }

    /// The count of each row, where that answers the job and one call gives them all.
    pub fn numbers_of_rows(&self, job: Job, rows: Rows<'_, T>) -> Option<Vec<usize>> {
        match (self, job) {
            (Self::Pattern(finder), Job::Count | Job::IsMatch) => Some(finder.count_rows(rows)),
            (Self::Windows(finder), Job::Count | Job::IsMatch) => Some(finder.count_rows(rows)),
            _ => None,
        }
    }

    /// Gives the answer for each row in turn, for the jobs that have no such numbers.
    pub fn answer_rows(&self, job: Job, rows: Rows<'_, T>, mut give: impl FnMut(Answer<'_>)) {
        let texts = (0..rows.len()).filter_map(|row| rows.get(row));
        match (self, job) {
            (Self::Pattern(finder), Job::Pack) => {
                each(&finder.pack_rows(rows)).for_each(|row| give(Answer::Starts(row.into())));
            }
            (Self::Pattern(finder), Job::Longest) => {
                let spans = finder.longest_feasible_rows(rows).into_iter();
                spans.for_each(|span| give(Answer::Span(Some(span))));
            }
            (Self::Pattern(finder), _) => window_jobs!(finder, job, rows: rows, give),
            (Self::Windows(finder), _) => window_jobs!(finder, job, rows: rows, give),
            (Self::Weighted(_), Job::Pack) => texts.for_each(|text| give(self.answer(job, text))),
            (Self::Weighted(finder), _) => {
                for heaviest in finder.heaviest_rows(rows) {
                    give(Answer::Span(Some(heaviest.map_or(0..0, |(span, _)| span))));
                }
            }
            (Self::Cover(finder), _) => {
                finder.shortest_rows(rows).into_iter().map(Answer::Span).for_each(give);
            }
            (Self::Many(finder), _) => {
                let (mut stream, mut hits) = (finder.find_stream(), Vec::new());
                for text in texts {
                    let mut keep = |start: u64, pattern| hits.push((start as usize, pattern));
                    stream.push(text, &mut keep);
                    stream.finish(keep);
                    give(match job {
                        Job::IsMatch => Answer::Flag(!hits.is_empty()),
                        Job::Count => Answer::Count(hits.len()),
                        _ => Answer::Hits(hits.as_slice().into()),
                    });
                    hits.clear();
                }
            }
        }
    }
}
