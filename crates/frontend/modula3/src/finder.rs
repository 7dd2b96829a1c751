//! How the front end reaches the files that it was not given. It never touches the disk itself.

use std::path::{Path, PathBuf};

use aliasc_ir::source::SourceFile;

/// Finds the user's files. One that provides only [`Self::find`] has no packages.
pub trait Finder {
    /// The file with a name such as `Stack.i3`, when no m3makefile says where it is.
    fn find(&mut self, name: &str) -> Option<SourceFile>;

    /// The m3makefiles that say what the program is.
    fn makefiles(&self) -> &[PathBuf] {
        &[]
    }

    /// The folders that hold the packages which may be imported, or that are such packages.
    fn package_path(&self) -> &[PathBuf] {
        &[]
    }

    /// The m3makefile of the package in a folder, if it is one.
    fn makefile_in(&self, _folder: &Path) -> Option<PathBuf> {
        None
    }

    /// The one path that stands for every way to reach a file, or None if there is no such file.
    fn canonical(&self, _path: &Path) -> Option<PathBuf> {
        None
    }

    /// The file at a path.
    fn read(&mut self, _path: &Path) -> Option<SourceFile> {
        None
    }
}

/// A finder that has only a function from names to files.
pub struct ByName<'a>(pub &'a mut dyn FnMut(&str) -> Option<SourceFile>);

impl Finder for ByName<'_> {
    fn find(&mut self, name: &str) -> Option<SourceFile> {
        self.0(name)
    }
}
