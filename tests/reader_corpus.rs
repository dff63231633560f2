//! The inputs that the readers' fuzz target keeps, each of which took a path of its own.

#![cfg(feature = "files")]

use std::path::Path;

use parikh::files::{Format, Input, Options, Query, Search, WindowRules};

#[test]
fn where_the_blocks_are_cut_changes_nothing() {
    let seeds = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds/readers");
    let seeds = Vec::from_iter(seeds.read_dir().unwrap().map(|seed| seed.unwrap().path()));
    let formats = [Format::Text, Format::Tokens, Format::Fasta, Format::Fastq, Format::Genes];
    let others = [Options::new(), Options::new().format(Format::Tokens).separator(',')];
    let by_window = formats.map(|format| Options::new().format(format)).into_iter().chain(others);
    // A whole record is one hit, and few of these inputs have two rows in a group.
    let by_record = [
        (Options::new().records(true), seeds.len() / 2),
        (Options::new().column("1"), seeds.len() / 2),
        (Options::new().column("1").group_by("1").records(true), seeds.len() / 10),
    ];
    for (options, least) in by_window.map(|options| (options, seeds.len())).chain(by_record) {
        let [whole, cut] = [4096, 3].map(|bytes| {
            let search = Search::new(
                Query::windows(WindowRules::new(2)),
                options.clone().block_bytes(bytes),
            );
            let mut hits = search.unwrap().hits(seeds.iter().map(Input::path));
            let items = Vec::from_iter(hits.by_ref().map(|item| format!("{item:?}")));
            (items, format!("{:?}", hits.take_warnings()))
        });
        assert!(whole.0.len() > least, "{} items with {options:?}", whole.0.len());
        assert_eq!(cut, whole, "{options:?}");
    }
}
