//! Calls of procedures and methods.

use aliasc_ir::source::Span;

use super::Checker;
use super::exprs::Operand;
use crate::arithmetic::Numbers;
use crate::constant::Constant;
use crate::syntax::ast::{self, Actual, Mode};
use crate::tree::{Body, Callee, ExprId, ExprKind, Primitive};
use crate::types::{Field, Kind, Named, Type};

impl Checker<'_> {
    pub fn function_call(&mut self, callee: ast::ExprId, actuals: &[Actual], span: Span) -> ExprId {
        match self.operand(callee) {
            Operand::Builtin(builtin) => self.builtin(builtin, actuals, span),
            operand => match self.call(operand, callee, actuals, span) {
                (call, false) if self.type_of(call) != Type::ERROR => {
                    self.refuse(span, "this procedure has no result")
                }
                (call, _) => call,
            },
        }
    }

    /// The call, and whether it has a result.
    pub fn call(
        &mut self,
        operand: Operand,
        written: ast::ExprId,
        actuals: &[Actual],
        span: Span,
    ) -> (ExprId, bool) {
        let (callee, ty) = match operand {
            Operand::Method { receiver, method } => {
                (Callee::Method { receiver, method }, self.types().method(method).ty)
            }
            Operand::Value(procedure) => (Callee::Procedure(procedure), self.type_of(procedure)),
            other => {
                (Callee::Procedure(self.wrong_operand(other, written, "a procedure")), Type::ERROR)
            }
        };
        let signature = match self.contents(ty, span) {
            Kind::Procedure(signature) => signature,
            Kind::Error => return (self.abandon(actuals, span), false),
            _ => {
                self.wrong_type(self.span(written), ty, "a procedure");
                return (self.abandon(actuals, span), false);
            }
        };
        let args =
            self.bind(actuals, &signature.formals, "argument", span, |this, position, actual| {
                this.argument(
                    actual,
                    signature.modes[position],
                    signature.formals.items[position].ty,
                )
            });
        let Some(args) = args else { return (self.poison(span), false) };
        let kind =
            self.fold_call(callee, &args).map_or(ExprKind::Call(callee, args), ExprKind::Constant);
        (self.node(kind, signature.result.unwrap_or(Type::NULL), span), signature.result.is_some())
    }

    /// Looks for further errors in the actuals of something that is itself wrong.
    pub fn abandon(&mut self, actuals: &[Actual], span: Span) -> ExprId {
        for actual in actuals {
            self.operand(actual.value);
        }
        self.poison(span)
    }

    fn argument(&mut self, written: ast::ExprId, mode: Mode, formal: Type) -> ExprId {
        if mode != Mode::Var {
            let value = self.value(written);
            return self.passed(value, formal);
        }
        let (variable, formal) = (self.writable(written), self.types().unpacked(formal));
        if let ExprKind::Variable(whole) = self.program.exprs[variable].kind {
            self.program.variables[whole].is_addressed = true;
        }
        let actual = self.type_of(variable);
        if self.types().element(formal).is_some() {
            return self.passed(variable, formal);
        }
        self.require_relation(
            self.span(written),
            move |types, _| types.same(actual, formal),
            move |this| {
                let why = this.near_miss(actual, formal);
                let (formal, actual) = (this.describe(formal), this.describe(actual));
                format!("a VAR argument must have exactly the type {formal}, not {actual}{why}")
            },
        );
        variable
    }

    /// Gives each formal or field its actual, through `check`, or else its default.
    pub fn bind(
        &mut self,
        actuals: &[Actual],
        formals: &Named<Field>,
        noun: &str,
        span: Span,
        check: impl Fn(&mut Self, usize, ast::ExprId) -> ExprId,
    ) -> Option<Vec<ExprId>> {
        let mut bound = vec![None; formals.items.len()];
        let mut has_keywords = false;
        for (index, actual) in actuals.iter().enumerate() {
            has_keywords |= actual.keyword.is_some();
            let place = actual.keyword.map_or(self.span(actual.value), |keyword| keyword.span);
            let position = match actual.keyword {
                Some(keyword) => formals.position(keyword.symbol),
                None => Some(index).filter(|_| !has_keywords && index < bound.len()),
            };
            match (position, actual.keyword) {
                (Some(position), _) if bound[position].is_none() => {
                    bound[position] = Some(check(self, position, actual.value));
                    continue;
                }
                (Some(_), _) => self.error(place, format!("this {noun} is given twice")),
                (None, Some(keyword)) => {
                    let message = format!("there is no {noun} called `{}`", self.spelling(keyword));
                    self.unknown_name(keyword, message, formals.items.iter().map(|each| each.name));
                }
                (None, None) if has_keywords => {
                    let message =
                        format!("no {noun} without a keyword can follow one with a keyword");
                    self.error(place, message);
                }
                (None, None) => {
                    self.error(place, format!("too many {noun}s: expected {}", bound.len()))
                }
            }
            self.abandon(&actuals[index..], span);
            return None;
        }
        let fill = |(value, formal): (Option<ExprId>, &Field)| {
            if value.is_none() && formal.default.is_none() {
                self.error(
                    span,
                    format!("the {noun} `{}` is missing", &self.syntax.names[formal.name]),
                );
            }
            value.or_else(|| Some(self.constant_node(formal.default.clone()?, formal.ty, span)))
        };
        let values: Vec<_> =
            bound.into_iter().zip(&formals.items).map(fill).collect::<Option<_>>()?;
        values.iter().all(|&value| self.type_of(value) != Type::ERROR).then_some(values)
    }

    /// The procedures of `Word` are the only ones that a constant expression may call.
    fn fold_call(&self, callee: Callee, args: &[ExprId]) -> Option<Constant> {
        let Callee::Procedure(procedure) = callee else { return None };
        let body = &self.program.procedures[self.program.procedure_named(procedure)?].body;
        let &Body::Primitive(Primitive::Word(operation)) = body else { return None };
        let ordinal = |&arg| self.program.constant(arg)?.as_ordinal();
        let args: Vec<i64> = args.iter().map(ordinal).collect::<Option<_>>()?;
        let is_defined =
            operation.precondition(&mut Numbers, &args).is_none_or(|(holds, _)| holds != 0);
        is_defined.then(|| Constant::Ordinal(operation.apply(&mut Numbers, &args)))
    }
}
