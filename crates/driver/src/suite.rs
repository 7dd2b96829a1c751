//! A folder of programs, each with its input, arguments and expected results beside it.
//!
//! A program is a source file `NAME.java`, `NAME.mj` or `NAME.m3`, or a folder `NAME` of sources.
//! Beside it may be `NAME.in`, `NAME.args`, `NAME.out`, `NAME.exit`, `NAME.err` and `NAME.errors`,
//! its companions. A folder that holds a `.out` or `.errors` file at any depth is not a program but
//! a group of them. A folder named `support` is on the import path of its siblings and their groups.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::Sources;
use crate::files::{self, InputError};

/// One program of a suite.
#[derive(Clone, Debug)]
pub struct SuiteProgram {
    /// Its path below the folder that was searched, without the extension: `java/Fields`.
    pub name: String,
    /// A source file, or a folder of them.
    pub path: PathBuf,
    /// The folders to search for imports.
    pub include: Vec<PathBuf>,
}

/// Every program below `folder`, in order of name.
pub fn discover(folder: &Path) -> Result<Vec<SuiteProgram>, InputError> {
    let mut programs = Vec::new();
    search(folder, "", &[], &mut programs)?;
    if programs.is_empty() { Err(InputError::EmptyFolder(folder.to_owned())) } else { Ok(programs) }
}

fn search(
    folder: &Path,
    prefix: &str,
    inherited: &[PathBuf],
    programs: &mut Vec<SuiteProgram>,
) -> Result<(), InputError> {
    let support = Some(folder.join("support")).filter(|support| support.is_dir());
    let include: Vec<PathBuf> = support.iter().chain(inherited).cloned().collect();
    for path in files::entries(folder)? {
        let stem = if path.is_dir() { path.file_name() } else { path.file_stem() };
        let name = format!("{prefix}{}", stem.unwrap_or_default().to_string_lossy());
        let is_program = if !path.is_dir() {
            is_main_file(&path)
        } else if path.ends_with("support") {
            false
        } else {
            let below = files::below(&path)?;
            if below.iter().any(|file| has_extension(file, &["out", "errors"])) {
                search(&path, &format!("{name}/"), &include, programs)?;
                continue;
            }
            below.iter().any(|file| files::language_of(file).is_some())
        };
        if is_program {
            programs.push(SuiteProgram { name, path, include: include.clone() });
        }
    }
    Ok(())
}

/// A module with an interface of its own name is there to be imported.
fn is_main_file(path: &Path) -> bool {
    has_extension(path, &["java", "mj"])
        || has_extension(path, &["m3"]) && !path.with_extension("i3").exists()
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|e| own.eq_ignore_ascii_case(e)))
}

impl SuiteProgram {
    /// Reads its source files. The Java files beside it are other programs, and are not searched.
    pub fn sources(&self) -> Result<Sources, InputError> {
        Ok(Sources::read(&[&self.path], &self.include)?.without_neighbours())
    }

    /// The path of the companion that has this extension.
    pub fn companion(&self, extension: &str) -> PathBuf {
        if self.path.is_dir() {
            self.path.with_added_extension(extension)
        } else {
            self.path.with_extension(extension)
        }
    }

    /// The contents of a companion, if there is one.
    pub fn read(&self, extension: &str) -> Result<Option<Vec<u8>>, InputError> {
        let path = self.companion(extension);
        match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            read => read.map(Some).map_err(files::unreadable(&path)),
        }
    }

    /// The text of a companion, which is empty if there is none.
    pub fn text(&self, extension: &str) -> Result<String, InputError> {
        let bytes = self.read(extension)?.unwrap_or_default();
        Ok(aliasc_frontend::Decoded::new(&self.name, &bytes).file.text().to_owned())
    }

    /// Whether the compiler must refuse it, with the diagnostics in `NAME.errors`.
    pub fn is_rejected(&self) -> bool {
        self.companion("errors").is_file()
    }

    /// Its standard input, from `NAME.in`.
    pub fn input(&self) -> Result<Vec<u8>, InputError> {
        Ok(self.read("in")?.unwrap_or_default())
    }

    /// Its arguments: the words of `NAME.args`.
    pub fn args(&self) -> Result<Vec<String>, InputError> {
        Ok(self.text("args")?.split_whitespace().map(str::to_owned).collect())
    }

    /// The status that it must end with, from `NAME.exit`.
    pub fn status(&self) -> Result<i32, InputError> {
        match self.text("exit")?.trim() {
            "" => Ok(0),
            text => text.parse().map_err(|_| {
                files::unreadable(&self.companion("exit"))(io::Error::other("it holds no number"))
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn programs_are_told_from_groups_and_imports() {
        let root = tempfile::tempdir().unwrap();
        let files = "A.java Lib.i3 Lib.m3 Main.M3 group/B.mj group/B.out group/pair/C.java \
                     group/pair/D.java notes/todo.txt support/Test.m3 .hidden/E.java";
        for file in files.split_whitespace().map(|file| root.path().join(file)) {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, "").unwrap();
        }
        let programs = discover(root.path()).unwrap();
        let names = Vec::from_iter(programs.iter().map(|program| program.name.as_str()));
        assert_eq!(names, ["A", "Main", "group/B", "group/pair"]);
        assert_eq!(programs[3].include, [root.path().join("support")]);
        assert_eq!(programs[3].companion("out"), root.path().join("group/pair.out"));
    }
}
