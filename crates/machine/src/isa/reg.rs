//! Registers.

use std::fmt;

/// One of the 32 integer or 32 floating-point registers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reg(u8);

#[rustfmt::skip]
const NAMES: [&str; 64] = [
    "zero", "ra", "sp", "gp", "tp", "t0", "t1", "t2", "s0", "s1", "a0", "a1", "a2", "a3", "a4", "a5",
    "a6", "a7", "s2", "s3", "s4", "s5", "s6", "s7", "s8", "s9", "s10", "s11", "t3", "t4", "t5", "t6",
    "ft0", "ft1", "ft2", "ft3", "ft4", "ft5", "ft6", "ft7", "fs0", "fs1", "fa0", "fa1", "fa2", "fa3",
    "fa4", "fa5", "fa6", "fa7", "fs2", "fs3", "fs4", "fs5", "fs6", "fs7", "fs8", "fs9", "fs10",
    "fs11", "ft8", "ft9", "ft10", "ft11",
];

impl Reg {
    /// Always reads as zero.
    pub const ZERO: Self = Self(0);
    /// The return address.
    pub const RA: Self = Self(1);
    /// The stack pointer.
    pub const SP: Self = Self(2);
    /// The first temporary.
    pub const T0: Self = Self(5);
    /// The last temporary.
    pub const T6: Self = Self(31);
    /// The first integer argument, and the result.
    pub const A0: Self = Self(10);
    /// The second integer argument.
    pub const A1: Self = Self(11);
    /// The first floating-point argument, and the result.
    pub const FA0: Self = Self::float(10);
    /// The second floating-point argument.
    pub const FA1: Self = Self::float(11);

    /// `x0` to `x31`. Leave `gp` and `tp` (3 and 4) alone: under QEMU they are the C library's.
    pub const fn int(number: u8) -> Self {
        assert!(number < 32);
        Self(number)
    }

    /// `f0` to `f31`.
    pub const fn float(number: u8) -> Self {
        assert!(number < 32);
        Self(32 + number)
    }

    /// Whether it is a floating-point register.
    pub const fn is_float(self) -> bool {
        self.0 >= 32
    }

    /// The number within its own kind, below 32.
    pub const fn number(self) -> u8 {
        self.0 % 32
    }

    /// A number below 64 that tells it from the registers of both kinds.
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// Whether the standard calling convention has a callee preserve it: `s0`–`s11`, `fs0`–`fs11`.
    pub const fn is_callee_saved(self) -> bool {
        matches!(self.number(), 8 | 9 | 18..=27)
    }

    /// Reads a name such as `a0`, `x10`, `fp`, `fa0` or `f10`.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = if name == "fp" { "s0" } else { name };
        let numbered = |prefix| {
            let digits = name.strip_prefix(prefix)?;
            digits.parse::<u8>().ok().filter(|number| *number < 32 && number.to_string() == digits)
        };
        (NAMES.iter().position(|known| *known == name).map(|index| Self(index as u8)))
            .or_else(|| numbered('x').map(Self::int))
            .or_else(|| numbered('f').map(Self::float))
    }
}

impl fmt::Display for Reg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(NAMES[self.index()])
    }
}

impl fmt::Debug for Reg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
