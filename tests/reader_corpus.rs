//! The inputs that the readers' fuzz target keeps, each of which took a path of its own.

#![cfg(feature = "files")]

use std::path::Path;

use parikh::files::{Format, Input, Options, Query, Search, WindowRules};

#[test]
fn where_the_blocks_are_cut_changes_nothing() {
    let seeds = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds/readers");
    let seeds = Vec::from_iter(seeds.read_dir().unwrap().map(|seed| seed.unwrap().path()));
    let formats = [Format::Text, Format::Tokens, Format::Fasta, Format::Fastq, Format::Genes];
    let others = [
        Options::new(),
        Options::new().format(Format::Tokens).separator(','),
        Options::new().records(true),
        Options::new().column("1"),
        Options::new().column("1").group_by("1").records(true),
    ];
    for options in formats.map(|format| Options::new().format(format)).into_iter().chain(others) {
        let [whole, cut] = [4096, 3].map(|bytes| {
            let search = Search::new(
                Query::windows(WindowRules::new(2)),
                options.clone().block_bytes(bytes),
            );
            let mut hits = search.unwrap().hits(seeds.iter().map(Input::path));
            let items = Vec::from_iter(hits.by_ref().map(|item| format!("{item:?}")));
            (items, format!("{:?}", hits.take_warnings()))
        });
        assert!(whole.0.len() > seeds.len() / 2);
        assert_eq!(cut, whole, "{options:?}");
    }
}
