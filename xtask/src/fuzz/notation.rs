//! The kinds of random program, and how each is written and read.

use aliasc_driver::alias::World;
use aliasc_driver::ir::source::{Author, SourceFile};
use aliasc_driver::{Error, Language, SourceMap, Sources, Strictness, Unit, ir};

use super::generate::ScenarioKind;
use super::{generate, print, widths};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Notation {
    Java,
    Modula3,
    /// IR whose accesses overlap in part
    Ir,
}

/// Why a text is not a program.
pub struct Refusal {
    pub first_error: String,
    pub all_errors: String,
}

impl Notation {
    pub const ALL: [Self; 3] = [Self::Java, Self::Modula3, Self::Ir];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Java => "java",
            Self::Modula3 => "m3",
            Self::Ir => "ir",
        }
    }

    pub fn program(self, seed: u64) -> String {
        self.program_with(seed, None)
    }

    /// Whether its programs can have this scenario.
    pub fn has(self, scenario: ScenarioKind) -> bool {
        self == Self::Java || self == Self::Modula3 && !scenario.is_for_java_only()
    }

    /// A program that has no other kind of scenario than `only`, if that is given.
    pub fn program_with(self, seed: u64, only: Option<ScenarioKind>) -> String {
        let source = |language| print::print(language, &generate::generate(language, seed, only));
        match self {
            Self::Java => source(Language::Java),
            Self::Modula3 => source(Language::Modula3),
            Self::Ir => widths::generate(seed),
        }
    }

    pub fn translate(self, text: &str, world: World) -> Result<Unit, Refusal> {
        let name = format!("Main.{}", self.extension());
        if self != Self::Ir {
            let sources = Sources::in_memory(&[(&name, text)]).map_err(Refusal::of)?;
            return sources.translate_in(world, Strictness::Strict).map_err(Refusal::from);
        }
        let module = ir::text::parse_module(text).map_err(Refusal::of)?;
        ir::verify(&module).map_err(Refusal::of)?;
        let mut sources = SourceMap::default();
        sources.add(SourceFile::new(name, text, Author::User));
        Ok(Unit::new(module, sources))
    }
}

impl Refusal {
    fn of(error: impl ToString) -> Self {
        Self { first_error: error.to_string(), all_errors: error.to_string() }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let Error::Rejected(all) = &error else { return Self::of(error) };
        let first = all.list.iter().find(|one| one.is_error()).map(|one| one.message.clone());
        Self { first_error: first.unwrap_or_default(), all_errors: error.to_string() }
    }
}
