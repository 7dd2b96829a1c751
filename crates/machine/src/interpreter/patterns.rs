//! The sequences of operations that have a handler of their own.
//!
//! The list affects speed and nothing else. `Ld(1)` is a `ld` whose first operand, its address, is
//! the result of the step before; `Sd(2)` stores that result.

use super::steps::{self, Kind};
use super::threaded::{Dispatch, Handler, Then, handler};

pub(super) struct Pattern {
    /// Each step, and which of its operands is fed to it, or 0.
    pub steps: &'static [(Kind, u8)],
    /// Plain and traced.
    pub handlers: [Handler; 2],
}

macro_rules! sequence {
    () => { Dispatch };
    ($step:ident $fed:tt $($rest:tt)*) => { Then<steps::$step, $fed, sequence!($($rest)*)> };
}

macro_rules! patterns {
    ($($($step:ident $(($fed:literal))?)+;)*) => {
        &[$(Pattern {
            steps: &[$((Kind::$step, 0 $(+ $fed)?)),+],
            handlers: [
                handler::<sequence!($($step { 0 $(+ $fed)? })+), false>,
                handler::<sequence!($($step { 0 $(+ $fed)? })+), true>,
            ],
        }),*]
    };
}

pub(super) static PATTERNS: &[Pattern] = patterns! {
    Addi Ld(1); Addi Lw(1); Addi Lbu(1); Addi Sd(1); Addi Sw(1); Addi Sb(1);
    Slli Add(1); Slli Add(2); Li Beq(2); Li Bne(2); Li Blt(2); Li Bge(2); Mv Mv; Mv Jal; Addi Jr;
};
