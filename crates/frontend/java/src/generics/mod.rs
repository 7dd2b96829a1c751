//! Java's types as the source sees them, with type arguments, and the rules that relate them.
//!
//! | File | Sections of the Java Language Specification |
//! |---|---|
//! | `substitution` | erasure (4.6), supertypes (4.10.2), capture (5.1.10), projection (4.10.5) |
//! | `lattice` | least upper and greatest lower bounds (4.10.4, 5.1.10) |
//! | `casts` | which casts are legal, and which are checked (5.1.6, 5.5) |
//! | `functional` | functional interfaces and their function types (9.8, 9.9) |
//! | `reduction` | subtyping, as reduction and incorporation of constraints (18.2, 18.3) |
//! | `resolution` | choosing a type for each inference variable (18.4) |
//!
//! Nothing after the checker sees these types. Two references with different type arguments can
//! be one object, so the facts for alias analysis must rest on erased types alone.

mod casts;
mod functional;
mod lattice;
mod reduction;
mod resolution;
mod spelling;
mod substitution;

use std::rc::Rc;

use aliasc_frontend_common::names::Symbol;
use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

pub use reduction::{BoundSet, Conflict, Solver};
pub use substitution::Types;

use crate::classes::ClassTable;
use crate::types::{Base, ClassId, MethodId, Primitive, Ty, TypeVarId};

/// A kind of type with `rank` pairs of brackets. Equal types are equal values.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Type {
    pub rank: u8,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Primitive(Primitive),
    /// It has no arguments if it is raw. An inner class's come after those of its outer class.
    Class(ClassId, TypeList),
    Variable(TypeVarId),
    /// A type argument that is still to be inferred.
    Inference(TypeVarId),
    /// Only as a type argument. The list holds its bound, and is empty for `?`.
    Wildcard(Variance, TypeList),
    /// A class comes before the interfaces.
    Intersection(TypeList),
    Null,
    Void,
    /// Of something already reported. It fits everywhere, so that one mistake gives one message.
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Variance {
    Extends,
    Super,
}

/// An interned list of types.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct TypeList(u32);

pub struct TypeVariable {
    pub name: Symbol,
    pub origin: Origin,
    pub upper: Type,
    /// Only a capture has one.
    pub lower: Option<Type>,
}

#[derive(Clone, Copy)]
pub enum Origin {
    /// A type parameter of a class or a method.
    Declared,
    /// It stands for `wildcard`, which is one of the arguments of the type `of`.
    Capture { wildcard: Type, of: Type },
    /// Inference made it, to solve for a type parameter or as a solution.
    Inference,
}

/// The type of a method or a constructor.
#[derive(Clone, Copy)]
pub struct Signature {
    pub type_params: TypeList,
    pub params: TypeList,
    pub result: Type,
    pub throws: TypeList,
}

/// The lists and variables that types refer to.
pub struct TypeStore {
    lists: Vec<(Rc<[Type]>, Mentions)>,
    interned: FxHashMap<Rc<[Type]>, TypeList>,
    pub variables: PrimaryMap<TypeVarId, TypeVariable>,
    /// How many questions of subtyping are waiting for one another.
    open_questions: u32,
}

/// What a type may hold anywhere inside it. A walk skips the lists that lack what it looks for.
#[derive(Clone, Copy, Default)]
struct Mentions {
    variables: bool,
    inference: bool,
}

impl Type {
    pub const BOOLEAN: Self = Self::of(Kind::Primitive(Primitive::Boolean));
    pub const CHAR: Self = Self::of(Kind::Primitive(Primitive::Char));
    pub const INT: Self = Self::of(Kind::Primitive(Primitive::Int));
    pub const LONG: Self = Self::of(Kind::Primitive(Primitive::Long));
    pub const FLOAT: Self = Self::of(Kind::Primitive(Primitive::Float));
    pub const DOUBLE: Self = Self::of(Kind::Primitive(Primitive::Double));
    pub const NULL: Self = Self::of(Kind::Null);
    pub const VOID: Self = Self::of(Kind::Void);
    pub const ERROR: Self = Self::of(Kind::Error);
    /// `?`
    pub const ANY: Self = Self::of(Kind::Wildcard(Variance::Extends, TypeList::EMPTY));

    pub const fn of(kind: Kind) -> Self {
        Self { kind, rank: 0 }
    }

    /// What kind of type it is, unless it is an array type.
    pub fn scalar(self) -> Option<Kind> {
        (self.rank == 0).then_some(self.kind)
    }

    pub fn primitive(self) -> Option<Primitive> {
        let Kind::Primitive(primitive) = self.scalar()? else { return None };
        Some(primitive)
    }

    pub fn class(self) -> Option<ClassId> {
        let Kind::Class(class, _) = self.scalar()? else { return None };
        Some(class)
    }

    /// Those of a class type, or of an array's elements.
    pub fn arguments(self) -> TypeList {
        if let Kind::Class(_, arguments) = self.kind { arguments } else { TypeList::EMPTY }
    }

    pub fn variable(self) -> Option<TypeVarId> {
        let Kind::Variable(variable) = self.scalar()? else { return None };
        Some(variable)
    }

    pub fn inference_variable(self) -> Option<TypeVarId> {
        let Kind::Inference(variable) = self.scalar()? else { return None };
        Some(variable)
    }

    pub fn element(self) -> Option<Type> {
        Some(Self { rank: self.rank.checked_sub(1)?, ..self })
    }

    pub fn array(self) -> Type {
        self.with_brackets(1)
    }

    pub fn with_brackets(self, pairs: u8) -> Type {
        if self.is_error() { self } else { Self { rank: self.rank.saturating_add(pairs), ..self } }
    }

    pub fn is_array(self) -> bool {
        self.rank > 0
    }

    /// The type of `null` is one too.
    pub fn is_reference(self) -> bool {
        self.is_array() || !matches!(self.kind, Kind::Primitive(_) | Kind::Void | Kind::Error)
    }

    pub fn is_wildcard(self) -> bool {
        matches!(self.kind, Kind::Wildcard(..))
    }

    pub fn is_error(self) -> bool {
        self.kind == Kind::Error
    }
}

impl From<Ty> for Type {
    fn from(Ty { rank, base }: Ty) -> Self {
        let kind = match base {
            Base::Primitive(primitive) => Kind::Primitive(primitive),
            Base::Class(class) => Kind::Class(class, TypeList::EMPTY),
            Base::Null => Kind::Null,
            Base::Void => Kind::Void,
            Base::Error => Kind::Error,
        };
        Self { rank, kind }
    }
}

impl From<Primitive> for Type {
    fn from(primitive: Primitive) -> Self {
        Self::of(Kind::Primitive(primitive))
    }
}

/// The raw type, if the class is generic.
impl From<ClassId> for Type {
    fn from(class: ClassId) -> Self {
        Self::of(Kind::Class(class, TypeList::EMPTY))
    }
}

impl TypeList {
    pub const EMPTY: Self = Self(0);

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }
}

impl Signature {
    /// Of a method that takes and returns nothing.
    pub const EMPTY: Self = Self {
        type_params: TypeList::EMPTY,
        params: TypeList::EMPTY,
        result: Type::VOID,
        throws: TypeList::EMPTY,
    };
}

impl Default for TypeStore {
    fn default() -> Self {
        let lists = vec![(Rc::from([]), Mentions::default())];
        Self {
            lists,
            interned: FxHashMap::default(),
            variables: PrimaryMap::new(),
            open_questions: 0,
        }
    }
}

impl std::ops::Index<TypeList> for TypeStore {
    type Output = [Type];

    fn index(&self, list: TypeList) -> &[Type] {
        &self.lists[list.0 as usize].0
    }
}

impl TypeStore {
    pub fn intern(&mut self, types: &[Type]) -> TypeList {
        if types.is_empty() {
            return TypeList::EMPTY;
        } else if let Some(&known) = self.interned.get(types) {
            return known;
        }
        let mentions = Mentions {
            variables: types.iter().any(|&ty| self.mentions(ty).variables),
            inference: types.iter().any(|&ty| self.mentions(ty).inference),
        };
        let (list, types) = (TypeList(self.lists.len() as u32), Rc::<[Type]>::from(types));
        self.lists.push((types.clone(), mentions));
        self.interned.insert(types, list);
        list
    }

    /// The types of a list, for use while the store changes.
    pub fn shared(&self, list: TypeList) -> Rc<[Type]> {
        self.lists[list.0 as usize].0.clone()
    }

    pub fn class_type(&mut self, class: ClassId, arguments: &[Type]) -> Type {
        Type::of(Kind::Class(class, self.intern(arguments)))
    }

    pub fn wildcard(&mut self, variance: Variance, bound: Type) -> Type {
        Type::of(Kind::Wildcard(variance, self.intern(&[bound])))
    }

    /// The bound of a wildcard that has one of this variance.
    pub fn wildcard_bound(&self, ty: Type, variance: Variance) -> Option<Type> {
        let Kind::Wildcard(found, bound) = ty.kind else { return None };
        self[bound].first().copied().filter(|_| found == variance)
    }

    pub fn has_wildcards(&self, ty: Type) -> bool {
        ty.rank == 0 && self[ty.arguments()].iter().any(|argument| argument.is_wildcard())
    }

    /// Whether any of these types mentions a type variable.
    pub fn has_variables(&self, list: TypeList) -> bool {
        self.lists[list.0 as usize].1.variables
    }

    /// False only if the type holds no inference variable, which makes it a proper type.
    pub fn may_be_improper(&self, ty: Type) -> bool {
        self.mentions(ty).inference
    }

    fn mentions(&self, ty: Type) -> Mentions {
        match ty.kind {
            Kind::Class(_, list) | Kind::Wildcard(_, list) | Kind::Intersection(list) => {
                self.lists[list.0 as usize].1
            }
            Kind::Inference(_) => Mentions { variables: false, inference: true },
            Kind::Variable(variable) => {
                let inference = match self.variables[variable].origin {
                    Origin::Capture { of, .. } => self.mentions(of).inference,
                    _ => false,
                };
                Mentions { variables: true, inference }
            }
            _ => Mentions::default(),
        }
    }
}

impl ClassTable<'_> {
    /// Its upper bound is `Object` until the caller gives it another.
    pub fn new_type_variable(&mut self, name: Symbol, origin: Origin) -> TypeVarId {
        let upper = self.object.into();
        self.types.variables.push(TypeVariable { name, origin, upper, lower: None })
    }
}
