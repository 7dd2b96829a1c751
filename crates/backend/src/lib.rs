//! The code generator of aliasc: from a [`Module`] of IR to a [`Program`] for the machine.
//!
//! Each function goes through these stages on its own, callees before their callers:
//!
//! | Module | Stage |
//! |---|---|
//! | `flow` | orders the blocks and estimates how often each runs |
//! | `select` | chooses instructions, on virtual registers (`vcode`) |
//! | `alias` | works out what is known of each address, with the mod-k paper's descriptors |
//! | `loads` | removes repeated loads, and forwards stores to loads |
//! | `regalloc` | gives the instructions real registers (`code`), and spills |
//! | `shrink_wrap` | saves the preserved registers on the paths that use them |
//! | `float_spills` | moves spills and saves to idle floating-point registers |
//! | `frame` | lays out what is left, and computes its addresses |
//! | `peephole` | removes repeated reloads and address arithmetic |
//! | `schedule` | starts loads early |
//! | `layout` | puts the blocks in a row |

#![warn(missing_docs)]

mod abi;
mod alias;
mod clobbers;
mod code;
mod data;
mod dead_code;
mod float_spills;
mod flow;
mod frame;
mod layout;
pub mod llvm;
mod loads;
mod options;
mod peephole;
mod pipeline;
mod regalloc;
mod report;
mod schedule;
mod select;
mod shrink_wrap;
mod values;
mod vcode;
mod vreg;

use std::time::Instant;

use aliasc_ir::source::{SourceMap, Span};
use aliasc_ir::{AccessId, Function, Module};
use aliasc_machine::{self as machine, FunctionId, MessageId, Program, SourceLine};
use cranelift_entity::{EntityRef, SecondaryMap};
use rayon::prelude::*;

use crate::clobbers::Clobbers;
use crate::data::Pool;
pub use crate::options::{BackendOptions, BackendSettings, MachineAlias, UnknownMachineAlias};
pub use crate::report::{Annotations, BackendReport, Base, DescribedAddress, Queries, RemovedLoad};

/// Compiles a module that [`aliasc_ir::verify`] accepts. Functions, globals, faults and files keep
/// their numbers, and a function whose body was dropped has no code.
pub fn generate(module: &Module, sources: &SourceMap, options: &BackendOptions) -> Program {
    generate_with(module, sources, &BackendSettings::from(*options)).0
}

/// Like [`generate`], with a choice of alias tests, and with a report of what was done.
pub fn generate_with(
    module: &Module,
    sources: &SourceMap,
    settings: &BackendSettings,
) -> (Program, BackendReport) {
    let BackendOptions { remove_loads, schedule, .. } = settings.options;
    let start = Instant::now();
    let classes = ((remove_loads || schedule)
        && settings.machine_alias.includes(MachineAlias::TYPES))
    .then(|| aliasc_alias::alias_classes(&module.facts, settings.world));
    let mut report = BackendReport { optimising_time: start.elapsed(), ..Default::default() };
    let (pool, clobbers) = (Pool::new(module), Clobbers::new(module));
    let mut context = Context { module, sources, settings, classes, pool, clobbers };
    let named =
        |function: &Function| machine::Function { name: function.name.clone(), code: vec![] };
    let mut functions: Vec<_> = module.functions.values().map(named).collect();
    if settings.annotate {
        report.functions.resize_with(functions.len(), Annotations::default);
    }
    for wave in context.clobbers.waves(module) {
        let compiled: Vec<_> =
            wave.functions.par_iter().map(|&id| pipeline::compile(&context, id)).collect();
        context.clobbers.record(&wave, compiled.iter().map(|function| function.clobbers));
        for (id, function) in wave.functions.iter().zip(compiled) {
            functions[id.index()].code = function.code;
            report.queries += function.queries;
            report.removed_loads.extend(function.removed_loads);
            report.optimising_time += function.optimising_time;
            if settings.annotate {
                report.functions[id.index()] = function.annotations;
            }
        }
    }
    let unreachable = "reached code that the compiler took to be unreachable".to_owned();
    let program = Program {
        functions,
        data: data::static_data(module, &context.pool),
        entry: FunctionId(module.entry.as_u32()),
        files: sources.files.values().map(|file| file.name.clone()).collect(),
        messages: module.facts.faults.values().cloned().chain([unreachable]).collect(),
    };
    (program, report)
}

/// What the functions of one wave share.
struct Context<'a> {
    module: &'a Module,
    sources: &'a SourceMap,
    settings: &'a BackendSettings,
    /// The alias class of each access to mutable memory, if classes are to be used.
    classes: Option<SecondaryMap<AccessId, Option<u32>>>,
    pool: Pool,
    clobbers: Clobbers,
}

impl Context<'_> {
    fn line(&self, span: Span) -> SourceLine {
        let (file, line) = self.sources.origin(span);
        SourceLine { file: file.as_u32(), line }
    }

    fn unreachable_message(&self) -> MessageId {
        MessageId(self.module.facts.faults.len() as u32)
    }
}
