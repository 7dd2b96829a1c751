//! Expressions whose types depend on where they stand, which Java calls poly expressions.
//!
//! Each expression is checked exactly once, so nesting never multiplies the work. What does not
//! depend on the target is checked first, and gives an [`Operand`]. Overload resolution and
//! inference then only ask questions of it. Once its target is known it is completed, and becomes
//! part of the typed tree.

use super::functions::Function;
use super::invocations::Invocation;
use super::scopes::Position;
use super::*;

#[derive(Clone)]
pub(super) enum Operand {
    /// Its type is the same everywhere.
    Typed(ExprId),
    Poly(Rc<Poly>),
}

pub(super) struct Poly {
    pub kind: PolyKind,
    pub position: Position,
    pub span: Span,
}

pub(super) enum PolyKind {
    /// A generic method or a diamond, whose result has type arguments to infer.
    Invocation(Invocation),
    Function(Function),
    Conditional {
        test: ExprId,
        branches: [Operand; 2],
    },
    Switch {
        target: TargetId,
        statement: StmtId,
        results: Vec<PendingResult>,
    },
}

/// A `return` in a lambda or a `yield`, whose statement is filled in when its value is completed.
pub(super) struct PendingResult {
    pub statement: StmtId,
    pub value: Operand,
}

impl From<ExprId> for Operand {
    fn from(value: ExprId) -> Self {
        Self::Typed(value)
    }
}

impl Operand {
    pub fn typed(&self) -> Option<ExprId> {
        if let &Self::Typed(value) = self { Some(value) } else { None }
    }
}

impl Poly {
    /// The operands of which one becomes the value of a conditional or a switch.
    pub fn alternatives(&self) -> Vec<&Operand> {
        match &self.kind {
            PolyKind::Conditional { branches, .. } => branches.iter().collect(),
            PolyKind::Switch { results, .. } => results.iter().map(|it| &it.value).collect(),
            PolyKind::Invocation(_) | PolyKind::Function(_) => Vec::new(),
        }
    }
}

impl Checker<'_, '_> {
    pub(super) fn poly(&mut self, kind: PolyKind, span: Span) -> Operand {
        Operand::Poly(Rc::new(Poly { kind, position: self.frame.scopes.here.clone(), span }))
    }

    pub(super) fn pending_result(&mut self, value: Operand, span: Span) -> PendingResult {
        PendingResult { statement: self.statement_node(StmtKind::Block(Vec::new()), span), value }
    }

    /// Completes an operand that is assigned to something of the proper type `target`. `solution`
    /// has the variables of any calls in it that were inferred together with a call around it.
    pub(super) fn complete(
        &mut self,
        operand: &Operand,
        target: Type,
        solution: &BoundSet,
    ) -> ExprId {
        let poly = match operand {
            &Operand::Typed(value) => {
                let value = self.non_void(value);
                return self.coerce(value, target);
            }
            Operand::Poly(poly) if target.is_error() => return self.invalid(poly.span),
            Operand::Poly(poly) => poly,
        };
        self.at(&poly.position, |this| match &poly.kind {
            PolyKind::Invocation(invocation) => {
                let value = this.invoke_for(invocation, target, solution);
                this.convert(value, target)
            }
            PolyKind::Function(function) => {
                this.complete_function(function, target, solution, poly.span)
            }
            _ => {
                let alternatives = poly.alternatives().into_iter();
                let values =
                    alternatives.map(|it| this.complete_alternative(poly, it, target, solution));
                let values: Vec<_> = values.collect();
                this.choice_of(poly, &values, target)
            }
        })
    }

    /// As in javac, the result of a switch's arm is cast to its own type, whatever the target.
    fn complete_alternative(
        &mut self,
        choice: &Poly,
        operand: &Operand,
        target: Type,
        solution: &BoundSet,
    ) -> ExprId {
        match operand {
            _ if !matches!(choice.kind, PolyKind::Switch { .. }) => {
                self.complete(operand, target, solution)
            }
            &Operand::Typed(value) => {
                let value = Operand::Typed(self.settle(value));
                self.complete(&value, target, solution)
            }
            Operand::Poly(arm) => match &arm.kind {
                PolyKind::Invocation(invocation) => {
                    let value = self
                        .at(&arm.position, |this| this.invoke_for(invocation, target, solution));
                    let value = self.settle(value);
                    self.convert(value, target)
                }
                _ => self.complete(operand, target, solution),
            },
        }
    }

    fn invoke_for(&mut self, invocation: &Invocation, target: Type, solution: &BoundSet) -> ExprId {
        match invocation.is_solved_by(self.table, solution) {
            true => self.invoke(invocation, solution),
            false => self.infer_and_invoke(invocation, Some(target)),
        }
    }

    /// Completes an operand that has no target. It may be void.
    pub(super) fn standalone(&mut self, operand: &Operand) -> ExprId {
        let poly = match operand {
            &Operand::Typed(value) => return value,
            Operand::Poly(poly) => poly,
        };
        self.at(&poly.position, |this| match &poly.kind {
            PolyKind::Invocation(invocation) => this.infer_and_invoke(invocation, None),
            PolyKind::Function(function) => {
                let what = function.description();
                this.error(poly.span, format!("{what} needs a functional interface to stand for"))
            }
            _ => {
                let values: Vec<_> =
                    poly.alternatives().iter().map(|it| this.standalone(it)).collect();
                let values: Vec<_> = values.into_iter().map(|it| this.non_void(it)).collect();
                let ty = this.common_type(&values);
                let is_switch = matches!(poly.kind, PolyKind::Switch { .. });
                let values: Vec<_> = values
                    .into_iter()
                    .map(|it| if is_switch { this.settle(it) } else { it })
                    .collect();
                let values: Vec<_> = values.into_iter().map(|it| this.convert(it, ty)).collect();
                let choice = this.choice_of(poly, &values, ty);
                this.captured_type(choice)
            }
        })
    }

    /// The node of a conditional or a switch, given the values of its alternatives.
    fn choice_of(&mut self, poly: &Poly, values: &[ExprId], ty: Type) -> ExprId {
        match poly.kind {
            PolyKind::Conditional { test, .. } => {
                self.conditional_node(test, [values[0], values[1]], ty, poly.span)
            }
            PolyKind::Switch { target, statement, ref results } => {
                for (result, &value) in results.iter().zip(values) {
                    self.frame.body.stmts[result.statement].kind = StmtKind::Yield(target, value);
                }
                self.node(ExprKind::Switch(target, statement), ty, poly.span)
            }
            _ => unreachable!("only these two have alternatives"),
        }
    }

    /// How a message shows an argument.
    pub(super) fn describe(&self, operand: &Operand) -> String {
        match operand {
            &Operand::Typed(value) => self.type_name(value),
            Operand::Poly(poly) => match &poly.kind {
                PolyKind::Invocation(invocation) => self.table.spell(invocation.result),
                _ => self.table.excerpt(poly.span),
            },
        }
    }
}
