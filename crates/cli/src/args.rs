//! The groups of options that several commands share.

use std::path::{Path, PathBuf};

use aliasc_driver::alias::{AliasOptions, AnalysisSet, Modulus, World};
use aliasc_driver::machine::RunOptions;
use aliasc_driver::opt::Pass;
use aliasc_driver::{
    DataFiles, Language, Launch, Level, MachineAlias, Options, Sources, Strictness, Unit,
    language_of,
};

use crate::answers;
use crate::failure::Failure;
use crate::messages::Messages;

#[derive(Debug, clap::Args)]
pub struct SourceArgs {
    /// Java files (.java, .mj), Modula-3 files (.m3, .i3, .mg, .ig), folders of them, packages
    /// with an m3makefile, or one file of IR (.ir)
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Also look in this folder for imports and Modula-3 packages
    #[arg(short = 'I', value_name = "DIR")]
    pub include: Vec<PathBuf>,
    /// Reject what course dialects of MiniJava allow and javac does not
    #[arg(long)]
    strict: bool,
    /// Start a Java program at this class's `main`
    #[arg(long, value_name = "CLASS", overrides_with = "main")]
    main: Option<String>,
    /// Run a Java program's `assert` statements
    #[arg(long)]
    enable_assertions: bool,
}

impl SourceArgs {
    pub fn strictness(&self) -> Strictness {
        if self.strict { Strictness::Strict } else { Strictness::Lenient }
    }

    /// For a command that runs the program, whose arguments `java` would take without a `--`.
    pub fn refuse_stray_arguments(&self) -> Result<(), Failure> {
        self.ir_file()?;
        match self.files[1..].iter().find(|path| language_of(path).is_none() && !path.is_dir()) {
            Some(stray) => Err(Failure::Usage(format!(
                "{} is not a source file or a folder; the program's own arguments go after `--`",
                stray.display()
            ))),
            None => Ok(()),
        }
    }

    /// The one file of IR, if that is what was named.
    pub fn ir_file(&self) -> Result<Option<&Path>, Failure> {
        let is_ir = |file: &PathBuf| {
            file.extension().is_some_and(|it| it.eq_ignore_ascii_case("ir")) && !file.is_dir()
        };
        match &self.files[..] {
            files if !files.iter().any(is_ir) => Ok(None),
            [file] => Ok(Some(file)),
            _ => Err(Failure::Usage(
                "a file of IR must be the only file, and arguments go after `--`".into(),
            )),
        }
    }

    pub fn launch(&self) -> Launch {
        let mut launch = Launch::default();
        (launch.main, launch.enable_assertions) = (self.main.clone(), self.enable_assertions);
        launch
    }

    pub fn read(&self) -> Result<Sources, Failure> {
        let sources = Sources::read(&self.files, &self.include)?;
        if self.main.is_some() && sources.language() != Language::Java {
            return Err(Failure::Usage("--main is only for Java".to_owned()));
        }
        Ok(sources.with_launch(self.launch()))
    }

    /// Reads and translates the program, shows its warnings, and reads any answers about it.
    pub fn translate(&self, world: World, messages: &Messages) -> Result<Unit, Failure> {
        let unit = match self.ir_file()? {
            Some(path) => Unit::read_ir(path)?,
            None => self.read()?.translate_in(world, self.strictness())?,
        };
        messages.diagnostics(&unit.sources, &unit.warnings);
        answers::read(&unit)?;
        Ok(unit)
    }
}

/// What the alias analyses may assume.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Optimisation")]
struct AssumptionArgs {
    /// Whether unseen code may be linked with the program
    #[arg(long, value_name = "closed|open", default_value_t)]
    world: World,
    /// The modulus of `modk`: a power of two from 8 to 256
    #[arg(long, value_name = "K", default_value_t)]
    mod_k: Modulus,
    /// Make `pointsto` and `burke` ignore kill information
    #[arg(long)]
    no_kill: bool,
    /// The steps after which a points-to analysis gives up [default: 20 million, and 50 for each access]
    #[arg(long, value_name = "N")]
    points_to_budget: Option<usize>,
}

impl AssumptionArgs {
    /// These assumptions, for every sound analysis.
    pub fn options(&self) -> AliasOptions {
        let Self { world, mod_k, no_kill, points_to_budget } = *self;
        AliasOptions { world, mod_k, kill: !no_kill, points_to_budget, ..AliasOptions::default() }
    }
}

/// How to optimise, but for the choice of analyses.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Optimisation")]
pub struct PassArgs {
    /// 0 executes every load, 1 is the papers' optimiser, 2 (the default) is all of ours
    #[arg(short = 'O', value_name = "LEVEL", overrides_with = "level", value_parser = level)]
    pub level: Option<Level>,
    /// Skip these passes, which --help lists
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    disable: Vec<Pass>,
    /// How the back end tells accesses apart at -O2 [default: it follows --alias]
    ///
    /// none: never, except that no pointer reaches a spill
    /// offsets: they are one base plus different constants
    /// types: their alias classes differ
    /// modk: their address descriptors are disjoint
    /// all: any of these says so
    #[arg(long, value_name = "none|offsets|types|modk|all", verbatim_doc_comment)]
    #[arg(overrides_with = "machine_alias")]
    pub machine_alias: Option<MachineAlias>,
    #[command(flatten)]
    assumptions: AssumptionArgs,
}

impl PassArgs {
    pub fn options(&self) -> Options {
        Options {
            level: self.level.unwrap_or_default(),
            alias: self.assumptions.options(),
            disabled: self.disable.iter().copied().collect(),
            ..Options::default()
        }
    }

    /// Gives a unit the choices that [`Options`] has no place for.
    pub fn configure(&self, mut unit: Unit) -> Unit {
        unit.machine_alias = self.machine_alias;
        unit
    }
}

/// How to make one build.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Optimisation")]
pub struct CompileArgs {
    /// The alias analyses to chain, with commas between them; --help lists them
    #[arg(long, value_name = "LIST", default_value = "all", value_parser = analyses)]
    #[arg(overrides_with = "alias")]
    alias: AnalysisSet,
    #[command(flatten)]
    passes: PassArgs,
    /// Show how long each pass took, on standard error
    #[arg(long, help_heading = "Messages")]
    pub time_passes: bool,
}

impl CompileArgs {
    pub fn options(&self, messages: &Messages) -> Options {
        warn_if_unsound(self.alias, messages);
        answers::warn_if_unused(self.alias, messages);
        let options = self.passes.options();
        Options { alias: options.alias.with(self.alias), ..options }
    }

    pub fn configure(&self, unit: Unit) -> Unit {
        self.passes.configure(unit)
    }
}

pub fn warn_if_unsound(analyses: AnalysisSet, messages: &Messages) {
    for name in analyses.ids().filter(|id| !id.claims_soundness()) {
        messages
            .warning(&format!("`{name}` says that nothing aliases, so the program may go wrong"));
    }
}

/// Parses `--alias` for a command that has no profiling run.
pub fn analyses(list: &str) -> Result<AnalysisSet, String> {
    if list.split(',').any(|name| name.trim() == "observed") {
        return Err("`observed` holds for one input, so only measure and explain offer it".into());
    }
    if list.split(',').any(|name| name.trim() == "ideal") {
        return Err("`ideal` is a limit and no build, so only measure offers it".into());
    }
    list.parse().map_err(|unknown| format!("{unknown}"))
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Running")]
pub struct ExecutionArgs {
    /// Stop with status 3 after this many instructions
    #[arg(long, value_name = "N", value_parser = count)]
    max_steps: Option<u64>,
    /// Stop with status 3 if the live heap outgrows this, as in 64M or 2G
    #[arg(long, value_name = "SIZE", value_parser = size, default_value = "1G")]
    max_heap: u64,
    /// Give the program a copy of this file, or of this folder's files; repeat it for more
    #[arg(long = "file", value_name = "PATH")]
    data_files: Vec<PathBuf>,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGS", help_heading = None)]
    args: Vec<String>,
}

impl ExecutionArgs {
    pub fn options(&self) -> RunOptions {
        let (args, max_steps, max_heap) = (self.args.clone(), self.max_steps, self.max_heap);
        RunOptions { args, max_steps, max_heap, ..RunOptions::default() }
    }

    /// Each `--file`.
    pub fn paths(&self) -> &[PathBuf] {
        &self.data_files
    }

    pub fn files(&self) -> Result<DataFiles, Failure> {
        Ok(DataFiles::read(&self.data_files)?)
    }
}

pub fn level(digit: &str) -> Result<Level, &'static str> {
    let found = Level::ALL.into_iter().find(|level| level.name().strip_prefix('O') == Some(digit));
    found.ok_or("the levels are -O0, -O1 and -O2")
}

fn count(text: &str) -> Result<u64, &'static str> {
    text.replace(['_', ','], "").parse().map_err(|_| "expected a whole number, as in 1_000_000")
}

/// Bytes, or a number of them with the suffix K, M or G for a power of 1024.
pub fn size(text: &str) -> Result<u64, &'static str> {
    let text = text.trim().to_ascii_uppercase();
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_');
    let shift = match unit.trim_start() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(10),
        "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        _ => None,
    };
    let number = count(&text[..text.len() - unit.len()]).ok();
    let bytes = number.zip(shift).and_then(|(number, shift)| number.checked_mul(1 << shift));
    bytes.ok_or("expected a whole number of bytes, or one with K, M or G after it")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_the_usual_suffixes() {
        let sizes = ["4096", "4k", "64M", "64 MB", "2GiB"].map(|text| size(text).unwrap());
        assert_eq!(sizes, [4096, 4096, 64 << 20, 64 << 20, 2 << 30]);
        for wrong in ["", "M", "-1", "1.5G", "3 apples", "99999999999G"] {
            assert!(size(wrong).is_err(), "{wrong}");
        }
    }
}
