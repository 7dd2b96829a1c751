//! Hiding a client from the optimiser, and putting it back.

use std::collections::HashSet;
use std::sync::Arc;

use aliasc_driver::alias::{AnalysisSet, World};
use aliasc_driver::ir::{
    AddressTaken, Builder, Callee, Constant, Facts, FuncId, Function, Location, Module, Openness,
    Terminator, TypeId,
};
use aliasc_driver::{Level, Options, Unit};

/// What identifies a function in two translations: its file, its place there and its name.
pub fn key<'a>(unit: &'a Unit, function: &'a Function) -> (&'a str, u32, &'a str) {
    (&unit.sources.files[function.span.file].name, function.span.start, &function.name)
}

/// A library with its client, and what the optimiser may see of them.
pub struct Hidden {
    whole: Module,
    visible: Unit,
    seen: HashSet<FuncId>,
}

impl Hidden {
    /// Leaves visible only what `alone` also has.
    pub fn new(alone: &Unit, together: &Unit) -> Self {
        let unoptimised = crate::options(Level::O0, AnalysisSet::NONE, World::Open);
        let whole = together.clone().optimise(&unoptimised).module;
        let (mut visible, mut seen) = (together.clone(), HashSet::new());
        let start = &alone.module.functions[alone.module.entry];
        let started: Vec<_> = start.calls().map(|(_, call)| call.callee).collect();
        let mut own_start = Vec::new();
        for (id, function) in &together.module.functions {
            let mut own = alone.module.functions.iter();
            let own = own.find(|(_, own)| key(alone, own) == key(together, function));
            let shown = &mut visible.module.functions[id];
            if let Some((own_id, own)) = own {
                let is_started = started.contains(&Callee::Direct(own_id));
                // The client's entry function runs the library's initialisers.
                shown.is_exported = own.is_exported || is_started;
                own_start.extend((is_started && own.params().len() <= 1).then_some(id));
                seen.insert(id);
            } else {
                *shown = function.declaration();
                shown.is_exported = false;
            }
        }
        own_start
            .retain(|&id| key(together, &together.module.functions[id]).0.contains("Library."));
        replace_entry(&mut visible.module, &own_start);
        let exports: HashSet<_> =
            alone.module.globals.values().filter(|it| it.is_exported).map(|it| &it.name).collect();
        for global in visible.module.globals.values_mut() {
            global.is_exported &= exports.contains(&global.name);
            global
                .contents
                .retain(|it| !matches!(it.value, Constant::Function(id) if !seen.contains(&id)));
        }
        hide_facts(Arc::make_mut(&mut visible.module.facts), &alone.module.facts, &seen);
        Self { whole, visible, seen }
    }

    /// Optimises the library, and puts the unoptimised client back. A function that the optimiser
    /// drops comes back too, so that a failure is due to what it assumed.
    pub fn optimise(&self, options: &Options) -> Module {
        let mut module = self.visible.clone().optimise(options).module;
        for (id, original) in &self.whole.functions {
            if !self.seen.contains(&id) || module.functions[id].is_declaration() {
                module.functions[id] = original.clone();
            }
        }
        for (id, original) in &self.whole.globals {
            module.globals[id].contents = original.contents.clone();
        }
        Module { facts: self.whole.facts.clone(), ..module }
    }
}

/// Makes the entry function run the library's own start, and not the client's.
fn replace_entry(module: &mut Module, callees: &[FuncId]) {
    let entry = &module.functions[module.entry];
    let mut calls = module.facts.calls.iter();
    let (site, _) = calls.find(|(_, site)| site.function == module.entry).expect("it calls main");
    let mut builder = Builder::new(entry.declaration());
    for &id in callees {
        let callee = &module.functions[id];
        let args: Vec<_> = callee.params().iter().map(|_| builder.null()).collect();
        builder.call(site, Callee::Direct(id), &args, callee.result);
    }
    builder.terminate(Terminator::Return(None));
    module.functions[module.entry] = builder.finish();
}

/// Removes the client's types, sites, merges and addresses. Names match the two sets of facts.
fn hide_facts(facts: &mut Facts, alone: &Facts, seen: &HashSet<FuncId>) {
    let whole = facts.clone();
    let own_type = |ty: TypeId| alone.types.values().find(|it| it.name == whole.types[ty].name);
    let name = |facts: &Facts, ty: TypeId| facts.types[ty].name.clone();
    let unrelated = facts.types.push(Default::default());
    for ty in whole.types.keys() {
        let info = &mut facts.types[ty];
        info.methods.retain(|(_, function)| seen.contains(function));
        info.openness = own_type(ty).map_or(Openness::Hidden, |own| own.openness);
        if own_type(ty).is_none() && !is_accessed(&whole, ty, seen) {
            info.supertypes.clear();
            info.methods.clear();
        }
    }
    let own_sites: HashSet<_> = alone.sites.values().map(|site| name(alone, site.ty)).collect();
    for site in facts.sites.values_mut().filter(|it| !own_sites.contains(&name(&whole, it.ty))) {
        site.ty = unrelated;
    }

    let merges: HashSet<_> =
        alone.merges.iter().map(|it| [it.from, it.to].map(|ty| name(alone, ty))).collect();
    facts.merges.retain(|it| merges.contains(&[it.from, it.to].map(|ty| name(&whole, ty))));
    let formals: HashSet<_> = alone.reference_formals.iter().map(|&ty| name(alone, ty)).collect();
    facts.reference_formals.retain(|&ty| formals.contains(&name(&whole, ty)));
    let describe = |facts: &Facts, taken: &AddressTaken| match taken.location {
        Location::Field { field, .. } => facts.fields[field].name.clone(),
        Location::Variable(variable) => facts.variables[variable].name.clone(),
        _ => name(facts, taken.value),
    };
    let taken: HashSet<_> = alone.addresses_taken.iter().map(|it| describe(alone, it)).collect();
    facts.addresses_taken.retain(|it| taken.contains(&describe(&whole, it)));
}

/// Whether visible code uses a type that the library alone lacks, as `clone` does with each class.
fn is_accessed(facts: &Facts, ty: TypeId, seen: &HashSet<FuncId>) -> bool {
    let mut accesses = facts.accesses.values().filter(|access| seen.contains(&access.function));
    accesses.any(|access| matches!(access.location, Location::Field { base, .. } if base == ty))
}
