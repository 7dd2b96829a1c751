//! Finding the classes that a Java program names, as javac does on a source path.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use aliasc_frontend::java::SourcePath;
use aliasc_frontend::{Decoded, Language};
use aliasc_ir::source::SourceFile;

use crate::files::{self, InputError, Reader};

/// Reads `p/q/C.java` for the class `p.q.C`, below the root of each given file's package.
pub(crate) struct Packages {
    roots: Vec<Root>,
    /// The canonical paths of the files that have been read.
    seen: HashSet<PathBuf>,
    reader: Reader,
    pub found: Vec<Result<Decoded, InputError>>,
}

/// A folder, and the package whose files lie in it.
#[derive(PartialEq, Eq)]
struct Root {
    folder: PathBuf,
    /// Empty, unless a file lies in a folder that is not named after its package.
    package: Vec<String>,
}

impl Packages {
    pub fn new(reader: Reader) -> Self {
        Self { roots: Vec::new(), seen: HashSet::new(), reader, found: Vec::new() }
    }

    fn folders(&self, package: &str) -> impl Iterator<Item = PathBuf> {
        let package = parts(package);
        self.roots.iter().filter_map(move |root| {
            let below = package.strip_prefix(&root.package[..])?;
            Some(root.folder.join(PathBuf::from_iter(below)))
        })
    }
}

impl SourcePath for Packages {
    fn add_file(&mut self, name: &str, package: &str) {
        let Ok(canonical) = Path::new(name).canonicalize() else { return };
        let mut folder = Path::new(name).parent().unwrap_or(Path::new("")).to_owned();
        let mut package = parts(package);
        for real in canonical.ancestors().skip(1) {
            if package.pop_if(|last| real.ends_with(&*last)).is_none() {
                break;
            }
            // The path stays as short as the user wrote it, since messages show it.
            if folder.file_name() == real.file_name() {
                folder.pop();
            } else {
                folder.push("..");
            }
        }
        self.seen.insert(canonical);
        let root = Root { folder, package };
        if !self.roots.contains(&root) {
            self.roots.push(root);
        }
    }

    fn find(&mut self, package: &str, class: &str) -> Option<SourceFile> {
        let name = format!("{class}.java");
        let path =
            self.folders(package).map(|folder| folder.join(&name)).find(|path| path.is_file())?;
        if !self.seen.insert(path.canonicalize().ok()?) {
            return None;
        }
        let read = self.reader.read(&path);
        let file = read.as_ref().ok().map(|decoded| decoded.file.clone());
        self.found.push(read);
        file
    }

    fn has_package(&self, package: &str) -> bool {
        let mut entries =
            self.folders(package).flat_map(|folder| files::entries(&folder.join("."))).flatten();
        entries.any(|path| files::language_of(&path) == Some(Language::Java))
    }
}

fn parts(package: &str) -> Vec<String> {
    package.split_terminator('.').map(str::to_owned).collect()
}
