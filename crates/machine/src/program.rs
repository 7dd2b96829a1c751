//! A whole program: code, static data, and what its messages need to know of the source.

use crate::Inst;

/// Every id in a program must be in range, every label defined once, and every register of the
/// kind that its instruction takes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program {
    /// The code.
    pub functions: Vec<Function>,
    /// The static data.
    pub data: Vec<Data>,
    /// Called with a stack and no arguments. Its return ends the program with status 0.
    pub entry: FunctionId,
    /// The names of the source files.
    pub files: Vec<String>,
    /// What the faults say.
    pub messages: Vec<String>,
}

/// Functions are laid out in order. Start each with an [`Inst::Line`], which is the line that a
/// stack overflow in its prologue reports.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Function {
    /// Any text. Printing makes a unique symbol of it.
    pub name: String,
    /// Its instructions, labels and line marks.
    pub code: Vec<Inst>,
}

/// Static data, aligned to eight bytes. What `contents` does not cover is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Data {
    /// Any text. Printing makes a unique symbol of it.
    pub name: String,
    /// Its size.
    pub bytes: u32,
    /// In order of offset, without overlap.
    pub contents: Vec<Datum>,
    /// A store to it is a fault, and the collector need not scan it.
    pub is_constant: bool,
}

impl Data {
    /// Whole words, and at least one, so that no two pieces of data have one address.
    pub(crate) fn padded_bytes(&self) -> usize {
        (self.bytes as usize).max(1).next_multiple_of(8)
    }
}

/// The initial value of one part of some static data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Datum {
    /// In bytes, from the start of the data.
    pub offset: u32,
    /// What is there.
    pub value: Scalar,
}

/// A float is given by its bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    /// One byte.
    Byte(u8),
    /// Two bytes.
    Half(u16),
    /// Four bytes.
    Word(u32),
    /// Eight bytes.
    Double(u64),
    /// The address of a symbol, in eight bytes.
    Address(Symbol),
    /// The address of some data plus an offset.
    Inside(DataId, i32),
}

impl Scalar {
    /// Its width.
    pub fn bytes(self) -> u32 {
        match self {
            Self::Byte(_) => 1,
            Self::Half(_) => 2,
            Self::Word(_) => 4,
            Self::Double(_) | Self::Address(_) | Self::Inside(..) => 8,
        }
    }
}

/// Something with an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// The start of a function.
    Function(FunctionId),
    /// The start of some static data.
    Data(DataId),
}

/// An index into [`Program::functions`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub u32);

/// An index into [`Program::data`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DataId(pub u32);

/// An index into [`Program::messages`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MessageId(pub u32);

/// A place in a function. Each function may number its own from zero; one that it does not define
/// is looked for in the others. Keep the numbers small: they index a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(pub u32);

/// A line of a source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SourceLine {
    /// An index into [`Program::files`].
    pub file: u32,
    /// Counted from one.
    pub line: u32,
}
