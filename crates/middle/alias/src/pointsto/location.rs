//! What a pointer can point to: an abstract object, and a position in it.

use aliasc_ir::{
    CallId, Constant, FuncId, Function, GlobalId, Module, Op, SiteId, Slot, TypeId, Value,
};

/// All the objects of one origin, which the analysis does not tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Object {
    /// In an open world: any object that unseen code has made or has been given.
    Unknown,
    /// An allocation site, in one context.
    Site(SiteId, Callers),
    /// A piece of static data.
    Global(GlobalId),
    /// A frame variable, in every activation of its function.
    Frame(FuncId, Slot),
    /// A function's code.
    Function(FuncId),
}

impl Object {
    pub(super) fn exact_type(self, module: &Module) -> Option<TypeId> {
        match self {
            Self::Site(site, _) => Some(module.facts.sites[site].ty),
            Self::Global(global) => module.globals[global].object,
            Self::Unknown | Self::Frame(..) | Self::Function(_) => None,
        }
    }

    pub(super) fn as_function(self) -> Option<FuncId> {
        if let Self::Function(function) = self { Some(function) } else { None }
    }
}

/// The context in which a procedure is analysed, and by which its objects are told apart.
///
/// For `pointsto` it is the last two calls on the way to a small procedure, such as a factory. For
/// `objects` it is the allocation site of the receiver, and that of the receiver which made that
/// one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Callers([Option<ContextElement>; 2]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum ContextElement {
    Call(CallId),
    Receiver(SiteId),
}

impl Callers {
    /// The calls, the innermost first.
    pub fn iter(self) -> impl Iterator<Item = CallId> {
        self.0.into_iter().filter_map(|element| match element? {
            ContextElement::Call(call) => Some(call),
            ContextElement::Receiver(_) => None,
        })
    }

    /// The allocation sites of the receivers, the innermost first.
    pub fn receivers(self) -> impl Iterator<Item = SiteId> {
        self.0.into_iter().filter_map(|element| match element? {
            ContextElement::Call(_) => None,
            ContextElement::Receiver(site) => Some(site),
        })
    }

    pub(super) fn then(self, call: CallId) -> Self {
        Self([Some(ContextElement::Call(call)), self.0[0]])
    }

    /// The context of a method that runs on this object.
    pub(super) fn of_receiver(receiver: Object) -> Self {
        match receiver {
            Object::Site(site, maker) => Self([Some(ContextElement::Receiver(site)), maker.0[0]]),
            _ => Self::default(),
        }
    }

    pub(super) fn innermost(self) -> Self {
        Self([self.0[0], None])
    }
}

/// Every pointer that is in static data when the program starts: where it is, and its target.
pub(super) fn static_pointers(
    module: &Module,
) -> impl Iterator<Item = (GlobalId, Position, Object)> {
    module.globals.iter().flat_map(|(id, global)| {
        global.contents.iter().filter_map(move |datum| {
            let pointee = match datum.value {
                Constant::Global(global) => Object::Global(global),
                Constant::Function(function) => Object::Function(function),
                _ => return None,
            };
            let position = match datum.offset {
                0 if global.object.is_some() => Position::Header,
                offset => Position::at(offset.into()),
            };
            Some((id, position, pointee))
        })
    })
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
