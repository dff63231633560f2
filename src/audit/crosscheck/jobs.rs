//! The paper's three jobs, exact or within a distance: on a whole text, in threads and in streams.

use std::ops::Range;

use crate::{Finder, LongestStream, MatchStream, linear, spec};

use super::{Checker, Source, Symbol, Trial, Verdict, counts, narrow};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Job {
    Find,
    Pack,
    Longest,
}

/// How a finder is given the text.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    Whole,
    Threads,
    Stream,
}

impl Form {
    pub const ALL: [Self; 3] = [Self::Whole, Self::Threads, Self::Stream];
}

impl Job {
    fn name(self, k: usize) -> &'static str {
        let names = match k {
            0 => ["find", "pack", "longest"],
            _ => ["find -k", "pack -k", "longest -k"],
        };
        names[self as usize]
    }
}

impl Checker {
    /// Checks a job in the given forms, on each back end.
    pub fn job<T: Symbol>(&mut self, job: Job, forms: &[Form], trial: &Trial<'_, T>) -> Verdict {
        let Trial { text, pattern, k, .. } = *trial;
        let (starts, best) = match job {
            Job::Find => (self.matches(trial)?, 0..0),
            Job::Pack => (self.packing(trial)?, 0..0),
            Job::Longest => (Vec::new(), self.longest(trial)?),
        };
        let (first, count) = (starts.first().copied(), starts.len());
        let counts = counts(pattern);
        for (source, backend) in self.backends(T::FINDER, job.name(k)) {
            let finder = Finder::from_symbols(pattern).within(k as u64).using(backend);
            let threads = Source { query: "threads", ..source };
            for form in forms {
                match (job, form) {
                    (_, Form::Threads) if self.is_brief => Ok(()),
                    (Job::Find, Form::Whole) => {
                        self.compare(
                            source,
                            "find_iter",
                            &finder.find_iter(text).collect(),
                            &starts,
                        )?;
                        self.compare(source, "find", &finder.find(text), &first)?;
                        self.compare(source, "is_match", &finder.is_match(text), &(count > 0))?;
                        let counted = Finder::from_counts(counts.iter().copied());
                        let counted = counted.using(backend).within(k as u64);
                        self.compare(source, "from_counts, count", &counted.count(text), &count)
                    }
                    (Job::Find, Form::Threads) => {
                        self.compare(threads, "par_find", &finder.par_find(text), &starts)?;
                        self.compare(threads, "par_count", &finder.par_count(text), &count)
                    }
                    (Job::Pack, Form::Whole) => {
                        self.compare(
                            source,
                            "pack_iter",
                            &finder.pack_iter(text).collect(),
                            &starts,
                        )?;
                        self.compare(
                            source,
                            "pack_iter, count",
                            &finder.pack_iter(text).count(),
                            &count,
                        )
                    }
                    (Job::Pack, Form::Threads) => {
                        self.compare(threads, "par_pack", &finder.par_pack(text), &starts)
                    }
                    (Job::Longest, Form::Whole) => self.compare(
                        source,
                        "longest_feasible",
                        &finder.longest_feasible(text),
                        &best,
                    ),
                    (Job::Longest, Form::Threads) => {
                        let found = finder.par_longest_feasible(text);
                        self.compare(threads, "par_longest_feasible", &found, &best)
                    }
                    (Job::Find, Form::Stream) => {
                        self.match_stream(source, finder.find_stream(), trial, &starts)
                    }
                    (Job::Pack, Form::Stream) => {
                        self.match_stream(source, finder.pack_stream(), trial, &starts)
                    }
                    (Job::Longest, Form::Stream) => {
                        self.longest_stream(source, finder.longest_stream(), trial, &best)
                    }
                }?;
            }
        }
        Ok(())
    }

    fn matches<T: Symbol>(&mut self, trial: &Trial<'_, T>) -> Verdict<Vec<usize>> {
        let Trial { text, pattern, k, .. } = *trial;
        let name = Job::Find.name(k);
        match k {
            0 => {
                self.reference(name, trial, T::FIND(text, pattern), || spec::matches(text, pattern))
            }
            _ => self.reference(name, trial, linear::find_within(text, pattern, k), || {
                spec::matches_within(text, pattern, k)
            }),
        }
    }

    fn packing<T: Symbol>(&mut self, trial: &Trial<'_, T>) -> Verdict<Vec<usize>> {
        let Trial { text, pattern, k, .. } = *trial;
        let starts = match k {
            0 => T::PACK(text, pattern),
            _ => linear::pack_within(text, pattern, k),
        };
        // Under equal weights, the specification's heaviest packing is the greedy one.
        let greedy = || spec::heaviest_packing(text, pattern, k, |_| 1).0;
        let starts = self.reference(Job::Pack.name(k), trial, starts, greedy)?;
        self.reference(Job::Pack.name(k), trial, starts.len(), || {
            spec::max_packing_size_within(text, pattern, k)
        })?;
        Ok(starts)
    }

    fn longest<T: Symbol>(&mut self, trial: &Trial<'_, T>) -> Verdict<Range<usize>> {
        let Trial { text, pattern, k, .. } = *trial;
        let name = Job::Longest.name(k);
        match k {
            0 => self.reference(name, trial, T::LONGEST(text, pattern), || {
                spec::longest_feasible(text, pattern)
            }),
            _ => self.reference(name, trial, linear::longest_within(text, pattern, k), || {
                spec::longest_within(text, pattern, k)
            }),
        }
    }

    /// Runs the stream twice, to check that a reset leaves nothing behind.
    pub(super) fn match_stream<T: Symbol>(
        &mut self,
        source: Source,
        mut stream: MatchStream<T>,
        trial: &Trial<'_, T>,
        expected: &Vec<usize>,
    ) -> Verdict {
        let source = Source { query: "streams", ..source };
        let mut starts = Vec::new();
        for chunk in trial.chunks() {
            stream.push(chunk, |start| starts.push(start as usize));
        }
        self.compare(source, "push", &starts, expected)?;
        self.compare(source, "position", &stream.position(), &(trial.text.len() as u64))?;
        stream.reset();
        let count: u64 = trial.chunks().map(|chunk| stream.push_count(chunk)).sum();
        self.compare(source, "reset and push_count", &count, &(expected.len() as u64))
    }

    fn longest_stream<T: Symbol>(
        &mut self,
        source: Source,
        mut stream: LongestStream<T>,
        trial: &Trial<'_, T>,
        expected: &Range<usize>,
    ) -> Verdict {
        let source = Source { query: "streams", ..source };
        trial.chunks().for_each(|chunk| stream.push(chunk));
        self.compare(source, "longest", &narrow(stream.longest()), expected)?;
        stream.reset();
        for chunk in trial.chunks() {
            if !stream.is_complete() {
                stream.push(chunk);
            }
        }
        self.compare(source, "reset and is_complete", &narrow(stream.longest()), expected)
    }
}
