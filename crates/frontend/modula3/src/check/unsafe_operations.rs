//! What only an `UNSAFE` unit may do.
//!
//! The alias facts rest on type safety: a location is only ever accessed with its own type, and
//! every reference comes from `NEW`. So of the unsafe operations only those `LOOPHOLE`s are compiled
//! that work on values, and that give no reference. Each of the others is given its proper type, so
//! that the code around it can be checked, and is an error only if the program reaches it.

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::Cell;
use aliasc_ir::source::Span;

use super::Checker;
use super::builtins::Builtin;
use crate::load::Unit;
use crate::syntax::ast::{self, Actual, Infix, Name, Tracing};
use crate::tree::{Expr, ExprId, ExprKind, Statement};
use crate::types::Type;

const MAKES_REFERENCE: &str = "a LOOPHOLE that makes a reference or a procedure, which is unsafe";

impl Checker<'_> {
    pub fn loophole(&mut self, operand: ast::ExprId, written: ast::ExprId, span: Span) -> ExprId {
        self.require_unsafe_unit("LOOPHOLE", span);
        let (operand, to) = (self.value(operand), self.declared_type(written));
        let (types, from) = (self.types(), self.declared_type_of(operand));
        let bits = types.size(to).bits.min(types.size(from).bits);
        // An unsigned range of 32 bits takes 64 here, and 32 in other compilers.
        let has_size =
            |ty| types.size(ty).bits == bits || (bits == 32 && types.fewest_bits(ty) == 32);
        let construct = match (types.cell(from), types.cell(to)) {
            _ if from == Type::ERROR || to == Type::ERROR => return self.poison(span),
            (_, Some(Cell::Ptr)) => MAKES_REFERENCE,
            (None, _) | (_, None) => {
                "a LOOPHOLE of a record, an array or a large set, which is unsafe"
            }
            _ if !has_size(from) || !has_size(to) => "a LOOPHOLE between types of different sizes",
            (Some(Cell::Ptr), _) if !types.is_reference(from) || !types.is_integer(to) => {
                "a LOOPHOLE of a procedure, or from a reference to anything but a word"
            }
            _ => {
                self.program.has_identities |= self.types().is_reference(from);
                return self.node(ExprKind::Loophole { operand, bits }, to, span);
            }
        };
        self.refused(construct, to, span)
    }

    /// `LOOPHOLE(variable, T) := value` is `variable := LOOPHOLE(value, its own type)`, so that the
    /// store has the variable's type.
    pub fn assign_through_loophole(
        &mut self,
        variable: ExprId,
        bits: u64,
        value: ExprId,
        span: Span,
    ) -> Statement {
        let target = self.require_writable(variable);
        let ty = self.type_of(target);
        if self.types().is_reference(ty) {
            return Statement::Evaluate(self.refused(MAKES_REFERENCE, ty, span));
        }
        let value = self.node(ExprKind::Loophole { operand: value, bits }, ty, span);
        Statement::Assign { target, value }
    }

    pub fn address_of(&mut self, written: ast::ExprId, span: Span) -> ExprId {
        self.require_unsafe_unit("ADR", span);
        self.value(written);
        self.refused("ADR, which is unsafe", Type::ADDRESS, span)
    }

    pub fn dispose(&mut self, actuals: &[Actual], span: Span) -> Option<Statement> {
        self.require_unsafe_unit("DISPOSE", span);
        let written = self.builtin_arguments(Builtin::Dispose, actuals, span)?[0];
        let variable = self.writable(written);
        if !self.types().is_reference(self.type_of(variable)) {
            self.mismatch(variable, "a reference");
        }
        Some(Statement::Evaluate(self.refused("DISPOSE, which is unsafe", Type::NULL, span)))
    }

    /// The sum, difference or order of addresses, if that is what this is.
    pub fn address_arithmetic(
        &mut self,
        operator: Infix,
        left: ExprId,
        right: ExprId,
        span: Span,
    ) -> Option<ExprId> {
        use Infix::{Add, Greater, GreaterEqual, Less, LessEqual, Subtract};
        let [left, right] = [left, right].map(|operand| self.type_of(operand));
        let ty = match operator {
            _ if !self.is_untraced(left) => return None,
            Less | LessEqual | Greater | GreaterEqual if self.is_untraced(right) => {
                return Some(self.refused("the order of addresses", Type::BOOLEAN, span));
            }
            Add | Subtract if self.types().is_integer(right) => Type::ADDRESS,
            Subtract if self.is_untraced(right) => Type::INTEGER,
            _ => return None,
        };
        self.require_unsafe_unit("address arithmetic", span);
        Some(self.refused("address arithmetic, which is unsafe", ty, span))
    }

    /// An `ADDRESS` that is taken for a `to` without a check, if that is what `value` is.
    pub fn address_narrowing(&mut self, value: ExprId, to: Type) -> Option<ExprId> {
        let Expr { ty: from, span, .. } = self.program.exprs[value];
        let is_narrower = || self.is_untraced(to) && self.types().unpacked(to) != from;
        (from == Type::ADDRESS && is_narrower() && self.loaded.units[self.unit()].is_unsafe)
            .then(|| self.refused("an ADDRESS as a typed reference, which is unsafe", to, span))
    }

    /// Stands for an operation that is an error only if the program reaches it.
    pub fn refused(&mut self, construct: &'static str, ty: Type, span: Span) -> ExprId {
        self.program.has_refusals = true;
        self.node(ExprKind::Refused(construct), ty, span)
    }

    /// Whether `<*EXTERNAL*>` marks this declaration, or the whole of its interface.
    pub fn is_external(&self, name: Name) -> bool {
        let marked = [name, self.loaded.units[self.unit()].name];
        self.is_interface() && marked.iter().any(|name| self.syntax.externals.contains(&name.span))
    }

    pub fn check_safety_of_interfaces(&mut self, unit: &Unit) {
        let lists = [&unit.exports, &unit.imports, &unit.imported_names];
        for &(mention, interface) in lists.into_iter().flatten().filter(|_| !unit.is_unsafe) {
            let interface = &self.loaded.units[interface];
            if interface.is_unsafe {
                let name = self.spelling(interface.name);
                self.error(
                    mention.span,
                    format!("only an UNSAFE unit can use the UNSAFE `{name}`"),
                );
            }
        }
    }

    fn is_untraced(&self, ty: Type) -> bool {
        self.types().is_reference(ty) && self.types().tracing(ty) == Tracing::Untraced
    }

    fn require_unsafe_unit(&mut self, operation: &str, span: Span) {
        if !self.loaded.units[self.unit()].is_unsafe {
            let error = Diagnostic::error(span, format!("only an UNSAFE unit can use {operation}"));
            self.diagnostics.push(error.with_help("write UNSAFE before MODULE"));
        }
    }
}
