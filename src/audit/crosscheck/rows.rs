//! Many rows in one call, and strings: each answer against the linear algorithms on that row, or
//! on those characters.

use std::ops::Range;

use crate::{
    Amount, CoverFinder, Finder, RowLists, Rows, StrFinder, WeightedFinder, WindowFinder, linear,
};

use super::{Checker, Source, Symbol, Trial, Verdict, queries::weight_of};

fn lists<V: Clone>(lists: &RowLists<V>) -> Vec<Vec<V>> {
    (0..lists.len()).filter_map(|row| lists.get(row).map(<[V]>::to_vec)).collect()
}

fn regions(starts: &[usize], width: usize) -> Vec<Range<usize>> {
    linear::merge(&Vec::from_iter(starts.iter().map(|&start| start..start + width)))
}

impl<'a, T> Trial<'a, T> {
    /// The offsets of the chunks as rows, less the first chunk, so that some text is in no row.
    fn offsets(&self) -> Vec<usize> {
        let mut end = 0;
        let ends = self.chunks().map(|chunk| {
            end += chunk.len();
            end
        });
        ends.collect()
    }

    fn each_row<A>(&self, answer: impl Fn(&'a [T]) -> A) -> Vec<A> {
        self.chunks().skip(1).map(answer).collect()
    }
}

impl Checker {
    /// The matches of a pattern, and of a class rule, in the trial's chunks taken as rows.
    pub fn matches_in_rows<T: Symbol>(&mut self, trial: &Trial<'_, T>) -> Verdict {
        let Trial { text, pattern, k, .. } = *trial;
        let (offsets, m) = (trial.offsets(), pattern.len());
        let rows = Rows::new(text, &offsets).map_err(|error| error.to_string())?;
        let starts = trial.each_row(|row| linear::find_within(row, pattern, k));
        let packed = trial.each_row(|row| linear::pack_within(row, pattern, k));
        let counts = Vec::from_iter(starts.iter().map(Vec::len));
        let firsts = Vec::from_iter(starts.iter().map(|row| row.first().copied()));
        let any = Vec::from_iter(firsts.iter().map(Option::is_some));
        let joined = Vec::from_iter(starts.iter().map(|row| regions(row, m)));
        let whole = linear::find_within(text, pattern, k);
        let class = &pattern[..m.min(2)];
        let least = pattern.iter().filter(|symbol| class.contains(symbol)).count() as u64;
        let rich =
            trial.each_row(|row| linear::class_windows(row, m, &[(class, least..=u64::MAX)]));
        for (source, backend) in self.backends(T::FINDER, "rows") {
            let finder = Finder::from_symbols(pattern).within(k as u64).using(backend);
            self.compare(source, "find_all_rows", &lists(&finder.find_all_rows(rows)), &starts)?;
            self.compare(source, "count_rows", &finder.count_rows(rows), &counts)?;
            self.compare(source, "find_rows", &finder.find_rows(rows), &firsts)?;
            self.compare(source, "is_match_rows", &finder.is_match_rows(rows), &any)?;
            self.compare(source, "pack_rows", &lists(&finder.pack_rows(rows)), &packed)?;
            self.compare(source, "regions_rows", &lists(&finder.regions_rows(rows)), &joined)?;
            self.compare(source, "find_all", &finder.find_all(text), &whole)?;
            self.compare(source, "regions", &finder.regions(text).collect(), &regions(&whole, m))?;
            let source = Source { name: "WindowFinder", ..source };
            let finder = WindowFinder::new(m as u64).at_least(class, Amount::count(least));
            let found = finder.using(backend).find_all_rows(rows);
            self.compare(source, "find_all_rows", &lists(&found), &rich)?;
        }
        Ok(())
    }

    /// The longest, the heaviest and the cover of each of the trial's chunks, taken as rows.
    pub fn best_in_rows<T: Symbol>(
        &mut self,
        trial: &Trial<'_, T>,
        weights: &[(T, i64)],
    ) -> Verdict {
        let Trial { text, pattern, k, .. } = *trial;
        let offsets = trial.offsets();
        let rows = Rows::new(text, &offsets).map_err(|error| error.to_string())?;
        let longest = trial.each_row(|row| linear::longest_within(row, pattern, k));
        let heaviest =
            trial.each_row(|row| linear::heaviest(row, pattern, k, |c| weight_of(weights, c)));
        let covers = trial.each_row(|row| linear::shortest_cover(row, pattern));
        for (source, backend) in self.backends(T::FINDER, "rows") {
            let finder = Finder::from_symbols(pattern).within(k as u64).using(backend);
            self.compare(
                source,
                "longest_feasible_rows",
                &finder.longest_feasible_rows(rows),
                &longest,
            )?;
            let source = Source { name: "WeightedFinder", ..source };
            let finder = WeightedFinder::from_symbols(pattern, weights.iter().copied());
            let found = finder.within(k as u64).using(backend).heaviest_rows(rows);
            self.compare(source, "heaviest_rows", &found, &heaviest)?;
            let source = Source { name: "CoverFinder", ..source };
            let found = CoverFinder::from_symbols(pattern).using(backend).shortest_rows(rows);
            self.compare(source, "shortest_rows", &found, &covers)?;
        }
        Ok(())
    }

    /// The three jobs on the trial's characters as a `str`, whose answers are ranges of bytes.
    pub fn strings(&mut self, trial: &Trial<'_, char>) -> Verdict {
        let Trial { text, pattern, k, .. } = *trial;
        let string = &String::from_iter(text);
        let offsets = Vec::from_iter(string.char_indices().map(|(at, _)| at).chain([string.len()]));
        let in_bytes = |starts: Vec<usize>| {
            Vec::from_iter(starts.iter().map(|&at| offsets[at]..offsets[at + pattern.len()]))
        };
        let found = in_bytes(linear::find_within(text, pattern, k));
        let packed = in_bytes(linear::pack_within(text, pattern, k));
        let longest = linear::longest_within(text, pattern, k);
        let longest = offsets[longest.start]..offsets[longest.end];
        for (source, backend) in self.backends("StrFinder", "jobs") {
            let finder =
                StrFinder::new(&String::from_iter(pattern)).within(k as u64).using(backend);
            self.compare(source, "find_iter", &finder.find_iter(string).collect(), &found)?;
            self.compare(source, "find", &finder.find(string).as_ref(), &found.first())?;
            self.compare(source, "is_match", &finder.is_match(string), &!found.is_empty())?;
            self.compare(source, "count", &finder.count(string), &found.len())?;
            self.compare(source, "pack_iter", &finder.pack_iter(string).collect(), &packed)?;
            self.compare(source, "longest_feasible", &finder.longest_feasible(string), &longest)?;
        }
        Ok(())
    }
}
