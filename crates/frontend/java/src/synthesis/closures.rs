//! Closure conversion: each lambda becomes an object of a final class of its own.
//!
//! The class has a field for each variable that the lambda captures, and for `this` if it uses
//! that. Its one method loads each field once and then runs the lambda's body, as the JVM's does.
//! A lambda that captures nothing is a single object in static data.

use rustc_hash::FxHashMap;

use super::*;
use crate::syntax::ast::Modifiers;

/// Replaces the outermost lambdas of a method's body. Those inside them move to the new methods.
pub fn convert_closures(table: &mut ClassTable, method: MethodId) {
    let unconverted = table.methods[method].body.take_if(|body| body.has_lambdas);
    let Some(mut body) = unconverted.and_then(Rc::into_inner) else { return };
    let is_lambda = |(id, expr): (ExprId, &Expr)| match &expr.kind {
        ExprKind::Lambda(lambda) => Some((id, lambda.clone())),
        _ => None,
    };
    let lambdas: Vec<_> = body.exprs.iter().filter_map(is_lambda).collect();
    let outermost = lambdas.iter().map(|(_, lambda)| lambda.depth).min();
    for (id, lambda) in lambdas.iter().filter(|(_, lambda)| Some(lambda.depth) == outermost) {
        convert(table, method, &mut body, *id, lambda);
    }
    body.has_lambdas = false;
    table.methods[method].body = Some(Rc::new(body));
}

fn convert(table: &mut ClassTable, home: MethodId, outer: &mut Body, id: ExprId, lambda: &Lambda) {
    let Expr { ty, span, .. } = outer.exprs[id];
    let class =
        table.enter_lambda_class(home, lambda.interfaces.clone(), table.excerpt(span), span);
    let builder = Builder::new(table, &table.methods[lambda.method].params, span);
    let mut mover = Mover {
        outer,
        builder,
        depth: lambda.depth,
        variables: FxHashMap::default(),
        captures: Vec::new(),
    };
    mover.move_body(lambda);
    let Mover { builder: Builder { mut body, .. }, captures, .. } = mover;

    let (mut loads, mut stores) = (Vec::new(), Vec::new());
    let node = |body: &mut Body, kind, ty| body.exprs.push(Expr { kind, ty, is_cast: false, span });
    for (source, variable) in captures {
        let Variable { name, ty, .. } = body.variables[variable];
        let name = name.unwrap_or_else(|| {
            table.names.intern(if source.is_some() { "receiver" } else { "this" })
        });
        let (field, this) =
            (table.hidden_field(class, name, ty), node(&mut body, ExprKind::This, class.into()));
        let value = node(&mut body, ExprKind::Field(this, field), ty);
        loads.push(body.stmts.push(Stmt { kind: StmtKind::Declare(variable, Some(value)), span }));
        stores.push((field, node(outer, source.map_or(ExprKind::This, ExprKind::Local), ty)));
    }
    body.top_level.splice(..0, loads);
    implement(table, class, lambda.method, body);

    let object = match stores.is_empty() {
        true => ExprKind::Singleton,
        false => {
            let constructor = table.implicit_constructor(class, Modifiers::NONE);
            ExprKind::New(Box::new(Construction {
                captures: stores,
                ..Construction::plain(constructor, Vec::new())
            }))
        }
    };
    let object = node(outer, object, class.into());
    outer.exprs[id] = Expr { kind: ExprKind::Widen(object), ty, is_cast: true, span };
}

/// Copies a lambda's part of the body around it into a body of its own.
struct Mover<'a> {
    outer: &'a Body,
    builder: Builder<'a>,
    depth: u32,
    /// The new variable for each of the outer body's, and for `this` under None.
    variables: FxHashMap<Option<VarId>, VarId>,
    /// Those of `variables` that are declared outside the lambda, in the order of first use.
    captures: Vec<(Option<VarId>, VarId)>,
}

impl Mover<'_> {
    fn move_body(&mut self, lambda: &Lambda) {
        for (erased, &declared) in self.builder.body.variables.keys().zip(&lambda.params) {
            let value = self.builder.read_as(erased, self.outer.variables[declared].ty);
            let variable = self.variable(declared);
            self.builder.add(StmtKind::Declare(variable, Some(value)));
        }
        let statement = self.statement(lambda.body);
        self.builder.body.top_level.push(statement);
    }

    fn variable(&mut self, old: VarId) -> VarId {
        self.variable_for(Some(old), self.outer.variables[old].clone())
    }

    fn variable_for(&mut self, old: Option<VarId>, variable: Variable) -> VarId {
        *self.variables.entry(old).or_insert_with(|| {
            let is_captured = variable.depth < self.depth;
            let new = self.builder.body.variables.push(variable);
            self.captures.extend(is_captured.then_some((old, new)));
            new
        })
    }

    fn statement(&mut self, old: StmtId) -> StmtId {
        let mut statement = self.outer.stmts[old].clone();
        self.statement_parts(&mut statement.kind);
        let new = self.builder.body.stmts.push(statement);
        if let Some(site) = self.outer.probe.as_ref().filter(|site| site.statement == old) {
            // A probe must not make the lambda capture more than it does.
            let is_here = |&&it: &&VarId| {
                self.outer.variables[it].depth >= self.depth
                    || self.variables.contains_key(&Some(it))
            };
            let visible: Vec<_> = site.variables.iter().filter(is_here).copied().collect();
            let variables = visible.into_iter().map(|it| self.variable(it)).collect();
            self.builder.body.probe =
                Some(ProbeSite { statement: new, point: site.point, variables });
        }
        new
    }

    fn statements<'b>(&mut self, statements: impl IntoIterator<Item = &'b mut StmtId>) {
        statements.into_iter().for_each(|id| *id = self.statement(*id));
    }

    fn expressions<'b>(&mut self, expressions: impl IntoIterator<Item = &'b mut ExprId>) {
        expressions.into_iter().for_each(|id| *id = self.expression(*id));
    }

    fn statement_parts(&mut self, kind: &mut StmtKind) {
        use StmtKind::*;
        match kind {
            Break(_) | Continue(_) => {}
            Expr(value) | Yield(_, value) | Throw(value, _) => self.expressions([value]),
            Return(value) => self.expressions(value),
            Assert { test, failure } => self.expressions([test, failure]),
            Declare(variable, value) => {
                *variable = self.variable(*variable);
                self.expressions(value);
            }
            Block(statements) => self.statements(statements),
            Labelled(_, body) => self.statements([body]),
            If { test, then, otherwise } => {
                self.expressions([test]);
                self.statements(std::iter::once(then).chain(otherwise));
            }
            Loop(looping) => {
                self.expressions([&mut looping.test]);
                self.statements(std::iter::once(&mut looping.body).chain(&mut looping.step));
            }
            Switch(switch) => {
                self.expressions([&mut switch.value]);
                self.statements(switch.arms.iter_mut().flat_map(|arm| &mut arm.body));
            }
            Try(attempt) => {
                self.statements(std::iter::once(&mut attempt.body).chain(&mut attempt.finally));
                for catch in &mut attempt.catches {
                    (catch.variable, catch.body) =
                        (self.variable(catch.variable), self.statement(catch.body));
                }
            }
        }
    }

    fn expression(&mut self, old: ExprId) -> ExprId {
        let mut expr = self.outer.exprs[old].clone();
        expr.kind.for_each_child_mut(|child| *child = self.expression(*child));
        match &mut expr.kind {
            ExprKind::This => {
                expr.kind = ExprKind::Local(
                    self.variable_for(None, Variable::temporary(expr.ty, expr.span)),
                );
            }
            ExprKind::Local(variable)
            | ExprKind::Update { old: variable, .. }
            | ExprKind::InstanceOf(.., Some(variable)) => {
                *variable = self.variable(*variable);
            }
            ExprKind::Switch(_, statement) => self.statements([statement]),
            ExprKind::Lambda(inner) => {
                inner.params.iter_mut().for_each(|param| *param = self.variable(*param));
                inner.body = self.statement(inner.body);
                self.builder.body.has_lambdas = true;
            }
            _ => {}
        }
        self.builder.body.exprs.push(expr)
    }
}
