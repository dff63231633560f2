//! Lists the windows of a base composition on both strands of some FASTA or FASTQ files.
//!
//! ```sh
//! cargo run --example search_files -- AAAACGGGGGGGG examples/data/plasmid.fa
//! ```

use std::error::Error;

use parikh::files::{Input, Options, Query, Search, Strand};

fn main() -> Result<(), Box<dyn Error>> {
    let mut args = std::env::args().skip(1);
    let pattern = args.next().ok_or("usage: search_files PATTERN FILE...")?;
    let search = Search::new(Query::find(pattern), Options::new().both_strands(true))?;

    let mut hits = search.hits(args.map(Input::path));
    for hit in &mut hits {
        let hit = hit?;
        let (record, strand) =
            (hit.record().unwrap_or("."), hit.strand().map_or(".", Strand::sign));
        println!("{record}\t{}\t{}\t{}\t{strand}", hit.start(), hit.end(), hit.matched());
    }
    for warning in hits.take_warnings() {
        eprintln!("warning: {warning}");
    }
    Ok(())
}
