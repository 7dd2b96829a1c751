//! From text to a syntax tree.

pub mod ast;
mod errors;
mod lexer;
mod parser;
#[cfg(test)]
mod tests;
mod token;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::names::Names;
use aliasc_ir::FileId;
use aliasc_ir::source::Span;

use parser::Goal;

/// How deep expressions and statements may nest. Each link of a chain, such as a term of a sum or
/// an `else if`, is a level. Every later pass recurses over the tree, so this bounds their stacks.
pub const MOST_LEVELS: u32 = 25_000;
pub const TOO_DEEP: &str = "nested too deeply: the limit is 25,000 levels";

/// What to do with the bodies of methods and constructors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bodies {
    Parsed,
    /// Each is left as [`ast::StmtKind::Deferred`], unless its class is declared inside code.
    Deferred,
}

/// Parses one file. There is no tree if a syntax error leaves its declarations in doubt.
pub fn parse(
    file: FileId,
    text: &str,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
    bodies: Bodies,
) -> Option<ast::Ast> {
    let lexed = lexer::lex(file, text, 0..text.len(), bodies, names, diagnostics)?;
    Some(parser::parse(Goal::File, lexed, text, names, diagnostics)?.0)
}

/// Parses the deferred body at `span` in the file's text, into a tree of its own.
pub fn parse_body(
    file: FileId,
    text: &str,
    span: Span,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(ast::Ast, ast::StmtId)> {
    let lexed = lexer::lex(file, text, span.range(), Bodies::Parsed, names, diagnostics)?;
    let (ast, block) = parser::parse(Goal::Block, lexed, text, names, diagnostics)?;
    Some((ast, block?))
}
