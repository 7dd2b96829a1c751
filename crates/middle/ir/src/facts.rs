//! What semantic analysis knows and the code alone does not say.
//!
//! The optimiser only ever adds a fault to these tables, so an id means the same at every stage. The alias
//! analyses are sound only if a front end keeps the promises stated here.

use cranelift_entity::PrimaryMap;

use crate::source::Span;
use crate::{
    AccessId, CallId, FaultId, FieldId, FuncId, GlobalId, Selector, SiteId, TypeId, VariableId,
};

/// The tables that a front end hands to the alias analyses.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    /// Every load and store that the source implies.
    pub accesses: PrimaryMap<AccessId, Access>,
    /// Every call that the source implies.
    pub calls: PrimaryMap<CallId, CallSite>,
    /// Every allocation site.
    pub sites: PrimaryMap<SiteId, Site>,
    /// The source language's types.
    pub types: PrimaryMap<TypeId, TypeInfo>,
    /// The fields of objects and records.
    pub fields: PrimaryMap<FieldId, Field>,
    /// The scalar variables that live in memory.
    pub variables: PrimaryMap<VariableId, Variable>,
    /// Each method's name, as `Type.method`.
    pub selectors: PrimaryMap<Selector, String>,
    /// What a failed check prints. The source line is added to it.
    pub faults: PrimaryMap<FaultId, String>,
    /// Every way in which a reference moves between two different static types: assignments,
    /// arguments, results, receivers, narrowing casts, raised values and array copies.
    pub merges: Vec<Merge>,
    /// Every scalar location whose address is passed by reference or given a name.
    pub addresses_taken: Vec<AddressTaken>,
    /// The type of every scalar by-reference formal: unseen code may pass any such location.
    pub reference_formals: Vec<TypeId>,
}

/// One load or store of a scalar. `x.f += 1` is two accesses, and a record copy is two per field.
#[derive(Clone, Copy, Debug)]
pub struct Access {
    /// The access path as the user wrote it. For a read that is only implied, such as a length for
    /// a bounds check, the path of the object that is read.
    pub span: Span,
    /// The function whose source holds the access, wherever it is later moved.
    pub function: FuncId,
    /// Whether it is a load or a store.
    pub direction: Direction,
    /// The counter that it adds to.
    pub kind: AccessKind,
    /// The last step of its access path.
    pub location: Location,
    /// The declared type of the location.
    pub value: TypeId,
}

/// Whether an access loads or stores.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// A load.
    Read,
    /// A store.
    Write,
}

/// The counter that an executed load adds to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum AccessKind {
    /// A field of an object or a record.
    Field,
    /// An element of an array.
    Element,
    /// Through a reference to a scalar, a by-reference parameter or a name for a location.
    Deref,
    /// An array's length, or a dope vector.
    Length,
    /// An object's type.
    Header,
    /// Static data.
    Global,
    /// A procedure's frame.
    Stack,
    /// Method tables, type descriptors and other constants.
    Table,
    /// Any access written in the run-time library.
    Library,
}

impl AccessKind {
    /// Whether a load of this kind counts as a heap load.
    pub fn is_heap(self) -> bool {
        matches!(self, Self::Field | Self::Element | Self::Deref | Self::Length | Self::Header)
    }
}

/// The last step of an access path, which is all that decides what it can share memory with.
///
/// One location is always reached in the same way, except that `Deref` also reaches every location
/// in [`Facts::addresses_taken`]. The static types by which it is reached have a common subtype,
/// and [`Facts::merges`] connects them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Location {
    /// `p.f`, where `base` is the static type of the object or record `p`.
    Field {
        /// The field `f`.
        field: FieldId,
        /// The static type of `p`.
        base: TypeId,
    },
    /// `p[i]`, where `array` is the static type of `p`.
    Element {
        /// The static type of `p`.
        array: TypeId,
    },
    /// `p^`, or a use of a by-reference parameter.
    Deref,
    /// A scalar variable in a global or in a frame.
    Variable(VariableId),
    /// The word at offset zero of an object of static type `base`, which holds the address of
    /// its own type's [`TypeInfo::descriptor`].
    Header {
        /// The static type of the object.
        base: TypeId,
    },
    /// A length inside a heap or static object of static type `array`.
    Length {
        /// The static type of the array.
        array: TypeId,
    },
    /// Part of the dope vector of an array that was passed by reference. The caller may have built
    /// it in its frame, and may build another there once the call has returned.
    Dope,
    /// Constant static data.
    Table,
}

impl Location {
    /// An immutable location is written only by the stores that set it up. They have an immutable
    /// location too, and are made by the function that allocates the object or owns the frame,
    /// before anything can read it.
    pub fn is_immutable(self) -> bool {
        matches!(self, Self::Header { .. } | Self::Length { .. } | Self::Dope | Self::Table)
    }
}

/// A call in the source.
#[derive(Clone, Copy, Debug)]
pub struct CallSite {
    /// The call as the user wrote it.
    pub span: Span,
    /// The function whose source holds the call.
    pub function: FuncId,
}

/// An allocation site.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    /// The expression that allocates.
    pub span: Span,
    /// The exact type of the objects made here.
    pub ty: TypeId,
    /// The collector need not scan an object that holds no pointer into the heap.
    pub holds_pointers: bool,
}

/// A type of the source language.
#[derive(Clone, Debug, Default)]
pub struct TypeInfo {
    /// Its name, for people.
    pub name: String,
    /// The direct supertypes, interfaces and array covariance included.
    pub supertypes: Vec<TypeId>,
    /// Its values are null or point to the start of an object.
    pub is_reference: bool,
    /// Of an array type. Merging two array types merges their elements' types.
    pub element: Option<TypeId>,
    /// What code outside the program could do with it.
    pub openness: Openness,
    /// The constant data that the headers of this type's objects point to.
    pub descriptor: Option<GlobalId>,
    /// What a virtual call runs on an object of exactly this type, inherited methods included.
    /// A type that has no objects may leave it empty.
    pub methods: Vec<(Selector, FuncId)>,
}

/// What code outside the program could do with a type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Openness {
    /// It cannot name the type: a brand that no interface exports, or a private class.
    Hidden,
    /// It can name the type, but not declare a subtype.
    #[default]
    Final,
    /// It can declare subtypes.
    Extensible,
    /// It can declare subtypes, and those may have unrelated supertypes too.
    Interface,
}

/// A field of an object or record type.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its name, for people.
    pub name: String,
    /// The type that declares it.
    pub owner: TypeId,
}

/// A scalar source variable that lives in memory.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Its name, for people.
    pub name: String,
}

/// A flow of references from one static type to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Merge {
    /// The type that the reference had.
    pub from: TypeId,
    /// The type that it gets.
    pub to: TypeId,
}

/// A location that a dereference may reach too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AddressTaken {
    /// The last step of the path whose address is taken.
    pub location: Location,
    /// The declared type of the location.
    pub value: TypeId,
}
