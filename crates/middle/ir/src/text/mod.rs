//! The IR as text, one declaration or instruction to a line.
//!
//! ```
//! let module = aliasc_ir::text::parse_module(r#"
//!     type int "int"
//!     type Cell "Cell" reference
//!     field count "count" Cell
//!     fault nil "null pointer"
//!     access get_count read field field(count, Cell) int
//!
//!     function main "main" -> void {
//!     start:
//!         return
//!     }
//!     function get "Cell.get" -> i32 {
//!     start(p: ptr to Cell):
//!         check ne p, null nil
//!         at: ptr = offset p, 8
//!         n: i32 = load i32 at get_count   ; a comment
//!         return n
//!     }
//! "#).unwrap();
//! aliasc_ir::verify(&module).unwrap();
//! ```
//!
//! Any word can name an entity, and the printer uses the ids. Constants are written in place: `5`
//! is an `i32`, `5L` an `i64`, `0.5F` an `f32` and `0.5D` an `f64`, and `null` and the names of
//! globals, functions and slots are pointers. A NaN other than the usual one gives its bits as an
//! `f64`, as in `NaN_fff8000000000000D`. Unless an `entry` line says otherwise, the first function
//! is the entry.
//!
//! `source NAME "File.java"` declares a source file, and `line NAME:12` at the end of a heading or an
//! instruction says where that came from. Only [`read_module`] keeps this.
//!
//! `to TYPE` or `bytes N` after a pointer's type is its [`Pointee`](crate::Pointee).
//! `speculative(ACCESS, …)` or `unknown` after a load or store is its
//! [`Provenance`](crate::Provenance).

mod keywords;
mod numbers;
mod parse_body;
mod parse_module;
mod print;
mod read;
mod tokens;

pub use numbers::ValueNumbers;
pub use parse_module::parse_module;
pub use print::{Listing, print_function, print_module};
pub use read::read_module;

/// Why a text is not IR.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct ParseError {
    /// The line, from one.
    pub line: usize,
    /// What is wrong there.
    pub message: String,
}
