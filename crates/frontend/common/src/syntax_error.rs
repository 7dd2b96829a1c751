//! The error type of both chumsky parsers, and its conversion to a diagnostic.
//!
//! A parser makes an error for every alternative that it tries, in correct programs too. This one
//! allocates nothing, which chumsky's `Rich` does each time.

use chumsky::DefaultExpected;
use chumsky::error::{Error, LabelError};
use chumsky::input::Input;
use chumsky::util::MaybeRef;

use aliasc_ir::source::Span;

use crate::Diagnostic;

/// A token as a message names it.
pub trait Describe {
    /// Such as "`;`" or "a name".
    fn describe(&self) -> &'static str;
}

/// `S` is the span type of the parser's input. Name a rule with `.labelled("an expression")`.
#[derive(Clone, Debug)]
pub struct SyntaxError<S> {
    /// The tokens at which the parse failed.
    pub span: S,
    problem: Problem,
}

/// A longer list of what could have come next tells the reader nothing.
const MOST_ALTERNATIVES: usize = 3;

#[derive(Clone, Debug)]
enum Problem {
    /// The first few of `count` alternatives.
    Expected {
        names: [&'static str; MOST_ALTERNATIVES],
        count: usize,
    },
    Invalid(&'static str),
}

impl<S> SyntaxError<S> {
    /// An error that says that `name` should have come next.
    pub fn expected(span: S, name: &'static str) -> Self {
        Self { span, problem: Problem::Expected { names: [name; MOST_ALTERNATIVES], count: 1 } }
    }

    /// An error with a message of its own, which wins over others at the same place.
    pub fn invalid(span: S, message: &'static str) -> Self {
        Self { span, problem: Problem::Invalid(message) }
    }

    /// `span` is this error's place in the file, whose whole text is `text`.
    pub fn to_diagnostic(&self, span: Span, text: &str) -> Diagnostic {
        let (names, count) = match &self.problem {
            Problem::Invalid(message) => return Diagnostic::error(span, *message),
            Problem::Expected { names, count } => (names, *count),
        };
        let found = quote(text.get(span.range()).unwrap_or_default());
        let message = match names.get(..count) {
            Some([only]) => format!("expected {only}, found {found}"),
            Some([others @ .., last]) => {
                format!("expected {} or {last}, found {found}", others.join(", "))
            }
            _ if span.range().is_empty() => "unexpected end of file".to_owned(),
            _ => format!("unexpected {found}"),
        };
        Diagnostic::error(span, message)
    }

    /// Whether `name` is the one thing that could have come next.
    pub fn expects_only(&self, name: &str) -> bool {
        matches!(self.problem, Problem::Expected { names: [only, ..], count: 1 } if only == name)
    }

    /// A failure that adds nothing to the list of what could have come next.
    pub fn nothing_expected(span: S) -> Self {
        Self { span, problem: Problem::Expected { names: [""; MOST_ALTERNATIVES], count: 0 } }
    }

    fn also_expect(&mut self, name: &'static str) {
        if let Problem::Expected { names, count } = &mut self.problem
            && names.get(..*count).is_some_and(|known| !known.contains(&name))
        {
            if let Some(slot) = names.get_mut(*count) {
                *slot = name;
            }
            *count += 1;
        }
    }
}

fn quote(text: &str) -> String {
    const LONGEST: usize = 30;
    let line = text.lines().next().unwrap_or_default();
    match line.char_indices().nth(LONGEST) {
        _ if text.is_empty() => "the end of the file".to_owned(),
        Some((cut, _)) => format!("`{}…`", &line[..cut]),
        None => format!("`{line}`"),
    }
}

impl<'a, I: Input<'a, Token: Describe>> Error<'a, I> for SyntaxError<I::Span> {
    fn merge(mut self, other: Self) -> Self {
        match (&mut self.problem, &other.problem) {
            (Problem::Expected { .. }, Problem::Expected { names, count }) => {
                match names.get(..*count) {
                    Some(names) => names.iter().for_each(|name| self.also_expect(name)),
                    None => return other,
                }
                self
            }
            (Problem::Expected { .. }, _) => other,
            _ => self,
        }
    }
}

impl<'a, I: Input<'a, Token: Describe>> LabelError<'a, I, DefaultExpected<'a, I::Token>>
    for SyntaxError<I::Span>
{
    fn expected_found<E: IntoIterator<Item = DefaultExpected<'a, I::Token>>>(
        expected: E,
        _found: Option<MaybeRef<'a, I::Token>>,
        span: I::Span,
    ) -> Self {
        let mut error = Self::nothing_expected(span);
        for alternative in expected {
            match alternative {
                DefaultExpected::Token(token) => error.also_expect(token.describe()),
                DefaultExpected::EndOfInput => error.also_expect("the end of the file"),
                _ => {}
            }
        }
        error
    }
}

impl<'a, I: Input<'a>> LabelError<'a, I, &'static str> for SyntaxError<I::Span> {
    fn expected_found<E: IntoIterator<Item = &'static str>>(
        expected: E,
        _found: Option<MaybeRef<'a, I::Token>>,
        span: I::Span,
    ) -> Self {
        let mut error = Self::nothing_expected(span);
        expected.into_iter().for_each(|name| error.also_expect(name));
        error
    }

    fn label_with(&mut self, label: &'static str) {
        if let Problem::Expected { names, count } = &mut self.problem {
            (names[0], *count) = (label, 1);
        }
    }
}
