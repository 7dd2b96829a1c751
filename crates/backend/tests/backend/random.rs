//! Random programs with high register pressure, checked against [`crate::evaluate`].
//!
//! They have up to a hundred live variables of every type, nested loops, cycles with two ways in,
//! cold paths, calls with many arguments, recursion, exceptions and overlapping frame accesses.

use aliasc_alias::Modulus;
use aliasc_backend::BackendOptions;
use aliasc_ir::{
    AccessId, BinaryOp, Block, Builder, CallId, Callee, Cell, Cond, External, FaultId, FuncId,
    Function, Local, Memory, Module, Terminator, Test, Type, UnaryOp, Value,
};
use aliasc_machine::End;
use cranelift_entity::EntityRef;
use fastrand::Rng;

use crate::{Run, compile, evaluate, parse};

pub fn seeds() -> u64 {
    std::env::var("ALIASC_BACKEND_SEEDS").map_or(100, |count| count.parse().unwrap())
}

#[test]
fn random_programs_compute_what_the_ir_says() {
    for seed in 0..seeds() {
        let module = random_module(seed);
        let expected = evaluate::output_of(&module);
        let mod_k = Modulus::new(8 << (seed % 6)).unwrap();
        let checked =
            BackendOptions { check_alias: seed % 2 == 0, mod_k, ..BackendOptions::optimising() };
        for options in [BackendOptions::default(), checked] {
            let run = Run::new(&module, options);
            assert_eq!(run.outcome.end, End::Exit(0), "seed {seed}, {options:?}");
            assert!(run.output == expected, "seed {seed}, {options:?}");
        }
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let with_threads = |threads, module: &Module| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| compile(module, BackendOptions::optimising()).0.to_string())
    };
    for module in (0..20).map(random_module) {
        assert!(with_threads(1, &module) == with_threads(4, &module));
    }
}

const NUMBERS: [Type; 4] = [Type::I32, Type::I64, Type::F32, Type::F64];
const ARRAY_BYTES: u32 = 256;

/// Besides these parameters, a function takes its fuel and an array. Each call and each iteration
/// burns fuel, so every program ends.
struct Signature {
    id: FuncId,
    params: Vec<Type>,
    result: Type,
    raises: bool,
}

fn random_module(seed: u64) -> Module {
    let rng = &mut Rng::with_seed(seed);
    let mut module = parse("function main \"main\" -> void {\nstart:\ncall print(0L)\nreturn\n}");
    let signatures: Vec<Signature> = (0..rng.usize(2..7))
        .map(|index| {
            let count = if rng.u8(..4) == 0 { rng.usize(..50) } else { rng.usize(..5) };
            let params = (0..count).map(|_| pick(rng, &NUMBERS)).collect();
            let id = FuncId::new(module.functions.len() + index);
            Signature { id, params, result: pick(rng, &NUMBERS), raises: rng.u8(..3) == 0 }
        })
        .collect();
    let span = module.functions[module.entry].span;
    for (index, own) in signatures.iter().enumerate() {
        let params = [&[Type::I32, Type::Ptr][..], &own.params].concat();
        let mut function = Function::new(format!("f{index}"), span, &params, own.result);
        function.reports_raise = own.raises;
        let callees = if rng.u8(..4) == 0 { &signatures[..] } else { &signatures[..index] };
        module.functions.push(Generator::new(rng, function, callees).body());
    }
    let main = Function::new("main", span, &[], Type::Void);
    module.functions[module.entry] = Generator::new(rng, main, &signatures).body();
    aliasc_ir::verify(&module).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
    module
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

struct Generator<'a> {
    rng: &'a mut Rng,
    code: Builder,
    callees: &'a [Signature],
    variables: Vec<Local>,
    fuel: Local,
    arrays: Vec<Value>,
    /// Blocks that any later statement may jump back to.
    labels: Vec<Block>,
}

impl<'a> Generator<'a> {
    fn new(rng: &'a mut Rng, function: Function, callees: &'a [Signature]) -> Self {
        let params = function.params().to_vec();
        let mut code = Builder::new(function);
        let fuel = code.local(Type::I32);
        let mut this =
            Self { rng, code, callees, variables: vec![], fuel, arrays: vec![], labels: vec![] };
        let start = params.first().copied().unwrap_or_else(|| this.code.int(Type::I32, 24));
        this.code.set(fuel, start);
        this.arrays.extend(params.get(1));
        if params.is_empty() || this.rng.bool() {
            this.add_array();
        }
        let count = if this.rng.bool() { this.rng.usize(..100) } else { this.rng.usize(..8) };
        let types = NUMBERS.into_iter().chain((0..count).map(|_| pick(this.rng, &NUMBERS)));
        let mut values: Vec<_> =
            types.collect::<Vec<_>>().into_iter().map(|ty| this.constant(ty)).collect();
        values.extend(params.iter().skip(2));
        for value in values {
            let variable = this.code.local(this.code.function.ty(value));
            this.code.set(variable, value);
            this.variables.push(variable);
        }
        this
    }

    fn add_array(&mut self) {
        let padding = pick(self.rng, &[0, 0, 0, 2000, 70_000]);
        let slot = self.code.slot("array", padding + ARRAY_BYTES);
        let start = self.code.slot_address(slot);
        let array = self.code.offset(start, padding.into());
        for bytes in (0..ARRAY_BYTES).step_by(8) {
            let (address, value) =
                (self.code.offset(array, bytes.into()), self.constant(Type::I64));
            self.code.store(Memory { address, cell: Cell::I64, access: AccessId::new(1) }, value);
        }
        self.arrays.push(array);
    }

    fn body(mut self) -> Function {
        self.statements(4);
        self.statements(3);
        for variable in self.variables.clone() {
            if self.rng.u8(..4) > 0 {
                let value = self.code.get(variable);
                self.print(value);
            }
        }
        self.leave();
        self.code.finish()
    }

    fn leave(&mut self) {
        let ty = self.code.function.result;
        let result = (ty != Type::Void).then(|| self.expression(ty, 1));
        self.code.terminate(Terminator::Return(result));
    }

    fn statements(&mut self, depth: u32) {
        for _ in 0..self.rng.usize(1..6) {
            match self.rng.u8(..if depth == 0 { 10 } else { 17 }) {
                0..4 => {
                    let variable = pick(self.rng, &self.variables);
                    let depth = self.rng.u32(..3);
                    let value = self.expression(self.code.function.locals[variable], depth);
                    self.code.set(variable, value);
                }
                4..7 => self.store(),
                7 => self.rotate(),
                8 | 9 => self.call(),
                10..13 => self.choice(depth - 1),
                13 | 14 => self.repeat(depth - 1),
                15 => {
                    let label = self.code.block();
                    self.code.jump(label);
                    self.code.switch_to(label);
                    self.labels.push(label);
                }
                _ => self.go_back(),
            }
        }
    }

    fn store(&mut self) {
        let ty = pick(self.rng, &NUMBERS[..2]);
        let (memory, value) = (self.memory(ty, 1), self.expression(ty, 1));
        self.code.store(memory, value);
    }

    /// Makes cycles of moves on the edges.
    fn rotate(&mut self) {
        let (ty, locals) = (pick(self.rng, &NUMBERS), &self.code.function.locals);
        let of_type = self.variables.iter().copied().filter(|&variable| locals[variable] == ty);
        let group: Vec<Local> = of_type.take(self.rng.usize(2..30)).collect();
        let mut values: Vec<Value> =
            group.iter().map(|&variable| self.code.get(variable)).collect();
        values.rotate_left(1);
        group.into_iter().zip(values).for_each(|(variable, value)| self.code.set(variable, value));
    }

    fn choice(&mut self, depth: u32) {
        let rare = if self.rng.u8(..4) == 0 { self.code.cold_block() } else { self.code.block() };
        let (other, join, test) = (self.code.block(), self.code.block(), self.test(1));
        self.code.branch(test, rare, other);
        for side in [rare, other] {
            self.code.switch_to(side);
            if self.rng.u8(..4) > 0 {
                self.statements(depth);
            }
            match self.rng.u8(..16) {
                0 if side == rare => self.leave(),
                1 if side == rare && self.code.function.reports_raise => {
                    self.code.terminate(Terminator::Raise(self.arrays[0]));
                }
                _ => self.code.jump(join),
            }
        }
        self.code.switch_to(join);
    }

    fn repeat(&mut self, depth: u32) {
        let (head, body, exit) = (self.code.block(), self.code.block(), self.code.block());
        let counter = self.code.local(Type::I32);
        let (zero, step) = (self.code.int(Type::I32, 0), pick(self.rng, &[1, 2, 4]));
        self.code.set(counter, zero);
        self.code.jump(head);
        self.code.switch_to(head);
        let (count, limit) = (self.code.get(counter), self.code.int(Type::I32, 2 * step));
        self.code.branch(Test::new(Cond::LtUnsigned, count, limit), body, exit);
        self.code.switch_to(body);
        let next = self.code.binary_with(BinaryOp::Add, count, step);
        self.code.set(counter, next);
        self.code.set(self.variables[0], count);
        self.statements(depth);
        self.code.jump(head);
        self.code.switch_to(exit);
    }

    fn go_back(&mut self) {
        if !self.labels.is_empty() {
            let (label, next) = (pick(self.rng, &self.labels), self.code.block());
            self.burn(8, next);
            self.code.jump(label);
            self.code.switch_to(next);
        }
    }

    /// Goes to `empty` if the fuel has run out.
    fn burn(&mut self, amount: i64, empty: Block) -> Value {
        let (fuel, zero, rest) =
            (self.code.get(self.fuel), self.code.int(Type::I32, 0), self.code.block());
        let left = self.code.binary_with(BinaryOp::Sub, fuel, amount);
        self.code.set(self.fuel, left);
        self.code.branch(Test::new(Cond::Lt, zero, left), rest, empty);
        self.code.switch_to(rest);
        left
    }

    fn call(&mut self) {
        let Some(callee) = self.rng.choice(self.callees) else { return };
        let next = self.code.block();
        let fuel = self.burn(3, next);
        let mut arguments =
            vec![self.code.binary_with(BinaryOp::Div, fuel, 2), pick(self.rng, &self.arrays)];
        arguments.extend(callee.params.iter().map(|&ty| self.expression(ty, 0)));
        let target = match self.rng.u8(..4) {
            0 => Callee::Indirect { code: self.code.function_address(callee.id) },
            _ => Callee::Direct(callee.id),
        };
        let result = self.code.call(CallId::new(0), target, &arguments, callee.result);
        let handler = self.code.block();
        self.code.function.add_param(handler, Type::Ptr);
        if callee.raises {
            self.code.on_raise(result, handler);
        }
        let variable = self.variable(callee.result);
        self.code.set(variable, result);
        self.code.jump(next);
        self.code.switch_to(handler);
        self.store();
        self.code.jump(next);
        self.code.switch_to(next);
    }

    /// A float is printed in a way that does not depend on the bits of a NaN.
    fn print(&mut self, mut value: Value) {
        let ty = self.code.function.ty(value);
        if ty.is_float() {
            let scale = self.code.float(ty, 1024.0);
            value = self.code.binary(BinaryOp::Mul, value, scale);
        }
        let number = self.code.convert(value, Type::I64);
        self.code.call(CallId::new(0), Callee::Direct(FuncId::new(1)), &[number], Type::Void);
    }

    fn variable(&mut self, ty: Type) -> Local {
        let locals = &self.code.function.locals;
        let of_type: Vec<Local> =
            self.variables.iter().copied().filter(|&one| locals[one] == ty).collect();
        pick(self.rng, &of_type)
    }

    fn constant(&mut self, ty: Type) -> Value {
        if ty.is_float() {
            let number = pick(self.rng, &[0.0, -0.0, 1.0, -2.5, 0.1, 3.7, 1e10, -1e30, f64::NAN]);
            return self.code.float(ty, number);
        }
        let edges = [0, 1, -1, 2, 8, 31, 32, 64, 2047, 2048, -2048, -2049, 1 << 31, i64::MIN];
        let number = if self.rng.u8(..4) == 0 { self.rng.i64(..) } else { pick(self.rng, &edges) };
        self.code.int(ty, number)
    }

    fn expression(&mut self, ty: Type, depth: u32) -> Value {
        match self.rng.u8(..if depth == 0 { 4 } else { 16 }) {
            0 => self.constant(ty),
            1..4 => {
                let variable = self.variable(ty);
                self.code.get(variable)
            }
            4 => {
                let from = pick(self.rng, &NUMBERS);
                let operand = self.expression(from, depth - 1);
                self.code.convert(operand, ty)
            }
            5 => self.unary(ty, depth - 1),
            6 if ty.is_integer() => {
                let test = self.test(depth - 1);
                self.code.compare(test, ty)
            }
            7..11 if ty.is_integer() => {
                let memory = self.memory(ty, 0);
                self.code.load(memory, ty)
            }
            _ => self.binary(ty, depth - 1),
        }
    }

    fn unary(&mut self, ty: Type, depth: u32) -> Value {
        let operand = self.expression(ty, depth);
        if ty == Type::F64 && self.rng.bool() {
            return self.code.call(
                CallId::new(0),
                Callee::External(External::Floor),
                &[operand],
                ty,
            );
        }
        let op = match ty.is_float() {
            true => pick(self.rng, &[UnaryOp::Neg, UnaryOp::Abs, UnaryOp::Sqrt]),
            false => UnaryOp::Narrow(pick(
                self.rng,
                &[Cell::I8, Cell::U8, Cell::I16, Cell::U16, Cell::I32],
            )),
        };
        self.code.unary(op, operand, ty)
    }

    fn binary(&mut self, ty: Type, depth: u32) -> Value {
        use BinaryOp::*;
        let all = [
            Add,
            Sub,
            Mul,
            Div,
            Rem,
            DivUnsigned,
            RemUnsigned,
            And,
            Or,
            Xor,
            Shl,
            Shr,
            ShrUnsigned,
        ];
        let op = pick(self.rng, if ty.is_float() { &all[..4] } else { &all });
        let (left, mut right) = (self.expression(ty, depth), self.expression(ty, depth));
        let may_be_zero = self.code.function.as_int(right).is_none_or(|number| number == 0);
        if ty.is_integer() && all[3..7].contains(&op) && may_be_zero {
            right = self.code.binary_with(Or, right, 1);
            let (test, span) = (self.code.is_nonzero(right), self.code.function.span);
            self.code.check(test, FaultId::new(0), span);
        }
        self.code.binary(op, left, right)
    }

    fn test(&mut self, depth: u32) -> Test {
        use Cond::*;
        let (ty, all) = (pick(self.rng, &NUMBERS), [Eq, Ne, Lt, Le, LtUnsigned, LeUnsigned]);
        let cond = pick(self.rng, if ty.is_float() { &all[..4] } else { &all });
        Test::new(cond, self.expression(ty, depth), self.expression(ty, depth))
    }

    /// Draws on few addresses, so that they often coincide or overlap.
    fn memory(&mut self, ty: Type, access: usize) -> Memory {
        let narrow = [Cell::U8, Cell::I8, Cell::I16, Cell::U16, Cell::I32];
        let cell = if self.rng.u8(..4) == 0 { pick(self.rng, &narrow) } else { Cell::holding(ty) };
        let mut address = pick(self.rng, &self.arrays);
        if self.rng.bool() {
            let mut index = self.code.get(self.variables[self.rng.usize(..2)]);
            index = self.code.binary_with(BinaryOp::And, index, 3);
            if self.rng.bool() {
                let op = pick(self.rng, &[BinaryOp::Add, BinaryOp::Shl]);
                index = self.code.binary_with(op, index, 1);
            }
            address = self.code.index(address, index, pick(self.rng, &[cell.bytes(), 8, 16, 24]));
        }
        let bytes = pick(self.rng, &[0, 0, 8, 16, 64, cell.bytes()]);
        Memory {
            address: self.code.offset(address, bytes.into()),
            cell,
            access: AccessId::new(access),
        }
    }
}
