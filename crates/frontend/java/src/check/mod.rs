//! The type checker: from the syntax of a body to its typed tree.
//!
//! A mistake is reported once and becomes an expression of the error type, which fits everywhere.
//! Start with [`operands`] for how lambdas and generic calls get their types.

mod assignments;
mod bodies;
mod calls;
mod conditionals;
mod conversions;
mod creation;
mod exceptions;
mod exits;
mod expressions;
mod functions;
mod implied;
mod inference;
mod invocations;
mod loops;
mod missing;
mod names;
mod nesting;
mod operands;
mod operators;
mod overloads;
mod patterns;
mod probe;
mod references;
mod scopes;
mod specificity;
mod statements;
mod streams;
mod switches;

use std::rc::Rc;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::names::Symbol;
use aliasc_ir::source::Span;
use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use self::operands::{Operand, PendingResult};
pub use self::probe::probe_target;
use super::classes::{ClassSource, ClassTable, Scope};
use super::constant::Constant;
use super::generics::{BoundSet, Kind, Signature, Solver, Type, TypeList, Types};
use super::syntax::ast::{self, Ast, Modifiers};
use super::syntax::{MOST_LEVELS, TOO_DEEP};
use super::tree::*;
use super::types::{ClassId, FieldId, MethodId, Primitive, Ty};

/// Checks every body of a top-level class that is complete, and of the classes inside it.
pub fn class(table: &mut ClassTable, class: ClassId) {
    let ast = table.decl(class).ast;
    Checker::new(table, &ast, class).class(class);
}

/// Gives a method its body if it should have one and lacks it, as the library's do until reached.
pub fn missing_body(table: &mut ClassTable, method: MethodId) {
    let found = &table.methods[method];
    if found.body.is_some() || found.is_native() || found.is_abstract() {
        return;
    }
    let class = found.owner;
    match &table.classes[class].source {
        ClassSource::Declared(declared) => {
            let ast = declared.ast.clone();
            Checker::new(table, &ast, class).method(method);
        }
        // Its constructor and its static initialiser have nothing of their own to do.
        ClassSource::Lambda { .. } => table.methods[method].body = Some(Rc::default()),
    }
}

struct Checker<'a, 's> {
    table: &'a mut ClassTable<'s>,
    ast: &'a Rc<Ast>,
    frame: Frame,
    /// The bodies around the current one, which belongs to a local class, from the outside.
    enclosing: Vec<Frame>,
    depth: u32,
}

/// One body that is being checked.
struct Frame {
    class: ClassId,
    /// None outside any body.
    method: Option<MethodId>,
    is_static: bool,
    /// In the arguments of `this(...)` or `super(...)`, where there is no `this` yet.
    is_prologue: bool,
    /// In an initialiser, where it starts: the fields declared from there on may not be read.
    initialiser_start: Option<u32>,
    /// Nothing more is reported, after a syntax error or while a constant is being tried.
    is_muted: bool,
    has_errors: bool,
    body: Body,
    /// The types that the source gives the body's expressions and variables.
    types: PrimaryMap<ExprId, Type>,
    variable_types: PrimaryMap<VarId, Type>,
    scopes: scopes::Scopes,
    has_patterns: bool,
    /// The constant variables whose declarations a `case` has jumped over.
    skipped_constants: Vec<VarId>,
    targets: Vec<statements::Target>,
    /// Those of the innermost lambda.
    returns: Vec<PendingResult>,
    /// Those of the innermost switch expression.
    yields: Vec<PendingResult>,
    /// What the innermost lambda throws.
    thrown: Vec<Type>,
}

impl Frame {
    /// Makes room for a body of this size, which spares its tables most of their growth.
    fn reserve(&mut self, source: Span) {
        const BYTES_PER_EXPRESSION: usize = 6;
        let count = source.range().len() / BYTES_PER_EXPRESSION;
        self.body.exprs.reserve(count);
        self.types.reserve(count);
    }

    fn new(class: ClassId, method: Option<MethodId>, is_static: bool) -> Self {
        Self {
            class,
            method,
            is_static,
            is_prologue: false,
            initialiser_start: None,
            is_muted: false,
            has_errors: false,
            body: Body::default(),
            types: PrimaryMap::new(),
            variable_types: PrimaryMap::new(),
            scopes: scopes::Scopes::default(),
            has_patterns: false,
            skipped_constants: Vec::new(),
            targets: Vec::new(),
            returns: Vec::new(),
            yields: Vec::new(),
            thrown: Vec::new(),
        }
    }
}

impl<'a, 's> Checker<'a, 's> {
    fn new(table: &'a mut ClassTable<'s>, ast: &'a Rc<Ast>, class: ClassId) -> Self {
        Self { table, ast, frame: Frame::new(class, None, true), enclosing: Vec::new(), depth: 0 }
    }

    /// Runs `check` on a body inside the current one, and returns its finished frame.
    fn in_frame(&mut self, mut frame: Frame, check: impl FnOnce(&mut Self)) -> Frame {
        frame.is_muted |= self.frame.is_muted;
        self.enclosing.push(std::mem::replace(&mut self.frame, frame));
        check(self);
        let outer = self.enclosing.pop().expect("the frame that was pushed above");
        std::mem::replace(&mut self.frame, outer)
    }

    /// Counts a level of nesting, and gives up on the body past the limit.
    fn deeper<T>(&mut self, span: Span, check: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth >= MOST_LEVELS {
            self.error(span, TOO_DEEP);
            self.frame.is_muted = true;
            return None;
        }
        self.depth += 1;
        let checked = check(self);
        self.depth -= 1;
        Some(checked)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.frame.has_errors |= diagnostic.is_error();
        if !self.frame.is_muted {
            self.table.diagnostics.push(diagnostic);
        }
    }

    fn error(&mut self, span: Span, message: impl Into<String>) -> ExprId {
        self.report(Diagnostic::error(span, message));
        self.invalid(span)
    }

    /// Stands for something that has been reported.
    fn invalid(&mut self, span: Span) -> ExprId {
        self.node(ExprKind::Error, Type::ERROR, span)
    }

    fn node(&mut self, kind: ExprKind, ty: Type, span: Span) -> ExprId {
        self.frame.has_errors |= ty.is_error();
        self.frame.types.push(ty);
        self.frame.body.exprs.push(Expr { kind, ty: self.table.erase(ty), is_cast: false, span })
    }

    /// Changes the type that the source gives an expression, and not its type in the tree.
    fn retyped(&mut self, expr: ExprId, ty: Type) -> ExprId {
        self.frame.has_errors |= ty.is_error();
        self.frame.types[expr] = ty;
        expr
    }

    /// Each use of a value captures the wildcards of its type afresh.
    fn captured_type(&mut self, expr: ExprId) -> ExprId {
        if self.ty(expr).arguments().is_empty() {
            return expr;
        }
        let ty = self.table.capture(self.ty(expr));
        self.retyped(expr, ty)
    }

    /// Discards the first value, and gives the second.
    fn then(&mut self, first: ExprId, second: ExprId, span: Span) -> ExprId {
        let both = self.node(ExprKind::Then(first, second), self.erased(second).into(), span);
        self.retyped(both, self.ty(second))
    }

    fn text(&mut self, text: &str, span: Span) -> ExprId {
        self.constant(Constant::text(text), self.table.string.into(), span)
    }

    fn constant(&mut self, value: Constant, ty: Type, span: Span) -> ExprId {
        self.node(ExprKind::Constant(value), ty, span)
    }

    fn int(&mut self, number: i32, span: Span) -> ExprId {
        self.constant(Constant::Int(number), Type::INT, span)
    }

    fn statement_node(&mut self, kind: StmtKind, span: Span) -> StmtId {
        self.frame.body.stmts.push(Stmt { kind, span })
    }

    fn ty(&self, expr: ExprId) -> Type {
        self.frame.types[expr]
    }

    fn erased(&self, expr: ExprId) -> Ty {
        self.frame.body.exprs[expr].ty
    }

    fn span(&self, expr: ExprId) -> Span {
        self.frame.body.exprs[expr].span
    }

    fn kind(&self, expr: ExprId) -> &ExprKind {
        &self.frame.body.exprs[expr].kind
    }

    fn constant_of(&self, expr: ExprId) -> Option<&Constant> {
        self.frame.body.constant(expr)
    }

    fn type_name(&self, expr: ExprId) -> String {
        self.table.spell(self.ty(expr))
    }

    fn spelling(&self, symbol: Symbol) -> &str {
        &self.table.names[symbol]
    }

    /// Runs a lookup of the table from the current place, and reports its errors as this body's.
    fn in_scope<T>(&mut self, look_up: impl FnOnce(&mut ClassTable, Scope) -> T) -> T {
        let mut scope = Scope::inside(self.table, self.frame.class);
        (scope.method, scope.is_static) = (self.frame.method, self.frame.is_static);
        scope.locals = &self.frame.scopes.here.classes;
        let reported = self.table.diagnostics.len();
        let found = look_up(self.table, scope);
        self.table.check_type_arguments();
        for diagnostic in self.table.diagnostics.split_off(reported) {
            self.report(diagnostic);
        }
        found
    }

    fn resolve_type(&mut self, name: &ast::TypeName, extra_rank: usize) -> Type {
        let ty = self.in_scope(|table, scope| table.resolve_type(scope, name, extra_rank));
        self.frame.has_errors |= ty.is_error();
        ty
    }
}
