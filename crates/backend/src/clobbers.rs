//! Which registers each function overwrites, so that its callers can keep values in the others.
//!
//! Functions are compiled in waves, callees first. A function sees only what earlier waves found,
//! and assumes of any other callee that it overwrites every volatile register. So the functions of
//! one wave can be compiled in parallel, and the result does not depend on their timing.

use aliasc_ir::{Callee, FuncId, Function, Module, Op, Selector, Terminator};
use cranelift_entity::{EntityRef, SecondaryMap};
use rayon::prelude::*;

use crate::abi::RegSet;

pub struct Clobbers {
    of_function: SecondaryMap<FuncId, RegSet>,
    of_selector: SecondaryMap<Selector, RegSet>,
    methods: SecondaryMap<Selector, Vec<FuncId>>,
}

/// Functions that can be compiled together, and the selectors whose last methods they include.
#[derive(Default)]
pub struct Wave {
    pub functions: Vec<FuncId>,
    selectors: Vec<Selector>,
}

/// Above this height in the call graph, hardly a register is left to win.
const MAX_WAVES: usize = 12;

impl Clobbers {
    pub fn new(module: &Module) -> Self {
        let mut methods = SecondaryMap::<Selector, Vec<FuncId>>::new();
        for &(selector, method) in module.facts.types.values().flat_map(|ty| &ty.methods) {
            methods[selector].push(method);
        }
        let of_function = SecondaryMap::with_default(RegSet::VOLATILE);
        Self { of_function, of_selector: SecondaryMap::with_default(RegSet::VOLATILE), methods }
    }

    /// What a call overwrites, besides `ra` and its results.
    pub fn of(&self, callee: Callee) -> RegSet {
        match callee {
            Callee::Direct(function) => self.of_function[function],
            Callee::Virtual { selector, .. } => self.of_selector[selector],
            Callee::Indirect { .. } => RegSet::VOLATILE,
            Callee::External(_) => RegSet::EMPTY,
        }
    }

    /// Notes what the functions of a wave turned out to overwrite.
    pub fn record(&mut self, wave: &Wave, clobbers: impl Iterator<Item = RegSet>) {
        for (&function, set) in wave.functions.iter().zip(clobbers) {
            self.of_function[function] = set;
        }
        for &selector in &wave.selectors {
            let sets = self.methods[selector].iter().map(|&method| self.of_function[method]);
            self.of_selector[selector] = sets.fold(RegSet::EMPTY, |all, set| all | set);
        }
    }

    /// Peels the leaves off the call graph. The last wave has the recursive functions and all above.
    pub fn waves(&self, module: &Module) -> Vec<Wave> {
        let functions = module.functions.values().as_slice();
        let callees: Vec<Vec<Callee>> = functions.par_iter().map(returning_callees).collect();
        let mut is_compiled = SecondaryMap::<FuncId, bool>::new();
        let mut is_known = SecondaryMap::<Selector, bool>::new();
        let mut waiting: Vec<FuncId> = module.functions.keys().collect();
        let mut waves = Vec::new();
        while waves.len() < MAX_WAVES {
            let is_ready = |callee: &Callee| match *callee {
                Callee::Direct(function) => is_compiled[function],
                Callee::Virtual { selector, .. } => is_known[selector],
                Callee::Indirect { .. } | Callee::External(_) => true,
            };
            let functions: Vec<FuncId> =
                waiting.extract_if(.., |id| callees[id.index()].iter().all(is_ready)).collect();
            if functions.is_empty() {
                break;
            }
            functions.iter().for_each(|&function| is_compiled[function] = true);
            let selectors: Vec<Selector> = (self.methods.iter())
                .filter(|&(selector, methods)| {
                    !is_known[selector] && methods.iter().all(|&method| is_compiled[method])
                })
                .map(|(selector, _)| selector)
                .collect();
            selectors.iter().for_each(|&selector| is_known[selector] = true);
            waves.push(Wave { functions, selectors });
        }
        waves.push(Wave { functions: waiting, ..Wave::default() });
        waves
    }
}

/// Leaves out the calls that lead to a stop, since no register matters after those.
fn returning_callees(function: &Function) -> Vec<Callee> {
    (function.blocks.values())
        .filter(|block| block.terminator != Terminator::Unreachable)
        .flat_map(|block| &block.insts)
        .filter_map(|&inst| match &function[inst] {
            Op::Call(call) => Some(call.callee),
            _ => None,
        })
        .collect()
}
