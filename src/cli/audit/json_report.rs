//! The report as one JSON object.

use crate::audit::{FamilyReport, Op, Scope};
use serde_json::{Value, json};

use super::{Outcome, own, protocol::reply_json};
use crate::audit::crosscheck::Source;

pub fn build(outcome: &Outcome<'_>) -> Value {
    let report = &outcome.report;
    let names = |ops: &[Op]| Value::from_iter(ops.iter().map(Op::to_string));
    let mut object = json!({
        "passed": report.passed(),
        "seed": outcome.args.seed,
        "seconds": outcome.elapsed.as_millis() as f64 / 1000.0,
        "cases": report.cases(),
        "ops": names(report.ops()),
        "unsupported": names(report.unsupported()),
        "families": Value::from_iter(report.families().iter().map(family)),
    });
    if let Some(checker) = &outcome.checker {
        let check = |(&Source { name, query, backend }, count)| json!({ "name": name, "query": query, "backend": backend, "comparisons": count });
        object["checks"] = checker.comparisons.iter().map(check).collect();
        object["unavailable_backends"] = own::unavailable_backends().into();
    }
    if let Some(fault) = report.counterexample() {
        object["counterexample"] = json!({
            "op": fault.op().to_string(),
            "text": fault.case().text(),
            "pattern": fault.case().pattern(),
            "expected": reply_json(fault.expected(), fault.problem()),
            "actual": reply_json(fault.actual(), fault.problem()),
            "problem": fault.problem(),
            "family": fault.family(),
            "fails_alone": outcome.fails_alone,
            "replay": outcome.replay_command(),
        });
        if fault.op().takes_k() {
            object["counterexample"]["k"] = fault.case().k().into();
        }
        object["passes_with"] = report.passes_with().map(Scope::options).into();
    }
    object
}

fn family(family: &FamilyReport) -> Value {
    json!({
        "name": family.name(),
        "applies": family.applies(),
        "cases": family.cases(),
        "largest": family.largest(),
        "cut_short": family.cut_short(),
    })
}
