//! The files through which a program in any language becomes an alias analysis.
//!
//! [`Unit::relations`](crate::Unit::relations) gives a program as tab-separated relations, and
//! [`AnswersFile`] reads back what an analysis concluded from them.

mod answers;
mod declarations;
mod relation;
mod statements;
mod tables;

use aliasc_alias::World;
use aliasc_ir::AccessId;

pub use self::answers::{AnswersError, AnswersFile};
pub use self::relation::Relation;
use crate::Unit;

/// What a cell holds where there is no value.
const NOTHING: &str = "-";

impl Unit {
    /// The program, as all that a points-to analysis needs to know of it.
    pub fn relations(&self) -> Vec<Relation> {
        let mut relations = declarations::relations(self);
        relations.extend(statements::relations(self));
        relations
    }
}

/// The translations for the two worlds number their accesses differently, so each has its own form
/// of id, and answers about one cannot be taken for answers about the other.
fn access_prefix(world: World) -> &'static str {
    match world {
        World::Closed => "a",
        World::Open => "open.a",
    }
}

fn access_name(access: AccessId, world: World) -> String {
    format!("{}{}", access_prefix(world), access.as_u32())
}

fn parse_access(name: &str, world: World) -> Option<u32> {
    let digits = name.strip_prefix(access_prefix(world))?;
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}
