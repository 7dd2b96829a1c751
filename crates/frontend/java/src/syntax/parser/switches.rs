//! Switches, which are written alike as statements and as expressions.

use super::*;

enum Item {
    /// A label that ends in a colon, or a statement.
    Plain(SwitchItem),
    /// A label, an arrow and what follows it.
    Rule(SwitchItem, StmtId),
}

pub(super) fn switch<'a>(rules: &Rules<'a>) -> Rule<'a, Box<Switch>> {
    let case = on(Token::Case).ignore_then(comma_separated(expressions::case_constant(rules), 1));
    let default = on(Token::Modifier(Modifiers::DEFAULT)).map_with(|(), matched| span(matched));
    let label = case.map(SwitchItem::Case).or(default.map(SwitchItem::Default));
    let is_statement = |tokens: &[Token]| matches!(tokens, [Token::OpenBrace | Token::Throw, ..]);
    let value = rules.expression.clone().then_ignore(just(Token::Semicolon));
    let outcome = when(is_statement)
        .ignore_then(rules.statement.clone())
        .or(value.map(StmtKind::Expr).map_with(stmt))
        .labelled("an expression, a block or `throw`");
    let ending = just(Token::Colon).to(None).or(just(Token::Arrow).ignore_then(outcome).map(Some));
    let labelled = label.then(ending).map(|(label, outcome)| match outcome {
        Some(outcome) => Item::Rule(label, outcome),
        None => Item::Plain(label),
    });
    let plain = |statement| Item::Plain(SwitchItem::Stmt(statement));
    let item = labelled
        .or(rules.statement.clone().map(plain))
        .recover_with(via_parser(recovery::skipped_statement().map(plain)));
    on(Token::Switch)
        .ignore_then(in_parentheses(rules.expression.clone()))
        .then(in_braces(until_brace(item)))
        .map_with(|(value, items), matched: &mut Matched| assemble(value, items, matched.state()))
        .boxed()
}

fn assemble(value: ExprId, written: Vec<Item>, state: &mut State) -> Box<Switch> {
    let has_arrows = written.iter().any(|item| matches!(item, Item::Rule(..)));
    let mut items = Vec::new();
    for item in written {
        match item {
            Item::Rule(label, outcome) => items.extend([label, SwitchItem::Stmt(outcome)]),
            Item::Plain(stray) if has_arrows => return broken(value, &stray, state),
            Item::Plain(item) => items.push(item),
        }
    }
    Box::new(Switch { value, has_arrows, items })
}

/// Reports an item that has no place among arrows. One erroneous statement replaces the cases.
fn broken(value: ExprId, stray: &SwitchItem, state: &mut State) -> Box<Switch> {
    const MIXTURE: &str = "the cases of a switch end all in `->` or all in `:`";
    match *stray {
        SwitchItem::Case(ref constants) => state.error(state.span_of(constants[0]), MIXTURE),
        SwitchItem::Default(span) => state.error(span, MIXTURE),
        SwitchItem::Stmt(statement) => match state.ast.stmts[statement] {
            Stmt { kind: StmtKind::Error, .. } => {}
            Stmt { span, .. } => state.error(span, "several statements after `->` need braces"),
        },
    }
    let span = state.span_of(value);
    let items =
        vec![SwitchItem::Default(span), SwitchItem::Stmt(state.stmt(StmtKind::Error, span))];
    Box::new(Switch { value, has_arrows: false, items })
}
