//! An [`AliasReport`] for a terminal.

use std::fmt;

use super::calls::CallEdges;
use super::descriptors::AddressDescriptor;
use super::line::LineSets;
use super::points_to::{Iterations, PointsToSets};
use super::query::Query;
use super::type_refs::TypeRefsRow;
use super::{AliasReport, PairsRow};
use crate::layout::Grid;
use crate::{Figure, Place, Table};

impl AliasReport {
    /// The alias pairs of each analysis, if they were asked for.
    pub fn pairs_table(&self) -> Option<Table> {
        self.pairs.as_ref().map(|rows| pairs(rows, self.world))
    }
}

impl fmt::Display for AliasReport {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let sections = [
            self.pairs_table().as_ref().map(Table::to_string),
            self.points_to.as_ref().map(points_to),
            self.type_refs.as_deref().map(type_refs),
            self.descriptors.as_ref().map(|all| descriptors(all, self.mod_k)),
            self.call_graph.as_deref().map(call_graph),
            self.query.as_ref().map(query),
            self.line.as_ref().map(line),
        ];
        out.write_str(&sections.into_iter().flatten().collect::<Vec<_>>().join("\n"))
    }
}

fn pairs(rows: &[PairsRow], world: &str) -> Table {
    let mut table = Table::new(
        &format!("Alias pairs, {world} world"),
        "Pairs of fields, elements and dereferences that may alias. A local pair lies in one \
         procedure, and a global pair anywhere.",
        &["analysis", "references", "local pairs", "global pairs"],
    );
    for row in rows {
        let counts = [row.references, row.local_pairs, row.global_pairs];
        table.rows.push((row.alias.clone(), counts.map(Figure::Count).into()));
    }
    table
}

fn points_to(sets: &PointsToSets) -> String {
    let references =
        sets.references.iter().map(|it| (&it.procedure, &it.reference, set(&it.objects)));
    let cells = sets.heap.iter().flat_map(|(object, parts)| {
        parts.iter().map(move |(part, pointees)| [object.clone(), part.clone(), set(pointees)])
    });
    let cost = |it: Iterations| format!("{} evaluations in {} rounds", it.evaluations, it.rounds);
    let costs = match (sets.deferred.map(cost), sets.plain.map(cost)) {
        (Some(deferred), Some(plain)) => {
            format!("\nDeferred evaluation: {deferred}. Plain iteration: {plain}.\n")
        }
        (Some(deferred), None) => format!("\nDeferred evaluation: {deferred}.\n"),
        (None, _) => String::new(),
    };
    format!(
        "The objects that each reference may touch, by `{}`\n{}\n\
         What each object may point to\n{}{costs}",
        sets.alias,
        by_procedure(references),
        columns(cells),
    )
}

fn type_refs(rows: &[TypeRefsRow]) -> String {
    let line = |row: &TypeRefsRow| {
        let mut types = set(&row.references);
        if !row.never_merged.is_empty() {
            types += &format!(", never {}", set(&row.never_merged));
        }
        [row.declared.clone(), types]
    };
    format!("TypeRefsTable\n{}", columns(rows.iter().map(line)))
}

fn descriptors(all: &[AddressDescriptor], k: u32) -> String {
    let text = |it: &AddressDescriptor| format!("{{{}, {}}}", it.base, residues(&it.residues));
    let rows = all.iter().map(|it| (&it.procedure, &it.reference, text(it)));
    format!("Address descriptors, modulo {k}\n{}", by_procedure(rows))
}

/// A long arithmetic progression is shown by its ends.
pub(super) fn residues(residues: &[u32]) -> String {
    let is_regular = residues.windows(3).all(|it| it[1] - it[0] == it[2] - it[1]);
    match residues {
        [first, second, _, _, .., last] if is_regular => format!("({first}, {second}, …, {last})"),
        _ => format!("({})", residues.iter().map(u32::to_string).collect::<Vec<_>>().join(", ")),
    }
}

fn call_graph(calls: &[CallEdges]) -> String {
    let callees = |call: &CallEdges| match &call.callees {
        None => "unseen code".into(),
        Some(callees) if call.is_dynamic => set(callees),
        Some(callees) => callees.concat(),
    };
    let rows = calls.iter().map(|call| (&call.caller, &call.call, callees(call)));
    format!("Call graph\n{}", by_procedure(rows))
}

fn query(query: &Query) -> String {
    let rows = query.answers.iter().map(|it| {
        let scope = if it.holds_for_whole_run { "" } else { " (within one iteration)" };
        [it.alias.clone(), it.answer.into(), format!("{}{scope}", it.rule)]
    });
    let [first, second] = &query.references;
    format!("{first} and {second}\n{}", columns(rows))
}

fn line(sets: &LineSets) -> String {
    let Place { file, line, text, .. } = &sets.statement;
    let mut all = format!("What each variable may point to at {file}:{line}\n  {text}\n");
    for variable in &sets.variables {
        let answers = variable.answers.iter().map(|it| [it.alias.into(), set(&it.objects)]);
        all += &format!("\n{}: {}\n{}", variable.name, variable.ty, columns(answers));
    }
    let mut notes = String::new();
    if sets.variables.is_empty() {
        notes += "No variable in scope there holds a reference.\n";
    }
    if sets.variables.iter().flat_map(|it| &it.answers).any(|it| it.objects.is_empty()) {
        notes += "An empty set means that the variable is null, or that the line never runs.\n";
    }
    for (analyses, label) in [(&sets.without_sets, "No sets"), (&sets.gave_up, "Gave up")] {
        if !analyses.is_empty() {
            notes += &format!("{label}: {}.\n", analyses.join(", "));
        }
    }
    if notes.is_empty() { all } else { format!("{all}\n{notes}") }
}

fn set<'a>(members: impl IntoIterator<Item = &'a String>) -> String {
    format!("{{{}}}", members.into_iter().map(String::as_str).collect::<Vec<_>>().join(", "))
}

/// Each procedure's name, and under it a line for each of its places.
fn by_procedure<'a>(rows: impl Iterator<Item = (&'a String, &'a Place, String)>) -> String {
    let rows: Vec<_> = rows.collect();
    let procedure = |rows: &[(&String, &Place, String)]| {
        let line = |(_, at, result): &(_, &Place, String)| {
            [format!("  {}:{}", at.line, at.column), at.text.clone(), result.clone()]
        };
        format!("  {}, in {}\n{}", rows[0].0, rows[0].1.file, columns(rows.iter().map(line)))
    };
    match rows.is_empty() {
        true => NOTHING.into(),
        false => rows.chunk_by(|row, next| row.0 == next.0).map(procedure).collect(),
    }
}

const NOTHING: &str = "  (none)\n";

/// Indents the rows, and lines up their columns. The last, which can be very long, is not padded.
fn columns<const N: usize>(rows: impl Iterator<Item = [String; N]>) -> String {
    let split = |row: [String; N]| {
        let mut cells = Vec::from(row);
        let last = cells.pop().unwrap_or_default();
        (cells, last)
    };
    let (padded, last): (Vec<_>, Vec<_>) = rows.map(split).unzip();
    if last.is_empty() {
        return NOTHING.into();
    }
    let lines = Grid::new(padded, N).plain_lines().into_iter().zip(last);
    lines.map(|(padded, last)| format!("  {padded}  {last}\n")).collect()
}
