//! One run of an audit: asks, judges, and on a fault shrinks it and tries narrower scopes.

mod shrinking;

use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::{any::Any, panic::AssertUnwindSafe, time::Duration};
use std::{panic::catch_unwind, time::Instant};

use super::{
    Audit, Limit, Scope,
    case::{Case, Chars, Op, Reply, Request},
    families::{FAMILIES, Family, schedule},
    judge::{expected, judge},
    pace::{LAST_NEEDED_SCALE, Pace},
    report::{Counterexample, FamilyReport, Report},
};

/// What shrinking and the narrower scopes may take together, beyond the audit's own limit.
const EXTRA_TIME: Duration = Duration::from_secs(30);
/// Enough to reach every family.
const LEAST_CASES_IN_SCOPE: u64 = 650;

pub(super) struct Session<'a> {
    audit: &'a Audit,
    subject: &'a mut dyn FnMut(&Request<'_>) -> Reply,
    /// The ops not known to be unsupported.
    ops: Vec<Op>,
    /// The ops that have had a reply other than "unsupported".
    offered: Vec<Op>,
    /// The first request that got a reply without fault.
    harmless: Option<(Op, Case)>,
    /// Whether the last request timed out, so that a program must start again for the next.
    is_cold: bool,
    started: Instant,
    /// When to draw no more cases, counted from the start.
    time_limit: Option<Duration>,
}

#[derive(Clone)]
struct Failure {
    op: Op,
    case: Chars,
    actual: Reply,
    problem: String,
    /// How long a reply to this case should take, where that is known.
    forecast: Duration,
}

impl<'a> Session<'a> {
    pub fn new(audit: &'a Audit, subject: &'a mut dyn FnMut(&Request<'_>) -> Reply) -> Self {
        Self {
            audit,
            subject,
            ops: audit.ops.clone(),
            offered: Vec::new(),
            harmless: None,
            is_cold: false,
            started: Instant::now(),
            time_limit: match audit.limit {
                Limit::Time(time) => Some(time),
                Limit::Cases(_) => None,
            },
        }
    }

    pub fn generate(mut self) -> Report {
        let (tallies, found) = self.draw_cases();
        let deadline = Instant::now() + EXTRA_TIME;
        let first_failed = found.as_ref().map(|(failure, _)| failure.case.clone());
        let mut report = self.report(tallies, found);
        if let Some((first, shrunk)) = first_failed.zip(report.counterexample()) {
            report.passes_with = self.find_scope([first, shrunk.case().into()].into(), deadline);
        }
        report
    }

    /// Asks about generated cases, until the limit or the first failure and its family's name.
    fn draw_cases(&mut self) -> (Vec<FamilyReport>, Option<(Failure, &'static str)>) {
        let audit = self.audit;
        let mut tallies: Vec<_> = FAMILIES.iter().map(|f| FamilyReport::new(f.name)).collect();
        let (mut cases, mut drawn, mut found) = (schedule(audit), 0, None);
        while found.is_none()
            && !self.ops.is_empty()
            && !matches!(audit.limit, Limit::Cases(most) if drawn >= most)
            && (drawn == 0 || !self.is_out_of_time())
            && let Some((place, index)) = cases.next()
        {
            let family = &FAMILIES[place];
            let outcome = self.climb(family, index, &mut tallies[place]);
            found = outcome.err().map(|failure| (*failure, family.name));
            drawn += 1;
        }
        let wanted = tallies.into_iter().zip(&FAMILIES).filter(|(_, f)| f.is_wanted(audit));
        let tallies = wanted.map(|(mut tally, family)| {
            tally.applies = family.needs <= audit.symbols;
            tally
        });
        (tallies.collect(), found)
    }

    /// The first narrower scope that passes. One that holds a case known to fail is not tried.
    fn find_scope(&mut self, mut failed: Vec<Chars>, deadline: Instant) -> Option<Scope> {
        let mut scopes = Scope::narrower_than(self.audit);
        // What is left of the audit's own time, but at least half of it.
        let mut share =
            self.time_limit.map(|time| time.saturating_sub(self.started.elapsed()).max(time / 2));
        loop {
            scopes.retain(|scope| !failed.iter().any(|case| scope.holds(case)));
            let scope = scopes.first()?;
            let left = deadline.checked_duration_since(Instant::now())?;
            let mut narrower = (self.audit.clone().ops(self.ops.clone()))
                .symbols(scope.symbols())
                .allow_empty(scope.allow_empty())
                .timeout(self.audit.timeout.min(left / 2));
            if let Limit::Cases(cases) = narrower.limit {
                narrower = narrower.cases(cases.max(LEAST_CASES_IN_SCOPE));
            }
            let mut session = Session::new(&narrower, self.subject);
            session.offered.clone_from(&self.offered);
            // A scope that fails late must leave time for the next, and for one last reply.
            let turn = share.map(|time| if scopes.len() > 1 { time * 2 / 3 } else { time });
            session.time_limit = Some(turn.unwrap_or(left).min(left / 2));
            let (tallies, found) = session.draw_cases();
            share = share.map(|time| time.saturating_sub(session.started.elapsed()));
            let mut scope = scopes.remove(0);
            match found {
                Some((failure, _)) => failed.push(failure.case),
                None => {
                    scope.cases = tallies.iter().map(FamilyReport::cases).sum();
                    scope.explain(self.audit, &failed);
                    return Some(scope);
                }
            }
        }
    }

    pub fn replay(mut self, mut cases: impl Iterator<Item = Case>) -> Report {
        const NAME: &str = "replayed";
        let mut tally = FamilyReport::new(NAME);
        let outcome: Result<(), Box<Failure>> = cases.try_for_each(|case| {
            let chars = Chars::from(&case);
            tally.cases += 1;
            tally.largest = tally.largest.max(chars.size());
            let mut ops = self.ops.clone().into_iter();
            ops.try_for_each(|op| self.ask(op, &chars, &case, self.audit.timeout).map(drop))
        });
        self.report([tally].into(), outcome.err().map(|fault| (*fault, NAME)))
    }

    fn is_out_of_time(&self) -> bool {
        self.time_limit.is_some_and(|time| self.started.elapsed() >= time)
    }

    /// Asks about one case at each of its family's scales, for each op that keeps up.
    fn climb(
        &mut self,
        family: &Family,
        index: usize,
        tally: &mut FamilyReport,
    ) -> Result<(), Box<Failure>> {
        let timeout = self.audit.timeout;
        let mut climbers: Vec<(Op, Pace)> =
            self.ops.iter().map(|&op| (op, Pace::default())).collect();
        let mut was_cut_short = false;
        tally.cases += 1;
        for (rung, &scale) in family.scales.iter().enumerate() {
            if climbers.is_empty() || rung > 0 && self.is_out_of_time() {
                break;
            }
            let chars = family.case(self.audit, index, scale);
            let case = chars.to_case();
            tally.largest = tally.largest.max(chars.size());
            let next_scale = family.scales.get(rung + 1);
            let may_grow = |pace: Pace| next_scale.is_none_or(|&next| pace.allows(next, timeout));
            for (op, pace) in core::mem::take(&mut climbers) {
                let forecast = pace.forecast();
                let mut time_reply = || {
                    (self.ask(op, &chars, &case, timeout))
                        .map_err(|fault| Box::new(Failure { forecast, ..*fault }))
                };
                let mut took = time_reply()?;
                // The wait may be the machine's doing, so it gets a second timing.
                if !may_grow(pace.then(took)) && scale < LAST_NEEDED_SCALE {
                    took = took.min(time_reply()?);
                }
                if may_grow(pace.then(took)) {
                    climbers.push((op, pace.then(took)));
                } else {
                    was_cut_short |= scale < LAST_NEEDED_SCALE;
                }
            }
        }
        tally.cut_short += u64::from(was_cut_short);
        Ok(())
    }

    /// Asks once and judges the reply. Gives the time that a reply without fault took.
    fn ask(
        &mut self,
        op: Op,
        chars: &Chars,
        case: &Case,
        timeout: Duration,
    ) -> Result<Duration, Box<Failure>> {
        let request = Request { op, case, timeout };
        let without_k = (request.k() != chars.k).then(|| Chars { k: 0, ..chars.clone() });
        let chars = without_k.as_ref().unwrap_or(chars);
        let asked = Instant::now();
        let actual = catch_unwind(AssertUnwindSafe(|| (self.subject)(&request)))
            .unwrap_or_else(|panic| Reply::Failed(describe_panic(&*panic)));
        let took = asked.elapsed();
        if !self.offered.contains(&op) {
            if actual == Reply::Unsupported {
                self.ops.retain(|&other| other != op);
            } else {
                self.offered.push(op);
            }
        }
        let verdict = match &actual {
            Reply::Unsupported if !self.offered.contains(&op) => Ok(()),
            Reply::Unsupported => Err(format!("it offers {op}, but calls this case unsupported")),
            Reply::Failed(problem) => Err(problem.clone()),
            Reply::TimedOut => Err(format!("it gives no reply within {timeout:.1?}")),
            answer => judge(op, chars, answer),
        };
        self.is_cold = actual == Reply::TimedOut;
        if verdict.is_ok() {
            self.harmless.get_or_insert_with(|| (op, case.clone()));
        }
        verdict.map(|()| took).map_err(|problem| {
            Box::new(Failure { op, case: chars.clone(), actual, problem, forecast: Duration::ZERO })
        })
    }

    fn report(
        &mut self,
        families: Vec<FamilyReport>,
        found: Option<(Failure, &'static str)>,
    ) -> Report {
        let counterexample = found.map(|(original, family)| {
            let fault = self.shrink(original);
            Counterexample {
                op: fault.op,
                case: fault.case.to_case(),
                expected: expected(fault.op, &fault.case),
                actual: fault.actual,
                problem: fault.problem,
                family,
            }
        });
        Report {
            unsupported: (self.audit.ops.iter().copied().filter(|op| !self.ops.contains(op)))
                .collect(),
            ops: self.offered.clone(),
            families,
            counterexample,
            passes_with: None,
        }
    }
}

fn describe_panic(panic: &(dyn Any + Send)) -> String {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    match formatted.or_else(|| panic.downcast_ref::<&str>().copied()) {
        Some(message) => format!("it panics: {message}"),
        None => "it panics".into(),
    }
}
