//! Assembly text: what a [`crate::Program`] prints as, and is read back from.

mod assemble;
mod directives;
mod instructions;
mod print;
mod scanner;

pub use assemble::{AssemblyError, assemble};

/// The first line of our own text is this and the format's version.
const BANNER: &str = "# aliasc assembly, format ";
const FORMAT_VERSION: u32 = 1;
/// Starts a comment that gives a load's kind, or an access id such as `a17`.
const ANNOTATION: &str = "#:";
const HOST_PREFIX: &str = "aliasc_";
const ENTRY: &str = "aliasc_main";
/// The section for the strings that `fault` names, which are not in the program's memory.
const STRINGS_SECTION: &str = ".rodata.aliasc_strings";
