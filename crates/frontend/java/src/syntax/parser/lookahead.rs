//! Decisions that need more than one token.
//!
//! None of them looks into an expression or a block, so no token is scanned more than a few times.

use crate::syntax::ast::Modifiers;
use crate::syntax::token::Token::{self, *};
use crate::syntax::token::Words;

/// The most tokens in the type before `::` or `.class`. Every `a < b` may be the start of one, so
/// without a limit a long list of comparisons would take quadratic time.
const LONGEST_TYPE_OPERAND: usize = 1000;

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

pub fn after_annotations(mut tokens: &[Token]) -> &[Token] {
    while let [At, Name(_), rest @ ..] = tokens {
        tokens = rest;
        while let [Dot, Name(_), rest @ ..] = tokens {
            tokens = rest;
        }
        tokens = &tokens[parenthesised(tokens)..];
    }
    tokens
}

fn after_modifiers(mut tokens: &[Token]) -> &[Token] {
    while let [Modifier(_), rest @ ..] = after_annotations(tokens) {
        tokens = rest;
    }
    after_annotations(tokens)
}

/// Whether it can be part of a type, apart from an annotation.
fn is_in_types(token: Token) -> bool {
    token.closes_angle()
        || matches!(token, Name(_) | Primitive(_) | Dot | Comma | Token::LESS)
        || matches!(token, Question | Extends | Super | OpenBracket | CloseBracket)
}

/// What follows the type arguments that `tokens` start with, if they do.
fn after_type_arguments(tokens: &[Token]) -> Option<&[Token]> {
    let [Token::LESS, rest @ ..] = tokens else { return None };
    let (mut rest, mut depth) = (rest, 1);
    while depth > 0 {
        let (&token, more) = after_annotations(rest).split_first()?;
        if !is_in_types(token) {
            return None;
        }
        depth += i32::from(token == Token::LESS) - i32::from(token.closes_angle());
        rest = more;
    }
    Some(rest)
}

/// What follows the type that `tokens` start with, if they do.
fn after_type(tokens: &[Token]) -> Option<&[Token]> {
    let [Name(_) | Primitive(_) | Void, rest @ ..] = after_annotations(tokens) else { return None };
    let mut rest = after_type_arguments(rest).unwrap_or(rest);
    while let [Dot, more @ ..] = rest
        && let [Name(_), more @ ..] = after_annotations(more)
    {
        rest = after_type_arguments(more).unwrap_or(more);
    }
    while let [OpenBracket, CloseBracket, more @ ..] = after_annotations(rest) {
        rest = more;
    }
    Some(rest)
}

/// How a statement begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Expression,
    /// Of locals or of a class.
    Declaration,
    Label,
    Yield,
    /// A token that settles what kind it is.
    Keyword,
}

pub fn statement(tokens: &[Token], words: &Words) -> Start {
    match *tokens {
        [Name(_), Assign, ..] => Start::Expression,
        [Name(_), Colon, ..] => Start::Label,
        [Name(word), ref rest @ ..] if word == words.r#yield && is_yielded(rest) => Start::Yield,
        [If | While | For | Do | Switch | Try | OpenBrace | Semicolon, ..]
        | [Return | Break | Continue | Throw | Assert, ..]
        | [Modifier(Modifiers::SYNCHRONIZED | Modifiers::DEFAULT), ..] => Start::Keyword,
        _ if is_declaration(tokens) => Start::Declaration,
        _ => Start::Expression,
    }
}

/// Whether what follows `yield` makes it a keyword, and not a variable.
fn is_yielded(tokens: &[Token]) -> bool {
    !matches!(
        tokens,
        [Assign | Compound(_) | Dot | OpenBracket | DoubleColon, ..]
            | [Increment | Decrement, Semicolon, ..]
    )
}

/// Whether a statement declares locals or a class.
pub fn is_declaration(tokens: &[Token]) -> bool {
    match tokens {
        [Modifier(_) | At | Class | Interface | Enum, ..] => true,
        [Primitive(_) | Void, ..] => !is_type_operand(tokens),
        _ => matches!(after_type(tokens), Some([Name(_), ..])),
    }
}

/// After the modifiers: whether a class of any kind is declared.
pub fn is_class(tokens: &[Token], words: &Words) -> bool {
    matches!(tokens, [Class | Interface | Enum, ..] | [At, Interface, ..])
        || is_record(tokens, words)
}

pub fn is_record(tokens: &[Token], words: &Words) -> bool {
    matches!(*tokens, [Name(word), Name(_), ..] if word == words.record)
}

/// The modifier `sealed` or `non-sealed` at the start, and how many tokens it takes.
pub fn sealing(tokens: &[Token], words: &Words) -> Option<(Modifiers, usize)> {
    let (modifier, length) = match *tokens {
        [Name(word), ..] if word == words.sealed => (Modifiers::SEALED, 1),
        [Name(non), Token::MINUS, Name(word), ..] if [non, word] == [words.non, words.sealed] => {
            (Modifiers::NON_SEALED, 3)
        }
        _ => return None,
    };
    let rest = &tokens[length..];
    matches!(rest, [Class | Interface | Enum | Modifier(_) | At | Name(_), ..])
        .then_some((modifier, length))
}

/// After the modifiers and type parameters of a member: whether it is a constructor.
pub fn is_constructor(tokens: &[Token]) -> bool {
    matches!(tokens, [Name(_), OpenParen, ..])
}

/// The length of a receiver parameter such as `Outer Outer.this`, with its comma, or zero.
pub fn receiver(tokens: &[Token]) -> usize {
    let rest = match after_type(tokens) {
        Some([This, rest @ ..] | [Name(_), Dot, This, rest @ ..]) => rest,
        _ => return 0,
    };
    tokens.len() - rest.len()
        + usize::from(matches!(rest, [Comma, next, ..] if *next != CloseParen))
}

/// After `for (`: whether a colon comes before anything that only the other kind of loop holds.
pub fn is_for_each(tokens: &[Token]) -> bool {
    let mut rest = after_modifiers(tokens);
    while let [token, more @ ..] = after_annotations(rest) {
        if !is_in_types(*token) {
            return *token == Colon;
        }
        rest = more;
    }
    false
}

/// `(a) - b` is a subtraction and `(int) - b` a cast, whatever `a` names.
pub fn is_cast(tokens: &[Token]) -> bool {
    let [OpenParen, inside @ ..] = tokens else { return false };
    let mut rest = after_type(inside);
    while let Some([Token::AMPERSAND, more @ ..]) = rest {
        rest = after_type(more);
    }
    let Some([CloseParen, next, ..]) = rest else { return false };
    matches!(after_annotations(inside), [Primitive(_), ..])
        || matches!(next, Name(_) | Literal(_) | OpenParen | Not | Tilde | This | Super | New)
        || matches!(next, Switch | Primitive(_) | Void | Invalid)
}

pub fn is_lambda(tokens: &[Token]) -> bool {
    let [OpenParen, rest @ ..] = tokens else { return matches!(tokens, [Name(_), Arrow, ..]) };
    let mut rest = rest;
    while let [token, more @ ..] = after_modifiers(rest) {
        if !is_in_types(*token) && *token != Ellipsis {
            return matches!((token, more), (CloseParen, [Arrow, ..]));
        }
        rest = more;
    }
    false
}

/// Whether an operand begins with a type: `String.class`, `int[]::new` or `List<T>::size`. The
/// plain names in `String::length` are read as an expression, since they may be one.
pub fn is_type_operand(tokens: &[Token]) -> bool {
    let tokens = &tokens[..tokens.len().min(LONGEST_TYPE_OPERAND)];
    match after_type(tokens) {
        Some([Dot, Class, ..]) => true,
        Some(rest @ [DoubleColon, ..]) => {
            !tokens[..tokens.len() - rest.len()].iter().all(|token| matches!(token, Name(_) | Dot))
        }
        _ => false,
    }
}

/// Whether the next token is an operand by itself, whatever suffixes follow it.
pub fn is_single_operand(tokens: &[Token]) -> bool {
    match tokens {
        [Name(_), Arrow, ..] => false,
        [Name(_), Dot | Token::LESS | OpenBracket | At, ..] => !is_type_operand(tokens),
        _ => true,
    }
}

/// Whether the next token is an operand with no suffix.
pub fn is_bare_operand(tokens: &[Token]) -> bool {
    matches!(tokens, [Name(_) | Literal(_), rest @ ..] if !is_suffix(rest))
        && is_single_operand(tokens)
}

pub fn is_suffix(tokens: &[Token]) -> bool {
    matches!(tokens, [Dot | OpenParen | OpenBracket | Increment | Decrement | DoubleColon, ..])
}

pub fn is_infix(tokens: &[Token]) -> bool {
    matches!(tokens, [Operator(_) | Assign | Compound(_) | Question | InstanceOf, ..])
}

pub fn is_generic_constructor_call(tokens: &[Token]) -> bool {
    matches!(after_type_arguments(tokens), Some([This | Super, ..]))
}
