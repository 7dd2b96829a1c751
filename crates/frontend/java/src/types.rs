//! Java's types as they are at run time, and the ids of its classes and members.
//!
//! These types are erased. Only the class table and the checker know [`crate::generics::Type`].

use cranelift_entity::entity_impl;

/// A class or an interface.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(u32);
entity_impl!(ClassId, "class");

/// A method, a constructor, or all the initialisers of one kind in a class.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct MethodId(u32);
entity_impl!(MethodId, "method");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FieldId(u32);
entity_impl!(FieldId, "field");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeVarId(u32);
entity_impl!(TypeVarId, "typevar");

/// A type of exception that something throws.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Thrown {
    /// The erasure of the type.
    pub class: ClassId,
    /// The type itself, if it is a type variable.
    pub variable: Option<TypeVarId>,
}

impl From<ClassId> for Thrown {
    fn from(class: ClassId) -> Self {
        Self { class, variable: None }
    }
}

/// An erased type: a base type with `rank` pairs of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ty {
    pub rank: u8,
    pub base: Base,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Base {
    Primitive(Primitive),
    Class(ClassId),
    Null,
    Void,
    /// Of something already reported. It fits everywhere, so that one mistake gives one message.
    Error,
}

/// The numeric ones are in order of width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Primitive {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

impl Ty {
    pub const BOOLEAN: Self = Self::of(Base::Primitive(Primitive::Boolean));
    pub const CHAR: Self = Self::of(Base::Primitive(Primitive::Char));
    pub const INT: Self = Self::of(Base::Primitive(Primitive::Int));
    pub const NULL: Self = Self::of(Base::Null);
    pub const VOID: Self = Self::of(Base::Void);
    pub const ERROR: Self = Self::of(Base::Error);

    const fn of(base: Base) -> Self {
        Self { base, rank: 0 }
    }

    pub fn primitive(self) -> Option<Primitive> {
        match self {
            Self { base: Base::Primitive(primitive), rank: 0 } => Some(primitive),
            _ => None,
        }
    }

    pub fn class(self) -> Option<ClassId> {
        match self {
            Self { base: Base::Class(class), rank: 0 } => Some(class),
            _ => None,
        }
    }

    pub fn element(self) -> Option<Ty> {
        Some(Self { rank: self.rank.checked_sub(1)?, ..self })
    }

    pub fn array(self) -> Ty {
        if self.is_error() { self } else { Self { rank: self.rank.saturating_add(1), ..self } }
    }

    pub fn is_array(self) -> bool {
        self.rank > 0
    }

    /// The type of `null` is one too.
    pub fn is_reference(self) -> bool {
        self.is_array() || matches!(self.base, Base::Class(_) | Base::Null)
    }

    pub fn is_error(self) -> bool {
        self.base == Base::Error
    }
}

impl From<Primitive> for Ty {
    fn from(primitive: Primitive) -> Self {
        Self::of(Base::Primitive(primitive))
    }
}

impl From<ClassId> for Ty {
    fn from(class: ClassId) -> Self {
        Self::of(Base::Class(class))
    }
}

impl Primitive {
    pub const ALL: [Self; 8] = {
        use Primitive::*;
        [Boolean, Byte, Short, Char, Int, Long, Float, Double]
    };

    pub fn name(self) -> &'static str {
        ["boolean", "byte", "short", "char", "int", "long", "float", "double"][self as usize]
    }

    /// The class in `java.lang` that boxes it.
    pub fn box_name(self) -> &'static str {
        ["Boolean", "Byte", "Short", "Character", "Integer", "Long", "Float", "Double"]
            [self as usize]
    }

    pub fn is_numeric(self) -> bool {
        self != Self::Boolean
    }

    pub fn is_integral(self) -> bool {
        (Self::Byte..=Self::Long).contains(&self)
    }

    /// The type in which arithmetic on it is done.
    pub fn promoted(self) -> Self {
        self.max(Self::Int)
    }

    /// Whether it converts to `to` without a cast.
    pub fn widens_to(self, to: Self) -> bool {
        self == to || (self.is_numeric() && self < to && to != Self::Char)
    }
}
