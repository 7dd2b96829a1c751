//! The code generator of aliasc: from a [`Module`] of IR to a [`Program`] for the machine.
//!
//! Each function goes through these stages on its own, callees before their callers:
//!
//! | Module | Stage |
//! |---|---|
//! | `flow` | orders the blocks and estimates how often each runs |
//! | `select` | chooses instructions, on virtual registers (`vcode`) |
//! | `regalloc` | gives them real registers (`code`), and spills |
//! | `shrink_wrap` | saves the preserved registers on the paths that use them |
//! | `float_spills` | moves spills and saves to idle floating-point registers |
//! | `frame` | lays out what is left, and computes its addresses |
//! | `modk` | removes repeated loads and address arithmetic, and schedules |
//! | `layout` | puts the blocks in a row |

#![warn(missing_docs)]

mod abi;
mod clobbers;
mod code;
mod data;
mod float_spills;
mod flow;
mod frame;
mod layout;
pub mod llvm;
mod modk;
mod regalloc;
mod select;
mod shrink_wrap;
mod vcode;
mod vreg;

use aliasc_alias::Modulus;
use aliasc_ir::source::{SourceMap, Span};
use aliasc_ir::{FuncId, Function, Module};
use aliasc_machine::{self as machine, FunctionId, Inst, MessageId, Program, SourceLine};
use cranelift_entity::EntityRef;
use rayon::prelude::*;

use crate::abi::RegSet;
use crate::clobbers::Clobbers;
use crate::data::Pool;
use crate::flow::Flow;

/// Which of the passes that rest on mod-k analysis run. The default, for `-O0` and `-O1`, is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BackendOptions {
    /// Remove a load of what a register still holds.
    pub remove_loads: bool,
    /// Remove address arithmetic whose result a register still holds.
    pub remove_addresses: bool,
    /// Move loads up, away from their uses and above the stores that they cannot alias.
    pub schedule: bool,
    /// The modulus of the address descriptors.
    pub mod_k: Modulus,
    /// Leave an [`Inst::Verify`] where a load of the source program is removed.
    pub check_alias: bool,
}

impl BackendOptions {
    /// Every pass, as at `-O2`.
    pub fn optimising() -> Self {
        Self { remove_loads: true, remove_addresses: true, schedule: true, ..Self::default() }
    }
}

/// Compiles a module that [`aliasc_ir::verify`] accepts. Functions, globals, faults and files keep
/// their numbers, and a function whose body was dropped has no code.
pub fn generate(module: &Module, sources: &SourceMap, options: &BackendOptions) -> Program {
    let (pool, clobbers) = (Pool::new(module), Clobbers::new(module));
    let mut context = Context { module, sources, options, pool, clobbers };
    let named =
        |function: &Function| machine::Function { name: function.name.clone(), code: vec![] };
    let mut functions: Vec<_> = module.functions.values().map(named).collect();
    for wave in context.clobbers.waves(module) {
        let compiled: Vec<_> = wave.functions.par_iter().map(|&id| compile(&context, id)).collect();
        context.clobbers.record(&wave, compiled.iter().map(|&(_, clobbers)| clobbers));
        for (id, (code, _)) in wave.functions.iter().zip(compiled) {
            functions[id.index()].code = code;
        }
    }
    let unreachable = "reached code that the compiler took to be unreachable".to_owned();
    Program {
        functions,
        data: data::static_data(module, &context.pool),
        entry: FunctionId(module.entry.as_u32()),
        files: sources.files.values().map(|file| file.name.clone()).collect(),
        messages: module.facts.faults.values().cloned().chain([unreachable]).collect(),
    }
}

/// What the functions of one wave share.
struct Context<'a> {
    module: &'a Module,
    sources: &'a SourceMap,
    options: &'a BackendOptions,
    pool: Pool,
    clobbers: Clobbers,
}

impl Context<'_> {
    fn line(&self, span: Span) -> SourceLine {
        SourceLine { file: span.file.as_u32(), line: self.sources.line(span) }
    }

    fn unreachable_message(&self) -> MessageId {
        MessageId(self.module.facts.faults.len() as u32)
    }
}

/// One function's code, and the registers that a call of it overwrites.
fn compile(context: &Context, id: FuncId) -> (Vec<Inst>, RegSet) {
    let function = &context.module.functions[id];
    if function.is_declaration() {
        return (Vec::new(), RegSet::EMPTY);
    }
    let flow = Flow::new(function);
    let selection = select::select(context, id, &flow);
    let mut blocks = regalloc::allocate(&selection.vcode, &flow);
    let can_return = code::returning(&flow, &blocks);
    shrink_wrap::insert_saves(&flow, &mut blocks, &can_return);
    float_spills::spill_to_float_registers(&flow, &mut blocks);
    let must_probe_stack = |at: usize| !can_return[at] && id != context.module.entry;
    let mut blocks =
        frame::build(function, &flow, blocks, must_probe_stack, selection.outgoing_words);
    let options = context.options;
    if options.remove_loads || options.remove_addresses || options.schedule {
        modk::improve(&flow, &mut blocks, options);
    }
    let clobbers = (blocks.iter().zip(can_return))
        .filter(|&(_, can_return)| can_return)
        .flat_map(|(block, _)| &block.steps)
        .fold(RegSet::EMPTY, |set, step| set | step.writes());
    let code = layout::linearise(&flow, &blocks, &selection.faults, context.line(function.span));
    (code, clobbers & RegSet::VOLATILE)
}
