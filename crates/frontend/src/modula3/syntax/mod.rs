//! From the text of one file to its syntax tree.

pub mod ast;
mod lexer;
mod names;
mod parser;
mod token;

pub use names::{Names, Symbol};
pub use parser::parse;
