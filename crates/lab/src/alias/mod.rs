//! What the alias analyses know about a program, in the user's own names and lines.
//!
//! Nothing here runs the program or optimises it: every answer is about the source as written.

mod calls;
mod descriptors;
mod dot;
mod line;
mod machine;
mod names;
mod points_to;
mod query;
mod selector;
mod text;
mod type_refs;

use aliasc_alias::{AliasOptions, AnalysisSet, GaveUp, Oracle, OverBudget, alias_pairs};
use aliasc_driver::{Unit, on_workers};
use aliasc_ir::Module;
use serde::Serialize;

use self::calls::CallEdges;
use self::descriptors::AddressDescriptor;
pub use self::line::SourceLine;
use self::line::{LineSets, OnGivingUp};
pub use self::machine::MachineListing;
use self::names::Names;
pub(crate) use self::names::procedure_names;
use self::points_to::PointsToSets;
pub use self::query::Cursor;
use self::query::Query;
pub use self::selector::Selector;
use self::type_refs::TypeRefsRow;
use crate::build::{sound_analyses, usual_analyses};
use crate::formats::to_json;
use crate::settings::AnalysisSettings;

/// Which parts of an [`AliasReport`] to work out.
#[derive(Clone, Debug, Default)]
pub struct AliasRequest {
    /// Each of its analyses gets a row, and so does their chain.
    pub options: AliasOptions,
    /// Count the pairs of references that may alias.
    pub pairs: bool,
    /// List the objects that each reference may touch.
    pub points_to: bool,
    /// List the types that each declared type may point to.
    pub type_refs: bool,
    /// Give the mod-k descriptor of each address.
    pub descriptors: bool,
    /// List what each call may run.
    pub call_graph: bool,
    /// Ask each analysis about the references at these two places.
    pub query: Option<[Cursor; 2]>,
}

/// An [`AliasRequest`], and the questions that it has no field for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Inquiry {
    /// The analyses, and the parts that are about the whole program.
    pub request: AliasRequest,
    /// List what each variable in scope on this line may point to.
    pub line: Option<SourceLine>,
    /// Answer for the line under every sound analysis, and not only those of the request. One that
    /// gives up is then listed, and is no error.
    pub line_under_every_analysis: bool,
    /// Takes the place of the request's query.
    pub query: Option<[Selector; 2]>,
}

impl From<AliasRequest> for Inquiry {
    fn from(request: AliasRequest) -> Self {
        Self { request, ..Self::default() }
    }
}

/// The parts that an [`AliasRequest`] asked for. `Display` is their text.
#[derive(Clone, Debug, Serialize)]
pub struct AliasReport {
    options: AnalysisSettings,
    world: &'static str,
    mod_k: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pairs: Option<Vec<PairsRow>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    points_to: Option<PointsToSets>,
    #[serde(skip_serializing_if = "Option::is_none")]
    type_refs: Option<Vec<TypeRefsRow>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    descriptors: Option<Vec<AddressDescriptor>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    call_graph: Option<Vec<CallEdges>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    query: Option<Query>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<LineSets>,
}

/// One analysis's row of Diwan's Table 5. See [`aliasc_alias::AliasPairs`].
#[derive(Clone, Debug, Serialize)]
struct PairsRow {
    alias: String,
    references: u64,
    local_pairs: u64,
    global_pairs: u64,
}

/// Why a request cannot be answered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AliasError {
    /// The text is not a [`Cursor`].
    #[error("`{0}` is not a place in the source; write LINE:COLUMN or FILE:LINE:COLUMN")]
    NotACursor(String),
    /// A cursor names a file that the program does not have.
    #[error("the program has no file called {0}")]
    NoSuchFile(String),
    /// A cursor selects nothing.
    #[error("there is no load or store at {cursor}; {hint}")]
    NothingThere {
        /// Where it points.
        cursor: Cursor,
        /// What else that line has.
        hint: String,
    },
    /// A cursor names no file, and several would fit.
    #[error("several files have a load or store at {0}; write FILE:{0}")]
    Ambiguous(Cursor),
    /// A points-to analysis gave up. [`InquiryError::GaveUp`] also says which.
    #[error(transparent)]
    OverBudget(#[from] OverBudget),
}

/// Why an [`Inquiry`] cannot be answered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InquiryError {
    /// A place in the source is wrong.
    #[error(transparent)]
    Request(#[from] AliasError),
    /// An analysis ran out of steps.
    #[error(transparent)]
    GaveUp(#[from] GaveUp),
    /// The text is not a [`SourceLine`].
    #[error("`{0}` is not a line; write LINE or FILE:LINE, and count lines from 1")]
    NotALine(String),
    /// The text is not a [`Selector`].
    #[error(
        "`{0}` is not a place in the source; write [FILE:]LINE:COLUMN or [FILE:]LINE:EXPRESSION"
    )]
    NotASelector(String),
    /// A line does not have what was asked about.
    #[error("line {}: {reason}", line.number)]
    Line {
        /// Which line.
        line: SourceLine,
        /// What is wrong with it.
        reason: String,
    },
}

impl AliasReport {
    /// [`Self::answering`], for a request alone.
    pub fn new(unit: &Unit, request: &AliasRequest) -> Result<Self, AliasError> {
        Self::answering(unit, &request.clone().into()).map_err(|error| match error {
            InquiryError::Request(error) => error,
            InquiryError::GaveUp(GaveUp { steps, .. }) => OverBudget { steps }.into(),
            _ => unreachable!("a request has neither a line nor a selector"),
        })
    }

    /// Runs the analyses that the inquiry needs.
    pub fn answering(unit: &Unit, inquiry: &Inquiry) -> Result<Self, InquiryError> {
        let request = &inquiry.request;
        let procedures = procedure_names(unit);
        let (names, options) = (Names::new(unit, &procedures), &request.options);
        on_workers(|| {
            let cursors = request.query.clone().map(|cursors| cursors.map(Selector::At));
            let selectors = inquiry.query.as_ref().or(cursors.as_ref());
            if request.pairs || request.call_graph || selectors.is_some() {
                oracle(&unit.module, options)?;
            }
            let query = selectors.map(|it| Query::of_selectors(unit, names, options, it));
            let line = inquiry.line.as_ref().map(|line| match inquiry.line_under_every_analysis {
                true => LineSets::new(unit, options, sound_analyses(), line, OnGivingUp::Report),
                false => {
                    LineSets::new(unit, options, options.analyses.ids(), line, OnGivingUp::Fail)
                }
            });
            let (query, line) = (query.transpose()?, line.transpose()?);
            let points_to = request.points_to.then(|| PointsToSets::new(names, options));
            Ok(Self {
                options: AnalysisSettings::new(options, vec![options.analyses.to_string()])
                    .with_launch(unit.launch()),
                world: options.world.name(),
                mod_k: options.mod_k.get(),
                points_to: points_to.transpose()?,
                pairs: request.pairs.then(|| pairs(unit, options)),
                type_refs: request.type_refs.then(|| type_refs::all(names, options)),
                descriptors: request.descriptors.then(|| descriptors::all(names, options)),
                call_graph: request.call_graph.then(|| calls::all(names, options)),
                query,
                line,
            })
        })
    }

    /// One object, with a key for each part that was asked for.
    pub fn to_json(&self) -> String {
        to_json(self)
    }
}

/// Fails if an analysis gives up, since the oracle would answer without it, and still in its name.
fn oracle(module: &Module, options: &AliasOptions) -> Result<Oracle, GaveUp> {
    let oracle = Oracle::new(module, options);
    oracle.gave_up().map_or(Ok(oracle), Err)
}

fn pairs(unit: &Unit, options: &AliasOptions) -> Vec<PairsRow> {
    let row = |analyses: AnalysisSet| {
        let pairs = alias_pairs(&unit.module, &options.with(analyses));
        PairsRow {
            alias: analyses.to_string(),
            references: pairs.references,
            local_pairs: pairs.local,
            global_pairs: pairs.global,
        }
    };
    rows(options.analyses).into_iter().map(row).collect()
}

/// The baseline, each analysis alone, and then the chain.
fn rows(chain: AnalysisSet) -> Vec<AnalysisSet> {
    let alone = [AnalysisSet::NONE].into_iter().chain(usual_analyses(chain).map(AnalysisSet::from));
    let mut rows: Vec<_> = alone.chain([chain]).collect();
    rows.dedup();
    rows
}
