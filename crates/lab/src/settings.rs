//! The options that a result was made with, which its JSON and CSV carry.

use aliasc_alias::AliasOptions;
use aliasc_driver::{DataFiles, Launch, MachineAlias, Options};
use aliasc_machine::{CycleModel, RunOptions};
use aliasc_opt::Pass;
use serde::Serialize;
use serde_json::{Value, json};

use crate::formats::{Record, flatten};
use crate::{Build, Study};

/// The version, every option that affects a count, and the program's arguments. Each key is named
/// after its flag.
#[derive(Clone, Debug, Serialize)]
pub struct Settings {
    #[serde(flatten)]
    analyses: AnalysisSettings,
    /// None for the default levels of `measure`.
    pub(crate) level: Option<&'static str>,
    disable: Vec<&'static str>,
    /// None if it follows the analyses.
    machine_alias: Option<String>,
    max_steps: Option<u64>,
    max_heap: u64,
    /// None where no cycles can be simulated.
    pub(crate) cycle_model: Option<CycleModel>,
    args: Vec<String>,
    /// Each `--file`.
    files: Vec<String>,
}

/// The part of [`Settings`] that matters even if the program is not compiled or run.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct AnalysisSettings {
    version: &'static str,
    /// Each `--alias` and `--row`. The default rows of `measure` have none.
    alias: Vec<String>,
    world: &'static str,
    mod_k: u32,
    no_kill: bool,
    points_to_budget: Option<usize>,
    main: Option<String>,
    enable_assertions: bool,
}

/// The part of [`Settings`] in which a row can differ from the others.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct RowSettings {
    mod_k: u32,
    no_kill: bool,
    disable: Vec<&'static str>,
}

impl RowSettings {
    pub fn new(options: &Options) -> Self {
        let AliasOptions { mod_k, kill, .. } = options.alias;
        Self { mod_k: mod_k.get(), no_kill: !kill, disable: disabled_passes(options) }
    }
}

fn disabled_passes(options: &Options) -> Vec<&'static str> {
    let disabled = Pass::ALL.iter().filter(|&&pass| options.disabled.contains(pass));
    disabled.map(|pass| pass.name()).collect()
}

impl AnalysisSettings {
    pub fn new(options: &AliasOptions, alias: Vec<String>) -> Self {
        Self {
            version: env!("CARGO_PKG_VERSION"),
            alias,
            world: options.world.name(),
            mod_k: options.mod_k.get(),
            no_kill: !options.kill,
            points_to_budget: options.points_to_budget,
            main: None,
            enable_assertions: false,
        }
    }

    pub fn with_launch(self, launch: Launch) -> Self {
        Self { main: launch.main, enable_assertions: launch.enable_assertions, ..self }
    }
}

impl Settings {
    /// The columns of [`Self::record`].
    pub(crate) const COLUMNS: &str = "\
        options.version options.alias options.world options.mod_k options.no_kill \
        options.points_to_budget options.level options.disable options.machine_alias \
        options.max_steps options.max_heap \
        options.cycle_model.cache_bytes options.cycle_model.line_bytes options.cycle_model.ways \
        options.cycle_model.miss_penalty options.cycle_model.load_use_delay options.args \
        options.files options.main options.enable_assertions";

    pub(crate) fn new(
        options: &Options,
        alias: Vec<String>,
        machine_alias: Option<MachineAlias>,
        run: &RunOptions,
    ) -> Self {
        Self {
            analyses: AnalysisSettings::new(&options.alias, alias),
            level: Some(options.level.name()),
            disable: disabled_passes(options),
            machine_alias: machine_alias.map(|tests| tests.to_string()),
            max_steps: run.max_steps,
            max_heap: run.max_heap,
            cycle_model: None,
            args: run.args.clone(),
            files: Vec::new(),
        }
    }

    /// These settings, for runs that start with these files.
    pub fn with_files(self, files: &DataFiles) -> Self {
        Self { files: files.paths().to_vec(), ..self }
    }

    /// These settings, for Java programs that start in this way.
    pub fn with_launch(self, launch: Launch) -> Self {
        Self { analyses: self.analyses.with_launch(launch), ..self }
    }

    /// The cells that every line of CSV ends with.
    pub(crate) fn record(&self) -> Record {
        let mut options = json!(self);
        // An argument or a path may hold a space, so a list with spaces between its items would not do.
        for list in ["args", "files"] {
            options[list] = Value::from(options[list].to_string());
        }
        flatten(json!({ "options": options }))
    }
}

impl Study {
    /// The settings of one build of this program, for its [`Explanation`](crate::Explanation).
    pub fn settings(&self, build: &Build) -> Settings {
        Settings::new(
            &build.options,
            vec![build.chain.to_string()],
            self.unit.machine_alias,
            &self.options,
        )
        .with_files(&self.files)
        .with_launch(self.unit.launch())
    }
}
