//! A query and options, ready to be run on any number of inputs.

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::hit::{Detail, Field, Schema};
use super::read::parse::{Dialect, ProteinLetters};
use super::read::{Blocks, Encoding, Input, Shape, with_format_of_cells};
use super::run::{Feed, Job, gather, run};
use super::sink::{Cancel, Opened, Sink};
use crate::search::options::{Format, Molecule, Options};
use crate::search::plan::{Plan, Prepared};
use crate::search::problem::{Doubt, Problem};
use crate::search::query::{AnySearcher, Query};
use crate::search::symbols::{GAPS, decode_leniently};

/// A [`Query`] and [`Options`] that are known to make sense together.
///
/// The query is compiled once for each kind of file that it meets. Clones share that work, and may
/// run at the same time.
#[derive(Clone)]
pub struct Search {
    // A panic leaves nothing here half done: a plan is added only once it is whole.
    shared: Arc<AssertUnwindSafe<Shared>>,
    pub(super) cancel: Cancel,
}

struct Shared {
    prepared: Prepared,
    schema: Schema,
    plans: Mutex<Vec<Arc<Plan>>>,
    /// Doubts about the query that no sink has been told yet.
    untold: Mutex<Vec<Doubt>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Search {
    /// Checks the query and the options, and reads any file of patterns or peaks.
    ///
    /// # Errors
    ///
    /// If they make no sense together, or that file is bad. What depends on a file's format, such
    /// as whether a pattern can occur in it, is found when that file is searched.
    pub fn new(query: Query, options: Options) -> Result<Search, Problem> {
        Encoding::named_in(&options)?;
        let mut doubts = Vec::new();
        let prepared = Prepared::new(query, with_format_of_cells(options)?, &mut doubts)?;
        let schema = Schema::new(&prepared);
        let shared =
            Shared { prepared, schema, plans: Mutex::default(), untold: Mutex::new(doubts) };
        Ok(Search { shared: Arc::new(AssertUnwindSafe(shared)), cancel: Cancel::new() })
    }

    /// The same search, which `cancel` can stop. It then fails with
    /// [`ProblemKind::Cancelled`](super::ProblemKind::Cancelled).
    #[must_use]
    pub fn cancelled_by(self, cancel: Cancel) -> Search {
        Search { cancel, ..self }
    }

    /// The fields of the hits in a file of `format`, in the order of the command's JSON. For `None`,
    /// those of any format that the search may read.
    pub fn fields(&self, format: Option<Format>) -> Vec<Field> {
        let format = format.or(self.shared.prepared.options.format);
        self.shared.schema.fields(if format.is_some() {
            format.as_slice()
        } else {
            &Format::DETECTED
        })
    }

    /// Gives the hits in `input` to `sink`, and returns how many there were: so far, if the sink
    /// stopped it. It works on this thread, and for a large input on others of its own.
    ///
    /// # Errors
    ///
    /// If the input cannot be read to its end, or the options do not fit it. The hits before that
    /// point have been given. The search can still be run on other inputs.
    ///
    /// # Panics
    ///
    /// If the sink or the reader does, on whichever thread. The other threads stop first.
    pub fn run(&self, input: Input<'_>, sink: &mut impl Sink) -> Result<u64, Problem> {
        let name = input.name.clone();
        self.run_unplaced(input, sink).map_err(|problem| problem.in_file(&name))
    }

    fn run_unplaced(&self, input: Input<'_>, sink: &mut dyn Sink) -> Result<u64, Problem> {
        let Shared { prepared, schema, .. } = &**self.shared;
        let options = &prepared.options;
        let name = input.name.clone();
        let blocks = Blocks::open(input, options, &|| self.cancel.is_cancelled());
        if self.cancel.is_cancelled() {
            return Err(problem!(Cancelled, "the search was cancelled"));
        }
        let mut blocks = blocks?;
        let (format, doubts) = (blocks.format, std::mem::take(&mut blocks.doubts));
        let mut if_nothing_found = Vec::new();
        let mut tell = |doubts: Vec<Doubt>| {
            for doubt in doubts {
                match doubt {
                    Doubt::Always(warning) => sink.warning(&warning),
                    Doubt::IfNothingFound(warning) => if_nothing_found.push(warning),
                }
            }
        };
        tell(doubts.into_iter().map(|doubt| doubt.map(|it| it.in_file(&name))).collect());

        options.check_fits(format)?;
        let is_guessed_dna = options.molecule.is_none() && blocks.looks_like_nucleotides;
        let is_nucleotide = is_guessed_dna || options.molecule == Some(Molecule::Dna);
        if options.both_strands && !is_nucleotide {
            let cause = "<both_strands> is for nucleotides, but this looks like protein; \
                         <alphabet=dna> reads it as DNA all the same";
            return Err(problem!(Option, cause));
        }
        let plan = self.plan(format, is_nucleotide)?;
        let doubts = std::mem::take(&mut *lock(&self.shared.untold));
        tell(doubts);
        tell(Vec::from_iter(blocks.doubt_beside(&name, options, &plan.codebook)));

        let file = decode_leniently(name.as_os_str().as_encoded_bytes()).into_owned();
        let molecule = if is_nucleotide { Molecule::Dna } else { Molecule::Protein };
        let (layout, header) = blocks.head.take().map(|head| (head.layout, head.header)).unzip();
        let header = header.filter(|header| !header.is_empty());
        let opened =
            Opened { file, format, molecule: format.is_sequence().then_some(molecule), header };
        if sink.begin(&opened).is_break() || options.max_count == Some(0) {
            return Ok(0);
        }
        let dialect = Dialect {
            format,
            separator: options.separator,
            protein_letters: match (is_guessed_dna, options.both_strands) {
                (false, _) => ProteinLetters::Accept,
                (true, false) => ProteinLetters::Notice,
                (true, true) => ProteinLetters::Refuse,
            },
            notices_gaps: matches!(format, Format::Fasta | Format::GenBank)
                && !options.ignore_gaps
                && !plan.codebook.names_any(GAPS),
            skips_preamble: options.format.is_some(),
            // In an alignment, dots are gaps and no flanks.
            strips_peptides: !is_nucleotide && !options.ignore_gaps,
            keeps_raw: options.records && sink.detail() != Detail::Count,
        };
        let job = Job {
            options,
            prepared,
            plan: &plan,
            schema,
            dialect,
            layout: layout.as_ref(),
            may_lack_header: blocks.may_lack_header,
            extent: &Arc::clone(&blocks.extent),
            file: opened.file(),
            cancel: &self.cancel,
        };
        let feed = match job.layout.filter(|_| schema.shape == Shape::Groups) {
            None => Feed::File(Box::new(blocks)),
            Some(layout) => {
                let Some(log) = gather(&job, layout, blocks, sink)? else { return Ok(0) };
                let doubt = log.doubt_about(plan.codebook.tokens(), options.ignore_case);
                doubt.into_iter().for_each(|doubt| sink.warning(&doubt.in_file(&name)));
                Feed::Groups(Box::new(log.into_groups(options.separator)))
            }
        };
        let outcome = match &plan.searcher {
            AnySearcher::Narrow(searcher) => run(&job, &**searcher, feed, sink)?,
            AnySearcher::Wide(searcher) => run(&job, &**searcher, feed, sink)?,
        };
        if !outcome.has_matched {
            if_nothing_found.iter().for_each(|warning| sink.warning(warning));
        }
        Ok(outcome.count)
    }

    fn plan(&self, format: Format, is_nucleotide: bool) -> Result<Arc<Plan>, Problem> {
        let Shared { prepared, plans, untold, .. } = &**self.shared;
        let mut plans = lock(plans);
        let is_for_it = |plan: &&Arc<Plan>| {
            (plan.codebook.splitter.format, plan.codebook.is_nucleotide) == (format, is_nucleotide)
        };
        if let Some(plan) = plans.iter().find(is_for_it) {
            return Ok(Arc::clone(plan));
        }
        let mut doubts = Vec::new();
        let plan = prepared.plan(format, is_nucleotide, &mut doubts)?;
        lock(untold).extend(doubts);
        Ok(Arc::clone(plans.push_mut(Arc::new(plan))))
    }
}

impl std::fmt::Debug for Search {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Prepared { query, options, .. } = &self.shared.prepared;
        f.debug_struct("Search")
            .field("query", query)
            .field("options", options)
            .finish_non_exhaustive()
    }
}
