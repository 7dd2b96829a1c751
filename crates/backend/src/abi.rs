//! Sets of registers, and the convention by which functions call each other.
//!
//! It is the standard RISC-V convention, except that the temporaries carry arguments too, that `a1`
//! carries an exception, and that a caller relies on what its callee really overwrites.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};

use aliasc_machine::Reg;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RegSet(u64);

/// Holds an address or a value for the length of one spill, constant or parallel move.
pub const SCRATCH: Reg = Reg::T6;
/// Carries a word from memory to memory, while [`SCRATCH`] holds the addresses.
pub const TRANSIT: Reg = Reg::float(31);
/// Holds the first value of a cycle of moves that needs [`SCRATCH`] for something else.
pub const PARKING: Reg = Reg::float(30);
/// Null, or what the callee raised.
pub const EXCEPTION: Reg = Reg::A1;

const INTEGER_ARGUMENTS: [u8; 14] = [10, 11, 12, 13, 14, 15, 16, 17, 5, 6, 7, 28, 29, 30];
const FLOAT_ARGUMENTS: [u8; 16] = [10, 11, 12, 13, 14, 15, 16, 17, 0, 1, 2, 3, 4, 5, 6, 7];

impl RegSet {
    pub const EMPTY: Self = Self(0);
    pub const ALL: Self = Self(u64::MAX);
    /// `s0`–`s11` and `fs0`–`fs11`, which a function must leave as it found them.
    pub const PRESERVED: Self = Self(0x0ffc_0300_0ffc_0300);
    /// The other registers that hold values: `ra`, `a0`–`a7`, `t0`–`t5`, `fa0`–`fa7`, `ft0`–`ft9`.
    pub const VOLATILE: Self = Self(0x3003_fcff_7003_fce2);
    /// Any function may overwrite these without saying so.
    pub const RESERVED: Self =
        Self(Self::of(SCRATCH).0 | Self::of(TRANSIT).0 | Self::of(PARKING).0);
    /// `a0`–`a7` and `fa0`–`fa7`.
    pub const FIRST_ARGUMENTS: Self = Self(0x0003_fc00_0003_fc00);

    pub const fn of(reg: Reg) -> Self {
        Self(1 << reg.index())
    }

    pub fn contains(self, reg: Reg) -> bool {
        self.0 >> reg.index() & 1 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// How many members come before this register.
    pub fn rank(self, reg: Reg) -> usize {
        Self(self.0 & (Self::of(reg).0 - 1)).len()
    }

    pub fn includes(self, other: Self) -> bool {
        (other - self).is_empty()
    }

    pub fn first(self) -> Option<Reg> {
        (self.0 != 0).then(|| numbered(self.0.trailing_zeros()))
    }

    pub fn last(self) -> Option<Reg> {
        self.0.checked_ilog2().map(numbered)
    }

    pub fn iter(mut self) -> impl Iterator<Item = Reg> {
        std::iter::from_fn(move || {
            let first = self.first();
            self.0 &= self.0.wrapping_sub(1);
            first
        })
    }
}

fn numbered(index: u32) -> Reg {
    let number = index as u8 % 32;
    if index < 32 { Reg::int(number) } else { Reg::float(number) }
}

impl BitOr for RegSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for RegSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for RegSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitOrAssign for RegSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl SubAssign for RegSet {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl FromIterator<Reg> for RegSet {
    fn from_iter<I: IntoIterator<Item = Reg>>(regs: I) -> Self {
        regs.into_iter().fold(Self::EMPTY, |set, reg| set | Self::of(reg))
    }
}

/// One of the two kinds of register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Integer,
    Float,
}

impl Class {
    pub const ALL: [Self; 2] = [Self::Integer, Self::Float];

    pub fn of(ty: aliasc_ir::Type) -> Self {
        if ty.is_float() { Self::Float } else { Self::Integer }
    }

    /// The registers of this kind that can hold a value.
    pub fn registers(self) -> RegSet {
        let kind = if self == Self::Float { u64::MAX << 32 } else { u64::MAX >> 32 };
        (RegSet::VOLATILE | RegSet::PRESERVED) & RegSet(kind)
    }

    pub fn result(self) -> Reg {
        if self == Self::Float { Reg::FA0 } else { Reg::A0 }
    }
}

/// Where one argument travels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passed {
    In(Reg),
    /// This many words above the caller's stack pointer.
    OnStack(u32),
}

/// Hands out the places of a call's arguments, from left to right.
#[derive(Default)]
pub struct ArgumentPlaces {
    integers: usize,
    floats: usize,
    pub stack_words: u32,
}

impl ArgumentPlaces {
    pub fn next(&mut self, class: Class) -> Passed {
        let (count, numbers, reg): (_, &[u8], fn(u8) -> Reg) = match class {
            Class::Integer => (&mut self.integers, &INTEGER_ARGUMENTS, Reg::int),
            Class::Float => (&mut self.floats, &FLOAT_ARGUMENTS, Reg::float),
        };
        if let Some(&number) = numbers.get(*count) {
            *count += 1;
            return Passed::In(reg(number));
        }
        self.stack_words += 1;
        Passed::OnStack(self.stack_words - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_register_has_one_role() {
        let fixed: RegSet = [0, 2, 3, 4].map(Reg::int).into_iter().collect();
        let roles = [fixed, RegSet::VOLATILE, RegSet::PRESERVED, RegSet::RESERVED];
        for reg in (0..32).flat_map(|number| [Reg::int(number), Reg::float(number)]) {
            assert_eq!(roles.iter().filter(|role| role.contains(reg)).count(), 1, "{reg}");
            assert_eq!(RegSet::PRESERVED.contains(reg), reg.is_callee_saved(), "{reg}");
        }
    }
}
