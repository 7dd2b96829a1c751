//! Tests of an object's type: `instanceof`, casts, and stores into covariant arrays.

use super::facts::InternalType;
use super::function::local;
use super::objects::{CLASS_OBJECT, COPIER, STORABLE_TYPES};
use super::*;
use crate::syntax::ast::Modifiers;

/// Up to this many types, comparing descriptors beats loading the type's number.
const MOST_COMPARISONS: usize = 2;

impl FunctionLowering<'_, '_> {
    /// `variable` is that of a pattern.
    pub fn instance_test(
        &mut self,
        operand: ExprId,
        ty: Ty,
        variable: Option<VarId>,
        [yes, no]: [ir::Block; 2],
    ) {
        let (object, passed) =
            (self.value(operand), variable.map_or(yes, |_| self.builder.block()));
        self.unless_null(operand, object, no);
        self.test_type(object, self.ty(operand), ty, [passed, no], self.span(operand));
        if let Some(variable) = variable {
            self.builder.switch_to(passed);
            let narrowed = self.narrowed(object, self.ty(operand), ty);
            self.builder.set(local(variable), narrowed);
            self.builder.jump(yes);
        }
    }

    pub fn checked_cast(&mut self, operand: ExprId, to: Ty, span: Span) -> ir::Value {
        let (object, from, path) = (self.value(operand), self.ty(operand), self.span(operand));
        let (passed, failed) = (self.builder.block(), self.builder.cold_block());
        self.unless_null(operand, object, passed);
        self.test_type(object, from, to, [passed, failed], path);
        self.builder.switch_to(failed);
        self.fail(Fault::Cast, span, |this| {
            vec![this.class_of(object, from, path), this.text(&this.lowering.binary_name(to))]
        });
        self.builder.switch_to(passed);
        self.narrowed(object, from, to)
    }

    /// The same object under the type that a test has just shown it to have.
    pub fn narrowed(&mut self, object: ir::Value, from: Ty, to: Ty) -> ir::Value {
        self.lowering.merge(from, to);
        self.builder.cast(object, self.lowering.type_id(to))
    }

    /// Goes to `if_null` or carries on. `value` is that of `expr`.
    fn unless_null(&mut self, expr: ExprId, value: ir::Value, if_null: ir::Block) {
        if !self.is_never_null(expr) {
            let (test, next) = (self.builder.is_nonzero(value), self.builder.block());
            self.builder.branch(test, next, if_null);
            self.builder.switch_to(next);
        }
    }

    /// Branches on whether an object of static type `from`, which is not null, is a `ty`.
    pub fn test_type(
        &mut self,
        object: ir::Value,
        from: Ty,
        ty: Ty,
        [yes, no]: [ir::Block; 2],
        span: Span,
    ) {
        if self.table.is_subtype(from, ty) {
            return self.builder.jump(yes);
        }
        if self.reach.has_unseen_objects(self.table, ty) {
            let table = self.builder.global_address(self.lowering.instance_table(ty));
            let descriptor = self.load_descriptor(object, from, span);
            let test = self.is_listed(descriptor, table, span);
            return self.builder.branch(test, yes, no);
        }
        let subtypes = self.lowering.objects.subtypes(ty);
        if subtypes.is_empty() {
            return self.builder.jump(no);
        }
        let descriptor = self.load_descriptor(object, from, span);
        if subtypes.len() <= MOST_COMPARISONS {
            subtypes.iter().for_each(|&subtype| self.if_exactly(descriptor, subtype, yes));
            return self.builder.jump(no);
        }
        let ranges = self.lowering.objects.ranges(&subtypes);
        let cases: Vec<_> = ranges.into_iter().map(|range| (range, yes)).collect();
        let number = self.type_number(descriptor, span);
        self.builder.switch(number, &cases, no);
    }

    /// Goes to `block` if the descriptor is that of `ty`, or carries on.
    fn if_exactly(&mut self, descriptor: ir::Value, ty: Ty, block: ir::Block) {
        let (expected, next) =
            (self.builder.global_address(self.lowering.descriptor(ty)), self.builder.block());
        self.builder.branch(ir::Test::new(ir::Cond::Eq, descriptor, expected), block, next);
        self.builder.switch_to(next);
    }

    fn type_number(&mut self, descriptor: ir::Value, span: Span) -> ir::Value {
        self.load_constant(descriptor, 0, Ty::INT, span)
    }

    /// The test that `table`, which has a byte for each type's number, lists this descriptor's type.
    fn is_listed(&mut self, descriptor: ir::Value, table: ir::Value, span: Span) -> ir::Test {
        let number = self.type_number(descriptor, span);
        let entry = self.builder.index(table, number, 1);
        let is_listed = self.load_constant(entry, 0, Ty::BOOLEAN, span);
        self.builder.is_nonzero(is_listed)
    }

    /// The new object that `arm` makes for the exact type of `args[0]`, whose static type is `from`.
    /// That type is one of `types`, or else unseen code declares it, and its copier takes `args`.
    pub fn by_exact_type(
        &mut self,
        args: &[ir::Value],
        from: Ty,
        types: &[Ty],
        span: Span,
        arm: impl Fn(&mut Self, Ty) -> ir::Value,
    ) -> ir::Value {
        let ((after, result), unseen) = (self.join_block(ir::Type::Ptr), self.builder.cold_block());
        let numbers = types.iter().map(|&ty| i64::from(self.lowering.objects.number(ty)));
        let cases: Vec<_> = numbers.map(|number| (number..=number, self.builder.block())).collect();
        let descriptor = self.load_descriptor(args[0], from, span);
        let number = self.type_number(descriptor, span);
        self.builder.switch(number, &cases, unseen);
        if self.reach.is_open() {
            self.builder.switch_to(unseen);
            let code = self.load_internal(descriptor, COPIER, InternalType::Code, span);
            let made = self.emit_call(ir::Callee::Indirect { code }, args, ir::Type::Ptr, span);
            self.builder.jump(ir::Edge::new(after, &[made]));
        }
        for (&ty, (_, block)) in types.iter().zip(cases) {
            self.builder.switch_to(block);
            let made = arm(self, ty);
            self.lowering.merge(ty, from);
            self.builder.jump(ir::Edge::new(after, &[made]));
        }
        self.builder.switch_to(after);
        result
    }

    pub fn class_of(&mut self, object: ir::Value, ty: Ty, span: Span) -> ir::Value {
        let class = self.table.loaded_class("Class").expect("reached with whatever could need it");
        let descriptor = self.load_descriptor(object, ty, span);
        self.load_constant(descriptor, CLASS_OBJECT, class.into(), span)
    }

    /// The exact types that an array of static type `ty` may have.
    pub fn exact_array_types(&mut self, ty: Ty) -> Vec<Ty> {
        let subtypes = self.lowering.objects.subtypes(ty);
        subtypes
            .iter()
            .copied()
            .filter(|one| *one == ty || self.reach.upcast_arrays.contains(one))
            .collect()
    }

    /// Precedes the store of `value`, which is that of `source`, into the element `target`.
    pub fn check_storable(
        &mut self,
        target: ExprId,
        array: ir::Value,
        source: ExprId,
        value: ir::Value,
    ) {
        let (ty, span) = (self.ty(target).array(), self.span(target));
        let stored = match self.body.exprs[source].kind {
            ExprKind::Widen(operand) => self.ty(operand),
            _ => self.ty(source),
        };
        if !stored.is_reference() || stored == Ty::NULL || self.reach.upcast_arrays.is_empty() {
            return;
        }
        let possible = self.exact_array_types(ty);
        let has_subtypes =
            |class: ClassId| !self.table.classes[class].modifiers.has(Modifiers::FINAL);
        let may_be_unseen = self.reach.has_unseen_objects(self.table, ty)
            && matches!(ty.base, Base::Class(class) if has_subtypes(class));
        if !may_be_unseen && possible.iter().all(|&one| self.table.is_subtype(stored.array(), one))
        {
            return;
        }
        let passed = self.builder.block();
        let descriptor = self.load_descriptor(array, ty, span);
        if possible.contains(&ty) {
            self.if_exactly(descriptor, ty, passed);
        }
        self.unless_null(source, value, passed);
        let storable =
            self.load_internal(descriptor, STORABLE_TYPES, InternalType::Descriptor, span);
        let descriptor = self.load_descriptor(value, stored, self.span(source));
        let test = self.is_listed(descriptor, storable, span);
        self.check(test, Fault::ArrayStore, span, |this| vec![this.class_of(value, stored, span)]);
        self.enter(passed);
    }
}
