//! Scopes, and what names mean in them.

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::source::Span;
use cranelift_entity::entity_impl;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::builtins::{BUILTINS, Builtin};
use crate::constant::Constant;
use crate::load::UnitId;
use crate::syntax::Symbol;
use crate::syntax::ast::{Declaration, Name};
use crate::tree::{ExceptionId, ProcedureId, VariableId};
use crate::types::Type;

pub struct Scope {
    parent: Option<ScopeId>,
    unit: UnitId,
    /// The procedure or module body whose frame holds the scope's variables.
    procedure: ProcedureId,
    pub names: FxHashMap<Symbol, Entry>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ScopeId(u32);
entity_impl!(ScopeId, "scope");

#[derive(Clone, Copy)]
pub struct Entry {
    pub binding: BindingId,
    pub span: Span,
    pub origin: Origin,
}

/// How a name came into a scope.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Declared,
    Imported,
    /// From an interface that the module exports.
    Exported,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct BindingId(u32);
entity_impl!(BindingId, "binding");

pub enum Binding<'a> {
    Unresolved(Name, &'a Declaration, ScopeId),
    Resolving(Name),
    Resolved(Meaning),
}

#[derive(Clone)]
pub enum Meaning {
    Error,
    Interface(UnitId),
    Type(Type),
    Constant(Constant, Type),
    /// An interface and the module that exports it may give one procedure two signatures.
    Procedure(ProcedureId, Type),
    Variable(VariableId),
    Exception(ExceptionId),
    Builtin(Builtin),
    /// A `WITH` name for a `LOOPHOLE` of a variable, which follows that variable as it changes.
    Loophole {
        variable: VariableId,
        bits: u64,
        ty: Type,
    },
    /// A variable of another language.
    External(Type),
}

impl<'a> Checker<'a> {
    pub fn unit(&self) -> UnitId {
        self.scopes[self.scope].unit
    }

    pub fn procedure(&self) -> ProcedureId {
        self.scopes[self.scope].procedure
    }

    pub fn is_outermost(&self) -> bool {
        self.scopes[self.scope].parent.is_none()
    }

    pub fn outermost_scope(&mut self, unit: UnitId, procedure: ProcedureId) -> ScopeId {
        self.scopes.push(Scope { parent: None, unit, procedure, names: FxHashMap::default() })
    }

    /// Runs `check` in a new scope whose variables belong to `procedure`.
    pub fn in_scope_of<T>(
        &mut self,
        procedure: ProcedureId,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (outer, unit) = (self.scope, self.unit());
        self.scope = self.scopes.push(Scope {
            parent: Some(outer),
            unit,
            procedure,
            names: FxHashMap::default(),
        });
        let result = check(self);
        self.scope = outer;
        result
    }

    pub fn in_new_scope<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.in_scope_of(self.procedure(), check)
    }

    pub fn define(&mut self, name: Name, meaning: Meaning) {
        self.declare(name, Binding::Resolved(meaning));
    }

    pub fn declare(&mut self, name: Name, binding: Binding<'a>) -> BindingId {
        let binding = self.bindings.push(binding);
        self.enter(name, binding, Origin::Declared);
        binding
    }

    pub fn enter(&mut self, name: Name, binding: BindingId, origin: Origin) {
        let spelling = self.spelling(name);
        if reserved(spelling).is_some() {
            self.error(name.span, format!("`{spelling}` is reserved, and cannot be declared"));
        }
        let entry = Entry { binding, span: name.span, origin };
        let earlier = *self.scopes[self.scope].names.entry(name.symbol).or_insert(entry);
        if earlier.binding != binding {
            let error = Diagnostic::error(name.span, format!("`{spelling}` is declared twice"));
            self.diagnostics.push(error.with_label(earlier.span, "first declared here"));
        }
    }

    pub fn look_up(&mut self, name: Name) -> Meaning {
        let mut scopes =
            std::iter::successors(Some(self.scope), |&scope| self.scopes[scope].parent);
        if let Some(entry) = scopes.find_map(|scope| self.scopes[scope].names.get(&name.symbol)) {
            return self.meaning(entry.binding);
        }
        reserved(self.spelling(name)).unwrap_or_else(|| {
            self.undeclared(name);
            Meaning::Error
        })
    }

    pub fn names_in_scope(&self) -> impl Iterator<Item = Symbol> {
        let scopes = std::iter::successors(Some(self.scope), |&scope| self.scopes[scope].parent);
        scopes.flat_map(|scope| self.scopes[scope].names.keys().copied())
    }

    /// Each variable that a simple name means here, those of the innermost scope first.
    pub fn variables_in_scope(&mut self) -> Vec<(Symbol, VariableId)> {
        let (mut hidden, mut entries) = (FxHashSet::default(), Vec::new());
        for scope in std::iter::successors(Some(self.scope), |&scope| self.scopes[scope].parent) {
            let (names, first) = (self.scopes[scope].names.iter(), entries.len());
            entries.extend(names.filter(|it| hidden.insert(*it.0)).map(|(&name, &it)| (name, it)));
            entries[first..].sort_by_key(|(_, entry)| entry.span);
        }
        let variable = |(name, entry): (Symbol, Entry)| match self.meaning(entry.binding) {
            Meaning::Variable(variable) => Some((name, variable)),
            _ => None,
        };
        entries.into_iter().filter_map(variable).collect()
    }

    /// What `interface` itself declares as `name`.
    pub fn member_of(&mut self, interface: UnitId, name: Name) -> BindingId {
        let entry = self.scopes[self.unit_scopes[interface]].names.get(&name.symbol);
        if let Some(entry) = entry.filter(|entry| entry.origin == Origin::Declared) {
            return entry.binding;
        }
        self.not_in_interface(interface, name);
        self.bindings.push(Binding::Resolved(Meaning::Error))
    }

    /// Resolves the declaration behind `binding`, if that has not been done.
    pub fn meaning(&mut self, binding: BindingId) -> Meaning {
        match self.bindings[binding] {
            Binding::Resolved(ref meaning) => meaning.clone(),
            Binding::Resolving(name) => {
                self.error(
                    name.span,
                    format!("`{}` is defined in terms of itself", self.spelling(name)),
                );
                Meaning::Error
            }
            Binding::Unresolved(name, declaration, scope) => self.resolve_in(scope, |this| {
                this.bindings[binding] = Binding::Resolving(name);
                let meaning = this.resolve(name, declaration);
                this.bindings[binding] = Binding::Resolved(meaning.clone());
                meaning
            }),
        }
    }
}

/// The reserved identifiers other than the built-in operations.
const PREDECLARED: &[(&str, Meaning)] = &[
    ("INTEGER", Meaning::Type(Type::INTEGER)),
    ("CARDINAL", Meaning::Type(Type::CARDINAL)),
    ("BOOLEAN", Meaning::Type(Type::BOOLEAN)),
    ("CHAR", Meaning::Type(Type::CHAR)),
    ("REAL", Meaning::Type(Type::REAL)),
    ("LONGREAL", Meaning::Type(Type::LONGREAL)),
    ("EXTENDED", Meaning::Type(Type::EXTENDED)),
    ("NULL", Meaning::Type(Type::NULL)),
    ("REFANY", Meaning::Type(Type::REFANY)),
    ("TEXT", Meaning::Type(Type::TEXT)),
    ("MUTEX", Meaning::Type(Type::MUTEX)),
    ("NIL", Meaning::Constant(Constant::Nil, Type::NULL)),
    ("FALSE", Meaning::Constant(Constant::Ordinal(0), Type::BOOLEAN)),
    ("TRUE", Meaning::Constant(Constant::Ordinal(1), Type::BOOLEAN)),
    ("LONGINT", Meaning::Type(Type::LONGINT)),
    ("LONGCARD", Meaning::Type(Type::LONGCARD)),
    ("WIDECHAR", Meaning::Type(Type::WIDECHAR)),
    ("ADDRESS", Meaning::Type(Type::ADDRESS)),
];

fn reserved(spelling: &str) -> Option<Meaning> {
    if !spelling.bytes().all(|letter| letter.is_ascii_uppercase()) {
        return None;
    }
    let predeclared = PREDECLARED.iter().find(|each| each.0 == spelling).map(|each| each.1.clone());
    predeclared
        .or_else(|| Some(Meaning::Builtin(BUILTINS.iter().find(|each| each.0 == spelling)?.1)))
}

pub fn reserved_names<'a>() -> impl Iterator<Item = &'a str> {
    PREDECLARED.iter().map(|each| each.0).chain(BUILTINS.iter().map(|each| each.0))
}
