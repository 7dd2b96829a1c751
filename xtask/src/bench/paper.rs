//! `cargo xtask bench paper`: the evaluation of Diwan, McKinley and Moss, made again on our
//! benchmarks. Every figure and every verdict of the results page is computed here.

mod burke;
mod findings;
mod machine;

use std::fs;
use std::io::Cursor;

use aliasc_driver::Strictness;
use aliasc_driver::machine::RunOptions;
use aliasc_lab::{
    Build, Causes, Figure, Plan, ResultRow, Results, Scope, Section, Study, Survey, Table,
};
use anyhow::{Context, Result};

use super::Folder;
use crate::root;

/// The paper's best analysis, at the level that has the paper's optimiser.
const TBAA: &str = "-O1 smfieldtyperefs";
/// The paper's base: GCC also removes a load when no store at all comes between.
const BASE: &str = "-O1 none";
const TYPE_BASED: [&str; 3] = ["-O1 typedecl", "-O1 fieldtypedecl", TBAA];

pub fn run(folder: &Folder) -> Result<()> {
    let mut plan = Plan::new(&Build::default(), None, &[]);
    plan.sections = Section::ALL.to_vec();
    plan.machine = true;
    let (mut survey, mut comparisons) = (Survey::default(), Vec::new());
    for program in folder.programs()? {
        eprintln!("measuring {}", program.name);
        let unit = program.sources()?.translate(Strictness::Lenient)?;
        let options = RunOptions { args: program.args()?, ..RunOptions::default() };
        let study = Study::new(unit, options, Cursor::new(program.input()?))?;
        survey.push(&program.name, study.results(&plan, &()).context(program.name.clone())?);
        let comparison = burke::Comparison::measure(&program.name, &study);
        comparisons.push(comparison.context(program.name.clone())?);
    }
    let page = page(&survey, &comparisons);
    if folder.is_ours() {
        fs::write(root().join("docs/results.md"), page)?;
        println!("wrote docs/results.md");
    } else {
        print!("{page}");
    }
    Ok(())
}

fn page(survey: &Survey, comparisons: &[burke::Comparison]) -> String {
    let mut page = format!(
        "{}\n{}\n{}",
        include_str!("paper/introduction.md"),
        findings::table(survey),
        findings::control_and_limit(survey)
    );
    for table in tables(survey) {
        page += &format!("\n## {}\n\n{}\n\n{}", table.title, table.note, table.to_markdown());
    }
    let machine = Vec::from_iter(survey.results().map(|(name, all)| (name, &all.machine[..])));
    page + &burke::section(comparisons) + &machine::section(&machine)
}

fn row<'a>(results: &'a Results, label: &str) -> &'a ResultRow {
    results.row(label).expect("the plan has the default rows")
}

fn cycles_saved(before: &ResultRow, after: &ResultRow) -> Figure {
    let total = |row: &ResultRow| row.cycles.unwrap_or_default().total;
    Figure::saving(total(before), total(after))
}

/// The row of [`TBAA`] in an open world.
fn open_world(results: &Results) -> &ResultRow {
    results.worlds.iter().rfind(|row| row.label == TBAA).expect("the plan has both worlds")
}

/// The share of a row's own heap loads that `ideal` would remove.
fn left_to_gain(row: &ResultRow) -> Figure {
    Figure::saving(row.heap_loads, row.ideal_heap_loads.unwrap_or_default())
}

fn tables(survey: &Survey) -> Vec<Table> {
    let table =
        |title: &str, note: &str, headings: &[&str], line: &dyn Fn(&Results) -> Vec<Figure>| {
            let mut table = Table::new(title, note, &[&["program"], headings].concat());
            table.rows.extend(survey.results().map(|(name, all)| (name.to_owned(), line(all))));
            table.with_means()
        };
    let compared = [&TYPE_BASED[..], &["-O1 all", "-O1 observed"]].concat();
    let names = Vec::from_iter(compared.iter().map(|label| label.trim_start_matches("-O1 ")));
    let each = |all: &Results, figure: &dyn Fn(&ResultRow) -> Figure| {
        Vec::from_iter(compared.iter().map(|label| figure(row(all, label))))
    };
    let name = |scope| if scope == Scope::Heap { "heap" } else { "data" };
    let gaps = |title, scope| {
        let note = format!(
            "The {} loads that `ideal` removes and each analysis does not, as a share of those of \
             -O0. `ideal` is at the level of the column, which is -O1 unless it says otherwise.",
            name(scope)
        );
        table(title, &note, &[&names[..], &["-O2 all"]].concat(), &|all| {
            let rows = compared.iter().chain(&["-O2 all"]);
            rows.map(|label| all.gap(row(all, label), scope)).collect()
        })
    };
    let causes = |title, scope| {
        let note = format!(
            "Shares of the redundant {} loads that `smfieldtyperefs` leaves at -O1.",
            name(scope)
        );
        table(title, &note, &Causes::NAMES, &|all| cause_shares(all, scope).to_vec())
    };
    let [heap, _total, gain, data] =
        survey.tables().first_chunk().expect("a survey starts with these").clone();
    vec![
        heap,
        gain,
        data,
        table(
            "Alias pairs (Table 5)",
            "The heap references in the source, and the pairs of them that may alias anywhere.",
            &[&["references"], &names[..]].concat(),
            &|all| {
                let pairs =
                    |row: &ResultRow| Figure::Count(row.statics.map_or(0, |it| it.global_pairs));
                let references = row(all, TBAA).statics.map_or(0, |it| it.references);
                [vec![Figure::Count(references)], each(all, &pairs)].concat()
            },
        ),
        table(
            "Loads removed or hoisted (Table 6)",
            "Loads of the source, at -O1.",
            &names,
            &|all| {
                each(all, &|row| {
                    Figure::Count(row.statics.map_or(0, |it| it.loads_removed + it.loads_hoisted))
                })
            },
        ),
        table("Cycles saved (Figure 8)", "At -O1, against `none`.", &names, &|all| {
            each(all, &|other| cycles_saved(row(all, BASE), other))
        }),
        table(
            "Redundant loads removed (Figure 9)",
            "The share of the heap loads of -O0 that are redundant, and the share of those that \
             each analysis removes at -O1.",
            &[&["redundant"], &names[..]].concat(),
            &|all| {
                let ResultRow { redundant, heap_loads, .. } = all.baseline();
                let share = Figure::share(redundant.unwrap_or_default().heap(), *heap_loads);
                [vec![share], each(all, &|row| all.redundancy_removed(row, Scope::Heap))].concat()
            },
        ),
        gaps("Gap to ideal", Scope::Heap),
        gaps("Gap to ideal, in data loads", Scope::Data),
        causes("Why redundant loads are left (Figure 10)", Scope::Heap),
        causes("Why redundant data loads are left", Scope::Data),
        survey.section(Section::Inlining).remove(0),
        table(
            "Open world (Figure 12)",
            "The cycles that `smfieldtyperefs` saves at -O1, against `none`.",
            &["closed", "open"],
            &|all| {
                [row(all, TBAA), open_world(all)].map(|it| cycles_saved(row(all, BASE), it)).into()
            },
        ),
    ]
}

fn cause_shares(results: &Results, scope: Scope) -> [Figure; 5] {
    let counts = row(results, TBAA).causes_of(scope).unwrap_or_default().counts();
    counts.map(|count| Figure::share(count, counts.iter().sum()))
}
