//! `aliasc measure`: one row for each analysis.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use aliasc_driver::DataFiles;
use aliasc_driver::machine::{CycleModel, RunOptions};
use aliasc_driver::suite::{self, SuiteProgram};
use aliasc_lab::{Build, Plan, Results, RowChoice, Section, Study, Survey, Table};

use crate::args::{self, ExecutionArgs, PassArgs, SourceArgs};
use crate::failure::{Failure, Status};
use crate::lab::{self, Bar, Format};
use crate::messages::Messages;
use crate::output::Output;

#[derive(Debug, clap::Args)]
#[command(mut_arg("level", |level| level.help("The level of the rows: 1 unless given, with a last row at 2")))]
#[command(after_help = "\
Examples:
  aliasc measure Queens.java
  aliasc measure --show limit,causes Lisp.m3 < program.lisp
  aliasc measure --alias classes --alias sites,modk -O2 --format csv src
  aliasc measure --every-analysis --show static Queens.java
  aliasc measure --html report.html src -- -n 1000
  aliasc measure --each benchmarks")]
pub struct Args {
    #[command(flatten)]
    source: SourceArgs,
    /// FILE is a folder of programs: measure each, with any NAME.in and NAME.args beside it
    #[arg(long, conflicts_with = "html")]
    each: bool,
    /// Add these parts of the evaluation
    #[arg(long, value_name = "PART", value_delimiter = ',')]
    show: Vec<Part>,
    /// How to write the results
    #[arg(long, default_value = "table")]
    format: Format,
    /// Also write every part, the explained source and the code as one page
    #[arg(long, value_name = "OUT")]
    html: Option<PathBuf>,
    /// Make a row for this chain of analyses, in place of the usual rows; repeat it for more
    #[arg(long, value_name = "LIST", help_heading = "Optimisation")]
    alias: Vec<RowChoice>,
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
        for choice in &self.alias {
            if let RowChoice::Chain(chain) = choice {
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
        let page = self.html.as_deref().map(|path| Output::new(Some(path), &unit.sources));
        let page = page.transpose()?;
        let study = lab::study(unit, &self.execution, messages)?;
        let failure = |error| lab::failure(&study, error);
        let results = match page {
            None => study.results(&plan, &Bar::new("measuring")).map_err(failure)?,
            Some(page) => {
                let mut whole = plan.clone();
                whole.sections = Section::ALL.to_vec();
                whole.machine = true;
                let (mut results, html) =
                    study.page(&self.title(), &whole, &Bar::new("measuring")).map_err(failure)?;
                page.write(&html)?;
                if matches!(page, Output::Stdout) {
                    return Ok(0);
                }
                results.sections = plan.sections;
                if !plan.machine && matches!(self.format, Format::Table) {
                    results.machine.clear();
                }
                results
            }
        };
        Output::Stdout.write(&match self.format {
            Format::Table => text(&results.tables()),
            Format::Json => results.to_json(),
            Format::Csv => results.to_csv(),
        })?;
        Ok(0)
    }

    fn plan(&self) -> Result<Plan, Failure> {
        let base = Build { options: self.passes.options(), ..Build::default() };
        let mut plan = match self.every_analysis {
            true => Plan::with_every_analysis(&base, self.passes.level, &self.alias),
            false => Plan::with_rows(&base, self.passes.level, &self.alias),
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
        let settings = plan.settings(&self.execution.options(), self.passes.machine_alias);
        let files = self.execution.files()?;
        let (mut survey, mut status) = (Survey::new(settings.with_files(&files)), None);
        let folders = self.source.files.iter().map(|folder| suite::discover(folder));
        let programs = folders.collect::<Result<Vec<_>, _>>()?.into_iter().flatten();
        for program in programs.filter(|it| !it.is_rejected()) {
            let name = program.name.clone();
            match self.measure_one(program, &files, plan, messages) {
                Ok(results) => survey.push(&name, results),
                Err(failure) => {
                    messages.failure(&failure);
                    messages.warning(&format!("{name} is left out of the tables and the means"));
                    status.get_or_insert(failure.status());
                }
            }
        }
        Output::Stdout.write(&match self.format {
            Format::Table => text(&survey.tables()),
            Format::Json => survey.to_json(),
            Format::Csv => survey.to_csv(),
        })?;
        Ok(status.unwrap_or(0))
    }

    fn measure_one(
        &self,
        mut program: SuiteProgram,
        files: &DataFiles,
        plan: &Plan,
        messages: &Messages,
    ) -> Result<Results, Failure> {
        program.include.extend_from_slice(&self.source.include);
        let world = self.passes.options().alias.world;
        let unit = program.sources()?.translate_in(world, self.source.strictness())?;
        let unit = self.passes.configure(unit);
        let shared = self.execution.options();
        let options = RunOptions { args: [program.args()?, shared.args].concat(), ..shared };
        let study = Study::with_files(unit, options, files.clone(), Cursor::new(program.input()?))?;
        messages.missing_files(study.missing_files());
        if let Some(failure) = study.failure() {
            messages.warning(&format!("{}: {failure}", program.name));
        }
        study.results(plan, &Bar::new(&program.name)).map_err(|error| lab::failure(&study, error))
    }
}

fn text(tables: &[Table]) -> String {
    Vec::from_iter(tables.iter().map(Table::to_string)).join("\n\n")
}
