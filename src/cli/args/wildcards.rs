//! Expands `*` and `?` in the names of files, which the shells of Windows leave to the program.
//!
//! No name there can have either character, so no file is taken for a wildcard.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use glob::Pattern;

use crate::cli::message;

/// The paths that match, in order of their names. With none, `path` itself, to be reported missing.
pub fn expand(path: PathBuf) -> Vec<PathBuf> {
    if !path.components().any(|part| wildcard(part).is_some()) {
        return vec![path];
    }
    let mut paths = vec![PathBuf::new()];
    for part in path.components() {
        match wildcard(part) {
            Some(pattern) => paths = paths.iter().flat_map(|it| matches_in(it, &pattern)).collect(),
            None => paths.iter_mut().for_each(|it| it.push(part)),
        }
    }
    // A path that can't be examined stays, so that the search says why.
    paths.retain(|it| it.try_exists().unwrap_or(true));
    if paths.is_empty() { vec![path] } else { paths }
}

/// The pattern for names in lower case, if this part of a path has a wildcard.
fn wildcard(part: Component<'_>) -> Option<Pattern> {
    let Component::Normal(name) = part else { return None };
    let name = name.to_str().filter(|name| name.contains(['*', '?']))?;
    // On Windows `*.*` matches every name, with a dot or without.
    let name = if name == "*.*" { "*" } else { name };
    let mut pattern = String::new();
    for character in lower_case(name).chars() {
        match character {
            '*' if pattern.ends_with('*') => {}
            '[' => pattern.push_str("[[]"),
            _ => pattern.push(character),
        }
    }
    Pattern::new(&pattern).ok()
}

/// One character for each, whatever its neighbours, so that `?` and `*` keep their meaning.
fn lower_case(name: &str) -> String {
    name.chars().flat_map(|character| character.to_lowercase().take(1)).collect()
}

fn matches_in(folder: &Path, pattern: &Pattern) -> Vec<PathBuf> {
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let names: io::Result<Vec<_>> = fs::read_dir(listed)
        .and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
    let names = names.unwrap_or_else(|error| {
        if error.kind() != ErrorKind::NotFound && !listed.is_file() {
            message::warn(format!("{}: its files cannot be listed: {error}", listed.display()));
        }
        Vec::new()
    });
    let mut matches: Vec<_> = (names.into_iter())
        .map(|name| (lower_case(&name.to_string_lossy()), folder.join(name)))
        .filter(|(name, _)| pattern.matches(name))
        .collect();
    matches.sort();
    matches.into_iter().map(|(_, path)| path).collect()
}
