//! Each analysis's answer for two references of the source, with the rule that decided it.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use aliasc_alias::{
    AliasOptions, AnalysisId, AnalysisSet, Answer, Oracle, Reason, Reference, Verdict,
};
use aliasc_ir::source::{Position, Span};
use aliasc_ir::{FileId, Function};
use serde::Serialize;

use super::AliasError;
use super::names::{Names, memories};
use crate::Place;

/// A place in the source, written `LINE:COLUMN` or `FILE:LINE:COLUMN`. It selects the smallest
/// reference around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cursor {
    /// The end of the file's path, if the cursor names one.
    pub file: Option<String>,
    /// The line and the column.
    pub position: Position,
}

#[derive(Clone, Debug, Serialize)]
pub struct Query {
    pub references: [Place; 2],
    pub answers: Vec<QueryAnswer>,
}

#[derive(Clone, Debug, Serialize)]
pub struct QueryAnswer {
    pub alias: String,
    /// `no`, `may` or `must`.
    pub answer: &'static str,
    pub rule: String,
    /// If not, it holds within one iteration of one activation.
    pub holds_for_whole_run: bool,
}

/// A load or store, and the function that makes it.
type Found<'a> = (&'a Function, Reference);

impl Query {
    pub(super) fn new(
        names: Names,
        options: &AliasOptions,
        cursors: &[Cursor; 2],
    ) -> Result<Self, AliasError> {
        let ((left, first), (right, second)) =
            (cursors[0].select(names)?, cursors[1].select(names)?);
        let row = |analyses| {
            let (options, mut answers) = (options.with(analyses), Vec::new());
            let oracle = Oracle::new(names.module, &options);
            for pair in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
                answers.push(ask(&oracle, &options, pair));
            }
            // A record is several accesses, and aliases if any of them does.
            answers.into_iter().min_by_key(|it| (it.answer == "no", it.holds_for_whole_run))
        };
        let answers = super::rows(options.analyses).into_iter().filter_map(row).collect();
        Ok(Self { references: [left, right].map(|span| names.place(span)), answers })
    }
}

fn ask(oracle: &Oracle, options: &AliasOptions, (first, second): (&Found, &Found)) -> QueryAnswer {
    let ((function, left), (other, right)) = (first, second);
    let whole_run = oracle.whole_run(left.access, right.access);
    let named = |(id, verdict): (AnalysisId, Verdict)| (id.name(), verdict);
    let mut answer = whole_run;
    let mut verdicts =
        Vec::from_iter(oracle.judgements(left.access, right.access).into_iter().map(named));
    // What is not an analysis of the registry: that a location is immutable, or a profile.
    let others = oracle.verdicts(left.access, right.access).into_iter();
    let others = others.filter(|it| matches!(it.0, Reason::Immutable | Reason::Observed));
    verdicts.extend(others.map(|(reason, verdict)| (reason.name(), verdict)));
    if std::ptr::eq(*function, *other) {
        let local = oracle.in_function(function);
        answer = local.alias(function, left, right);
        verdicts.extend(local.judgements(function, left, right).map(named));
    }
    let is_chain = options.analyses.ids().count() > 1;
    let denial = verdicts.iter().find(|(_, verdict)| !verdict.may_alias);
    let rule = match (answer, denial, verdicts.last()) {
        (Answer::Must, ..) => "they have the same address".into(),
        (Answer::No(_), Some((reason, verdict)), _) if is_chain => {
            format!("{reason}: {}", verdict.rule)
        }
        (Answer::No(_), Some((_, Verdict { rule, .. })), _) => rule.to_string(),
        _ if is_chain => "no analysis can tell them apart".into(),
        (.., Some((_, verdict))) => verdict.rule.into(),
        _ if options.analyses.is_empty() => "anything may alias anything".into(),
        _ if options.analyses == AnalysisSet::MOD_REF => "it tells no accesses apart".into(),
        _ => "they are in different procedures".into(),
    };
    QueryAnswer {
        alias: options.analyses.to_string(),
        holds_for_whole_run: answer == whole_run,
        rule,
        answer: match answer {
            Answer::No(_) => "no",
            Answer::May => "may",
            Answer::Must => "must",
        },
    }
}

impl Cursor {
    /// The smallest reference around the cursor, and its loads and stores.
    fn select<'a>(&self, names: Names<'a>) -> Result<(Span, Vec<Found<'a>>), AliasError> {
        let on_line = self.accesses_on_line(names)?;
        let access = |found: &Found| names.facts.accesses[found.1.access];
        let is_around = |found: &&Found| {
            let (span, file) = (access(found).span, &names.sources.files[access(found).span.file]);
            (file.position(span.start)..file.position(span.end)).contains(&self.position)
        };
        let around: Vec<&Found> = on_line.iter().filter(is_around).collect();
        // An implied read of a length or a header has the span of the object that it is in.
        let rank = |found: &Found| {
            (access(found).location.is_immutable(), access(found).span.range().len())
        };
        let Some(&best) = around.iter().min_by_key(|found| rank(found)) else {
            return Err(AliasError::NothingThere {
                cursor: self.clone(),
                hint: hint(names, &on_line),
            });
        };
        let span = access(best).span;
        if around.iter().any(|found| access(found).span.file != span.file) {
            return Err(AliasError::Ambiguous(self.clone()));
        }
        Ok((span, around.into_iter().filter(|found| rank(found) == rank(best)).copied().collect()))
    }

    /// A cursor that selects the first reference of this one's line to have some text, spaces
    /// apart. If there is none, it gives a hint.
    pub(super) fn find_text(
        &self,
        names: Names,
        text: &str,
    ) -> Result<Result<Self, String>, AliasError> {
        let on_line = self.accesses_on_line(names)?;
        let squeezed = |text: &str| String::from_iter(text.split_whitespace());
        let mut spans = mutable_spans(names, &on_line);
        spans.retain(|&span| squeezed(names.sources.snippet(span)) == squeezed(text));
        let Some(&span) = spans.first() else { return Ok(Err(hint(names, &on_line))) };
        if spans.iter().any(|other| other.file != span.file) {
            return Ok(Err("several files have one, so name the file first".into()));
        }
        let file = Some(names.sources.files[span.file].name.clone());
        Ok(Ok(Self { file, position: last_character(names, span) }))
    }

    fn accesses_on_line<'a>(&self, names: Names<'a>) -> Result<Vec<Found<'a>>, AliasError> {
        let files = &names.sources.files;
        let is_meant = |file: FileId| {
            self.file.as_ref().is_none_or(|name| Path::new(&files[file].name).ends_with(name))
        };
        if let Some(name) = self.file.clone().filter(|_| !files.keys().any(is_meant)) {
            return Err(AliasError::NoSuchFile(name));
        }
        let is_on_line = |(_, reference): &Found| {
            let span = names.facts.accesses[reference.access].span;
            let lines = files[span.file].line(span.start)..=files[span.file].line(span.end);
            lines.contains(&self.position.line)
                && is_meant(span.file)
                && !names.sources.is_library(span)
        };
        let of = |(_, function)| {
            memories(function).map(move |it| (function, Reference::of(function, it)))
        };
        Ok(names.functions().into_iter().flat_map(of).filter(is_on_line).collect())
    }
}

/// The place that always selects a reference.
fn last_character(names: Names, span: Span) -> Position {
    let Position { line, column } = names.sources.files[span.file].position(span.end);
    Position { line, column: column - 1 }
}

fn mutable_spans(names: Names, on_line: &[Found]) -> Vec<Span> {
    let accesses = on_line.iter().map(|found| names.facts.accesses[found.1.access]);
    let mut spans: Vec<Span> =
        accesses.filter(|it| !it.location.is_immutable()).map(|it| it.span).collect();
    spans.sort_unstable();
    spans.dedup();
    spans
}

/// Lists a line's references, each with a place that selects it.
fn hint(names: Names, on_line: &[Found]) -> String {
    let spans = mutable_spans(names, on_line);
    let describe = |&span: &Span| {
        let Position { line, column } = last_character(names, span);
        format!("`{}` at {line}:{column}", names.place(span).text)
    };
    match spans.iter().take(8).map(describe).collect::<Vec<_>>().join(", ") {
        list if list.is_empty() => {
            "that line names no memory, or is in code that nothing calls".into()
        }
        list => format!("that line has {list}"),
    }
}

impl FromStr for Cursor {
    type Err = AliasError;

    fn from_str(text: &str) -> Result<Self, AliasError> {
        let mut parts = text.rsplitn(3, ':');
        let mut number = || parts.next()?.parse().ok().filter(|&number| number > 0);
        let (Some(column), Some(line)) = (number(), number()) else {
            return Err(AliasError::NotACursor(text.into()));
        };
        Ok(Self { file: parts.next().map(str::to_owned), position: Position { line, column } })
    }
}

impl fmt::Display for Cursor {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.file.iter().try_for_each(|file| write!(out, "{file}:"))?;
        write!(out, "{}:{}", self.position.line, self.position.column)
    }
}
