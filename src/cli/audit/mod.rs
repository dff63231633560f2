//! `parikh audit`: judges this build, or any program that speaks the audit protocol.

mod descendants;
mod json_report;
mod own;
mod program;
mod protocol;
mod saved;
mod shell;
mod text_report;

use std::{
    ffi::OsString,
    io::{self, Write},
    path::PathBuf,
    time::{Duration, Instant},
};

use crate::audit::{Audit, Case, Counterexample, Op, Reply, Report, Request, Symbols};
use clap::{Args, ValueEnum, builder::PossibleValuesParser};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use self::{
    program::Program,
    saved::CaseFile,
    shell::{shell_word, shell_words},
};
use crate::audit::crosscheck::Checker;

const AFTER_HELP: &str = r#"Examples:
  parikh audit                                Check this build on this CPU
  parikh audit -- python3 adapter.py          Judge your program
  parikh audit --save cases.jsonl -- ./mine   Keep what it gets wrong
  parikh audit --replay cases.jsonl -- ./mine

COMMAND reads one JSON request a line, and writes and flushes one reply a line:
  {"op":"is_match","text":"abcabdcb","pattern":"bac"}   {"found":true}
  {"op":"find",...}                                     {"starts":[0,1,2]}
  {"op":"pack",...}                                     {"starts":[0]}
  {"op":"longest",...}                                  {"start":0,"end":3}
  an op that it does not offer                          {"unsupported":true}
and only under --ops:
  {"op":"cover",...}                                    {"start":9,"end":13} or {"found":false}
  {"op":"find_within",...,"k":1}                        as find; so too pack_ and longest_within
Positions count Unicode characters. Any optimal packing, longest range or shortest cover is right.

Exit status: 0 if all agreed; 1 for a wrong, malformed or missing answer, a crash or a hang;
2 if COMMAND cannot start or offers no op."#;

/// Check this build, or another program, against the specification
#[derive(Args, Debug)]
#[command(after_help = AFTER_HELP)]
pub struct AuditArgs {
    /// Choose the cases: one seed gives one sequence of them
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Stop after this long; shrinking a fault and finding its scope take up to 30 seconds more
    #[arg(long, value_name = "N", default_value = "10", value_parser = parse_seconds)]
    seconds: Duration,

    /// Stop after this many cases, however long they take
    #[arg(long, value_name = "N", conflicts_with = "seconds",
          value_parser = clap::value_parser!(u64).range(1..))]
    cases: Option<u64>,

    /// How long COMMAND may take over one reply, its start included [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,

    /// The ops to ask [default: is_match,find,pack,longest]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = op_names())]
    ops: Vec<String>,

    /// The symbols that cases may hold
    #[arg(long, value_enum, default_value = "unicode")]
    symbols: SymbolsArg,

    /// Never ask about an empty text or pattern
    #[arg(long)]
    no_empty: bool,

    /// Add the counterexample to this file of cases
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,

    /// With --save, add every case that is asked about
    #[arg(long, requires = "save")]
    save_all: bool,

    /// Ask about the cases in this file, in place of generated ones
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seed", "seconds", "cases"])]
    replay: Option<PathBuf>,

    /// The form of the report
    #[arg(long, value_enum, default_value = "text")]
    output: OutputArg,

    /// The program to judge, with its arguments; without one, this build checks itself
    #[arg(last = true)]
    command: Vec<OsString>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum SymbolsArg {
    Lowercase,
    Ascii,
    Unicode,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum OutputArg {
    Text,
    Json,
}

fn op_names() -> PossibleValuesParser {
    PossibleValuesParser::new(Op::ALL.iter().map(|op| op.name()).chain(["all"]))
}

fn parse_seconds(value: &str) -> Result<Duration, &'static str> {
    (value.parse().ok())
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a number of seconds above 0, such as 10 or 0.5")
}

/// All that the reports tell.
struct Outcome<'a> {
    args: &'a AuditArgs,
    report: Report,
    elapsed: Duration,
    /// Whether a newly started program fails on the counterexample too.
    fails_alone: bool,
    /// What ran, when this build checked itself.
    checker: Option<Checker>,
}

impl Outcome<'_> {
    /// The command that shows the fault again.
    fn replay_command(&self) -> String {
        let args = self.args;
        let saved = args.save.as_ref().filter(|_| self.fails_alone);
        let mut line = match saved.or(args.replay.as_ref()) {
            Some(file) => format!("parikh audit --replay {}", shell_word(file.as_os_str())),
            None => format!("parikh audit --seed {} --cases {}", args.seed, self.report.cases()),
        };
        if args.symbols != SymbolsArg::Unicode
            && let Some(symbols) = args.symbols.to_possible_value()
        {
            line += &format!(" --symbols {}", symbols.get_name());
        }
        if !args.ops.is_empty() {
            line += &format!(" --ops {}", args.ops.join(","));
        }
        if args.no_empty {
            line += " --no-empty";
        }
        if let Some(timeout) = args.timeout {
            line += &format!(" --timeout {}", timeout.as_secs_f64());
        }
        if !args.command.is_empty() {
            line += &format!(" -- {}", shell_words(&args.command));
        }
        line
    }
}

pub fn run(args: AuditArgs) -> u8 {
    match audit(&args).and_then(|outcome| print(&outcome)) {
        Ok(true) => 0,
        Ok(false) => 1,
        Err(message) => {
            // With standard error gone there is nowhere left to report to.
            let _ = writeln!(io::stderr(), "parikh: {message}");
            2
        }
    }
}

fn audit(args: &AuditArgs) -> Result<Outcome<'_>, String> {
    let started = Instant::now();
    let replayed = args.replay.as_deref().map(saved::read).transpose()?;
    if replayed.iter().flatten().any(|case| case.k() > 0) && !args.chosen_ops().any(Op::takes_k) {
        let advice = "some cases have a k, which only the _within ops use: name them with --ops";
        let _ = writeln!(io::stderr(), "parikh: warning: {advice}");
    }
    let mut saved = args.save.as_deref().map(CaseFile::open).transpose()?;
    let mut checker = args.command.is_empty().then(Checker::default);
    let mut program = None;
    if checker.is_none() {
        program = Some(Program::start(&args.command)?);
    }

    let progress = progress_bar(args, replayed.as_deref());
    let mut requests = 0_u64;
    let subject = |request: &Request<'_>| {
        requests += 1;
        if !progress.is_hidden() {
            progress.set_position(started.elapsed().as_millis() as u64);
            progress.set_message(format!("{requests} requests"));
        }
        if let Some(file) = saved.as_mut().filter(|_| args.save_all) {
            file.add(Case::new(request.text(), request.pattern()).within(request.k()));
        }
        match &mut program {
            Some(program) => program.ask(request),
            None => own::answer(checker.get_or_insert_default(), request),
        }
    };
    let report = match replayed {
        Some(cases) => args.settings().replay(cases, subject),
        None => args.settings().run(subject),
    };

    let fault = report.counterexample();
    let fails_alone = (program.as_mut().zip(fault))
        .is_none_or(|(program, fault)| fails_alone(args, program, fault));
    if let Some(mut file) = saved {
        if let Some(fault) = fault {
            file.add(fault.case().clone());
        }
        file.close()?;
    }
    if report.ops().is_empty() {
        let command = shell_words(&args.command);
        let asked = text_report::list(report.unsupported());
        return Err(format!("{command} offers no op: it calls {asked} unsupported"));
    }
    Ok(Outcome { args, report, elapsed: started.elapsed(), fails_alone, checker })
}

/// Tells a fault in one answer from a fault that needs the state left by earlier requests.
fn fails_alone(args: &AuditArgs, program: &mut Program, fault: &Counterexample) -> bool {
    if matches!(fault.actual(), Reply::TimedOut | Reply::Unsupported) {
        return true;
    }
    program.stop();
    let mut first = true;
    // Only the first reply matters. Giving no more ends the shrinking that a fault sets off.
    let again = args.settings().replay([fault.case().clone()], |request| {
        if request.op() == fault.op() && std::mem::take(&mut first) {
            program.ask(request)
        } else {
            Reply::Unsupported
        }
    });
    !again.passed()
}

impl AuditArgs {
    fn chosen_ops(&self) -> impl Iterator<Item = Op> {
        let is_named = |op: &Op| self.ops.iter().any(|name| name == "all" || name == op.name());
        Op::ALL.iter().copied().filter(is_named)
    }

    fn settings(&self) -> Audit {
        let mut audit = Audit::new()
            .seed(self.seed)
            .duration(self.seconds)
            .allow_empty(!self.no_empty)
            .symbols(match self.symbols {
                SymbolsArg::Lowercase => Symbols::Lowercase,
                SymbolsArg::Ascii => Symbols::Ascii,
                SymbolsArg::Unicode => Symbols::Unicode,
            });
        if !self.ops.is_empty() {
            audit = audit.ops(self.chosen_ops());
        }
        if let Some(cases) = self.cases {
            audit = audit.cases(cases);
        }
        if let Some(timeout) = self.timeout {
            audit = audit.timeout(timeout);
        }
        audit
    }
}

/// A bar on standard error, which hides itself unless that is a terminal.
fn progress_bar(args: &AuditArgs, replayed: Option<&[Case]>) -> ProgressBar {
    let template = if args.cases.is_none() && replayed.is_none() {
        "auditing [{bar:30}] {elapsed}, {msg}"
    } else {
        "auditing {spinner} {elapsed}, {msg}"
    };
    let style = ProgressStyle::with_template(template).expect("the templates are valid");
    ProgressBar::new(args.seconds.as_millis() as u64)
        .with_style(style.progress_chars("=> "))
        .with_finish(ProgressFinish::AndClear)
}

/// Writes the report, and gives whether the audit passed.
fn print(outcome: &Outcome<'_>) -> Result<bool, String> {
    let out = &mut anstream::stdout().lock();
    let written = match outcome.args.output {
        OutputArg::Text => text_report::write(out, outcome),
        OutputArg::Json => writeln!(out, "{}", json_report::build(outcome)),
    };
    match written.and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the report: {error}"))
        }
        _ => Ok(outcome.report.passed()),
    }
}
