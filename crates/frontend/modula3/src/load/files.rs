//! Finding the file that a name means, among the user's or the library's, and parsing it once.

use std::rc::Rc;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::suggest::closest;
use aliasc_ir::FileId;
use aliasc_ir::source::{Author, SourceFile, SourceMap};

use super::Loader;
use super::packages::{Role, Source};
use crate::makefile::Declaration;
use crate::syntax::ast::{self, Name, UnitKind};
use crate::syntax::{Symbol, parse};

/// Interfaces that come with Modula-3 systems, and need what the machine does not have.
const UNSUPPORTED_INTERFACES: &[&str] = &[
    "Cstdlib",
    "Ctypes",
    "Date",
    "FS",
    "File",
    "Pickle",
    "Pipe",
    "RTCollector",
    "RTHeap",
    "RTType",
    "Tick",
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

    pub fn extension(self) -> &'static str {
        match (self.kind, self.is_generic) {
            (UnitKind::Interface, false) => "i3",
            (UnitKind::Interface, true) => "ig",
            (UnitKind::Module, false) => "m3",
            (UnitKind::Module, true) => "mg",
        }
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
        let known = self.known_names(key.kind, key.is_generic);
        let spelling = &self.syntax.names[name.symbol];
        let meant = closest(spelling, known.into_iter().map(|each| &self.syntax.names[each]));
        let error = if UNSUPPORTED_INTERFACES.contains(&spelling) {
            Diagnostic::unsupported(name.span, &format!("the interface `{spelling}`"))
        } else {
            let help = if self.finder.makefiles().is_empty() {
                "files are looked for beside the main module, in the folders given with -I, and in \
                the library; a main module with another name says `EXPORTS Main`"
            } else {
                "a file is compiled only if the m3makefile lists it, or imports a package that does"
            };
            Diagnostic::error(name.span, format!("cannot find `{}`", self.file_name(key)))
                .with_help(
                    meant.map_or(help.to_owned(), |meant| format!("did you mean `{meant}`?")),
                )
        };
        self.fail(error);
    }

    /// The units of one kind that the user could name: those that have been read or are listed, and
    /// the library's public ones.
    pub fn known_names(&mut self, kind: UnitKind, is_generic: bool) -> Vec<Symbol> {
        let wanted = Key { name: Symbol::ANONYMOUS, kind, is_generic, in_library: false };
        let is_read =
            |(key, file): &(&Key, &File)| !key.in_library && matches!(file, File::Parsed(_));
        let keys =
            self.files.iter().filter(is_read).map(|(&key, _)| key).chain(self.listing.keys());
        let mut known: Vec<_> =
            keys.filter(|key| key.extension() == wanted.extension()).map(|key| key.name).collect();
        for (path, _) in aliasc_runtime::MODULA3.iter().filter(|it| !it.0.contains(PRIVATE)) {
            let name = path.rsplit('/').next().and_then(|name| name.split_once('.'));
            let stem = name.filter(|name| name.1 == wanted.extension()).map(|name| name.0);
            known.extend(stem.map(|stem| self.syntax.names.intern(stem)));
        }
        known
    }

    pub fn file(&mut self, key: Key) -> File {
        if let Some(known) = self.files.get(&key) {
            return known.clone();
        }
        let name = self.file_name(key);
        let mut file = self.locate(key, &name).map_or(File::Missing, |source| self.open(source));
        // An m3makefile may list a module under another name than its own.
        let is_listed_module = key.extension() == "m3" && self.listing.source(key).is_some();
        if let File::Parsed(unit) = &file
            && ((unit.kind, unit.formals.is_some()) != (key.kind, key.is_generic)
                || (unit.name.symbol != key.name && !is_listed_module))
        {
            let message = format!("this is not the unit that the file's name, `{name}`, promises");
            self.fail(Diagnostic::error(unit.name.span, message));
            file = File::Malformed;
        }
        self.files.insert(key, file.clone());
        file
    }

    fn locate(&mut self, key: Key, name: &str) -> Option<Source> {
        let in_file = |file| Source::File(Rc::new(file));
        if key.in_library {
            library_file(name).map(in_file).or_else(|| {
                self.list_library_instances();
                self.listing.source(key)
            })
        } else if self.finder.makefiles().is_empty() {
            self.finder.find(name).map(in_file).or_else(|| self.listing.source(key))
        } else {
            self.listing.source(key).or_else(|| self.finder.find(name).map(in_file))
        }
    }

    fn list_library_instances(&mut self) {
        if std::mem::replace(&mut self.has_library_instances, true) {
            return;
        }
        let makefile = library_file("m3makefile").expect("the library lists its instances");
        for declaration in self.declarations_in(makefile) {
            if let Declaration::Instance(instance) = declaration {
                self.list_instance(&instance, Role::Imported);
            }
        }
    }

    pub fn open(&mut self, source: Source) -> File {
        match source {
            Source::Instance(unit) => File::Parsed(unit),
            Source::File(file) => {
                let id = self.sources.add(Rc::unwrap_or_clone(file));
                self.parse(id)
            }
        }
    }

    pub fn file_name(&self, key: Key) -> String {
        format!("{}.{}", &self.syntax.names[key.name], key.extension())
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
