//! The grammar, as chumsky parsers over tokens.
//!
//! No two alternatives share a recursive prefix: where Java is ambiguous, [`lookahead`] decides
//! first, so parsing takes linear time. A token that must come next is matched with `just`, which
//! names it in an error. One that merely may come is matched with [`on`], which stays silent.

mod declarations;
mod expressions;
mod lookahead;
mod operators;
mod statements;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::names::Names;
use aliasc_frontend_common::syntax_error::SyntaxError;
use aliasc_ir::source::Span;
use chumsky::input::{Checkpoint, Cursor, MapExtra};
use chumsky::inspector::Inspector;
use chumsky::prelude::*;
use chumsky::primitive::select;

use super::ast::{Ast, BaseName, Expr, ExprId, ExprKind, Name, Path, TypeName};
use super::ast::{Stmt, StmtId, StmtKind};
use super::lexer::Lexed;
use super::token::Token;
use super::{MOST_LEVELS, TOO_DEEP, unsupported};

/// How many times over recovery may skip a file. Broken blocks inside one another are each skipped
/// whole, which without a limit would take quadratic time.
const MOST_SKIPS_PER_TOKEN: usize = 32;

pub fn parse(
    lexed: Lexed,
    text: &str,
    names: &Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Ast> {
    let Lexed { tokens, spans, literals } = lexed;
    let ast = Ast { literals, ..Ast::default() };
    let skips_left = MOST_SKIPS_PER_TOKEN * tokens.len();
    let mut state =
        State { ast, spans, depth: 0, too_deep: None, skips_left, lost_declaration: false };
    let (parsed, errors) =
        declarations::file().parse_with_state(&tokens, &mut state).into_output_errors();
    if let Some(span) = state.too_deep {
        diagnostics.push(Diagnostic::error(span, TOO_DEEP));
        return None;
    }
    let mut reported = errors
        .iter()
        .filter_map(|error| report(error, &tokens, &state.spans, text, names))
        .collect::<Vec<_>>();
    reported.dedup_by_key(|diagnostic| diagnostic.span);
    diagnostics.extend(reported);
    parsed.filter(|()| !state.lost_declaration).map(|()| state.ast)
}

fn report(
    error: &Error,
    tokens: &[Token],
    spans: &[Span],
    text: &str,
    names: &Names,
) -> Option<Diagnostic> {
    let at = error.span.start.min(tokens.len());
    if tokens.get(at) == Some(&Token::Invalid) {
        return None;
    }
    if let Some((at, construct)) = unsupported::explain(tokens, at, names) {
        return Some(Diagnostic::unsupported(spans[at], construct));
    }
    let mut diagnostic = error.to_diagnostic(spans[at], text);
    // What is missing from the end of a line is reported there, and not on the next.
    if let Some(&previous) = spans[..at].last()
        && error.expects_only("`;`")
        && text[previous.end as usize..spans[at].start as usize].contains('\n')
    {
        diagnostic = Diagnostic::error(previous, "expected `;` after this");
    }
    Some(diagnostic)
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
    matched.state().ast.stmts.push(Stmt { kind, span })
}

/// A token that may come next, and that an error should not ask for.
fn on<'a>(wanted: Token) -> impl Grammar<'a, ()> {
    select(move |token, _| (token == wanted).then_some(()))
}

/// Matches nothing, and only if the remaining tokens pass `test`.
fn when<'a>(test: fn(&[Token]) -> bool) -> impl Grammar<'a, ()> {
    custom(move |input| {
        let here = input.cursor();
        let passes = test(input.slice_from(&here..));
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

/// [`skip`] after an error, unless recovery has been given up.
fn skip_broken<'a>(count: fn(&[Token]) -> usize) -> impl Grammar<'a, ()> {
    let may_recover = custom(|input| {
        let here: SimpleSpan = input.span_since(&input.cursor());
        let state: &mut State = input.state();
        let is_given_up = state.skips_left == 0 || state.too_deep.is_some();
        if is_given_up { Err(Error::nothing_expected(here)) } else { Ok(()) }
    });
    may_recover.ignore_then(skip(count)).map_with(|(), matched: &mut Matched| {
        let SimpleSpan { start, end, .. } = matched.span();
        let state = matched.state();
        state.skips_left = state.skips_left.saturating_sub(end - start);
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

/// Counts empty pairs of brackets.
fn rank<'a>() -> impl Grammar<'a, usize> {
    on(Token::OpenBracket).then(just(Token::CloseBracket)).repeated().count()
}

fn base_type<'a>() -> Rule<'a, BaseName> {
    let keyword = select(|token, _| match token {
        Token::Primitive(primitive) => Some(BaseName::Primitive(primitive)),
        Token::Void => Some(BaseName::Void),
        _ => None,
    });
    keyword.or(path().map(BaseName::Class)).labelled("a type").boxed()
}

fn type_name<'a>() -> Rule<'a, TypeName> {
    let build = |(base, rank), matched: &mut Matched| TypeName { base, rank, span: span(matched) };
    base_type().then(rank()).map_with(build).boxed()
}
