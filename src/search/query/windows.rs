//! `windows`: the windows of one width whose classes of symbols keep within bounds.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::context::Context;
use super::one_width::{Matcher, OneWidth};
use super::searcher::codes;
use super::{AnySearcher, Compiler, Query, Question, Setup};
use crate::search::fields::FieldKind;
use crate::search::fold::Code;
use crate::search::options::refuse;
use crate::search::problem::{Problem, quoted};
use crate::search::symbols::decode_leniently;
use crate::{Amount, WindowFinder, linear};

/// What [`Query::windows`] asks of a window. A class is spelt like a pattern, and its symbols
/// count together.
#[derive(Clone, Debug)]
#[must_use]
pub struct WindowRules {
    width: u64,
    /// Each with the option that gave it.
    bounds: Vec<(&'static str, Vec<u8>, RangeInclusive<u64>)>,
    step: u64,
    tallies: Vec<Vec<u8>>,
    trims: bool,
}

impl WindowRules {
    /// Every window of `width` symbols.
    pub fn new(width: u64) -> WindowRules {
        WindowRules { width, bounds: Vec::new(), step: 1, tallies: Vec::new(), trims: false }
    }

    /// Only those with at least `amount` of `class`.
    pub fn at_least(mut self, class: impl AsRef<[u8]>, amount: Amount) -> WindowRules {
        self.bounds.push((
            "min",
            class.as_ref().to_vec(),
            amount.min_count(self.width)..=self.width,
        ));
        self
    }

    /// Only those with at most `amount` of `class`.
    pub fn at_most(mut self, class: impl AsRef<[u8]>, amount: Amount) -> WindowRules {
        self.bounds.push(("max", class.as_ref().to_vec(), 0..=amount.max_count(self.width)));
        self
    }

    /// Only those that start a multiple of `step` searched symbols into their record.
    pub fn step(self, step: u64) -> WindowRules {
        WindowRules { step, ..self }
    }

    /// Gives each hit a field for its count of `class`, such as `tally_GC`.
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
    fn prepare(&self, setup: &mut Setup<'_>) -> Result<Compiler, Problem> {
        setup.accept("windows", &["merge"])?;
        let merges = setup.query.merge;
        refuse(&[
            (self.width == 0, "<width> is at least 1"),
            (self.step == 0, "<step> is at least 1"),
            (self.step > 1 && setup.options.whole, "<step> cannot go with <whole>"),
            (self.trims && !merges, "<trim> needs <merge>"),
            (self.trims && self.bounds.iter().all(|bound| bound.0 != "min"), "<trim> needs <min>"),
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
        context.check_wraps(self.width)?;
        let (mut classes, mut sought) = (BTreeMap::new(), Vec::new());
        for (option, spelled, bounds) in &self.bounds {
            let class = context.class(option, spelled)?;
            sought.extend(class.iter().filter(|_| *option == "min"));
            let both: &mut RangeInclusive<u64> = classes.entry(class).or_insert(0..=self.width);
            *both = *both.start().max(bounds.start())..=*both.end().min(bounds.end());
            if both.is_empty() {
                let cause =
                    ": no window of {} can meet it: it would need at least {} and at most {} of {}";
                return Err(problem!(
                    Pattern,
                    cause,
                    self.width,
                    both.start(),
                    both.end(),
                    quoted(spelled)
                )
                .about(option));
            }
        }
        let tallies = self.tallies.iter().map(|class| context.class("tally", class));
        let tallies: Vec<Vec<u32>> = tallies.collect::<Result<_, _>>()?;
        let members = |class: &Vec<u32>| {
            let mut is_member = vec![false; context.codebook.size()];
            class.iter().for_each(|&code| is_member[code as usize] = true);
            is_member
        };
        Ok(any_searcher!(context, C => {
            let mut search = OneWidth::new(context, self.width, Classes::<C>::new(self.width, classes, context));
            search.step = self.step;
            search.classes.tallies = tallies.iter().map(members).collect();
            search.classes.trims_to = self.trims.then(|| members(&sought));
            search
        }))
    }
}

struct Classes<C> {
    finder: WindowFinder<C>,
    bounds: Vec<(Vec<C>, RangeInclusive<u64>)>,
}

impl<C: Code> Classes<C> {
    fn new(
        width: u64,
        classes: BTreeMap<Vec<u32>, RangeInclusive<u64>>,
        context: &Context<'_>,
    ) -> Self {
        let bounds: Vec<(Vec<C>, _)> =
            classes.into_iter().map(|(class, bounds)| (codes(&class), bounds)).collect();
        let finder = bounds.iter().fold(WindowFinder::new(width), |finder, (class, bounds)| {
            finder
                .at_least(class, Amount::count(*bounds.start()))
                .at_most(class, Amount::count(*bounds.end()))
        });
        Classes { finder: finder.using(context.options.backend), bounds }
    }
}

impl<C: Code> Matcher<C> for Classes<C> {
    fn match_bits(&self, text: &[C], bits: &mut Vec<u64>) {
        self.finder.match_bits(text, bits);
    }

    fn plain_starts(&self, text: &[C]) -> Vec<usize> {
        let rules: Vec<_> =
            self.bounds.iter().map(|(class, bounds)| (&class[..], bounds.clone())).collect();
        linear::class_windows(text, self.finder.width().min(text.len() as u64 + 1) as usize, &rules)
    }
}
