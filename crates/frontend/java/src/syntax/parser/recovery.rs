//! Going on after a syntax error, by skipping the statement or declaration that holds it.

use super::*;

pub(super) fn skipped_statement<'a>() -> impl Grammar<'a, StmtId> {
    skip_broken(broken_item).map(|()| StmtKind::Error).map_with(stmt)
}

pub(super) fn skipped_member<'a, T: 'a>() -> impl Grammar<'a, Option<T>> {
    lost(broken_item)
}

pub(super) fn skipped_class<'a, T: 'a>() -> impl Grammar<'a, Option<T>> {
    lost(broken_top_level)
}

fn lost<'a, T: 'a>(count: fn(&[Token]) -> usize) -> impl Grammar<'a, Option<T>> {
    skip_broken(count).map_with(|(), matched: &mut Matched| {
        matched.state().lost_declaration = true;
        None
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

/// The length of a statement or member that did not parse: up to its semicolon or last brace.
fn broken_item(tokens: &[Token]) -> usize {
    use Token::*;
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
fn broken_top_level(tokens: &[Token]) -> usize {
    use Token::*;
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
