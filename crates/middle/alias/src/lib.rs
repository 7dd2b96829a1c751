//! The alias analyses of aliasc, behind one query whose answer is no, may or must.
//!
//! An [`Oracle`] chains the analyses that hold for a whole run, and keeps the call graph and the
//! mod-ref summaries. A [`FunctionOracle`] adds those that read one function's code. Each analysis
//! answers from its own information alone, and its file opens with why it is sound.
//!
//! | Analysis | Module | Holds for |
//! |---|---|---|
//! | `classes`, `typedecl`, `fieldtypedecl`, `smfieldtyperefs` | `types` | the whole run |
//! | `pointsto` | `pointsto` | the whole run |
//! | `sites` | `sites` | one activation; its type-based sets, the whole run |
//! | `modk` | `modk` | one execution of the common base |
//! | `affine` | `affine` | the current subscripts; constant ones, the whole run |
//! | `observed` | `observed` | one input |
//!
//! To try an analysis of your own, implement [`WholeRun`] and pass it to [`Oracle::extended`].
//!
//! This crate knows no source language and no machine.

#![warn(missing_docs)]

mod affine;
mod answer;
mod call_graph;
mod chain;
mod function_oracle;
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
mod set;
mod sites;
mod types;
mod unsound;

pub use answer::{Answer, Reason, Reference, Verdict};
pub use chain::WholeRun;
pub use function_oracle::FunctionOracle;
pub use modk::{Descriptor, InvalidModulus, Modulus, Residues};
pub use modref::Construction;
pub use observed::Observed;
pub use options::{AliasOptions, Analysis, AnalysisSet, UnknownName, World};
pub use oracle::Oracle;
pub use origins::Origin;
pub use pairs::{AliasPairs, alias_pairs};
pub use pointsto::{Callers, Evaluation, Object, OverBudget, PointsTo, Work};
pub use types::{TypeRefs, alias_classes};
