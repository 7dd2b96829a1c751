//! The interpreter.
//!
//! [`decode`] turns the program into threaded code, whose handlers do all that is frequent. When
//! one meets anything else (a host call, a fault, an empty tank of fuel), it returns to the
//! [`Machine`], which deals with that and starts them again.

mod counts;
mod decode;
mod float;
mod fusion;
mod patterns;
mod steps;
mod threaded;
mod window;

use crate::heap::{Contents, Exhausted, Heap, Roots, Stress};
use crate::host::{self, Buffered, FileSystem};
use crate::layout::Layout;
use crate::memory::{BASE, Memory, STACK_TOP};
use crate::observe::{Event, Trace, Watchers};
use crate::{
    Collection, End, Files, Finished, Host, Inst, Monitor, Outcome, Place, Probes, Program, Reg,
    RunOptions, SourceLine, Streams,
};
use counts::Jumps;
use decode::{Decoded, LONGEST_RUN, SCRATCH};
use steps::Kind;
use threaded::{Cpu, Fuel, code_address};

pub(crate) struct Machine<'a> {
    program: &'a Program,
    options: &'a RunOptions,
    layout: Layout,
    decoded: Decoded,
    cpu: Cpu,
    memory: Memory,
    heap: Heap,
    stress: Option<Box<Stress>>,
    streams: Buffered<'a>,
    files: FileSystem<'a>,
    watchers: Watchers<'a>,
    jumps: Jumps,
}

/// How many instructions run between two visits to the machine. In a build that does not turn the
/// handlers' calls into jumps, it is also how deep they go.
const FUEL: u64 = if cfg!(debug_assertions) { 128 } else { 2048 };
/// An instruction leaves at most two events in the trace, and a verification that passes none.
const _: () = assert!(2 * (FUEL as usize + 2 * LONGEST_RUN as usize) <= Trace::CAPACITY);
/// How many instructions run between two flushes of the output and of the 32-bit counters.
const CHORE_INTERVAL: u64 = 1 << 26;

impl<'a> Machine<'a> {
    pub fn new(
        program: &'a Program,
        options: &'a RunOptions,
        collection: Collection,
        probes: Probes<'a>,
        streams: Streams<'a>,
        files: &'a Files,
    ) -> Result<Self, String> {
        let layout = Layout::new(program);
        let watchers = Watchers::new(&layout, options.observers, probes)?;
        let mut memory = Memory::new(program)
            .map_err(|error| format!("cannot make room for the program's memory: {error}"))?;
        let decoded = Decoded::new(program, &layout, &memory, watchers.needs());
        memory.initialise(program, |function| code_address(decoded.entry(&layout, function)));
        let mut cpu = Cpu::new(Trace::new());
        cpu.constants = (memory.constants.start, memory.constants.end - memory.constants.start);
        cpu.registers[Reg::SP.index()] = STACK_TOP;
        cpu.registers[Reg::RA.index()] = code_address(decoded.halt());
        let jumps = Jumps::new(&decoded, decoded.entry(&layout, program.entry));
        let (heap, streams) = (Heap::new(options.max_heap), Buffered::new(streams));
        let stress = (collection == Collection::Stress).then(|| Box::new(Stress::new()));
        Ok(Self {
            program,
            options,
            layout,
            decoded,
            cpu,
            memory,
            heap,
            stress,
            streams,
            files: FileSystem::new(files),
            watchers,
            jumps,
        })
    }

    pub fn run(mut self, monitor: &Monitor) -> Finished {
        let (last, mut end) = self.run_to_end(monitor);
        self.watchers.watch(self.cpu.trace.drain());
        if let Err(failure) = self.streams.flush()
            && !end.is_error()
        {
            end = failure;
        }
        let counts = self.jumps.counts(&self.decoded, &self.layout, last);
        let mut outcome =
            Outcome { executions: counts.accesses, ..Outcome::new(end, counts.stats) };
        let observations = self.watchers.report(&self.layout, &counts.instructions, &mut outcome);
        let mut instruction_counts = counts.instructions;
        instruction_counts.truncate(self.layout.code.len());
        Finished {
            outcome,
            observations,
            instruction_counts,
            stack_ran_low: self.cpu.stack_ran_low,
            missing_files: self.files.into_missing(),
        }
    }

    /// Returns the last operation that was reached, and how the run ended there.
    fn run_to_end(&mut self, monitor: &Monitor) -> (usize, End) {
        let limit = self.options.max_steps.unwrap_or(u64::MAX);
        let mut at = self.decoded.entry(&self.layout, self.program.entry);
        // The instructions paid for so far, of which `fuel` have yet to run.
        let (mut granted, mut fuel, mut next_chores) = (0, 0, CHORE_INTERVAL);
        loop {
            (at, fuel) = self.decoded.code.run(at, &mut self.cpu, &mut self.memory.bytes, fuel);
            let ops = self.decoded.code.ops();
            let cost = ops[at + 1].position - ops[at].position;
            let result = if fuel >= cost {
                fuel -= cost;
                self.perform(at).map(|()| at += 1)
            } else if granted == limit {
                Err(End::StepLimit { limit, place: self.place(at) })
            } else if let Err(stopped) = monitor.visit(granted) {
                Err(stopped)
            } else {
                let more = FUEL.saturating_add_signed((cost - fuel).into()).min(limit - granted);
                (granted, fuel) = (granted + more, fuel + more as Fuel);
                self.watchers.watch(self.cpu.trace.drain());
                if granted < next_chores {
                    continue;
                }
                next_chores += CHORE_INTERVAL;
                self.jumps.gather(&self.decoded);
                self.streams.flush()
            };
            if let Err(end) = result {
                return (at, end);
            }
        }
    }

    /// Carries out an operation that its handler could not.
    fn perform(&mut self, at: usize) -> Result<(), End> {
        let index = self.decoded.origins[at];
        let Some(inst) = self.layout.code.get(index as usize).map(|placed| placed.inst) else {
            let overrun = || self.fault(at, "the program ran past the end of its code".into());
            return Err(if at == self.decoded.halt() { End::Exit(0) } else { overrun() });
        };
        let registers = &mut self.cpu.registers;
        let read = |register: Reg| registers[register.index()];
        let result = match inst {
            Inst::CallHost(Host::Alloc) => return self.allocate(at, Contents::Pointers),
            Inst::CallHost(Host::AllocPointerFree) => {
                return self.allocate(at, Contents::PointerFree);
            }
            Inst::CallHost(function) => {
                let (streams, files) = (&mut self.streams, &mut self.files);
                return host::call(function, registers, streams, files, &self.options.args);
            }
            Inst::Float { op, precision, rs1, rs2, .. } => {
                float::binary(op, precision, read(rs1), read(rs2))
            }
            Inst::FloatUnary { op, precision, rs, .. } => float::unary(op, precision, read(rs)),
            Inst::Fused { op, precision, rs1, rs2, rs3, .. } => {
                float::fused(op, precision, [rs1, rs2, rs3].map(read))
            }
            _ => return Err(self.failure(at, inst)),
        };
        if let Some(rd) = inst.written() {
            registers[rd.index()] = result;
        }
        Ok(())
    }

    fn allocate(&mut self, at: usize, contents: Contents) -> Result<(), End> {
        let Cpu { registers, runs, trace, .. } = &mut self.cpu;
        let roots =
            Roots { registers: &registers[..64], stack_pointer: registers[Reg::SP.index()] };
        let bytes = registers[Reg::A0.index()];
        let (heap, memory) = (&mut self.heap, &mut self.memory);
        let allocated = match &mut self.stress {
            Some(stress) => stress.allocate(heap, bytes, contents, memory, &roots),
            None => heap.allocate(bytes, contents, runs, memory, &roots),
        };
        match allocated {
            Ok(address) => {
                registers[Reg::A0.index()] = address;
                trace.push(Event { index: self.decoded.origins[at], address, value: bytes });
                Ok(())
            }
            Err(Exhausted(limit)) => Err(End::HeapLimit { limit, place: self.place(at) }),
        }
    }

    /// Why an instruction that needs no help from the machine could not go on.
    fn failure(&mut self, at: usize, inst: Inst) -> End {
        let read = |register: Reg| self.cpu.registers[register.index()];
        let wild = |what: &str, address: u64| {
            let overflowed = (read(Reg::SP)..BASE).contains(&address);
            let message = || format!("{what} {address:#x}, which is outside the program's memory");
            self.fault(at, if overflowed { "stack overflow".into() } else { message() })
        };
        match inst {
            Inst::Fault { message, line } => End::Fault {
                message: self.program.messages[message.0 as usize].clone(),
                place: Some(self.name(line)),
            },
            Inst::Verify { expected, address, access, .. }
                if self.decoded.kinds[at] == Kind::Expect =>
            {
                let (expected, address) = (read(expected), read(address));
                let found = self.cpu.registers[usize::from(SCRATCH)];
                self.watchers.watch(self.cpu.trace.drain());
                End::Mismatch { access, store: self.watchers.last_store(address), expected, found }
            }
            Inst::Load { address, .. } | Inst::Verify { address, .. } => {
                wild("load from", read(address))
            }
            Inst::Store { address, .. } if self.memory.constants.contains(&read(address)) => {
                self.fault(at, format!("store to {:#x}, which is constant data", read(address)))
            }
            Inst::Store { address, .. } => wild("store to", read(address)),
            Inst::JumpRegister { target, .. } => self.fault(
                at,
                format!("jump to {:#x}, which is no function or return address", read(target)),
            ),
            _ => unreachable!("{inst:?} stops only for fuel"),
        }
    }

    fn fault(&self, at: usize, message: String) -> End {
        End::Fault { message, place: self.place(at) }
    }

    /// The last line marked before an operation.
    fn place(&self, at: usize) -> Option<Place> {
        let before = &self.layout.code[..self.decoded.origins[at] as usize];
        before.iter().rev().find_map(|placed| match placed.inst {
            Inst::Line(line) => Some(self.name(line)),
            _ => None,
        })
    }

    fn name(&self, SourceLine { file, line }: SourceLine) -> Place {
        Place { file: self.program.files[file as usize].clone(), line }
    }
}
