//! The passes that reason about whole objects, and about stores.

pub mod constants;
pub mod dead_fields;
pub mod dse;
pub mod escape;
mod named;
pub mod sroa;
mod static_data;

use aliasc_alias::Construction;

use crate::session::Session;

/// A field that only constructors write is then killed by no call that merely makes more objects.
pub fn ignore_construction(session: &mut Session) {
    session.construction = Construction::Ignored;
    session.summarise();
}
