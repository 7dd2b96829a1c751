//! The operations that look like calls, such as `FIRST` and `NARROW`.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use aliasc_ir::source::Span;

use super::exprs::Operand;
use super::{Checker, fold};
use crate::constant::Constant;
use crate::syntax::ast::{self, Actual, Infix};
use crate::tree::{ExprId, ExprKind, Statement, Unary};
use crate::types::{Kind, Range, Size, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    Abs,
    Float,
    /// `FLOOR`, `CEILING`, `ROUND` or `TRUNC`.
    Whole(Unary),
    /// `MIN` or `MAX`, by how the result stands to the other argument.
    Extreme(Ordering),
    Ord,
    Val,
    First,
    Last,
    Number,
    /// By the bits in its unit.
    Size(u64),
    Subarray,
    New,
    Narrow,
    IsType,
    TypeCode,
    /// `INC` or `DEC`.
    Step(Infix),
    Loophole,
    Address,
    Dispose,
}

pub const BUILTINS: &[(&str, Builtin)] = &[
    ("ABS", Builtin::Abs),
    ("FLOAT", Builtin::Float),
    ("FLOOR", Builtin::Whole(Unary::Floor)),
    ("CEILING", Builtin::Whole(Unary::Ceiling)),
    ("ROUND", Builtin::Whole(Unary::Round)),
    ("TRUNC", Builtin::Whole(Unary::Truncate)),
    ("MIN", Builtin::Extreme(Ordering::Less)),
    ("MAX", Builtin::Extreme(Ordering::Greater)),
    ("ORD", Builtin::Ord),
    ("VAL", Builtin::Val),
    ("FIRST", Builtin::First),
    ("LAST", Builtin::Last),
    ("NUMBER", Builtin::Number),
    ("BITSIZE", Builtin::Size(1)),
    ("BYTESIZE", Builtin::Size(8)),
    ("ADRSIZE", Builtin::Size(8)),
    ("SUBARRAY", Builtin::Subarray),
    ("NEW", Builtin::New),
    ("NARROW", Builtin::Narrow),
    ("ISTYPE", Builtin::IsType),
    ("TYPECODE", Builtin::TypeCode),
    ("INC", Builtin::Step(Infix::Add)),
    ("DEC", Builtin::Step(Infix::Subtract)),
    ("LOOPHOLE", Builtin::Loophole),
    ("ADR", Builtin::Address),
    ("DISPOSE", Builtin::Dispose),
];

impl Builtin {
    fn arity(self) -> RangeInclusive<usize> {
        match self {
            Self::Float | Self::Whole(_) | Self::Step(_) => 1..=2,
            Self::Extreme(_) | Self::Val | Self::Narrow | Self::IsType | Self::Loophole => 2..=2,
            Self::Subarray => 3..=3,
            _ => 1..=1,
        }
    }
}

impl Checker<'_> {
    pub fn builtin(&mut self, builtin: Builtin, actuals: &[Actual], span: Span) -> ExprId {
        let (own, rest) = actuals.split_at(if builtin == Builtin::New {
            actuals.len().min(1)
        } else {
            actuals.len()
        });
        let Some(args) = self.builtin_arguments(builtin, own, span) else {
            return self.poison(span);
        };
        match builtin {
            Builtin::Abs => {
                let operand = self.number(args[0]);
                self.unary(Unary::Absolute, operand, self.types().base(self.type_of(operand)), span)
            }
            Builtin::Float => self.float(args[0], args.get(1).copied(), span),
            Builtin::Whole(rounding) => self.whole(rounding, args[0], args.get(1).copied(), span),
            Builtin::Extreme(wanted) => self.extreme(wanted, args[0], args[1], span),
            Builtin::Ord => {
                let ordinal = self.ordinal(args[0]);
                self.converted(ordinal, Type::INTEGER, span)
            }
            Builtin::Val => {
                let (position, ty) = (self.integer_value(args[0]), self.ordinal_type(args[1]));
                self.converted(position, ty.map_or(Type::ERROR, |(ty, _)| ty), span)
            }
            Builtin::First | Builtin::Last | Builtin::Number => self.extent(builtin, args[0], span),
            Builtin::Size(unit) => self.size(unit, args[0], span),
            Builtin::Subarray => self.subarray(args[0], args[1], args[2], span),
            Builtin::New => self.allocation(args[0], rest, span),
            Builtin::Narrow | Builtin::IsType => self.type_test(builtin, args[0], args[1], span),
            Builtin::TypeCode => self.type_code(args[0], span),
            Builtin::Step(_) => self.refuse(span, "INC and DEC are statements, and have no result"),
            Builtin::Loophole => self.loophole(args[0], args[1], span),
            Builtin::Address => self.address_of(args[0], span),
            Builtin::Dispose => self.refuse(span, "DISPOSE is a statement, and has no result"),
        }
    }

    pub fn step(&mut self, operator: Infix, actuals: &[Actual], span: Span) -> Option<Statement> {
        let args = self.builtin_arguments(Builtin::Step(operator), actuals, span)?;
        let target = self.writable(args[0]);
        let amount = match args.get(1) {
            Some(&amount) => self.integer_value(amount),
            None => self.integer(1, Type::INTEGER, span),
        };
        if let Some(refused) = self.address_arithmetic(operator, target, amount, span) {
            return Some(Statement::Evaluate(refused));
        }
        if self.types().range(self.type_of(target)).is_none() {
            self.mismatch(target, "an ordinal");
        }
        Some(Statement::Step { target, operator, amount })
    }

    pub fn builtin_arguments(
        &mut self,
        builtin: Builtin,
        actuals: &[Actual],
        span: Span,
    ) -> Option<Vec<ast::ExprId>> {
        let (least, most) = builtin.arity().into_inner();
        if let Some(keyword) = actuals.iter().find_map(|actual| actual.keyword) {
            self.error(keyword.span, "a built-in operation takes no keyword here");
        } else if !(least..=most).contains(&actuals.len()) {
            let wanted =
                if least == most { least.to_string() } else { format!("{least} or {most}") };
            self.error(span, format!("expected {wanted} argument(s), found {}", actuals.len()));
        } else {
            return Some(actuals.iter().map(|actual| actual.value).collect());
        }
        None
    }

    pub fn ordinal(&mut self, written: ast::ExprId) -> ExprId {
        let value = self.value(written);
        if self.types().range(self.type_of(value)).is_some() {
            value
        } else {
            self.mismatch(value, "an ordinal")
        }
    }

    pub fn integer(&mut self, number: i64, ty: Type, span: Span) -> ExprId {
        self.constant_node(Constant::Ordinal(number), ty, span)
    }

    /// A conversion that the program asks for, whose result is never a variable.
    fn converted(&mut self, value: ExprId, ty: Type, span: Span) -> ExprId {
        match self.type_of(value) {
            from if from == Type::ERROR || ty == Type::ERROR => self.poison(span),
            _ if self.program.constant(value).is_some() => self.convert(value, ty),
            _ => self.node(ExprKind::Convert(value), ty, span),
        }
    }

    fn float(&mut self, operand: ast::ExprId, written: Option<ast::ExprId>, span: Span) -> ExprId {
        let operand = self.number(operand);
        let ty = written.map_or(Type::REAL, |ty| self.type_expr(ty));
        if !self.types().is_float(ty) {
            self.wrong_type(span, ty, "a floating-point type");
            return self.poison(span);
        }
        self.unary(Unary::Float, operand, ty, span)
    }

    fn whole(
        &mut self,
        rounding: Unary,
        operand: ast::ExprId,
        written: Option<ast::ExprId>,
        span: Span,
    ) -> ExprId {
        let operand = self.value(operand);
        let ty = written.map_or(Type::INTEGER, |ty| self.type_expr(ty));
        if !matches!(ty, Type::INTEGER | Type::LONGINT) {
            self.wrong_type(span, ty, "the type `INTEGER` or `LONGINT`");
        }
        if !self.types().is_float(self.type_of(operand)) {
            return self.mismatch(operand, "a floating-point number");
        }
        self.unary(rounding, operand, ty, span)
    }

    fn extreme(
        &mut self,
        wanted: Ordering,
        left: ast::ExprId,
        right: ast::ExprId,
        span: Span,
    ) -> ExprId {
        let (left, right) = (self.value(left), self.value(right));
        let ty = self.types().base(self.type_of(left));
        if !self.types().is_float(ty) && self.types().range(ty).is_none() {
            return self.mismatch(left, "an ordinal or a floating-point number");
        }
        if !self.require_assignable(right, ty) {
            return self.poison(span);
        }
        let kind = match (self.program.constant(left), self.program.constant(right)) {
            (Some(x), Some(y)) => {
                ExprKind::Constant(if fold::order(y, x) == Some(wanted) { y } else { x }.clone())
            }
            _ if wanted == Ordering::Less => ExprKind::Minimum(left, right),
            _ => ExprKind::Maximum(left, right),
        };
        self.node(kind, ty, span)
    }

    /// The type that is named, or else the value that is given and its type. It may be packed.
    fn type_or_value(&mut self, written: ast::ExprId) -> (Type, Option<ExprId>) {
        match self.operand(written) {
            Operand::Type(ty) => (ty, None),
            other => {
                let value = self.value_of(other, written);
                (self.declared_type_of(value), Some(value))
            }
        }
    }

    /// `FIRST`, `LAST` or `NUMBER`.
    fn extent(&mut self, builtin: Builtin, written: ast::ExprId, span: Span) -> ExprId {
        let (ty, value) = self.type_or_value(written);
        let ty = self.types().unpacked(ty);
        let ordinal = match (&self.types()[ty], value) {
            (&Kind::Array { index: Some(index), .. }, _) => index,
            (Kind::Array { .. }, Some(array)) => return self.open_extent(builtin, array, span),
            (Kind::Float(_), None) if builtin != Builtin::Number => {
                let largest = if ty == Type::REAL { f32::MAX.into() } else { f64::MAX };
                let bound = if builtin == Builtin::First { -largest } else { largest };
                return self.constant_node(fold::float(bound, ty), ty, span);
            }
            (_, Some(other)) => return self.mismatch(other, "an array or a type"),
            (_, None) => ty,
        };
        let Some(range) = self.types().range(ordinal) else {
            self.wrong_type(self.span(written), ty, "an ordinal type or a fixed array type");
            return self.poison(span);
        };
        let base = self.types().base(ordinal);
        if builtin != Builtin::Number && self.types().is_empty(base) {
            return self.refuse(span, "an empty enumeration has no first or last value");
        }
        self.extent_of(builtin, range, base, span)
    }

    fn extent_of(&mut self, builtin: Builtin, range: Range, base: Type, span: Span) -> ExprId {
        match (builtin, range.count()) {
            (Builtin::First, _) => self.integer(range.first, base, span),
            (Builtin::Last, _) => self.integer(range.last, base, span),
            (_, Some(count)) => self.integer(count, Type::CARDINAL, span),
            (_, None) => self.refuse(span, "this number is larger than LAST(INTEGER)"),
        }
    }

    fn open_extent(&mut self, builtin: Builtin, array: ExprId, span: Span) -> ExprId {
        if let Some(Constant::Array(elements)) = self.program.constant(array) {
            return self.extent_of(builtin, Range::below(elements.length), Type::INTEGER, span);
        }
        let number = self.node(ExprKind::Unary(Unary::Number, array), Type::CARDINAL, span);
        match builtin {
            Builtin::First => self.node(ExprKind::Unary(Unary::First, array), Type::INTEGER, span),
            Builtin::Last => self.scaled(number, Infix::Subtract, 1, Type::INTEGER),
            _ => number,
        }
    }

    fn scaled(&mut self, value: ExprId, operator: Infix, by: i64, ty: Type) -> ExprId {
        let span = self.program.exprs[value].span;
        let by = self.integer(by, Type::INTEGER, span);
        self.node(ExprKind::Binary(operator, value, by), ty, span)
    }

    fn size(&mut self, unit: u64, written: ast::ExprId, span: Span) -> ExprId {
        let (ty, value) = self.type_or_value(written);
        let Size { bytes, bits, .. } = self.types().size(ty);
        let known = |this: &mut Self, bits: u64| {
            this.integer(bits.div_ceil(unit).cast_signed(), Type::CARDINAL, span)
        };
        match value {
            _ if ty == Type::ERROR => self.poison(span),
            _ if !self.types().is_open_array(ty) => known(self, bits),
            None => self.refuse(self.span(written), "an open array type has no size"),
            Some(array) if let Some(constant) = self.program.constant(array) => {
                let lengths = constant.shape().into_iter().take(self.types().open_dimensions(ty));
                known(self, lengths.map(i64::cast_unsigned).fold(bits, u64::wrapping_mul))
            }
            Some(array) => {
                let in_memory =
                    self.node(ExprKind::Unary(Unary::ByteSize, array), Type::CARDINAL, span);
                let steps: &[_] = if bits == 8 * bytes {
                    &[(Infix::Multiply, 8 / unit)]
                } else {
                    // Packed elements take more room in memory than they count for.
                    &[
                        (Infix::Div, bytes.max(1)),
                        (Infix::Multiply, bits),
                        (Infix::Add, unit - 1),
                        (Infix::Div, unit),
                    ]
                };
                steps.iter().fold(in_memory, |size, &(operator, by)| {
                    self.scaled(size, operator, by.cast_signed(), Type::CARDINAL)
                })
            }
        }
    }

    fn subarray(
        &mut self,
        array: ast::ExprId,
        from: ast::ExprId,
        count: ast::ExprId,
        span: Span,
    ) -> ExprId {
        let array = self.value(array);
        let [from, count] = [from, count].map(|written| self.value_as(written, Type::INTEGER));
        let Some(element) = self.types().element(self.type_of(array)) else {
            return self.mismatch(array, "an array");
        };
        let ty = self.program.types.add(Kind::Array { index: None, element });
        self.node(ExprKind::Subarray { array, from, count }, ty, span)
    }

    fn type_test(
        &mut self,
        builtin: Builtin,
        reference: ast::ExprId,
        written: ast::ExprId,
        span: Span,
    ) -> ExprId {
        let (reference, ty) = (self.value(reference), self.reference_type(written));
        if !self.require_assignable(reference, ty) {
            return self.poison(span);
        }
        match builtin {
            Builtin::Narrow => self.node(ExprKind::Convert(reference), ty, span),
            _ => self.node(ExprKind::IsType(reference, ty), Type::BOOLEAN, span),
        }
    }

    pub fn reference_type(&mut self, written: ast::ExprId) -> Type {
        let ty = self.type_expr(written);
        if self.types().is_reference(ty) {
            ty
        } else {
            self.wrong_type(self.span(written), ty, "a reference type")
        }
    }

    fn type_code(&mut self, written: ast::ExprId, span: Span) -> ExprId {
        let kind = match self.type_or_value(written) {
            (ty, None) if matches!(self.types()[ty], Kind::Refany) => {
                return self.refuse(span, format!("{} has no type code", self.describe(ty)));
            }
            (ty, None) if self.types().is_reference(ty) => ExprKind::TypeCode(ty),
            (ty, Some(value)) if self.types().is_reference(ty) => {
                ExprKind::Unary(Unary::TypeCode, value)
            }
            (ty, _) => {
                self.wrong_type(self.span(written), ty, "a reference or a reference type");
                return self.poison(span);
            }
        };
        self.node(kind, Type::CARDINAL, span)
    }
}
