//! A whole program.

use std::sync::Arc;

use cranelift_entity::PrimaryMap;

use crate::{Cell, Constant, Facts, FuncId, Function, GlobalId, TypeId};

/// The code, the static data and the facts of a program.
#[derive(Clone, Debug)]
pub struct Module {
    /// The code.
    pub functions: PrimaryMap<FuncId, Function>,
    /// The static data.
    pub globals: PrimaryMap<GlobalId, Global>,
    /// Takes nothing, returns nothing and never raises. Its return ends the program with status 0.
    pub entry: FuncId,
    /// Shared by all the copies that are optimised in different ways.
    pub facts: Arc<Facts>,
}

/// Static data, aligned to eight bytes. What `contents` does not cover is zero.
#[derive(Clone, Debug, Default)]
pub struct Global {
    /// For people. It need not be unique, nor a valid assembly symbol.
    pub name: String,
    /// Its size.
    pub bytes: u32,
    /// In order of offset, without overlap.
    pub contents: Vec<Datum>,
    /// Nothing stores to it.
    pub is_constant: bool,
    /// Code outside the program could name it.
    pub is_exported: bool,
    /// The type of the object that it is, such as a string literal. References may point to it.
    pub object: Option<TypeId>,
}

/// A scalar in static data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Datum {
    /// The bytes from the start of the global.
    pub offset: u32,
    /// How the value is kept.
    pub cell: Cell,
    /// Anything but a slot.
    pub value: Constant,
}
