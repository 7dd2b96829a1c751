//! Turning what the analyses know of a loop back into instructions, in front of the loop.

use aliasc_ir::{BinaryOp, Block, Function, Op, Type, UnaryOp, Value};
use rustc_hash::FxHashMap;

use crate::analysis::induction::Recurrence;
use crate::analysis::polynomial::Polynomial;
use crate::analysis::streams::Stream;
use crate::analysis::trip_count::Counter;

/// Adds instructions to the end of a block. It leaves folding and sharing them to `simplify`.
pub struct Expander<'f> {
    pub function: &'f mut Function,
    pub block: Block,
    /// What stands, before the loop, for an invariant instruction that is still inside it.
    pub copies: FxHashMap<Value, Value>,
}

impl<'f> Expander<'f> {
    pub fn new(function: &'f mut Function, block: Block) -> Self {
        Self { function, block, copies: FxHashMap::default() }
    }

    /// The name of an invariant value before the loop.
    pub fn outside(&self, value: Value) -> Value {
        self.copies.get(&value).copied().unwrap_or(value)
    }

    pub fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        self.function.append(self.block, Op::Binary(op, left, right), self.function.ty(left))
    }

    pub fn with_number(&mut self, op: BinaryOp, left: Value, number: i64) -> Value {
        let right = self.function.int(self.function.ty(left), number);
        self.binary(op, left, right)
    }

    /// Sign-extends an integer to 64 bits.
    pub fn widened(&mut self, value: Value) -> Value {
        match (self.function.ty(value), self.function.as_int(value)) {
            (Type::I64, _) => value,
            (_, Some(number)) => self.function.int(Type::I64, number),
            _ => self.function.append(self.block, Op::Unary(UnaryOp::Convert, value), Type::I64),
        }
    }

    pub fn index(&mut self, base: Value, index: Value, scale: u32) -> Value {
        self.function.append(self.block, Op::Index { base, index, scale }, Type::Ptr)
    }

    pub fn value(&mut self, polynomial: &Polynomial) -> Value {
        // What is added comes first, so that the rest can be subtracted from it.
        let mut terms = polynomial.terms.clone();
        terms.sort_by_key(|&(_, coefficient)| coefficient < 0);
        let (mut sum, mut constant) = (None, polynomial.constant);
        for ((first, second), coefficient) in terms {
            let mut term = self.outside(first);
            if let Some(second) = second {
                term = self.binary(BinaryOp::Mul, term, self.outside(second));
            }
            if !matches!(coefficient, 1 | -1) {
                term = self.with_number(BinaryOp::Mul, term, coefficient.wrapping_abs());
            }
            sum = Some(match sum {
                None if coefficient > 0 => term,
                None => {
                    let first = self.function.int(polynomial.ty, std::mem::take(&mut constant));
                    self.binary(BinaryOp::Sub, first, term)
                }
                Some(sum) if coefficient > 0 => self.binary(BinaryOp::Add, sum, term),
                Some(sum) => self.binary(BinaryOp::Sub, sum, term),
            });
        }
        match sum {
            None => self.function.int(polynomial.ty, constant),
            Some(sum) if constant == 0 => sum,
            Some(sum) => self.with_number(BinaryOp::Add, sum, constant),
        }
    }

    /// The number of a loop's last iteration, which is unsigned. The counter's conditions must hold.
    pub fn last_iteration(&mut self, counter: &Counter) -> Polynomial {
        if counter.has_unit_stride() {
            return counter.distance();
        }
        let (distance, stride) = (self.value(&counter.distance()), self.value(&counter.stride));
        let quotient = self.binary(BinaryOp::DivUnsigned, distance, stride);
        Polynomial::of(self.function, quotient)
    }

    /// Where a stream with a constant step gets to from `start`, once a proved counter has run out.
    pub fn end_of(&mut self, stream: &Stream, start: Value, counter: &Counter) -> Value {
        let Recurrence { start: first, step } = &stream.index;
        if counter.has_unit_stride()
            && *first == counter.before
            && step.constant == counter.direction
        {
            let last =
                counter.bound.plus_number(counter.direction * i64::from(counter.is_inclusive));
            return self
                .address(&Stream { index: Recurrence::invariant(last), ..stream.clone() }, 0);
        }
        let bytes = stream.step().expect("the step is constant");
        // The count may not fit the counter's own type, so both ends are widened first.
        let [before, bound] = [&counter.before, &counter.bound].map(|end| {
            let end = self.value(end);
            let end = self.widened(end);
            Polynomial::of(self.function, end)
        });
        let stride = Polynomial::number(Type::I64, counter.stride.constant);
        let wide = Counter { before, bound, stride, ..counter.clone() };
        let steps = self.last_iteration(&wide).plus_number(1).times_number(bytes.signum());
        let steps = self.value(&steps);
        self.index(start, steps, bytes.unsigned_abs() as u32)
    }

    /// What a recurrence comes to in an iteration whose number is of the same type.
    pub fn in_iteration(&mut self, recurrence: &Recurrence, iteration: &Polynomial) -> Polynomial {
        let moved = match recurrence.step.as_number() {
            Some(step) => iteration.times_number(step),
            None => {
                let (step, iteration) = (self.value(&recurrence.step), self.value(iteration));
                let product = self.binary(BinaryOp::Mul, step, iteration);
                Polynomial::of(self.function, product)
            }
        };
        recurrence.start.plus_multiple(1, &moved)
    }

    /// A stream's address in one of the first iterations.
    pub fn address(&mut self, stream: &Stream, iteration: i64) -> Value {
        let mut address = self.outside(stream.root);
        if stream.offset != 0 {
            let moved = Op::Offset { base: address, bytes: stream.offset };
            address = self.function.append(self.block, moved, Type::Ptr);
        }
        for &(index, scale) in stream.fixed.iter().rev() {
            address = self.index(address, self.outside(index), scale);
        }
        let index = stream.index.start.plus_multiple(iteration, &stream.index.step);
        if index.is_zero() {
            return address;
        }
        let index = self.value(&index);
        self.index(address, index, stream.scale)
    }
}
