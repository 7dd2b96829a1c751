//! Classes and methods that no source declares, made from erased trees as the program reaches them.

mod closures;

use std::rc::Rc;

use aliasc_ir::source::Span;

pub use closures::convert_closures;

use crate::classes::{ClassSource, ClassTable, HOST};
use crate::syntax::ast::Name;
use crate::tree::*;
use crate::types::{ClassId, MethodId, Ty};

/// Whether a call of `selector` may pass `target` arguments that it cannot take, or get back a
/// result that it does not promise. Generic overriding allows both, once types are erased. A
/// native needs a bridge too, since it has no code of its own for a method table to point to.
pub fn needs_bridge(table: &ClassTable, selector: MethodId, target: MethodId) -> bool {
    table.methods[target].is_native()
        || !table.same_params(selector, target)
        || !table.is_subtype(table.methods[target].result, table.methods[selector].result)
}

/// A method that casts the arguments of `selector`, calls `target`, and casts the result.
pub fn bridge(table: &mut ClassTable, selector: MethodId, target: MethodId) -> MethodId {
    let (called, found) = (&table.methods[selector], &table.methods[target]);
    let (params, owner, span) = (called.params.clone(), found.owner, found.span);
    let result =
        if table.is_subtype(found.result, called.result) { found.result } else { called.result };
    let mut builder = Builder::new(table, &params, span);
    let pairs = builder.body.variables.keys().zip(&found.params);
    let args = pairs.map(|(param, &ty)| builder.read_as(param, ty)).collect();
    let receiver = builder.node(ExprKind::This, owner.into());
    builder.return_call(target, Some(receiver), args, result);
    let (body, name) = (builder.body, format!("{} (bridge)", &table.names[found.name]));
    let name = Name { symbol: table.names.intern(&name), span };
    let bridge = table.hidden_method(owner, name, &params, result);
    table.methods[bridge].body = Some(Rc::new(body));
    bridge
}

/// The class of `Enum::values`, through which the enum's `Class` object gives its constants.
pub fn enum_lister(table: &mut ClassTable, class: ClassId) -> ClassId {
    let interface = table.library_class(HOST, "EnumConstants");
    let called = table.library_method(interface, "values", |_| true);
    let values = table.library_method(class, "values", <[Ty]>::is_empty);
    let (span, text) = (table.classes[class].span, format!("{}::values", table.class_name(class)));
    let lister = table.enter_lambda_class(values, vec![interface], text, span);
    // Unlike a lambda, it can run before the enum has been initialised.
    table.classes[lister].local = None;
    let mut builder = Builder::new(table, &[], span);
    builder.return_call(values, None, Vec::new(), table.methods[called].result);
    let body = builder.body;
    implement(table, lister, called, body);
    lister
}

/// Gives a lambda's class its one method.
fn implement(table: &mut ClassTable, class: ClassId, called: MethodId, body: Body) {
    let (found, span) = (&table.methods[called], table.classes[class].span);
    let (name, params, result) =
        (Name { symbol: found.name, span }, found.params.clone(), found.result);
    let own = table.hidden_method(class, name, &params, result);
    table.methods[own].body = Some(Rc::new(body));
    if let ClassSource::Lambda { method, .. } = &mut table.classes[class].source {
        *method = Some(own);
    }
}

/// A body under construction, whose new nodes are all at one place in the source.
struct Builder<'a> {
    table: &'a ClassTable<'a>,
    body: Body,
    span: Span,
}

impl<'a> Builder<'a> {
    fn new(table: &'a ClassTable<'a>, params: &[Ty], span: Span) -> Self {
        let variables = params.iter().map(|&ty| Variable::temporary(ty, span)).collect();
        Self { table, body: Body { variables, ..Body::default() }, span }
    }

    fn node(&mut self, kind: ExprKind, ty: Ty) -> ExprId {
        self.body.exprs.push(Expr { kind, ty, is_cast: false, span: self.span })
    }

    fn add(&mut self, kind: StmtKind) {
        let statement = self.body.stmts.push(Stmt { kind, span: self.span });
        self.body.top_level.push(statement);
    }

    fn convert(&mut self, value: ExprId, to: Ty) -> ExprId {
        let kind = self.table.conversion(value, self.body.exprs[value].ty, to);
        kind.map_or(value, |kind| self.node(kind, to))
    }

    fn read_as(&mut self, variable: VarId, ty: Ty) -> ExprId {
        let value = self.node(ExprKind::Local(variable), self.body.variables[variable].ty);
        self.convert(value, ty)
    }

    fn return_call(
        &mut self,
        method: MethodId,
        receiver: Option<ExprId>,
        args: Vec<ExprId>,
        result: Ty,
    ) {
        let call = Call { method, receiver, args, is_virtual: false, throws: Vec::new() };
        let call = self.node(ExprKind::Call(Box::new(call)), self.table.methods[method].result);
        let value = self.convert(call, result);
        self.add(if result == Ty::VOID {
            StmtKind::Expr(value)
        } else {
            StmtKind::Return(Some(value))
        });
    }
}
