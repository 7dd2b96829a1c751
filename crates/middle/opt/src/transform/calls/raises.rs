//! Drops the branch after each call that cannot raise, and marks the functions that must say
//! whether they did.
//!
//! This is part of every level, and asks no alias analysis, so that it favours none of them. A
//! virtual call may run any method of its selector, and an indirect one any function whose address
//! is taken and whose signature fits. In an open world either may also run unseen code, which may
//! raise, and unseen code may watch for an exception from any function that it can call.

use aliasc_alias::World;
use aliasc_ir::{
    Block, Callee, Cond, Constant, FuncId, Function, Module, Op, Selector, Terminator, Type, Value,
    cfg,
};
use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::call_graph::for_each_constant;

/// The functions that one call may run.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Group {
    Only(FuncId),
    Methods(Selector),
    Signature(Vec<Type>),
}

pub fn prune(module: &mut Module, world: World) {
    let mut watchers = FxHashMap::<Group, Vec<FuncId>>::default();
    for (id, function) in &module.functions {
        watched_groups(function).for_each(|(_, group)| watchers.entry(group).or_default().push(id));
    }
    let groups = groups_of_functions(module);

    let (mut raising_groups, mut raising) = (FxHashSet::default(), EntitySet::new());
    let is_open = world == World::Open;
    let is_dynamic = |group: &Group| !matches!(group, Group::Only(_));
    if is_open {
        raising_groups.extend(watchers.keys().filter(|group| is_dynamic(group)).cloned());
    }
    let mut suspects: Vec<FuncId> = module.functions.keys().collect();
    while !suspects.is_empty() {
        for id in std::mem::take(&mut suspects) {
            if !raising.contains(id) && can_raise(&module.functions[id], &raising_groups) {
                raising.insert(id);
                for group in groups[id].iter().filter(|&group| raising_groups.insert(group.clone()))
                {
                    suspects.extend(watchers.get(group).into_iter().flatten());
                }
            }
        }
        suspects.sort_unstable();
        suspects.dedup();
    }

    for (id, function) in &mut module.functions {
        drop_branches(function, &raising_groups);
        let is_watched = |group| raising_groups.contains(group) && watchers.contains_key(group);
        let has_unseen_callers =
            is_open && (function.is_exported || groups[id].iter().any(is_dynamic));
        function.reports_raise =
            raising.contains(id) || has_unseen_callers || groups[id].iter().any(is_watched);
    }
}

fn groups_of_functions(module: &Module) -> SecondaryMap<FuncId, Vec<Group>> {
    let mut groups = SecondaryMap::<FuncId, Vec<Group>>::new();
    let mut join = |id: FuncId, group| {
        if !groups[id].contains(&group) {
            groups[id].push(group);
        }
    };
    module.functions.keys().for_each(|id| join(id, Group::Only(id)));
    for &(selector, id) in module.facts.types.values().flat_map(|info| &info.methods) {
        join(id, Group::Methods(selector));
    }
    let mut take_address = |constant| {
        if let Constant::Function(id) = constant {
            let function = &module.functions[id];
            join(id, signature(function, function.params(), function.result));
        }
    };
    module.functions.values().for_each(|function| for_each_constant(function, &mut take_address));
    module
        .globals
        .values()
        .flat_map(|global| &global.contents)
        .for_each(|datum| take_address(datum.value));
    groups
}

fn signature(function: &Function, args: &[Value], result: Type) -> Group {
    Group::Signature(args.iter().map(|&argument| function.ty(argument)).chain([result]).collect())
}

/// The group of the call whose exception `raised` asks for. None for anything else.
fn group_watched(function: &Function, raised: Value) -> Option<Group> {
    let Op::Raised(inst) = function[raised] else { return None };
    let Op::Call(call) = &function[inst] else { return None };
    match call.callee {
        Callee::Direct(id) => Some(Group::Only(id)),
        Callee::Virtual { selector, .. } => Some(Group::Methods(selector)),
        Callee::Indirect { .. } => Some(signature(function, &call.args, function.ty(inst))),
        Callee::External(_) => None,
    }
}

fn watched_groups(function: &Function) -> impl Iterator<Item = (Value, Group)> {
    function.insts().filter_map(|inst| Some((inst, group_watched(function, inst)?)))
}

/// The index of the edge that a block takes, if its branch tests for an exception that cannot come.
fn sure_edge(function: &Function, block: Block, raising: &FxHashSet<Group>) -> Option<usize> {
    let Terminator::Branch(test, _) = function[block].terminator else { return None };
    let is_null = !raising.contains(&group_watched(function, test.left)?);
    (is_null && function.as_int(test.right) == Some(0))
        .then_some(usize::from(test.cond == Cond::Ne))
}

fn can_raise(function: &Function, raising: &FxHashSet<Group>) -> bool {
    let (mut seen, mut pending) = (EntitySet::new(), vec![function.entry()]);
    while let Some(block) = pending.pop() {
        let terminator = &function[block].terminator;
        let edges = match sure_edge(function, block, raising) {
            _ if matches!(terminator, Terminator::Raise(_)) => return true,
            Some(index) => &terminator.edges()[index..=index],
            None => terminator.edges(),
        };
        pending.extend(edges.iter().map(|edge| edge.target).filter(|&target| seen.insert(target)));
    }
    false
}

fn drop_branches(function: &mut Function, raising: &FxHashSet<Group>) {
    let needless = watched_groups(function).filter(|(_, group)| !raising.contains(group));
    let needless: Vec<Value> = needless.map(|(raised, _)| raised).collect();
    if needless.is_empty() {
        return;
    }
    for block in function.blocks.keys() {
        if let Some(index) = sure_edge(function, block, raising) {
            function[block].terminator =
                Terminator::Jump(function[block].terminator.edges()[index].clone());
        }
    }
    let null = function.zero(Type::Ptr);
    needless.into_iter().for_each(|raised| function.replace(raised, null));
    cfg::sort_blocks(function);
    function.apply_replacements();
}
