//! What each kind of operation does. Handlers are assembled from these at compile time.

use super::float::{self, double, single};
use super::threaded::Cpu;
use super::window::Window;
use crate::heap::Contents;
use crate::memory::STACK_LOW;
use crate::observe::Event;
use crate::{IntFormat, Precision, Rounding, UnaryOp};

/// The meaning of one [`Kind`].
pub(super) trait Step {
    const FLOW: Flow;

    /// Takes the two source registers and the constant. `None` hands the operation, undone, to
    /// [`super::Machine`].
    fn run<const TRACED: bool>(
        a: u64,
        b: u64,
        imm: u64,
        cpu: &mut Cpu,
        memory: Window<'_>,
    ) -> Option<u64>;
}

/// What becomes of a step's result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    /// It goes to the destination register.
    Write,
    Ignore,
    /// The jump is taken unless it is zero.
    Branch,
    Jump,
    Call,
    /// It is the address to go to.
    JumpTo,
    CallTo,
}

impl Flow {
    pub const fn jumps(self) -> bool {
        !matches!(self, Self::Write | Self::Ignore)
    }

    pub const fn is_branch(self) -> bool {
        matches!(self, Self::Branch)
    }

    pub const fn is_direct(self) -> bool {
        matches!(self, Self::Branch | Self::Jump | Self::Call)
    }

    pub const fn links(self) -> bool {
        matches!(self, Self::Call | Self::CallTo)
    }
}

macro_rules! steps {
    (
        |$a:ident, $b:ident, $imm:ident, $cpu:ident, $memory:ident, $traced:ident|
        $($flow:ident { $($name:ident => $body:expr,)* })*
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(super) enum Kind { $($($name,)*)* }

        impl Kind {
            pub fn flow(self) -> Flow {
                match self { $($(Self::$name)|* => Flow::$flow,)* }
            }

            /// The handlers, plain and traced, that run one operation of this kind.
            pub fn handlers(self) -> [super::threaded::Handler; 2] {
                use super::threaded::{Dispatch, Then, handler};
                match self {$($(Self::$name => [
                    handler::<Then<$name, 0, Dispatch>, false>,
                    handler::<Then<$name, 0, Dispatch>, true>,
                ],)*)*}
            }
        }

        $($(
            pub(super) struct $name;

            impl Step for $name {
                const FLOW: Flow = Flow::$flow;

                #[inline(always)]
                #[allow(unused_variables)]
                fn run<const $traced: bool>(
                    $a: u64,
                    $b: u64,
                    $imm: u64,
                    $cpu: &mut Cpu,
                    $memory: Window<'_>,
                ) -> Option<u64> {
                    Some(u64::from($body))
                }
            }
        )*)*
    };
}

// The constant of a load, a store or a note is its index in the layout, for the trace.
steps! {
    |a, b, imm, cpu, memory, TRACED|
    Write {
        Li => imm,
        Mv => a,
        Add => a.wrapping_add(b),
        Sub => a.wrapping_sub(b),
        Sll => a << (b & 63),
        Slt => (a as i64) < b as i64,
        Sltu => a < b,
        Xor => a ^ b,
        Srl => a >> (b & 63),
        Sra => (a as i64 >> (b & 63)) as u64,
        Or => a | b,
        And => a & b,
        Addw => word(a.wrapping_add(b)),
        Subw => word(a.wrapping_sub(b)),
        Sllw => word(a << (b & 31)),
        Srlw => word((a as u32 >> (b & 31)).into()),
        Sraw => (a as i32 >> (b & 31)) as u64,
        Mul => a.wrapping_mul(b),
        Mulh => ((i128::from(a as i64) * i128::from(b as i64)) >> 64) as u64,
        Mulhsu => ((i128::from(a as i64) * i128::from(b)) >> 64) as u64,
        Mulhu => ((u128::from(a) * u128::from(b)) >> 64) as u64,
        Div => divide(a, b).0,
        Divu => a.checked_div(b).unwrap_or(u64::MAX),
        Rem => divide(a, b).1,
        Remu => a.checked_rem(b).unwrap_or(a),
        Mulw => word(a.wrapping_mul(b)),
        Divw => if b as i32 == 0 { u64::MAX } else { (a as i32).wrapping_div(b as i32) as u64 },
        Divuw => word((a as u32).checked_div(b as u32).unwrap_or(u32::MAX).into()),
        Remw => if b as i32 == 0 { word(a) } else { (a as i32).wrapping_rem(b as i32) as u64 },
        Remuw => word((a as u32).checked_rem(b as u32).unwrap_or(a as u32).into()),

        Addi => a.wrapping_add(imm),
        Slti => (a as i64) < imm as i64,
        Sltiu => a < imm,
        Xori => a ^ imm,
        Ori => a | imm,
        Andi => a & imm,
        Slli => a << (imm & 63),
        Srli => a >> (imm & 63),
        Srai => (a as i64 >> (imm & 63)) as u64,
        Addiw => word(a.wrapping_add(imm)),
        Slliw => word(a << (imm & 31)),
        Srliw => word((a as u32 >> (imm & 31)).into()),
        Sraiw => (a as i32 >> (imm & 31)) as u64,

        Lb => load::<1, TRACED>(a, imm, cpu, memory)? as i8 as u64,
        Lbu => load::<1, TRACED>(a, imm, cpu, memory)?,
        Lh => load::<2, TRACED>(a, imm, cpu, memory)? as i16 as u64,
        Lhu => load::<2, TRACED>(a, imm, cpu, memory)?,
        Lw => word(load::<4, TRACED>(a, imm, cpu, memory)?),
        Lwu => load::<4, TRACED>(a, imm, cpu, memory)?,
        Ld => load::<8, TRACED>(a, imm, cpu, memory)?,
        Flw => load::<4, TRACED>(a, imm, cpu, memory)? | float::BOX,

        FaddD => unless_nan(double(a) + double(b))?,
        FsubD => unless_nan(double(a) - double(b))?,
        FmulD => unless_nan(double(a) * double(b))?,
        FdivD => unless_nan(double(a) / double(b))?,
        FnegD => a ^ (1 << 63),
        FabsD => a & !(1 << 63),
        FeqD => double(a) == double(b),
        FltD => double(a) < double(b),
        FleD => double(a) <= double(b),
        FaddS => float::from_single(single(a) + single(b)),
        FsubS => float::from_single(single(a) - single(b)),
        FmulS => float::from_single(single(a) * single(b)),
        FdivS => float::from_single(single(a) / single(b)),
        FeqS => single(a) == single(b),
        FltS => single(a) < single(b),
        FleS => single(a) <= single(b),
        FsqrtD => float::unary(UnaryOp::Sqrt, Precision::Double, a),
        WordToDouble => float::unary(UnaryOp::FromInt(IntFormat::Word), Precision::Double, a),
        LongToDouble => float::unary(UnaryOp::FromInt(IntFormat::Long), Precision::Double, a),
        DoubleToWord => float::unary(TRUNCATE_TO_WORD, Precision::Double, a),
        SingleToDouble => float::unary(UnaryOp::FromOtherPrecision, Precision::Double, a),
        DoubleToSingle => float::unary(UnaryOp::FromOtherPrecision, Precision::Single, a),

        Alloc => allocate::<TRACED>(a, Contents::Pointers, imm, cpu)?,
        AllocPointerFree => allocate::<TRACED>(a, Contents::PointerFree, imm, cpu)?,
        StackIsLow => stack_is_low(a, cpu),
    }
    Ignore {
        Sb => store::<1, TRACED>(a, b, imm, cpu, memory)?,
        Sh => store::<2, TRACED>(a, b, imm, cpu, memory)?,
        Sw => store::<4, TRACED>(a, b, imm, cpu, memory)?,
        Sd => store::<8, TRACED>(a, b, imm, cpu, memory)?,
        // Tells the observers of a call, a return or a new stack pointer, which is `a`.
        Note => record::<TRACED>(imm, a, 0, cpu),
        // Goes on if the scratch register holds what a removed load was replaced by.
        Expect => expect::<TRACED>(a, b, cpu)?,
        Pause => None::<bool>?,
    }
    Branch {
        Beq => a == b,
        Bne => a != b,
        Blt => (a as i64) < b as i64,
        Bge => a as i64 >= b as i64,
        Bltu => a < b,
        Bgeu => a >= b,
        Beqz => a == 0,
        Bnez => a != 0,
    }
    Jump { J => true, }
    Call { Jal => true, }
    JumpTo { Jr => a, }
    CallTo { Jalr => a, }
}

pub(super) const TRUNCATE_TO_WORD: UnaryOp = UnaryOp::ToInt(IntFormat::Word, Rounding::TowardZero);

impl Kind {
    pub fn is_direct(self) -> bool {
        self.flow().is_direct()
    }
}

/// The low half, sign-extended.
#[inline(always)]
fn word(value: u64) -> u64 {
    value as i32 as u64
}

/// The signed quotient and remainder. Many processors divide magnitudes twice as fast.
#[inline(always)]
fn divide(a: u64, b: u64) -> (u64, u64) {
    let (a, b) = (a as i64, b as i64);
    let Some(magnitude) = a.unsigned_abs().checked_div(b.unsigned_abs()) else {
        return (u64::MAX, a as u64);
    };
    let quotient = if a ^ b < 0 { magnitude.wrapping_neg() } else { magnitude };
    (quotient, (a as u64).wrapping_sub(quotient.wrapping_mul(b as u64)))
}

/// A NaN is left to the machine, so that putting it in standard form delays no other result.
#[inline(always)]
fn unless_nan(number: f64) -> Option<u64> {
    (!number.is_nan()).then_some(number.to_bits())
}

#[inline(always)]
fn record<const TRACED: bool>(index: u64, address: u64, value: u64, cpu: &mut Cpu) -> u64 {
    if TRACED {
        cpu.trace.push(Event { index: index as u32, address, value });
    }
    value
}

#[inline(always)]
fn load<const N: usize, const TRACED: bool>(
    address: u64,
    index: u64,
    cpu: &mut Cpu,
    memory: Window<'_>,
) -> Option<u64> {
    Some(record::<TRACED>(index, address, memory.load::<N>(address)?, cpu))
}

#[inline(always)]
fn store<const N: usize, const TRACED: bool>(
    address: u64,
    value: u64,
    index: u64,
    cpu: &mut Cpu,
    memory: Window<'_>,
) -> Option<u64> {
    if address.wrapping_sub(cpu.constants.0) < cpu.constants.1 {
        return None;
    }
    memory.store::<N>(address, value)?;
    Some(record::<TRACED>(index, address, value, cpu))
}

/// A verification uses no fuel, so its load must leave the trace, or many in a loop would fill it.
#[inline(always)]
fn expect<const TRACED: bool>(found: u64, expected: u64, cpu: &mut Cpu) -> Option<u64> {
    if found != expected {
        return None;
    }
    if TRACED {
        cpu.trace.retract();
    }
    Some(found)
}

#[inline(always)]
fn stack_is_low(stack_pointer: u64, cpu: &mut Cpu) -> bool {
    let is_low = stack_pointer < STACK_LOW;
    if is_low {
        cpu.stack_ran_low = true;
    }
    is_low
}

#[inline(always)]
fn allocate<const TRACED: bool>(
    bytes: u64,
    contents: Contents,
    index: u64,
    cpu: &mut Cpu,
) -> Option<u64> {
    let address = cpu.runs.take(bytes, contents)?;
    record::<TRACED>(index, address, bytes, cpu);
    Some(address)
}
