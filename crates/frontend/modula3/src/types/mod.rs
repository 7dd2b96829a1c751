//! The table of a program's types.
//!
//! Each type expression makes a node of its own, so two different [`Type`]s may be one type by the
//! rule of structural equivalence. Ask [`Types::same`], or compare [`Types::canonical`] forms.

mod describe;
mod difference;
mod equivalence;
mod kind;
mod range;
mod size;
mod subtyping;

use std::ops::Index;
use std::rc::Rc;

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap, entity_impl};

use super::load::UnitId;
use super::syntax::Symbol;
use super::syntax::ast::{Precision, Tracing};
pub use kind::*;
pub use range::Range;
pub use size::Size;
pub use subtyping::Visibility;

/// Index it by a [`Type`] to get that type's [`Kind`].
pub struct Types {
    nodes: PrimaryMap<Type, Node>,
    /// For each unit, the units whose revelations it sees.
    pub visible_units: SecondaryMap<UnitId, Vec<UnitId>>,
    /// Empty until [`Self::canonicalise`] has run.
    canonical: Vec<Type>,
}

struct Node {
    definition: Definition,
    name: Option<String>,
    size: Size,
    /// False while the parts that may refer back to the type are still to be resolved.
    is_complete: bool,
}

enum Definition {
    Plain(Kind),
    /// `BITS n FOR base`, whose `n` is in its size. It has the [`Kind`] of `base`, and is laid out
    /// as `base` is, so only equivalence and `BITSIZE` tell the two apart.
    Packed {
        base: Type,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Type(u32);
entity_impl!(Type, "type");

impl Type {
    pub const ERROR: Self = Self(0);
    pub const INTEGER: Self = Self(1);
    pub const CARDINAL: Self = Self(2);
    pub const BOOLEAN: Self = Self(3);
    pub const CHAR: Self = Self(4);
    pub const REAL: Self = Self(5);
    pub const LONGREAL: Self = Self(6);
    pub const EXTENDED: Self = Self(7);
    pub const NULL: Self = Self(8);
    pub const REFANY: Self = Self(9);
    pub const ROOT: Self = Self(10);
    pub const TEXT: Self = Self(11);
    pub const MUTEX: Self = Self(12);
    pub const POINTER: Self = Self(13);
    /// One word of a large set, which is kept as an array of these.
    pub const SET_WORD: Self = Self(14);
    pub const LONGINT: Self = Self(15);
    pub const LONGCARD: Self = Self(16);
    pub const WIDECHAR: Self = Self(17);
    pub const ADDRESS: Self = Self(18);
    pub const UNTRACED_ROOT: Self = Self(19);
    /// The type of the table of types' names.
    pub const TEXTS: Self = Self(20);

    pub fn is_predeclared(self) -> bool {
        self <= Self::TEXTS
    }

    pub fn float(precision: Precision) -> Self {
        match precision {
            Precision::Real => Self::REAL,
            Precision::LongReal => Self::LONGREAL,
            Precision::Extended => Self::EXTENDED,
        }
    }
}

impl Types {
    /// The predeclared types. `booleans` are the names `FALSE` and `TRUE`.
    pub fn predeclared(booleans: [Symbol; 2]) -> Self {
        let mut types = Self {
            nodes: PrimaryMap::new(),
            visible_units: SecondaryMap::new(),
            canonical: Vec::new(),
        };
        let mut truth = Named::default();
        for name in booleans {
            truth.push(name, name);
        }
        let mutex = Kind::Object {
            supertype: Type::ROOT,
            brand: Some(Brand::Public),
            members: Rc::default(),
        };
        let text = Revelation { ty: Type::REFANY, is_complete: false, unit: None };
        let word = Kind::Subrange { base: Type::INTEGER, range: Range::ALL };
        let predeclared = [
            (Type::ERROR, "an unknown type", Kind::Error),
            (Type::INTEGER, "INTEGER", Kind::Integer),
            (
                Type::CARDINAL,
                "CARDINAL",
                Kind::Subrange { base: Type::INTEGER, range: Range::CARDINAL },
            ),
            (Type::BOOLEAN, "BOOLEAN", Kind::Enumeration(Rc::new(truth))),
            (Type::CHAR, "CHAR", Kind::Char),
            (Type::REAL, "REAL", Kind::Float(Precision::Real)),
            (Type::LONGREAL, "LONGREAL", Kind::Float(Precision::LongReal)),
            (Type::EXTENDED, "EXTENDED", Kind::Float(Precision::Extended)),
            (Type::NULL, "NULL", Kind::Null),
            (Type::REFANY, "REFANY", Kind::Refany),
            (Type::ROOT, "ROOT", Kind::Root),
            (Type::TEXT, "TEXT", Kind::Opaque(vec![text])),
            (Type::MUTEX, "MUTEX", mutex),
            (Type::POINTER, "ADDRESS", Kind::Pointer),
            (Type::SET_WORD, "a word of a set", word),
            (Type::LONGINT, "LONGINT", Kind::Integer),
            (
                Type::LONGCARD,
                "LONGCARD",
                Kind::Subrange { base: Type::LONGINT, range: Range::CARDINAL },
            ),
            (Type::WIDECHAR, "WIDECHAR", Kind::WideChar),
            (Type::ADDRESS, "ADDRESS", Kind::Refany),
            (Type::UNTRACED_ROOT, "UNTRACED ROOT", Kind::Root),
            (Type::TEXTS, "ARRAY OF TEXT", Kind::Array { index: None, element: Type::TEXT }),
        ];
        for (expected, name, kind) in predeclared {
            let ty = types.add(kind);
            debug_assert_eq!(ty, expected);
            types.suggest_name(ty, || name.to_owned());
        }
        types
    }

    pub fn add(&mut self, kind: Kind) -> Type {
        let size = self.measure(&kind);
        let definition = Definition::Plain(kind);
        self.nodes.push(Node { definition, name: None, size, is_complete: true })
    }

    /// Adds `BITS bits FOR base`.
    pub fn add_packed(&mut self, bits: u64, base: Type) -> Type {
        let size = Size { bits, bit_alignment: 1, ..self.size(base) };
        let definition = Definition::Packed { base: self.unpacked(base) };
        self.nodes.push(Node { definition, name: None, size, is_complete: true })
    }

    /// The base of a packed type. Any other type is itself.
    pub fn unpacked(&self, ty: Type) -> Type {
        match self.nodes[ty].definition {
            Definition::Packed { base } => base,
            Definition::Plain(_) => ty,
        }
    }

    pub fn is_packed(&self, ty: Type) -> bool {
        self.unpacked(ty) != ty
    }

    /// Adds a reference or procedure type whose contents [`Self::complete`] will supply.
    pub fn add_incomplete(&mut self, kind: Kind) -> Type {
        let ty = self.add(kind);
        self.nodes[ty].is_complete = false;
        ty
    }

    pub fn complete(&mut self, ty: Type, kind: Kind) {
        let node = &mut self.nodes[ty];
        (node.definition, node.is_complete) = (Definition::Plain(kind), true);
    }

    pub fn is_complete(&self, ty: Type) -> bool {
        self.nodes[self.unpacked(ty)].is_complete
    }

    /// Notes that an interface names a branded type.
    pub fn publish(&mut self, ty: Type) {
        if let Definition::Plain(
            Kind::Ref { brand: Some(brand), .. } | Kind::Object { brand: Some(brand), .. },
        ) = &mut self.nodes[ty].definition
        {
            *brand = Brand::Public;
        }
    }

    /// Gives a type the name that messages call it by, unless it has one.
    pub fn suggest_name(&mut self, ty: Type, name: impl FnOnce() -> String) {
        self.nodes[ty].name.get_or_insert_with(name);
    }

    pub fn all(&self) -> impl DoubleEndedIterator<Item = Type> + use<> {
        (0..self.nodes.len()).map(Type::new)
    }

    /// The values of an ordinal type.
    pub fn range(&self, ty: Type) -> Option<Range> {
        match &self[ty] {
            Kind::Integer => Some(Range::ALL),
            Kind::Char => Some(Range::below(1 << 8)),
            Kind::WideChar => Some(Range::below(1 << 16)),
            Kind::Enumeration(names) => Some(Range::below(names.items.len() as i64)),
            Kind::Subrange { range, .. } => Some(*range),
            _ => None,
        }
    }

    /// The type that a subrange is cut from. Any other type is its own base.
    pub fn base(&self, ty: Type) -> Type {
        match self[ty] {
            Kind::Subrange { base, .. } => base,
            _ => self.unpacked(ty),
        }
    }

    /// Whether it is `INTEGER`, `LONGINT` or a subrange of either.
    pub fn is_integer(&self, ty: Type) -> bool {
        matches!(self[self.base(ty)], Kind::Integer)
    }

    pub fn is_float(&self, ty: Type) -> bool {
        matches!(self[ty], Kind::Float(_))
    }

    pub fn is_reference(&self, ty: Type) -> bool {
        use Kind::*;
        matches!(self[ty], Null | Refany | Root | Ref { .. } | Object { .. } | Opaque(_))
    }

    /// Of a reference type.
    pub fn tracing(&self, ty: Type) -> Tracing {
        let is_untraced = |each| {
            matches!(each, Type::ADDRESS | Type::UNTRACED_ROOT)
                || matches!(self[each], Kind::Ref { tracing: Tracing::Untraced, .. })
        };
        if self.ancestors(self.unpacked(ty), Visibility::Everything).any(is_untraced) {
            Tracing::Untraced
        } else {
            Tracing::Traced
        }
    }

    pub fn is_empty(&self, ty: Type) -> bool {
        self.range(self.innermost_element(ty)).is_some_and(Range::is_empty)
    }

    pub fn signature(&self, ty: Type) -> Option<&Rc<Signature>> {
        match &self[ty] {
            Kind::Procedure(signature) => Some(signature),
            _ => None,
        }
    }

    /// What an object type adds to its supertype.
    pub fn members(&self, ty: Type) -> Option<&Rc<Members>> {
        match &self[ty] {
            Kind::Object { members, .. } => Some(members),
            _ => None,
        }
    }

    pub fn field(&self, field: Member) -> &Field {
        &self.members(field.owner).expect("a member's owner is an object type").fields.items
            [field.position]
    }

    pub fn method(&self, method: Member) -> &Field {
        &self.members(method.owner).expect("a member's owner is an object type").methods.items
            [method.position]
    }

    pub fn element(&self, ty: Type) -> Option<Type> {
        match self[ty] {
            Kind::Array { element, .. } => Some(element),
            _ => None,
        }
    }

    /// What is left of `ty` without all its array dimensions.
    pub fn innermost_element(&self, mut ty: Type) -> Type {
        while let Some(element) = self.element(ty) {
            ty = element;
        }
        ty
    }

    /// The subscripts of a fixed array type, or the possible members of a set type.
    pub fn domain(&self, ty: Type) -> Option<Range> {
        match self[ty] {
            Kind::Array { index: Some(ordinal), .. } | Kind::Set(ordinal) => self.range(ordinal),
            _ => None,
        }
    }

    /// The length of each dimension, or None where it is open. The open ones come first.
    pub fn dimensions(&self, ty: Type) -> impl Iterator<Item = Option<i64>> {
        (std::iter::successors(Some(ty), |&array| self.element(array)))
            .filter(|&array| self.element(array).is_some())
            .map(|array| self.domain(array).map(Range::length))
    }

    pub fn open_dimensions(&self, ty: Type) -> usize {
        self.dimensions(ty).take_while(Option::is_none).count()
    }

    pub fn is_open_array(&self, ty: Type) -> bool {
        matches!(self[ty], Kind::Array { index: None, .. })
    }
}

impl Index<Type> for Types {
    type Output = Kind;

    fn index(&self, ty: Type) -> &Kind {
        match &self.nodes[ty].definition {
            Definition::Plain(kind) => kind,
            Definition::Packed { base } => &self[*base],
        }
    }
}
