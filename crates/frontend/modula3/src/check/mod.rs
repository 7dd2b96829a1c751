//! Semantic analysis: from syntax trees to the typed tree.
//!
//! The order of declarations does not matter in Modula-3, so each is resolved when first needed,
//! and one that needs itself is an error. A type may refer to itself inside `REF`, `OBJECT` and
//! `PROCEDURE`, so the insides of those wait until no declaration is half resolved.
//!
//! What is wrong gets [`Type::ERROR`], which fits everywhere, so one mistake makes one message.

mod builtins;
mod calls;
mod constructors;
mod conversions;
mod declarations;
mod exprs;
mod fold;
mod objects;
mod operators;
mod probe;
mod scopes;
mod statements;
mod suggestions;
mod type_exprs;
mod units;
mod unsafe_operations;

use std::collections::VecDeque;
use std::rc::Rc;

use aliasc_frontend_common::{Diagnostic, Goal, World};
use aliasc_ir::source::{SourceMap, Span};
use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use super::constant::Constant;
use super::load::{Loaded, UnitId};
use super::syntax::ast::{self, Syntax};
use super::tree::{Exception, Expr, ExprId, ExprKind, Program, VariableId};
use super::types::{Kind, Type, Types, Visibility};
use scopes::{Binding, BindingId, Scope, ScopeId};

/// The result means nothing if an error was added to `diagnostics`. `probed` is the span of the
/// statement that a probe asks about.
pub fn check<'a>(
    loaded: &'a Loaded,
    sources: &'a SourceMap,
    goal: Goal,
    world: World,
    probed: Option<Span>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Program<'a> {
    // Unseen code may raise exceptions of its own, handle any, and pass local procedures.
    let (is_open, mut exceptions) = (world == World::Open, PrimaryMap::new());
    let unseen_exception = is_open.then(|| {
        exceptions.push(Exception {
            name: "(unseen)".to_owned(),
            argument: None,
            is_raised: true,
            is_raised_by_library: false,
            is_handled: false,
        })
    });
    let program = Program {
        names: &loaded.syntax.names,
        types: Types::predeclared(loaded.booleans),
        exprs: PrimaryMap::new(),
        variables: PrimaryMap::new(),
        procedures: PrimaryMap::new(),
        exceptions,
        bodies: Vec::new(),
        allocated: Vec::new(),
        catches_everything: is_open,
        has_closures: is_open,
        has_identities: false,
        has_refusals: false,
        type_names: Vec::new(),
        unseen_exception,
        world,
    };
    let mut checker = Checker {
        loaded,
        syntax: &loaded.syntax,
        sources,
        diagnostics: Vec::new(),
        program,
        probed,
        scopes: PrimaryMap::new(),
        bindings: PrimaryMap::new(),
        unit_scopes: SecondaryMap::new(),
        scope: ScopeId::default(),
        context: statements::Context::default(),
        resolving: 0,
        depth: 0,
        is_too_deep: false,
        completions: FxHashMap::default(),
        incomplete: VecDeque::new(),
        postponed: VecDeque::new(),
        initialisers: FxHashMap::default(),
        group_types: FxHashMap::default(),
        packed_types: FxHashMap::default(),
        brands: FxHashMap::default(),
        opaque_types: Vec::new(),
    };
    checker.check_units(goal);
    checker.program.types.canonicalise();
    diagnostics.append(&mut checker.diagnostics);
    checker.program
}

/// Work that waits, with the scope to do it in.
type Task<'a, Outcome> = (ScopeId, Box<dyn FnOnce(&mut Checker<'a>) -> Outcome + 'a>);

struct Checker<'a> {
    loaded: &'a Loaded,
    syntax: &'a Syntax,
    sources: &'a SourceMap,
    diagnostics: Vec<Diagnostic>,
    program: Program<'a>,
    probed: Option<Span>,

    scopes: PrimaryMap<ScopeId, Scope>,
    bindings: PrimaryMap<BindingId, Binding<'a>>,
    unit_scopes: SecondaryMap<UnitId, ScopeId>,
    scope: ScopeId,
    context: statements::Context,

    /// How many declarations and types are half resolved.
    resolving: usize,
    /// How many expressions are half checked.
    depth: usize,
    /// The limit on `depth` has been reported.
    is_too_deep: bool,
    /// What will supply the insides of each incomplete type.
    completions: FxHashMap<Type, Task<'a, Kind>>,
    incomplete: VecDeque<Type>,
    /// Checks that need every type to be complete.
    postponed: VecDeque<Task<'a, ()>>,

    /// Those that were checked early, to find their variable's type.
    initialisers: FxHashMap<VariableId, ExprId>,
    /// The one type of `VAR a, b: T`.
    group_types: FxHashMap<(ScopeId, ast::ExprId), Type>,
    /// The declared type of each expression that has a packed one. The tree has only its base.
    packed_types: FxHashMap<ExprId, Type>,
    brands: FxHashMap<Rc<[u8]>, Span>,
    opaque_types: Vec<(Type, ast::Name, UnitId)>,
}

impl<'a> Checker<'a> {
    /// Runs `resolve` in `scope`, and then whatever it left waiting, if that is now possible.
    fn resolve_in<T>(&mut self, scope: ScopeId, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        self.resolving += 1;
        let result = resolve(self);
        if self.resolving == 1 {
            self.run_deferred_tasks();
        }
        self.resolving -= 1;
        self.scope = outer;
        result
    }

    fn run_deferred_tasks(&mut self) {
        loop {
            if let Some(ty) = self.incomplete.pop_front() {
                self.complete(ty);
            } else if let Some((scope, check)) = self.postponed.pop_front() {
                self.resolve_in(scope, check);
            } else {
                return;
            }
        }
    }

    /// Adds a type that is `outline` for now, and what `contents` gives once that is needed.
    fn defer(
        &mut self,
        outline: Kind,
        contents: impl FnOnce(&mut Self, Type) -> Kind + 'a,
    ) -> Type {
        let ty = self.program.types.add_incomplete(outline);
        self.completions.insert(ty, (self.scope, Box::new(move |this| contents(this, ty))));
        self.incomplete.push_back(ty);
        ty
    }

    /// Resolves the insides of `ty`, if they are still waiting.
    fn complete(&mut self, ty: Type) {
        if let Some((scope, contents)) = self.completions.remove(&ty) {
            self.resolve_in(scope, |this| {
                let kind = contents(this);
                this.program.types.complete(ty, kind);
            });
        }
    }

    /// The definition of `ty` with its insides, which the expression at `span` needs.
    fn contents(&mut self, ty: Type, span: Span) -> Kind {
        let ty = self.types().unpacked(ty);
        if !self.types().is_complete(ty) {
            self.complete(ty);
        }
        if self.types().is_complete(ty) {
            return self.types()[ty].clone();
        }
        self.error(span, format!("{} is defined in terms of itself", self.describe(ty)));
        Kind::Error
    }

    fn postpone(&mut self, check: impl FnOnce(&mut Self) + 'a) {
        self.postponed.push_back((self.scope, Box::new(check)));
    }

    /// Reports `message` unless a relation between types holds. An incomplete type is given the
    /// benefit of the doubt, so the question may be asked again later.
    fn require_relation(
        &mut self,
        span: Span,
        holds: impl Fn(&Types, Visibility) -> bool + 'a,
        message: impl FnOnce(&Self) -> String + 'a,
    ) -> bool {
        if !holds(self.types(), self.visibility()) {
            self.error(span, message(self));
            return false;
        }
        if !self.all_types_are_complete() {
            self.postpone(move |this| {
                if !holds(this.types(), this.visibility()) {
                    this.error(span, message(this));
                }
            });
        }
        true
    }

    fn all_types_are_complete(&self) -> bool {
        self.incomplete.is_empty() && self.resolving <= 1
    }

    fn types(&self) -> &Types {
        &self.program.types
    }

    fn visibility(&self) -> Visibility {
        Visibility::From(self.unit())
    }

    fn describe(&self, ty: Type) -> String {
        format!("`{}`", self.types().describe(ty, self.program.names))
    }

    /// The end of a message about two types that differ only in what it does not show.
    fn near_miss(&self, found: Type, wanted: Type) -> String {
        self.types().near_miss(found, wanted, self.program.names)
    }

    fn spelling(&self, name: ast::Name) -> &'a str {
        &self.syntax.names[name.symbol]
    }

    fn span(&self, expr: ast::ExprId) -> Span {
        self.syntax.exprs[expr].span
    }

    fn type_of(&self, expr: ExprId) -> Type {
        self.program.exprs[expr].ty
    }

    fn node(&mut self, kind: ExprKind, ty: Type, span: Span) -> ExprId {
        let base = self.types().unpacked(ty);
        let node = self.program.exprs.push(Expr { kind, ty: base, span });
        self.packed_types.extend((base != ty).then_some((node, ty)));
        node
    }

    /// The type of `expr`, with any `BITS FOR`.
    fn declared_type_of(&self, expr: ExprId) -> Type {
        self.packed_types.get(&expr).copied().unwrap_or(self.type_of(expr))
    }

    fn constant_node(&mut self, value: Constant, ty: Type, span: Span) -> ExprId {
        self.node(ExprKind::Constant(value), ty, span)
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(span, message));
    }

    /// Stands for an expression whose fault has been reported.
    fn poison(&mut self, span: Span) -> ExprId {
        self.node(ExprKind::Error, Type::ERROR, span)
    }

    fn refuse(&mut self, span: Span, message: impl Into<String>) -> ExprId {
        self.error(span, message);
        self.poison(span)
    }

    /// Says that `expr` should have been `wanted`, unless it was wrong already.
    fn mismatch(&mut self, expr: ExprId, wanted: &str) -> ExprId {
        let Expr { ty, span, .. } = self.program.exprs[expr];
        self.wrong_type(span, ty, wanted);
        self.poison(span)
    }

    fn wrong_type(&mut self, span: Span, found: Type, wanted: &str) -> Type {
        if found != Type::ERROR {
            self.error(span, format!("expected {wanted}, found {}", self.describe(found)));
        }
        Type::ERROR
    }
}
