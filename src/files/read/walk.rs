//! The files in a folder.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::search::problem::Problem;

/// The regular files in `path` and in all the folders below it, with each folder's entries in order
/// of their names. If `path` is no folder, it is given itself.
///
/// No symbolic link is followed but `path`. A folder that cannot be listed gives an error, and the
/// rest follows.
///
/// ```
/// let files: Vec<_> = parikh::files::walk("examples").collect::<Result<_, _>>()?;
/// assert!(files.iter().any(|file| file.ends_with("data/words.txt")));
/// # Ok::<(), parikh::files::Problem>(())
/// ```
pub fn walk(path: impl AsRef<Path>) -> impl Iterator<Item = Result<PathBuf, Problem>> {
    let root = path.as_ref().to_owned();
    let is_folder = root.is_dir();
    let entries = WalkDir::new(&root).sort_by_file_name().into_iter();
    entries.filter_map(move |entry| match entry {
        Ok(entry) => (entry.file_type().is_file() || !is_folder).then(|| Ok(entry.into_path())),
        Err(error) => {
            let place = error.path().unwrap_or(&root).to_owned();
            let cause = error.into_io_error().expect("only a link that is followed makes a loop");
            Some(Err(Problem::from_io(cause).in_file(&place)))
        }
    })
}
