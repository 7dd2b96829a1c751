//! The phrases of an explanation. None of them speaks of the IR.

use aliasc_alias::AnalysisSet;
use aliasc_driver::Level;
use aliasc_ir::{Access, AccessId, Direction, Facts, Location};
use aliasc_opt::{Blocker, Fate, Obstacle};

use super::Load;
use crate::table::grouped;
use crate::{Chain, Place};

pub fn times(count: u64) -> String {
    match count {
        1 => "once".into(),
        _ => format!("{} times", grouped(count)),
    }
}

fn code(text: &str) -> String {
    format!("`{}`", text.replace('`', "'"))
}

/// What an access touches, given the source text of its path.
pub fn name(facts: &Facts, access: AccessId, text: &str) -> String {
    let path = code(text);
    match facts.accesses[access].location {
        Location::Length { .. } | Location::Dope if text.ends_with(".length") => path,
        Location::Length { .. } => format!("the length of {path}"),
        Location::Dope => format!("the dope vector of {path}"),
        Location::Header { .. } => format!("the type of {path}"),
        Location::Table => format!("a table entry for {path}"),
        Location::Element { .. } if !text.ends_with([']', '…']) => {
            format!("an element of {path}")
        }
        Location::Field { field, .. } if !text.ends_with(&facts.fields[field].name) => {
            format!("the field {} of {path}", code(&facts.fields[field].name))
        }
        _ => path,
    }
}

fn line(place: &Place, from: &Place) -> String {
    if place.span.file == from.span.file {
        format!("on line {}", place.line)
    } else {
        format!("on line {} of {}", place.line, place.file)
    }
}

/// An access at `place`, for a reader who is looking at `from`.
pub fn access(facts: &Facts, access: AccessId, place: &Place, from: &Place) -> String {
    let Access { direction, location, .. } = facts.accesses[access];
    let (name, line) = (name(facts, access, &place.text), line(place, from));
    match (direction, location) {
        (Direction::Read, _) => format!("the load of {name} {line}"),
        (_, Location::Length { .. } | Location::Header { .. }) => {
            format!("the allocation {} {line}", code(&place.text))
        }
        (Direction::Write, _) => format!("the store to {name} {line}"),
    }
}

pub fn call(place: &Place, from: &Place) -> String {
    format!("the call {} {}", code(&place.text), line(place, from))
}

/// How a load was saved. `source` names its supplier, if it has one.
pub fn gain(gain: &Fate, source: &str) -> String {
    match gain {
        Fate::Removed { .. } => format!("It takes its value from {source}."),
        Fate::PartlyRemoved { .. } => {
            format!(
                "On some paths it takes its value from {source}, so it runs only on the others."
            )
        }
        Fate::Hoisted { .. } => {
            "It is the same in every iteration, so it runs before its loop.".into()
        }
        Fate::Fresh { .. } => "It reads a new object, which is known to hold zero there.".into(),
        Fate::Sunk => "Only one arm of a branch needs its value, so it runs only there.".into(),
        Fate::Constant => "The location holds the same known value whenever it is read.".into(),
        Fate::ScalarReplaced => "Its object never escapes, so it is kept in registers.".into(),
        Fate::PassedAsArgument => "The callers have its value, and pass it as an argument.".into(),
        _ => "Nothing needs its value.".into(),
    }
}

/// For a load that is gone although the optimiser has no remark on removing it.
pub fn untold_removal(reached_back_end: bool, implied: u64) -> &'static str {
    match (reached_back_end, implied) {
        (true, _) => "The back end found its value still in a register, or had no use for it.",
        (false, 0) => "The code that holds it can never run, or nothing needs its value.",
        (false, _) => "Nothing needs its value.",
    }
}

pub fn credit(analyses: &[String], is_immutable: bool) -> String {
    match analyses {
        _ if is_immutable => "The location never changes, which takes no analysis to see.".into(),
        [] => {
            "Nothing in between stores anywhere that could matter, so no analysis is needed.".into()
        }
        _ => format!("{} ruled out the stores in between.", list(analyses, "and")),
    }
}

/// Why a load that nothing blocks is still there.
pub fn obstacle(obstacle: Obstacle, source: &str) -> String {
    match obstacle {
        Obstacle::Conditional { .. } => {
            format!(
                "It could take its value from {source}, but only some paths to it come that way."
            )
        }
        Obstacle::Guarded => "It is the same in every iteration, but a condition or a check comes \
                              first, so it is not certain to run and cannot move before its loop."
            .into(),
        Obstacle::Missed { .. } => format!(
            "It could take its value from {source}, but load elimination is off or had finished."
        ),
        _ => "No earlier access in its procedure is known to have the same address.".into(),
    }
}

/// `base` is a load in the access path of the one being explained.
pub fn dependence(base: &Load, blocker: &Place) -> String {
    let (name, by, line) = (&base.name, code(&blocker.text), line(blocker, &base.place));
    format!("Its address depends on {name}, which is itself blocked by {by} {line}.")
}

/// `previous` names the load that had read the same value, unless it is this one.
pub fn repetition(count: u64, previous: Option<&str>) -> String {
    let what = previous.map_or("it came back to an address that it had read".into(), |previous| {
        format!("it read what {previous} had just read")
    });
    format!("In this run {what}, {}.", times(count))
}

/// Why a call blocks a load although no store of its can be named.
pub fn opaque_call(chain: Chain) -> &'static str {
    match chain {
        Chain::Static(AnalysisSet::NONE) => "With no analysis, any call may write anything.",
        _ => "That call may run code that the analysis cannot see.",
    }
}

/// For a store that has copies, of which one supplies a load and a later one blocks it.
pub fn blocked_by_supplier(store: &str) -> Vec<String> {
    vec![
        format!(
            "It cannot take its value from {store}: that store runs again in between, with an \
             address that may or may not be the same."
        ),
        "The profile does not tell the executions of one store apart, so it cannot say which."
            .into(),
    ]
}

/// What the profiling run showed of a blocker.
pub fn verdict(blocker: Blocker, touched_same_address: bool) -> &'static str {
    match (blocker, touched_same_address) {
        (Blocker::Store(_), true) => "In this run the two did touch the same address.",
        (Blocker::Store(_), false) => "In this run the two never touched the same address.",
        // The profile pairs accesses, and does not know who called them.
        (Blocker::Call { .. }, true) => {
            "In this run that store and the load did touch the same address, though perhaps by \
             way of another call."
        }
        (Blocker::Call { .. }, false) => {
            "In this run the call and the load never touched the same address."
        }
    }
}

/// Why no analysis can clear a blocker, which `name` names.
pub fn true_blocker(blocker: Blocker, name: &str) -> String {
    match blocker {
        Blocker::Store(_) => format!("{name} does write the location"),
        Blocker::Call { .. } => format!("{name} can run a store that does write the location"),
    }
}

/// `analyses` would leave `most` executions, or fewer unless `is_exact`.
pub fn cleared(analyses: &[String], level: Level, most: u64, is_exact: bool) -> String {
    let who = match analyses {
        [only] if only == "observed" => "Only `observed`, a perfect analysis,".into(),
        _ => list(analyses, "or"),
    };
    format!("{who} would clear it at -{level}: it would {}.", run(most, is_exact))
}

pub fn run(most: u64, is_exact: bool) -> String {
    match (most, is_exact) {
        (0, _) => "never run".into(),
        (_, true) => format!("run {}", times(most)),
        (_, false) => format!("run at most {}", times(most)),
    }
}

fn list(names: &[String], conjunction: &str) -> String {
    match &Vec::from_iter(names.iter().map(|name| code(name)))[..] {
        [others @ .., last] if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        one => one.concat(),
    }
}
