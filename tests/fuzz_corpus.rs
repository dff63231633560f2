//! Replays the checked-in corpus through the fuzz targets, with no fuzzer.

#![cfg(feature = "parallel")]

#[path = "../fuzz/src/lib.rs"]
mod targets;

use std::{fs, panic::catch_unwind, path::Path};

fn replay(name: &str, target: targets::Target) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds").join(name);
    let paths = Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    assert!(!paths.is_empty());
    for path in paths {
        let input = fs::read(&path).unwrap();
        let outcome = catch_unwind(|| targets::run(target, &input));
        assert!(outcome.is_ok(), "{} fails", path.display());
    }
}

macro_rules! replay_each {
    ($($target:ident)*) => {$(
        #[test]
        fn $target() {
            replay(stringify!($target), targets::$target);
        }
    )*};
}

replay_each!(find pack longest streams symbols approximate weighted windows cover many degenerate mass rows strings);
#[cfg(feature = "files")]
replay_each!(engine tables peaks spellings);
