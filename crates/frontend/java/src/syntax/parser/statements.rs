//! Statements.

use super::declarations::{class, declarators, modifiers, parameter};
use super::*;
use crate::syntax::ast::{Catch, Member, Modifiers, SwitchItem, Variables};

pub(super) fn block<'a>(
    expression: Rule<'a, ExprId>,
    class_body: Rule<'a, Vec<Member>>,
) -> Rule<'a, StmtId> {
    let statement = recursive(|statement| {
        let statement = statement.boxed();
        let block = block_of(statement.clone());
        let local_class = modifiers().then(class(class_body)).map_with(declarations::declare_class);
        let declaration = locals(expression.clone())
            .then_ignore(just(Token::Semicolon))
            .or(local_class.map(StmtKind::Class));
        let plain = expression.clone().then_ignore(just(Token::Semicolon)).map(StmtKind::Expr);
        let labelled = name().then_ignore(on(Token::Colon)).then(statement.clone());
        let kind = choice((
            when(lookahead::is_expression_statement).ignore_then(plain).boxed(),
            when(lookahead::is_declaration).ignore_then(declaration).boxed(),
            conditionals(expression.clone(), statement.clone()),
            loops(expression.clone(), statement),
            jumps(expression.clone()),
            guarded(expression, block.clone()),
            labelled.map(|(label, body)| StmtKind::Labelled(label, body)).boxed(),
            on(Token::Semicolon).map(|()| StmtKind::Empty).boxed(),
        ));
        nested(1, block.or(kind.map_with(stmt)).labelled("a statement").boxed())
    });
    block_of(statement.boxed())
}

fn skipped_statement<'a>() -> impl Grammar<'a, StmtId> {
    skip_broken(lookahead::broken_item).map(|()| StmtKind::Error).map_with(stmt)
}

/// The items between braces. The test for the end saves trying every kind of item there.
pub(super) fn braced<'a, T: 'a>(item: impl Grammar<'a, T>) -> Rule<'a, Vec<T>> {
    let more = when(|tokens| !matches!(tokens, [] | [Token::CloseBrace, ..]));
    let items = more.ignore_then(item).repeated().collect();
    items.delimited_by(just(Token::OpenBrace), just(Token::CloseBrace)).boxed()
}

fn block_of<'a>(statement: Rule<'a, StmtId>) -> Rule<'a, StmtId> {
    let item = statement.recover_with(via_parser(skipped_statement()));
    braced(item).map(StmtKind::Block).map_with(stmt).boxed()
}

fn locals<'a>(expression: Rule<'a, ExprId>) -> Rule<'a, StmtKind> {
    let build = |((modifiers, ty), declarators)| {
        StmtKind::Locals(Box::new(Variables { modifiers, ty, declarators }))
    };
    modifiers().then(type_name()).then(declarators(expression)).map(build).boxed()
}

fn parenthesised<'a>(expression: Rule<'a, ExprId>) -> Rule<'a, ExprId> {
    expression.delimited_by(just(Token::OpenParen), just(Token::CloseParen)).boxed()
}

fn conditionals<'a>(
    expression: Rule<'a, ExprId>,
    statement: Rule<'a, StmtId>,
) -> Rule<'a, StmtKind> {
    let if_statement = on(Token::If)
        .ignore_then(parenthesised(expression.clone()))
        .then(statement.clone())
        .then(on(Token::Else).ignore_then(statement.clone()).or_not())
        .map(|((test, then), otherwise)| StmtKind::If { test, then, otherwise });
    let case = on(Token::Case).ignore_then(comma_separated(expression.clone(), 1));
    let default = on(Token::Modifier(Modifiers::DEFAULT)).map_with(|(), matched| span(matched));
    let label = case.map(SwitchItem::Case).or(default.map(SwitchItem::Default));
    let item = label
        .then_ignore(just(Token::Colon))
        .or(statement.map(SwitchItem::Stmt))
        .recover_with(via_parser(skipped_statement().map(SwitchItem::Stmt)));
    let switch = on(Token::Switch)
        .ignore_then(parenthesised(expression))
        .then(braced(item))
        .map(|(value, items)| StmtKind::Switch { value, items });
    if_statement.or(switch).boxed()
}

fn loops<'a>(expression: Rule<'a, ExprId>, statement: Rule<'a, StmtId>) -> Rule<'a, StmtKind> {
    let test = parenthesised(expression.clone());
    let while_loop = on(Token::While)
        .ignore_then(test.clone())
        .then(statement.clone())
        .map(|(test, body)| StmtKind::While { test, body });
    let do_loop = on(Token::Do)
        .ignore_then(statement.clone())
        .then(test.delimited_by(just(Token::While), just(Token::Semicolon)))
        .map(|(body, test)| StmtKind::Do { body, test });
    let for_loop =
        on(Token::For).then(just(Token::OpenParen)).ignore_then(for_loop(expression, statement));
    choice((while_loop, for_loop, do_loop)).boxed()
}

/// What follows `for (`.
fn for_loop<'a>(expression: Rule<'a, ExprId>, statement: Rule<'a, StmtId>) -> Rule<'a, StmtKind> {
    let body = just(Token::CloseParen).ignore_then(statement);
    let each = when(lookahead::is_for_each)
        .ignore_then(parameter().map(Box::new))
        .then(just(Token::Colon).ignore_then(expression.clone()))
        .then(body.clone())
        .map(|((variable, source), body)| StmtKind::ForEach { variable, source, body });
    let effects = comma_separated(expression.clone().map(StmtKind::Expr).map_with(stmt), 0);
    let declared = locals(expression.clone()).map_with(stmt).map(|locals| vec![locals]);
    let start = choice((
        when(lookahead::is_declaration).ignore_then(declared),
        when(|tokens| !lookahead::is_declaration(tokens)).ignore_then(effects.clone()),
    ));
    let test = expression.or_not().delimited_by(just(Token::Semicolon), just(Token::Semicolon));
    let counted = group((start.boxed(), test.boxed(), effects, body))
        .map(|(start, test, step, body)| StmtKind::For { start, test, step, body });
    each.or(counted).boxed()
}

fn jumps<'a>(expression: Rule<'a, ExprId>) -> Rule<'a, StmtKind> {
    let message = on(Token::Colon).ignore_then(expression.clone()).or_not();
    let assertion = on(Token::Assert).ignore_then(expression.clone()).then(message);
    choice((
        on(Token::Return).ignore_then(expression.clone().or_not()).map(StmtKind::Return),
        on(Token::Break).ignore_then(silent_name().or_not()).map(StmtKind::Break),
        on(Token::Continue).ignore_then(silent_name().or_not()).map(StmtKind::Continue),
        on(Token::Throw).ignore_then(expression).map(StmtKind::Throw),
        assertion.map(|(test, message)| StmtKind::Assert { test, message }),
    ))
    .then_ignore(just(Token::Semicolon))
    .boxed()
}

fn guarded<'a>(expression: Rule<'a, ExprId>, block: Rule<'a, StmtId>) -> Rule<'a, StmtKind> {
    let classes = path().separated_by(on(Token::BAR)).at_least(1).collect();
    let caught = group((modifiers(), classes, name()));
    let catch = on(Token::Catch)
        .ignore_then(caught.delimited_by(just(Token::OpenParen), just(Token::CloseParen)))
        .then(block.clone())
        .map(|((modifiers, classes, name), body)| Catch { modifiers, classes, name, body });
    let has_clause = when(|tokens| matches!(tokens, [Token::Catch | Token::Finally, ..]));
    let try_statement = on(Token::Try)
        .ignore_then(block.clone())
        .then_ignore(has_clause.labelled("`catch` or `finally`"))
        .then(catch.boxed().repeated().collect())
        .then(on(Token::Finally).ignore_then(block.clone()).or_not())
        .map(|((body, catches), finally)| StmtKind::Try { body, catches, finally });
    let synchronized = on(Token::Modifier(Modifiers::SYNCHRONIZED))
        .ignore_then(parenthesised(expression))
        .then(block)
        .map(|(lock, body)| StmtKind::Synchronized { lock, body });
    try_statement.or(synchronized).boxed()
}
