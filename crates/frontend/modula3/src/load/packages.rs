//! Following m3makefiles through `include_dir` and `import`, to list the units of their packages.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::source::{SourceFile, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Loader;
use super::files::Key;
use crate::makefile::{self, Declaration, Instance, Word};
use crate::syntax::ast::{self, Name, UnitKind};
use crate::syntax::{Symbol, exported_interfaces};

/// The packages that the library stands in for.
const STANDARD_PACKAGES: &[&str] = &["libm3", "m3core", "set", "libsio"];

/// The units that m3makefiles declare, the library's own m3makefile included.
#[derive(Default)]
pub struct Listing {
    units: FxHashMap<Key, Listed>,
    /// The extras of templates, which give way to any other unit of the same name.
    optional: FxHashMap<Key, Listed>,
    /// Those of the program's own packages, which are compiled whether or not they are imported.
    pub own: Vec<Key>,
    /// The modules of the other packages, by the interfaces that they export.
    pub exporters: FxHashMap<Symbol, Vec<Key>>,
    /// The canonical paths of the m3makefiles that have been read, and of those still being read.
    seen: FxHashSet<PathBuf>,
    open: FxHashSet<PathBuf>,
}

impl Listing {
    pub fn keys(&self) -> impl Iterator<Item = Key> {
        self.units.keys().chain(self.optional.keys()).copied()
    }

    pub fn source(&self, key: Key) -> Option<Source> {
        self.units.get(&key).or(self.optional.get(&key)).map(|listed| listed.source.clone())
    }
}

struct Listed {
    source: Source,
    /// Where it is declared.
    span: Span,
    /// Two declarations are of one unit if these are equal.
    identity: Identity,
}

#[derive(Clone)]
pub enum Source {
    File(Rc<SourceFile>),
    Instance(Rc<ast::Unit>),
}

#[derive(PartialEq, Eq)]
enum Identity {
    File(PathBuf),
    /// The generic, and then the actuals.
    Instance(Vec<Symbol>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Own,
    Imported,
}

impl Loader<'_> {
    pub fn list_packages(&mut self) {
        let (own, first) = (self.finder.makefiles().to_vec(), self.diagnostics.len());
        own.iter().for_each(|makefile| self.read_makefile(makefile, Role::Own, None));
        self.is_complete &= !self.diagnostics[first..].iter().any(Diagnostic::is_error);
        if own.is_empty() {
            // Loose files may use any package on the path. They have not asked for it, so its
            // m3makefile's faults are not theirs.
            let folders = self.finder.package_path().iter();
            let offered: Vec<_> = folders.filter_map(|it| self.finder.makefile_in(it)).collect();
            offered.iter().for_each(|makefile| self.read_makefile(makefile, Role::Imported, None));
            self.diagnostics.truncate(first);
        }
    }

    fn read_makefile(&mut self, path: &Path, role: Role, mention: Option<Span>) {
        let Some(canonical) = self.finder.canonical(path) else {
            return self.report_unreadable(path, mention);
        };
        if self.listing.open.contains(&canonical) {
            let message = format!("{} leads back to itself through this line", path.display());
            return self.diagnostics.push(Diagnostic::error(mention, message));
        }
        if !self.listing.seen.insert(canonical.clone()) {
            return;
        }
        let Some(source) = self.finder.read(path) else {
            return self.report_unreadable(path, mention);
        };
        let is_own = |own: &PathBuf| self.finder.canonical(own).as_ref() == Some(&canonical);
        let role = if self.finder.makefiles().iter().any(is_own) { Role::Own } else { role };
        let folder = path.parent().unwrap_or(path);
        self.listing.open.insert(canonical.clone());
        for declaration in self.declarations_in(source) {
            match declaration {
                Declaration::Source { path, kind, is_generic } => {
                    self.list_file(folder, &path, kind, is_generic, role);
                }
                Declaration::Instance(instance) => self.list_instance(&instance, role),
                Declaration::IncludeDir(Word { text, span }) => {
                    self.read_makefile(&folder.join(text).join("m3makefile"), role, Some(span));
                }
                Declaration::Import(package) => self.import(&package),
            }
        }
        self.listing.open.remove(&canonical);
    }

    pub fn declarations_in(&mut self, makefile: SourceFile) -> Vec<Declaration> {
        let file = self.sources.add(makefile);
        makefile::read(file, self.sources.files[file].text(), self.diagnostics)
    }

    fn import(&mut self, Word { text: name, span }: &Word) {
        if STANDARD_PACKAGES.contains(&name.as_str()) {
            return;
        }
        let Some(makefile) = self.makefile_of_package(name) else {
            let help = format!("give -I the folder `{name}`, or the folder that holds it");
            let error = Diagnostic::error(*span, format!("cannot find the package `{name}`"));
            return self.diagnostics.push(error.with_help(help));
        };
        self.read_makefile(&makefile, Role::Imported, Some(*span));
    }

    /// A package has the name of its folder. It is looked for in and among the folders of the
    /// package path, and then around the program, since a package often holds its tests.
    fn makefile_of_package(&self, name: &str) -> Option<PathBuf> {
        let finder = &*self.finder;
        let has_name = |makefile: &PathBuf| {
            let canonical = finder.canonical(makefile).unwrap_or_default();
            let folder = canonical.parent().unwrap_or(&canonical);
            folder.ends_with(name) || folder.ends_with(Path::new(name).join("src"))
        };
        let on_path = finder.package_path().iter().flat_map(|folder| {
            [finder.makefile_in(&folder.join(name)), finder.makefile_in(folder).filter(has_name)]
        });
        let around = finder.makefiles().iter().map(|own| {
            let own = finder.canonical(own)?;
            let mut folders = own.ancestors().filter(|folder| folder.ends_with(name));
            folders.find_map(|folder| finder.makefile_in(folder))
        });
        on_path.chain(around).flatten().next().filter(|_| !name.is_empty())
    }

    fn list_file(
        &mut self,
        folder: &Path,
        stem: &Word,
        kind: UnitKind,
        is_generic: bool,
        role: Role,
    ) {
        let name = self.syntax.names.intern(stem.text.rsplit('/').next().unwrap_or_default());
        let key = Key { name, kind, is_generic, in_library: false };
        let path = folder.join(format!("{}.{}", stem.text, key.extension()));
        let (Some(canonical), Some(file)) = (self.finder.canonical(&path), self.finder.read(&path))
        else {
            return self.report_unreadable(&path, Some(stem.span));
        };
        if (kind, is_generic, role) == (UnitKind::Module, false, Role::Imported) {
            for interface in exported_interfaces(file.text(), &mut self.syntax.names) {
                self.listing.exporters.entry(interface).or_default().push(key);
            }
        }
        let (source, identity) = (Source::File(Rc::new(file)), Identity::File(canonical));
        self.list(key, Listed { source, span: stem.span, identity }, role);
    }

    /// Its names have their places in the m3makefile, so that is where messages about it point.
    pub fn list_instance(&mut self, instance: &Instance, role: Role) {
        let mut name_of =
            |word: &Word| Name { symbol: self.syntax.names.intern(&word.text), span: word.span };
        let (name, generic) = (name_of(&instance.name), name_of(&instance.generic));
        let actuals: Vec<_> = instance.actuals.iter().map(name_of).collect();
        let symbols = std::iter::once(&generic).chain(&actuals).map(|each| each.symbol);
        let (kind, identity) = (instance.kind, Identity::Instance(symbols.collect()));
        let in_library = self.sources.is_library(name.span);
        let key = Key { name: name.symbol, kind, is_generic: false, in_library };
        let source = Source::Instance(Rc::new(ast::Unit::instance(kind, name, generic, actuals)));
        let listed = Listed { source, span: name.span, identity };
        if instance.is_optional {
            self.listing.optional.insert(key, listed);
        } else {
            self.list(key, listed, role);
        }
    }

    fn list(&mut self, key: Key, listed: Listed, role: Role) {
        match self.listing.units.get(&key) {
            None => {
                self.listing.own.extend((role == Role::Own).then_some(key));
                self.listing.units.insert(key, listed);
            }
            Some(earlier) if earlier.identity == listed.identity => {}
            Some(earlier) => {
                let message =
                    format!("two different units are listed as `{}`", self.file_name(key));
                let error = Diagnostic::error(listed.span, message);
                self.diagnostics.push(error.with_label(earlier.span, "the first is listed here"));
            }
        }
    }

    fn report_unreadable(&mut self, path: &Path, mention: Option<Span>) {
        let message = format!("cannot find {}", path.display());
        self.diagnostics.push(Diagnostic::error(mention, message));
    }
}
