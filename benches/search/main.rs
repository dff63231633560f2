//! The benchmarks. `benches/regenerate` runs them all and rewrites docs/performance.md.
//!
//! The rows on real texts need `PARIKH_DATA`, the folder that `benches/fetch-data` prints.

mod harness;
mod interfaces;
mod lengths;
mod paper;
mod queries;
mod rivals;
mod shapes;
mod workloads;

fn main() {
    let mut bench = harness::Bench::from_arguments();
    let real = workloads::RealTexts::load();
    let mut rows = workloads::grid();
    rows.extend(real.iter().flat_map(workloads::RealTexts::rows));

    paper::find(&mut bench, &rows);
    paper::longest(&mut bench, &rows);
    paper::compression(&mut bench, &rows);
    paper::scaling(&mut bench);
    paper::distribution_of_longest(&mut bench);
    paper::hostile(&mut bench);
    interfaces::threads(&mut bench);
    if let Some(real) = &real {
        lengths::all(&mut bench, real);
        interfaces::iterators_and_streams(&mut bench, real);
        interfaces::symbols(&mut bench, real);
        shapes::all(&mut bench, real);
        queries::all(&mut bench, real);
    }
}
