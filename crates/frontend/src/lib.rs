//! The Java and Modula-3 front ends of aliasc: source text in, IR and diagnostics out.

mod diagnostic;
mod input;
pub mod java;
mod layout;
pub mod modula3;
mod names;
mod program;
mod render;
mod syntax_error;

use aliasc_ir::Module;

pub use diagnostic::{Diagnostic, Severity};
pub use input::{Decoded, Language};
pub use render::{Annotation, Colour, Tone};

/// How far a front end goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Diagnostics only. The files need not make a whole program.
    Check,
    Translate,
}

/// What becomes of the liberties that course dialects of MiniJava take with Java.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strictness {
    /// They are warnings.
    #[default]
    Lenient,
    /// They are errors, as with javac.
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
    pub diagnostics: Vec<Diagnostic>,
}
