//! What a caller may ask of the front end, and how it offers the files that a program names.

use aliasc_frontend_common::probe::Probe;
use aliasc_frontend_common::{Goal, Strictness, World};
use aliasc_ir::source::SourceFile;

/// The choices that the `java` command makes, and that aliasc makes when it compiles.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Launch {
    /// The class whose `main` starts the program. By default it is in the first file that has one.
    pub main: Option<String>,
    /// Whether the program's `assert` statements run.
    pub enable_assertions: bool,
}

/// All that [`compile_with`](crate::compile_with) needs besides the files.
#[non_exhaustive]
pub struct Request<'a> {
    /// How far to go.
    pub goal: Goal,
    /// How to report what course dialects allow.
    pub strictness: Strictness,
    /// Whether the files are the whole program.
    pub world: World,
    /// How the program starts.
    pub launch: Launch,
    /// Where to look for a class that none of the files declares.
    pub source_path: Option<&'a mut (dyn SourcePath + 'static)>,
    /// It is filled in.
    pub probe: Option<&'a mut Probe>,
}

impl Request<'_> {
    /// For a closed world that has no other files.
    pub fn new(goal: Goal, strictness: Strictness) -> Self {
        let (world, launch) = Default::default();
        Self { goal, strictness, world, launch, source_path: None, probe: None }
    }
}

/// Finds the file of a class from its name. A package is written with dots, or is empty.
pub trait SourcePath {
    /// Learns the package of one of the files that were given, before anything is looked for.
    fn add_file(&mut self, name: &str, package: &str);

    /// The file that is named after this top-level class, unless it has been read already.
    fn find(&mut self, package: &str, class: &str) -> Option<SourceFile>;

    /// Whether the package has any source file.
    fn has_package(&self, package: &str) -> bool;
}
