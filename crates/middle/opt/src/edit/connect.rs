//! Bringing the values that a search found to its load, with as few block parameters as will do.

use aliasc_ir::{Function, Value};

use crate::analysis::availability::{Search, Supply};
use crate::analysis::events::Scene;
use crate::analysis::places::Place;

/// Where a value comes from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Value(Value),
    Top(usize),
}

/// Every path of the search must have the value. Returns what the load reads, and whether that
/// already fits its cell.
pub(super) fn connect(
    function: &mut Function,
    scene: &mut Scene,
    search: &Search,
    load: Value,
) -> (Value, bool) {
    if let Supply::Value { value, is_exact, .. } = search.legs[0].supply {
        return (value, is_exact);
    }
    let (ty, zero) = (function.ty(load), function.zero(function.ty(load)));
    let source_of = |leg: usize| match search.legs[leg].supply {
        // The load itself, in an earlier iteration, had whatever reached the top of its block.
        Supply::Value { value, .. } if value == load => Source::Top(0),
        Supply::Value { value, .. } => Source::Value(value),
        Supply::Zero => Source::Value(zero),
        Supply::Top(top) => Source::Top(top),
        Supply::Start | Supply::Missing => unreachable!("a path lacks the value"),
    };
    let is_exact =
        |&leg: &usize| !matches!(search.legs[leg].supply, Supply::Value { is_exact: false, .. });
    let (tops, legs) = in_use(search);
    let is_exact = legs.iter().all(is_exact);

    // A top that has one source, itself apart, just passes it on.
    let mut same_as = vec![None; search.tops.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &top in tops.iter().rev() {
            let sources = search.tops[top].legs.iter().map(|&leg| follow(&same_as, source_of(leg)));
            let mut others = sources.filter(|&source| source != Source::Top(top));
            let only = others.next().filter(|&first| others.all(|source| source == first));
            if same_as[top].is_none() && only.is_some() {
                (same_as[top], changed) = (only, true);
            }
        }
    }

    let joins: Vec<usize> = tops.into_iter().filter(|&top| same_as[top].is_none()).collect();
    for &top in &joins {
        let block = search.tops[top].block;
        let param = function.add_param(block, ty);
        scene.places[param] = Place { block, position: 0 };
        same_as[top] = Some(Source::Value(param));
    }
    let value_of = |leg| match follow(&same_as, source_of(leg)) {
        Source::Value(value) => value,
        Source::Top(_) => unreachable!("every top has a value by now"),
    };
    for top in joins.into_iter().map(|top| &search.tops[top]) {
        for (edge, &leg) in scene.shape.cfg.incoming(top.block).iter().zip(&top.legs) {
            edge.edge_mut(function).args.push(value_of(leg));
        }
    }
    (value_of(0), is_exact)
}

fn follow(same_as: &[Option<Source>], mut source: Source) -> Source {
    while let Source::Top(top) = source
        && let Some(further) = same_as[top]
    {
        source = further;
    }
    source
}

/// The tops and the legs that the load still draws on, now that copies of it may cut others off.
pub(super) fn in_use(search: &Search) -> (Vec<usize>, Vec<usize>) {
    let (mut is_used, mut legs, mut next) = (vec![false; search.tops.len()], vec![0], 0);
    while let Some(&leg) = legs.get(next) {
        if let Supply::Top(top) = search.legs[leg].supply
            && !std::mem::replace(&mut is_used[top], true)
        {
            legs.extend(&search.tops[top].legs);
        }
        next += 1;
    }
    ((0..is_used.len()).filter(|&top| is_used[top]).collect(), legs)
}
