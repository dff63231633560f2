//! The native module of the Python package. It translates, and the library searches.
//!
//! [`numbering`] turns Python's symbols into numbers, [`search`] hands objects to `parikh::memory`,
//! and [`rows`] does so for an Arrow column. [`files`] and [`audit`] wrap the library's modules of
//! those names. Argument checks, documentation and pickling are in the Python package.

mod amount;
mod arrow;
mod audit;
mod files;
mod numbering;
mod rows;
mod search;
mod signals;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::Write;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        arrow::Chunks,
        audit::audit,
        files::{Batch, FileSearch, Problem, Run, walk},
        numbering::Numbering,
        rows::answer_rows,
        search::{Job, Search},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command, and gives its exit status.
    #[pyfunction]
    fn main(py: Python<'_>, args: Vec<OsString>) -> u8 {
        py.detach(|| {
            let status = parikh::cli::main(args);
            // Only a Rust program's own exit does this by itself.
            let _ = std::io::stdout().flush();
            status
        })
    }
}
