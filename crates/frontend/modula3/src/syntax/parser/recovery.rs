//! Skipping what could not be parsed, and refusing what nests too deeply to try.

use aliasc_frontend_common::Diagnostic;
use chumsky::input::InputRef;
use chumsky::prelude::*;

use super::{Error, Extra, Input, Rule};
use crate::syntax::lexer::{TokenValue, Tokens};
use crate::syntax::token::Token as T;

/// How deeply brackets, blocks and type constructors may nest.
const DEEPEST_NESTING: usize = 5_000;

pub fn excessive_nesting(tokens: &Tokens) -> Option<Diagnostic> {
    // For each open bracket or block, how many type constructors it has seen that no token closes.
    let (mut open, mut constructors, mut depth) = (Vec::new(), 0, 0);
    for (index, &token) in tokens.kinds.iter().enumerate() {
        let opens_body = token == T::Equal && starts_block(&tokens.kinds[index + 1..]);
        match token {
            _ if token.opens_block() => open.push(std::mem::take(&mut constructors)),
            T::OpenParen | T::OpenBracket | T::OpenBrace => {
                open.push(std::mem::take(&mut constructors))
            }
            T::End | T::Until | T::CloseParen | T::CloseBracket | T::CloseBrace => {
                depth -= std::mem::replace(&mut constructors, open.pop().unwrap_or(0));
            }
            T::Of | T::Ref | T::Procedure | T::Bits => {
                (constructors, depth) = (constructors + 1, depth + 1)
            }
            T::Semicolon | T::Comma => depth -= std::mem::take(&mut constructors),
            // A procedure's body is open from its `=` to its name.
            _ if opens_body => open.push(std::mem::take(&mut constructors)),
            T::Name if index > 0 && tokens.kinds[index - 1] == T::End => {
                depth -= std::mem::replace(&mut constructors, open.pop().unwrap_or(0));
            }
            _ => {}
        }
        if open.len() + depth > DEEPEST_NESTING {
            let message = format!("this is nested more than {DEEPEST_NESTING} levels deep");
            return Some(Diagnostic::error(tokens.spans[index], message));
        }
    }
    None
}

fn starts_block(tokens: &[T]) -> bool {
    matches!(tokens, [T::Begin | T::Var | T::Const | T::Type, ..] | [T::Procedure, T::Name, ..])
}

type Cursor<'t, 'c> = InputRef<'t, 'c, Input<'t>, Extra>;

/// Skips to the end of a statement. It gives up at the end of a procedure, where an `END` must have
/// been left out.
pub fn skip_statement<'t>() -> Rule<'t, ()> {
    skipper(|input| {
        let (mut depth, mut previous) = (0_usize, None);
        while let Some(next) = input.peek() {
            if previous == Some(T::End) && next == T::Name && depth == 0 {
                return false;
            }
            if depth == 0 && previous.is_some() && next.ends_statement() {
                return true;
            }
            // A loop whose `DO` is missing still has its `END`.
            let opens = matches!(next, T::For | T::While | T::With | T::Lock)
                || (next.opens_block() && next != T::Do);
            depth = (depth + usize::from(opens)).saturating_sub(next.closes_block().into());
            previous = input.next();
        }
        false
    })
}

/// Skips past the semicolon that ends a declaration, or up to the next section.
pub fn skip_declaration<'t>() -> Rule<'t, ()> {
    skipper(|input| {
        if input.peek() != Some(T::Name) {
            return false;
        }
        let mut depth = 0_usize;
        while let Some(next) = input.peek() {
            match next {
                T::Begin | T::Const | T::Type | T::Exception | T::Reveal => return true,
                T::Var | T::End if depth == 0 => return true,
                T::Record | T::Object | T::OpenParen => depth += 1,
                T::End | T::CloseParen => depth = depth.saturating_sub(1),
                _ => {}
            }
            input.skip();
            if next == T::Semicolon && depth == 0 {
                return true;
            }
        }
        false
    })
}

/// Skips from `PROCEDURE P` past `END P;`.
pub fn skip_procedure<'t>() -> Rule<'t, ()> {
    let next_name = |input: &mut Cursor<'t, '_>| {
        let index = *input.cursor().inner();
        match input.state().tokens.values.get(index) {
            Some(TokenValue::Name(symbol)) => Some(*symbol),
            _ => None,
        }
    };
    skipper(move |input| {
        if input.next() != Some(T::Procedure) {
            return false;
        }
        let Some(name) = next_name(input) else { return false };
        while let Some(token) = input.next() {
            if token == T::End && next_name(input) == Some(name) {
                input.skip();
                if input.peek() == Some(T::Semicolon) {
                    input.skip();
                }
                return true;
            }
        }
        false
    })
}

/// `skip` says whether it found a place to go on from.
fn skipper<'t>(skip: impl Fn(&mut Cursor<'t, '_>) -> bool + 't) -> Rule<'t, ()> {
    custom(move |input| {
        let start = input.cursor();
        if skip(input) { Ok(()) } else { Err(Error::expected(input.span_since(&start), "")) }
    })
    .boxed()
}
