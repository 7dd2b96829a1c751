//! `ideal`: the loads that the optimiser would leave if every alias question were answered afresh
//! for each execution.
//!
//! The optimiser says which loads would go if nothing aliased, and which accesses would supply
//! them. This runs the real code, keeps the registers that those loads would have used, and counts
//! an execution as gone if a register has its address and nothing has stored there since.

use std::collections::BTreeMap;
use std::io::Read;
use std::sync::{Arc, Mutex};

use aliasc_backend::BackendOptions;
use aliasc_ir::AccessId;
use aliasc_ir::source::SourceMap;
use aliasc_machine::{Files, MemoryAccess, Probes, RunOptions, Runner, Step};
use aliasc_opt::{IdealPlan, Role};
use rustc_hash::FxHashMap;

use crate::{Behaviour, Options, Unit, on_workers};

/// A build, prepared for counting the loads that perfect alias answers would leave in it.
#[derive(Debug)]
pub struct Ideal {
    plan: IdealPlan,
    sources: Arc<SourceMap>,
}

/// What a run of an [`Ideal`] found.
#[derive(Debug)]
#[non_exhaustive]
pub struct IdealRun {
    /// The run itself, which must behave as any other build does. Its counts mean nothing.
    pub behaviour: Behaviour,
    /// The executions of each load that would be left. The back end's own removals are not in it,
    /// so at `-O2` the build itself may have fewer.
    pub loads: BTreeMap<AccessId, u64>,
}

impl Unit {
    /// The limit of what better alias answers could do for the build that `options` describe. The
    /// laboratory's `ideal` is that of the `observed` build.
    pub fn ideal(&self, options: &Options) -> Ideal {
        let options = Options { check_alias: false, remarks: false, ..options.clone() };
        let plan = on_workers(|| aliasc_opt::plan_ideal(self.module.clone(), &options));
        Ideal { plan, sources: self.sources.clone() }
    }
}

impl Ideal {
    /// Runs the program silently, and counts.
    pub fn run(&self, options: &RunOptions, files: &Files, input: impl Read) -> IdealRun {
        let plain = BackendOptions::default();
        let module = &self.plan.module;
        let program = on_workers(|| aliasc_backend::generate(module, &self.sources, &plain));
        let counter = Mutex::new(Counter::new(&self.plan));
        let listener = |steps: &[Step]| {
            let mut counter = counter.lock().expect("the counter does not panic");
            steps.iter().for_each(|step| counter.follow(step));
        };
        let mut probes = Probes::default();
        probes.listener = Some(&listener);
        let runner = Runner::new(&program, options).files(files).probes(probes);
        let behaviour = Behaviour::silent(runner, input);

        let counts = counter.into_inner().expect("the counter does not panic").left;
        let mut loads = BTreeMap::new();
        for (id, count) in module.facts.accesses.keys().zip(counts).filter(|it| it.1 > 0) {
            let own = self.plan.roles[id].as_ref().and_then(|role| role.counted_as);
            *loads.entry(own.unwrap_or(id)).or_default() += count;
        }
        IdealRun { behaviour, loads }
    }
}

/// A location's value, known by its address and by how many stores to it there had been.
#[derive(Clone, Copy, Default, PartialEq)]
struct Register {
    /// The activation that set it, from one. To any other it is empty.
    activation: u64,
    address: u64,
    version: u64,
}

struct Counter<'a> {
    plan: &'a IdealPlan,
    /// The executions of each load that would be left.
    left: Vec<u64>,
    registers: Vec<Register>,
    /// The stores so far to each address that a register has held.
    versions: FxHashMap<u64, u64>,
    activation: u64,
    activations: u64,
    /// Each caller's activation, and how long `saved` was at the call.
    callers: Vec<(u64, usize)>,
    /// What the registers held before the activations that are under way set them.
    saved: Vec<(usize, Register)>,
}

impl<'a> Counter<'a> {
    fn new(plan: &'a IdealPlan) -> Self {
        Self {
            plan,
            left: vec![0; plan.module.facts.accesses.len()],
            registers: vec![Register::default(); plan.registers],
            versions: FxHashMap::default(),
            activation: 1,
            activations: 1,
            callers: Vec::new(),
            saved: Vec::new(),
        }
    }

    fn follow(&mut self, step: &Step) {
        let role = |it: &MemoryAccess| self.plan.roles[AccessId::from_u32(it.access)].as_ref();
        match step {
            Step::Load(load) => {
                let is_gone = role(load).is_some_and(|role| self.load(role, load.address));
                self.left[load.access as usize] += u64::from(!is_gone);
            }
            Step::Store(store) => {
                if let Some(version) = self.versions.get_mut(&store.address) {
                    *version += 1;
                }
                match role(store) {
                    Some(&Role { has_run: Some(flag), .. }) => self.set(flag, 0, 0),
                    Some(role) => _ = self.keep(role, store.address),
                    None => {}
                }
            }
            Step::Call => {
                self.callers.push((self.activation, self.saved.len()));
                self.activations += 1;
                self.activation = self.activations;
            }
            Step::Return => {
                let Some((caller, length)) = self.callers.pop() else { return };
                self.activation = caller;
                self.saved.drain(length..).for_each(|(index, old)| self.registers[index] = old);
            }
            _ => {}
        }
    }

    /// Returns whether this execution would be gone.
    fn load(&mut self, role: &Role, address: u64) -> bool {
        let has_run = role.has_run.is_none_or(|flag| {
            let old = self.registers[flag];
            self.set(flag, address, 0);
            old == self.registers[flag]
        });
        self.keep(role, address) && has_run && role.is_removable
    }

    /// Puts a location's value in the first of a role's registers, and moves the older ones along.
    /// Returns whether one of them had it already.
    fn keep(&mut self, role: &Role, address: u64) -> bool {
        let version = *self.versions.entry(address).or_default();
        let mut incoming = Register { activation: self.activation, address, version };
        for index in role.registers.clone() {
            let old = self.registers[index];
            self.set(index, incoming.address, incoming.version);
            if old.activation != self.activation || old.address == address {
                return old == Register { activation: self.activation, address, version };
            }
            incoming = old;
        }
        false
    }

    fn set(&mut self, index: usize, address: u64, version: u64) {
        let new = Register { activation: self.activation, address, version };
        let old = std::mem::replace(&mut self.registers[index], new);
        if old.activation != self.activation {
            self.saved.push((index, old));
        }
    }
}
