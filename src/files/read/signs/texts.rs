//! Signs that a file to be searched is not read as its user meant.

use std::path::Path;

use super::formats;
use super::lines::{self, common_delimiter, first_lines, is_number, is_quoted, usual, words};
use crate::files::read::sniff::{self, Sample};
use crate::search::fold::Codebook;
use crate::search::options::{Format, Options};
use crate::search::problem::Doubt;
use crate::search::signs::{self, Seen, Sign};

/// The start of a file, and how it is read.
pub struct Text<'a> {
    pub sample: Sample<'a>,
    pub name: &'a Path,
    pub format: Format,
    pub options: &'a Options,
}

type TextTest = fn(&Text<'_>) -> Option<Seen>;

const OF_FILES: &[Sign<TextTest>] = &[
    Sign {
        test: |it| Seen::when(it.is_text_by_default() && it.sample.bytes().contains(&0)),
        says: "holds NUL bytes, but is read as text; see <format=bytes> and <encoding>",
    },
    Sign {
        test: |it| formats::alignment(it.sample_of_sequences()?),
        says: "looks like an alignment in {} format, whose sequences are not read as such; \
               convert it to FASTA, as with seqret or Biopython, and see <ignore_gaps>",
    },
    Sign {
        test: |it| formats::sequences(it.sample_of_sequences()?),
        says: "looks like {}, whose sequences are not read as such; convert it to FASTA",
    },
    Sign {
        test: |it| Seen::when(formats::is_pir(it.sample_of_sequences()?)),
        says: "looks like PIR, where the line under a header is no sequence; convert it to FASTA",
    },
    Sign {
        test: |it| Seen::when(it.is_text_by_default() && it.sample.may_be_fasta()),
        says: "may be FASTA, but is read as text; <format> says which",
    },
    Sign {
        test: |it| Seen::when(it.is_text_by_default() && it.sample.may_be_genes()),
        says: "may be a gene order, but is read as text; see <format=genes>",
    },
    Sign {
        test: |it| {
            let is_one_record = it.is_text_by_default() && !it.options.splits_lines(Format::Text);
            Seen::when(is_one_record && it.sample.is_wrapped_sequence())
        },
        says: "looks like a sequence with no header, but is read as text, where each line end is \
               a symbol; <format=fasta> joins the lines",
    },
    Sign {
        test: |it| lines::hunspell_entry(it.word_list()?),
        says: "looks like a Hunspell dictionary, where a line such as {} is more than its word, \
               so <whole> misses it; expand the file with unmunch, or use <format=tokens> with \
               <separator=/>",
    },
    Sign {
        test: table_of_words,
        says: "looks like a table, with lines such as {}, but <whole> takes each line as a whole; \
               <column> picks the column of words",
    },
    Sign {
        test: genes_on_one_line,
        says: "the line {} seems to hold several genes, but only its first field is one; put each \
               on its own line, or use <format=tokens> with <lines>",
    },
    Sign {
        test: signed_genes,
        says: "the sign in {} is taken as part of the gene's name; put the strand after a blank",
    },
    Sign {
        test: undivided_cells,
        says: "its lines hold {}, but tokens end at white space; see <separator>, or <column> \
               for a table",
    },
    Sign {
        test: other_separator,
        says: "its lines hold {}, but <separator> is {}; for a table, see <column>",
    },
    Sign {
        test: table_of_events,
        says: "looks like a table under the header {}, but each of its cells is a token; <column> \
               picks one column, and <group_by> gathers each case's events",
    },
];

/// A word list, and the query as it is spelt for that list.
struct Pairing<'a> {
    words: Sample<'a>,
    codebook: &'a Codebook,
    /// Whether only a whole line is a hit.
    wants_lines: bool,
}

type PairingTest = fn(&Pairing<'_>) -> Option<Seen>;

const OF_PAIRINGS: &[Sign<PairingTest>] = &[
    Sign {
        test: |it| it.without(char::is_lowercase).filter(|_| it.codebook.spelt.has_lower_case),
        says: "its words, such as {}, are in capitals, unlike the pattern; <ignore_case> folds case",
    },
    Sign {
        test: |it| {
            let spelt = it.codebook.spelt;
            it.without(char::is_uppercase).filter(|_| spelt.has_upper_case && !spelt.has_lower_case)
        },
        says: "its words, such as {}, are in lower case, but the pattern is in capitals; \
               <ignore_case> folds case",
    },
    Sign {
        test: second_field,
        says: "lines such as {} hold more than a word, but <whole> takes each line as a whole; \
               <column> picks the column of words",
    },
];

impl<'a> Text<'a> {
    pub fn doubt(&self) -> Option<Doubt> {
        signs::strongest(OF_FILES, self)
    }

    /// The same, once the query has been spelt in `codebook`.
    pub fn doubt_beside(&self, codebook: &Codebook) -> Option<Doubt> {
        let has_one_word = |line: &[u8]| words(line).nth(1).is_none();
        let is_list =
            self.options.splits_lines(self.format) || first_lines(self.sample).all(has_one_word);
        let is_text = self.format == Format::Text && self.sample.lines().nth(1).is_some();
        let words = (is_text && is_list).then_some(self.sample)?;
        let is_table = self.options.column.is_some();
        Seen::when(is_table || self.doubt().is_none())?;
        signs::strongest(
            OF_PAIRINGS,
            &Pairing { words, codebook, wants_lines: self.options.whole && !is_table },
        )
    }

    fn is_text_by_default(&self) -> bool {
        self.format == Format::Text && self.options.format.is_none()
    }

    /// The sample, unless the user has said that it holds no sequences.
    fn sample_of_sequences(&self) -> Option<Sample<'a>> {
        (self.is_text_by_default() || self.format == Format::Fasta).then_some(self.sample)
    }

    fn word_list(&self) -> Option<Sample<'a>> {
        (self.format == Format::Text && self.options.whole).then_some(self.sample)
    }

    fn gene_lines(&self) -> impl Iterator<Item = &'a [u8]> {
        let count = if self.format == Format::Genes { lines::LINES } else { 0 };
        self.sample.lines().filter(|line| line[0] != b'>').take(count)
    }
}

impl Pairing<'_> {
    /// A line with cased letters, if case counts and no letter `is_in_case`.
    fn without(&self, is_in_case: fn(char) -> bool) -> Option<Seen> {
        Seen::when(!self.codebook.splitter.folding.folds_case())?;
        let mut lines = self.words.lines().map(String::from_utf8_lossy);
        let is_cased = |it: char| it.is_lowercase() || it.is_uppercase();
        // A heading may be in the other case.
        let example = lines.by_ref().skip(1).find(|line| line.contains(is_cased))?;
        let is_uniform =
            !example.contains(is_in_case) && lines.all(|line| !line.contains(is_in_case));
        is_uniform.then(|| Seen::quoting(&*example).weak())
    }
}

fn table_of_words(it: &Text<'_>) -> Option<Seen> {
    let sample = it.word_list()?;
    let first = sample.lines().next()?;
    let are_quoted = first_lines(sample).all(is_quoted);
    Seen::when(are_quoted || common_delimiter(sample, b"\t;,|").is_some())?;
    let is_sure = are_quoted || sniff::is_named_table(it.name) || first.contains(&b'\t');
    Some(Seen::quoting(first).weak_if(!is_sure))
}

/// A count, a pronunciation or a definition beside each word. Phrases have blanks too, but are
/// sought with a pattern that has one, or with blanks skipped.
fn second_field(it: &Pairing<'_>) -> Option<Seen> {
    let skips_blanks = !it.codebook.splitter.counts(' ');
    Seen::when(it.wants_lines && !it.codebook.spelt.has_blank && !skips_blanks)?;
    if let Some(line) = lines::word_with_number(it.words) {
        return Some(Seen::quoting(line));
    }
    let heads = Vec::from_iter(first_lines(it.words).map(|line| words(line).next()));
    let is_sorted = heads.is_sorted() && heads.first() != heads.last();
    let are_pairs = first_lines(it.words).all(|line| words(line).count() == 2);
    let line = usual(it.words, |line| line.contains(&b' '))?;
    (is_sorted || are_pairs).then(|| Seen::quoting(line).weak())
}

/// A gene's line may go on with its strand or a description, so it takes more to be sure: GRIMM's
/// mark for a chromosome's end, names with signs or commas, records of one line each, or a later
/// word that is a gene elsewhere.
fn genes_on_one_line(it: &Text<'_>) -> Option<Seen> {
    let is_strand = |word: &[u8]| matches!(word, b"+" | b"-");
    let has_strand = |line: &[u8]| {
        words(line).any(is_strand)
            || matches!(words(line).nth(1), Some(b"1" | b"+1" | b"-1")) && !is_numbers(line)
    };
    let genes = Vec::from_iter(it.gene_lines().filter_map(|line| words(line).next()));
    let lines = Vec::from_iter(first_lines(it.sample));
    let are_records = lines.windows(2).all(|pair| pair[0][0] == b'>' || pair[1][0] == b'>');
    let is_marked = |line: &&[u8]| {
        let is_gene =
            |word: &[u8]| is_signed(word) || genes.contains(&word) && !line.starts_with(word);
        are_records
            || matches!(line.last(), Some(b'$' | b'@'))
            || is_numbers(line)
            || words(line).skip(1).any(is_gene)
    };
    let long = || it.gene_lines().filter(|line| words(line).nth(1).is_some() && !has_strand(line));
    let listed =
        genes.iter().copied().find(|gene| gene.iter().filter(|it| b",;".contains(it)).count() > 1);
    let sure = long().find(is_marked).or(listed).map(Seen::quoting);
    sure.or_else(|| Some(Seen::quoting(long().find(|line| words(line).nth(2).is_some())?).weak()))
}

/// Three or more, since two may be a gene and its strand.
fn is_numbers(line: &[u8]) -> bool {
    words(line).take(3).filter(|word| is_number(word)).count() == 3
}

fn is_signed(gene: &[u8]) -> bool {
    matches!(gene, [b'+' | b'-', next, ..] if next.is_ascii_alphanumeric())
}

fn signed_genes(it: &Text<'_>) -> Option<Seen> {
    it.gene_lines()
        .filter_map(|line| words(line).next())
        .find(|it| is_signed(it))
        .map(Seen::quoting)
}

fn undivided_cells(it: &Text<'_>) -> Option<Seen> {
    Seen::when(it.format == Format::Tokens && it.options.separator.is_none())?;
    let is_named = sniff::is_named_table(it.name);
    let delimiter = common_delimiter(it.sample, b",;|").or_else(|| {
        let has_blanks = it.sample.lines().any(|line| line.contains(&b' '));
        common_delimiter(it.sample, b"\t").filter(|_| is_named && has_blanks)
    })?;
    Some(Seen::quoting([delimiter]).weak_if(!is_named && it.sample.bytes().contains(&b' ')))
}

fn other_separator(it: &Text<'_>) -> Option<Seen> {
    let separator = it.options.separator?;
    let used = common_delimiter(it.sample, b"\t;,|").filter(|&it| char::from(it) != separator)?;
    let is_there =
        first_lines(it.sample).any(|line| String::from_utf8_lossy(line).contains(separator));
    Some(Seen::quoting([used]).and(separator.to_string()).weak_if(is_there))
}

/// Rows of one width, under names that never recur, and of which one is a log's or stands over
/// numbers.
fn table_of_events(it: &Text<'_>) -> Option<Seen> {
    Seen::when(it.format == Format::Tokens)?;
    let cells = |line| {
        let line = String::from_utf8_lossy(line).to_lowercase();
        let is_gap = |c: char| it.options.separator.map_or(c.is_whitespace(), |gap| c == gap);
        let cells = line.split(is_gap).map(|cell| cell.trim().trim_matches('"').to_owned());
        Vec::from_iter(cells.filter(|cell| it.options.separator.is_some() || !cell.is_empty()))
    };
    let rows = Vec::from_iter(first_lines(it.sample).map(cells));
    let (header, rows) = rows.split_first().filter(|it| it.0.len() > 1 && it.1.len() > 1)?;
    let is_name =
        |name: &String| !is_number(name.as_bytes()) && !rows.iter().any(|row| row.contains(name));
    Seen::when(
        header.len() <= 100
            && rows.iter().all(|row| row.len() == header.len())
            && header.iter().all(is_name),
    )?;
    let is_of_a_log =
        |name: &String| ["case", "activity", "event", "time"].iter().any(|it| name.contains(it));
    let has_numbers = |column: usize| rows.iter().all(|row| is_number(row[column].as_bytes()));
    let clues = [header.iter().any(is_of_a_log), (0..header.len()).any(has_numbers)];
    let seen = Seen::quoting(it.sample.lines().next()?);
    clues.contains(&true).then(|| seen.weak_if(clues.contains(&false)))
}
