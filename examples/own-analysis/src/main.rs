//! `aliasc` with one more analysis, `regions`: each field is a region of memory, each variable is
//! one, and all array elements form one. Sound because the front ends always reach a location in
//! the same way, except that a dereference also reaches any location whose address is taken.

use std::collections::HashSet;

use aliasc::alias::{AnalysisEntry, ProgramInput, Verdict, WholeRun, World};
use aliasc::ir::{AccessId, Location};

const DEREF: u32 = 0;

fn region(location: Location) -> u32 {
    match location {
        Location::Deref => DEREF,
        Location::Field { field, .. } => 2 + 2 * field.as_u32(),
        Location::Variable(variable) => 3 + 2 * variable.as_u32(),
        _ => 1,
    }
}

struct Regions {
    of_access: Vec<u32>,
    /// The regions that a dereference may reach.
    exposed: HashSet<u32>,
}

fn solve(program: &ProgramInput) -> Regions {
    let facts = &program.module().facts;
    let of_access = Vec::from_iter(facts.accesses.values().map(|it| region(it.location)));
    let exposed = match program.options().world {
        World::Closed => facts.addresses_taken.iter().map(|it| region(it.location)).collect(),
        World::Open => of_access.iter().copied().collect(),
    };
    Regions { of_access, exposed }
}

impl WholeRun for Regions {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        let (one, other) = (self.class(first), self.class(second));
        let reaches = |from, to| from == DEREF && self.exposed.contains(&to);
        let may = one == other || reaches(one, other) || reaches(other, one);
        Verdict::may_if(may, "they may be in one region", "they are in different regions")
    }

    fn class(&self, access: AccessId) -> u32 {
        self.of_access[access.as_u32() as usize]
    }
}

fn main() {
    aliasc::run_with([AnalysisEntry::whole_run("regions", "a region for each field", solve)])
}
