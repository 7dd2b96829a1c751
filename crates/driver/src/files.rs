//! Finding and reading files.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use aliasc_frontend::{Decoded, Language};

/// The most source that one program may have, in bytes.
pub(crate) const MAX_SOURCE_BYTES: u64 = 16 << 20;

/// Why some files are not a program that can be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// The operating system refused a file or a folder.
    #[error("cannot read {}: {}", path.display(), cause(source))]
    Unreadable {
        /// The file or folder.
        path: PathBuf,
        /// Why it was refused.
        source: io::Error,
    },
    /// The files together are too long.
    #[error("{} takes the input past the limit of {} MB", path.display(), limit >> 20)]
    TooLarge {
        /// The file that went past the limit.
        path: PathBuf,
        /// In bytes.
        limit: u64,
    },
    /// This file's extension names no language.
    #[error("{} is neither Java (.java, .mj) nor Modula-3 (.m3, .i3, .mg, .ig)", .0.display())]
    UnknownLanguage(PathBuf),
    /// One of these files is Java, and the other Modula-3.
    #[error("{} and {} are in different languages", .0.display(), .1.display())]
    MixedLanguages(PathBuf, PathBuf),
    /// There is no source file below this folder.
    #[error("{} holds no Java or Modula-3 files", .0.display())]
    EmptyFolder(PathBuf),
    /// The list of files was empty.
    #[error("no source files were given")]
    NoFiles,
}

/// An error of the operating system, without its number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

pub(crate) fn unreadable(path: &Path) -> impl Fn(io::Error) -> InputError {
    move |source| InputError::Unreadable { path: path.to_owned(), source }
}

/// The language that a file's extension names.
pub fn language_of(path: &Path) -> Option<Language> {
    Language::of_extension(path.extension()?.to_str()?)
}

/// Reads files until they add up to a limit.
#[derive(Clone, Debug)]
pub(crate) struct Reader {
    limit: u64,
    bytes_read: u64,
}

impl Reader {
    pub fn new(limit: u64) -> Self {
        Self { limit, bytes_read: 0 }
    }

    pub fn read(&mut self, path: &Path) -> Result<Decoded, InputError> {
        let file = File::open(path).map_err(unreadable(path))?;
        self.check_room(path, file.metadata().map_or(0, |metadata| metadata.len()))?;
        // A pipe claims no size, and may never end.
        let mut bytes = Vec::new();
        file.take(self.limit + 1).read_to_end(&mut bytes).map_err(unreadable(path))?;
        self.decode(path, &bytes)
    }

    pub fn decode(&mut self, path: &Path, bytes: &[u8]) -> Result<Decoded, InputError> {
        self.check_room(path, bytes.len() as u64)?;
        self.bytes_read += bytes.len() as u64;
        Ok(Decoded::new(&path.to_string_lossy(), bytes))
    }

    fn check_room(&self, path: &Path, bytes: u64) -> Result<(), InputError> {
        if bytes > self.limit - self.bytes_read {
            return Err(InputError::TooLarge { path: path.to_owned(), limit: self.limit });
        }
        Ok(())
    }
}

/// The source files below a folder, in order of name.
pub(crate) fn sources_below(folder: &Path) -> Result<Vec<PathBuf>, InputError> {
    Ok(below(folder)?.into_iter().filter(|path| language_of(path).is_some()).collect())
}

/// All the files below a folder. A link to a folder is not followed, since it could form a cycle.
pub(crate) fn below(folder: &Path) -> Result<Vec<PathBuf>, InputError> {
    let mut files = Vec::new();
    for path in entries(folder)? {
        if !path.is_dir() {
            files.push(path);
        } else if !path.is_symlink() {
            files.extend(below(&path)?);
        }
    }
    Ok(files)
}

/// The entries of a folder that are not hidden, in order of name.
pub(crate) fn entries(folder: &Path) -> Result<Vec<PathBuf>, InputError> {
    let mut entries = fs::read_dir(folder)
        .and_then(|entries| entries.collect::<io::Result<Vec<_>>>())
        .map_err(unreadable(folder))?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    Ok(entries.iter().map(fs::DirEntry::path).collect())
}
