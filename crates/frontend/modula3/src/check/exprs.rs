//! Names, literals and designators.

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::source::Span;

use super::Checker;
use super::builtins::Builtin;
use super::objects::Found;
use super::scopes::Meaning;
use crate::constant::Constant;
use crate::load::UnitId;
use crate::syntax::ast::{self, Literal, Name};
use crate::tree::{ExceptionId, Expr, ExprId, ExprKind, VariableId};
use crate::types::{Kind, Member, Type, Visibility};

/// How many operators one expression may chain, and how many declarations may depend on the next.
const DEEPEST_EXPRESSION: usize = 50_000;

/// What an expression denotes.
#[derive(Clone, Copy)]
pub enum Operand {
    /// Also an expression whose fault has been reported.
    Value(ExprId),
    Type(Type),
    Interface(UnitId),
    Exception(ExceptionId),
    Builtin(Builtin),
    Method {
        receiver: ExprId,
        method: Member,
    },
}

impl<'a> Checker<'a> {
    pub fn value(&mut self, written: ast::ExprId) -> ExprId {
        let operand = self.operand(written);
        self.value_of(operand, written)
    }

    pub fn value_of(&mut self, operand: Operand, written: ast::ExprId) -> ExprId {
        let Operand::Value(value) = operand else {
            return self.wrong_operand(operand, written, "a value");
        };
        self.program.has_closures |= self.is_local_procedure(value);
        value
    }

    /// A value that must be assignable to `ty`, as one of that type.
    pub fn value_as(&mut self, written: ast::ExprId, ty: Type) -> ExprId {
        let value = self.value(written);
        self.assigned(value, ty)
    }

    /// A value of either integer type.
    pub fn integer_value(&mut self, written: ast::ExprId) -> ExprId {
        let value = self.value(written);
        let is_long = self.types().base(self.type_of(value)) == Type::LONGINT;
        self.assigned(value, if is_long { Type::LONGINT } else { Type::INTEGER })
    }

    pub fn exception(&mut self, written: ast::ExprId) -> Option<ExceptionId> {
        match self.operand(written) {
            Operand::Exception(exception) => Some(exception),
            other => {
                self.wrong_operand(other, written, "an exception");
                None
            }
        }
    }

    pub fn wrong_operand(
        &mut self,
        operand: Operand,
        written: ast::ExprId,
        wanted: &str,
    ) -> ExprId {
        let found = match operand {
            Operand::Value(value) if self.type_of(value) == Type::ERROR => return value,
            Operand::Type(Type::ERROR) => return self.poison(self.span(written)),
            Operand::Value(_) => "a value",
            Operand::Type(_) => "a type",
            Operand::Interface(_) => "an interface",
            Operand::Exception(_) => "an exception",
            Operand::Builtin(_) => "a built-in operation without its arguments",
            Operand::Method { .. } => "a method without its arguments",
        };
        self.refuse(self.span(written), format!("expected {wanted}, found {found}"))
    }

    pub fn operand(&mut self, written: ast::ExprId) -> Operand {
        let ast::Expr { kind, span } = &self.syntax.exprs[written];
        if self.depth == DEEPEST_EXPRESSION {
            let message =
                format!("this is more than {DEEPEST_EXPRESSION} operations or definitions deep");
            if !std::mem::replace(&mut self.is_too_deep, true) {
                self.error(*span, message);
            }
            return Operand::Value(self.poison(*span));
        }
        self.depth += 1;
        let operand = self.operand_of(kind, *span);
        self.depth -= 1;
        operand
    }

    fn operand_of(&mut self, kind: &'a ast::ExprKind, span: Span) -> Operand {
        Operand::Value(match *kind {
            ast::ExprKind::Name(symbol) => {
                let meaning = self.look_up(Name { symbol, span });
                return self.named(meaning, span);
            }
            ast::ExprKind::Select(whole, name) => return self.select(whole, name, span),
            ast::ExprKind::Type(ref ty) => {
                return Operand::Type(
                    self.resolve_in(self.scope, |this| this.construct_type(ty, span)),
                );
            }
            ast::ExprKind::Literal(ref literal) => self.literal(literal, span),
            ast::ExprKind::Prefix(operator, operand) => self.prefix(operator, operand, span),
            ast::ExprKind::Infix(operator, left, right) => self.infix(operator, left, right, span),
            ast::ExprKind::Subscript(array, index) => self.subscript(array, index, span),
            ast::ExprKind::Dereference(reference) => {
                let reference = self.value(reference);
                self.dereference(reference, span)
                    .unwrap_or_else(|| self.mismatch(reference, "a REF"))
            }
            ast::ExprKind::Call(callee, ref actuals) => self.function_call(callee, actuals, span),
            ast::ExprKind::Constructor { ty, ref items, repeats_last } => {
                self.constructor(ty, items, repeats_last, span)
            }
        })
    }

    fn named(&mut self, meaning: Meaning, span: Span) -> Operand {
        Operand::Value(match meaning {
            Meaning::Interface(unit) => return Operand::Interface(unit),
            Meaning::Type(ty) => return Operand::Type(ty),
            Meaning::Exception(exception) => return Operand::Exception(exception),
            Meaning::Builtin(builtin) => return Operand::Builtin(builtin),
            Meaning::Constant(value, ty) => self.constant_node(value, ty, span),
            Meaning::Procedure(procedure, ty) => {
                self.constant_node(Constant::Procedure(procedure), ty, span)
            }
            Meaning::Variable(variable) => self.variable(variable, span),
            Meaning::Error => self.poison(span),
            Meaning::Loophole { variable, bits, ty } => {
                let operand = self.variable(variable, span);
                self.node(ExprKind::Loophole { operand, bits }, ty, span)
            }
            Meaning::External(ty) => self.refused("an EXTERNAL variable", ty, span),
        })
    }

    fn variable(&mut self, variable: VariableId, span: Span) -> ExprId {
        self.note_use(variable, span);
        self.node(ExprKind::Variable(variable), self.program.variables[variable].ty, span)
    }

    fn literal(&mut self, literal: &Literal, span: Span) -> ExprId {
        let (value, ty) = match *literal {
            Literal::Integer(number) => (Constant::Ordinal(number), Type::INTEGER),
            Literal::LongInt(number) => (Constant::Ordinal(number), Type::LONGINT),
            Literal::WideChar(code) => (Constant::Ordinal(code.into()), Type::WIDECHAR),
            Literal::Char(code) => (Constant::Ordinal(code.into()), Type::CHAR),
            Literal::Float(number, precision) => {
                if number.is_infinite() {
                    let message = "EXTENDED has the range of a double here, so this is infinity";
                    self.diagnostics.push(Diagnostic::warning(span, message));
                }
                (Constant::Float(number.to_bits()), Type::float(precision))
            }
            Literal::Text(ref bytes) => (Constant::Text(bytes.clone()), Type::TEXT),
        };
        self.constant_node(value, ty, span)
    }

    fn select(&mut self, written: ast::ExprId, name: Name, span: Span) -> Operand {
        match self.operand(written) {
            Operand::Interface(interface) => {
                let binding = self.member_of(interface, name);
                let meaning = self.meaning(binding);
                self.named(meaning, span)
            }
            Operand::Type(ty) => Operand::Value(self.select_from_type(ty, name, span)),
            other => {
                let whole = self.value_of(other, written);
                self.select_from_value(whole, name, span)
            }
        }
    }

    fn select_from_type(&mut self, ty: Type, name: Name, span: Span) -> ExprId {
        let base = self.types().base(ty);
        let Kind::Enumeration(values) = &self.types()[base] else {
            return self.method_of_type(ty, name, span);
        };
        match values.position(name.symbol) {
            Some(position) => self.constant_node(Constant::Ordinal(position as i64), base, span),
            None => {
                let message =
                    format!("{} has no value `{}`", self.describe(ty), self.spelling(name));
                self.unknown_name(name, message, values.items.clone());
                self.poison(name.span)
            }
        }
    }

    fn select_from_value(&mut self, written: ExprId, name: Name, span: Span) -> Operand {
        let whole = self.dereference(written, self.program.exprs[written].span).unwrap_or(written);
        let ty = self.type_of(whole);
        if let Kind::Record(fields) = &self.types()[ty]
            && let Some(position) = fields.position(name.symbol)
        {
            let field = fields.items[position].ty;
            let kind = match self.program.constant(whole) {
                Some(Constant::Record(values)) => ExprKind::Constant(values[position].clone()),
                _ => ExprKind::Field(whole, position),
            };
            return Operand::Value(self.node(kind, field, span));
        }
        let is_object = self.types().is_object(self.type_of(written), Visibility::Everything);
        let searched = if ty == Type::ERROR { ty } else { self.type_of(written) };
        match self.find_member(searched, name, if is_object { "field or method" } else { "field" })
        {
            Some(Found::Field(field)) => Operand::Value(self.node(
                ExprKind::ObjectField(whole, field),
                self.types().field(field).ty,
                span,
            )),
            Some(Found::Method(method)) => Operand::Method { receiver: whole, method },
            None => Operand::Value(self.poison(span)),
        }
    }

    fn subscript(&mut self, array: ast::ExprId, index: ast::ExprId, span: Span) -> ExprId {
        let (written, index) = (self.value(array), self.value(index));
        let array = self.dereference(written, self.span(array)).unwrap_or(written);
        let ty = self.type_of(array);
        let Kind::Array { index: index_type, element } = self.types()[ty] else {
            return self.mismatch(array, "an array");
        };
        // The subscript keeps its own type, since its check is the array's.
        if !self.require_assignable(index, index_type.unwrap_or(Type::INTEGER)) {
            return self.poison(span);
        }
        let first = self.types().domain(ty).map_or(0, |domain| domain.first);
        let kind = match (self.program.constant(array), self.program.constant(index)) {
            (Some(Constant::Array(elements)), Some(Constant::Ordinal(index)))
                if let Some(value) =
                    index.checked_sub(first).and_then(|position| elements.get(position)) =>
            {
                ExprKind::Constant(value.clone())
            }
            _ => ExprKind::Element { array, index },
        };
        self.node(kind, element, span)
    }

    /// `reference^`, if that is known here to be of a REF type.
    fn dereference(&mut self, reference: ExprId, span: Span) -> Option<ExprId> {
        let ty = self.types().revealed(self.type_of(reference), self.visibility());
        if !matches!(self.types()[ty], Kind::Ref { .. } | Kind::Error) {
            return None;
        }
        Some(match self.contents(ty, span) {
            Kind::Ref { referent, .. } => {
                self.node(ExprKind::Dereference(reference), referent, span)
            }
            _ => self.poison(span),
        })
    }

    pub fn is_local_procedure(&self, value: ExprId) -> bool {
        (self.program.procedure_named(value))
            .is_some_and(|named| self.program.procedures[named].parent.is_some())
    }

    /// A variable that may be changed.
    pub fn writable(&mut self, written: ast::ExprId) -> ExprId {
        let value = self.value(written);
        self.require_writable(value)
    }

    pub fn require_writable(&mut self, value: ExprId) -> ExprId {
        let Expr { ref kind, ty, span } = self.program.exprs[value];
        if let ExprKind::Loophole { operand, .. } = *kind {
            self.require_writable(operand);
            return self.refused("a LOOPHOLE as a VAR argument, or in INC or DEC", ty, span);
        }
        match self.program.designator(value) {
            Some(true) => value,
            Some(false) => self.refuse(span, "this variable is read-only"),
            None => self.refuse(span, "expected a variable, found a value"),
        }
    }
}
