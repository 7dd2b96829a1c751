//! The two sides of a query, each given by a column or by its text.

use std::str::FromStr;

use aliasc_alias::AliasOptions;
use aliasc_driver::Unit;
use aliasc_ir::source::Position;

use super::line::{LineSets, OnGivingUp, VariableSet};
use super::names::{Names, UNKNOWN_OBJECT};
use super::query::{Query, QueryAnswer};
use super::{Cursor, InquiryError, SourceLine};
use crate::Place;
use crate::build::usual_analyses;

/// One side of a query, written `[FILE:]LINE:COLUMN` or `[FILE:]LINE:EXPRESSION`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selector {
    /// The smallest reference around a place.
    At(Cursor),
    /// The first reference on a line that has this text, or else a variable in scope there.
    Expression(SourceLine, String),
}

impl Query {
    /// Asks about two references, or else about the objects to which two variables point.
    pub(super) fn of_selectors(
        unit: &Unit,
        names: Names,
        options: &AliasOptions,
        selectors: &[Selector; 2],
    ) -> Result<Self, InquiryError> {
        let is_name = |text: &str| text.chars().all(|it| it.is_alphanumeric() || "_$".contains(it));
        match ([selectors[0].cursor(names), selectors[1].cursor(names)], selectors) {
            ([Ok(first), Ok(second)], _) => Ok(Self::new(names, options, &[first, second])?),
            (_, [Selector::Expression(line, name), Selector::Expression(other_line, other)])
                if is_name(name) && is_name(other) =>
            {
                let first = variable(unit, options, line, name)?;
                Self::of_variables(line, first, variable(unit, options, other_line, other)?)
            }
            ([Err(error), _] | [_, Err(error)], _) => Err(error),
        }
    }

    fn of_variables(
        line: &SourceLine,
        (left, first): (Place, Vec<VariableSet>),
        (right, second): (Place, Vec<VariableSet>),
    ) -> Result<Self, InquiryError> {
        let answer = |one: &VariableSet| {
            let other = second.iter().find(|it| it.alias == one.alias)?;
            let is_unknown = |one: &VariableSet, other: &VariableSet| {
                one.objects.iter().any(|it| it == UNKNOWN_OBJECT) && !other.objects.is_empty()
            };
            let (answer, rule) = match one.objects.iter().find(|it| other.objects.contains(it)) {
                Some(common) => ("may", format!("both may point to {common}")),
                None if is_unknown(one, other) || is_unknown(other, one) => {
                    ("may", "unseen code may have made the pointers equal".into())
                }
                None => ("no", "their points-to sets have no object in common".into()),
            };
            Some(QueryAnswer { alias: one.alias.into(), answer, rule, holds_for_whole_run: true })
        };
        let answers = Vec::from_iter(first.iter().filter_map(answer));
        match answers.is_empty() {
            true => Err(line.error("none of the chosen analyses has sets for these variables")),
            false => Ok(Self { references: [left, right], answers }),
        }
    }
}

/// A variable's place, which is that of its line's statement, and each analysis's set for it.
fn variable(
    unit: &Unit,
    options: &AliasOptions,
    line: &SourceLine,
    name: &str,
) -> Result<(Place, Vec<VariableSet>), InquiryError> {
    let sets =
        LineSets::new(unit, options, usual_analyses(options.analyses), line, OnGivingUp::Fail)?;
    match sets.variables.into_iter().find(|it| it.name == name) {
        Some(found) => Ok((Place { text: found.name, ..sets.statement }, found.answers)),
        None => Err(line.error(format!("no reference variable `{name}` is in scope there"))),
    }
}

impl Selector {
    fn cursor(&self, names: Names) -> Result<Cursor, InquiryError> {
        match self {
            Self::At(cursor) => Ok(cursor.clone()),
            Self::Expression(line, text) => {
                let position = Position { line: line.number, column: 1 };
                let start = Cursor { file: line.file.clone(), position };
                let found = start.find_text(names, text)?;
                found.map_err(|hint| line.error(format!("cannot select `{text}`; {hint}")))
            }
        }
    }
}

impl FromStr for Selector {
    type Err = InquiryError;

    fn from_str(text: &str) -> Result<Self, InquiryError> {
        let expression = |(colon, _)| {
            let (line, expression) = (text[..colon].parse().ok()?, text[colon + 1..].trim());
            let is_expression = !expression.chars().all(|it: char| it.is_ascii_digit());
            is_expression.then(|| Self::Expression(line, expression.into()))
        };
        match text.parse::<Cursor>() {
            Ok(cursor) => Ok(Self::At(cursor)),
            Err(_) => (text.match_indices(':').find_map(expression))
                .ok_or_else(|| InquiryError::NotASelector(text.into())),
        }
    }
}
