//! Why each load that is left is still there.
//!
//! This repeats the search of load elimination on the finished code, but goes on past the stores
//! and calls. So the blocker that it names is one that really stands between the load and its value.

use aliasc_ir::{Function, Op, Value};

use crate::analysis::availability::{Leg, Query, Reach, Search, Supply};
use crate::analysis::events::Scene;
use crate::analysis::shape::Shape;
use crate::context::Context;
use crate::{Blocker, Fate, Obstacle};

pub fn explain(function: &Function, context: &mut Context) {
    let shape = Shape::new(function);
    let (scene, mut search) =
        (Scene::new(function, &shape, context), Search::new(function, context));
    search.credit = None;
    for inst in function.insts() {
        if let Some(query) = Query::of_load(function, &scene, inst) {
            let is_available = search.run(function, &scene, query, Reach::PastWrites);
            let obstacle = obstacle(function, &scene, &search, inst, is_available);
            context.remark(query.reference.counted_as, || Fate::Kept(obstacle));
        }
    }
}

fn obstacle(
    function: &Function,
    scene: &Scene,
    search: &Search,
    load: Value,
    is_available: bool,
) -> Obstacle {
    let Some(supplier) = search.supplier() else { return Obstacle::First };
    let reaches_value = search.reaching(|leg| matches!(leg.supply, Supply::Value { .. }));
    let blocked = search
        .legs
        .iter()
        .zip(reaches_value)
        .find_map(|(leg, reaches)| leg.writer.filter(|_| reaches).map(|writer| (leg, writer)));
    let is_from_itself =
        |leg: &Leg| matches!(leg.supply, Supply::Value { value, .. } if value == load);
    match blocked {
        Some((leg, writer)) => {
            let supplier =
                if let Supply::Value { access, .. } = leg.supply { access } else { supplier };
            Obstacle::Blocked { supplier, by: blocker(function, scene, writer, load) }
        }
        None if is_available => Obstacle::Missed { supplier },
        None if search.legs.iter().any(is_from_itself) => Obstacle::Guarded,
        None => Obstacle::Conditional { supplier },
    }
}

fn blocker(function: &Function, scene: &Scene, writer: Value, load: Value) -> Blocker {
    match (&function[writer], scene.aliases.memory_ref(function, load)) {
        (Op::Store(memory, _), _) => Blocker::Store(memory.access),
        (Op::Call(call), Some(load)) => {
            Blocker::Call { call: call.id, store: scene.aliases.blocking_store(call, &load) }
        }
        _ => unreachable!("only stores and calls block a load"),
    }
}
