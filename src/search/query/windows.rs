//! `windows`: the windows of one width whose classes of symbols keep within bounds.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::context::Context;
use super::one_width::{Matcher, OneWidth};
use super::searcher::codes;
use super::whole_windows::{Limit, WholeWindows};
use super::{AnySearcher, Compiler, Query, Question, Setup};
use crate::search::fields::FieldKind;
use crate::search::fold::Code;
use crate::search::options::refuse;
use crate::search::problem::{Problem, quoted};
use crate::search::refusals;
use crate::search::select::Classes;
use crate::search::symbols::decode_leniently;
use crate::{Amount, Finder, WindowFinder, linear};

/// What [`Query::windows`] asks of a window. A class is spelt like a pattern, and its symbols
/// count together.
#[derive(Clone, Debug)]
#[must_use]
pub struct WindowRules {
    /// `None` for each record's own length.
    width: Option<u64>,
    bounds: Vec<Bound>,
    step: u64,
    tallies: Vec<Vec<u8>>,
    trims: bool,
    is_degenerate: bool,
}

#[derive(Clone, Debug)]
struct Bound {
    class: Vec<u8>,
    limit: Limit,
}

impl Bound {
    fn option(&self) -> &'static str {
        if self.limit.is_least { "min" } else { "max" }
    }
}

impl WindowRules {
    /// Every window of `width` symbols.
    pub fn new(width: u64) -> WindowRules {
        WindowRules { width: Some(width), ..WindowRules::of_records() }
    }

    /// With [`Options::whole`](crate::search::Options::whole): each record that is not empty is one
    /// window, and a share is of its own length.
    pub fn of_records() -> WindowRules {
        let (bounds, tallies) = Default::default();
        WindowRules { width: None, bounds, step: 1, tallies, trims: false, is_degenerate: false }
    }

    /// Only those with at least `amount` of `class`.
    pub fn at_least(self, class: impl AsRef<[u8]>, amount: Amount) -> WindowRules {
        self.bound(class.as_ref(), Limit { amount, is_least: true })
    }

    /// Only those with at most `amount` of `class`.
    pub fn at_most(self, class: impl AsRef<[u8]>, amount: Amount) -> WindowRules {
        self.bound(class.as_ref(), Limit { amount, is_least: false })
    }

    fn bound(mut self, class: &[u8], limit: Limit) -> WindowRules {
        self.bounds.push(Bound { class: class.to_vec(), limit });
        self
    }

    /// In sequences, lets each IUPAC code in a class stand for its bases or residues too.
    pub fn degenerate(self, yes: bool) -> WindowRules {
        WindowRules { is_degenerate: yes, ..self }
    }

    /// Only those that start a multiple of `step` searched symbols into their record.
    pub fn step(self, step: u64) -> WindowRules {
        WindowRules { step, ..self }
    }

    /// Gives each hit a field for its count of `class`, in a region too, such as `tally_GC`.
    pub fn tally(mut self, class: impl AsRef<[u8]>) -> WindowRules {
        if !self.tallies.iter().any(|known| known == class.as_ref()) {
            self.tallies.push(class.as_ref().to_vec());
        }
        self
    }

    /// With [`Query::merge`], cuts each region back to its first and last symbol of a class that
    /// was given to [`at_least`](Self::at_least).
    pub fn trim(self, yes: bool) -> WindowRules {
        WindowRules { trims: yes, ..self }
    }
}

impl Query {
    /// The windows that meet every one of `rules`.
    pub fn windows(rules: WindowRules) -> Query {
        Query::new(rules)
    }
}

impl Question for WindowRules {
    fn name(&self) -> &'static str {
        "windows"
    }

    fn given(&self) -> Vec<&'static str> {
        refusals::given(&[
            ("width", self.width.is_some()),
            ("step", self.step > 1),
            ("trim", self.trims),
            ("min", self.bounds.iter().any(|bound| bound.limit.is_least)),
            ("degenerate", self.is_degenerate),
        ])
    }

    fn prepare(&self, setup: &mut Setup<'_>) -> Result<Compiler, Problem> {
        refuse(&[
            (self.width == Some(0) && !setup.options.is_literal(), "<width> is at least 1"),
            (self.step == 0, "<step> is at least 1"),
        ])?;
        let field =
            |class: &Vec<u8>| (format!("tally_{}", decode_leniently(class)), FieldKind::Integer);
        setup.extras.notes = self.tallies.iter().map(field).collect();
        let rules = self.clone();
        Ok(Box::new(move |context| rules.compile(context)))
    }
}

impl WindowRules {
    fn compile(&self, context: &mut Context<'_>) -> Result<AnySearcher, Problem> {
        let mut class = |option, spelled: &[u8]| context.class(option, spelled, self.is_degenerate);
        let bounded = self.bounds.iter().map(|bound| class(bound.option(), &bound.class));
        let bounded: Vec<Vec<u32>> = bounded.collect::<Result<_, _>>()?;
        let tallied = self.tallies.iter().map(|spelled| class("tally", spelled));
        let tallied: Vec<Vec<u32>> = tallied.collect::<Result<_, _>>()?;
        let members = |class: &Vec<u32>| {
            let mut is_member = vec![false; context.codebook.size()];
            class.iter().for_each(|&code| is_member[code as usize] = true);
            is_member
        };
        let tallies = tallied.iter().map(members).collect();
        let rules = || self.bounds.iter().zip(&bounded);
        let Some(width) = self.width else {
            let rules = rules().map(|(bound, class)| (members(class), bound.limit));
            let search = WholeWindows::new(rules.collect(), tallies, context);
            return Ok(any_searcher!(context, _C => search));
        };
        let sought = rules().filter(|(bound, _)| bound.limit.is_least).flat_map(|(_, class)| class);
        let trims_to = self.trims.then(|| members(&sought.copied().collect()));

        context.check_wraps(width)?;
        let mut classes = BTreeMap::new();
        for (bound, class) in rules() {
            let (both, own) =
                (classes.entry(class).or_insert(0..=width), bound.limit.counts(width));
            *both = *both.start().max(own.start())..=*both.end().min(own.end());
            if !both.is_empty() {
                continue;
            } else if context.options.is_literal() {
                return Ok(context.no_hits());
            }
            let cause =
                ": no window of {} can meet it: it would need at least {} and at most {} of {}";
            let problem =
                problem!(Pattern, cause, width, both.start(), both.end(), quoted(&bound.class));
            return Err(problem.about(bound.option()));
        }
        if width == 0 {
            return if context.takes_empty() {
                Ok(context.only_empty_hits())
            } else {
                Ok(context.no_hits())
            };
        }
        Ok(any_searcher!(context, C => {
            let mut search = OneWidth::new(context, width, Bounded::<C>::new(width, classes, context));
            (search.step, search.classes) = (self.step, Classes { tallies, trims_to });
            search
        }))
    }
}

struct Bounded<C> {
    finder: WindowFinder<C>,
    bounds: Vec<(Vec<C>, RangeInclusive<u64>)>,
}

impl<C: Code> Bounded<C> {
    fn new(
        width: u64,
        classes: BTreeMap<&Vec<u32>, RangeInclusive<u64>>,
        context: &Context<'_>,
    ) -> Self {
        let bounds: Vec<(Vec<C>, _)> =
            classes.into_iter().map(|(class, bounds)| (codes(class), bounds)).collect();
        let finder = bounds.iter().fold(WindowFinder::new(width), |finder, (class, bounds)| {
            finder
                .at_least(class, Amount::count(*bounds.start()))
                .at_most(class, Amount::count(*bounds.end()))
        });
        Bounded { finder: finder.using(context.options.backend), bounds }
    }
}

impl<C: Code> Matcher<C> for Bounded<C> {
    fn match_bits(&self, text: &[C], bits: &mut Vec<u64>) {
        self.finder.match_bits(text, bits);
    }

    fn finder(&self) -> Option<&Finder<C>> {
        Some(self.finder.search())
    }

    fn plain_starts(&self, text: &[C]) -> Vec<usize> {
        let rules: Vec<_> =
            self.bounds.iter().map(|(class, bounds)| (&class[..], bounds.clone())).collect();
        linear::class_windows(text, self.finder.width().min(text.len() as u64 + 1) as usize, &rules)
    }
}
