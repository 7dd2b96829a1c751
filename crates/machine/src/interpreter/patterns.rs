//! The sequences of operations that have a handler of their own.
//!
//! `Ld(1)` is a `ld` whose first operand, its address, is the result of the step before; `Sd(2)`
//! stores that result. The list affects speed and nothing else, so it may be edited freely, but each
//! pattern adds to the time that this crate takes to build.
//!
//! # How the list is chosen
//!
//! It suits the code that the back end emits, so choose it again if that changes much. The input is
//! how often each operation ran and jumped, which [`super::counts`] works out, in some thirty
//! programs: our benchmarks at `-O1` and `-O2`, and others such as JOlden's at `-O2`.
//!
//! 1. Start with the patterns that compute an address and then load or store through it.
//! 2. Cover each program with the patterns so far, as [`super::fusion`] does.
//! 3. A candidate is two handlers that ran in a row, with at most six steps between them. Its share
//!    of a run is how often they did so, over the operations executed. A candidate that feeds the
//!    first one's result to the second has half as much again.
//! 4. Its score is the sum over the runs of min(share, 2%)^0.6, divided by 1 + 0.12 × its steps, so
//!    that wide use beats heavy use. One that fewer than three programs run is left out.
//! 5. Add the best, enough to grow the list by a fourteenth, and go back to 2. Every few rounds,
//!    drop the longer patterns that have fallen out of use. Stop at about 275.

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
    Add Addi; Add Blt; Add Lb(1); Add Lbu(1); Add Ld(1); Add Lh(1); Add Lw(1); Add Sb(1); Add Sd(1);
    Add Sd(2); Add Sd(2) Jr; Add Sh(1); Add Srai(1); Add Sw(1);
    Addi Add; Addi Add(1) Ld(1); Addi Addi; Addi Addi(1) Sd(1); Addi Bge(1); Addi Bge(2); Addi Blt;
    Addi Blt Sd; Addi Flw(1); Addi Jr; Addi Lb(1); Addi Lbu(1); Addi Ld(1); Addi Ld(1) Addi Ld(1);
    Addi Ld(1) Addi Ld(1) Addi Jr; Addi Ld(1) Addi Lw(1); Addi Ld(1) Beqz(1);
    Addi Ld(1) Beqz(1) Addi Ld(1); Addi Ld(1) Beqz(1) Addi Ld(1) Bne(2);
    Addi Ld(1) Beqz(1) Addi Lw(1); Addi Ld(1) Beqz(1) Addi Lw(1) Bne;
    Addi Ld(1) Beqz(1) Ld Addi Ld(1); Addi Ld(1) Bne(2); Addi Ld(1) Bnez(1); Addi Ld(1) Ld;
    Addi Ld(1) Ld Addi Ld(1); Addi Ld(1) Li; Addi Ld(1) Sd; Addi Lh(1); Addi Lhu(1); Addi Li;
    Addi Li Sw(2); Addi Lw(1); Addi Lw(1) Addi Ld(1); Addi Lw(1) Addi Lw(1);
    Addi Lw(1) Addiw(1) Sw(2); Addi Lw(1) Bge(2); Addi Mv; Addi Mv Sd; Addi Sb(1); Addi Sd(1);
    Addi Sd(1) Addi Ld(1); Addi Sd(1) Addi Sd(1); Addi Sd(1) Addi Sd(1) Addi Sd(1);
    Addi Sd(1) Addi Sw(1); Addi Sd(1) Beqz Addi Ld(1); Addi Sd(1) J; Addi Sd(1) Jr; Addi Sd(1) Mv;
    Addi Sd(1) Mv Mv; Addi Sd(1) Mv Mv Jal; Addi Sh(1); Addi Slli Add(2) Ld(1); Addi Sw(1);
    Addi Sw(1) Addi Lw(1); Addi Sw(1) Beqz;
    Addiw Add Sh(1); Addiw Add Sh(1) Blt; Addiw Addi Sw(1); Addiw Addiw; Addiw Addw; Addiw Beqz;
    Addiw Bge; Addiw Bge(1) Mv; Addiw Bgeu(1); Addiw Blt(1); Addiw Blt(2); Addiw Bnez;
    Addiw Div Bge(1); Addiw Jr; Addiw Li; Addiw Li Blt(2); Addiw Mv; Addiw Slli(1);
    Addiw Slli(1) Add(2) Lw(1); Addiw Slli(1) Srli(1); Addiw Sw(2);
    Addw Addw; Addw Bgeu(1); Addw Sw;
    AllocPointerFree Li Sd(2); AllocPointerFree Sd(1); AllocPointerFree Sd(1) Addi Sw(1);
    And Add(2); And Bnez(1); And Sd(2); And Srli(1); And Srli(1) Addiw(1);
    Andi Beqz;
    Beqz Addi Lbu(1); Beqz Addi Ld(1); Beqz Addi Ld(1) Addi Ld(1); Beqz Addi Ld(1) Addi Sd(1);
    Beqz Addi Ld(1) Beq(2); Beqz Addi Ld(1) Beqz(1); Beqz Addi Ld(1) Beqz(1) Addi Ld(1);
    Beqz Addi Lw(1); Beqz Addi Lw(1) Bge(2); Beqz Addi Lw(1) Bgeu(2) Addi; Beqz Addi Lw(1) Bnez(1);
    Beqz Addi Sd(1); Beqz Addiw; Beqz Beqz; Beqz Bgeu; Beqz Bgeu Addi Add(1) Sb(1); Beqz Bnez;
    Beqz Jr; Beqz Ld; Beqz Ld Addi Ld(1); Beqz Ld Li Bne(2); Beqz Mv; Beqz Remw;
    Bge Addiw; Bge Blt; Bge Mv;
    Bgeu Add Lbu(1); Bgeu Add Sb(1); Bgeu Add Sb(1) Addi Bge(2); Bgeu Add Sh(1) Addiw Bge;
    Bgeu Add Sh(1) Addiw Blt(1); Bgeu Addi; Bgeu Addi Add(1) Lbu(1); Bgeu Addi Add(1) Sb(1);
    Bgeu Addi Add(1) Sh(1); Bgeu Addi Slli Add(2) Ld(1); Bgeu Addi Slli Add(2) Lhu(1);
    Bgeu Addi Slli Add(2) Sd(1); Bgeu Ld; Bgeu Slli Add(2) Ld(1); Bgeu Slli Add(2) Lhu(1);
    Bgeu Slli Add(2) Lhu(1) Bge(1); Bgeu Slli Add(2) Lw(1); Bgeu Slli Add(2) Sd(1);
    Blt Addi Ld(1); Blt Beqz; Blt Bge; Blt J;
    Bne Addi; Bne Addi Ld(1);
    Bnez Addi Ld(1); Bnez J; Bnez Ld; Bnez Ld Li Addi Jr; Bnez Mv;
    FltD Beqz(1);
    FmulD FaddD; FmulD FaddD Blt; FmulD FmulD FaddD; FmulD FsubD;
    Ld Addi Jr; Ld Addi Ld(1); Ld Addi Ld(1) Mv Jalr; Ld Beqz(1); Ld Bnez(1); Ld Li; Ld Li Bne(2);
    Li Addi; Li Addi Addi; Li Addi J; Li Addi Jr; Li Addw; Li Alloc(1); Li Alloc(1) Li Sd(2);
    Li Beq(2); Li Beq(2) Li Bne(2); Li Bge(1); Li Bge(2); Li Bgeu(1);
    Li Bgeu(2) Addi Slli Add(2) Ld(1); Li Blt; Li Blt(2); Li Bltu(1); Li Bne(2); Li Div(2);
    Li Div(2) Addiw Bge Bnez; Li Divw(2); Li J; Li Jal; Li Jr; Li Ld(1); Li Li; Li Mul(2);
    Li Mul(2) Addi(1) Li; Li Mulw(2); Li Mulw(2) Addw(2); Li Mv; Li Rem(2);
    Li Rem(2) Addi(1) Addiw(1) Slli(1) Srli(1); Li Remw(2); Li Sd(2); Li Subw(1);
    Lw Addiw(1) Sw(2); Lw Bge(2);
    Mul Add(2); Mul Add(2) Li Rem(2); Mul Addi;
    Mulw Addw; Mulw Mulw Addw;
    Mv Addi; Mv Addi Ld(1); Mv Addi Ld(1) Jalr(1); Mv Bge; Mv J; Mv Jal; Mv Jalr; Mv Jr; Mv Li;
    Mv Li Alloc(1) Li Sd(2); Mv Li Jalr; Mv Mv; Mv Mv Beqz; Mv Mv J; Mv Mv Jal; Mv Mv Jalr;
    Mv Mv Li; Mv Mv Li Jal; Mv Mv Mv; Mv Mv Mv J; Mv Mv Mv Jal; Mv Mv Mv Jalr; Mv Mv Mv Mv;
    Mv Mv Mv Mv J;
    Sd Addi Ld(1); Sd Addi Sd(1); Sd Addi Sd(1) Addi Sd(1); Sd Blt; Sd Ld; Sd Mv; Sd Sd;
    Slli Add(2); Slli Add(2) Add Ld(1); Slli Add(2) Add Ld(1) Addi; Slli Add(2) Flw(1);
    Slli Add(2) Ld(1); Slli Add(2) Ld(1) Add Ld(1); Slli Add(2) Ld(1) Addiw;
    Slli Add(2) Ld(1) Beqz(1); Slli Add(2) Lh(1); Slli Add(2) Lhu(1);
    Slli Add(2) Lhu(1) Addw Bgeu(1); Slli Add(2) Lw(1); Slli Add(2) Sd(1); Slli Add(2) Sh(1);
    Slli Add(2) Sh(1) Addiw Blt(1); Slli Add(2) Sw(1); Slli Addi(1); Slli Srai(1);
    Slliw Addiw(1);
    Srai And(1); Srai And(1) Add(2); Srai Xor(2) Sub(1);
    Srl Andi(1) Beqz;
    Sub Blt(1);
    Subw Bge; Subw Bge Addw; Subw Blt(2); Subw Jr; Subw Mulw Addw;
    Sw Bnez;
    WordToDouble FmulD(1);
};
