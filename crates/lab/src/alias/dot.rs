//! An [`AliasReport`] for Graphviz.

use std::collections::BTreeSet;

use aliasc_driver::dot_string;
use rustc_hash::FxHashMap;

use super::line::LineSets;
use super::points_to::PointsToSets;
use super::{AliasReport, text};

impl AliasReport {
    /// One graph, with a cluster for each part of the report that is a relation. The alias pairs
    /// and a query are not.
    pub fn to_dot(&self) -> String {
        let mut clusters = Vec::new();
        clusters.extend(self.points_to.as_ref().map(|sets| ("Points-to sets", points_to(sets))));
        clusters.extend(self.type_refs.as_ref().map(|rows| {
            let edges = rows.iter().flat_map(|row| {
                let others = row.references.iter().filter(|&ty| *ty != row.declared);
                others.map(|ty| Edge::new(&row.declared, ty, ""))
            });
            ("TypeRefsTable", edges.collect())
        }));
        clusters.extend(self.descriptors.as_ref().map(|all| {
            let edges = all.iter().map(|it| {
                let base = format!("{}, in {}", it.base, it.procedure);
                Edge::new(&base, &it.reference.to_string(), &text::residues(&it.residues))
            });
            ("Address descriptors", edges.collect())
        }));
        clusters.extend(self.call_graph.as_ref().map(|calls| {
            let unseen = ["unseen code".to_owned()];
            let mut edges = BTreeSet::new();
            for call in calls {
                let callees = call.callees.as_deref().unwrap_or(&unseen);
                let label =
                    if call.is_dynamic { format!("line {}", call.call.line) } else { "".into() };
                edges.extend(callees.iter().map(|callee| Edge::new(&call.caller, callee, &label)));
            }
            ("Call graph", edges)
        }));
        let titled = clusters.into_iter().map(|(title, edges)| (title.to_owned(), edges));
        let clusters = Vec::from_iter(titled.chain(self.line.iter().flat_map(line)));
        let clusters: String = clusters.iter().enumerate().map(cluster).collect();
        format!("digraph aliases {{\n  rankdir=LR;\n  node [shape=box];\n{clusters}}}\n")
    }
}

/// A node is known by its label.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    from: String,
    to: String,
    label: String,
}

impl Edge {
    fn new(from: &str, to: &str, label: &str) -> Self {
        Self { from: from.into(), to: to.into(), label: label.into() }
    }
}

fn points_to(sets: &PointsToSets) -> BTreeSet<Edge> {
    let mut edges = BTreeSet::new();
    for set in &sets.references {
        edges.extend(set.objects.iter().map(|it| Edge::new(&set.reference.to_string(), it, "")));
    }
    for (object, parts) in &sets.heap {
        for (part, pointees) in parts {
            edges.extend(pointees.iter().map(|pointee| Edge::new(object, pointee, part)));
        }
    }
    edges
}

/// A cluster for each answer, with the names of all the analyses that give it.
fn line(sets: &LineSets) -> Vec<(String, BTreeSet<Edge>)> {
    let mut graphs: Vec<(String, BTreeSet<Edge>)> = Vec::new();
    for variable in &sets.variables {
        for answer in &variable.answers {
            let at = graphs.iter().position(|it| it.0 == answer.alias).unwrap_or_else(|| {
                graphs.push((answer.alias.into(), BTreeSet::new()));
                graphs.len() - 1
            });
            let null = answer.objects.is_empty().then_some("nothing");
            let objects = answer.objects.iter().map(String::as_str).chain(null);
            graphs[at].1.extend(objects.map(|object| Edge::new(&variable.name, object, "")));
        }
    }
    let mut clusters: Vec<(String, BTreeSet<Edge>)> = Vec::new();
    for (alias, edges) in graphs {
        match clusters.iter_mut().find(|it| it.1 == edges) {
            Some((title, _)) => *title += &format!(", {alias}"),
            None => clusters.push((format!("Line {}: {alias}", sets.statement.line), edges)),
        }
    }
    clusters
}

fn cluster((number, (title, edges)): (usize, &(String, BTreeSet<Edge>))) -> String {
    let mut dot = format!("  subgraph cluster_{number} {{\n    label={};\n", dot_string(title));
    let mut nodes = FxHashMap::default();
    for edge in edges {
        let [from, to] = [&edge.from, &edge.to].map(|label| {
            let fresh = nodes.len();
            *nodes.entry(label).or_insert_with(|| {
                dot += &format!("    n{number}_{fresh} [label={}];\n", dot_string(label));
                fresh
            })
        });
        dot += &format!(
            "    n{number}_{from} -> n{number}_{to} [label={}];\n",
            dot_string(&edge.label)
        );
    }
    dot + "  }\n"
}
