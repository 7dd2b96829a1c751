//! The mod-k paper's experiment: one optimised program, and the back end's clients under each of
//! its alias tests.

use std::time::{Duration, Instant};

use aliasc_alias::{Analysis, Modulus};
use aliasc_driver::backend::{BackendReport, BackendSettings};
use aliasc_driver::{Behaviour, Level, MachineAlias, Optimised, Options};
use aliasc_machine::{CycleModel, Observers, Probes, Program};
use serde::Serialize;

use super::ResultRow;
use crate::trial::{distinct, in_parallel};
use crate::{Build, Chain, Error, Progress, Study};

/// What one choice of `--machine-alias` achieves. The first row is always `none`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MachineRow {
    /// What its run executed.
    #[serde(flatten)]
    pub row: ResultRow,
    /// The back end's tests, as `--machine-alias` names them.
    pub machine_alias: String,
    /// The modulus, which matters only to `modk` and `all`.
    pub mod_k: u32,
    /// How often the back end asked whether a store and another access may overlap.
    pub queries: u64,
    /// How many of those questions were answered "no".
    pub queries_answered_no: u64,
    /// The load instructions that the back end took out of the code.
    pub loads_removed: u64,
    /// The executed instructions that only add a constant to an address.
    pub displacements: u64,
    /// The time that the whole compilation takes with `none`.
    pub compile_ms: f64,
    /// The time in the back end's analysis and its clients, over all threads, less that with `none`.
    pub added_compile_ms: f64,
}

impl MachineRow {
    /// The moduli at which `modk` has a row.
    pub const MODULI: [u32; 5] = [8, 16, 32, 64, 256];
    pub(super) const COLUMNS: &str = "\
        machine_alias mod_k queries queries_answered_no loads_removed displacements compile_ms \
        added_compile_ms";
}

/// Each row's time is the least of this many, unless the compilations have taken too long already.
const TIMINGS: usize = 5;
const TIMING_BUDGET: Duration = Duration::from_secs(1);

/// One row's code.
struct Generated {
    settings: BackendSettings,
    program: Program,
    report: BackendReport,
}

impl Study {
    /// The paper's compiler knew types but no arithmetic, so the middle end has `fieldtypedecl`.
    pub(super) fn machine_rows(
        &self,
        base: &Build,
        cycle_model: CycleModel,
        progress: &dyn Progress,
    ) -> Result<Vec<MachineRow>, Error> {
        let build = base.at(Level::O2, Chain::Static(Analysis::FieldTypeDecl.into()));
        let options = Options { alias: self.alias_options(&build), ..build.options.clone() };
        let (unit, start) = (self.unit.clone(), Instant::now());
        let optimised = unit.optimise(&options);
        let mut plain = optimised.backend_settings();
        plain.machine_alias = MachineAlias::NONE;
        optimised.generate_with(&plain);
        let compile_time = self.unit.time + start.elapsed();

        let generated = generate_each(&optimised);
        let (programs, indices) = distinct(generated.iter().map(|it| &it.program));
        progress.expect(programs.len());
        let observers = Observers { cycles: Some(cycle_model), ..Observers::default() };
        let runs =
            in_parallel(&programs, progress, |it| self.run(it, observers, Probes::default()));

        let milliseconds = |time: Duration| 1000.0 * time.as_secs_f64();
        let time_with_none = milliseconds(generated[0].report.optimising_time);
        let row = |(it, index): (&Generated, usize)| {
            let (run, tests, k) =
                (&runs[index], it.settings.machine_alias, it.settings.options.mod_k);
            let flags = format!("{build} --machine-alias {tests} --mod-k {k}");
            self.check_agreement(&flags, run)?;
            let label = match tests.includes(MachineAlias::MOD_K) {
                true => format!("{tests}, k = {k}"),
                false => tests.to_string(),
            };
            Ok(MachineRow {
                row: ResultRow::new(self, label, &build, &run.outcome),
                machine_alias: tests.to_string(),
                mod_k: k.get(),
                queries: it.report.queries.asked,
                queries_answered_no: it.report.queries.answered_no,
                loads_removed: it.report.removed_loads.len() as u64,
                displacements: displacements(it, run),
                compile_ms: milliseconds(compile_time),
                added_compile_ms: milliseconds(it.report.optimising_time) - time_with_none,
            })
        };
        generated.iter().zip(indices).map(row).collect()
    }
}

/// One after another, so that they do not slow each other down.
fn generate_each(optimised: &Optimised) -> Vec<Generated> {
    let start = Instant::now();
    let mut all = Vec::new();
    let mut settings = optimised.backend_settings();
    let own_modulus = settings.options.mod_k;
    settings.annotate = true;
    for tests in MachineAlias::CHOICES {
        let moduli = match tests {
            MachineAlias::MOD_K => MachineRow::MODULI.into_iter().flat_map(Modulus::new).collect(),
            _ => vec![own_modulus],
        };
        for k in moduli {
            (settings.machine_alias, settings.options.mod_k) = (tests, k);
            let (program, report) = optimised.generate_with(&settings);
            all.push(Generated { settings, program, report });
        }
    }
    for _ in (1..TIMINGS).take_while(|_| start.elapsed() < TIMING_BUDGET) {
        for Generated { settings, report, .. } in &mut all {
            let again = optimised.generate_with(settings).1.optimising_time;
            report.optimising_time = report.optimising_time.min(again);
        }
    }
    all
}

fn displacements(generated: &Generated, run: &Behaviour) -> u64 {
    let (mut start, mut total) = (0, 0);
    for (function, notes) in generated.program.functions.iter().zip(&generated.report.functions) {
        total +=
            notes.displacements.iter().map(|at| run.instruction_counts[start + at]).sum::<u64>();
        start += function.code.len();
    }
    total
}
