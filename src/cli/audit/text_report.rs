//! The report for people.

use std::{
    collections::BTreeMap,
    io::{self, Write},
};

use crate::audit::{Counterexample, FamilyReport, Op, Reply};
use anstyle::{AnsiColor, Style};

use super::{
    Outcome, own, protocol,
    shell::{shell_word, shell_words},
};
use crate::audit::crosscheck::Checker;

const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const HEADING: Style = Style::new().bold();

pub fn write(out: &mut impl Write, outcome: &Outcome<'_>) -> io::Result<()> {
    let report = &outcome.report;
    let (cases, seconds) = (report.cases(), outcome.elapsed.as_secs_f64());
    if let Some(fault) = report.counterexample() {
        let family = fault.family();
        writeln!(out, "{BAD}FAILED{BAD:#} at case {cases} ({family}), after {seconds:.1} s\n")?;
        return write_fault(out, outcome, fault);
    }
    write_families(out, report.families())?;
    if let Some(checker) = &outcome.checker {
        write_checks(out, checker)?;
    }
    if !report.unsupported().is_empty() {
        writeln!(out, "Not offered: {}", list(report.unsupported()))?;
    }
    let ops = list(report.ops());
    writeln!(out, "{GOOD}PASSED{GOOD:#} {cases} cases of {ops} in {seconds:.1} s")
}

pub fn list(ops: &[Op]) -> String {
    Vec::from_iter(ops.iter().map(Op::to_string)).join(", ")
}

fn write_families(out: &mut impl Write, families: &[FamilyReport]) -> io::Result<()> {
    writeln!(out, "{HEADING}{:<20}{:>8}{:>10}{HEADING:#}", "family", "cases", "largest")?;
    for family in families {
        let note = match family.cut_short() {
            _ if !family.applies() => "  not run: needs more than --symbols allows".to_owned(),
            _ if family.cases() == 0 => "  not reached: run for longer".to_owned(),
            0 => String::new(),
            cut_short => format!("  {cut_short} kept below full size: replies were slow"),
        };
        let (name, cases, largest) = (family.name(), family.cases(), family.largest());
        writeln!(out, "{name:<20}{cases:>8}{largest:>10}{note}")?;
    }
    writeln!(out)
}

/// A table of comparisons, with a column for each back end.
fn write_checks(out: &mut impl Write, checker: &Checker) -> io::Result<()> {
    let mut rows: BTreeMap<String, BTreeMap<Option<&str>, u64>> = BTreeMap::new();
    for (source, &count) in &checker.comparisons {
        let row = rows.entry(format!("{} {}", source.name, source.query));
        row.or_default().insert(source.backend, count);
    }
    let backends = crate::Backend::available().map(|backend| Some(backend.name()));
    let columns: Vec<Option<&str>> = backends.chain([None]).collect();
    write!(out, "{HEADING}{:<28}", "answers compared")?;
    for column in &columns {
        write!(out, "{:>10}", column.unwrap_or("plain"))?;
    }
    writeln!(out, "{HEADING:#}")?;
    for (name, counts) in rows {
        write!(out, "{name:<28}")?;
        for column in &columns {
            let count = counts.get(column).map(u64::to_string);
            write!(out, "{:>10}", count.as_deref().unwrap_or("-"))?;
        }
        writeln!(out)?;
    }
    writeln!(out)?;
    match own::unavailable_backends().join(", ") {
        names if names.is_empty() => Ok(()),
        names => writeln!(out, "Could not run on this CPU: {names}"),
    }
}

fn write_fault(
    out: &mut impl Write,
    outcome: &Outcome<'_>,
    fault: &Counterexample,
) -> io::Result<()> {
    const LONGEST_TO_PASTE: usize = 200;
    let args = outcome.args;
    writeln!(out, "{fault}\n")?;
    if !outcome.fails_alone {
        writeln!(
            out,
            "A fresh process gets this case right: earlier requests bring the fault on."
        )?;
    }
    if *fault.actual() == Reply::TimedOut && outcome.report.cases() == 1 {
        writeln!(out, "Does it end each reply with a line feed, and flush it?")?;
        writeln!(out, "If it is slow to start, raise --timeout.")?;
    }
    if let Some(scope) = outcome.report.passes_with() {
        writeln!(out, "It {scope} ({} cases).", scope.cases())?;
        writeln!(out, "If that is its scope, pass {}.", scope.options().join(" "))?;
    }
    let case = fault.case();
    let request = protocol::request_line(fault.op(), case.text(), case.pattern(), case.k());
    if !args.command.is_empty() && outcome.fails_alone && request.len() <= LONGEST_TO_PASTE {
        if cfg!(windows) {
            // No command of cmd.exe prints every line as it is.
            writeln!(out, "The request was:\n  {request}")?;
        } else {
            let (request, command) = (shell_word(request.as_ref()), shell_words(&args.command));
            writeln!(out, "Ask it again:\n  printf '%s\\n' {request} | {command}")?;
        }
    }
    writeln!(out, "Replay:\n  {}", outcome.replay_command())?;
    if args.save.is_none() {
        writeln!(out, "To keep the case for --replay, add --save FILE.")?;
    }
    Ok(())
}
