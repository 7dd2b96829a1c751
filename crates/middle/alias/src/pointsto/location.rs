//! What a pointer can point to: an abstract object, and a position in it.

use aliasc_ir::{CallId, FuncId, Function, GlobalId, Op, SiteId, Slot, Value};

/// All the objects of one origin, which the analysis does not tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Object {
    /// In an open world: any object that unseen code has made or has been given.
    Unknown,
    /// An allocation site, as it is reached through these calls.
    Site(SiteId, Callers),
    /// A piece of static data.
    Global(GlobalId),
    /// A frame variable, in every activation of its function.
    Frame(FuncId, Slot),
    /// A function's code.
    Function(FuncId),
}

/// The last two calls on the way to a small procedure, which is analysed once for each such chain.
/// That tells apart the objects that one factory or constructor makes for different callers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Callers([Option<CallId>; 2]);

impl Callers {
    /// The innermost first.
    pub fn iter(self) -> impl Iterator<Item = CallId> {
        self.0.into_iter().flatten()
    }

    pub(super) fn then(self, call: CallId) -> Self {
        Self([Some(call), self.0[0]])
    }
}

/// A place inside an object, or a distance from a pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Position {
    At(i16),
    /// The elements of an array are not told apart, from each other or from the rest of the object.
    Anywhere,
    /// Kept apart, or every load of an element would seem to fetch the object's type too.
    Header,
}

/// Larger offsets are not told apart, so that a loop which advances a pointer soon converges.
const OFFSET_LIMIT: i64 = 1024;

impl Position {
    pub const START: Self = Self::At(0);

    pub fn at(offset: i64) -> Self {
        let is_small = (-OFFSET_LIMIT..OFFSET_LIMIT).contains(&offset);
        if is_small { Self::At(offset as i16) } else { Self::Anywhere }
    }

    pub fn plus(self, distance: Self) -> Self {
        match (self, distance) {
            (_, Self::Header) => Self::Header,
            (Self::At(start), Self::At(bytes)) => Self::at(i64::from(start) + i64::from(bytes)),
            _ => Self::Anywhere,
        }
    }

    /// Splits a pointer into the one that its arithmetic starts from, and the distance covered.
    pub fn split(function: &Function, mut pointer: Value) -> (Value, Self) {
        let mut distance = Self::START;
        loop {
            (pointer, distance) = match function[pointer] {
                Op::Replaced(base) => (base, distance),
                Op::Offset { base, bytes } => (base, distance.plus(Self::at(bytes))),
                Op::Index { base, .. } => (base, Self::Anywhere),
                _ => return (pointer, distance),
            };
        }
    }
}

/// One target of a pointer. The object is known by its number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct AbstractLocation {
    pub object: u32,
    pub position: Position,
}
