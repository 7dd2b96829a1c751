//! A class's methods, constructors and initialisers, and the values of its constant fields.

use aliasc_frontend_common::Goal;

use super::*;
use crate::classes::{Implied, MethodKind};
use crate::flow::{self, BlankFinal};
use crate::syntax::{self, ast::Member};

impl Checker<'_, '_> {
    pub(super) fn class(&mut self, class: ClassId) {
        let statics = self.initialiser(class, true);
        self.table.diagnostics.extend(flow::unassigned(self.table, &statics, None));
        let fields = self.initialiser(class, false);
        for method in self.table.classes[class].methods.clone() {
            let is_constructor = self.table.methods[method].kind == MethodKind::Constructor;
            if self.method(method) {
                let mut finals = if is_constructor { fields.clone() } else { Vec::new() };
                flow::analyse(self.table, method, &mut finals);
            }
            if self.table.goal == Goal::Check && !is_constructor {
                // Nothing will read it, and the next body can have its memory.
                self.table.methods[method].body = None;
            }
        }
        self.check_delegation(class);
        for member in self.table.classes[class].member_classes.clone() {
            self.class(member);
        }
    }

    /// Checks the initialisers of one kind, and returns the state in which they leave the finals.
    fn initialiser(&mut self, class: ClassId, is_static: bool) -> Vec<BlankFinal> {
        let found = &self.table.classes[class];
        let is_blank = |&&field: &&FieldId| {
            let field = &self.table.fields[field];
            field.is_final() && field.is_static() == is_static && field.initialiser.is_none()
        };
        let mut finals: Vec<_> =
            found.fields.iter().filter(is_blank).map(BlankFinal::new).collect();
        match if is_static { found.static_initialiser } else { found.instance_initialiser } {
            Some(method) if self.method(method) => flow::analyse(self.table, method, &mut finals),
            Some(_) => finals.clear(),
            None => {}
        }
        finals
    }

    /// Stores the method's typed body. True if it has one, and that is free of errors.
    pub(super) fn method(&mut self, method: MethodId) -> bool {
        self.table.resolve_method(method);
        let found = &self.table.methods[method];
        let (owner, class) = (found.owner, self.table.decl(found.owner));
        let body = class.method(found.member).and_then(|declared| declared.body);
        let Some(ast::Stmt { kind: ast::StmtKind::Deferred, span }) =
            body.map(|it| &self.ast.stmts[it])
        else {
            return self.method_with(method, body);
        };
        let ClassTable { sources, names, diagnostics, .. } = &mut *self.table;
        let parsed = syntax::parse_body(
            span.file,
            sources.files[span.file].text(),
            *span,
            names,
            diagnostics,
        );
        parsed.is_some_and(|(ast, body)| {
            Checker::new(self.table, &Rc::new(ast), owner).method_with(method, Some(body))
        })
    }

    fn method_with(&mut self, method: MethodId, body: Option<ast::StmtId>) -> bool {
        let found = &self.table.methods[method];
        let (kind, implied, result, span) =
            (found.kind, found.implied, found.signature.result, found.span);
        let (class, frame) = (
            self.table.decl(found.owner),
            Frame::new(found.owner, Some(method), found.is_static()),
        );
        let declared = class.method(found.member);
        let frame = self.in_frame(frame, |this| {
            // A local class's body is also in the spans around it, so nesting would add up.
            if let Some(body) = body.filter(|_| this.enclosing.len() == 1) {
                this.frame.reserve(this.ast.stmts[body].span);
            }
            this.parameters(method, declared.map(|declared| class.params_of(declared)));
            match (kind, implied) {
                (MethodKind::Ordinary, Some(implied)) => this.implied_body(implied, result, span),
                (MethodKind::Ordinary, None) => this.top_level(body.as_slice()),
                (MethodKind::Constructor, _) => this.constructor(method, body),
                (MethodKind::Initialiser, _) => this.initialisers(),
            }
            if implied == Some(Implied::CanonicalConstructor)
                || declared.is_some_and(|it| it.is_compact)
            {
                this.store_components(span);
            }
        });
        let has_body = declared.is_none_or(|declared| declared.body.is_some());
        self.table.methods[method].body = has_body.then(|| Rc::new(frame.body));
        has_body && !frame.has_errors && !frame.is_muted
    }

    fn parameters(&mut self, method: MethodId, declared: Option<&[ast::Parameter]>) {
        let types = self.table.types.shared(self.table.methods[method].signature.params);
        for (index, &ty) in types.iter().enumerate() {
            match declared.map(|declared| &declared[index]) {
                Some(param) => self.declare(param.name, ty, param.modifiers),
                None => self.temporary(ty, self.table.methods[method].span),
            };
        }
    }

    fn top_level(&mut self, statements: &[ast::StmtId]) {
        let checked = self.statements(statements);
        self.frame.body.top_level.extend(checked);
    }

    fn top_level_effect(&mut self, effect: ExprId) {
        let statement = self.statement_node(StmtKind::Expr(effect), self.span(effect));
        self.frame.body.top_level.push(statement);
    }

    pub(super) fn top_level_assignment(&mut self, place: ExprId, value: ExprId) {
        let assignment =
            self.node(ExprKind::Assign { place, value }, self.ty(place), self.span(place));
        self.top_level_effect(assignment);
    }

    fn constructor(&mut self, method: MethodId, body: Option<ast::StmtId>) {
        let (ast, class, span) = (self.ast, self.frame.class, self.table.methods[method].span);
        let mut statements = match body.map(|body| &ast.stmts[body].kind) {
            Some(ast::StmtKind::Block(statements)) => &statements[..],
            _ => &[],
        };
        // Neither the body nor a call of another constructor is checked as a statement.
        let opening = body.iter().chain(statements.first());
        let scope = opening.filter_map(|&id| self.probed_scope(ast.stmts[id].span)).next();
        self.frame.is_prologue = true;
        let first = statements.first().map(|&first| &ast.stmts[first].kind);
        let delegation = match first.and_then(|first| self.explicit_delegation(first)) {
            Some(explicit) => {
                statements = &statements[1..];
                Some(explicit)
            }
            None if matches!(first, Some(ast::StmtKind::Error)) => None,
            None => self.implicit_delegation(method, span),
        };
        self.frame.is_prologue = false;
        delegation.into_iter().for_each(|call| self.top_level_effect(call));
        self.check_record_delegation(method, span);
        let call = self.frame.body.top_level.first().copied();
        self.place_probe(scope, call.as_ref());
        if let Some(initialiser) = self.table.classes[class].instance_initialiser
            && flow::sibling_constructor(self.table, class, &self.frame.body).is_none()
        {
            let this = self.this_node(span);
            let call = self.direct_call(initialiser, Some(this), Vec::new(), span);
            self.top_level_effect(call);
        }
        self.top_level(statements);
    }

    /// Every constructor of a record leads to the canonical one, which calls no other.
    fn check_record_delegation(&mut self, constructor: MethodId, span: Span) {
        let class = self.frame.class;
        if self.table.classes[class].is_record() && !self.frame.has_errors {
            let delegates =
                flow::sibling_constructor(self.table, class, &self.frame.body).is_some();
            if delegates == (self.table.canonical_constructor(class) == constructor) {
                self.error(
                    span,
                    "each constructor of a record but the canonical one must call `this(...)`",
                );
            }
        }
    }

    /// A constructor may not come back to itself through `this(...)`.
    fn check_delegation(&mut self, class: ClassId) {
        let table = &*self.table;
        let next = |&constructor: &MethodId| {
            flow::sibling_constructor(table, class, table.methods[constructor].body.as_ref()?)
        };
        let all = &table.classes[class].constructors;
        let cyclic = all.iter().find_map(|&c| std::iter::successors(Some(c), next).nth(all.len()));
        if let Some(constructor) = cyclic {
            self.table.error(self.table.methods[constructor].span, "this constructor calls itself");
        }
    }

    fn initialisers(&mut self) {
        let (ast, class) = (self.ast, self.frame.class);
        let (declared, implied) = (self.table.decl(class), self.table.implied_fields(class).len());
        if self.frame.is_static {
            self.enum_constants(&declared.constants);
        }
        let mut fields = self.table.classes[class].fields.clone().into_iter().skip(implied);
        for member in &declared.members {
            match member {
                Member::Fields(declared) => {
                    for field in fields.by_ref().take(declared.declarators.len()) {
                        self.field_initialiser(field);
                    }
                }
                Member::Initialiser { modifiers, body }
                    if modifiers.has(Modifiers::STATIC) == self.frame.is_static =>
                {
                    let span = ast.stmts[*body].span;
                    self.table.allow_modifiers(*modifiers, Modifiers::STATIC, span);
                    if self.table.classes[class].is_interface {
                        self.error(span, "an interface has no initialiser blocks");
                    }
                    self.frame.initialiser_start = Some(span.start);
                    self.top_level(&[*body]);
                }
                _ => {}
            }
        }
    }

    /// A constant is never read from memory, so it is not stored there.
    fn field_initialiser(&mut self, field: FieldId) {
        let found = &self.table.fields[field];
        let (span, is_static) = (found.span, found.is_static());
        let Some(initialiser) = found.initialiser.filter(|_| is_static == self.frame.is_static)
        else {
            return;
        };
        self.table.resolve_field(field);
        self.frame.initialiser_start = Some(span.start);
        let value = self.initial_value(initialiser, self.table.fields[field].declared);
        if self.field_constant(field).is_none() && self.stream(field).is_none() {
            let this = (!is_static).then(|| self.this_node(span));
            let place = self.field_node(this, field, span);
            self.top_level_assignment(place, value);
        }
    }

    /// The value of a final field whose initialiser is a constant expression.
    pub(super) fn field_constant(&mut self, field: FieldId) -> Option<Constant> {
        let found = &mut self.table.fields[field];
        if let Some(known) = &found.constant {
            return known.clone();
        }
        // A definition that comes back to this field finds that it is no constant.
        found.constant = Some(None);
        let initialiser = found.initialiser.filter(|_| found.is_final())?;
        let (owner, depth) = (found.owner, self.depth);
        let ast = self.table.decl(owner).ast;
        let value = if Rc::ptr_eq(&ast, self.ast) {
            self.try_constant(field, initialiser)
        } else {
            Checker { depth, ..Checker::new(self.table, &ast, owner) }
                .try_constant(field, initialiser)
        };
        self.table.fields[field].constant = Some(value.clone());
        value
    }

    fn try_constant(&mut self, field: FieldId, initialiser: ast::ExprId) -> Option<Constant> {
        let found = &self.table.fields[field];
        let ty = found.declared;
        if !self.can_be_constant(ty) || !looks_constant(self.ast, initialiser) {
            return None;
        }
        let frame = Frame { is_muted: true, ..Frame::new(found.owner, None, found.is_static()) };
        let mut value = None;
        self.in_frame(frame, |this| {
            let checked = this.initial_value(initialiser, ty);
            value = this.constant_of(checked).cloned();
        });
        value
    }

    pub(super) fn can_be_constant(&self, ty: Type) -> bool {
        ty.primitive().is_some() || ty == self.table.string.into()
    }
}

/// Whether it is made only of what constant expressions are made of.
fn looks_constant(ast: &Ast, root: ast::ExprId) -> bool {
    use ast::ExprKind::*;
    let mut pending = vec![root];
    while let Some(expr) = pending.pop() {
        match ast.exprs[expr].kind {
            Literal(_) | Name(_) => {}
            Parenthesised(only) | Select(only, _) | Unary(_, only) | Cast(_, only) => {
                pending.push(only);
            }
            Binary(_, left, right) => pending.extend([left, right]),
            Conditional { test, then, otherwise } => pending.extend([test, then, otherwise]),
            _ => return false,
        }
    }
    true
}
