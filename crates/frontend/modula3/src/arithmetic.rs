//! The integer operations that are not one instruction, each defined once.
//!
//! They are written over an [`Arithmetic`]. On [`Numbers`] they evaluate a constant expression, and
//! on an IR builder they emit code, so the two cannot disagree. None needs a branch.

use aliasc_ir::BinaryOp::{self, *};
use aliasc_ir::{Builder, Cond, Test, Type, Value};

use super::syntax::ast::Infix;

/// Operations on 64-bit words.
pub trait Arithmetic {
    type Word: Copy;

    fn word(&mut self, number: i64) -> Self::Word;
    fn known(&self, word: Self::Word) -> Option<i64>;
    fn apply(&mut self, op: BinaryOp, left: Self::Word, right: Self::Word) -> Self::Word;
    /// One if the comparison holds, else zero.
    fn holds(&mut self, cond: Cond, left: Self::Word, right: Self::Word) -> Self::Word;

    fn apply_to(&mut self, op: BinaryOp, left: Self::Word, right: i64) -> Self::Word {
        let right = self.word(right);
        self.apply(op, left, right)
    }

    fn negate(&mut self, word: Self::Word) -> Self::Word {
        let zero = self.word(0);
        self.apply(Sub, zero, word)
    }

    fn absolute(&mut self, word: Self::Word) -> Self::Word {
        let sign = self.apply_to(Shr, word, 63);
        let flipped = self.apply(Xor, word, sign);
        self.apply(Sub, flipped, sign)
    }

    /// `x DIV y`, which rounds down.
    fn floor_divide(&mut self, x: Self::Word, y: Self::Word) -> Self::Word {
        if let Some(shift) = self.known(y).and_then(exact_log2) {
            return self.apply_to(Shr, x, shift);
        }
        let (quotient, remainder) = (self.apply(Div, x, y), self.apply(Rem, x, y));
        let correction = self.rounded_up(remainder, y);
        self.apply(Add, quotient, correction)
    }

    /// `x MOD y`, which has the sign of `y`.
    fn floor_modulus(&mut self, x: Self::Word, y: Self::Word) -> Self::Word {
        if let Some(shift) = self.known(y).and_then(exact_log2) {
            return self.apply_to(And, x, (1 << shift) - 1);
        }
        let remainder = self.apply(Rem, x, y);
        let mask = self.rounded_up(remainder, y);
        let correction = self.apply(And, y, mask);
        self.apply(Add, remainder, correction)
    }

    /// All ones if the truncating division that left `remainder` rounded up, else zero.
    fn rounded_up(&mut self, remainder: Self::Word, divisor: Self::Word) -> Self::Word {
        // The remainder, negated if the divisor is negative.
        let sign = self.apply_to(Shr, divisor, 63);
        let flipped = self.apply(Xor, remainder, sign);
        let directed = self.apply(Sub, flipped, sign);
        self.apply_to(Shr, directed, 63)
    }

    /// A shift that gives zero unless `count` is from 0 to 63.
    fn shift_out(&mut self, op: BinaryOp, word: Self::Word, count: Self::Word) -> Self::Word {
        let width = self.word(64);
        let is_short = self.holds(Cond::LtUnsigned, count, width);
        if self.known(is_short) == Some(0) {
            return is_short;
        }
        let (shifted, mask) = (self.apply(op, word, count), self.negate(is_short));
        self.apply(And, shifted, mask)
    }

    /// A word whose lowest `count` bits are set, for a count that is not negative.
    fn low_bits(&mut self, count: Self::Word) -> Self::Word {
        let ones = self.word(-1);
        let high = self.shift_out(Shl, ones, count);
        self.apply(Xor, high, ones)
    }

    /// One word of a union, a difference, an intersection or a symmetric difference.
    fn combine_sets(&mut self, operator: Infix, left: Self::Word, right: Self::Word) -> Self::Word {
        match operator {
            Infix::Add => self.apply(Or, left, right),
            Infix::Multiply => self.apply(And, left, right),
            Infix::Divide => self.apply(Xor, left, right),
            _ => {
                let others = self.apply_to(Xor, right, -1);
                self.apply(And, left, others)
            }
        }
    }

    fn rotate_left(&mut self, word: Self::Word, count: Self::Word) -> Self::Word {
        let opposite = self.negate(count);
        let (left, right) = (self.apply(Shl, word, count), self.apply(ShrUnsigned, word, opposite));
        self.apply(Or, left, right)
    }
}

fn exact_log2(number: i64) -> Option<i64> {
    (number > 0 && number.count_ones() == 1).then(|| number.trailing_zeros().into())
}

/// A procedure of the `Word` interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordOperation {
    Binary(BinaryOp),
    Less(Cond),
    Greater(Cond),
    Not,
    Shift,
    RotateLeft,
    RotateRight,
    Extract,
    Insert,
}

impl WordOperation {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "Plus" => Self::Binary(Add),
            "Minus" => Self::Binary(Sub),
            "Times" => Self::Binary(Mul),
            "Divide" => Self::Binary(DivUnsigned),
            "Mod" => Self::Binary(RemUnsigned),
            "And" => Self::Binary(And),
            "Or" => Self::Binary(Or),
            "Xor" => Self::Binary(Xor),
            "LeftShift" => Self::Binary(Shl),
            "RightShift" => Self::Binary(ShrUnsigned),
            "LT" => Self::Less(Cond::LtUnsigned),
            "LE" => Self::Less(Cond::LeUnsigned),
            "GT" => Self::Greater(Cond::LtUnsigned),
            "GE" => Self::Greater(Cond::LeUnsigned),
            "Not" => Self::Not,
            "Shift" => Self::Shift,
            "Rotate" | "LeftRotate" => Self::RotateLeft,
            "RightRotate" => Self::RotateRight,
            "Extract" => Self::Extract,
            "Insert" => Self::Insert,
            _ => return None,
        })
    }

    /// A word that must not be zero, and the fault if it is.
    pub fn precondition<A: Arithmetic>(
        self,
        on: &mut A,
        args: &[A::Word],
    ) -> Option<(A::Word, &'static str)> {
        match (self, args) {
            (Self::Binary(DivUnsigned | RemUnsigned), &[_, y]) => Some((y, DIVISION_BY_ZERO)),
            (Self::Extract | Self::Insert, &[.., first, count]) => {
                let (end, width) = (on.apply(Add, first, count), on.word(64));
                Some((on.holds(Cond::LeUnsigned, end, width), "bits beyond the end of a word"))
            }
            _ => None,
        }
    }

    pub fn apply<A: Arithmetic>(self, on: &mut A, args: &[A::Word]) -> A::Word {
        match (self, args) {
            (Self::Binary(op), &[x, y]) => on.apply(op, x, y),
            (Self::Less(cond), &[x, y]) => on.holds(cond, x, y),
            (Self::Greater(cond), &[x, y]) => on.holds(cond, y, x),
            (Self::Not, &[x]) => on.apply_to(Xor, x, -1),
            (Self::Shift, &[x, count]) => {
                let opposite = on.negate(count);
                let (left, right) =
                    (on.shift_out(Shl, x, count), on.shift_out(ShrUnsigned, x, opposite));
                on.apply(Or, left, right)
            }
            (Self::RotateLeft, &[x, count]) => on.rotate_left(x, count),
            (Self::RotateRight, &[x, count]) => {
                let opposite = on.negate(count);
                on.rotate_left(x, opposite)
            }
            (Self::Extract, &[x, first, count]) => {
                let (shifted, mask) = (on.apply(ShrUnsigned, x, first), on.low_bits(count));
                on.apply(And, shifted, mask)
            }
            (Self::Insert, &[x, y, first, count]) => {
                let low = on.low_bits(count);
                let (mask, field) = (on.apply(Shl, low, first), on.apply(Shl, y, first));
                let differences = on.apply(Xor, x, field);
                let changes = on.apply(And, differences, mask);
                on.apply(Xor, x, changes)
            }
            _ => unreachable!("the arguments follow Word.i3"),
        }
    }
}

pub const DIVISION_BY_ZERO: &str = "division by zero";

/// Arithmetic at compile time. As on the machine, dividing by zero gives an arbitrary result.
pub struct Numbers;

impl Arithmetic for Numbers {
    type Word = i64;

    fn word(&mut self, number: i64) -> i64 {
        number
    }

    fn known(&self, word: i64) -> Option<i64> {
        Some(word)
    }

    fn apply(&mut self, op: BinaryOp, x: i64, y: i64) -> i64 {
        match op {
            Add => x.wrapping_add(y),
            Sub => x.wrapping_sub(y),
            Mul => x.wrapping_mul(y),
            Div | Rem | DivUnsigned | RemUnsigned if y == 0 => 0,
            Div => x.wrapping_div(y),
            Rem => x.wrapping_rem(y),
            DivUnsigned => (x as u64 / y as u64) as i64,
            RemUnsigned => (x as u64 % y as u64) as i64,
            And => x & y,
            Or => x | y,
            Xor => x ^ y,
            Shl => x.wrapping_shl(y as u32),
            Shr => x.wrapping_shr(y as u32),
            ShrUnsigned => (x as u64).wrapping_shr(y as u32) as i64,
        }
    }

    fn holds(&mut self, cond: Cond, x: i64, y: i64) -> i64 {
        i64::from(match cond {
            Cond::Eq => x == y,
            Cond::Ne => x != y,
            Cond::Lt => x < y,
            Cond::Le => x <= y,
            Cond::LtUnsigned => (x as u64) < y as u64,
            Cond::LeUnsigned => x as u64 <= y as u64,
        })
    }
}

/// Emits no instruction for what is known, so the general formulas cost nothing on constants.
impl Arithmetic for Builder {
    type Word = Value;

    fn word(&mut self, number: i64) -> Value {
        self.int(Type::I64, number)
    }

    fn known(&self, word: Value) -> Option<i64> {
        self.function.as_int(word)
    }

    fn apply(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        match (op, self.known(left), self.known(right)) {
            (_, Some(x), Some(y)) => self.word(Numbers.apply(op, x, y)),
            (Add | Sub | Or | Xor | Shl | Shr | ShrUnsigned, _, Some(0))
            | (And, _, Some(-1))
            | (Mul, _, Some(1)) => left,
            (Add | Or, Some(0), _) | (Mul, Some(1), _) => right,
            _ => self.binary(op, left, right),
        }
    }

    fn holds(&mut self, cond: Cond, left: Value, right: Value) -> Value {
        match (self.known(left), self.known(right)) {
            (Some(x), Some(y)) => self.word(Numbers.holds(cond, x, y)),
            _ => self.compare(Test::new(cond, left, right), Type::I64),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Arithmetic, Numbers, WordOperation};

    const EDGES: [i64; 13] = [i64::MIN, i64::MIN + 1, -65, -8, -7, -1, 0, 1, 2, 7, 8, 64, i64::MAX];

    #[test]
    fn division_rounds_down() {
        for (x, y) in EDGES.into_iter().flat_map(|x| EDGES.map(|y| (x, y))).filter(|&(_, y)| y != 0)
        {
            let (wide_x, wide_y) = (i128::from(x), i128::from(y));
            let floor = (wide_x * wide_y.signum()).div_euclid(wide_y.abs());
            assert_eq!(Numbers.floor_divide(x, y), floor as i64, "{x} DIV {y}");
            assert_eq!(
                i128::from(Numbers.floor_modulus(x, y)),
                wide_x - wide_y * floor,
                "{x} MOD {y}"
            );
        }
    }

    #[test]
    fn word_operations_move_the_bits_that_they_name() {
        let word =
            |name, args: &[i64]| WordOperation::named(name).unwrap().apply(&mut Numbers, args);
        assert_eq!(
            [4, -4, 0, 64, -64].map(|n| word("Shift", &[0x120, n])),
            [0x1200, 0x12, 0x120, 0, 0]
        );
        assert_eq!(word("Shift", &[-1, -63]), 1);
        assert_eq!(
            [1, -1, 64].map(|n| word("Rotate", &[i64::MIN + 2, n])),
            [5, (1 << 62) + 1, i64::MIN + 2]
        );
        assert_eq!(word("Extract", &[0xabcd, 4, 8]), 0xbc);
        assert_eq!(word("Extract", &[-2, 0, 64]), -2);
        assert_eq!(word("Insert", &[0xabcd, 0x123, 4, 8]), 0xa23d);
        assert_eq!(word("Insert", &[7, 1, 64, 0]), 7);
    }
}
