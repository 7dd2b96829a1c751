//! From the text of one file to its syntax tree.

pub mod ast;
mod lexer;
mod parser;
mod token;

pub use aliasc_frontend_common::names::{Names, Symbol};
pub use parser::{exported_interfaces, parse};
