//! Random strided accesses to one array, checked against [`crate::evaluate`].
//!
//! Subscripts and a pointer are stepped, scaled and merged in nested loops and branches, and a few
//! addresses are used again and again. So a wrong residue or a stale word changes the result.

use aliasc_alias::Modulus;
use aliasc_backend::{BackendOptions, BackendSettings, MachineAlias};
use aliasc_ir::{
    AccessId, BinaryOp, Builder, CallId, Callee, Cell, Cond, FaultId, FuncId, Function, Local,
    Memory, Module, Terminator, Test, Type, Value,
};
use aliasc_machine::End;
use cranelift_entity::EntityRef;
use fastrand::Rng;

use crate::random::{pick, seeds};
use crate::{Run, evaluate, parse};

#[test]
fn random_strides_compute_what_the_ir_says() {
    let mut removed = [0; 2];
    for seed in 0..4 * seeds() {
        let module = random_module(seed);
        let expected = evaluate::output_of(&module);
        for (machine_alias, removed) in
            [MachineAlias::OFFSETS, MachineAlias::MOD_K].into_iter().zip(&mut removed)
        {
            let mod_k = Modulus::new(8 << (seed % 6)).unwrap();
            let options = BackendOptions {
                check_alias: seed % 5 == 0,
                mod_k,
                ..BackendOptions::optimising()
            };
            let mut settings = BackendSettings::from(options);
            settings.machine_alias = machine_alias;
            let run = Run::new(&module, settings);
            assert_eq!((run.outcome.end, &run.output), (End::Exit(0), &expected), "seed {seed}");
            *removed += run.report.removed_loads.len();
        }
    }
    assert!(removed[1] > removed[0], "residues were hardly tested: {removed:?}");
}

/// More than the pointer can advance in any program.
const ARRAY_BYTES: u32 = 1 << 20;

fn random_module(seed: u64) -> Module {
    let mut module = parse("function main \"main\" -> void {\nstart:\ncall print(0L)\nreturn\n}");
    let span = module.functions[module.entry].span;
    let mut code = Builder::new(Function::new("main", span, &[], Type::Void));
    let slot = code.slot("array", ARRAY_BYTES);
    let array = code.slot_address(slot);
    let [pointer, sum] = [Type::Ptr, Type::I64].map(|ty| code.local(ty));
    let subscripts = [Type::I32, Type::I32, Type::I64].map(|ty| code.local(ty));
    code.set(pointer, array);
    for local in subscripts.into_iter().chain([sum]) {
        let zero = code.int(code.function.locals[local], 0);
        code.set(local, zero);
    }
    let rng = Rng::with_seed(seed);
    let mut generator = Generator { rng, code, array, pointer, subscripts, sum, recent: vec![] };
    (0..3).for_each(|_| generator.statements(3));
    let mut code = generator.code;
    let sum = code.get(sum);
    code.call(CallId::new(0), Callee::Direct(FuncId::new(1)), &[sum], Type::Void);
    code.terminate(Terminator::Return(None));
    module.functions[module.entry] = code.finish();
    aliasc_ir::verify(&module).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
    module
}

struct Generator {
    rng: Rng,
    code: Builder,
    array: Value,
    pointer: Local,
    subscripts: [Local; 3],
    /// A hash of all that has been loaded.
    sum: Local,
    recent: Vec<Path>,
}

/// An address as source code would have it, in terms of the variables' current values.
#[derive(Clone, Copy)]
struct Path {
    is_through_pointer: bool,
    subscript: Option<(Local, u32)>,
    /// Added to the subscript.
    addend: i64,
    offset: i64,
    cell: Cell,
}

impl Generator {
    fn statements(&mut self, depth: u32) {
        for _ in 0..self.rng.usize(1..7) {
            match self.rng.u8(..if depth == 0 { 10 } else { 14 }) {
                0..4 => {
                    let (memory, sum) = (self.memory(0), self.code.get(self.sum));
                    let value = self.code.load(memory, Type::I64);
                    let mixed = self.code.binary_with(BinaryOp::Mul, sum, 31);
                    let sum = self.code.binary(BinaryOp::Add, mixed, value);
                    self.code.set(self.sum, sum);
                }
                4..7 => {
                    let (memory, sum) = (self.memory(1), self.code.get(self.sum));
                    let value = self.code.binary_with(BinaryOp::Add, sum, self.rng.i64(..));
                    let value =
                        self.code.convert(value, pick(&mut self.rng, &[Type::I32, Type::I64]));
                    let value = match memory.cell {
                        Cell::I64 => self.code.convert(value, Type::I64),
                        _ => value,
                    };
                    self.code.store(memory, value);
                }
                7 | 8 => self.change_subscript(),
                9 => self.change_pointer(),
                10 | 11 => self.choice(depth - 1),
                _ => self.repeat(depth - 1),
            }
        }
    }

    fn change_subscript(&mut self) {
        use BinaryOp::{Add, And, Mul, Or, Shl, Sub, Xor};
        let [target, other] = [(); 2].map(|()| pick(&mut self.rng, &self.subscripts));
        let ty = self.code.function.locals[target];
        let source = if self.rng.u8(..8) == 0 { self.sum } else { other };
        let [own, source] = [target, source].map(|local| self.code.get(local));
        let source = self.code.convert(source, ty);
        let op = pick(&mut self.rng, &[Add, Add, Add, Sub, Mul, Shl, And, Or, Xor]);
        let number = pick(&mut self.rng, &[1, 2, 2, 3, 4, 4, 6, 8]);
        let value = match self.rng.u8(..8) {
            0 => self.code.int(ty, number),
            1 => self.code.binary(op, own, source),
            2 | 3 => self.code.binary_with(op, source, number),
            _ => self.code.binary_with(op, own, number),
        };
        self.code.set(target, value);
    }

    fn change_pointer(&mut self) {
        let from = if self.rng.u8(..4) == 0 { self.array } else { self.code.get(self.pointer) };
        let (test, span) = (self.code.is_nonzero(from), self.code.function.span);
        self.code.check(test, FaultId::new(0), span);
        let moved = self.code.offset(from, pick(&mut self.rng, &[8, 16, 16, 32]));
        self.code.set(self.pointer, moved);
    }

    fn choice(&mut self, depth: u32) {
        let [yes, no, join] = [(); 3].map(|()| self.code.block());
        let sum = self.code.get(self.sum);
        let bit = self.code.binary_with(BinaryOp::And, sum, 1 << self.rng.u8(..4));
        let test = self.code.is_nonzero(bit);
        self.code.branch(test, yes, no);
        for side in [yes, no] {
            self.code.switch_to(side);
            self.statements(depth);
            self.code.jump(join);
        }
        self.code.switch_to(join);
    }

    fn repeat(&mut self, depth: u32) {
        let [head, exit] = [(); 2].map(|()| self.code.block());
        let (counter, zero) = (self.code.local(Type::I32), self.code.int(Type::I32, 0));
        self.code.set(counter, zero);
        self.code.jump(head);
        self.code.switch_to(head);
        self.statements(depth);
        let count = self.code.get(counter);
        let next = self.code.binary_with(BinaryOp::Add, count, 1);
        self.code.set(counter, next);
        let trips = self.code.int(Type::I32, if depth == 0 { 12 } else { 3 });
        self.code.branch(Test::new(Cond::Lt, next, trips), head, exit);
        self.code.switch_to(exit);
    }

    fn memory(&mut self, access: usize) -> Memory {
        let rng = &mut self.rng;
        if self.recent.is_empty() || rng.u8(..4) == 0 {
            let subscript = (pick(rng, &self.subscripts), pick(rng, &[8, 8, 16, 24]));
            self.recent.push(Path {
                is_through_pointer: rng.u8(..3) == 0,
                subscript: rng.bool().then_some(subscript),
                addend: pick(rng, &[0, 0, 1, 2]),
                offset: 8 * rng.i64(0..6),
                cell: pick(rng, &[Cell::I64, Cell::I64, Cell::I32, Cell::U8]),
            });
        }
        let path = pick(rng, &self.recent[self.recent.len().saturating_sub(4)..]);
        let mut address =
            if path.is_through_pointer { self.code.get(self.pointer) } else { self.array };
        if let Some((local, scale)) = path.subscript {
            let subscript = self.code.get(local);
            let in_range = self.code.binary_with(BinaryOp::And, subscript, 7);
            let moved = self.code.binary_with(BinaryOp::Add, in_range, path.addend);
            address = self.code.index(address, moved, scale);
        }
        let inside_word = if path.cell == Cell::I64 { 0 } else { path.offset / 8 % 2 * 4 };
        let address = self.code.offset(address, path.offset + inside_word);
        Memory { address, cell: path.cell, access: AccessId::new(access) }
    }
}
