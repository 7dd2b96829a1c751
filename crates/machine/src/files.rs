//! The files that a program starts with.

use std::collections::BTreeMap;
use std::sync::Arc;

/// The contents of a program's file system as a run starts. The run changes a copy of its own, in
/// memory, so every run starts from the same contents and none reaches the host's files.
///
/// Paths have `/` between their parts. The working folder and `/tmp` always exist.
///
/// ```
/// let mut files = aliasc_machine::Files::in_folder("/home/ada");
/// files.add_file("data/words.txt", b"one two".to_vec());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Files {
    pub(crate) working_folder: String,
    /// By absolute path, in which the root is the empty string. A folder has no contents.
    pub(crate) entries: BTreeMap<String, Option<Arc<[u8]>>>,
}

impl Files {
    /// The most that a program's files may hold together, in bytes.
    pub const MAX_BYTES: u64 = 256 << 20;

    /// No files, and this absolute path as the working folder.
    pub fn in_folder(working_folder: &str) -> Self {
        let mut files = Self { working_folder: String::new(), entries: BTreeMap::new() };
        files.add_folder("/tmp");
        files.working_folder = files.add(working_folder, None);
        files
    }

    /// Adds a file, and the folders that lead to it.
    pub fn add_file(&mut self, path: &str, contents: Vec<u8>) {
        self.add(path, Some(contents.into()));
    }

    /// Adds a folder, and the folders that lead to it.
    pub fn add_folder(&mut self, path: &str) {
        self.add(path, None);
    }

    fn add(&mut self, path: &str, contents: Option<Arc<[u8]>>) -> String {
        let (folders, absolute) = resolve(&self.working_folder, path);
        for folder in folders {
            self.entries.entry(folder).or_default();
        }
        self.entries.insert(absolute.clone(), contents);
        absolute
    }
}

impl Default for Files {
    /// No files, and the root as the working folder.
    fn default() -> Self {
        Self::in_folder("/")
    }
}

/// A path that a program asked for, and that its [`Files`] never had.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MissingFile {
    /// As the program spelled it.
    pub path: String,
    /// The program tried to open it, and did not only ask whether it exists.
    pub was_opened: bool,
}

/// The folders that a path passes through, and its absolute form without `.` or `..`.
pub(crate) fn resolve(working_folder: &str, path: &str) -> (Vec<String>, String) {
    let mut absolute = String::from(if path.starts_with('/') { "" } else { working_folder });
    let mut folders = Vec::new();
    for part in path.split('/').filter(|part| !part.is_empty()) {
        folders.push(absolute.clone());
        match part {
            "." => {}
            ".." => absolute.truncate(absolute.rfind('/').unwrap_or(0)),
            name => absolute.extend(["/", name]),
        }
    }
    (folders, absolute)
}
