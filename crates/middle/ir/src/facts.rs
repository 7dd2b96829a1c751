//! What semantic analysis knows and the code alone does not say.
//!
//! The optimiser never changes these tables, so an id means the same at every stage. The alias
//! analyses are sound only if a front end keeps the promises stated here.

use cranelift_entity::PrimaryMap;

use crate::source::Span;
use crate::{
    AccessId, CallId, FaultId, FieldId, FuncId, GlobalId, Selector, SiteId, TypeId, VariableId,
};

#[derive(Clone, Debug, Default)]
pub struct Facts {
    pub accesses: PrimaryMap<AccessId, Access>,
    pub calls: PrimaryMap<CallId, CallSite>,
    pub sites: PrimaryMap<SiteId, Site>,
    pub types: PrimaryMap<TypeId, TypeInfo>,
    pub fields: PrimaryMap<FieldId, Field>,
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
    pub direction: Direction,
    pub kind: AccessKind,
    pub location: Location,
    /// The declared type of the location.
    pub value: TypeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Read,
    Write,
}

/// The counter that an executed load adds to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum AccessKind {
    Field,
    Element,
    /// Through a reference to a scalar, a by-reference parameter or a name for a location.
    Deref,
    /// An array's length, or a dope vector.
    Length,
    /// An object's type.
    Header,
    Global,
    Stack,
    /// Method tables, type descriptors and other constants.
    Table,
    /// Any access written in the run-time library.
    Library,
}

impl AccessKind {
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
        field: FieldId,
        base: TypeId,
    },
    /// `p[i]`, where `array` is the static type of `p`.
    Element {
        array: TypeId,
    },
    /// `p^`, or a use of a by-reference parameter.
    Deref,
    Variable(VariableId),
    /// The word at offset zero of an object of static type `base`, which holds the address of
    /// its own type's [`TypeInfo::descriptor`].
    Header {
        base: TypeId,
    },
    /// A length inside a heap or static object of static type `array`.
    Length {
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

#[derive(Clone, Copy, Debug)]
pub struct CallSite {
    pub span: Span,
    /// The function whose source holds the call.
    pub function: FuncId,
}

/// A creation point.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub span: Span,
    /// The exact type of the objects made here.
    pub ty: TypeId,
    /// The collector need not scan an object that holds no pointer into the heap.
    pub holds_pointers: bool,
}

#[derive(Clone, Debug, Default)]
pub struct TypeInfo {
    pub name: String,
    /// The direct supertypes, interfaces and array covariance included.
    pub supertypes: Vec<TypeId>,
    pub is_reference: bool,
    /// Of an array type. Merging two array types merges their elements' types.
    pub element: Option<TypeId>,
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

#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    /// The type that declares it.
    pub owner: TypeId,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Merge {
    pub from: TypeId,
    pub to: TypeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AddressTaken {
    pub location: Location,
    pub value: TypeId,
}
