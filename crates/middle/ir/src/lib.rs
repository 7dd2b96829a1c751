//! The intermediate representation of aliasc: one typed SSA form with block parameters.
//!
//! A [`Module`] holds the code ([`Function`]s), the static data ([`Global`]s) and the [`Facts`]
//! that semantic analysis hands to the alias analyses. Every load and store names an [`Access`] in
//! those facts, and keeps that name through every later stage.
//!
//! This crate knows no source language and no machine.

#![warn(missing_docs)]

mod address;
mod annotations;
mod builder;
pub mod cfg;
mod entities;
mod external;
mod facts;
mod function;
mod module;
mod op;
pub mod source;
pub mod ssa;
pub mod text;
mod verify;

pub use address::{Address, Subscript, split_addend};
pub use annotations::{Pointee, Provenance};
pub use builder::Builder;
pub use entities::*;
pub use external::External;
pub use facts::*;
pub use function::*;
pub use module::*;
pub use op::*;
pub use verify::{VerifyError, verify, verify_derived_pointers, verify_function};
