//! Finding the files that a Modula-3 program imports, or that its m3makefile lists.

use std::path::{Path, PathBuf};

use aliasc_frontend::Decoded;
use aliasc_frontend::modula3::Finder;
use aliasc_ir::source::SourceFile;

use crate::files::{InputError, Reader};

const MAKEFILE: &str = "m3makefile";

/// Where the units of a Modula-3 program are, beyond the files that were named.
#[derive(Clone, Debug, Default)]
pub(crate) struct SearchPath {
    makefiles: Vec<PathBuf>,
    /// The folders in which a unit is looked for by its name.
    folders: Vec<PathBuf>,
    /// The folders in and among which a package is looked for.
    packages: Vec<PathBuf>,
}

impl SearchPath {
    pub fn new(makefiles: Vec<PathBuf>, files: &[PathBuf], include: &[PathBuf]) -> Self {
        let mut folders: Vec<_> = files.iter().filter_map(|file| file.parent()).collect();
        folders.dedup();
        // Among packages, a folder that has an m3makefile offers only what that lists.
        let is_plain = |folder: &&Path| makefiles.is_empty() || makefile_of(folder).is_none();
        folders.extend(include.iter().map(PathBuf::as_path).filter(is_plain));
        let folders = folders.into_iter().map(Path::to_owned).collect();
        Self { makefiles, folders, packages: include.to_vec() }
    }
}

/// The m3makefile that `path` is, or that it holds directly or in `src`.
pub(crate) fn makefile_of(path: &Path) -> Option<PathBuf> {
    let candidates = [path.to_owned(), path.join(MAKEFILE), path.join("src").join(MAKEFILE)];
    candidates.into_iter().find(|each| each.ends_with(MAKEFILE) && each.is_file())
}

/// Reads what the front end asks for.
pub(crate) struct Imports<'a> {
    pub path: &'a SearchPath,
    pub reader: Reader,
    /// The source files that have been read.
    pub found: Vec<Result<Decoded, InputError>>,
}

impl Finder for Imports<'_> {
    fn find(&mut self, name: &str) -> Option<SourceFile> {
        let name = Path::new(name);
        let shouted = name.with_extension(name.extension()?.to_ascii_uppercase());
        let folders = self.path.folders.iter();
        let mut paths = folders.flat_map(|folder| [folder.join(name), folder.join(&shouted)]);
        self.read(&paths.find(|path| path.is_file())?)
    }

    fn makefiles(&self) -> &[PathBuf] {
        &self.path.makefiles
    }

    fn package_path(&self) -> &[PathBuf] {
        &self.path.packages
    }

    fn makefile_in(&self, folder: &Path) -> Option<PathBuf> {
        makefile_of(folder)
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok().filter(|path| path.is_file())
    }

    fn read(&mut self, path: &Path) -> Option<SourceFile> {
        let read = self.reader.read(path);
        let file = read.as_ref().ok().map(|decoded| decoded.file.clone());
        // An m3makefile has other comments than Modula-3, so it is not searched for pasted quotes.
        let is_text = read.as_ref().is_ok_and(|decoded| decoded.binary_error().is_none());
        if !(is_text && path.ends_with(MAKEFILE)) {
            self.found.push(read);
        }
        file
    }
}
