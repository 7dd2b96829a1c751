//! The Java and Modula-3 front ends of aliasc: source text in, IR and diagnostics out.
//!
//! Each language is a crate of its own, and so is what they share. This crate is their public face.

#![warn(missing_docs)]

pub use aliasc_frontend_common::probe::{Probe, ProbeLoad};
pub use aliasc_frontend_common::{
    Annotation, Colour, Decoded, Diagnostic, Goal, Language, Severity, Strictness, Tone,
    Translation, World,
};

/// The Java front end.
pub mod java {
    pub use aliasc_frontend_java::{
        Launch, Request, SourcePath, compile, compile_in, compile_probed, compile_with,
    };
}

/// The Modula-3 front end.
pub mod modula3 {
    pub use aliasc_frontend_modula3::{Finder, compile, compile_in, compile_probed, compile_with};
}
