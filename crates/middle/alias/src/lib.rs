//! The alias analyses of aliasc, behind one query whose answer is no, may or must.
//!
//! An [`Oracle`] chains the analyses that hold for a whole run, and keeps the call graph and the
//! mod-ref summaries. A [`FunctionOracle`] adds those that read one function's code. Each analysis
//! answers from its own information alone, and its file opens with why it is sound.
//!
//! | Analysis | Module | Holds for |
//! |---|---|---|
//! | `classes`, `typedecl`, `fieldtypedecl`, `smfieldtyperefs` | `types` | the whole run |
//! | `steensgaard`, `burke`, `pointsto`, `flow`, `objects` | `pointsto` | the whole run |
//! | `sites` | `sites` | one activation; its type-based sets, the whole run |
//! | `modk` | `modk` | one execution of the common base |
//! | `affine` | `affine` | the current subscripts; constant ones, the whole run |
//! | `observed` | `observed` | one input |
//!
//! `built_in` lists them. To add one of your own, implement [`WholeRun`] or [`InFunction`], and
//! register an [`AnalysisEntry`].
//!
//! This crate knows no source language and no machine.

#![warn(missing_docs)]

mod affine;
mod analysis_set;
mod answer;
mod built_in;
mod call_graph;
mod chain;
mod function_oracle;
mod interface;
mod joins;
mod modk;
mod modref;
mod numbering;
mod observed;
mod options;
mod oracle;
mod origins;
mod pairs;
mod pointsto;
mod registry;
mod set;
mod sites;
mod types;
mod unsound;

pub use analysis_set::AnalysisSet;
pub use answer::{Answer, Reason, Reference, Verdict};
pub use function_oracle::FunctionOracle;
pub use interface::{FunctionInput, InFunction, ProgramInput, WholeRun};
pub use modk::{Descriptor, InvalidModulus, Modulus, Residues};
pub use modref::Construction;
pub use observed::Observed;
pub use options::{AliasOptions, Analysis, UnknownName, World};
pub use oracle::{GaveUp, Oracle};
pub use origins::Origin;
pub use pairs::{AliasPairs, alias_pairs};
pub use pointsto::{Callers, Evaluation, Object, OverBudget, PointsTo, Work};
pub use registry::{AnalysisEntry, AnalysisId, RegistrationError};
pub use types::{TypeRefs, alias_classes};
