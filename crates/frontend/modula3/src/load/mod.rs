//! The units of a program: following imports from the given files, and instantiating generics.

mod files;
mod order;
mod packages;

use std::rc::Rc;

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::FileId;
use aliasc_ir::source::{Author, SourceMap, Span};
use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Finder;
use super::syntax::Symbol;
use super::syntax::ast::{self, Body, Contents, Import, Name, Syntax, UnitKind};
use files::{File, Key};
use packages::Listing;

/// Reads `files` and the units that the m3makefiles list, the interfaces that they name, and the
/// modules that implement those. It gives nothing if any of them is missing or malformed.
pub fn load(
    sources: &mut SourceMap,
    files: &[FileId],
    finder: &mut dyn Finder,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Loaded> {
    let mut loader = Loader {
        sources,
        finder,
        listing: Listing::default(),
        has_library_instances: false,
        diagnostics,
        syntax: Syntax::default(),
        units: PrimaryMap::new(),
        files: FxHashMap::default(),
        interfaces: FxHashMap::default(),
        open_interfaces: FxHashSet::default(),
        is_complete: true,
    };
    loader.list_packages();
    loader.load_given(files);
    let text = loader.library_interface("Text");
    loader.load_implementations();
    let importable = loader.known_names(UnitKind::Interface, false);
    let Loader { mut syntax, units, is_complete, .. } = loader;
    let booleans = ["FALSE", "TRUE"].map(|spelling| syntax.names.intern(spelling));
    is_complete.then_some(Loaded { syntax, units, text: text?, booleans, importable })
}

pub struct Loaded {
    pub syntax: Syntax,
    /// An interface comes before the units that name it.
    pub units: PrimaryMap<UnitId, Unit>,
    /// The library's `Text`, which `&` calls.
    pub text: UnitId,
    /// `FALSE` and `TRUE`, which no file need mention.
    pub booleans: [Symbol; 2],
    /// The interfaces that are known to exist, whether or not anything imports them.
    pub importable: Vec<Symbol>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct UnitId(u32);
entity_impl!(UnitId, "unit");

/// An interface or a module. An instance of a generic has the generic's body.
pub struct Unit {
    pub kind: UnitKind,
    pub name: Name,
    pub author: Author,
    pub is_unsafe: bool,
    pub body: Rc<Body>,
    /// The interfaces under their local names, a generic's actuals included.
    pub imports: Vec<(Name, UnitId)>,
    /// The names of `FROM I IMPORT`, with their interfaces.
    pub imported_names: Vec<(Name, UnitId)>,
    pub exports: Vec<(Name, UnitId)>,
}

impl Unit {
    /// The interfaces that the unit imports or exports.
    pub fn interfaces(&self) -> impl Iterator<Item = UnitId> {
        let lists = [&self.exports, &self.imports, &self.imported_names];
        lists.into_iter().flatten().map(|&(_, interface)| interface)
    }
}

impl Loaded {
    pub fn is_main(&self, unit: UnitId) -> bool {
        self.units[unit].exports.iter().any(|(name, _)| &self.syntax.names[name.symbol] == "Main")
    }
}

struct Loader<'a> {
    sources: &'a mut SourceMap,
    finder: &'a mut dyn Finder,
    listing: Listing,
    /// The listing holds the instances that the library's m3makefile makes.
    has_library_instances: bool,
    diagnostics: &'a mut Vec<Diagnostic>,
    syntax: Syntax,
    units: PrimaryMap<UnitId, Unit>,
    files: FxHashMap<Key, File>,
    /// By their names, and where those are written.
    interfaces: FxHashMap<(Symbol, Span), Option<UnitId>>,
    /// The interfaces whose imports are being loaded.
    open_interfaces: FxHashSet<(Symbol, Span)>,
    is_complete: bool,
}

impl Loader<'_> {
    fn load_given(&mut self, files: &[FileId]) {
        let mut parsed: Vec<_> = files.iter().map(|&file| self.parse(file)).collect();
        for key in std::mem::take(&mut self.listing.own) {
            parsed.extend(self.listing.source(key).map(|source| self.open(source)));
            // The file's name may not be the unit's, and must not lead to it a second time.
            self.files.insert(key, File::Missing);
        }
        let mut given = Vec::new();
        for file in parsed {
            let File::Parsed(unit) = file else { continue };
            let (name, is_generic) = (unit.name.symbol, unit.formals.is_some());
            let key = Key { name, kind: unit.kind, is_generic, in_library: false };
            match self.files.insert(key, File::Parsed(unit.clone())) {
                Some(File::Parsed(earlier)) => {
                    let message = format!("`{}` is defined twice", &self.syntax.names[name]);
                    let error = Diagnostic::error(unit.name.span, message);
                    self.fail(error.with_label(earlier.name.span, "first defined here"));
                }
                _ if is_generic => {}
                _ => given.push(unit),
            }
        }
        // A malformed file may be the interface that another imports.
        if !self.is_complete {
            return;
        }
        for unit in given {
            match unit.kind {
                UnitKind::Interface => self.interface_in(&unit, unit.name),
                UnitKind::Module => self.add(&unit),
            };
        }
    }

    /// Loads the module named after each interface, and those of imported packages that export it.
    fn load_implementations(&mut self) {
        let mut next = UnitId::new(0);
        while let Some(unit) = self.units.get(next) {
            let interface = Key::interface(unit.name.symbol, unit.author == Author::Library);
            let mut modules = Vec::new();
            if unit.kind == UnitKind::Interface {
                modules.push(Key { kind: UnitKind::Module, ..interface });
                let exporters = self.listing.exporters.get(&interface.name);
                modules.extend(exporters.filter(|_| !interface.in_library).into_iter().flatten());
            }
            for key in modules {
                if !self.files.contains_key(&key)
                    && let File::Parsed(module) = self.file(key)
                {
                    self.add(&module);
                }
            }
            next = UnitId::new(next.index() + 1);
        }
    }

    fn library_interface(&mut self, name: &str) -> Option<UnitId> {
        let key = Key::interface(self.syntax.names.intern(name), true);
        let File::Parsed(unit) = self.file(key) else { return None };
        self.interface_in(&unit, unit.name)
    }

    fn interface(&mut self, name: Name) -> Option<UnitId> {
        let unit = self.require(name, UnitKind::Interface, false)?;
        self.interface_in(&unit, name)
    }

    fn interface_in(&mut self, unit: &ast::Unit, mention: Name) -> Option<UnitId> {
        let heading = (unit.name.symbol, unit.name.span);
        if let Some(&known) = self.interfaces.get(&heading) {
            return known;
        }
        if !self.open_interfaces.insert(heading) {
            let name = &self.syntax.names[mention.symbol];
            let message = format!("the interface `{name}` imports itself through this import");
            self.fail(Diagnostic::error(mention.span, message));
            return None;
        }
        let id = self.add(unit);
        self.open_interfaces.remove(&heading);
        self.interfaces.insert(heading, id);
        id
    }

    fn add(&mut self, unit: &ast::Unit) -> Option<UnitId> {
        let mut imports = Vec::new();
        let exported = match (unit.kind, &unit.exports[..]) {
            (UnitKind::Module, []) => std::slice::from_ref(&unit.name),
            (_, listed) => listed,
        };
        let body = match &unit.contents {
            Contents::Written(body) => body.clone(),
            Contents::Instance { generic, actuals } => {
                self.instantiate(unit.kind, *generic, actuals, exported, &mut imports)?
            }
        };
        let exports =
            exported.iter().filter_map(|&name| Some((name, self.interface(name)?))).collect();
        for import in &body.imports {
            if let &Import::Interface { interface, local } = import {
                imports.extend(self.interface(interface).map(|id| (local, id)));
            }
        }
        let local_names: FxHashMap<_, _> =
            imports.iter().map(|&(name, id)| (name.symbol, id)).collect();
        let mut imported_names = Vec::new();
        for import in &body.imports {
            if let Import::From { interface, names } = import {
                let local = local_names.get(&interface.symbol).copied();
                let id = local.or_else(|| self.interface(*interface));
                imported_names.extend(names.iter().filter_map(|&name| Some((name, id?))));
            }
        }
        let (kind, name, author) =
            (unit.kind, unit.name, self.sources.files[unit.name.span.file].author);
        let is_unsafe = unit.is_unsafe;
        Some(self.units.push(Unit {
            kind,
            name,
            author,
            is_unsafe,
            body,
            imports,
            imported_names,
            exports,
        }))
    }

    /// The generic's body, with its formals added to `imports`.
    fn instantiate(
        &mut self,
        kind: UnitKind,
        name: Name,
        actuals: &[Name],
        exported: &[Name],
        imports: &mut Vec<(Name, UnitId)>,
    ) -> Option<Rc<Body>> {
        let generic = self.require(name, kind, true)?;
        let formals = generic.formals.as_deref().unwrap_or_default();
        let Contents::Written(body) = &generic.contents else {
            self.fail(Diagnostic::error(generic.name.span, "a generic cannot be an instance"));
            return None;
        };
        if let (&[element], &[sequence, ..]) = (actuals, exported)
            && self.sources.is_library(generic.name.span)
            && &self.syntax.names[name.symbol] == "Sequence"
        {
            let interfaces = self.actuals_of_sequence(generic.name, element, sequence)?;
            imports.extend(formals.iter().copied().zip(interfaces));
            return Some(body.clone());
        }
        if formals.len() != actuals.len() {
            let (generic, wanted, given) =
                (&self.syntax.names[name.symbol], formals.len(), actuals.len());
            let message = format!("`{generic}` takes {wanted} interface(s), not {given}");
            self.fail(Diagnostic::error(name.span, message));
            return None;
        }
        for (&formal, &actual) in formals.iter().zip(actuals) {
            imports.push((formal, self.interface(actual)?));
        }
        Some(body.clone())
    }

    /// The library's `Sequence` module may be given its element alone. Its other two actuals are
    /// then the interface that it exports, and a representation that nothing else can import.
    fn actuals_of_sequence(
        &mut self,
        generic: Name,
        element: Name,
        sequence: Name,
    ) -> Option<[UnitId; 3]> {
        let name = Name { symbol: self.syntax.names.intern("SequenceRep"), ..generic };
        let representation =
            ast::Unit::instance(UnitKind::Interface, name, name, vec![element, sequence]);
        Some([self.interface(element)?, self.interface(sequence)?, self.add(&representation)?])
    }

    fn fail(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
        self.is_complete = false;
    }
}
