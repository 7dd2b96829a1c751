//! Assigning, copying and comparing values of any type, one scalar at a time.

use aliasc_ir::{BinaryOp, Block, Cond, Edge, Test, Type as Register, Value};

use super::Emitter;
use super::places::{DopeWord, HEADER_BYTES, MemoryPlace, Region};
use super::statics::LARGEST_LISTED;
use crate::arithmetic::Arithmetic;
use crate::constant::Constant;
use crate::tree::{Expr, ExprId, ExprKind, Storage, VariableId};
use crate::types::{Kind, Type};

/// A constant array with more different elements than this is copied from static data.
const MOST_STORED_ONE_BY_ONE: usize = 16;
/// A longer copy of an open array goes on the heap, as one of unknown length must.
const LARGEST_OPEN_COPY_IN_FRAME: i64 = 1 << 12;

/// An expression that has been evaluated, and not yet stored.
pub enum Evaluated {
    Scalar(Value),
    Constant(Constant),
    Stored(MemoryPlace),
    /// A record's fields, or an array's elements, of which the last stands for all the rest.
    Parts(Vec<Evaluated>),
}

/// What a place holds before it is stored to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    Zero,
    Arbitrary,
}

/// One side of an assignment between arrays that may overlap.
struct Slice {
    place: MemoryPlace,
    /// Its position in the array that it was cut from.
    from: Value,
    /// That array, if it is reached by reference, and so may itself be a slice of anything.
    alias: Option<VariableId>,
}

impl Emitter<'_, '_> {
    pub fn evaluate(&mut self, expr: ExprId) -> Evaluated {
        let Expr { kind, ty, .. } = self.expr(expr);
        match kind {
            _ if self.types.is_scalar(*ty) => Evaluated::Scalar(self.value(expr)),
            ExprKind::Constant(value) if !self.types.is_open_array(*ty) => {
                Evaluated::Constant(value.clone())
            }
            ExprKind::Record(parts) | ExprKind::Array(parts) => {
                Evaluated::Parts(parts.iter().map(|&part| self.snapshot(part)).collect())
            }
            _ => Evaluated::Stored(self.place(expr)),
        }
    }

    /// The value of `expr` in a form that no later store can change.
    pub fn snapshot(&mut self, expr: ExprId) -> Evaluated {
        match self.evaluate(expr) {
            Evaluated::Stored(place) if !self.is_fresh(expr) => self.read(&place),
            private => private,
        }
    }

    /// Whether the aggregate `expr` is computed into a temporary of its own.
    fn is_fresh(&self, expr: ExprId) -> bool {
        matches!(self.expr(expr).kind, ExprKind::Call(..) | ExprKind::Binary(..) | ExprKind::Set(_))
    }

    fn read(&mut self, place: &MemoryPlace) -> Evaluated {
        match &self.types[place.ty] {
            _ if self.types.is_scalar(place.ty) => Evaluated::Scalar(self.load(place)),
            Kind::Record(fields) => {
                let mut read = |position| {
                    let field = self.field(place, position);
                    self.read(&field)
                };
                Evaluated::Parts((0..fields.items.len()).map(&mut read).collect())
            }
            _ => Evaluated::Stored(self.duplicate(place)),
        }
    }

    /// The value of `expr`, in a place that nothing else refers to.
    pub fn private_copy(&mut self, expr: ExprId) -> MemoryPlace {
        let Expr { ty, span, .. } = *self.expr(expr);
        match self.evaluate(expr) {
            Evaluated::Stored(fresh) if self.is_fresh(expr) => fresh,
            Evaluated::Stored(place) => self.duplicate(&MemoryPlace { ty, ..place }),
            value => {
                let copy = self.temporary(ty, span);
                self.store(&copy, &value, Contents::Arbitrary);
                copy
            }
        }
    }

    fn duplicate(&mut self, original: &MemoryPlace) -> MemoryPlace {
        let (original, span) = (self.with_dope_loaded(original), original.span);
        let bytes = self.bytes(&original);
        let (address, region) = match self.code.known(bytes) {
            Some(bytes) if original.lengths.is_empty() || bytes <= LARGEST_OPEN_COPY_IN_FRAME => {
                (self.slot("copy", bytes as u64), Region::Frame)
            }
            _ => {
                let ty = self.shared.array_id(self.types.innermost_element(original.ty));
                let site =
                    self.shared.module.site(span, ty, self.types.size(original.ty).holds_pointers);
                let bytes = self.code.apply_to(BinaryOp::Add, bytes, HEADER_BYTES);
                let object = self.code.alloc(bytes, site);
                (self.code.offset(object, HEADER_BYTES), Region::Indirect)
            }
        };
        let copy = MemoryPlace { address: DopeWord::Known(address), region, ..original.clone() };
        self.copy(&copy, &original);
        copy
    }

    pub fn assign_aggregate(&mut self, target: ExprId, value: ExprId) {
        if self.may_be_slice(target) && self.may_be_slice(value) {
            return self.assign_slices(target, value);
        }
        if let ExprKind::Binary(..) = self.expr(value).kind {
            let target = self.place(target);
            return self.large_set(value, &target);
        }
        let (value, target) = (self.evaluate(value), self.place(target));
        if let Evaluated::Stored(source) = &value {
            let (target, source) = self.with_equal_shapes(&target, source);
            return self.copy(&target, &source);
        }
        self.store(&target, &value, Contents::Arbitrary);
    }

    /// Both places, once their open dimensions are known to agree.
    fn with_equal_shapes(
        &mut self,
        target: &MemoryPlace,
        source: &MemoryPlace,
    ) -> (MemoryPlace, MemoryPlace) {
        let (target, source) = (self.with_dope_loaded(target), self.with_dope_loaded(source));
        for (&first, &second) in target.lengths.iter().zip(&source.lengths) {
            self.check_same_length(first, second, target.span);
        }
        (target, source)
    }

    pub fn store(&mut self, place: &MemoryPlace, value: &Evaluated, before: Contents) {
        match value {
            Evaluated::Scalar(value) => self.store_scalar(place, *value),
            Evaluated::Stored(source) => self.copy(place, source),
            Evaluated::Constant(table @ Constant::Array(elements))
                if elements.listed.len() > MOST_STORED_ONE_BY_ONE
                    && self.types.size(place.ty).bytes <= LARGEST_LISTED =>
            {
                let source = self.constant_place(table, place.ty, place.span);
                self.copy(place, &source);
            }
            Evaluated::Constant(value) => self.store_constant(place, value, before),
            Evaluated::Parts(parts) if matches!(self.types[place.ty], Kind::Record(_)) => {
                for (position, part) in parts.iter().enumerate() {
                    let field = self.field(place, position);
                    self.store(&field, part, before);
                }
            }
            Evaluated::Parts(elements) => self.store_elements(place, elements, before),
        }
    }

    fn store_elements(&mut self, array: &MemoryPlace, elements: &[Evaluated], before: Contents) {
        let Some(last) = elements.last() else { return };
        let length = self.length(array);
        let repeats = self.code.known(length) != Some(elements.len() as i64);
        let listed = &elements[..elements.len() - usize::from(repeats)];
        for (position, value) in (0..).zip(listed) {
            let position = self.int(position);
            let element = self.element(array, position);
            self.store(&element, value, before);
        }
        if repeats
            && !(before == Contents::Zero
                && matches!(last, Evaluated::Constant(value) if value.is_zero()))
        {
            let first = self.int(listed.len() as i64);
            self.repeat(first, length, &mut |this, position| {
                let element = this.element(array, position);
                this.store(&element, last, before);
            });
        }
    }

    pub fn store_constant(&mut self, place: &MemoryPlace, value: &Constant, before: Contents) {
        let parts = match value {
            _ if before == Contents::Zero && value.is_zero() => return,
            _ if self.types.is_scalar(place.ty) => {
                let value = self.scalar_constant(value, place.ty);
                return self.store_scalar(place, value);
            }
            Constant::Set(words) => {
                let listed = words.iter().map(|&word| Constant::Ordinal(word as i64)).collect();
                return self.store_constant(
                    place,
                    &Constant::array(listed, words.len() as i64),
                    before,
                );
            }
            Constant::Record(fields) => &fields[..],
            Constant::Array(elements) => &elements.listed,
            _ => unreachable!("the other constants are scalars"),
        };
        self.store(
            place,
            &Evaluated::Parts(parts.iter().cloned().map(Evaluated::Constant).collect()),
            before,
        );
    }

    /// The two have one shape, and are either the same place or apart.
    pub fn copy(&mut self, target: &MemoryPlace, source: &MemoryPlace) {
        self.for_each_scalar(target, source, None, &mut |this, target, source| {
            let value = this.load(source);
            this.store_scalar(target, value);
        });
    }

    /// Goes to `different` unless two aggregates are equal.
    pub fn leave_unless_equal(
        &mut self,
        left: &MemoryPlace,
        right: &MemoryPlace,
        different: Block,
    ) {
        let (left, right) = (self.with_dope_loaded(left), self.with_dope_loaded(right));
        self.for_each_scalar(&left, &right, Some(different), &mut |this, left, right| {
            let test = Test::new(Cond::Eq, this.load(left), this.load(right));
            this.leave_unless(test, different);
        });
    }

    /// Visits corresponding scalars. Arrays of different lengths go to `unlike`, if that is given.
    fn for_each_scalar(
        &mut self,
        left: &MemoryPlace,
        right: &MemoryPlace,
        unlike: Option<Block>,
        visit: &mut dyn FnMut(&mut Self, &MemoryPlace, &MemoryPlace),
    ) {
        if self.types.is_scalar(left.ty) {
            return visit(self, left, right);
        }
        if let Kind::Record(fields) = &self.types[left.ty] {
            for position in 0..fields.items.len() {
                let (left, right) = (self.field(left, position), self.field(right, position));
                self.for_each_scalar(&left, &right, unlike, visit);
            }
            return;
        }
        let (zero, length) = (self.int(0), self.length(left));
        if let Some(unlike) =
            unlike.filter(|_| !left.lengths.is_empty() || !right.lengths.is_empty())
        {
            let test = Test::new(Cond::Eq, length, self.length(right));
            self.leave_unless(test, unlike);
        }
        self.repeat(zero, length, &mut |this, position| {
            let (left, right) = (this.element(left, position), this.element(right, position));
            this.for_each_scalar(&left, &right, unlike, visit);
        });
    }

    /// Whether `expr` may be some of the elements of a longer array.
    fn may_be_slice(&self, expr: ExprId) -> bool {
        let Expr { kind, ty, .. } = self.expr(expr);
        match *kind {
            ExprKind::Subarray { .. } => true,
            ExprKind::Convert(array) => self.may_be_slice(array),
            ExprKind::Variable(variable) => {
                self.program.variables[variable].storage == Storage::Alias
                    && self.types.element(*ty).is_some()
            }
            _ => false,
        }
    }

    fn slice(&mut self, expr: ExprId) -> Slice {
        let Expr { ref kind, ty, span } = *self.expr(expr);
        match *kind {
            ExprKind::Subarray { array, from, count } => {
                let whole = self.slice(array);
                let (place, from) = self.subarray(whole.place, from, count, span);
                Slice {
                    place: MemoryPlace { ty, ..place },
                    from: self.code.apply(BinaryOp::Add, whole.from, from),
                    alias: whole.alias,
                }
            }
            ExprKind::Convert(array) => {
                let slice = self.slice(array);
                Slice { place: self.reshape(slice.place, ty, span), ..slice }
            }
            ExprKind::Variable(variable) if self.may_be_slice(expr) => {
                Slice { place: self.place(expr), from: self.int(0), alias: Some(variable) }
            }
            _ => Slice { place: self.place(expr), from: self.int(0), alias: None },
        }
    }

    /// Copies from the last element down if the target starts inside the source.
    fn assign_slices(&mut self, target: ExprId, value: ExprId) {
        let (from, to) = (self.slice(value), self.slice(target));
        let (target, source) = self.with_equal_shapes(&to.place, &from.place);
        let (zero, length) = (self.int(0), self.length(&target));
        let last = self.code.apply_to(BinaryOp::Sub, length, 1);
        let walk = self.code.block();
        let [start, step] = [(); 2].map(|()| self.code.function.add_param(walk, Register::I64));
        let (downwards, upwards) =
            (Edge::new(walk, &[last, self.int(-1)]), Edge::new(walk, &[zero, self.int(1)]));
        if from.alias == to.alias {
            // Both are cut from one array, or else from two that are apart.
            self.leave_if(Test::new(Cond::Lt, from.from, to.from), downwards);
        } else {
            // Addresses have no order, so look for the one among the other's elements.
            let wanted = self.address(&target);
            self.repeat(zero, length, &mut |this, position| {
                let element = this.element(&source, position);
                let test = Test::new(Cond::Eq, this.address(&element), wanted);
                this.leave_if(test, downwards.clone());
            });
        }
        self.code.jump(upwards);
        self.code.switch_to(walk);
        self.repeat(zero, length, &mut |this, count| {
            let distance = this.code.apply(BinaryOp::Mul, count, step);
            let position = this.code.apply(BinaryOp::Add, start, distance);
            let (target, source) =
                (this.element(&target, position), this.element(&source, position));
            this.copy(&target, &source);
        });
    }

    /// Gives each element of a new open array its initial value.
    pub fn initialise_elements(&mut self, array: &MemoryPlace) {
        if array.lengths.is_empty() {
            let value = self.shared.initial_value(array.ty);
            return self.store(array, &Evaluated::Constant(value), Contents::Zero);
        }
        if !self.shared.initial_value(self.fixed_part(array.ty)).is_zero() {
            let (zero, length) = (self.int(0), self.length(array));
            self.repeat(zero, length, &mut |this, position| {
                let element = this.element(array, position);
                this.initialise_elements(&element);
            });
        }
    }

    /// What is left of `ty` without its open dimensions.
    fn fixed_part(&self, ty: Type) -> Type {
        match self.types[ty] {
            Kind::Array { index: None, element } => self.fixed_part(element),
            _ => ty,
        }
    }
}
