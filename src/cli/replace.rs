//! Writes a file so that it is either as it was, or finished.

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub struct Replacement {
    /// With symbolic links followed, so that they stay links.
    target: PathBuf,
}

impl Replacement {
    /// Fails at once if `path` cannot be written, so that no long search is in vain.
    pub fn new(path: &Path) -> io::Result<Replacement> {
        let replacement =
            Replacement { target: fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()) };
        match fs::metadata(path) {
            Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(old) if !old.is_file() => return Ok(replacement),
            Ok(_) => _ = OpenOptions::new().write(true).open(path)?,
            Err(_) => {}
        }
        // The draft is made again later, so that an interrupted search leaves none behind.
        replacement.draft()?;
        Ok(replacement)
    }

    /// Whether there is a file to lose.
    pub fn exists(&self) -> bool {
        self.target.is_file()
    }

    pub fn finish(self, bytes: &[u8]) -> io::Result<()> {
        let old = fs::metadata(&self.target);
        // A device or a pipe cannot be replaced, and holds nothing to lose.
        if old.as_ref().is_ok_and(|old| !old.is_file()) {
            return fs::write(&self.target, bytes);
        }
        let mut draft = self.draft()?;
        draft.write_all(bytes)?;
        old.map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
        draft.as_file().sync_all()?;
        draft.persist(&self.target)?;
        Ok(())
    }

    /// A new file beside the target, with the permissions that any new file gets.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder = self.target.parent().filter(|folder| !folder.as_os_str().is_empty());
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        tempfile::Builder::new().prefix(".parikh").make_in(folder.unwrap_or(Path::new(".")), create)
    }
}

/// Whether both paths lead to one regular file. Nothing else is opened, since a pipe would block.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
}

/// Whether a standard stream is redirected to or from the regular file at `path`.
pub fn is_stream(path: &Path, stream: io::Result<same_file::Handle>) -> bool {
    path.is_file()
        && stream
            .is_ok_and(|stream| same_file::Handle::from_path(path).is_ok_and(|file| file == stream))
}
