//! The grammar, as chumsky parsers over tokens.
//!
//! Each rule is boxed, which keeps the compiler's own build short, and no two alternatives share a
//! recursive prefix, which keeps parsing linear.

mod declarations;
mod expressions;
mod recovery;
mod statements;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::syntax_error::SyntaxError;
use aliasc_ir::FileId;
use aliasc_ir::source::Span;
use chumsky::extra::{Full, SimpleState};
use chumsky::input::MapExtra;
use chumsky::prelude::*;

use super::ast::{Expr, ExprId, ExprKind, Name, Syntax, Unit};
use super::lexer::{TokenValue, Tokens, tokenise};
use super::token::Token;
use super::{Names, Symbol};

/// Parses one file into `syntax`. It gives no unit if it reports a syntax error.
pub fn parse(
    file: FileId,
    text: &str,
    syntax: &mut Syntax,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Unit> {
    let reported = diagnostics.len();
    let mut tokens = tokenise(file, text, &mut syntax.names, diagnostics);
    if let Some(refusal) = recovery::excessive_nesting(&tokens) {
        diagnostics.push(refusal);
        return None;
    }
    syntax.externals.extend(&tokens.externals);
    let end = text.trim_end().len();
    tokens.spans.push(Span::new(file, end..end));
    let kinds = std::mem::take(&mut tokens.kinds);
    let mut state = SimpleState(State { syntax: std::mem::take(syntax), tokens });
    let (unit, errors) =
        declarations::unit().parse_with_state(&kinds, &mut state).into_output_errors();

    // What the lexer refused leaves a hole in the tokens, of which the parser would complain too.
    if diagnostics.len() == reported {
        let spans = &state.tokens.spans;
        let describe = |error: &Error| error.to_diagnostic(spans[error.span.start], text);
        diagnostics.extend(errors.iter().map(describe));
    }
    *syntax = state.0.syntax;
    unit.filter(|_| diagnostics.len() == reported)
}

/// The interfaces that a module's heading exports, found without parsing the rest of it.
pub fn exported_interfaces(text: &str, names: &mut Names) -> Vec<Symbol> {
    let tokens = tokenise(FileId::from_u32(0), text, names, &mut Vec::new());
    let heading = tokens.kinds.iter().zip(&tokens.values);
    let heading = heading.take_while(|(kind, _)| !matches!(kind, Token::Semicolon | Token::Equal));
    let mut listed: Vec<_> = (heading.map(|(_, value)| value))
        .filter_map(|value| if let TokenValue::Name(symbol) = *value { Some(symbol) } else { None })
        .collect();
    // The first name is the module's own, which it exports only if it lists no other.
    if listed.len() > 1 {
        listed.remove(0);
    }
    listed
}

/// Its span counts tokens.
type Error = SyntaxError<SimpleSpan>;
type Input<'t> = &'t [Token];
type Extra = Full<Error, SimpleState<State>, ()>;
type Rule<'t, Output> = Boxed<'t, 't, Input<'t>, Output, Extra>;
type Matched<'t, 'm> = MapExtra<'t, 'm, Input<'t>, Extra>;

struct State {
    syntax: Syntax,
    /// With one more span, for the end of the file.
    tokens: Tokens,
}

impl State {
    fn expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.syntax.exprs.push(Expr { kind, span })
    }
}

/// The place in the file of the tokens that a rule matched.
fn span_of(matched: &mut Matched) -> Span {
    let (tokens, spans) = (matched.span(), &matched.state().tokens.spans);
    spans[tokens.start].to(spans[tokens.end.saturating_sub(1).max(tokens.start)])
}

/// Makes the expression that covers what a rule matched.
fn node(kind: ExprKind, matched: &mut Matched) -> ExprId {
    let span = span_of(matched);
    matched.state().expr(kind, span)
}

fn token<'t>(token: Token) -> impl Parser<'t, Input<'t>, Token, Extra> + Copy {
    just(token)
}

/// One look at the next token, which saves trying a rule's alternatives and naming them in a message.
fn only_before<'t>(
    is_wanted: fn(Token) -> bool,
) -> impl Parser<'t, Input<'t>, Token, Extra> + Copy {
    any().filter(move |&next| is_wanted(next)).rewind()
}

fn name<'t>() -> impl Parser<'t, Input<'t>, Name, Extra> + Copy {
    token(Token::Name).map_with(|_, matched: &mut Matched| {
        let (index, tokens) = (matched.span().start, &matched.state().tokens);
        let TokenValue::Name(symbol) = tokens.values[index] else {
            unreachable!("the lexer gives every name its symbol")
        };
        Name { symbol, span: tokens.spans[index] }
    })
}

fn names<'t>() -> Rule<'t, Vec<Name>> {
    list(name().boxed(), 1)
}

/// `x` or `I.x`.
fn qualified_name<'t>() -> Rule<'t, ExprId> {
    let plain = name().map_with(|name, matched| node(ExprKind::Name(name.symbol), matched));
    let dot = only_before(|next| next == Token::Dot).then(any());
    (plain.then(dot.ignore_then(name()).or_not()))
        .map_with(|(first, second), matched| match second {
            Some(second) => node(ExprKind::Select(first, second), matched),
            None => first,
        })
        .boxed()
}

/// Items with commas between them.
fn list<'t, Item: 't>(item: Rule<'t, Item>, at_least: usize) -> Rule<'t, Vec<Item>> {
    item.separated_by(token(Token::Comma)).at_least(at_least).collect().boxed()
}

/// `rule`, after `keyword`.
fn after<'t, Output: 't>(keyword: Token, rule: &Rule<'t, Output>) -> Rule<'t, Output> {
    token(keyword).ignore_then(rule.clone()).boxed()
}

fn between<'t, Output: 't>(open: Token, rule: Rule<'t, Output>, close: Token) -> Rule<'t, Output> {
    rule.delimited_by(token(open), token(close)).boxed()
}

fn parenthesised<'t, Output: 't>(rule: Rule<'t, Output>) -> Rule<'t, Output> {
    between(Token::OpenParen, rule, Token::CloseParen)
}
