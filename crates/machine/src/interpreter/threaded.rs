//! Threaded code: each operation holds the function that runs it, and that function ends by calling
//! the next operation's.
//!
//! An optimising build turns those calls into jumps. Nothing depends on that, because the chain
//! returns whenever its fuel runs out, so the host's stack stays shallow in any build.
//!
//! Only jumps that are taken are counted; [`super::counts`] works out the rest afterwards. Fuel is
//! charged there too: it is kept plus the position at which the straight run began, so subtracting
//! the position at which the run ends charges all of it.
//!
//! # Safety
//!
//! A [`Cursor`] moves without a bounds check, which saves two registers and a branch in handlers of
//! about ten instructions. It stays inside its [`Code`] because `Code::new` checks that every direct
//! jump lands on an operation, and that two `Pause` operations, which go nowhere, end the code. A
//! fused handler is given only to operations of exactly its steps, so it too stops at a `Pause`.
//! Indirect jumps, registers and the program's memory are all checked as usual.

#![allow(unsafe_code)]

use std::cell::Cell;
use std::marker::PhantomData;

use super::fusion;
use super::steps::{Flow, Kind, Step};
use super::window::Window;
use crate::heap::Runs;
use crate::observe::Trace;

/// A decoded program.
pub(super) struct Code {
    ops: Vec<Op>,
}

/// A decoded instruction.
#[repr(C, align(32))]
pub(super) struct Op {
    handler: Handler,
    /// A constant, or for a direct jump the distance to its target in bytes of `Op`.
    pub imm: i64,
    pub rd: u8,
    pub rs1: u8,
    pub rs2: u8,
    /// An indirect jump may come here: it starts a function or follows a call.
    pub is_landing: bool,
    /// How many real instructions precede it in the program.
    pub position: Fuel,
    /// How often it has jumped directly, and been jumped to indirectly.
    pub departures: Cell<u32>,
    pub arrivals: Cell<u32>,
}

/// What the handlers work on, besides memory.
#[repr(C)]
pub(super) struct Cpu {
    /// As many as a byte can index. Results for `zero` go to [`DISCARD`].
    pub registers: [u64; 256],
    pub runs: Runs,
    pub trace: Trace,
    /// Whether `stack_is_low` has ever answered yes.
    pub stack_ran_low: bool,
    /// The address of the data that may not be stored to, and its size.
    pub constants: (u64, u64),
    /// Set by [`Code::run`], for indirect jumps.
    first_op: *const Op,
    op_count: usize,
}

/// A number of real instructions.
pub(super) type Fuel = i32;

pub(super) const DISCARD: u8 = 64;
pub(super) const OP_BYTES: u64 = size_of::<Op>() as u64;
/// The address of the first operation. Code is not in memory, so a program cannot read it.
const CODE_BASE: u64 = 1 << 20;

pub(super) type Handler = for<'a> fn(Cursor<'a>, &mut Cpu, Window<'_>, Fuel) -> (Cursor<'a>, Fuel);

pub(super) fn code_address(index: usize) -> u64 {
    CODE_BASE + index as u64 * OP_BYTES
}

impl Op {
    pub fn new(rd: u8, rs1: u8, rs2: u8, imm: i64) -> Self {
        let (departures, arrivals) = Default::default();
        let handler: Handler = |at, _, _, fuel| (at, fuel);
        Self { handler, imm, rd, rs1, rs2, is_landing: false, position: 0, departures, arrivals }
    }
}

impl Cpu {
    pub fn new(trace: Trace) -> Self {
        let first_op = std::ptr::null();
        Self {
            registers: [0; _],
            runs: Runs::new(),
            stack_ran_low: false,
            constants: (0, 0),
            trace,
            first_op,
            op_count: 0,
        }
    }
}

impl Code {
    pub fn new(mut ops: Vec<Op>, kinds: &[Kind], is_traced: bool) -> Self {
        assert!(ops.len() == kinds.len() && kinds.ends_with(&[Kind::Pause; 2]));
        // The very last operation is never run. It only says where the one before it ends.
        let runnable = 0..(ops.len() as i64 - 1) * OP_BYTES as i64;
        for (index, op) in ops.iter().enumerate().filter(|(index, _)| kinds[*index].is_direct()) {
            let target = index as i64 * OP_BYTES as i64 + op.imm;
            assert!(runnable.contains(&target) && target % OP_BYTES as i64 == 0);
        }
        assert!(ops.last().is_some_and(|last| !last.is_landing));
        let handlers = fusion::choose(&ops, kinds, is_traced);
        ops.iter_mut().zip(handlers).for_each(|(op, handler)| op.handler = handler);
        Self { ops }
    }

    pub fn ops(&self) -> &[Op] {
        &self.ops
    }

    /// Runs from the operation `start` until one cannot go on by itself, or would jump with too
    /// little fuel. Returns that operation, which has had no effect, and the fuel left before it.
    pub fn run(&self, start: usize, cpu: &mut Cpu, memory: &mut [u8], fuel: Fuel) -> (usize, Fuel) {
        assert!(start + 1 < self.ops.len());
        (cpu.first_op, cpu.op_count) = (self.ops.as_ptr(), self.ops.len());
        let at = Cursor(cpu.first_op.wrapping_add(start), PhantomData);
        let (stop, fuel) = at.enter(cpu, Window::new(memory), fuel);
        let index = (stop.0.addr() - cpu.first_op.addr()) / OP_BYTES as usize;
        (index, fuel - stop.op().position)
    }
}

/// Points at an operation of a [`Code`].
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a>(*const Op, PhantomData<&'a Op>);

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn op(self) -> &'a Op {
        // SAFETY: a cursor stays inside its code, as the module's comment argues.
        unsafe { &*self.0 }
    }

    #[inline(always)]
    fn next(self) -> Self {
        Self(self.0.wrapping_add(1), PhantomData)
    }

    /// Starts a straight run here.
    #[inline(always)]
    fn enter(self, cpu: &mut Cpu, memory: Window<'_>, fuel: Fuel) -> (Self, Fuel) {
        (self.op().handler)(self, cpu, memory, fuel + self.op().position)
    }

    /// The fuel that is left if the straight run ends with this operation, unless that is none.
    #[inline(always)]
    fn leave(self, fuel: Fuel) -> Option<Fuel> {
        Some(fuel - self.next().op().position).filter(|&left| left >= 0)
    }

    #[inline(always)]
    fn landing(cpu: &Cpu, address: u64) -> Option<Self> {
        // A misaligned address rotates into a huge index.
        let index = address.wrapping_sub(CODE_BASE).rotate_right(OP_BYTES.ilog2());
        let at = Self(cpu.first_op.wrapping_add(index as usize), PhantomData);
        (index < cpu.op_count as u64 && at.op().is_landing).then_some(at)
    }
}

/// Steps that one handler runs in a row.
pub(super) trait Sequence {
    /// `previous` is the result of the step before.
    fn run<'a, const TRACED: bool>(
        at: Cursor<'a>,
        cpu: &mut Cpu,
        memory: Window<'_>,
        fuel: Fuel,
        previous: u64,
    ) -> (Cursor<'a>, Fuel);
}

pub(super) fn handler<'a, S: Sequence, const TRACED: bool>(
    at: Cursor<'a>,
    cpu: &mut Cpu,
    memory: Window<'_>,
    fuel: Fuel,
) -> (Cursor<'a>, Fuel) {
    S::run::<TRACED>(at, cpu, memory, fuel, 0)
}

/// The end of a sequence: on to the next handler.
pub(super) struct Dispatch;

impl Sequence for Dispatch {
    #[inline(always)]
    fn run<'a, const TRACED: bool>(
        at: Cursor<'a>,
        cpu: &mut Cpu,
        memory: Window<'_>,
        fuel: Fuel,
        _: u64,
    ) -> (Cursor<'a>, Fuel) {
        (at.op().handler)(at, cpu, memory, fuel)
    }
}

/// The step `S`, and then `Rest`. `FED` says which operand, 1 or 2, is the previous step's result
/// and so need not be read back from its register, or is 0.
pub(super) struct Then<S, const FED: u8, Rest>(PhantomData<(S, Rest)>);

impl<S: Step, const FED: u8, Rest: Sequence> Sequence for Then<S, FED, Rest> {
    #[inline(always)]
    fn run<'a, const TRACED: bool>(
        at: Cursor<'a>,
        cpu: &mut Cpu,
        memory: Window<'_>,
        fuel: Fuel,
        previous: u64,
    ) -> (Cursor<'a>, Fuel) {
        let op = at.op();
        let a = if FED == 1 { previous } else { cpu.registers[usize::from(op.rs1)] };
        let b = if FED == 2 { previous } else { cpu.registers[usize::from(op.rs2)] };
        let result = match S::run::<TRACED>(a, b, op.imm as u64, cpu, memory) {
            Some(result) if const { matches!(S::FLOW, Flow::Write) } => {
                cpu.registers[usize::from(op.rd)] = result;
                result
            }
            Some(result) if const { S::FLOW.jumps() } && (result != 0 || !S::FLOW.is_branch()) => {
                return jump::<S>(at, result, cpu, memory, fuel);
            }
            Some(_) => 0,
            None => {
                std::hint::cold_path();
                return (at, fuel);
            }
        };
        Rest::run::<TRACED>(at.next(), cpu, memory, fuel, result)
    }
}

/// Takes the jump at `at`. Only an indirect one uses `address`.
#[inline(always)]
fn jump<'a, S: Step>(
    at: Cursor<'a>,
    address: u64,
    cpu: &mut Cpu,
    memory: Window<'_>,
    fuel: Fuel,
) -> (Cursor<'a>, Fuel) {
    let op = at.op();
    let target = if const { S::FLOW.is_direct() } {
        Some(Cursor(at.0.wrapping_byte_offset(op.imm as isize), PhantomData))
    } else {
        Cursor::landing(cpu, address)
    };
    let (Some(target), Some(fuel)) = (target, at.leave(fuel)) else {
        std::hint::cold_path();
        return (at, fuel);
    };
    let counter = if S::FLOW.is_direct() { &op.departures } else { &target.op().arrivals };
    counter.set(counter.get().wrapping_add(1));
    if const { S::FLOW.links() } {
        let distance = at.next().0.addr() - cpu.first_op.addr();
        cpu.registers[usize::from(op.rd)] = CODE_BASE + distance as u64;
    }
    target.enter(cpu, memory, fuel)
}
