//! The grammar of statements.

use chumsky::prelude::*;

use super::expressions::Terms;
use super::recovery::skip_statement;
use super::{
    Matched, Rule, after, between, list, name, only_before, parenthesised, qualified_name, span_of,
    token,
};
use crate::syntax::ast::{
    Arm, Arms, Block, Statement, StatementId, StatementKind as Kind, Statements,
};
use crate::syntax::token::Token as T;

/// A sequence of statements. An assertion needs no semicolon on either side.
pub fn statements<'t>(terms: &Terms<'t>, block: Rule<'t, Block>) -> Rule<'t, Statements> {
    let message = after(T::Comma, &terms.expr).or_not();
    let condition = terms.expr.clone().then_ignore(message).boxed();
    let assertion =
        between(T::Assert, condition, T::ClosePragma).map(Kind::Assert).map_with(statement);
    recursive(|sequence| {
        let sequence = sequence.boxed();
        let mut alternatives = simple(terms);
        alternatives.extend(compound(terms, &sequence));
        alternatives.push(block.clone().map(Kind::Block).boxed());
        let is_expression = only_before(|next| matches!(next, T::Name | T::OpenParen));
        let kind = is_expression.ignore_then(assignment_or_call(terms)).or(choice(alternatives));
        let end = only_before(T::ends_statement).labelled("`;`");
        let complete = kind.labelled("a statement").map_with(statement).then_ignore(end).map(Some);
        let is_statement = only_before(|next| !next.ends_statement());
        let item = choice((
            is_statement.ignore_then(complete.recover_with(via_parser(skip_statement().to(None)))),
            token(T::Semicolon).to(None),
            assertion.clone().map(Some),
        ));
        let add = |mut sequence: Statements, item: Option<StatementId>| {
            sequence.extend(item);
            sequence
        };
        empty().map(|()| Vec::new()).foldl(item.repeated(), add).boxed()
    })
    .boxed()
}

fn statement(kind: Kind, matched: &mut Matched) -> StatementId {
    let span = span_of(matched);
    matched.state().syntax.statements.push(Statement { kind, span })
}

fn assignment_or_call<'t>(Terms { expr, .. }: &Terms<'t>) -> Rule<'t, Kind> {
    (expr.clone().then(after(T::Assign, expr).or_not()))
        .map(|(target, value)| {
            value.map_or(Kind::Call(target), |value| Kind::Assign(target, value))
        })
        .boxed()
}

fn simple<'t>(Terms { expr, .. }: &Terms<'t>) -> Vec<Rule<'t, Kind>> {
    let raise = after(T::Raise, &qualified_name()).then(parenthesised(expr.clone()).or_not());
    vec![
        token(T::Return).ignore_then(expr.clone().or_not()).map(Kind::Return).boxed(),
        after(T::Eval, expr).map(Kind::Eval).boxed(),
        token(T::Exit).map(|_| Kind::Exit).boxed(),
        raise.map(|(exception, argument)| Kind::Raise(exception, argument)).boxed(),
    ]
}

fn compound<'t>(terms: &Terms<'t>, sequence: &Rule<'t, Statements>) -> Vec<Rule<'t, Kind>> {
    let Terms { expr, ty, .. } = terms;
    let body = between(T::Do, sequence.clone(), T::End);
    let guarded = expr.clone().then(after(T::Then, sequence));
    let conditional = (guarded.separated_by(token(T::Elsif)).at_least(1).collect())
        .then(after(T::Else, sequence).or_not())
        .map(|(arms, otherwise)| Kind::If(arms, otherwise.unwrap_or_default()));
    let counted = (name().then(after(T::Assign, expr)).then(after(T::To, expr)))
        .then(after(T::By, expr).or_not())
        .then(body.clone())
        .map(|((((variable, first), last), step), body)| Kind::For {
            variable,
            first,
            last,
            step,
            body,
        });
    let bindings = list(name().then(after(T::Equal, expr)).boxed(), 1);
    let range = expr.clone().then(after(T::Range, expr).or_not()).boxed();
    let case = after(T::Case, expr).then(after(T::Of, &arms(range, sequence)));
    let typecase = after(T::Typecase, expr).then(after(T::Of, &arms(ty.clone(), sequence)));
    let handlers = after(T::Except, &arms(qualified_name(), sequence)).map(Ok);
    let cleanup = between(T::Finally, sequence.clone(), T::End).map(Err);
    let attempt =
        after(T::Try, sequence).then(handlers.or(cleanup)).map(|(body, rest)| match rest {
            Ok(handlers) => Kind::TryExcept(body, handlers),
            Err(cleanup) => Kind::TryFinally(body, cleanup),
        });
    let repeat = after(T::Repeat, sequence).then(after(T::Until, expr));
    vec![
        between(T::If, conditional.boxed(), T::End),
        after(T::For, &counted.boxed()),
        after(T::While, expr)
            .then(body.clone())
            .map(|(test, body)| Kind::While(test, body))
            .boxed(),
        after(T::With, &bindings)
            .then(body.clone())
            .map(|(names, body)| Kind::With(names, body))
            .boxed(),
        case.map(|(selector, arms)| Kind::Case(selector, arms)).boxed(),
        typecase.map(|(selector, arms)| Kind::Typecase(selector, arms)).boxed(),
        between(T::Loop, sequence.clone(), T::End).map(Kind::Loop).boxed(),
        repeat.map(|(body, test)| Kind::Repeat(body, test)).boxed(),
        attempt.boxed(),
        after(T::Lock, expr).then(body).map(|(mutex, body)| Kind::Lock(mutex, body)).boxed(),
    ]
}

/// `labels (variable) => statements | ... ELSE statements END`.
fn arms<'t, Label: 't>(
    label: Rule<'t, Label>,
    sequence: &Rule<'t, Statements>,
) -> Rule<'t, Arms<Label>> {
    let arm = (list(label, 1).then(parenthesised(name().boxed()).or_not()))
        .then(after(T::Arrow, sequence))
        .map(|((labels, variable), body)| Arm { labels, variable, body });
    (arm.separated_by(token(T::Bar)).allow_leading().collect())
        .then(after(T::Else, sequence).or_not())
        .then_ignore(token(T::End))
        .map(|(arms, otherwise)| Arms { arms, otherwise })
        .boxed()
}
