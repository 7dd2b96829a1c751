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
mod trial;

pub use build::{Build, Chain};
pub use explain::{ClaimCheck, Explanation, Fate, Load};
pub use measure::{
    Causes, MachineRow, Measurement, Plan, Precision, ResultRow, Results, Row, RowChoice, Scope,
    Section, Static, Survey,
};
pub use place::Place;
pub use settings::Settings;
pub use study::{Error, Progress, Study};
pub use table::{Figure, Table};
