//! Recognising the Java that the grammar leaves out.
//!
//! Such source always fails to parse. Before a syntax error is reported, the tokens around it are
//! searched for the marks of these constructs, so that the message can name one instead.

use aliasc_frontend_common::names::Names;

use super::ast::{Arithmetic, BinaryOp, Comparison};
use super::token::Token;

/// The construct that explains a syntax error at token `error`, and the token that shows it.
pub fn explain(tokens: &[Token], error: usize, names: &Names) -> Option<(usize, &'static str)> {
    const REACH: usize = 200;
    let is_boundary =
        |token: &&Token| matches!(token, Token::Semicolon | Token::OpenBrace | Token::CloseBrace);
    let before = tokens[..error].iter().rev().take(REACH).take_while(|t| !is_boundary(t)).count();
    let after = tokens[error..].iter().take(REACH).take_while(|t| !is_boundary(t)).count();
    let start = error - before;
    (start..error + after).find_map(|at| {
        construct(&tokens[start..at], &tokens[at..], names).map(|construct| (at, construct))
    })
}

/// `before` is the earlier part of the same statement or declaration.
fn construct(before: &[Token], rest: &[Token], names: &Names) -> Option<&'static str> {
    use Token::*;
    Some(match *rest {
        [Enum, Name(_), ..] => "enums",
        [At, Interface, ..] => "annotation declarations",
        [Arrow, ..] if matches!(before, [Case, ..] | [Modifier(_)]) => "`->` in a switch",
        [Arrow, ..] => "lambdas",
        [DoubleColon, ..] => "method references",
        [Try, OpenParen, ..] => "try with resources",
        [Dot, Class, ..] => "class literals (reflection)",
        [InstanceOf, Name(_), Name(_), ..] => "patterns in `instanceof`",
        [Switch, ..]
            if matches!(before, [.., Assign | Return | OpenParen | Comma | Operator(_)]) =>
        {
            "switch expressions"
        }
        [Name(word), Name(_), OpenParen | Token::LESS, ..] if &names[word] == "record" => "records",
        [Name(word), Class | Interface | Modifier(_), ..] if &names[word] == "sealed" => {
            "sealed classes"
        }
        [Name(word), Name(_), Dot | OpenBrace, ..] if &names[word] == "module" => "modules",
        _ if after_type_arguments(rest).is_some() => "generics",
        _ => return None,
    })
}

/// What follows the type arguments or parameters that `tokens` start with, if they do.
pub fn after_type_arguments(tokens: &[Token]) -> Option<&[Token]> {
    const LONGEST: usize = 200;
    if tokens.first() != Some(&Token::LESS) {
        return None;
    }
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate().take(LONGEST) {
        depth += match token {
            &Token::LESS => 1,
            Token::Operator(BinaryOp::Compare(Comparison::Gt)) => -1,
            Token::Operator(BinaryOp::Arithmetic(Arithmetic::Shr)) => -2,
            Token::Operator(BinaryOp::Arithmetic(Arithmetic::ShrUnsigned)) => -3,
            Token::Operator(BinaryOp::Arithmetic(Arithmetic::And)) => 0,
            Token::Name(_) | Token::Primitive(_) | Token::Dot | Token::Comma => 0,
            Token::Question | Token::Extends | Token::Super => 0,
            Token::OpenBracket | Token::CloseBracket => 0,
            _ => return None,
        };
        if depth <= 0 {
            return (depth == 0).then(|| &tokens[at + 1..]);
        }
    }
    None
}
