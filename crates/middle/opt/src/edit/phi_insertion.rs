//! Phi insertion: bringing the values that a search found to its load, with as few block parameters
//! as will do.

use aliasc_ir::{Function, Value};

use crate::analysis::memory_dependence::{Dependence, Search};
use crate::analysis::memory_ops::MemoryOps;
use crate::analysis::program_points::ProgramPoint;

/// Where a value comes from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Value(Value),
    PhiTranslation(usize),
}

/// Every path of the search must have the value. Returns what the load reads, and whether that
/// already fits its cell.
pub(super) fn insert_phis(
    function: &mut Function,
    ops: &mut MemoryOps,
    search: &Search,
    load: Value,
) -> (Value, bool) {
    if let Dependence::Value { value, is_exact, .. } = search.results[0].dependence {
        return (value, is_exact);
    }
    let (ty, zero) = (function.ty(load), function.zero(function.ty(load)));
    let source_of = |result: usize| match search.results[result].dependence {
        // The load itself, in an earlier iteration, had whatever reached the top of its block.
        Dependence::Value { value, .. } if value == load => Source::PhiTranslation(0),
        Dependence::Value { value, .. } => Source::Value(value),
        Dependence::Zero => Source::Value(zero),
        Dependence::NonLocal(translation) => Source::PhiTranslation(translation),
        Dependence::Start | Dependence::Unknown => unreachable!("a path lacks the value"),
    };
    let is_exact = |&result: &usize| {
        !matches!(search.results[result].dependence, Dependence::Value { is_exact: false, .. })
    };
    let (translations, results) = in_use(search);
    let is_exact = results.iter().all(is_exact);

    // A block that has one source, itself apart, just passes it on.
    let mut same_as = vec![None; search.translations.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &translation in translations.iter().rev() {
            let sources = search.translations[translation]
                .results
                .iter()
                .map(|&result| follow(&same_as, source_of(result)));
            let mut others =
                sources.filter(|&source| source != Source::PhiTranslation(translation));
            let only = others.next().filter(|&first| others.all(|source| source == first));
            if same_as[translation].is_none() && only.is_some() {
                (same_as[translation], changed) = (only, true);
            }
        }
    }

    let joins: Vec<usize> =
        translations.into_iter().filter(|&translation| same_as[translation].is_none()).collect();
    for &translation in &joins {
        let block = search.translations[translation].block;
        let param = function.add_param(block, ty);
        ops.points[param] = ProgramPoint { block, position: 0 };
        same_as[translation] = Some(Source::Value(param));
    }
    let value_of = |result| match follow(&same_as, source_of(result)) {
        Source::Value(value) => value,
        Source::PhiTranslation(_) => unreachable!("every top has a value by now"),
    };
    for translation in joins.into_iter().map(|translation| &search.translations[translation]) {
        for (edge, &result) in
            ops.control.cfg.incoming(translation.block).iter().zip(&translation.results)
        {
            edge.edge_mut(function).args.push(value_of(result));
        }
    }
    (value_of(0), is_exact)
}

fn follow(same_as: &[Option<Source>], mut source: Source) -> Source {
    while let Source::PhiTranslation(translation) = source
        && let Some(further) = same_as[translation]
    {
        source = further;
    }
    source
}

/// The phi translations and the block results that the load still draws on, now that copies of it
/// may cut others off.
pub(super) fn in_use(search: &Search) -> (Vec<usize>, Vec<usize>) {
    let (mut is_used, mut results, mut next) = (vec![false; search.translations.len()], vec![0], 0);
    while let Some(&result) = results.get(next) {
        if let Dependence::NonLocal(translation) = search.results[result].dependence
            && !std::mem::replace(&mut is_used[translation], true)
        {
            results.extend(&search.translations[translation].results);
        }
        next += 1;
    }
    ((0..is_used.len()).filter(|&translation| is_used[translation]).collect(), results)
}
