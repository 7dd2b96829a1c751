//! From text to a syntax tree.

pub mod ast;
mod lexer;
mod numbers;
mod parser;
mod token;
mod unsupported;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::names::Names;
use aliasc_ir::FileId;

/// How deep expressions and statements may nest. Each link of a chain, such as a term of a sum or
/// an `else if`, is a level. Every later pass recurses over the tree, so this bounds their stacks.
pub const MOST_LEVELS: u32 = 25_000;
pub const TOO_DEEP: &str = "nested too deeply: the limit is 25,000 levels";

/// Parses one file. There is no tree if a syntax error leaves its declarations in doubt.
pub fn parse(
    file: FileId,
    text: &str,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<ast::Ast> {
    let lexed = lexer::lex(file, text, names, diagnostics)?;
    parser::parse(lexed, text, names, diagnostics)
}
