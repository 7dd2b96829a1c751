//! One small id for each kind of entity, printed the same way everywhere.

use cranelift_entity::entity_impl;

macro_rules! entities {
    ($($(#[$doc:meta])* $name:ident $prefix:literal;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);
        entity_impl!($name, $prefix);
    )*};
}

entities! {
    /// An instruction's result, a block parameter or a constant of one function.
    Value "v";
    /// A basic block of one function.
    Block "b";
    /// A piece of one function's frame.
    Slot "slot";
    /// A mutable local, which exists only until [`crate::ssa::promote_locals`] has run.
    Local "local";
    /// A function of the module.
    FuncId "f";
    /// A piece of static data.
    GlobalId "g";
    /// A load or store that the source program implies.
    AccessId "a";
    /// A call that the source program implies.
    CallId "call";
    /// An allocation site: a place in the source that allocates.
    SiteId "site";
    /// A source-language type.
    TypeId "t";
    /// A field, named by the type that declares it.
    FieldId "field";
    /// A scalar source variable that lives in memory.
    VariableId "var";
    /// A method, together with everything that overrides it.
    Selector "sel";
    /// A kind of run-time fault.
    FaultId "fault";
    /// A source file.
    FileId "file";
}
