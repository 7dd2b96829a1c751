//! Writes results: a file appears whole or not at all, and never takes an input's place.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use aliasc_driver::{SourceMap, cause, language_of};

use crate::answers;
use crate::failure::Failure;

/// Where a result goes. It is checked when made, so that a long run does not end in a refusal.
#[derive(Debug)]
pub enum Output {
    Stdout,
    File(PathBuf),
}

impl Output {
    /// `-`, or no path, is standard output. `sources` are the files that have been read.
    pub fn new(path: Option<&Path>, sources: &SourceMap) -> Result<Self, Failure> {
        Self::apart_from(path, sources.files.values().map(|file| &file.name))
    }

    /// [`Self::new`], given the paths of the inputs.
    pub fn apart_from(
        path: Option<&Path>,
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Self, Failure> {
        let Some(path) = path.filter(|&path| path != "-") else { return Ok(Self::Stdout) };
        let refuse = |why: &str| Err(cannot_write(path, why));
        if path.is_dir() {
            return refuse("it is a folder");
        }
        if !folder(path).is_dir() {
            return refuse("its folder does not exist");
        }
        if path.metadata().is_ok_and(|old| old.is_file() && old.permissions().readonly()) {
            return refuse("it is read-only");
        }
        if let Ok(existing) = path.canonicalize() {
            let is_read = |input: &Path| input.canonicalize().is_ok_and(|input| input == existing);
            if inputs.into_iter().any(|input| is_read(input.as_ref()))
                || answers::files().iter().any(|file| is_read(file.path()))
            {
                return refuse("it is one of the inputs");
            }
            if language_of(&existing).is_some() {
                return refuse("it is a source file");
            }
        }
        Ok(Self::File(path.to_owned()))
    }

    pub fn write(&self, text: &str) -> Result<(), Failure> {
        let (written, path) = match self {
            Self::Stdout => {
                let mut stdout = io::stdout().lock();
                let written = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush());
                (written, Path::new("standard output"))
            }
            Self::File(path) => (replace(path, text), path.as_path()),
        };
        written.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => cannot_write(path, &cause(&error)),
        })
    }
}

/// The paths of a program's source files, and then those of the files that it is given.
pub fn inputs(sources: &SourceMap, data_files: &[PathBuf]) -> Vec<PathBuf> {
    let sources = sources.files.values().map(|file| PathBuf::from(&file.name));
    sources.chain(data_files.iter().cloned()).collect()
}

pub fn cannot_write(path: &Path, why: &str) -> Failure {
    Failure::Usage(format!("cannot write {}: {why}", path.display()))
}

/// The folder that holds a path.
pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|&parent| parent != "").unwrap_or(Path::new("."))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = path.metadata().ok();
    // A device, a pipe or a stream such as /dev/stdout can be written to but not replaced.
    let is_stream = ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|it| path.starts_with(it));
    if is_stream || old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::OpenOptions::new().append(true).open(path)?.write_all(text.as_bytes());
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    // Made as any other file is, for the usual permissions.
    let create = |name: &Path| fs::File::create_new(name);
    let mut draft = tempfile::Builder::new().prefix(".aliasc-").make_in(folder(&path), create)?;
    draft.as_file_mut().write_all(text.as_bytes())?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(path).map(drop).map_err(|failed| failed.error)
}
