//! The load-counting RISC machine of aliasc: RV64IMFD without the displacement field.
//!
//! A [`Program`] is typed instructions and data. It prints as text that GNU as accepts,
//! [`assemble`] reads that text back, and [`run`] interprets it and counts what it does.
//!
//! This crate knows no compiler.

mod isa;
mod outcome;
mod program;
mod run;
mod stats;

pub use isa::*;
pub use outcome::*;
pub use program::*;
pub use run::*;
pub use stats::*;

/// Why a text is not a program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct AssemblyError {
    /// Counted from one.
    pub line: u32,
    /// The bytes of the text that are at fault.
    pub span: std::ops::Range<usize>,
    pub message: String,
}

/// Reads assembly text.
pub fn assemble(_text: &str) -> Result<Program, AssemblyError> {
    Err(AssemblyError { line: 1, span: 0..0, message: "the assembler is not built yet".into() })
}

impl std::fmt::Display for Program {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:#?}")
    }
}

impl Program {
    /// The size of the code as GNU as assembles it.
    pub fn code_bytes(&self) -> u64 {
        self.functions.iter().map(|function| 4 * function.code.len() as u64).sum()
    }

    /// The assembly text of one function.
    pub fn function_text(&self, function: FunctionId) -> String {
        format!("{:#?}", self.functions[function.0 as usize])
    }
}
