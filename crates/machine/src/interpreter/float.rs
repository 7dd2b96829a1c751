//! Floating point as RISC-V defines it: a single sits in a register under 32 set bits, and every
//! NaN that arithmetic makes is the same one.

use std::num::FpCategory;

use crate::{FloatOp, FusedOp, IntFormat, Precision, Rounding, UnaryOp};

pub(super) const BOX: u64 = 0xffff_ffff << 32;
const DOUBLE_NAN: u64 = 0x7ff8 << 48;
const SINGLE_NAN: u32 = 0x7fc0 << 16;

#[inline(always)]
pub(super) fn double(register: u64) -> f64 {
    f64::from_bits(register)
}

#[inline(always)]
pub(super) fn single(register: u64) -> f32 {
    f32::from_bits(if register >= BOX { register as u32 } else { SINGLE_NAN })
}

#[inline(always)]
fn from_double(number: f64) -> u64 {
    if number.is_nan() { DOUBLE_NAN } else { number.to_bits() }
}

#[inline(always)]
pub(super) fn from_single(number: f32) -> u64 {
    BOX | u64::from(if number.is_nan() { SINGLE_NAN } else { number.to_bits() })
}

/// A single widens exactly. Narrowing a sum, product, quotient or root of singles then rounds as
/// if only once, since a double has more than twice the digits.
#[inline(always)]
fn read(precision: Precision, register: u64) -> f64 {
    match precision {
        Precision::Single => single(register).into(),
        Precision::Double => double(register),
    }
}

#[inline(always)]
fn write(precision: Precision, number: f64) -> u64 {
    match precision {
        Precision::Single => from_single(number as f32),
        Precision::Double => from_double(number),
    }
}

pub(super) fn binary(op: FloatOp, precision: Precision, a: u64, b: u64) -> u64 {
    let (x, y) = (read(precision, a), read(precision, b));
    let (sign, a, b) = match precision {
        Precision::Single => {
            let [a, b] = [a, b].map(|register| BOX | u64::from(single(register).to_bits()));
            (1 << 31, a, b)
        }
        Precision::Double => (1 << 63, a, b),
    };
    let number = match op {
        FloatOp::Add => x + y,
        FloatOp::Sub => x - y,
        FloatOp::Mul => x * y,
        FloatOp::Div => x / y,
        FloatOp::Min => libm::fminimum_num(x, y),
        FloatOp::Max => libm::fmaximum_num(x, y),
        FloatOp::SignCopy => return a & !sign | b & sign,
        FloatOp::SignNegate => return a & !sign | !b & sign,
        FloatOp::SignXor => return a ^ b & sign,
    };
    write(precision, number)
}

pub(super) fn fused(op: FusedOp, precision: Precision, operands: [u64; 3]) -> u64 {
    let [x, y, z] = operands.map(|register| read(precision, register));
    let (x, z) = match op {
        FusedOp::MulAdd => (x, z),
        FusedOp::MulSub => (x, -z),
        FusedOp::NegMulSub => (-x, z),
        FusedOp::NegMulAdd => (-x, -z),
    };
    match precision {
        Precision::Single => from_single(libm::fmaf(x as f32, y as f32, z as f32)),
        Precision::Double => from_double(libm::fma(x, y, z)),
    }
}

#[inline(always)]
pub(super) fn unary(op: UnaryOp, precision: Precision, a: u64) -> u64 {
    match (op, precision) {
        (UnaryOp::Sqrt, _) => write(precision, read(precision, a).sqrt()),
        (UnaryOp::FromOtherPrecision, Precision::Single) => write(precision, double(a)),
        (UnaryOp::FromOtherPrecision, Precision::Double) => write(precision, single(a).into()),
        (UnaryOp::FromInt(IntFormat::Word), _) => write(precision, (a as i32).into()),
        (UnaryOp::FromInt(IntFormat::UnsignedWord), _) => write(precision, (a as u32).into()),
        (UnaryOp::FromInt(IntFormat::Long), Precision::Single) => from_single(a as i64 as f32),
        (UnaryOp::FromInt(IntFormat::Long), Precision::Double) => (a as i64 as f64).to_bits(),
        (UnaryOp::FromInt(IntFormat::UnsignedLong), Precision::Single) => from_single(a as f32),
        (UnaryOp::FromInt(IntFormat::UnsignedLong), Precision::Double) => (a as f64).to_bits(),
        (UnaryOp::ToInt(format, rounding), _) => to_int(read(precision, a), format, rounding),
        (UnaryOp::FromBits | UnaryOp::ToBits, Precision::Double) => a,
        (UnaryOp::FromBits, Precision::Single) => BOX | a,
        (UnaryOp::ToBits, Precision::Single) => a as i32 as u64,
        (UnaryOp::Classify, Precision::Single) => {
            let bits = single(a).to_bits();
            classify(single(a).classify(), bits >> 31 == 1, bits >> 22 & 1 == 1)
        }
        (UnaryOp::Classify, Precision::Double) => {
            classify(double(a).classify(), a >> 63 == 1, a >> 51 & 1 == 1)
        }
    }
}

#[inline(always)]
fn to_int(number: f64, format: IntFormat, rounding: Rounding) -> u64 {
    let whole = match rounding {
        _ if number.is_nan() => f64::INFINITY,
        Rounding::NearestEven => libm::rint(number),
        Rounding::TowardZero => number,
        Rounding::Down => libm::floor(number),
        Rounding::Up => libm::ceil(number),
        Rounding::NearestAway => libm::round(number),
    };
    match format {
        IntFormat::Word => whole as i32 as u64,
        IntFormat::UnsignedWord => whole as u32 as i32 as u64,
        IntFormat::Long => whole as i64 as u64,
        IntFormat::UnsignedLong => whole as u64,
    }
}

/// Bits 0 to 7 run from minus to plus infinity. Then come the signalling and the quiet NaN.
fn classify(category: FpCategory, is_negative: bool, is_quiet: bool) -> u64 {
    let magnitude = match category {
        FpCategory::Nan => return 1 << (8 + u32::from(is_quiet)),
        FpCategory::Zero => 0,
        FpCategory::Subnormal => 1,
        FpCategory::Normal => 2,
        FpCategory::Infinite => 3,
    };
    1 << if is_negative { 3 - magnitude } else { 4 + magnitude }
}
