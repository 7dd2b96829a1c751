//! Instructions and terminators.

use smallvec::SmallVec;

use crate::source::Span;
use crate::{
    AccessId, Block, CallId, External, FaultId, FuncId, GlobalId, Local, Selector, SiteId, Slot,
    TypeId, Value,
};

/// The type of a value. No instruction turns a pointer into a number or back, so an analysis that
/// follows `Ptr` values has seen every address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    /// Of an instruction or function that has no result.
    Void,
    /// A 32-bit integer.
    I32,
    /// A 64-bit integer.
    I64,
    /// An address.
    Ptr,
    /// A single-precision float.
    F32,
    /// A double-precision float.
    F64,
}

impl Type {
    /// Whether it is `I32` or `I64`.
    pub fn is_integer(self) -> bool {
        matches!(self, Self::I32 | Self::I64)
    }

    /// Whether it is `F32` or `F64`.
    pub fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }
}

/// How a value is kept in memory. A load extends an integer to its own type, and a store truncates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cell {
    /// A signed byte.
    I8,
    /// An unsigned byte.
    U8,
    /// A signed 16-bit integer.
    I16,
    /// An unsigned 16-bit integer.
    U16,
    /// A signed 32-bit integer.
    I32,
    /// A 64-bit integer.
    I64,
    /// An address.
    Ptr,
    /// A single-precision float.
    F32,
    /// A double-precision float.
    F64,
}

impl Cell {
    /// The width, which is also the alignment.
    pub fn bytes(self) -> u32 {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::F32 => 4,
            Self::I64 | Self::Ptr | Self::F64 => 8,
        }
    }

    /// The cell that holds every value of `ty`, which must not be `Void`.
    pub fn holding(ty: Type) -> Self {
        match ty {
            Type::I32 => Self::I32,
            Type::I64 => Self::I64,
            Type::Ptr => Self::Ptr,
            Type::F32 => Self::F32,
            Type::F64 => Self::F64,
            Type::Void => unreachable!("no cell holds a void"),
        }
    }
}

/// A value that is known before the program runs. It belongs to no block, so any block may use it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// An `I32` is kept sign-extended. The only pointer is zero, which is null.
    Int(i64),
    /// The bits of an `f64`, also for an `F32`, which converts exactly.
    Float(u64),
    /// The address of a piece of static data.
    Global(GlobalId),
    /// The address of a function's code.
    Function(FuncId),
    /// The address of a slot in this activation's frame.
    Slot(Slot),
}

/// An operation on one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    /// Floats only, like `Abs` and `Sqrt`.
    Neg,
    /// The absolute value.
    Abs,
    /// The square root.
    Sqrt,
    /// From one numeric type to another. Integers are sign-extended or truncated. A float becomes
    /// an integer by rounding towards zero and saturating, and NaN becomes zero.
    Convert,
    /// The same bits, between `I32` and `F32` or `I64` and `F64`.
    Bits,
    /// What an integer becomes when it is stored in this cell and loaded again.
    Narrow(Cell),
}

/// Both operands have the result's type. Integers wrap, and shift counts are taken modulo the width.
/// Floats have `Add`, `Sub`, `Mul` and `Div`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    /// The sum.
    Add,
    /// The difference.
    Sub,
    /// The product.
    Mul,
    /// Rounds towards zero, and `MIN / -1` wraps. No division traps: a zero divisor gives an
    /// arbitrary result, so the front end checks first.
    Div,
    /// The remainder of `Div`, which has the sign of the dividend.
    Rem,
    /// The quotient of unsigned integers.
    DivUnsigned,
    /// The remainder of unsigned integers.
    RemUnsigned,
    /// Bitwise and.
    And,
    /// Bitwise or.
    Or,
    /// Bitwise exclusive or.
    Xor,
    /// A shift to the left.
    Shl,
    /// A shift to the right that copies the sign bit.
    Shr,
    /// A shift to the right that fills with zeros.
    ShrUnsigned,
}

/// Pointers have `Eq` and `Ne`, and the optimiser also orders them as unsigned numbers. Floats have
/// the first four, of which only `Ne` holds for a NaN.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cond {
    /// Equal.
    Eq,
    /// Not equal.
    Ne,
    /// Less, for signed integers and floats.
    Lt,
    /// Less or equal, for signed integers and floats.
    Le,
    /// Less, for unsigned integers.
    LtUnsigned,
    /// Less or equal, for unsigned integers.
    LeUnsigned,
}

/// A comparison of two values of one type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    /// The relation that is tested.
    pub cond: Cond,
    /// The value before the relation.
    pub left: Value,
    /// The value after the relation.
    pub right: Value,
}

impl Test {
    /// The test `left cond right`.
    pub fn new(cond: Cond, left: Value, right: Value) -> Self {
        Self { cond, left, right }
    }

    /// The opposite test. An ordering of floats has none, because of NaN.
    pub fn negated(self) -> Self {
        let Self { cond, left, right } = self;
        match cond {
            Cond::Eq => Self::new(Cond::Ne, left, right),
            Cond::Ne => Self::new(Cond::Eq, left, right),
            Cond::Lt => Self::new(Cond::Le, right, left),
            Cond::Le => Self::new(Cond::Lt, right, left),
            Cond::LtUnsigned => Self::new(Cond::LeUnsigned, right, left),
            Cond::LeUnsigned => Self::new(Cond::LtUnsigned, right, left),
        }
    }
}

/// The memory that a load or store touches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Memory {
    /// The pointer to its first byte.
    pub address: Value,
    /// Its width, and how its value is kept.
    pub cell: Cell,
    /// Where it is counted and explained. [`crate::Function::provenance`] says whose facts it has.
    pub access: AccessId,
}

/// What a call runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    /// A function of the module.
    Direct(FuncId),
    /// A function of the host.
    External(External),
    /// A method call. `code` was loaded from the table of the first argument, whose static type is
    /// `receiver`, and is what [`crate::TypeInfo::methods`] lists for that object's type. Nothing
    /// but a call may use a table's entry, which is emptied once no call can go through it.
    Virtual {
        /// The address that is called.
        code: Value,
        /// The method that was looked up.
        selector: Selector,
        /// The static type of the first argument.
        receiver: TypeId,
    },
    /// A call of any function whose address is used as a value and whose parameters fit.
    Indirect {
        /// The address that is called.
        code: Value,
    },
}

/// The arguments match the callee's parameters in number and type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    /// The call in the source.
    pub id: CallId,
    /// What it runs.
    pub callee: Callee,
    /// The arguments, starting with the receiver if there is one.
    pub args: SmallVec<[Value; 4]>,
}

impl Call {
    /// Whether the result depends on the arguments alone, and the call does nothing else.
    pub fn is_pure(&self) -> bool {
        matches!(self.callee, Callee::External(host) if host.is_pure())
    }
}

/// What defines a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// A constant, which belongs to no block.
    Constant(Constant),
    /// A parameter of this block. Those of the entry block are the function's.
    Param(Block),
    /// An operation on one number.
    Unary(UnaryOp, Value),
    /// An operation on two numbers.
    Binary(BinaryOp, Value, Value),
    /// One or zero, of either integer type.
    Compare(Test),
    /// `base + bytes`, inside the same object, global or slot. Whenever memory is touched at an
    /// address, every pointer from which that address was computed lies inside the object too.
    Offset {
        /// The pointer to start from.
        base: Value,
        /// The distance.
        bytes: i64,
    },
    /// `base + index × scale`, likewise. The index is a signed integer of either type, and is
    /// never negative on the way to an address at which memory is touched, until strength
    /// reduction, which is the optimiser's last pass, steps a pointer backwards.
    Index {
        /// The address of the first element.
        base: Value,
        /// The subscript.
        index: Value,
        /// The bytes of one element.
        scale: u32,
    },
    /// The same pointer, which a test has just shown to be null or of the narrower type `to`.
    /// It stays below that test, and is evidence of the type for the code that it dominates.
    Cast {
        /// The pointer that was tested.
        pointer: Value,
        /// The type that it was shown to have.
        to: TypeId,
    },
    /// Never faults: the checks that make it safe come before it.
    Load(Memory),
    /// Writes the value to memory. Like a load, it never faults.
    Store(Memory, Value),
    /// Stops the program with `fault` unless `test`, of integers or pointers, holds. A fault that a
    /// handler might see is a branch and a `Raise` instead.
    Check {
        /// What must hold.
        test: Test,
        /// The message if it does not.
        fault: FaultId,
        /// The source line that the message names.
        span: Span,
    },
    /// A fresh, zeroed heap object of `bytes` (an `I64`). Never null.
    Alloc {
        /// The size of the object.
        bytes: Value,
        /// The allocation site.
        site: SiteId,
    },
    /// A call, whose value is its result.
    Call(Box<Call>),
    /// The exception that this call raised, or null. It comes straight after the call, whose own
    /// result is arbitrary if it raised.
    Raised(Value),
    /// Stands where a load was removed, when the alias checker is on: reads the memory again,
    /// uncounted, and reports a violation unless it holds the value that replaced the load.
    Verify(Memory, Value),
    /// Reads a local. [`crate::ssa::promote_locals`] removes this and `Set`.
    Get(Local),
    /// Assigns to a local.
    Set(Local, Value),
    /// Replaced by another value. [`crate::Function::apply_replacements`] removes it.
    Replaced(Value),
}

/// One list of the operands serves both the reading and the rewriting visitor.
macro_rules! visit_operands {
    ($op:expr, $visit:ident, $($borrow:tt)+) => {
        match $op {
            Op::Constant(_) | Op::Param(_) | Op::Get(_) => {}
            Op::Unary(_, only)
            | Op::Offset { base: only, .. }
            | Op::Cast { pointer: only, .. }
            | Op::Load(Memory { address: only, .. })
            | Op::Alloc { bytes: only, .. }
            | Op::Raised(only)
            | Op::Set(_, only)
            | Op::Replaced(only) => $visit(only),
            Op::Binary(_, left, right)
            | Op::Compare(Test { left, right, .. })
            | Op::Check { test: Test { left, right, .. }, .. }
            | Op::Index { base: left, index: right, .. }
            | Op::Store(Memory { address: left, .. }, right)
            | Op::Verify(Memory { address: left, .. }, right) => {
                $visit(left);
                $visit(right);
            }
            Op::Call(call) => {
                if let Callee::Virtual { code, .. } | Callee::Indirect { code } =
                    $($borrow)+ call.callee
                {
                    $visit(code);
                }
                for argument in $($borrow)+ call.args {
                    $visit(argument);
                }
            }
        }
    };
}

impl Op {
    /// Visits each value that the instruction uses.
    pub fn for_each_operand(&self, mut visit: impl FnMut(Value)) {
        let mut by_value = |operand: &Value| visit(*operand);
        visit_operands!(self, by_value, &);
    }

    /// Rewrites each value that the instruction uses.
    pub fn map_operands(&mut self, mut map: impl FnMut(Value) -> Value) {
        let mut rewrite = |operand: &mut Value| *operand = map(*operand);
        visit_operands!(self, rewrite, &mut);
    }

    /// The memory that a load, store or verification touches.
    #[inline]
    pub fn memory(&self) -> Option<Memory> {
        match *self {
            Op::Load(memory) | Op::Store(memory, _) | Op::Verify(memory, _) => Some(memory),
            _ => None,
        }
    }
}

/// A transfer of control, with a value for each of the target's parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The block that runs next.
    pub target: Block,
    /// A value for each of its parameters.
    pub args: SmallVec<[Value; 4]>,
}

impl Edge {
    /// An edge that passes these arguments.
    pub fn new(target: Block, args: &[Value]) -> Self {
        Self { target, args: args.into() }
    }
}

impl From<Block> for Edge {
    fn from(target: Block) -> Self {
        Self::new(target, &[])
    }
}

/// How a block ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Terminator {
    /// Goes on to another block.
    Jump(Edge),
    /// Takes the first edge if the test holds, else the second.
    Branch(Test, [Edge; 2]),
    /// Leaves the function, with its result if it has one.
    Return(Option<Value>),
    /// Leaves the function with an exception, a pointer that is not null. See [`Op::Raised`].
    Raise(Value),
    /// Follows a call that never returns or a check that never holds.
    #[default]
    Unreachable,
}

impl Terminator {
    /// The edges out of the block.
    #[inline]
    pub fn edges(&self) -> &[Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_ref(edge),
            Self::Branch(_, edges) => edges,
            Self::Return(_) | Self::Raise(_) | Self::Unreachable => &[],
        }
    }

    /// The edges out of the block, to be changed.
    #[inline]
    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_mut(edge),
            Self::Branch(_, edges) => edges,
            Self::Return(_) | Self::Raise(_) | Self::Unreachable => &mut [],
        }
    }

    /// The target of each edge.
    pub fn successors(&self) -> impl Iterator<Item = Block> + '_ {
        self.edges().iter().map(|edge| edge.target)
    }

    /// Visits the operands that the terminator itself reads, which leaves out the edges' arguments.
    pub fn for_each_own_operand(&self, mut visit: impl FnMut(Value)) {
        match *self {
            Self::Branch(test, _) => [test.left, test.right].into_iter().for_each(visit),
            Self::Return(Some(value)) | Self::Raise(value) => visit(value),
            Self::Jump(_) | Self::Return(None) | Self::Unreachable => {}
        }
    }

    /// Visits each value that the terminator uses, the edges' arguments included.
    pub fn for_each_operand(&self, mut visit: impl FnMut(Value)) {
        self.for_each_own_operand(&mut visit);
        self.edges().iter().flat_map(|edge| &edge.args).for_each(|&argument| visit(argument));
    }

    /// Rewrites each value that the terminator uses, the edges' arguments included.
    pub fn map_operands(&mut self, mut map: impl FnMut(Value) -> Value) {
        match self {
            Self::Branch(test, _) => (test.left, test.right) = (map(test.left), map(test.right)),
            Self::Return(Some(value)) | Self::Raise(value) => *value = map(*value),
            Self::Jump(_) | Self::Return(None) | Self::Unreachable => {}
        }
        for argument in self.edges_mut().iter_mut().flat_map(|edge| &mut edge.args) {
            *argument = map(*argument);
        }
    }
}
