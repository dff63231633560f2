//! What a search should give on one record, by trying every range.

use std::cmp::Reverse;
use std::ops::Range;

use parikh::spec;

use super::search::{Format, Job, Search};

/// A range of the counted symbols. On a circle its end may pass their number.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Hit {
    pub range: Range<usize>,
    pub pattern: usize,
    pub strand: char,
    pub distance: usize,
    pub score: i128,
    pub tally: usize,
}

pub struct Oracle<'a> {
    search: &'a Search,
    /// Where each counted symbol stands in the record.
    pub places: Vec<usize>,
    /// The counted symbols of each strand, twice over, in forward order.
    strands: Vec<(char, Vec<char>)>,
    patterns: Vec<Vec<char>>,
}

impl Search {
    fn fold(&self, symbol: char) -> char {
        let symbol = match symbol {
            'U' if self.is_sequence() => 'T',
            _ if self.is_sequence() => symbol.to_ascii_uppercase(),
            _ if self.letters => symbol.to_lowercase().next().unwrap(),
            _ => symbol,
        };
        self.equate.filter(|pair| pair[1] == symbol).map_or(symbol, |pair| pair[0])
    }

    fn fold_all(&self, symbols: &[char]) -> Vec<char> {
        symbols.iter().map(|&symbol| self.fold(symbol)).collect()
    }
}

fn bases_of(code: char) -> Vec<char> {
    let others = match code {
        'R' => "AG",
        'M' => "AC",
        'B' => "CGT",
        'N' => "ACGTRYMKBV",
        _ => "",
    };
    others.chars().chain([code]).collect()
}

fn complement(base: char) -> char {
    let place = "ACGTUNRMB".find(base.to_ascii_uppercase()).unwrap();
    char::from(b"TGCAANYKV"[place])
}

impl<'a> Oracle<'a> {
    pub fn new(search: &'a Search, record: &[char]) -> Self {
        let is_inside = |place: usize| {
            [&record[..=place], &record[place..]]
                .iter()
                .all(|side| side.iter().any(|it| !it.is_whitespace()))
        };
        let is_counted = |&place: &usize| match search.letters || search.ignore_gaps {
            true => record[place].is_alphabetic(),
            false => !(search.whole && search.format == Format::Text) || is_inside(place),
        };
        let places: Vec<usize> = (0..record.len()).filter(is_counted).collect();
        let forward: Vec<char> = places.iter().map(|&place| record[place]).collect();
        let mut strands = vec![('+', search.fold_all(&forward).repeat(2))];
        if search.both_strands {
            let reverse: Vec<char> = forward.into_iter().map(complement).collect();
            strands.push(('-', search.fold_all(&reverse).repeat(2)));
        }
        let patterns = search.patterns.iter().map(|pattern| search.fold_all(pattern)).collect();
        Oracle { search, places, strands, patterns }
    }

    /// The distance and score of `string`, if it is what the job asks for.
    fn assess(&self, string: &[char], number: usize) -> Option<(usize, i128)> {
        let (search, pattern) = (self.search, &self.patterns[number]);
        let distance = match search.degenerate && search.job != Job::Windows {
            true => {
                let sets = search.patterns[number].iter().map(|&code| self.class(&[code]));
                spec::degenerate_distance(string, &Vec::from_iter(sets))
            }
            false => spec::distance(string, pattern),
        };
        let is_wanted = match search.job {
            Job::Cover => spec::distance(pattern, string) == 0,
            Job::Windows => search.rules.iter().all(|(class, bound)| {
                spec::class_windows(string, string.len(), &[(&self.class(class), *bound)]) == [0]
            }),
            _ => distance <= search.k.unwrap_or(0),
        };
        let weigh = |&(symbol, weight): &(char, i64)| {
            spec::freq(string, &symbol) as i128 * i128::from(weight)
        };
        let score = search.weights.as_ref().map_or(1, |weights| weights.iter().map(weigh).sum());
        (is_wanted && score > 0).then_some((distance, score))
    }

    fn hit(&self, range: Range<usize>, pattern: usize) -> Option<Hit> {
        let on = |(strand, symbols): &(char, Vec<char>)| {
            let (distance, score) = self.assess(&symbols[range.clone()], pattern)?;
            let tally = self.tally(&symbols[range.clone()]);
            Some(Hit { range: range.clone(), pattern, strand: *strand, distance, score, tally })
        };
        self.strands.iter().filter_map(on).reduce(|plus, minus| {
            match plus.score.cmp(&minus.score) {
                std::cmp::Ordering::Greater => plus,
                std::cmp::Ordering::Less => minus,
                std::cmp::Ordering::Equal => {
                    Hit { strand: '.', distance: plus.distance.min(minus.distance), ..plus }
                }
            }
        })
    }

    /// Everything that qualifies, by start and then by pattern. Of the covers
    /// at one start only the shortest is listed.
    pub fn candidates(&self) -> Vec<Hit> {
        let (search, n, mut hits) = (self.search, self.places.len(), Vec::new());
        for start in (0..n).step_by(search.step) {
            let room = if search.is_circle() { n } else { n - start };
            for (number, pattern) in self.patterns.iter().enumerate() {
                let (m, k) = (pattern.len(), search.k.unwrap_or(0));
                let (lengths, most) = match search.job {
                    Job::Longest => (1..=m + k, usize::MAX),
                    Job::Cover => (m..=n, 1),
                    Job::Windows if search.width.is_none() => (n..=n, 1),
                    _ => (m..=m, 1),
                };
                let lengths = lengths.filter(|&len| len <= room && (!search.whole || len == n));
                hits.extend(
                    lengths.filter_map(|len| self.hit(start..start + len, number)).take(most),
                );
            }
        }
        hits
    }

    /// The right answer, or `None` for a packing whose ties are left open.
    pub fn answer(&self, hits: &[Hit]) -> Option<Vec<Hit>> {
        let (search, all) = (self.search, hits.iter().cloned());
        let best = match search.job {
            Job::Find | Job::Windows if search.merge => return Some(self.regions(hits)),
            Job::Find | Job::Windows => return Some(hits.to_vec()),
            Job::Pack if search.many || search.is_circle() => return None,
            Job::Pack => return Some(self.packing(hits)),
            Job::Cover => all.min_by_key(|hit| hit.range.len()),
            Job::Longest if search.weights.is_none() => {
                all.min_by_key(|hit| Reverse(hit.range.len()))
            }
            Job::Longest => all.min_by_key(|hit| (-hit.score, hit.range.end, hit.range.len())),
        };
        Some(Vec::from_iter(best))
    }

    fn packing(&self, hits: &[Hit]) -> Vec<Hit> {
        let at = |start| hits.iter().find(|hit| hit.range.start == start);
        let (text, pattern) = (&self.strands[0].1[..self.places.len()], &self.patterns[0]);
        let weigh = |start| at(start).map_or(0, |hit| hit.score);
        let (starts, _) = spec::heaviest_packing(text, pattern, pattern.len(), weigh);
        starts.into_iter().filter_map(at).cloned().collect()
    }

    fn regions(&self, hits: &[Hit]) -> Vec<Hit> {
        let n = self.places.len();
        let pieces =
            |hit: &Hit| [hit.range.start..hit.range.end.min(n), 0..hit.range.end.saturating_sub(n)];
        let mut regions = spec::merge(&hits.iter().flat_map(pieces).collect::<Vec<_>>());
        if let [first, .., last] = &mut regions[..]
            && self.search.is_circle()
            && (first.start, last.end) == (0, n)
        {
            last.end += first.end;
            regions.remove(0);
        }
        regions.into_iter().filter_map(|region| self.region(region, hits)).collect()
    }

    /// A region is of the strands whose hits hold a symbol of it. If it is trimmed, only the
    /// symbols of the first rule's class count, and it runs from the first of those to the last.
    fn region(&self, region: Range<usize>, hits: &[Hit]) -> Option<Hit> {
        let (search, n) = (self.search, self.places.len());
        let is_held = |at: usize, (strand, symbols): &(char, Vec<char>)| {
            let holds_it = |hit: &Hit| {
                hit.range.clone().any(|i| i % n == at % n) && [*strand, '.'].contains(&hit.strand)
            };
            (!search.trim || self.class(&search.rules[0].0).contains(&symbols[at]))
                && hits.iter().any(holds_it)
        };
        let is_kept = |&at: &usize| self.strands.iter().any(|strand| is_held(at, strand));
        let mut range = region.clone().find(is_kept)?..region.rev().find(is_kept)? + 1;
        if range.start >= n {
            range = range.start - n..range.end - n;
        }
        let is_on = |strand: &&(char, Vec<char>)| range.clone().any(|at| is_held(at, strand));
        let strands: Vec<_> = self.strands.iter().filter(is_on).collect();
        let strand = if strands.len() > 1 { '.' } else { strands[0].0 };
        let tally = self.tally(&strands[0].1[range.clone()]);
        Some(Hit { range, strand, tally, ..Hit::default() })
    }

    fn class(&self, spelled: &[char]) -> Vec<char> {
        let members =
            |&code: &char| if self.search.degenerate { bases_of(code) } else { vec![code] };
        self.search.fold_all(&spelled.iter().flat_map(members).collect::<Vec<_>>())
    }

    fn tally(&self, symbols: &[char]) -> usize {
        let class = self.class(self.search.tally.as_deref().unwrap_or(&[]));
        symbols.iter().filter(|symbol| class.contains(symbol)).count()
    }

    /// The greatest total score of disjoint hits. A circle is cut at each place
    /// in turn, since some cut misses every hit of a best set.
    pub fn best_total(&self, hits: &[Hit]) -> i128 {
        let n = self.places.len();
        let from_cut = |cut: usize| {
            let mut most = vec![0; n + 1];
            for i in (0..n).rev() {
                let here = hits.iter().filter(|hit| hit.range.start == (cut + i) % n);
                let taken = here.filter_map(|hit| Some(hit.score + most.get(i + hit.range.len())?));
                most[i] = taken.fold(most[i + 1], i128::max);
            }
            most[0]
        };
        (0..if self.search.is_circle() { n } else { 1 }).map(from_cut).max().unwrap_or(0)
    }
}
