//! Decisions that need more than one token, and how far to skip after an error.

use crate::syntax::ast::Modifiers;
use crate::syntax::token::Token::{self, *};
use crate::syntax::unsupported::after_type_arguments;

/// What follows the type that `tokens` start with, if they do.
fn after_type(tokens: &[Token]) -> Option<&[Token]> {
    let [Name(_) | Primitive(_), rest @ ..] = tokens else { return None };
    let mut rest = rest;
    while let [Dot, Name(_), more @ ..] = rest {
        rest = more;
    }
    rest = after_type_arguments(rest).unwrap_or(rest);
    while let [OpenBracket, CloseBracket, more @ ..] = rest {
        rest = more;
    }
    Some(rest)
}

/// Whether a statement declares locals or a class.
pub fn is_declaration(tokens: &[Token]) -> bool {
    match tokens {
        [Modifier(Modifiers::SYNCHRONIZED | Modifiers::DEFAULT), ..] => false,
        [Primitive(_) | Void | Modifier(_) | At | Class | Interface, ..] => true,
        _ => matches!(after_type(tokens), Some([Name(_), ..])),
    }
}

pub fn is_label(tokens: &[Token]) -> bool {
    matches!(tokens, [Name(_), Colon, ..])
}

pub fn is_expression_statement(tokens: &[Token]) -> bool {
    let is_common_statement =
        matches!(tokens, [If | While | For | Return | OpenBrace | CloseBrace, ..]);
    !is_common_statement && !is_label(tokens) && !is_declaration(tokens)
}

/// `(a) - b` is a subtraction and `(int) - b` a cast, whatever `a` names.
pub fn is_cast(tokens: &[Token]) -> bool {
    let [OpenParen, inside @ ..] = tokens else { return false };
    let Some([CloseParen, next, ..]) = after_type(inside) else { return false };
    matches!(inside, [Primitive(_), ..])
        || matches!(next, Name(_) | Literal(_) | OpenParen | Not | Tilde | This | Super | New)
}

pub fn is_constructor(tokens: &[Token]) -> bool {
    matches!(tokens, [Name(_), OpenParen, ..])
}

/// After `for (`: whether a colon comes before anything that only the other kind of loop holds.
pub fn is_for_each(tokens: &[Token]) -> bool {
    let decisive = |token: &&Token| matches!(token, Colon | Semicolon | Assign | Question);
    tokens.iter().find(decisive) == Some(&Colon)
}

/// The length of the parenthesised tokens at the start, or zero.
pub fn parenthesised(tokens: &[Token]) -> usize {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        match token {
            OpenParen => depth += 1,
            _ if depth == 0 => break,
            CloseParen if depth == 1 => return at + 1,
            CloseParen => depth -= 1,
            Semicolon => break,
            _ => {}
        }
    }
    0
}

/// The length of a statement or member that did not parse: up to its semicolon or last brace.
pub fn broken_item(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let mut header = 0;
    for (at, token) in tokens.iter().enumerate() {
        let goes_on = || matches!(tokens.get(at + 1), Some(Else | Catch | Finally));
        let is_operand =
            || matches!(tokens.get(at + 1), Some(Semicolon | CloseParen | Comma | Dot));
        match token {
            For if depth == 0 => header = 2,
            Semicolon if depth == 0 && header > 0 => header -= 1,
            Semicolon if depth == 0 && !goes_on() => return at + 1,
            OpenBrace => (depth, header) = (depth + 1, 0),
            CloseBrace if depth == 0 => return at,
            CloseBrace if depth == 1 && !goes_on() && !is_operand() => return at + 1,
            CloseBrace => depth -= 1,
            _ => {}
        }
    }
    tokens.len()
}

/// The length of something at the top of a file that did not parse: up to the next class.
pub fn broken_top_level(tokens: &[Token]) -> usize {
    let mut depth = 0usize;
    let first = broken_item(tokens).max(1);
    for (at, token) in tokens.iter().enumerate().skip(first) {
        match token {
            OpenBrace => depth += 1,
            CloseBrace => depth = depth.saturating_sub(1),
            Class | Interface | Enum if depth == 0 => return at,
            _ => {}
        }
    }
    tokens.len()
}

pub fn is_suffix(tokens: &[Token]) -> bool {
    matches!(tokens, [Dot | OpenParen | OpenBracket | Increment | Decrement, ..])
}
