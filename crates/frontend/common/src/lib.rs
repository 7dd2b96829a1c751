//! What the Java and Modula-3 front ends of aliasc share: decoding source files, diagnostics and
//! their rendering, and the building of an IR module.
//!
//! Other crates should use `aliasc-frontend`. The public modules here serve only the two front ends.

#![warn(missing_docs)]

mod diagnostic;
mod input;
pub mod layout;
pub mod names;
pub mod probe;
pub mod program;
mod render;
pub mod suggest;
pub mod syntax_error;

use aliasc_ir::Module;

pub use diagnostic::{Diagnostic, Severity};
pub use input::{Decoded, Language};
pub use render::{Annotation, Colour, Tone};

/// How far a front end goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Diagnostics only. The files need not make a whole program.
    Check,
    /// Diagnostics, and the IR of a whole program.
    Translate,
}

/// How to report what course dialects of MiniJava allow and Java does not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strictness {
    /// As warnings.
    #[default]
    Lenient,
    /// As errors, as javac does.
    Strict,
}

/// Whether the files are the whole program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum World {
    /// They are. Only what the program's start reaches is translated.
    #[default]
    Closed,
    /// Unseen code may use all that they export: call it, subclass it, raise exceptions into it and
    /// catch those that come out.
    Open,
}

/// What a front end made of a program.
#[derive(Debug)]
pub struct Translation {
    /// Present when the goal was to translate and no diagnostic is an error.
    pub module: Option<Module>,
    /// The errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
}
