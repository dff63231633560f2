//! The library's audit, put to a Python function.

use std::time::Duration;

use parikh::audit::{Audit, Op, Reply, Report, Symbols};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

/// `parikh.audit`'s keywords.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings {
    seed: u64,
    cases: Option<u64>,
    seconds: Option<f64>,
    timeout: f64,
    symbols: String,
    no_empty: bool,
}

impl Settings {
    fn audit(&self) -> PyResult<Audit> {
        let duration = |seconds| {
            Duration::try_from_secs_f64(seconds).map_err(|e| PyValueError::new_err(e.to_string()))
        };
        let symbols = match self.symbols.as_str() {
            "lowercase" => Symbols::Lowercase,
            "ascii" => Symbols::Ascii,
            "unicode" => Symbols::Unicode,
            other => {
                return Err(PyValueError::new_err(format!(
                    "symbols must be 'lowercase', 'ascii' or 'unicode', not '{other}'"
                )));
            }
        };
        let audit = Audit::new().seed(self.seed).symbols(symbols).allow_empty(!self.no_empty);
        let audit = audit.timeout(duration(self.timeout)?);
        Ok(match (self.cases, self.seconds) {
            (Some(cases), _) => audit.cases(cases),
            (_, Some(seconds)) => audit.duration(duration(seconds)?),
            (None, None) => audit,
        })
    }
}

/// `ask(op, text, pattern, k)` gives a bool, a list of starts, a span as a tuple, or a fault in
/// words. If it raises, the audit ends with that exception.
#[pyfunction]
pub fn audit<'py>(
    py: Python<'py>,
    ask: Py<PyAny>,
    ops: Vec<String>,
    settings: Settings,
) -> PyResult<Bound<'py, PyDict>> {
    let audit = settings.audit()?.ops(ops.iter().filter_map(|name| Op::from_name(name)));
    let mut interruption = None;
    let report = py.detach(|| {
        audit.run(|request| {
            if interruption.is_none() {
                let args =
                    (request.op().to_string(), request.text(), request.pattern(), request.k());
                match Python::attach(|py| read_reply(&ask.bind(py).call1(args)?)) {
                    Ok(reply) => return reply,
                    Err(error) => interruption = Some(error),
                }
            }
            // A fault on every case is the quickest way to the audit's end.
            Reply::Failed(String::new())
        })
    });
    interruption.map_or_else(|| describe(py, &report), Err)
}

fn read_reply(reply: &Bound<'_, PyAny>) -> PyResult<Reply> {
    if let Ok(found) = reply.extract() {
        Ok(Reply::Found(found))
    } else if let Ok(fault) = reply.extract() {
        Ok(Reply::Failed(fault))
    } else if reply.is_instance_of::<PyTuple>() {
        reply.extract().map(|(start, end)| Reply::Range(start..end))
    } else {
        reply.extract().map(Reply::Starts)
    }
}

fn write_reply<'py>(py: Python<'py>, op: Op, reply: &Reply) -> PyResult<Bound<'py, PyAny>> {
    match reply {
        Reply::Found(found) if op != Op::Cover => found.into_bound_py_any(py),
        Reply::Starts(starts) => starts.into_bound_py_any(py),
        Reply::Range(span) => (span.start, span.end).into_bound_py_any(py),
        _ => Ok(py.None().into_bound(py)),
    }
}

fn describe<'py>(py: Python<'py>, report: &Report) -> PyResult<Bound<'py, PyDict>> {
    let outcome = PyDict::new(py);
    outcome.set_item("passed", report.passed())?;
    outcome.set_item("cases", report.cases())?;
    if let Some(found) = report.counterexample() {
        let fields = PyDict::new(py);
        fields.set_item("op", found.op().to_string())?;
        fields.set_item("text", found.case().text())?;
        fields.set_item("pattern", found.case().pattern())?;
        fields.set_item("k", found.op().takes_k().then(|| found.case().k()))?;
        fields.set_item("expected", write_reply(py, found.op(), found.expected())?)?;
        fields.set_item("actual", write_reply(py, found.op(), found.actual())?)?;
        fields.set_item("problem", found.problem())?;
        outcome.set_item("counterexample", fields)?;
        outcome.set_item("explanation", found.to_string())?;
    }
    if let Some(scope) = report.passes_with() {
        outcome.set_item("passes_with", scope.options())?;
        outcome.set_item("scope", scope.to_string())?;
    }
    Ok(outcome)
}
