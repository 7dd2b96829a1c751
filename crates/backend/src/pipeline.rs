//! One function's way through the stages.

use std::time::{Duration, Instant};

use aliasc_ir::FuncId;
use aliasc_machine::Inst;

use crate::abi::RegSet;
use crate::alias::AliasAnalysis;
use crate::code::{self, Block, Role, Step};
use crate::flow::Flow;
use crate::vcode::VCode;
use crate::{
    Annotations, BackendOptions, BackendSettings, Context, Queries, RemovedLoad, dead_code,
    float_spills, frame, layout, loads, peephole, regalloc, schedule, select, shrink_wrap,
};

/// One function's code, and its part of the report.
#[derive(Default)]
pub struct Compiled {
    pub code: Vec<Inst>,
    /// The registers that a call of it overwrites.
    pub clobbers: RegSet,
    pub queries: Queries,
    pub removed_loads: Vec<RemovedLoad>,
    pub optimising_time: Duration,
    pub annotations: Annotations,
}

/// Removing the load of a pointer or a subscript can show two more addresses to be equal.
const MOST_REMOVAL_ROUNDS: usize = 3;

pub fn compile(context: &Context, id: FuncId) -> Compiled {
    let (function, settings) = (&context.module.functions[id], context.settings);
    let mut compiled = Compiled::default();
    if function.is_declaration() {
        return compiled;
    }
    let flow = Flow::new(function);
    let mut selection = select::select(context, id, &flow);
    let alias = compiled.optimise_before_allocation(&mut selection.vcode, &flow, settings);
    let mut blocks = regalloc::allocate(&selection.vcode, &flow, settings.hold_constants);
    let can_return = code::returning(&flow, &blocks);
    shrink_wrap::insert_saves(&flow, &mut blocks, &can_return);
    float_spills::spill_to_float_registers(&flow, &mut blocks);
    let must_probe_stack = |at: usize| !can_return[at] && id != context.module.entry;
    let mut blocks =
        frame::build(function, &flow, blocks, must_probe_stack, selection.outgoing_words);
    compiled.optimise_after_allocation(&mut blocks, &flow, alias.as_ref(), &settings.options);
    let written = (blocks.iter().zip(can_return))
        .filter(|&(_, can_return)| can_return)
        .flat_map(|(block, _)| &block.steps)
        .fold(RegSet::EMPTY, |set, step| set | step.writes());
    compiled.clobbers = written & RegSet::VOLATILE;
    let steps = layout::linearise(&flow, &blocks, &selection.faults, context.line(function.span));
    if let Some(alias) = alias.filter(|_| settings.annotate) {
        compiled.annotations = annotate(&steps, alias);
    }
    compiled.code = steps.iter().map(Step::inst).collect();
    compiled
}

impl Compiled {
    /// Returns the analysis of the code as this leaves it, if anything will need that.
    fn optimise_before_allocation(
        &mut self,
        vcode: &mut VCode,
        flow: &Flow,
        settings: &BackendSettings,
    ) -> Option<AliasAnalysis> {
        let BackendOptions { remove_loads, schedule, check_alias, .. } = settings.options;
        if !(remove_loads || schedule || settings.annotate) {
            return None;
        }
        let start = Instant::now();
        let mut alias = AliasAnalysis::new(vcode, flow, settings);
        for round in (0..MOST_REMOVAL_ROUNDS).take_while(|_| remove_loads) {
            // Later rounds ask nearly the same questions, which are not counted twice.
            let queries = if round == 0 { &mut self.queries } else { &mut Queries::default() };
            let removed = loads::remove_redundant(vcode, flow, &alias, check_alias, queries);
            if removed.is_empty() {
                break;
            }
            self.removed_loads.extend(removed);
            dead_code::remove(vcode, flow);
            alias = AliasAnalysis::new(vcode, flow, settings);
        }
        self.optimising_time += start.elapsed();
        Some(alias)
    }

    fn optimise_after_allocation(
        &mut self,
        blocks: &mut [Block],
        flow: &Flow,
        alias: Option<&AliasAnalysis>,
        options: &BackendOptions,
    ) {
        if !(options.remove_loads || options.remove_addresses || options.schedule) {
            return;
        }
        let start = Instant::now();
        peephole::improve(flow, blocks, options, |steps, out| match alias {
            Some(alias) if options.schedule => {
                schedule::reorder(steps, alias, &mut self.queries, out);
            }
            _ => out.extend(steps.iter().map(|&(step, _)| step)),
        });
        self.optimising_time += start.elapsed();
    }
}

fn annotate(steps: &[Step], alias: AliasAnalysis) -> Annotations {
    let accesses = steps.iter().enumerate().filter_map(|(position, step)| match step.role() {
        Role::Access(id) => Some((position, id)),
        _ => None,
    });
    let displacements = (0..steps.len()).filter(|&at| steps[at].is_displacement()).collect();
    Annotations { displacements, ..alias.annotate(accesses) }
}
