//! What one body reaches.

use super::*;
use crate::classes::{LANG, MethodKind};
use crate::syntax::ast::Arithmetic;
use crate::tree::{Expr, ExprId, StmtId, StmtKind};

/// A place in the body that is being scanned.
#[derive(Clone, Copy)]
struct ScanPoint<'a> {
    body: &'a Body,
    method: MethodId,
    node: CallNodeId,
    /// The handlers of the `try` statements around it.
    handlers: HandlerSet,
}

impl RapidTypeAnalysis<'_, '_> {
    pub(super) fn scan(&mut self, method: MethodId, node: CallNodeId) {
        let class = self.table.methods[method].owner;
        let Some(body) = self.body(method) else {
            if &self.table.names[self.table.methods[method].name] == "getClass" {
                self.instantiate_class_objects();
            }
            return;
        };
        let at = ScanPoint { body: &body, method, node, handlers: HandlerSet::NOTHING };
        if self.table.classes[class].static_initialiser == Some(method) {
            for preceding in self.reach.preceding_initialisers(self.table, class) {
                self.edge_to(at, preceding);
            }
        }
        self.statements(at, &body.top_level);
    }

    fn statements(&mut self, at: ScanPoint, statements: &[StmtId]) {
        statements.iter().for_each(|&statement| self.statement(at, statement));
    }

    fn statement(&mut self, at: ScanPoint, id: StmtId) {
        match at.body.stmts[id].kind {
            StmtKind::Break(_) | StmtKind::Continue(_) => {}
            StmtKind::Assert { .. } if !self.table.asserts(at.method) => {}
            StmtKind::Assert { test, failure } => {
                self.expression(at, test);
                self.expression(at, failure);
                self.use_exceptions(at.node, HandlerSet::NOTHING);
            }
            StmtKind::Declare(_, None) | StmtKind::Return(None) => {}
            StmtKind::Expr(value)
            | StmtKind::Declare(_, Some(value))
            | StmtKind::Yield(_, value)
            | StmtKind::Return(Some(value)) => {
                self.expression(at, value);
            }
            StmtKind::Block(ref statements) => self.statements(at, statements),
            StmtKind::Labelled(_, body) => self.statement(at, body),
            StmtKind::If { test, then, otherwise } => {
                self.expression(at, test);
                self.statement(at, then);
                self.statements(at, otherwise.as_slice());
            }
            StmtKind::Loop(ref looping) => {
                self.expression(at, looping.test);
                self.statement(at, looping.body);
                self.statements(at, &looping.step);
            }
            StmtKind::Switch(ref switch) => {
                self.expression(at, switch.value);
                switch.arms.iter().for_each(|arm| self.statements(at, &arm.body));
            }
            StmtKind::Throw(exception, _) => {
                self.expression(at, exception);
                self.use_exceptions(at.node, HandlerSet::NOTHING);
            }
            StmtKind::Try(ref attempt) => {
                let (in_body, in_catches) = HandlerSet::of(self.table, attempt);
                self.use_exceptions(at.node, in_body);
                self.statement(ScanPoint { handlers: at.handlers | in_body, ..at }, attempt.body);
                for catch in &attempt.catches {
                    self.statement(
                        ScanPoint { handlers: at.handlers | in_catches, ..at },
                        catch.body,
                    );
                }
                self.statements(at, attempt.finally.as_slice());
            }
        }
    }

    fn use_exceptions(&mut self, node: CallNodeId, handlers: HandlerSet) {
        self.reach.nodes[node].has_throw_or_try = true;
        self.support_exceptions(handlers);
    }

    pub(super) fn support_exceptions(&mut self, handlers: HandlerSet) {
        self.instantiate_strings();
        for support in [Support::Locate, Support::Uncaught].into_iter().chain(handlers.support()) {
            self.support(support);
        }
        if handlers.catches(Fault::Cast) || handlers.catches(Fault::ArrayStore) {
            self.instantiate_class_objects();
        }
    }

    fn expression(&mut self, at: ScanPoint, id: ExprId) {
        let expr = &at.body.exprs[id];
        expr.kind.for_each_child(|child| self.expression(at, child));
        self.reach.nodes[at.node].has_checks |= can_fault(at.body, expr);
        match expr.kind {
            ExprKind::Constant(Constant::Text(_)) => self.instantiate_strings(),
            ExprKind::Stream(_) | ExprKind::Elements(_) => self.instantiate(expr.ty),
            ExprKind::Singleton => {
                self.use_class(at, expr.ty.class().expect("it is an object"));
                self.instantiate(expr.ty);
            }
            ExprKind::Class(ty) => {
                self.instantiate_class_objects();
                self.table.enum_of(ty).into_iter().for_each(|class| self.list_constants(class));
            }
            ExprKind::Switch(_, statement) => self.statement(at, statement),
            ExprKind::NewArray(ref lengths) => {
                let ranks = (0..=expr.ty.rank).rev().take(lengths.len());
                ranks.for_each(|rank| self.instantiate(Ty { rank, ..expr.ty }));
            }
            ExprKind::Static(field) => self.use_class(at, self.table.fields[field].owner),
            ExprKind::Field(_, field) => {
                let owner = self.table.fields[field].owner;
                self.reach.hashes_identities |= owner == self.table.object;
                self.lay_out(owner);
            }
            ExprKind::Widen(operand) => self.note_upcast(at.body.exprs[operand].ty),
            ExprKind::Call(ref call) => {
                self.call(
                    at,
                    call,
                    call.receiver.and_then(|object| at.body.exprs[object].ty.class()),
                );
            }
            ExprKind::New(ref made) => {
                self.use_class(at, self.table.methods[made.constructor].owner);
                self.instantiate(expr.ty);
                self.edge_to(at, made.constructor);
            }
            ExprKind::Delegate(ref made) => {
                self.lay_out(self.table.methods[at.method].owner);
                self.edge_to(at, made.constructor);
            }
            ExprKind::Concat(ref concat) => {
                concat.parts.iter().for_each(|&(_, append)| self.edge_to(at, append));
                self.edge_to(at, concat.finish);
            }
            _ => {}
        }
    }

    fn call(&mut self, at: ScanPoint, call: &Call, receiver: Option<ClassId>) {
        match receiver {
            Some(class) if call.is_virtual => {
                let node = self.virtual_call(call.method, class);
                return self.reach.nodes[at.node].callees.push((node, at.handlers));
            }
            Some(_) => {}
            None => self.use_class(at, self.table.methods[call.method].owner),
        }
        self.edge_to(at, call.method);
    }

    fn edge_to(&mut self, at: ScanPoint, method: MethodId) {
        if !self.does_nothing(method) {
            let callee = self.method(method);
            self.reach.nodes[at.node].callees.push((callee, at.handlers));
        }
    }

    /// Whether it is a constructor or an instance initialiser that only calls others like it.
    pub(super) fn does_nothing(&mut self, method: MethodId) -> bool {
        let found = &self.table.methods[method];
        if found.kind == MethodKind::Ordinary || found.is_static() {
            return false;
        }
        if let Some(&known) = self.reach.is_trivial.get(&method) {
            return known;
        }
        let is_trivial = self.body(method).is_some_and(|body| {
            body.top_level.iter().all(|&statement| {
                let StmtKind::Expr(effect) = body.stmts[statement].kind else { return false };
                match &body.exprs[effect].kind {
                    ExprKind::Call(call) => self.does_nothing(call.method),
                    ExprKind::Delegate(made) => {
                        let is_bare = made.hidden.is_empty()
                            && made.captures.is_empty()
                            && made.captures_from.is_none();
                        is_bare && made.args.is_empty() && self.does_nothing(made.constructor)
                    }
                    _ => false,
                }
            })
        });
        self.reach.is_trivial.insert(method, is_trivial);
        is_trivial
    }

    /// Something that initialises `class`, unless that has begun.
    fn use_class(&mut self, at: ScanPoint, class: ClassId) {
        self.plan_initialisation(class);
        if let Some(initialiser) = self.reach.initialiser_to_try(self.table, class, at.method) {
            self.edge_to(at, initialiser);
        }
    }

    pub(super) fn instantiate_strings(&mut self) {
        self.instantiate(self.table.string.into());
        self.instantiate(Ty::CHAR.array());
    }

    fn instantiate_class_objects(&mut self) {
        let class = self.table.library_class(LANG, "Class");
        self.instantiate(class.into());
        self.instantiate_strings();
    }
}

/// Apart from its operands and what it calls.
fn can_fault(body: &Body, expr: &Expr) -> bool {
    use ExprKind::*;
    let may_be_null =
        |object: ExprId| !matches!(body.exprs[object].kind, This | Stream(_) | New(_) | Singleton);
    match expr.kind {
        Field(object, _) | Length(object) | NonNull(object) => may_be_null(object),
        Call(ref call) => call.receiver.is_some_and(may_be_null),
        Element { .. } | Narrow(_) => true,
        Arithmetic(self::Arithmetic::Div | self::Arithmetic::Rem, _, divisor) => {
            !matches!(body.constant(divisor), Some(self::Constant::Int(1..)))
        }
        NewArray(ref lengths) => {
            !lengths.iter().all(|&one| matches!(body.constant(one), Some(self::Constant::Int(0..))))
        }
        _ => false,
    }
}
