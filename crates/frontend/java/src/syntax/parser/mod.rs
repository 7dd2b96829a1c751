//! The grammar, as chumsky parsers over tokens.
//!
//! No two alternatives share a recursive prefix: where Java is ambiguous, [`lookahead`] decides
//! first, so parsing takes linear time. A token that must come next is matched with `just`, which
//! names it in an error. One that merely may come is matched with [`on`], which stays silent.

mod classes;
mod expressions;
mod lambdas;
mod lookahead;
mod members;
mod operators;
mod recovery;
mod statements;
mod switches;
mod types;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::names::Names;
use aliasc_frontend_common::syntax_error::SyntaxError;
use aliasc_ir::source::Span;
use chumsky::input::{Checkpoint, Cursor, MapExtra};
use chumsky::inspector::Inspector;
use chumsky::prelude::*;
use chumsky::primitive::select;

use super::ast::*;
use super::lexer::Lexed;
use super::token::{Token, Words};
use super::{MOST_LEVELS, TOO_DEEP, errors};
use types::Types;

/// How many times over recovery may skip a file. Broken blocks inside one another are each skipped
/// whole, which without a limit would take quadratic time.
const MOST_SKIPS_PER_TOKEN: usize = 32;

/// What the tokens should make up.
#[derive(Clone, Copy)]
pub enum Goal {
    File,
    Block,
}

/// Gives the tree, and the block if that is the goal.
pub fn parse(
    goal: Goal,
    lexed: Lexed,
    text: &str,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Ast, Option<StmtId>)> {
    let Lexed { tokens, spans, literals } = lexed;
    let mut state = State {
        ast: Ast { literals, ..Ast::default() },
        spans,
        words: Words::new(names),
        diagnostics: Vec::new(),
        depth: 0,
        too_deep: None,
        skips_left: MOST_SKIPS_PER_TOKEN * tokens.len(),
        lost_declaration: false,
    };
    let rules = Rules::new();
    let grammar = match goal {
        Goal::File => classes::file(&rules).map(|()| None).boxed(),
        Goal::Block => statements::block(&rules).map(Some).boxed(),
    };
    let (parsed, failures) = grammar.parse_with_state(&tokens, &mut state).into_output_errors();
    if let Some(span) = state.too_deep {
        diagnostics.push(Diagnostic::error(span, TOO_DEEP));
        return None;
    }
    let source = errors::Source { tokens: &tokens, spans: &state.spans, text, names };
    diagnostics.extend(source.report(&failures));
    diagnostics.append(&mut state.diagnostics);
    parsed.filter(|_| !state.lost_declaration).map(|block| (state.ast, block))
}

/// The rules that are built once and shared, among them the three that contain one another.
#[derive(Clone)]
struct Rules<'a> {
    types: Types<'a>,
    member: Rule<'a, Member>,
    statement: Rule<'a, StmtId>,
    expression: Rule<'a, ExprId>,
}

impl Rules<'_> {
    /// Each is defined inside the one before it, since `Recursive::declare` would leak the cycle.
    fn new() -> Self {
        let (types, mut inner) = (Types::new(), None);
        let member = recursive(|member| {
            let statement = recursive(|statement| {
                let expression = recursive(|expression| {
                    let (member, statement) = (member.boxed(), statement.boxed());
                    let rules = Self { types, member, statement, expression: expression.boxed() };
                    expressions::expression(inner.insert(rules))
                });
                let rules = inner.as_mut().expect("set with the expression");
                rules.expression = expression.boxed();
                statements::statement(rules)
            });
            let rules = inner.as_mut().expect("set with the expression");
            rules.statement = statement.boxed();
            members::member(rules)
        });
        Self { member: member.boxed(), ..inner.expect("set with the expression") }
    }
}

type Tokens<'a> = &'a [Token];
/// Its span counts tokens.
type Error = SyntaxError<SimpleSpan>;
type Extra = extra::Full<Error, State, ()>;
type Rule<'a, T> = Boxed<'a, 'a, Tokens<'a>, T, Extra>;
/// What a rule knows of the tokens that it has just matched.
type Matched<'a, 'b> = MapExtra<'a, 'b, Tokens<'a>, Extra>;

trait Grammar<'a, T>: Parser<'a, Tokens<'a>, T, Extra> + Clone + 'a {}
impl<'a, T, P: Parser<'a, Tokens<'a>, T, Extra> + Clone + 'a> Grammar<'a, T> for P {}

struct State {
    ast: Ast,
    spans: Vec<Span>,
    words: Words,
    /// Faults in what did parse.
    diagnostics: Vec<Diagnostic>,
    depth: u32,
    too_deep: Option<Span>,
    /// How many more tokens recovery may skip. After that the next error ends the parse.
    skips_left: usize,
    /// Recovery skipped a class or a member, so any use of it would be a false error.
    lost_declaration: bool,
}

impl State {
    fn expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.ast.exprs.push(Expr { kind, span })
    }

    fn stmt(&mut self, kind: StmtKind, span: Span) -> StmtId {
        self.ast.stmts.push(Stmt { kind, span })
    }

    fn error(&mut self, span: Span, message: &str) {
        self.diagnostics.push(Diagnostic::error(span, message));
    }

    fn span_of(&self, expr: ExprId) -> Span {
        self.ast.exprs[expr].span
    }
}

/// Backtracking restores the depth. Nodes that it abandons stay in the arenas, unreferenced.
impl<'a> Inspector<'a, Tokens<'a>> for State {
    type Checkpoint = u32;

    fn on_token(&mut self, _: &Token) {}

    fn on_save<'p>(&self, _: &Cursor<'a, 'p, Tokens<'a>>) -> u32 {
        self.depth
    }

    fn on_rewind<'p>(&mut self, marker: &Checkpoint<'a, 'p, Tokens<'a>, u32>) {
        self.depth = *marker.inspector();
    }
}

fn span(matched: &mut Matched) -> Span {
    let SimpleSpan { start, end, .. } = matched.span();
    let spans = &matched.state().spans;
    spans[start].to(spans[start.max(end.saturating_sub(1))])
}

fn expr(kind: ExprKind, matched: &mut Matched) -> ExprId {
    let span = span(matched);
    matched.state().expr(kind, span)
}

fn stmt(kind: StmtKind, matched: &mut Matched) -> StmtId {
    let span = span(matched);
    matched.state().stmt(kind, span)
}

/// A token that may come next, and that an error should not ask for.
fn on<'a>(wanted: Token) -> impl Grammar<'a, ()> {
    select(move |token, _| (token == wanted).then_some(()))
}

/// Matches nothing, and only if the remaining tokens pass `test`.
fn when<'a>(test: impl Fn(&[Token]) -> bool + Clone + 'a) -> impl Grammar<'a, ()> {
    custom(move |input| {
        let here = input.cursor();
        let passes = test(input.slice_from(&here..));
        if passes { Ok(()) } else { Err(Error::nothing_expected(input.span_since(&here))) }
    })
}

/// The opposite of [`when`].
///
/// After an optional part, it keeps a rule from succeeding without the part if that is broken. The
/// rule around it would try the part again, which in a nest of lambdas takes exponential time.
fn unless<'a>(test: fn(&[Token]) -> bool) -> impl Grammar<'a, ()> {
    when(move |tokens| !test(tokens))
}

/// As [`when`], for a test that must know the contextual keywords.
fn when_words<'a>(test: impl Fn(&[Token], &Words) -> bool + Clone + 'a) -> impl Grammar<'a, ()> {
    custom(move |input| {
        let here = input.cursor();
        let tokens = input.slice_from(&here..);
        let state: &mut State = input.state();
        let passes = test(tokens, &state.words);
        if passes { Ok(()) } else { Err(Error::nothing_expected(input.span_since(&here))) }
    })
}

/// Skips as many tokens as `count` says, and fails if it says none.
fn skip<'a>(count: fn(&[Token]) -> usize) -> impl Grammar<'a, ()> {
    custom(move |input| {
        let here = input.cursor();
        let count = count(input.slice_from(&here..));
        (0..count).for_each(|_| input.skip());
        if count > 0 { Ok(()) } else { Err(Error::nothing_expected(input.span_since(&here))) }
    })
}

/// A recursive rule, which counts as `levels` of nesting.
fn nested<'a, T: 'a>(levels: u32, rule: Rule<'a, T>) -> impl Grammar<'a, T> {
    let enter = custom(move |input| {
        let here: SimpleSpan = input.span_since(&input.cursor());
        let state: &mut State = input.state();
        state.depth += levels;
        if state.depth > MOST_LEVELS {
            state.too_deep.get_or_insert(state.spans[here.start]);
        }
        state.too_deep.map_or(Ok(()), |_| Err(Error::nothing_expected(here)))
    });
    enter.ignore_then(rule).map_with(move |output, matched: &mut Matched| {
        matched.state().depth -= levels;
        output
    })
}

fn comma_separated<'a, T: 'a>(item: impl Grammar<'a, T>, least: usize) -> Rule<'a, Vec<T>> {
    item.separated_by(on(Token::Comma)).at_least(least).collect().boxed()
}

fn silent_name<'a>() -> impl Grammar<'a, Name> {
    select(|token, matched| match token {
        Token::Name(symbol) => Some(Name { symbol, span: span(matched) }),
        _ => None,
    })
}

fn name<'a>() -> impl Grammar<'a, Name> {
    silent_name().labelled("a name")
}

fn path<'a>() -> Rule<'a, Path> {
    let first = name().map(|first| Path::from_buf([first]));
    let extend = |mut path: Path, next| {
        path.push(next);
        path
    };
    first.foldl(on(Token::Dot).ignore_then(name()).repeated(), extend).boxed()
}

fn is_present<'a, T: 'a>(rule: impl Grammar<'a, T>) -> impl Grammar<'a, bool> {
    rule.or_not().map(|found| found.is_some())
}

fn or_default<'a, T: Default + 'a>(rule: impl Grammar<'a, T>) -> Rule<'a, T> {
    rule.or_not().map(Option::unwrap_or_default).boxed()
}

fn in_parentheses<'a, T: 'a>(rule: impl Grammar<'a, T>) -> Rule<'a, T> {
    rule.delimited_by(just(Token::OpenParen), just(Token::CloseParen)).boxed()
}

/// The items up to a closing brace. The test for it saves trying every kind of item there.
fn until_brace<'a, T: 'a>(item: impl Grammar<'a, T>) -> impl Grammar<'a, Vec<T>> {
    let more = when(|tokens| !matches!(tokens, [] | [Token::CloseBrace, ..]));
    more.ignore_then(item).repeated().collect()
}

fn in_braces<'a, T: 'a>(rule: impl Grammar<'a, T>) -> Rule<'a, T> {
    rule.delimited_by(just(Token::OpenBrace), just(Token::CloseBrace)).boxed()
}
