//! Lambdas, and what method references share with them.
//!
//! A function's body is checked once, as soon as its parameters have types. The values that it
//! returns are left as operands, since inference may still have to work out their target.

use std::cell::OnceCell;

use super::exits::Exits;
use super::inference::{Context, Inference, Outcome, require};
use super::operands::{PendingResult, PolyKind};
use super::references::Reference;
use super::*;
use crate::syntax::ast::{LambdaBody, LambdaParameter};

pub(super) struct Function {
    source: Source,
    body: OnceCell<CheckedBody>,
}

enum Source {
    Lambda { id: ast::ExprId, shape: Shape, declared: Option<Types> },
    Reference(Reference),
}

/// What can be told of a lambda from its syntax.
#[derive(Clone, Copy)]
struct Shape {
    arity: usize,
    may_be_void: bool,
    may_have_value: bool,
}

struct CheckedBody {
    params: Vec<VarId>,
    statement: StmtId,
    results: Vec<PendingResult>,
    /// The exceptions that it does not catch, as far as they are known before completion.
    thrown: Vec<Type>,
}

impl Function {
    pub fn of_reference(reference: Reference) -> Self {
        Self { source: Source::Reference(reference), body: OnceCell::new() }
    }

    pub fn description(&self) -> &'static str {
        match self.source {
            Source::Lambda { .. } => "a lambda",
            Source::Reference(_) => "a method reference",
        }
    }

    /// Whether it says what its parameters' types are, so that overloads can be judged by it.
    pub fn is_explicit(&self) -> bool {
        match &self.source {
            Source::Lambda { declared, .. } => declared.is_some(),
            Source::Reference(reference) => reference.exact.is_some(),
        }
    }

    /// Those of a lambda whose body has been checked.
    pub fn results(&self) -> Option<&[PendingResult]> {
        self.body.get().map(|body| &body.results[..])
    }
}

impl Operand {
    pub fn is_function(&self) -> bool {
        matches!(self, Self::Poly(poly) if matches!(poly.kind, PolyKind::Function(_)))
    }
}

impl Checker<'_, '_> {
    pub(super) fn lambda(&mut self, id: ast::ExprId, lambda: &ast::Lambda, span: Span) -> Operand {
        let types = lambda.params.iter().map(|param| match param {
            LambdaParameter::Declared(param) => self.declared_type(&param.ty, 0),
            LambdaParameter::Inferred(_) => None,
        });
        let types: Vec<_> = types.collect();
        let declared: Option<Types> = types.iter().copied().collect();
        if declared.is_none() && types.iter().any(Option::is_some) {
            return self
                .error(span, "either all the parameters of a lambda are `var`, or none")
                .into();
        }
        let (may_be_void, may_have_value) = match lambda.body {
            LambdaBody::Expr(value) => (self.ast.exprs[value].kind.is_statement(), true),
            LambdaBody::Block(block) => {
                let exits = Exits::of(self.ast, block);
                (
                    !exits.returns_value,
                    !exits.returns_nothing && (exits.returns_value || !exits.completes),
                )
            }
        };
        let shape = Shape { arity: types.len(), may_be_void, may_have_value };
        let source = Source::Lambda { id, shape, declared: declared.clone() };
        let function = Function { source, body: OnceCell::new() };
        declared.into_iter().for_each(|types| _ = self.body_of(&function, &types, span));
        self.poly(PolyKind::Function(function), span)
    }

    fn body_of<'f>(
        &mut self,
        function: &'f Function,
        params: &[Type],
        span: Span,
    ) -> &'f CheckedBody {
        function.body.get_or_init(|| {
            self.in_function(|this| {
                let (params, body) = match function.source {
                    Source::Lambda { id, .. } => this.lambda_body(id, params),
                    Source::Reference(ref reference) => {
                        let params: Vec<_> =
                            params.iter().map(|&ty| this.temporary(ty, span)).collect();
                        let value = this.referenced_call(reference, &params, span);
                        (params, this.return_later(value, span))
                    }
                };
                let results = std::mem::take(&mut this.frame.returns);
                CheckedBody { params, statement: body, results, thrown: this.frame.thrown.clone() }
            })
        })
    }

    /// No jump leaves a function, and what it throws is not thrown where it is written.
    fn in_function<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        use std::mem::take;
        let outer = (
            take(&mut self.frame.targets),
            take(&mut self.frame.returns),
            take(&mut self.frame.thrown),
        );
        let checked = self.scoped(|this| {
            this.frame.scopes.here.depth += 1;
            check(this)
        });
        (self.frame.targets, self.frame.returns, self.frame.thrown) = outer;
        checked
    }

    fn lambda_body(&mut self, id: ast::ExprId, types: &[Type]) -> (Vec<VarId>, StmtId) {
        let ast::ExprKind::Lambda(lambda) = &self.ast.exprs[id].kind else {
            unreachable!("a lambda's source is a lambda");
        };
        let declare = |(param, &ty): (&LambdaParameter, &Type)| match *param {
            LambdaParameter::Inferred(name) => self.declare(name, ty, Modifiers::NONE),
            LambdaParameter::Declared(ref param) => self.declare(param.name, ty, param.modifiers),
        };
        let params = lambda.params.iter().zip(types).map(declare).collect();
        match lambda.body {
            LambdaBody::Block(block) => (params, self.statement(block)),
            LambdaBody::Expr(value) => {
                let operand = self.operand(value);
                (params, self.return_later(operand, self.ast.exprs[value].span))
            }
        }
    }

    pub(super) fn return_later(&mut self, value: Operand, span: Span) -> StmtId {
        let result = self.pending_result(value, span);
        let statement = result.statement;
        self.frame.returns.push(result);
        statement
    }

    /// Whether the function has the right shape for a target, whatever its types turn out to be.
    pub(super) fn may_fit(&mut self, function: &Function, target: Type) -> bool {
        self.table
            .implemented_method(target)
            .is_some_and(|method| self.misfit(function, method).is_none())
    }

    fn misfit(&mut self, function: &Function, method: MethodId) -> Option<String> {
        let found = &self.table.methods[method];
        let (arity, is_void) = (found.params.len(), found.result == Ty::VOID);
        let shape = match function.source {
            Source::Lambda { shape, .. } => shape,
            Source::Reference(ref reference) => {
                return (!self.has_arity(reference, arity))
                    .then(|| "takes another number of arguments".to_owned());
            }
        };
        if !found.signature.type_params.is_empty() {
            Some("is generic".to_owned())
        } else if shape.arity != arity {
            Some(format!("takes {arity} argument{}", if arity == 1 { "" } else { "s" }))
        } else if is_void {
            (!shape.may_be_void).then(|| "returns no value".to_owned())
        } else {
            (!shape.may_have_value).then(|| "must return a value".to_owned())
        }
    }

    /// The type of the function's object, and that of the method which it implements.
    fn types_for(
        &mut self,
        function: &Function,
        target: Type,
        method: MethodId,
    ) -> (Type, Signature) {
        let ground = match &function.source {
            Source::Lambda { declared: Some(declared), .. } => {
                self.table.parameterised_for(target, method, declared)
            }
            _ => self.table.without_wildcards(target),
        };
        (ground, self.table.function_type(ground, method))
    }

    /// Requires that a function be compatible with `target`. Unless it is explicit, the types of
    /// its parameters must be proper by now, and its body is checked with them.
    pub(super) fn constrain_function(
        &mut self,
        inference: &mut Inference,
        function: &Function,
        target: Type,
        span: Span,
    ) -> Outcome {
        let method = self.table.implemented_method(target).ok_or(None)?;
        require(self.misfit(function, method).is_none())?;
        let (ground, wanted) = self.types_for(function, target, method);
        let (params, was_unchecked) =
            (self.table.types.shared(wanted.params), inference.is_unchecked);
        let thrown = match &function.source {
            Source::Reference(reference @ Reference { exact: Some(exact), .. }) => {
                self.constrain_exact(inference, reference, *exact, wanted)?
            }
            source => {
                if let Source::Lambda { declared: Some(declared), .. } = source {
                    let mut pairs = declared.iter().zip(params.iter());
                    self.reduce(inference, |it| {
                        pairs.all(|(&one, &other)| it.same(one, other))
                            && it.subtype(ground, target)
                    })?;
                }
                let body = self.body_of(function, &params, span);
                // With a proper target, completion gives the better message.
                let is_telling =
                    function.is_explicit() || self.table.types.may_be_improper(wanted.result);
                for result in
                    body.results.iter().filter(|_| is_telling && wanted.result != Type::VOID)
                {
                    self.constrain(inference, &result.value, wanted.result, Context::Assignment)?;
                }
                body.thrown.clone()
            }
        };
        inference.is_unchecked = was_unchecked;
        self.constrain_thrown(inference, &thrown, wanted.throws)
    }

    /// A checked exception that no proper type in the clause allows is a bound for the others.
    fn constrain_thrown(
        &mut self,
        inference: &mut Inference,
        thrown: &[Type],
        clause: TypeList,
    ) -> Outcome {
        let (open, proper): (Vec<Type>, Vec<Type>) =
            self.table.types[clause].iter().partition(|ty| ty.inference_variable().is_some());
        self.reduce(inference, |solver| {
            open.iter()
                .filter_map(|ty| ty.inference_variable())
                .for_each(|id| solver.mark_thrown(id));
            thrown.iter().all(|&ty| {
                solver.table.thrown(ty).is_none_or(|it| !solver.table.is_checked(it.class))
                    || proper.iter().any(|&listed| solver.table.is_generic_subtype(ty, listed))
                    || open.iter().all(|&variable| solver.subtype(ty, variable))
            })
        })
    }

    /// For each value that an explicit function returns, whether it is of a primitive type.
    pub(super) fn results_are_primitive(&self, function: &Function) -> Vec<bool> {
        if let Source::Reference(Reference { exact: Some(exact), .. }) = &function.source {
            return vec![exact.result.primitive().is_some()];
        }
        let values =
            function.results().unwrap_or_default().iter().map(|result| result.value.typed());
        values.map(|value| value.is_some_and(|it| self.ty(it).primitive().is_some())).collect()
    }

    pub(super) fn complete_function(
        &mut self,
        function: &Function,
        target: Type,
        solution: &BoundSet,
        span: Span,
    ) -> ExprId {
        let (what, name) = (function.description(), |this: &Self| this.table.spell(target));
        let Some(method) = self.table.implemented_method(target) else {
            return self.error(
                span,
                format!("{what} cannot be a `{}`, which is not a functional interface", name(self)),
            );
        };
        let (ty, wanted) = self.types_for(function, target, method);
        let params = self.table.types.shared(wanted.params);
        let problem = self.misfit(function, method).or_else(|| {
            let Source::Lambda { declared: Some(declared), .. } = &function.source else {
                return None;
            };
            let agree = declared
                .iter()
                .zip(params.iter())
                .all(|(&one, &other)| self.table.is_same_type(one, other));
            (!agree || !self.table.is_generic_subtype(ty, target)).then(|| {
                let ground = self.table.without_wildcards(target);
                let params = self.table.function_type(ground, method).params;
                format!("takes `({})`", self.table.spell_all(&self.table.types[params]))
            })
        });
        if let Some(problem) = problem {
            let method = self.spelling(self.table.methods[method].name);
            return self.error(
                span,
                format!("this cannot be a `{}`, whose method `{method}` {problem}", name(self)),
            );
        }
        let body = self.body_of(function, &params, span);
        self.in_function(|this| {
            for PendingResult { statement, value } in &body.results {
                this.frame.body.stmts[*statement].kind =
                    this.returning(function, value, method, wanted.result, solution);
            }
        });
        let mut interfaces: Vec<_> =
            self.table.components(ty).iter().filter_map(|it| it.class()).collect();
        interfaces.retain(|&class| class != self.table.object);
        let lambda = Lambda {
            method,
            interfaces,
            depth: self.frame.scopes.here.depth + 1,
            params: body.params.clone(),
            body: body.statement,
            throws: self.table.all_thrown(wanted.throws),
        };
        self.frame.body.has_lambdas = true;
        let object = self.node(ExprKind::Lambda(Box::new(lambda)), ty, span);
        match function.source {
            Source::Reference(Reference { setup: Some(setup), .. }) => {
                self.then(setup, object, span)
            }
            _ => object,
        }
    }

    /// The statement that gives `value` back from `method`, whose result here has the type `ty`.
    fn returning(
        &mut self,
        function: &Function,
        value: &Operand,
        method: MethodId,
        ty: Type,
        solution: &BoundSet,
    ) -> StmtKind {
        if ty == Type::VOID {
            return StmtKind::Expr(self.standalone(value));
        }
        let (value, erased) =
            (self.complete(value, ty, solution), self.table.methods[method].result);
        StmtKind::Return(Some(match function.source {
            Source::Lambda { .. } => self.convert_erased(value, erased),
            Source::Reference(_) => self.convert_without_cast(value, erased),
        }))
    }
}
