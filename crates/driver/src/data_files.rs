//! The host's files of which a running program is given a copy.

use std::fs::{self, File};
use std::io::Read;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use aliasc_machine::Files;

use crate::files::{InputError, unreadable};

/// Copies of some of the host's files and folders, for the file system of a program's runs.
#[derive(Clone, Debug, Default)]
pub struct DataFiles {
    paths: Vec<String>,
    contents: Files,
    bytes_read: u64,
}

impl DataFiles {
    /// Reads these files, and all that is below these folders but for links and devices. Each keeps
    /// its path, and the program's working folder is ours unless there are no paths.
    pub fn read(paths: &[PathBuf]) -> Result<Self, InputError> {
        if paths.is_empty() {
            return Ok(Self::default());
        }
        let here = std::env::current_dir().map_err(unreadable(Path::new(".")))?;
        let mut files = Self {
            paths: paths.iter().map(|path| spelled(path)).collect(),
            contents: Files::in_folder(&spelled(&here)),
            bytes_read: 0,
        };
        paths.iter().try_for_each(|path| files.copy(path))?;
        Ok(files)
    }

    /// The paths that were asked for.
    pub fn paths(&self) -> &[String] {
        &self.paths
    }

    /// What to give to [`Runner::files`](aliasc_machine::Runner::files).
    pub fn contents(&self) -> &Files {
        &self.contents
    }

    fn copy(&mut self, path: &Path) -> Result<(), InputError> {
        if !path.is_dir() {
            return self.copy_file(path);
        }
        self.contents.add_folder(&spelled(path));
        for entry in fs::read_dir(path).map_err(unreadable(path))? {
            let entry = entry.map_err(unreadable(path))?;
            // A link could lead out of the folder, or round in a circle.
            if entry.file_type().is_ok_and(|kind| kind.is_file() || kind.is_dir()) {
                self.copy(&entry.path())?;
            }
        }
        Ok(())
    }

    fn copy_file(&mut self, path: &Path) -> Result<(), InputError> {
        let file = File::open(path).map_err(unreadable(path))?;
        let room = Files::MAX_BYTES - self.bytes_read;
        let claimed = file.metadata().map_or(0, |metadata| metadata.len());
        let mut bytes = Vec::new();
        if claimed <= room {
            // A pipe claims no size, and may never end.
            file.take(room + 1).read_to_end(&mut bytes).map_err(unreadable(path))?;
        }
        if claimed.max(bytes.len() as u64) > room {
            return Err(InputError::TooLarge { path: path.to_owned(), limit: Files::MAX_BYTES });
        }
        self.bytes_read += bytes.len() as u64;
        self.contents.add_file(&spelled(path), bytes);
        Ok(())
    }
}

fn spelled(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}
