//! The experiments and reports of aliasc.
//!
//! Diwan, McKinley and Moss ("Type-Based Alias Analysis") judge an analysis by its alias pairs, by
//! the loads that it lets an optimiser remove, by the time that this saves, and against the best
//! that any analysis could do. A [`Study`] of one program on one input does all four with
//! [`Study::results`], gives each load's fate with [`Study::explain`], and puts both on one page
//! with [`Study::page`].

#![warn(missing_docs)]

pub mod alias;
mod build;
mod changes;
mod chart;
mod copies;
mod explain;
mod formats;
mod layout;
mod measure;
mod place;
mod report;
mod settings;
mod study;
mod table;
mod text_table;
mod trial;

pub use build::{Build, Chain};
pub use changes::{Changes, SavedResults, SavedResultsError};
pub use chart::Chart;
pub use explain::{ClaimCheck, Explanation, Fate, Load};
pub use measure::{
    Causes, MachineRow, Measurement, Plan, Precision, ResultRow, Results, Row, RowChoice,
    RowRequest, Scope, Section, Static, Survey,
};
pub use place::Place;
pub use report::PagePart;
pub use settings::Settings;
pub use study::{Error, Progress, Study};
pub use table::{Figure, Table};
pub use text_table::{Markup, TextTable};
