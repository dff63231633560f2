//! The queries beyond the paper: weighted, class windows, covers, many patterns and masses.

use std::{collections::HashMap, ops::RangeInclusive};

use crate::{
    Amount, CoverFinder, Finder, MassFinder, MultiFinder, WeightedFinder, WindowFinder,
    finder::bits,
    linear,
    query::{DegenerateFinder, Pairing},
    spec::{self, Bound},
};

use super::{Checker, Source, Symbol, Trial, Verdict, counts, narrow};

/// A stream is run twice, to check that one text leaves nothing behind for the next.
const PASSES: [&str; 2] = ["a stream", "a stream used again"];

impl Checker {
    /// A symbol weighs what its last entry in `weights` says, or 0.
    pub fn heaviest<T: Symbol>(&mut self, trial: &Trial<'_, T>, weights: &[(T, i64)]) -> Verdict {
        let Trial { text, pattern, k, .. } = *trial;
        let weight = |symbol: &T| weight_of(weights, symbol);
        let linear = linear::heaviest(text, pattern, k, weight);
        let best =
            self.reference("heaviest", trial, linear, || spec::heaviest(text, pattern, k, weight))?;
        for (source, backend) in self.backends("WeightedFinder", "longest") {
            let finder = WeightedFinder::from_symbols(pattern, weights.iter().copied());
            let finder = finder.within(k as u64).using(backend);
            self.compare(source, "heaviest", &finder.heaviest(text), &best)?;
            let mut stream = finder.heaviest_stream();
            for call in PASSES {
                trial.chunks().for_each(|chunk| stream.push(chunk));
                let streamed = stream.heaviest().map(|(range, score)| (narrow(range), score));
                self.compare(source, call, &streamed, &best)?;
                stream.reset();
            }
        }
        Ok(())
    }

    /// Weighs each match by its symbols, and then by its position.
    pub fn heaviest_packing<T: Symbol>(
        &mut self,
        trial: &Trial<'_, T>,
        weights: &[(T, i64)],
    ) -> Verdict {
        let Trial { text, pattern, k, .. } = *trial;
        let mut sums = vec![0_i128];
        for symbol in text {
            sums.push(sums[sums.len() - 1] + i128::from(weight_of(weights, symbol)));
        }
        let at_start = |start: usize| weights.get(start % (weights.len() + 1)).map_or(1, |w| w.1);
        let mut reference = |weigh: &dyn Fn(usize) -> i128| {
            let linear = linear::heaviest_packing(text, pattern, k, weigh);
            self.reference("heaviest packing", trial, linear, || {
                spec::heaviest_packing(text, pattern, k, weigh)
            })
        };
        let by_symbols = reference(&|start| sums[start + pattern.len()] - sums[start])?;
        let by_start = reference(&|start| at_start(start).into())?;

        for (source, backend) in self.backends("WeightedFinder", "pack") {
            let finder = WeightedFinder::from_counts(counts(pattern), weights.iter().copied());
            let finder = finder.within(k as u64).using(backend);
            self.compare(source, "pack", &finder.pack(text), &by_symbols)?;
            let mut stream = finder.pack_stream();
            let mut streamed = (Vec::new(), 0);
            let mut take = |start: u64, score: i128| {
                streamed.0.push(start as usize);
                streamed.1 += score;
            };
            trial.chunks().for_each(|chunk| stream.push(chunk, &mut take));
            stream.finish(take);
            self.compare(source, "pack_stream", &streamed, &by_symbols)?;
            let finder = Finder::from_symbols(pattern).within(k as u64).using(backend);
            let packed = finder.pack_weighted(text, at_start);
            self.compare(source, "pack_weighted", &packed, &by_start)?;
        }
        Ok(())
    }

    /// Windows as wide as the pattern. A share's denominator is not 0, nor below its numerator.
    pub fn windows<T: Symbol>(&mut self, trial: &Trial<'_, T>, rules: &[(&[T], Bound)]) -> Verdict {
        let (text, width) = (trial.text, trial.pattern.len());
        let mut finder = WindowFinder::new(width as u64);
        let mut ranges = Vec::new();
        for &(class, bound) in rules {
            let share_of_width = |parts: u64| u128::from(parts) * width as u128;
            let (rule, range) = match bound {
                Bound::AtLeast(n) => (finder.at_least(class, Amount::count(n)), n..=u64::MAX),
                Bound::AtMost(n) => (finder.at_most(class, Amount::count(n)), 0..=n),
                Bound::AtLeastShare(parts, whole) => (
                    finder.at_least(class, Amount::fraction(parts, whole)),
                    share_of_width(parts).div_ceil(whole.into()) as u64..=u64::MAX,
                ),
                Bound::AtMostShare(parts, whole) => (
                    finder.at_most(class, Amount::fraction(parts, whole)),
                    0..=(share_of_width(parts) / u128::from(whole)) as u64,
                ),
            };
            finder = rule;
            ranges.push((class, range));
        }
        let linear = linear::class_windows(text, width, &ranges);
        let starts =
            self.reference("windows", trial, linear, || spec::class_windows(text, width, rules))?;
        for (source, backend) in self.backends("WindowFinder", "find") {
            let finder = finder.clone().using(backend);
            self.compare(source, "find_iter", &finder.find_iter(text).collect(), &starts)?;
            self.compare(source, "count", &finder.count(text), &starts.len())?;
            self.match_stream(source, finder.find_stream(), trial, &starts)?;
        }

        let hits = Vec::from_iter(starts.iter().map(|&start| start..start + width));
        let regions =
            self.reference("merge", trial, linear::merge(&hits), || spec::merge(&hits))?;
        let mut merger = crate::Merger::new();
        let push = |hit: &std::ops::Range<usize>| merger.push(hit.start as u64..hit.end as u64);
        let mut merged = Vec::from_iter(hits.iter().filter_map(push).map(narrow));
        merged.extend(merger.finish().map(narrow));
        self.compare(Source::plain("Merger", "regions"), "push", &merged, &regions)
    }

    /// Searches for these sets, each with its number of positions, in place of the trial's
    /// pattern: exactly, and then within its k.
    pub fn degenerate<T: Symbol>(&mut self, trial: &Trial<'_, T>, sets: &[(&[T], u64)]) -> Verdict {
        let linear = linear::degenerate_matches(trial.text, sets);
        let starts = self.reference("degenerate", trial, linear, || {
            let positions = sets.iter().flat_map(|&(set, count)| (0..count).map(move |_| set));
            spec::degenerate_matches(trial.text, &Vec::from_iter(positions))
        })?;
        let finder = WindowFinder::from_sets(sets.iter().copied()).map_err(|e| e.to_string())?;
        for (source, backend) in self.backends("WindowFinder", "degenerate") {
            let finder = finder.clone().using(backend);
            self.compare(source, "find_iter", &finder.find_iter(trial.text).collect(), &starts)?;
            self.match_stream(source, finder.find_stream(), trial, &starts)?;
        }
        self.degenerate_within(trial, sets)
    }

    fn degenerate_within<T: Symbol>(
        &mut self,
        trial: &Trial<'_, T>,
        sets: &[(&[T], u64)],
    ) -> Verdict {
        let Trial { text, k, .. } = *trial;
        let linear = linear::degenerate_within(text, sets, k);
        let mut hits = self.reference("degenerate -k", trial, linear, || {
            let positions = sets.iter().flat_map(|&(set, count)| (0..count).map(move |_| set));
            let pattern = Vec::from_iter(positions);
            let distance = |at| spec::degenerate_distance(&text[at..][..pattern.len()], &pattern);
            let starts = spec::degenerate_within(text, &pattern, k);
            starts.into_iter().map(|start| (start, distance(start))).collect()
        })?;
        // Bits have no place for the empty window at the end.
        hits.retain(|&(start, _)| start < text.len());

        // The finder reads codes of one byte, of which 0 stands for any symbol that no set has.
        let named = counts(&Vec::from_iter(sets.iter().flat_map(|(set, _)| *set).copied()));
        let code_of: HashMap<T, u8> = named.iter().map(|entry| entry.0).zip(1..=255).collect();
        if code_of.len() < named.len() {
            return Ok(());
        }
        let code = |symbol: &T| code_of.get(symbol).copied().unwrap_or(0);
        let coded = |symbols: &[T]| Vec::from_iter(symbols.iter().map(code));
        let (text, mut found) = (coded(text), Vec::new());
        let common = &text[..text.len() % 8];
        for (source, backend) in self.backends("DegenerateFinder", "degenerate -k") {
            let sets = sets.iter().map(|&(set, count)| (coded(set), count));
            let finder = DegenerateFinder::new(sets, k as u64, common, backend);
            let (finder, mut pairing) = (finder.map_err(|e| e.to_string())?, Pairing::default());
            finder.match_bits(&text, &mut found);
            let measure = |start| (start, finder.distance(&mut pairing, &text, start) as usize);
            let found = bits::ones(&found, 0..text.len()).map(measure).collect();
            self.compare(source, "match_bits and distance", &found, &hits)?;
        }
        Ok(())
    }

    /// A symbol has the mass of its last entry in `masses`. The trial's pattern plays no part.
    pub fn mass<T: Symbol>(
        &mut self,
        trial: &Trial<'_, T>,
        masses: &[(T, u64)],
        ranges: &[RangeInclusive<u64>],
    ) -> Verdict {
        let text = trial.text;
        let mass =
            |symbol: &T| masses.iter().rfind(|entry| entry.0 == *symbol).map(|entry| entry.1);
        let linear = linear::mass_matches(text, mass, ranges);
        let hits =
            self.reference("mass", trial, linear, || spec::mass_matches(text, mass, ranges))?;
        let finder = MassFinder::new(masses.iter().copied(), ranges.iter().cloned());
        let finder = finder.map_err(|error| error.to_string())?;
        for (source, backend) in self.backends("MassFinder", "find") {
            let finder = finder.clone().using(backend);
            let found = finder.find_all(text).into_iter().map(|hit| (hit.range(), hit.mass()));
            self.compare(source, "find_all", &found.collect(), &hits)?;
            self.compare(source, "count", &finder.count(text), &(hits.len() as u64))?;
            let mut stream = finder.find_stream();
            for call in PASSES {
                let mut streamed = Vec::new();
                let mut take = |range, mass| streamed.push((narrow(range), mass));
                trial.chunks().for_each(|chunk| stream.push(chunk, &mut take));
                stream.finish(take);
                self.compare(source, call, &streamed, &hits)?;
            }
        }
        Ok(())
    }

    pub fn cover<T: Symbol>(&mut self, trial: &Trial<'_, T>) -> Verdict {
        let Trial { text, pattern, .. } = *trial;
        let linear = linear::shortest_cover(text, pattern);
        let best =
            self.reference("cover", trial, linear, || spec::shortest_cover(text, pattern))?;
        for (source, backend) in self.backends("CoverFinder", "shortest") {
            let finder = CoverFinder::from_symbols(pattern).using(backend);
            self.compare(source, "shortest", &finder.shortest(text), &best)?;
            let mut stream = CoverFinder::from_counts(counts(pattern)).using(backend).stream();
            for call in PASSES {
                trial.chunks().for_each(|chunk| stream.push(chunk));
                self.compare(source, call, &stream.shortest().map(narrow), &best)?;
                stream.reset();
            }
        }
        Ok(())
    }

    /// Searches for `patterns` in place of the trial's pattern.
    pub fn many<T: Symbol>(&mut self, trial: &Trial<'_, T>, patterns: &[&[T]]) -> Verdict {
        let Trial { text, k, .. } = *trial;
        let linear = linear::find_many(text, patterns, k);
        let hits = self.reference("many patterns", trial, linear, || {
            spec::matches_of_many(text, patterns, k)
        })?;
        for (source, backend) in self.backends("MultiFinder", "find") {
            let finder = MultiFinder::from_symbols(patterns).within(k as u64).using(backend);
            self.compare(source, "find_all", &finder.find_all(text), &hits)?;
            self.compare(source, "count", &finder.count(text), &hits.len())?;
            let mut stream = finder.find_stream();
            for call in PASSES {
                let mut streamed = Vec::new();
                let mut take =
                    |start: u64, pattern: usize| streamed.push((start as usize, pattern));
                trial.chunks().for_each(|chunk| stream.push(chunk, &mut take));
                stream.finish(take);
                self.compare(source, call, &streamed, &hits)?;
            }
        }
        Ok(())
    }
}

pub(super) fn weight_of<T: Symbol>(weights: &[(T, i64)], symbol: &T) -> i64 {
    let entry = weights.iter().rfind(|(weighed, _)| weighed == symbol);
    entry.map_or(0, |&(_, weight)| weight)
}
