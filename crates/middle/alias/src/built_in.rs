//! The entries that the registry starts with.

use std::sync::Arc;

use crate::affine::{Affine, FixedElements};
use crate::modk::ModK;
use crate::pointsto::Algorithm;
use crate::registry::Solved;
use crate::sites::Sites;
use crate::types::{Classes, FieldTypeDecl, TypeBased, TypeDecl};
use crate::unsound::Unsound;
use crate::{Analysis, AnalysisEntry, AnalysisSet, PointsTo, ProgramInput, WholeRun};

/// In the order in which a chain asks them, so the simplest one that can say no gets the credit.
/// The first ten must keep the order of [`Analysis::ALL`].
pub(crate) fn entries() -> Vec<AnalysisEntry> {
    let entry = AnalysisEntry::named;
    vec![
        entry("modref", "only that a call which stores nothing writes nothing; the control")
            .also_called(&["mod-ref"]),
        entry("classes", "one class per field, array type and escaping variable (Appel)")
            .solving(|it| ready(Classes::new(&it.module().facts, it.paths(), it.subtypes())))
            .by_name()
            .in_all(),
        entry("typedecl", "declared types (Diwan, McKinley and Moss)")
            .solving(|it| {
                let analysis = TypeDecl { paths: it.paths(), subtypes: it.subtypes().clone() };
                ready(TypeBased::new(analysis, it, it.subtypes()))
            })
            .in_all(),
        entry("fieldtypedecl", "declared types, field names and the addresses taken")
            .solving(|it| ready(TypeBased::new(table_2(it), it, it.subtypes())))
            .by_name()
            .in_all(),
        entry("smfieldtyperefs", "the same, over the types that the program really merges")
            .also_called(&["tbaa"])
            .solving(|it| {
                let merged = Arc::new(it.subtypes().selectively_merged());
                let analysis = FieldTypeDecl::new(&it.module().facts, it.paths(), merged.clone());
                ready(TypeBased::new(analysis, it, &merged).narrowing_calls(it, &merged))
            })
            .by_name()
            .in_all(),
        entry("sites", "allocation sites, flow-sensitive in one procedure (Appel)")
            .also_called(&["allocation-sites"])
            // Appel's sets for unknown pointers come to the same as Table 2.
            .solving(|it| match it.options().analyses.contains(Analysis::FieldTypeDecl) {
                true => Ok(None),
                false => ready(table_2(it)),
            })
            .preparing(Sites::new)
            .in_all(),
        points_to(
            "pointsto",
            "points-to sets: `burke` with SSA form, types and some cloning",
            Algorithm::Refined,
        )
        .also_called(&["points-to", "andersen"])
        .in_all(),
        entry("modk", "addresses as sets of residues modulo k")
            .also_called(&["mod-k"])
            .preparing(ModK::new)
            .in_all(),
        entry("affine", "addresses as base + index * scale + constant")
            .solving(|it| ready(FixedElements::new(it.module())))
            .preparing(Affine::new)
            .in_all(),
        entry("unsound", "never aliases; shows that --check-alias fires")
            .solving(|_| ready(Unsound))
            .wrong_on_purpose(),
        points_to(
            "steensgaard",
            "points-to sets by unification, in almost linear time",
            Algorithm::Unification,
        ),
        points_to(
            "burke",
            "flow-insensitive points-to sets (Burke, Carini, Choi and Hind)",
            Algorithm::Burke,
        ),
        points_to(
            "flow",
            "flow-sensitive points-to sets, with strong updates",
            Algorithm::FlowSensitive,
        ),
        entry("objects", "object-sensitive points-to sets, with a heap context")
            .solving(objects)
            .by_name()
            .in_all(),
    ]
}

/// As part of `all`, `objects` is worth only a little compile time, and drops out past that.
fn objects(program: &ProgramInput) -> Solved {
    match program.options().analyses.includes(AnalysisSet::all()) {
        true => Ok(PointsTo::objects_if_cheap(program).map(|it| Arc::new(it) as _)),
        false => ready(PointsTo::solve(program, Algorithm::ObjectSensitive)?),
    }
}

fn points_to(name: &str, summary: &str, algorithm: Algorithm) -> AnalysisEntry {
    let solve = move |program: &ProgramInput| ready(PointsTo::solve(program, algorithm)?);
    AnalysisEntry::named(name, summary).solving(solve).by_name()
}

fn table_2(program: &ProgramInput) -> FieldTypeDecl {
    FieldTypeDecl::new(&program.module().facts, program.paths(), program.subtypes().clone())
}

fn ready(analysis: impl WholeRun + 'static) -> Solved {
    Ok(Some(Arc::new(analysis)))
}

impl AnalysisEntry {
    fn also_called(mut self, other_names: &'static [&'static str]) -> Self {
        self.other_names = other_names;
        self
    }

    fn in_all(mut self) -> Self {
        self.is_in_all = true;
        self
    }

    fn by_name(mut self) -> Self {
        self.tells_names_apart = true;
        self
    }

    fn wrong_on_purpose(mut self) -> Self {
        self.is_sound = false;
        self
    }
}
