//! An adapter for the audit. Put your own calls in `answer`, and run:
//!
//! ```text
//! cargo build --example audit_adapter
//! parikh audit -- target/debug/examples/audit_adapter
//! ```

use std::{error::Error, io};

use parikh::{CoverFinder, Finder};
use serde_json::{Value, json};

fn answer(op: &str, text: &[char], pattern: &[char], k: u64) -> Value {
    let finder = Finder::from_symbols(pattern).within(k);
    match op {
        "is_match" => json!({ "found": finder.is_match(text) }),
        "find" | "find_within" => json!({ "starts": Vec::from_iter(finder.find_iter(text)) }),
        "pack" | "pack_within" => json!({ "starts": Vec::from_iter(finder.pack_iter(text)) }),
        "longest" | "longest_within" => {
            let range = finder.longest_feasible(text);
            json!({ "start": range.start, "end": range.end })
        }
        "cover" => match CoverFinder::from_symbols(pattern).shortest(text) {
            Some(range) => json!({ "start": range.start, "end": range.end }),
            None => json!({ "found": false }),
        },
        _ => json!({ "unsupported": true }),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    for line in io::stdin().lines() {
        let request: Value = serde_json::from_str(&line?)?;
        let field = |name| request[name].as_str().ok_or("a field is missing");
        // Positions count characters, not bytes.
        let text: Vec<char> = field("text")?.chars().collect();
        let pattern: Vec<char> = field("pattern")?.chars().collect();
        let k = request["k"].as_u64().unwrap_or(0);
        // Standard output is flushed at each line end.
        println!("{}", answer(field("op")?, &text, &pattern, k));
    }
    Ok(())
}
