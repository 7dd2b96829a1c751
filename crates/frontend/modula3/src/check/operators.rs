//! The types of the prefix and infix operators.

use aliasc_ir::source::Span;

use super::Checker;
use super::fold;
use super::scopes::Meaning;
use crate::constant::Constant;
use crate::syntax::ast::{self, Infix, Name, Prefix};
use crate::tree::{Callee, ExprId, ExprKind, Unary};
use crate::types::{Kind, Type};

/// Beyond this many bytes, texts are joined at run time. Doubling one would soon fill the memory.
const LONGEST_CONSTANT_TEXT: usize = 1 << 24;

impl Checker<'_> {
    pub fn prefix(&mut self, operator: Prefix, written: ast::ExprId, span: Span) -> ExprId {
        if operator == Prefix::Not {
            let operand = self.value_as(written, Type::BOOLEAN);
            return self.unary(Unary::Not, operand, Type::BOOLEAN, span);
        }
        let operand = self.number(written);
        let ty = self.types().base(self.type_of(operand));
        match self.program.constant(operand) {
            _ if operator == Prefix::Minus => self.unary(Unary::Negate, operand, ty, span),
            Some(constant) => self.constant_node(constant.clone(), ty, span),
            None => self.node(ExprKind::Convert(operand), ty, span),
        }
    }

    /// An integer or a float.
    pub fn number(&mut self, written: ast::ExprId) -> ExprId {
        let value = self.value(written);
        let ty = self.types().base(self.type_of(value));
        if self.types().is_integer(ty) || self.types().is_float(ty) {
            value
        } else {
            self.mismatch(value, "a number")
        }
    }

    pub fn unary(&mut self, operator: Unary, operand: ExprId, ty: Type, span: Span) -> ExprId {
        if self.type_of(operand) == Type::ERROR {
            return operand;
        }
        let folded =
            self.program.constant(operand).and_then(|value| fold::unary(operator, value, ty));
        self.node(folded.map_or(ExprKind::Unary(operator, operand), ExprKind::Constant), ty, span)
    }

    pub fn infix(
        &mut self,
        operator: Infix,
        left: ast::ExprId,
        right: ast::ExprId,
        span: Span,
    ) -> ExprId {
        let (left, right) = (self.value(left), self.value(right));
        if operator == Infix::Concatenate {
            return self.concatenate(left, right, span);
        }
        let types = [left, right].map(|operand| self.type_of(operand));
        if types.contains(&Type::ERROR) {
            return self.poison(span);
        }
        if let Some(refused) = self.address_arithmetic(operator, left, right, span) {
            return refused;
        }
        let Some(ty) = self.infix_type(operator, types, span) else { return self.poison(span) };
        let folded = match (self.program.constant(left), self.program.constant(right)) {
            (Some(Constant::Ordinal(member)), Some(Constant::Set(words))) => {
                self.types().domain(types[1]).map(|domain| fold::is_in(*member, words, domain))
            }
            (Some(left), Some(right)) => fold::infix(operator, left, right, ty),
            _ => None,
        };
        self.node(
            folded.map_or(ExprKind::Binary(operator, left, right), ExprKind::Constant),
            ty,
            span,
        )
    }

    /// The type of the result, if the operator applies.
    fn infix_type(
        &mut self,
        operator: Infix,
        [left, right]: [Type; 2],
        span: Span,
    ) -> Option<Type> {
        use Infix::*;
        let types = self.types();
        let base = types.base(left);
        let (is_integer, is_float) = (types.is_integer(base), types.is_float(base));
        let is_set = matches!(types[base], Kind::Set(_));
        let (suits_left, result) = match operator {
            And | Or => (base == Type::BOOLEAN, base),
            Add | Subtract | Multiply => (is_integer || is_float || is_set, base),
            Divide => (is_float || is_set, base),
            Div => (is_integer, base),
            Mod => (is_integer || is_float, base),
            Less | LessEqual | Greater | GreaterEqual => {
                (types.range(base).is_some() || is_float || is_set, Type::BOOLEAN)
            }
            Equal | NotEqual | In | Concatenate => (true, Type::BOOLEAN),
        };
        let applies = self.require_relation(
            span,
            move |types, visibility| match operator {
                Equal | NotEqual if types.range(left).is_none() => {
                    types.is_assignable(left, right, visibility)
                        || types.is_assignable(right, left, visibility)
                }
                In => matches!(types[right], Kind::Set(element) if types.are_comparable(left, element)),
                _ => suits_left && types.are_comparable(left, right),
            },
            move |this| {
                let why = if suits_left { this.near_miss(left, right) } else { String::new() };
                let (left, right) = (this.describe(left), this.describe(right));
                format!("`{}` does not apply to {left} and {right}{why}", spelling(operator))
            },
        );
        applies.then_some(result)
    }

    fn concatenate(&mut self, left: ExprId, right: ExprId, span: Span) -> ExprId {
        let args = [left, right].map(|operand| self.assigned(operand, Type::TEXT));
        if args.iter().any(|&operand| self.type_of(operand) == Type::ERROR) {
            return self.poison(span);
        }
        if let [Some(Constant::Text(front)), Some(Constant::Text(back))] =
            args.map(|arg| self.program.constant(arg))
            && front.len() + back.len() <= LONGEST_CONSTANT_TEXT
        {
            // The joined text takes the place of its front, or a long chain would keep every prefix.
            let joined = Constant::Text([&front[..], back].concat().into());
            let node = &mut self.program.exprs[args[0]];
            (node.kind, node.span) = (ExprKind::Constant(joined), span);
            return args[0];
        }
        let symbol = self.syntax.names.get("Cat").expect("the library's Text is always loaded");
        let binding = self.member_of(self.loaded.text, Name { symbol, span });
        let Meaning::Procedure(cat, ty) = self.meaning(binding) else {
            unreachable!("Text.Cat is a procedure")
        };
        let callee = self.constant_node(Constant::Procedure(cat), ty, span);
        self.node(ExprKind::Call(Callee::Procedure(callee), args.into()), Type::TEXT, span)
    }
}

fn spelling(operator: Infix) -> &'static str {
    match operator {
        Infix::Or => "OR",
        Infix::And => "AND",
        Infix::Equal => "=",
        Infix::NotEqual => "#",
        Infix::Less => "<",
        Infix::LessEqual => "<=",
        Infix::Greater => ">",
        Infix::GreaterEqual => ">=",
        Infix::In => "IN",
        Infix::Add => "+",
        Infix::Subtract => "-",
        Infix::Concatenate => "&",
        Infix::Multiply => "*",
        Infix::Divide => "/",
        Infix::Div => "DIV",
        Infix::Mod => "MOD",
    }
}
