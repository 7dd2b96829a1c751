//! `aliasc measure`: one row for each analysis.

mod outputs;
mod row;

use std::io::Cursor;
use std::path::Path;

use aliasc_driver::DataFiles;
use aliasc_driver::machine::{CycleModel, RunOptions};
use aliasc_driver::suite::{self, SuiteProgram};
use aliasc_lab::{Build, PagePart, Plan, Results, RowChoice, RowRequest, Section, Study, Survey};

use self::outputs::{OutputArgs, Outputs};
use crate::args::{self, ExecutionArgs, PassArgs, SourceArgs};
use crate::failure::{Failure, Status};
use crate::format::Format;
use crate::lab;
use crate::messages::Messages;
use crate::output;
use crate::progress::{Bar, Counter};

#[derive(Debug, clap::Args)]
#[command(mut_arg("level", |level| level.help("The level of the rows: 1 unless given, with a last row at 2")))]
#[command(after_help = "\
Examples:
  aliasc measure Queens.java
  aliasc measure --show limit,causes Lisp.m3 < program.lisp
  aliasc measure --alias classes --alias sites,modk -O2 --format csv src
  aliasc measure --every-analysis --show static Queens.java
  aliasc measure --row 'modk --mod-k 8' --row 'all -O2 --disable pre' Queens.java
  aliasc measure --show all -o tables.tex --svg figures Queens.java
  aliasc measure --html report.html src -- -n 1000
  aliasc measure --each benchmarks")]
pub struct Args {
    #[command(flatten)]
    source: SourceArgs,
    /// FILE is a folder of programs: measure each, with any NAME.in and NAME.args beside it
    #[arg(long)]
    each: bool,
    /// Add these parts of the evaluation
    #[arg(long, value_name = "PART", value_delimiter = ',')]
    show: Vec<Part>,
    #[command(flatten)]
    outputs: OutputArgs,
    /// Make a row for this chain of analyses, in place of the usual rows; repeat it for more
    #[arg(long, value_name = "LIST", help_heading = "Optimisation")]
    alias: Vec<RowChoice>,
    /// Like --alias, for a row with its own -O, --disable, --mod-k or --no-kill, as in 'modk --mod-k 8'
    #[arg(long, value_name = "'LIST OPTIONS'", help_heading = "Optimisation")]
    #[arg(value_parser = row::parse, allow_hyphen_values = true)]
    row: Vec<RowRequest>,
    /// Give a row to every analysis that has a name, and not only to the usual ones
    #[arg(long, help_heading = "Optimisation")]
    every_analysis: bool,
    #[command(flatten)]
    passes: PassArgs,
    #[command(flatten)]
    execution: ExecutionArgs,
    #[command(flatten)]
    cache: CacheArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Part {
    /// Alias pairs, points-to sets, call edges, loads removed and hoisted, code size, analysis time
    Static,
    /// Loads by kind, and simulated cycles
    Dynamic,
    /// Redundant loads, and the gap to `ideal`
    Limit,
    /// Why redundant loads are left
    Causes,
    /// With and without method resolution and inlining
    Inlining,
    /// Closed and open world
    Worlds,
    /// The back end's alias tests, and mod-k on machine code at each k
    Machine,
    /// All of these
    All,
}

impl Part {
    fn sections(&self) -> &'static [Section] {
        match self {
            Self::Static => &[Section::Static],
            Self::Dynamic => &[Section::Dynamic],
            Self::Limit => &[Section::Limit],
            Self::Causes => &[Section::Causes],
            Self::Inlining => &[Section::Inlining],
            Self::Worlds => &[Section::Worlds],
            Self::Machine => &[],
            Self::All => &Section::ALL,
        }
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Simulated cycles (any of these adds --show dynamic)")]
struct CacheArgs {
    /// The size of the data cache [default: 32K]
    #[arg(long, value_name = "SIZE", value_parser = args::size)]
    cache_size: Option<u64>,
    /// The lines in each set of the cache [default: 1]
    #[arg(long, value_name = "N")]
    cache_ways: Option<u32>,
    /// The cycles that a load loses by missing the cache [default: 20]
    #[arg(long, value_name = "CYCLES")]
    miss_penalty: Option<u16>,
}

impl CacheArgs {
    /// None if no option was given.
    fn model(&self) -> Result<Option<CycleModel>, Failure> {
        if (self.cache_size, self.cache_ways, self.miss_penalty) == (None, None, None) {
            return Ok(None);
        }
        let usual = CycleModel::default();
        let size = self.cache_size.map(|size| size.try_into().unwrap_or(u32::MAX));
        let model = CycleModel {
            cache_bytes: size.unwrap_or(usual.cache_bytes),
            ways: self.cache_ways.unwrap_or(usual.ways),
            miss_penalty: self.miss_penalty.map_or(usual.miss_penalty, u32::from),
            ..usual
        };
        model.validate().map(|()| Some(model)).map_err(Failure::Usage)
    }
}

impl Args {
    pub fn run(self, messages: &Messages) -> Status {
        for row in self.rows() {
            if let RowChoice::Chain(chain) = row.choice {
                args::warn_if_unsound(chain.analyses(), messages);
            }
        }
        let plan = self.plan()?;
        if self.each {
            return self.survey(&plan, messages);
        }
        self.source.refuse_stray_arguments()?;
        let unit = self.source.translate(self.passes.options().alias.world, messages)?;
        let unit = self.passes.configure(unit);
        let outputs = self.outputs.check(&output::inputs(&unit.sources, self.execution.paths()))?;
        let study = lab::study(unit, &self.execution, messages)?;
        let (bar, failure) = (Bar::new("measuring"), |error| lab::failure(&study, error));
        let results = match &outputs.page {
            None => study.results(&plan, &bar).map_err(failure)?,
            Some(page) => {
                let (results, html) =
                    study.page(&self.title(), &whole(&plan), &bar).map_err(failure)?;
                page.write(&html)?;
                results
            }
        };
        drop(bar);
        let shown = asked_for(&plan, results.clone());
        let text = match self.outputs.results.format() {
            Format::Tables(markup) => markup.render(shown.tables()),
            Format::Json => results.to_json(),
            Format::Csv => results.to_csv(),
        };
        outputs.write(&text, || shown.charts())?;
        Ok(0)
    }

    fn rows(&self) -> Vec<RowRequest> {
        self.alias.iter().map(|&choice| choice.into()).chain(self.row.iter().cloned()).collect()
    }

    fn plan(&self) -> Result<Plan, Failure> {
        let base = Build { options: self.passes.options(), ..Build::default() };
        let mut plan = match self.every_analysis {
            true => Plan::with_every_analysis(&base, self.passes.level, &self.rows()),
            false => Plan::with_rows(&base, self.passes.level, &self.rows()),
        };
        plan.sections = self.show.iter().flat_map(Part::sections).copied().collect();
        plan.machine = self.show.iter().any(|part| matches!(part, Part::Machine | Part::All));
        if let Some(model) = self.cache.model()? {
            plan.cycle_model = model;
            plan.sections.push(Section::Dynamic);
        }
        Ok(plan)
    }

    fn title(&self) -> String {
        let first = &self.source.files[0];
        first.file_name().map_or(first.as_path(), Path::new).display().to_string()
    }

    /// A program that fails is reported and left out, and the first failure gives the status.
    fn survey(&self, plan: &Plan, messages: &Messages) -> Status {
        let folders = self.source.files.iter().map(|folder| suite::discover(folder));
        let programs = folders.collect::<Result<Vec<_>, _>>()?.concat();
        let companions =
            programs.iter().flat_map(|it| ["in", "args"].map(|kind| it.companion(kind)));
        let inputs = Vec::from_iter(companions.chain(self.execution.paths().iter().cloned()));
        let (outputs, files) = (self.outputs.check(&inputs)?, self.execution.files()?);

        let settings = plan.settings(&self.execution.options(), self.passes.machine_alias);
        let mut survey = Survey::new(settings.with_files(&files).with_launch(self.source.launch()));
        let (mut shown, mut parts, mut status) = (survey.clone(), Vec::new(), None);
        for program in programs.into_iter().filter(|it| !it.is_rejected()) {
            let name = program.name.clone();
            let study = self.study(program, &files, messages);
            match study.and_then(|study| measure_one(&study, &name, plan, &outputs)) {
                Ok((results, part)) => {
                    shown.push(&name, asked_for(plan, results.clone()));
                    survey.push(&name, results);
                    parts.extend(part);
                }
                Err(failure) => {
                    messages.failure(&failure);
                    messages.warning(&format!("{name} is left out of the tables and the means"));
                    status.get_or_insert(failure.status());
                }
            }
        }
        if let Some(page) = &outputs.page {
            page.write(&survey.page(&self.title(), &parts))?;
        }
        let text = match self.outputs.results.format() {
            Format::Tables(markup) => markup.render(shown.tables()),
            Format::Json => survey.to_json(),
            Format::Csv => survey.to_csv(),
        };
        outputs.write(&text, || shown.charts())?;
        Ok(status.unwrap_or(0))
    }

    /// Profiles one program of a suite.
    fn study(
        &self,
        mut program: SuiteProgram,
        files: &DataFiles,
        messages: &Messages,
    ) -> Result<Study, Failure> {
        program.include.extend_from_slice(&self.source.include);
        let world = self.passes.options().alias.world;
        let sources = program.sources()?.with_launch(self.source.launch());
        let unit = sources.translate_in(world, self.source.strictness())?;
        let unit = self.passes.configure(unit);
        let shared = self.execution.options();
        let options = RunOptions { args: [program.args()?, shared.args].concat(), ..shared };
        let (label, input) = (format!("profiling {}", program.name), Cursor::new(program.input()?));
        let study = Counter::new().follow(&label, options.max_steps.is_some(), |monitor| {
            Study::monitored(unit, options, files.clone(), input, monitor)
        })?;
        messages.missing_files(study.missing_files());
        if let Some(failure) = study.failure() {
            messages.warning(&format!("{}: {failure}", program.name));
        }
        Ok(study)
    }
}

/// One program of a suite, with its part of the page if there is to be one.
fn measure_one(
    study: &Study,
    name: &str,
    plan: &Plan,
    outputs: &Outputs,
) -> Result<(Results, Option<PagePart>), Failure> {
    let bar = Bar::new(name);
    let measured = match outputs.page {
        None => study.results(plan, &bar).map(|results| (results, None)),
        Some(_) => study.page_part(name, &whole(plan), &bar).map(|(all, part)| (all, Some(part))),
    };
    measured.map_err(|error| lab::failure(study, error))
}

/// The same rows with every part, as a page has them.
fn whole(plan: &Plan) -> Plan {
    let mut whole = plan.clone();
    (whole.sections, whole.machine) = (Section::ALL.to_vec(), true);
    whole
}

/// Leaves out of the tables what was measured only for the page.
fn asked_for(plan: &Plan, mut results: Results) -> Results {
    results.sections.clone_from(&plan.sections);
    if !plan.machine {
        results.machine.clear();
    }
    results
}
