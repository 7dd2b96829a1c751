//! The type checker: from the syntax of a body to its typed tree.
//!
//! A mistake is reported once and becomes an expression of the error type, which fits everywhere.

mod assignments;
mod bodies;
mod calls;
mod conversions;
mod creation;
mod expressions;
mod loops;
mod names;
mod nesting;
mod operators;
mod overloads;
mod probe;
mod statements;
mod switches;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::names::Symbol;
use aliasc_ir::source::Span;
use rustc_hash::FxHashMap;

pub use self::probe::probe_target;
use super::classes::{ClassTable, Scope};
use super::constant::Constant;
use super::syntax::ast::{self, Ast, Modifiers};
use super::syntax::{MOST_LEVELS, TOO_DEEP};
use super::tree::*;
use super::types::{ClassId, FieldId, MethodId, Primitive, Ty};

/// Checks every body of a top-level class that is complete, and of the classes inside it.
pub fn class(table: &mut ClassTable, class: ClassId) {
    let ast = table.ast(class);
    Checker::new(table, &ast, class).class(class);
}

/// Gives a method its body if it should have one and lacks it, as the library's do until reached.
pub fn missing_body(table: &mut ClassTable, method: MethodId) {
    let found = &table.methods[method];
    if found.body.is_none() && !found.is_native() && !found.is_abstract() {
        let (class, ast) = (found.owner, table.ast(found.owner));
        Checker::new(table, &ast, class).method(method);
    }
}

struct Checker<'a, 's> {
    table: &'a mut ClassTable<'s>,
    ast: &'a Ast,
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
    /// Java lets no local hide another, so one map serves every block.
    variables: FxHashMap<Symbol, VarId>,
    /// The keys of `variables`, in the order of their declarations.
    declared: Vec<Symbol>,
    local_classes: Vec<ClassId>,
    targets: Vec<statements::Target>,
}

impl Frame {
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
            variables: FxHashMap::default(),
            declared: Vec::new(),
            local_classes: Vec::new(),
            targets: Vec::new(),
        }
    }
}

impl<'a, 's> Checker<'a, 's> {
    fn new(table: &'a mut ClassTable<'s>, ast: &'a Ast, class: ClassId) -> Self {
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
        self.node(ExprKind::Error, Ty::ERROR, span)
    }

    fn node(&mut self, kind: ExprKind, ty: Ty, span: Span) -> ExprId {
        self.frame.has_errors |= ty.is_error();
        self.frame.body.exprs.push(Expr { kind, ty, is_cast: false, span })
    }

    fn constant(&mut self, value: Constant, ty: Ty, span: Span) -> ExprId {
        self.node(ExprKind::Constant(value), ty, span)
    }

    fn int(&mut self, number: i32, span: Span) -> ExprId {
        self.constant(Constant::Int(number), Ty::INT, span)
    }

    fn statement_node(&mut self, kind: StmtKind, span: Span) -> StmtId {
        self.frame.body.stmts.push(Stmt { kind, span })
    }

    fn ty(&self, expr: ExprId) -> Ty {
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
        self.table.type_name(self.ty(expr))
    }

    fn spelling(&self, symbol: Symbol) -> &str {
        &self.table.names[symbol]
    }

    /// Runs a lookup of the table from the current place, and reports its errors as this body's.
    fn in_scope<T>(&mut self, look_up: impl FnOnce(&mut ClassTable, Scope) -> T) -> T {
        let mut scope = Scope::inside(self.table, self.frame.class);
        scope.locals = &self.frame.local_classes;
        let reported = self.table.diagnostics.len();
        let found = look_up(self.table, scope);
        for diagnostic in self.table.diagnostics.split_off(reported) {
            self.report(diagnostic);
        }
        found
    }

    fn resolve_type(&mut self, name: &ast::TypeName, extra_rank: usize) -> Ty {
        let ty = self.in_scope(|table, scope| table.resolve_type(scope, name, extra_rank));
        self.frame.has_errors |= ty.is_error();
        ty
    }

    fn temporary(&mut self, ty: Ty, span: Span) -> VarId {
        self.frame.body.variables.push(Variable {
            name: None,
            span,
            ty,
            is_final: false,
            is_captured: false,
            is_reassigned: false,
            constant: None,
        })
    }

    fn local(&mut self, variable: VarId, span: Span) -> ExprId {
        self.node(ExprKind::Local(variable), self.frame.body.variables[variable].ty, span)
    }
}
