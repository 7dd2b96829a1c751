//! What a type is made of.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Range, Type};
use crate::constant::Constant;
use crate::load::UnitId;
use crate::syntax::Symbol;
use crate::syntax::ast::{Mode, Precision, Tracing};
use crate::tree::ExceptionId;

#[derive(Clone)]
pub enum Kind {
    /// Of what has been reported as wrong. It fits everywhere, so that one mistake is one message.
    Error,
    /// `INTEGER` or `LONGINT`.
    Integer,
    Char,
    WideChar,
    Enumeration(Rc<Named<Symbol>>),
    Subrange {
        base: Type,
        range: Range,
    },
    Float(Precision),
    /// Open if it has no index type.
    Array {
        index: Option<Type>,
        element: Type,
    },
    Record(Rc<Named<Field>>),
    Set(Type),
    Null,
    /// `REFANY` or `ADDRESS`.
    Refany,
    /// `ROOT` or `UNTRACED ROOT`.
    Root,
    Ref {
        tracing: Tracing,
        brand: Option<Brand>,
        referent: Type,
    },
    Object {
        supertype: Type,
        brand: Option<Brand>,
        members: Rc<Members>,
    },
    /// With what is known of it, the most telling first.
    Opaque(Vec<Revelation>),
    Procedure(Rc<Signature>),
    /// A pointer that only the compiler handles: to a variable, a dope vector or a frame.
    Pointer,
}

/// All brands of a program differ, so a branded type is the same as no other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Brand {
    /// An interface names the type.
    Public,
    Private,
}

/// A list whose items are also found by name.
pub struct Named<Item> {
    pub items: Vec<Item>,
    positions: FxHashMap<Symbol, usize>,
}

/// A field or a formal.
#[derive(Clone)]
pub struct Field {
    pub name: Symbol,
    pub ty: Type,
    pub default: Option<Constant>,
}

/// What an object type adds to its supertype.
#[derive(Default)]
pub struct Members {
    pub fields: Named<Field>,
    /// The type of each is its signature, without the receiver.
    pub methods: Named<Field>,
    pub overrides: Vec<Override>,
}

pub struct Override {
    pub name: Symbol,
    pub method: Member,
    pub value: Constant,
}

/// A field or method, by the object type that declares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Member {
    pub owner: Type,
    pub position: usize,
}

#[derive(Clone, Copy)]
pub struct Revelation {
    /// The concrete type if the revelation is complete, else a supertype.
    pub ty: Type,
    pub is_complete: bool,
    /// None if it is seen wherever the opaque type is.
    pub unit: Option<UnitId>,
}

#[derive(Default)]
pub struct Signature {
    pub formals: Named<Field>,
    pub modes: Vec<Mode>,
    pub result: Option<Type>,
    pub raises: Raises,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Raises {
    /// Sorted, and without repeats.
    Only(Vec<ExceptionId>),
    Any,
}

impl<Item> Named<Item> {
    /// Adds nothing, and says false, if the name is taken.
    pub fn push(&mut self, name: Symbol, item: Item) -> bool {
        let is_new = *self.positions.entry(name).or_insert(self.items.len()) == self.items.len();
        if is_new {
            self.items.push(item);
        }
        is_new
    }

    pub fn position(&self, name: Symbol) -> Option<usize> {
        self.positions.get(&name).copied()
    }
}

impl<Item> Default for Named<Item> {
    fn default() -> Self {
        Self { items: Vec::new(), positions: FxHashMap::default() }
    }
}

impl Signature {
    pub fn formals(&self) -> impl Iterator<Item = (Mode, &Field)> {
        self.modes.iter().copied().zip(&self.formals.items)
    }
}

impl Raises {
    pub fn contains(&self, exception: ExceptionId) -> bool {
        match self {
            Self::Only(listed) => listed.binary_search(&exception).is_ok(),
            Self::Any => true,
        }
    }

    pub fn covers(&self, other: &Self) -> bool {
        match other {
            Self::Only(listed) => listed.iter().all(|&exception| self.contains(exception)),
            Self::Any => *self == Self::Any,
        }
    }
}

impl Default for Raises {
    fn default() -> Self {
        Self::Only(Vec::new())
    }
}
