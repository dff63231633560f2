//! A random search: its options, its files, and its command line.

use fastrand::Rng;
use parikh::spec::Bound;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Job {
    Find,
    Pack,
    Longest,
    Cover,
    Windows,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Fasta,
    Fastq,
    Text,
    Tokens,
    Bytes,
    Genes,
}

/// A token is modelled by one character, and spelled from it.
#[derive(Debug)]
pub struct Search {
    pub job: Job,
    pub format: Format,
    pub patterns: Vec<Vec<char>>,
    pub many: bool,
    as_counts: bool,
    /// Only ASCII, or only A, C, G and T: such input takes its own paths.
    is_plain: bool,
    pub k: Option<usize>,
    pub weights: Option<Vec<(char, i64)>>,
    /// `None` for each whole record's own.
    pub width: Option<usize>,
    pub rules: Vec<(Vec<char>, Bound)>,
    pub merge: bool,
    pub whole: bool,
    pub lines: bool,
    pub letters: bool,
    pub equate: Option<[char; 2]>,
    pub both_strands: bool,
    pub circular: bool,
    pub ignore_gaps: bool,
    pub degenerate: bool,
    pub separator: Option<char>,
    pub step: usize,
    pub tally: Option<Vec<char>>,
    pub trim: bool,
    pub verify: bool,
}

/// Symbols that no text has. Naming them takes a search past 255 symbols.
fn padding() -> impl Iterator<Item = char> {
    ('一'..).take(300)
}

fn string(rng: &mut Rng, symbols: &[char], len: usize) -> Vec<char> {
    (0..len).map(|_| symbols[rng.usize(..symbols.len())]).collect()
}

impl Search {
    pub fn random(rng: &mut Rng, job: Job) -> Search {
        use {Format::*, Job::*};
        let format = [Fasta, Fasta, Fasta, Fastq, Text, Text, Text, Tokens, Tokens, Bytes, Genes]
            [rng.usize(..11)];
        let is_sequence = matches!(format, Fasta | Fastq);
        let mut one_in = |n: u8| rng.u8(..n) == 0;
        let many = matches!(job, Find | Pack) && one_in(3);
        let weighted = matches!(job, Pack | Longest) && one_in(2);
        let whole = format != Bytes && one_in(if job == Windows { 4 } else { 8 });
        let mut search = Search {
            job,
            format,
            patterns: Vec::new(),
            many,
            as_counts: !many && one_in(4),
            is_plain: one_in(3),
            k: None,
            weights: weighted.then(Vec::new),
            width: None,
            rules: Vec::new(),
            merge: matches!(job, Find | Windows) && !whole && one_in(3),
            whole,
            lines: matches!(format, Text | Tokens) && (whole || one_in(4)),
            letters: format == Text && one_in(2),
            equate: None,
            both_strands: is_sequence && one_in(2),
            circular: is_sequence && (whole || job != Pack || !(weighted || many)) && one_in(2),
            ignore_gaps: false,
            degenerate: is_sequence && matches!(job, Find | Pack | Windows) && one_in(2),
            separator: (format == Tokens && one_in(2)).then(|| if one_in(2) { ',' } else { '→' }),
            step: if job == Windows && !whole && one_in(2) {
                2 + usize::from(one_in(2))
            } else {
                1
            },
            tally: None,
            trim: false,
            verify: one_in(3),
        };
        search.ignore_gaps = is_sequence && one_in(2);
        search.trim = job == Windows && search.merge && !one_in(4);
        search.choose_values(rng);
        if matches!(format, Text | Tokens) && rng.u8(..4) == 0 {
            search.widen();
        }
        search
    }

    fn choose_values(&mut self, rng: &mut Rng) {
        let mut symbols = match self.format {
            Format::Fasta | Format::Fastq => vec!['A', 'C', 'G', 'T'],
            Format::Bytes => vec!['a', 'b', 'c', 'd'],
            _ if self.is_plain => vec!['a', 'b', 'c', 'd'],
            // The noise has characters that differ from these in their last byte.
            _ => [['a', 'b', 'é', 'ж'], ['a', 'ж', 'あ', '𐌰']][rng.usize(..2)].to_vec(),
        };
        rng.shuffle(&mut symbols);
        self.equate = (rng.u8(..5) == 0).then(|| [symbols[0], symbols[3]]);
        let used = &symbols[..rng.usize(2..=4)];
        let longest = if rng.u8(..4) == 0 { 12 } else { 5 };
        for _ in 0..if self.many { rng.usize(1..8) } else { 1 } {
            let len = rng.usize(1..=longest);
            self.patterns.push(string(rng, used, len));
        }
        if self.degenerate {
            for symbol in self.patterns.iter_mut().flatten().filter(|_| rng.u8(..5) < 2) {
                *symbol = match *symbol {
                    'A' => 'R',
                    'C' => 'M',
                    'G' => 'B',
                    _ => 'N',
                };
            }
        }
        if !matches!(self.job, Job::Cover | Job::Windows) && rng.bool() {
            self.k = Some(rng.usize(..3));
        }
        if let Some(weights) = &mut self.weights {
            weights.extend(symbols[..3].iter().map(|&symbol| (symbol, rng.i64(-2..5))));
        }
        if self.job == Job::Windows {
            self.width = (!self.whole || rng.bool()).then_some(self.patterns[0].len());
            let width = self.patterns[0].len() as u64;
            let lower =
                [Bound::AtLeast(rng.u64(..=width)), Bound::AtLeastShare(rng.u64(..800), 1000)];
            let upper =
                [Bound::AtMost(rng.u64(..=width)), Bound::AtMostShare(rng.u64(..800), 1000)];
            self.rules.push((symbols[..2].to_vec(), lower[rng.usize(..2)]));
            self.rules.push((symbols[1..rng.usize(2..4)].to_vec(), upper[rng.usize(..2)]));
            self.rules.truncate(rng.usize(1..=2));
            self.tally = rng.bool().then(|| symbols[1..3].to_vec());
            if self.degenerate {
                self.rules[0].0[0] = ['R', 'M', 'B'][rng.usize(..3)];
                self.tally.iter_mut().for_each(|class| class[0] = 'R');
            }
        }
    }

    fn widen(&mut self) {
        if let Some(weights) = &mut self.weights {
            weights.extend(padding().map(|symbol| (symbol, 1)));
        } else if self.many {
            self.patterns.push(padding().collect());
        } else if self.job == Job::Windows {
            self.rules[0].0.extend(padding());
        } else if self.job == Job::Longest {
            self.patterns[0].extend(padding());
        }
    }

    /// Adds an option that has no meaning beside the others, and names it. `None` if it knows none.
    pub fn spoil(&mut self) -> Option<&'static str> {
        let is_hard_to_pack = self.job == Job::Pack && (self.many || self.weights.is_some());
        if self.whole && self.job == Job::Windows {
            self.step = 2;
            Some("step")
        } else if self.whole && self.job == Job::Find {
            self.merge = true;
            Some("merge")
        } else if is_hard_to_pack && self.is_sequence() && !self.whole {
            self.circular = true;
            Some("circular")
        } else if self.job == Job::Windows && !self.merge {
            self.trim = true;
            Some("trim")
        } else {
            None
        }
    }

    /// A whole circle is just the whole record.
    pub fn is_circle(&self) -> bool {
        self.circular && !self.whole
    }

    pub fn is_sequence(&self) -> bool {
        matches!(self.format, Format::Fasta | Format::Fastq)
    }

    /// What a record may hold: also symbols that are skipped or folded.
    pub fn noise(&self) -> Vec<char> {
        let noise = match self.format {
            Format::Fasta | Format::Fastq if self.is_plain => "ACGT",
            Format::Text if self.is_plain => "abcdabcdAx .\n",
            Format::Tokens | Format::Genes if self.is_plain => "abcdabcdAx",
            Format::Fasta | Format::Fastq => "ACGTACGTacgtNUR",
            Format::Bytes => "abcdabcdA \n",
            Format::Tokens | Format::Genes => "abéжabéжAxあい𐌰𐌱",
            Format::Text => "abéжabéжAÉЖx .,—😀あい𐌰𐌱\n",
        };
        noise.chars().filter(|&c| !(self.lines && c == '\n')).collect()
    }

    /// Noise and shuffled patterns.
    pub fn random_record(&self, rng: &mut Rng) -> Vec<char> {
        let (noise, mut record) = (self.noise(), Vec::new());
        for _ in 0..if self.whole { 1 } else { rng.usize(..7) } {
            let mut piece = self.patterns[rng.usize(..self.patterns.len())].clone();
            piece.retain(|&symbol| symbol < '一');
            rng.shuffle(&mut piece);
            let len = rng.usize(..9);
            match rng.u8(..5) {
                0 | 1 => piece = string(rng, &noise, len),
                2 => piece.insert(len % (piece.len() + 1), noise[rng.usize(..noise.len())]),
                _ => {}
            }
            record.extend(piece);
        }
        let turn = rng.usize(..=record.len().min(3));
        record.rotate_left(turn);
        for _ in 0..if self.ignore_gaps { rng.usize(..9) } else { 0 } {
            record.insert(rng.usize(..=record.len()), ['-', '.', '~'][rng.usize(..3)]);
        }
        if self.whole && self.format == Format::Text {
            let mut blanks = || {
                let len = rng.usize(..3);
                string(rng, if self.is_plain { &[' ', '\t'] } else { &[' ', '\u{a0}'] }, len)
            };
            record = [blanks(), record, blanks()].concat();
        }
        record
    }

    pub fn spell(&self, symbols: &[char]) -> String {
        match self.format {
            Format::Tokens | Format::Genes => {
                let separator = self.separator.unwrap_or(' ').to_string();
                symbols
                    .iter()
                    .map(|&symbol| self.token(symbol))
                    .collect::<Vec<_>>()
                    .join(&separator)
            }
            _ => symbols.iter().collect(),
        }
    }

    /// One token is too long to be cached, and with a separator some need quotation marks.
    fn token(&self, symbol: char) -> String {
        match (symbol, self.separator) {
            ('b', Some(separator)) => format!("\"w{separator}\"\"b\""),
            ('c' | 'ж', Some(_)) => format!("w {symbol}"),
            ('d' | 'é', _) => format!("wwwwwwwwwwwwwww{symbol}"),
            _ => format!("w{symbol}"),
        }
    }

    /// A file of these records, with random line ends and line widths.
    pub fn file(&self, rng: &mut Rng, records: &[Vec<char>]) -> String {
        let mut file = String::new();
        for (number, record) in (1..).zip(records) {
            let wrapped = record.chunks(rng.usize(1..30)).map(|line| self.spell(line) + "\n");
            let (wrapped, plain): (String, _) = (wrapped.collect(), self.spell(record));
            file += &match self.format {
                Format::Fasta => format!(">{number} about\n{wrapped}"),
                Format::Fastq => format!("@{number}\n{plain}\n+\n{}\n", "@".repeat(record.len())),
                Format::Genes => {
                    let genes: String =
                        record.iter().map(|&gene| self.token(gene) + "\t+\n").collect();
                    format!(">{number}\n{genes}")
                }
                _ if self.lines => plain + "\n",
                Format::Tokens => wrapped,
                _ => plain,
            };
        }
        let line_end = if self.format != Format::Bytes && rng.bool() { "\r\n" } else { "\n" };
        file.replace('\n', line_end)
    }

    /// All but the files to search. With `many` it names the file `patterns`.
    pub fn command_line(&self) -> String {
        let mut line = format!("{:?} --format {:?}", self.job, self.format).to_lowercase();
        let flags = [
            (self.merge, " --merge"),
            (self.whole, " -x"),
            (self.lines, " --lines"),
            (self.letters, " --letters"),
            (self.is_sequence(), " --alphabet dna"),
            (self.both_strands, " --both-strands"),
            (self.circular, " --circular"),
            (self.ignore_gaps, " --ignore-gaps"),
            (self.degenerate, " -d"),
            (self.trim, " --trim"),
            (self.verify, " --verify"),
        ];
        line.extend(flags.iter().filter(|flag| flag.0).map(|flag| flag.1));
        line.extend(self.separator.map(|separator| format!(" --separator {separator}")));
        line.extend((self.step > 1).then(|| format!(" --step {}", self.step)));
        // In a list of entries, a comma has to be escaped.
        let escaped = |symbols: &[char]| self.spell(symbols).replace(',', "\\,");
        line.extend(self.tally.as_ref().map(|class| format!(" --tally '{}'", self.spell(class))));
        line.extend(self.k.map(|k| format!(" -k {k}")));
        line.extend(self.equate.map(|pair| format!(" --equate '{}'", self.spell(&pair))));
        let list = |entries: &[(char, i64)]| {
            let entry = |&(symbol, value)| format!("{}={value}", escaped(&[symbol]));
            entries.iter().map(entry).collect::<Vec<_>>().join(",")
        };
        line.extend(self.weights.as_ref().map(|weights| format!(" --weights '{}'", list(weights))));
        for (class, bound) in &self.rules {
            let (option, amount) = match *bound {
                Bound::AtLeast(count) => ("min", count.to_string()),
                Bound::AtMost(count) => ("max", count.to_string()),
                Bound::AtLeastShare(share, _) => ("min", format!("{}.{}%", share / 10, share % 10)),
                Bound::AtMostShare(share, _) => ("max", format!("{}.{}%", share / 10, share % 10)),
                _ => unreachable!(),
            };
            line += &format!(" --{option} '{}={amount}'", escaped(class));
        }
        line + &if self.job == Job::Windows {
            self.width.map_or(String::new(), |width| format!(" -w {width}"))
        } else if self.many {
            " -f patterns".to_owned()
        } else if self.as_counts {
            let mut sorted = self.patterns[0].clone();
            sorted.sort_unstable();
            let counts = sorted.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as i64));
            format!(" --counts '{}'", list(&counts.collect::<Vec<_>>()))
        } else {
            format!(" '{}'", self.spell(&self.patterns[0]))
        }
    }
}
