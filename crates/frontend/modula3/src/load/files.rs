//! Finding the file that a name means, among the user's or the library's, and parsing it once.

use std::rc::Rc;

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::FileId;
use aliasc_ir::source::{Author, SourceFile, SourceMap};

use super::Loader;
use crate::syntax::ast::{self, Name, UnitKind};
use crate::syntax::{Symbol, parse};

/// Interfaces that come with Modula-3 systems, and need what the machine does not have.
const UNSUPPORTED_INTERFACES: &[&str] = &[
    "Cstdlib",
    "Ctypes",
    "Date",
    "Env",
    "FS",
    "File",
    "FileRd",
    "FileWr",
    "Long",
    "Longint",
    "Pathname",
    "Pickle",
    "Pipe",
    "RTCollector",
    "RTHeap",
    "RTType",
    "Tick",
    "Time",
    "Trestle",
    "WeakRef",
];

/// What a file is looked up by. The library never sees the user's files, so the user may reuse any
/// of its names.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key {
    pub name: Symbol,
    pub kind: UnitKind,
    pub is_generic: bool,
    pub in_library: bool,
}

impl Key {
    pub fn interface(name: Symbol, in_library: bool) -> Self {
        Self { name, kind: UnitKind::Interface, is_generic: false, in_library }
    }
}

#[derive(Clone)]
pub enum File {
    Parsed(Rc<ast::Unit>),
    Malformed,
    Missing,
}

impl Loader<'_> {
    /// The unit that `name` means where it is written.
    pub fn require(
        &mut self,
        name: Name,
        kind: UnitKind,
        is_generic: bool,
    ) -> Option<Rc<ast::Unit>> {
        let from_library = self.sources.is_library(name.span);
        let key = Key { name: name.symbol, kind, is_generic, in_library: from_library };
        let mut file = self.file(key);
        let is_private = |unit: &ast::Unit, sources: &SourceMap| {
            sources.files[unit.name.span.file].name.contains(PRIVATE)
        };
        if matches!(file, File::Missing) && !from_library {
            file = match self.file(Key { in_library: true, ..key }) {
                File::Parsed(unit) if is_private(&unit, self.sources) => File::Missing,
                public => public,
            };
        }
        match file {
            File::Parsed(unit) => return Some(unit),
            File::Malformed => {}
            File::Missing => self.report_missing(name, key),
        }
        None
    }

    fn report_missing(&mut self, name: Name, key: Key) {
        let spelling = &self.syntax.names[name.symbol];
        let error = if UNSUPPORTED_INTERFACES.contains(&spelling) {
            Diagnostic::unsupported(name.span, &format!("the interface `{spelling}`"))
        } else {
            let help = "files are looked for beside the main module, in the folders given with -I, \
                and in the library; a main module with another name says `EXPORTS Main`";
            Diagnostic::error(name.span, format!("cannot find `{}`", self.file_name(key)))
                .with_help(help)
        };
        self.fail(error);
    }

    pub fn file(&mut self, key: Key) -> File {
        if let Some(known) = self.files.get(&key) {
            return known.clone();
        }
        let name = self.file_name(key);
        let source = if key.in_library { library_file(&name) } else { (self.find)(&name) };
        let mut file = source.map_or(File::Missing, |source| {
            let id = self.sources.add(source);
            self.parse(id)
        });
        if let File::Parsed(unit) = &file
            && (unit.name.symbol, unit.kind, unit.formals.is_some())
                != (key.name, key.kind, key.is_generic)
        {
            let message = format!("this is not the unit that the file's name, `{name}`, promises");
            self.fail(Diagnostic::error(unit.name.span, message));
            file = File::Malformed;
        }
        self.files.insert(key, file.clone());
        file
    }

    fn file_name(&self, key: Key) -> String {
        let kind = if key.kind == UnitKind::Interface { 'i' } else { 'm' };
        format!("{}.{kind}{}", &self.syntax.names[key.name], if key.is_generic { 'g' } else { '3' })
    }

    pub fn parse(&mut self, file: FileId) -> File {
        let text = self.sources.files[file].text();
        let Some(unit) = parse(file, text, &mut self.syntax, self.diagnostics) else {
            self.is_complete = false;
            return File::Malformed;
        };
        if unit.end_name.symbol != unit.name.symbol {
            let message = format!("expected `END {}`", &self.syntax.names[unit.name.symbol]);
            self.diagnostics.push(Diagnostic::error(unit.end_name.span, message));
        }
        if let (UnitKind::Interface, [first, ..]) = (unit.kind, &unit.exports[..]) {
            self.fail(Diagnostic::error(first.span, "only a module has `EXPORTS`"));
        }
        if let Some(keyword) = unit.is_unsafe {
            self.fail(Diagnostic::unsupported(keyword, "UNSAFE"));
        }
        File::Parsed(Rc::new(unit))
    }
}

/// The folder of the library's interfaces that only the library may import.
const PRIVATE: &str = "private/";

fn library_file(name: &str) -> Option<SourceFile> {
    let is_wanted = |path: &str| path.rsplit('/').next() == Some(name);
    let (path, text) = aliasc_runtime::MODULA3.iter().find(|(path, _)| is_wanted(path))?;
    Some(SourceFile::new(format!("runtime/modula3/{path}"), *text, Author::Library))
}
