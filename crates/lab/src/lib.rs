//! The experiments and reports of aliasc.
//!
//! Diwan, McKinley and Moss ("Type-Based Alias Analysis") judge an analysis by its alias pairs, by
//! the loads that it lets an optimiser remove, by the time that this saves, and against a perfect
//! analysis. A [`Study`] of one program on one input does all four with [`Study::measure`], gives
//! each load's fate with [`Study::explain`], and puts both on one page with [`Study::report`].

#![warn(missing_docs)]

pub mod alias;
mod build;
mod explain;
mod formats;
mod layout;
mod measure;
mod place;
mod report;
mod study;
mod table;
mod transcript;

pub use build::{Build, Chain};
pub use explain::{Explanation, Fate, Load};
pub use measure::{Causes, Measurement, Plan, Row, Section, Static, Survey};
pub use place::Place;
pub use study::{Error, Progress, Study};
pub use table::{Figure, Table};
