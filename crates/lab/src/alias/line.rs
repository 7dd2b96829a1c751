//! What each variable in scope on one line may point to, according to each analysis.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use aliasc_alias::{AliasOptions, AnalysisId, Object, Oracle, Origin};
use aliasc_driver::{Probe, ProbeLoad, Unit};
use aliasc_ir::AccessId;
use aliasc_ir::source::{Author, SourceFile};
use serde::Serialize;

use super::names::{Names, procedure_names};
use super::{AliasError, InquiryError};
use crate::Place;

/// A line of the source, written `LINE` or `FILE:LINE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceLine {
    /// The end of the file's path.
    pub(super) file: Option<String>,
    pub(super) number: u32,
}

/// The variables of one line.
#[derive(Clone, Debug, Serialize)]
pub struct LineSets {
    /// The first statement that starts on the line.
    pub statement: Place,
    pub variables: Vec<VariableSets>,
    /// The analyses that have no set for any of the variables.
    pub without_sets: Vec<&'static str>,
    /// The analyses that ran out of steps.
    pub gave_up: Vec<&'static str>,
}

#[derive(Clone, Debug, Serialize)]
pub struct VariableSets {
    pub name: String,
    #[serde(rename = "type")]
    pub ty: String,
    pub answers: Vec<VariableSet>,
}

/// What one analysis says of one variable.
#[derive(Clone, Debug, Serialize)]
pub struct VariableSet {
    pub alias: &'static str,
    pub objects: Vec<String>,
}

/// What to do about an analysis that gives up.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OnGivingUp {
    Fail,
    Report,
}

impl LineSets {
    pub(super) fn new(
        unit: &Unit,
        options: &AliasOptions,
        analyses: impl Iterator<Item = AnalysisId>,
        line: &SourceLine,
        on_giving_up: OnGivingUp,
    ) -> Result<Self, InquiryError> {
        let (unit, statement, loads) = line.probe(unit)?;
        let procedures = procedure_names(&unit);
        let names = Names::new(&unit, &procedures);
        let mut variables: Vec<(VariableSets, Vec<AccessId>)> = Vec::new();
        for ProbeLoad { name, ty, access, .. } in loads {
            match variables.iter_mut().find(|(known, _)| known.name == name) {
                Some((_, accesses)) => accesses.push(access),
                None => {
                    let ty = names.facts.types[ty].name.clone();
                    variables.push((VariableSets { name, ty, answers: Vec::new() }, vec![access]));
                }
            }
        }
        let (mut without_sets, mut gave_up) = (Vec::new(), Vec::new());
        for analysis in analyses {
            let (alias, mut has_sets) = (analysis.name(), variables.is_empty());
            let oracle = match super::oracle(&unit.module, &options.with(analysis)) {
                Ok(oracle) => oracle,
                Err(error) if on_giving_up == OnGivingUp::Fail => return Err(error.into()),
                Err(_) => {
                    gave_up.push(alias);
                    continue;
                }
            };
            for (variable, accesses) in &mut variables {
                let Some(objects) = objects(&oracle, accesses) else { continue };
                let objects = objects.into_iter().map(|it| names.object(it)).collect();
                variable.answers.push(VariableSet { alias, objects });
                has_sets = true;
            }
            without_sets.extend((!has_sets).then_some(alias));
        }
        let variables = variables.into_iter().map(|(variable, _)| variable).collect();
        Ok(Self { statement, variables, without_sets, gave_up })
    }
}

/// The objects that any of these accesses may touch, if the analysis can list them.
fn objects(oracle: &Oracle, accesses: &[AccessId]) -> Option<Vec<Object>> {
    let object = |origin| match origin {
        Origin::Site(site) => Object::Site(site, Default::default()),
        Origin::Global(global) => Object::Global(global),
    };
    let mut all = Vec::new();
    for &access in accesses {
        match oracle.points_to() {
            Some(sets) => all.extend(sets.objects(access)),
            None => all.extend(oracle.origins(access)?.into_iter().map(object)),
        }
    }
    all.sort_unstable();
    all.dedup();
    Some(all)
}

impl SourceLine {
    /// Makes it a line of `file`, unless it names a file already.
    pub fn default_to(&mut self, file: &str) {
        self.file.get_or_insert_with(|| file.into());
    }

    /// The program with a probe on this line, the line's first statement, and the probe's loads.
    fn probe(&self, unit: &Unit) -> Result<(Unit, Place, Vec<ProbeLoad>), InquiryError> {
        let (mut found, mut problem) = (Vec::new(), None);
        for file in self.files(unit)? {
            let mut probe = Probe::new(&file.name, self.number);
            let probed = unit.probed(&mut probe).map_err(|error| self.error(error))?;
            match (probe.statement, probe.loads) {
                (Some(span), Some(loads)) => {
                    let statement = Place::first_line(&probed.sources, span);
                    found.push((probed, statement, loads));
                }
                (Some(_), None) => problem = Some("it is in code that nothing calls".to_owned()),
                (None, _) => _ = problem.get_or_insert_with(|| no_statement(probe.neighbours)),
            }
            if let [(_, first, _), (_, second, _)] = &found[..] {
                let (first, second, number) = (&first.file, &second.file, self.number);
                return Err(self.error(format!(
                    "both {first} and {second} have a statement there; write FILE:{number}"
                )));
            }
        }
        found.pop().ok_or_else(|| self.error(problem.unwrap_or_default()))
    }

    /// The user's files that can be meant, of which there is at least one.
    fn files<'a>(&self, unit: &'a Unit) -> Result<Vec<&'a SourceFile>, InquiryError> {
        let is_meant = |file: &&SourceFile| {
            let is_named = |name| Path::new(&file.name).ends_with(name);
            file.author == Author::User && self.file.as_ref().is_none_or(is_named)
        };
        let length = |file: &SourceFile| file.text().lines().count();
        let mut files = Vec::from_iter(unit.sources.files.values().filter(is_meant));
        let Some(&longest) = files.iter().max_by_key(|file| length(file)) else {
            return Err(AliasError::NoSuchFile(self.file.clone().unwrap_or_default()).into());
        };
        files.retain(|file| length(file) >= self.number as usize);
        match files.is_empty() {
            true => Err(self.error(format!("{} ends at line {}", longest.name, length(longest)))),
            false => Ok(files),
        }
    }

    pub(super) fn error(&self, reason: impl ToString) -> InquiryError {
        InquiryError::Line { line: self.clone(), reason: reason.to_string() }
    }
}

fn no_statement(neighbours: [Option<u32>; 2]) -> String {
    match neighbours {
        [Some(before), Some(after)] => {
            format!("no statement starts there; the nearest are on lines {before} and {after}")
        }
        [Some(only), None] | [None, Some(only)] => {
            format!("no statement starts there; the nearest is on line {only}")
        }
        [None, None] => "no statement starts there".into(),
    }
}

impl FromStr for SourceLine {
    type Err = InquiryError;

    fn from_str(text: &str) -> Result<Self, InquiryError> {
        let (file, number) = text.rsplit_once(':').map_or((None, text), |it| (Some(it.0), it.1));
        match number.parse() {
            Ok(number @ 1..) => Ok(Self { file: file.map(str::to_owned), number }),
            _ => Err(InquiryError::NotALine(text.into())),
        }
    }
}

impl fmt::Display for SourceLine {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.file.iter().try_for_each(|file| write!(out, "{file}:"))?;
        write!(out, "{}", self.number)
    }
}
