//! Statements.

use super::lookahead::Start;
use super::*;

pub(super) fn statement<'a>(rules: &Rules<'a>) -> Rule<'a, StmtId> {
    let starts =
        |start| when_words(move |tokens, words| lookahead::statement(tokens, words) == start);
    let value = rules.expression.clone().then_ignore(just(Token::Semicolon));
    let labelled = name().then_ignore(on(Token::Colon)).then(rules.statement.clone());
    let labelled = labelled.map(|(label, body)| StmtKind::Labelled(label, body));
    let by_keyword = choice((
        if_statement(rules),
        braced_statements(rules).map(StmtKind::Block).boxed(),
        loops(rules),
        jumps(rules),
        switches::switch(rules).map(StmtKind::Switch).boxed(),
        try_statement(rules),
        synchronized(rules),
        on(Token::Semicolon).map(|()| StmtKind::Empty).boxed(),
    ));
    let kind = choice((
        starts(Start::Expression).ignore_then(value.clone().map(StmtKind::Expr)).boxed(),
        starts(Start::Declaration).ignore_then(declaration(rules)).boxed(),
        starts(Start::Keyword).ignore_then(by_keyword).boxed(),
        starts(Start::Yield).then(any()).ignore_then(value.map(StmtKind::Yield)).boxed(),
        starts(Start::Label).ignore_then(labelled).boxed(),
    ));
    nested(1, kind.map_with(stmt).labelled("a statement").boxed()).boxed()
}

pub(super) fn block<'a>(rules: &Rules<'a>) -> Rule<'a, StmtId> {
    braced_statements(rules).map(StmtKind::Block).map_with(stmt).boxed()
}

fn braced_statements<'a>(rules: &Rules<'a>) -> Rule<'a, Vec<StmtId>> {
    let item = rules.statement.clone().recover_with(via_parser(recovery::skipped_statement()));
    in_braces(until_brace(item))
}

fn declaration<'a>(rules: &Rules<'a>) -> Rule<'a, StmtKind> {
    let class = when_words(lookahead::is_class).ignore_then(classes::class(rules));
    let class = rules.types.prelude.clone().then(class).map_with(classes::declare);
    locals(rules).then_ignore(just(Token::Semicolon)).or(class.map(StmtKind::Class)).boxed()
}

fn locals<'a>(rules: &Rules<'a>) -> Rule<'a, StmtKind> {
    let build = |(modifiers, ty, declarators)| {
        StmtKind::Locals(Box::new(Variables { modifiers, ty, declarators }))
    };
    group((rules.types.modifiers(), rules.types.ty.clone(), members::declarators(rules)))
        .map(build)
        .boxed()
}

fn if_statement<'a>(rules: &Rules<'a>) -> Rule<'a, StmtKind> {
    let otherwise = on(Token::Else).ignore_then(rules.statement.clone()).map(Some);
    on(Token::If)
        .ignore_then(in_parentheses(rules.expression.clone()))
        .then(rules.statement.clone())
        .then(otherwise.or(unless(|tokens| tokens.starts_with(&[Token::Else])).to(None)))
        .map(|((test, then), otherwise)| StmtKind::If { test, then, otherwise })
        .boxed()
}

fn loops<'a>(rules: &Rules<'a>) -> Rule<'a, StmtKind> {
    let test = in_parentheses(rules.expression.clone());
    let while_loop = on(Token::While)
        .ignore_then(test.clone())
        .then(rules.statement.clone())
        .map(|(test, body)| StmtKind::While { test, body });
    let do_loop = on(Token::Do)
        .ignore_then(rules.statement.clone())
        .then(test.delimited_by(just(Token::While), just(Token::Semicolon)))
        .map(|(body, test)| StmtKind::Do { body, test });
    let for_loop = on(Token::For).then(just(Token::OpenParen)).ignore_then(for_loop(rules));
    choice((while_loop, for_loop, do_loop)).boxed()
}

/// What follows `for (`.
fn for_loop<'a>(rules: &Rules<'a>) -> Rule<'a, StmtKind> {
    let expression = rules.expression.clone();
    let body = just(Token::CloseParen).ignore_then(rules.statement.clone());
    let each = when(lookahead::is_for_each)
        .ignore_then(rules.types.parameter().map(Box::new))
        .then(just(Token::Colon).ignore_then(expression.clone()))
        .then(body.clone())
        .map(|((variable, source), body)| StmtKind::ForEach { variable, source, body });
    let effects = comma_separated(expression.clone().map(StmtKind::Expr).map_with(stmt), 0);
    let declared = locals(rules).map_with(stmt).map(|locals| vec![locals]);
    let start = choice((
        when(lookahead::is_declaration).ignore_then(declared),
        unless(lookahead::is_declaration).ignore_then(effects.clone()),
    ));
    let test = expression.or_not().delimited_by(just(Token::Semicolon), just(Token::Semicolon));
    let counted = group((start.boxed(), test.boxed(), effects, body))
        .map(|(start, test, step, body)| StmtKind::For { start, test, step, body });
    each.or(unless(lookahead::is_for_each).ignore_then(counted)).boxed()
}

fn jumps<'a>(rules: &Rules<'a>) -> Rule<'a, StmtKind> {
    let expression = rules.expression.clone();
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

fn try_statement<'a>(rules: &Rules<'a>) -> Rule<'a, StmtKind> {
    let block = block(rules);
    let classes = rules.types.class.clone().separated_by(on(Token::BAR)).at_least(1).collect();
    let catch = on(Token::Catch)
        .ignore_then(in_parentheses(group((rules.types.modifiers(), classes, name()))))
        .then(block.clone())
        .map(|((modifiers, classes, name), body)| Catch { modifiers, classes, name, body });
    let has_clause = when(|tokens| matches!(tokens, [Token::Catch | Token::Finally, ..]));
    let plain = block.clone().then_ignore(has_clause.labelled("`catch` or `finally`"));
    let head = plain.map(|body| (Vec::new(), body)).or(resources(rules).then(block.clone()));
    let finally = on(Token::Finally).ignore_then(block).or_not();
    on(Token::Try)
        .ignore_then(group((head, catch.boxed().repeated().collect(), finally)))
        .map(|((resources, body), catches, finally)| StmtKind::Try {
            resources: resources.into(),
            body,
            catches,
            finally,
        })
        .boxed()
}

fn resources<'a>(rules: &Rules<'a>) -> Rule<'a, Vec<StmtId>> {
    let value = just(Token::Assign).ignore_then(rules.expression.clone());
    let declared = group((rules.types.modifiers(), rules.types.ty.clone(), name(), value)).map(
        |(modifiers, ty, name, value)| {
            let declarators = vec![Declarator { name, rank: 0, value: Some(value) }];
            StmtKind::Locals(Box::new(Variables { modifiers, ty, declarators }))
        },
    );
    let named = rules.expression.clone().map(StmtKind::Expr);
    let resource = choice((
        when(lookahead::is_declaration).ignore_then(declared),
        unless(lookahead::is_declaration).ignore_then(named),
    ));
    let list = resource.map_with(stmt).separated_by(on(Token::Semicolon)).allow_trailing();
    list.at_least(1).collect().delimited_by(on(Token::OpenParen), just(Token::CloseParen)).boxed()
}

fn synchronized<'a>(rules: &Rules<'a>) -> Rule<'a, StmtKind> {
    on(Token::Modifier(Modifiers::SYNCHRONIZED))
        .ignore_then(in_parentheses(rules.expression.clone()))
        .then(block(rules))
        .map(|(lock, body)| StmtKind::Synchronized { lock, body })
        .boxed()
}
