//! Keeps the names in docs/assurance.md, and in the debug assertions, real.

use std::{collections::BTreeSet, fs, path::Path};

const PAGE: &str = include_str!("../docs/assurance.md");

struct Source {
    path: String,
    text: String,
}

/// The files below a folder of the crate that end in `suffix`.
fn sources(folder: &str, suffix: &str) -> Vec<Source> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut found = Vec::new();
    for entry in fs::read_dir(root.join(folder)).unwrap().map(Result::unwrap) {
        let path = format!("{folder}/{}", entry.file_name().display());
        if entry.path().is_dir() {
            found.extend(sources(&path, suffix));
        } else if path.ends_with(suffix) {
            let text = fs::read_to_string(entry.path()).unwrap();
            found.push(Source { path, text });
        }
    }
    found
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The names that the Coq files below `folder` introduce with one of `keywords`.
fn coq_names(folder: &str, keywords: &[&str]) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for source in sources(folder, ".v") {
        for mut line in source.text.lines().map(words) {
            if line.next().is_some_and(|first| keywords.contains(&first)) {
                names.extend(line.next().map(str::to_owned));
            }
        }
    }
    names
}

fn code_spans(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// One column of the table of claims, row by row.
fn cells(heading: &str) -> impl Iterator<Item = &'static str> {
    let rows = PAGE.lines().skip_while(|row| !row.starts_with("| Claim |"));
    let mut rows = rows.take_while(|row| row.starts_with('|'));
    let mut headings = rows.next().unwrap().split('|');
    let index = headings.position(|cell| cell.trim() == heading).unwrap();
    rows.map(move |row| row.split('|').nth(index).unwrap().trim())
}

fn column(heading: &str) -> BTreeSet<&'static str> {
    let names: BTreeSet<_> = cells(heading).flat_map(code_spans).collect();
    assert!(!names.is_empty(), "nothing under {heading}");
    names
}

/// What comes before each definition of `a::b::name`, where each of `a` and `b` is a part of the
/// file's path or a type that the file implements.
fn definitions<'a>(files: &'a [Source], path: &str) -> Vec<&'a str> {
    let mut scopes: Vec<&str> = path.split("::").collect();
    let signature = format!("fn {}", scopes.pop().unwrap());
    let mut found = Vec::new();
    for file in files {
        let impls = file.text.lines().filter(|line| line.starts_with("impl"));
        let here: Vec<&str> = impls.chain([&*file.path]).flat_map(words).collect();
        if scopes.iter().all(|scope| here.contains(scope)) {
            let places = file.text.match_indices(&signature);
            let whole =
                places.filter(|(at, _)| file.text[at + signature.len()..].starts_with(['(', '<']));
            found.extend(whole.map(|(at, _)| &file.text[..at]));
        }
    }
    found
}

fn rust_files<const N: usize>(folders: [&str; N]) -> Vec<Source> {
    folders.iter().flat_map(|folder| sources(folder, ".rs")).collect()
}

#[track_caller]
fn assert_none<'a>(what: &str, names: impl IntoIterator<Item = &'a str>) {
    let names: Vec<_> = names.into_iter().collect();
    assert!(names.is_empty(), "{what}: {names:?}");
}

#[test]
fn the_table_names_every_theorem_and_no_other() {
    let proved = coq_names("spec/proofs/Theorems", &["Theorem"]);
    let (proved, named) = (proved.iter().map(String::as_str).collect(), column("Theorem"));
    assert_none("not theorems", named.difference(&proved).copied());
    assert_none("theorems with no row", proved.difference(&named).copied());
}

#[test]
fn the_table_names_real_functions() {
    let files = rust_files(["spec", "src"]);
    let unknown = |path: &&str| definitions(&files, path).is_empty();
    assert_none("not functions", column("Rust").into_iter().filter(unknown));
}

/// The file and the Coq name of each function that `spec/proofs/check` translates for a theorem.
fn translated() -> Vec<(&'static str, String)> {
    let mut found = Vec::new();
    for line in include_str!("../spec/proofs/Rust/functions").lines() {
        let Some((path, names)) = line.split_once(".rs ") else { continue };
        let module = path.rsplit('/').find(|&part| part != "mod").unwrap();
        found.extend(names.split(' ').map(|name| (path, format!("{module}.{name}"))));
    }
    found
}

#[test]
fn rust_is_called_proved_exactly_where_a_theorem_of_its_row_is_about_its_source() {
    let (translated, files) = (translated(), sources("spec/proofs/Theorems", ".v"));
    let theorems = Vec::from_iter(files.iter().flat_map(|file| file.text.split("Theorem ")));
    let mut claimed = BTreeSet::new();
    for (names, rust) in cells("Theorem").zip(cells("Rust")).filter(|row| row.0.contains('`')) {
        let is_of_row =
            |text: &&&str| code_spans(names).any(|name| words(text).next() == Some(name));
        let statements =
            theorems.iter().filter(is_of_row).filter_map(|text| text.split("Proof.").next());
        let terms = BTreeSet::from_iter(statements.flat_map(|text| text.split([' ', '\n', '('])));
        let subjects = translated.iter().filter(|(_, coq)| terms.contains(&**coq));

        let (proved, _) = rust.split_once("tested: ").unwrap_or((rust, ""));
        assert!(rust.contains('`'), "no Rust for {names}");
        assert!(proved.is_empty() || proved.starts_with("proved: "), "proved or tested? {rust}");
        let find = |function: &str| {
            let (scope, name) = function.rsplit_once("::").unwrap();
            let is_it = |(path, coq): &&(&str, String)| {
                words(path).any(|part| part == scope) && coq.ends_with(&format!(".{name}"))
            };
            translated.iter().find(is_it).unwrap_or_else(|| panic!("{function} is not translated"))
        };
        let proved = BTreeSet::from_iter(code_spans(proved).map(find));
        assert_eq!(proved, subjects.collect(), "called proved, and what {names} speak of");
        claimed.extend(proved);
    }
    let unclaimed = translated.iter().filter(|function| !claimed.contains(function));
    assert_none("translated, with no theorem", unclaimed.map(|(_, coq)| coq.as_str()));
}

#[test]
fn the_table_names_real_tests() {
    let files = rust_files(["tests", "src"]);
    let is_test = |before: &&str| before.trim_end().ends_with("#[test]");
    let unknown = |path: &&str| !definitions(&files, path).iter().any(is_test);
    assert_none("not tests", column("Tests").into_iter().filter(unknown));
}

#[test]
fn the_table_names_real_fuzz_targets() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    // The published crate has no fuzz targets, but has the manual's list of them.
    let is_published = root.join("Cargo.toml.orig").exists();
    let listed = BTreeSet::from_iter(code_spans(include_str!("../docs/fuzzing.md")));
    let exists = |name| is_published || root.join(format!("fuzz/fuzz_targets/{name}.rs")).exists();
    let unknown = |&name: &&'static str| !listed.contains(name) || !exists(name);
    assert_none("not fuzz targets", column("Fuzz").into_iter().filter(unknown));
}

#[test]
fn the_prose_names_real_things() {
    let files = [rust_files(["spec", "src"]), sources("spec/proofs", "")];
    let known: BTreeSet<&str> = files.iter().flatten().flat_map(|file| words(&file.text)).collect();
    let prose = PAGE.lines().filter(|line| !line.starts_with('|'));
    let spans = prose.flat_map(code_spans).filter(|span| !span.contains([' ', '/', '.']));
    assert_none("unknown", spans.flat_map(words).filter(|word| !known.contains(word)));
}

#[test]
fn each_debug_assertion_names_the_lemma_that_it_mirrors() {
    let lemmas = coq_names("spec/proofs", &["Lemma", "Theorem"]);
    let mut count = 0;
    for file in rust_files(["src/finder", "src/linear", "src/query"]) {
        let mentions = file.text.split("debug_assert").skip(1);
        for assertion in mentions.filter(|rest| rest.starts_with(['!', '_'])) {
            let message = assertion.split('"').nth(1).unwrap_or_default();
            let name = message.strip_prefix("lemma ").and_then(|rest| words(rest).next());
            let is_real = name.is_some_and(|name| lemmas.contains(name));
            assert!(is_real, "{}: \"{message}\" names no lemma", file.path);
            count += 1;
        }
    }
    assert!(count > 0, "no assertion was found");
}
