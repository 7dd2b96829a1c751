//! Makes a random program, as IR text, whose accesses overlap in part.
//!
//! Java and Modula-3 reach each byte at one width and one address, so no program of theirs can show
//! whether an analysis allows for the width of an access. These read and write a few buffers at
//! every width.

use fastrand::Rng;

use super::print::Page;

const CELLS: [(&str, u32); 7] =
    [("i8", 1), ("u8", 1), ("i16", 2), ("u16", 2), ("i32", 4), ("i64", 8), ("i64", 8)];

/// Past the furthest that a moving pointer, a subscript and an offset reach together.
const BUFFER_BYTES: u32 = 256;

pub fn generate(seed: u64) -> String {
    let mut generator = Generator { rng: Rng::with_seed(seed), ..Generator::default() };
    for _ in 0..generator.rng.u8(1..=3) {
        generator.routine();
    }
    generator.main();
    let heading =
        "type word \"word\"\ntype Buffer \"Buffer\" reference element(word)\nentry main\n";
    [heading, &generator.declarations.text, &generator.code.text].concat()
}

#[derive(Default)]
struct Generator {
    rng: Rng,
    declarations: Page,
    code: Page,
    names: usize,
    routines: Vec<String>,
    /// The value that sums up everything read so far.
    sum: String,
    scope: Scope,
}

/// The values that the code being written may use.
#[derive(Clone, Default)]
struct Scope {
    buffers: Vec<String>,
    /// Each moves through a buffer as its loop goes round.
    cursors: Vec<String>,
    /// Each is from 0 to 3.
    counters: Vec<String>,
}

impl Generator {
    fn routine(&mut self) {
        let name = self.fresh_name("f");
        self.code.line(format!("function {name} \"{name}\" -> i64 {{"));
        self.code.line("start(a: ptr, b: ptr, sum: i64):");
        self.sum = "sum".into();
        self.scope = Scope { buffers: vec!["a".into(), "b".into()], ..Scope::default() };
        self.add_counter();
        if self.rng.u8(..4) == 0 {
            self.add_buffer();
        }
        self.statements(2);
        self.instruction(format!("return {}", self.sum));
        self.code.line("}");
        self.routines.push(name);
    }

    fn main(&mut self) {
        self.code.line("function main \"main\" -> void {");
        self.code.line("start:");
        self.sum = format!("{}L", self.rng.i64(..));
        self.scope = Scope::default();
        self.add_buffer();
        self.add_buffer();
        // Too long a loop to unroll, so the optimiser knows nothing of the sum.
        self.repeat(100, 8, |generator| generator.accumulate("1L"));
        self.add_counter();
        for routine in self.routines.clone() {
            self.statements(1);
            self.call(&routine);
            self.instruction(format!("call external put_int(1, {})", self.sum));
            self.instruction("call external put_byte(1, 10)");
        }
        self.instruction("return");
        self.code.line("}");
    }

    fn statements(&mut self, depth: u32) {
        for _ in 0..self.rng.u8(1..6) {
            match self.rng.u8(..if depth == 0 { 8 } else { 12 }) {
                0..2 => {
                    let memory = self.memory();
                    self.load(&memory);
                }
                2..4 => self.store(),
                4..8 => {
                    let memory = self.memory();
                    self.load(&memory);
                    match self.rng.choice(self.routines.clone()) {
                        Some(routine) if self.rng.u8(..4) == 0 => self.call(&routine),
                        _ => self.store(),
                    }
                    self.load(&memory);
                }
                8 => self.choice(depth - 1),
                _ => {
                    let (trips, stride) = (self.rng.u32(1..=4), 8 * self.rng.u32(1..=2));
                    self.repeat(trips, stride, |generator| generator.statements(depth - 1));
                }
            }
        }
    }

    /// A cell and an aligned address, as a load or store spells them.
    fn memory(&mut self) -> String {
        let (cell, bytes) = CELLS[self.rng.usize(..CELLS.len())];
        let Scope { buffers, cursors, counters } = self.scope.clone();
        let mut address = self.pick(&[buffers, cursors].concat());
        if self.rng.bool() {
            let change = ["add", "add", "shl"][self.rng.usize(..3)];
            let (counter, by) = (self.pick(&counters), self.rng.u8(..2));
            let index = self.define("i32", format!("{change} {counter}, {by}"));
            let scale = [bytes, 8, 16][self.rng.usize(..3)];
            address = self.define("ptr", format!("index {address}, {index}, {scale}"));
        }
        let offset = self.rng.u32(..16) / bytes * bytes;
        format!("{cell} {}", self.define("ptr", format!("offset {address}, {offset}")))
    }

    fn load(&mut self, memory: &str) {
        let access = self.access("read");
        let value = self.define("i64", format!("load {memory} {access}"));
        self.accumulate(&value);
    }

    fn store(&mut self) {
        let (memory, access) = (self.memory(), self.access("write"));
        self.instruction(format!("store {memory} {access}, {}", self.sum));
    }

    fn call(&mut self, routine: &str) {
        let [a, b] = [(); 2].map(|()| self.pick(&self.scope.buffers.clone()));
        self.sum = self.define("i64", format!("call {routine}({a}, {b}, {})", self.sum));
    }

    fn choice(&mut self, depth: u32) {
        let [then, join, sum] = ["then", "join", "v"].map(|prefix| self.fresh_name(prefix));
        let counter = self.pick(&self.scope.counters.clone());
        self.instruction(format!("branch lt {counter}, 2, {then}, {join}({})", self.sum));
        self.code.line(format!("{then}:"));
        self.statements(depth);
        self.instruction(format!("jump {join}({})", self.sum));
        self.code.line(format!("{join}({sum}: i64):"));
        self.sum = sum;
    }

    /// A loop with a counter and a cursor. The body may use them if it runs four times at most.
    fn repeat(&mut self, trips: u32, stride: u32, body: impl FnOnce(&mut Self)) {
        let [head, exit, counter, cursor, sum] =
            ["loop", "exit", "v", "v", "v"].map(|prefix| self.fresh_name(prefix));
        let outer = self.scope.clone();
        let buffer = self.pick(&outer.buffers);
        self.instruction(format!("jump {head}(0, {buffer}, {})", self.sum));
        self.code.line(format!("{head}({counter}: i32, {cursor}: ptr, {sum}: i64):"));
        self.sum = sum;
        self.scope.counters.push(counter.clone());
        self.scope.cursors.push(cursor.clone());
        body(self);
        let count = self.define("i32", format!("add {counter}, 1"));
        let moved = self.define("ptr", format!("offset {cursor}, {stride}"));
        let again = format!("{head}({count}, {moved}, {})", self.sum);
        self.instruction(format!("branch lt {count}, {trips}, {again}, {exit}"));
        self.code.line(format!("{exit}:"));
        self.scope = outer;
    }

    fn accumulate(&mut self, value: &str) {
        let product = self.define("i64", format!("mul {}, 6364136223846793005L", self.sum));
        self.sum = self.define("i64", format!("add {product}, {value}"));
    }

    fn add_buffer(&mut self) {
        let site = self.fresh_name("site");
        self.declarations.line(format!("site {site} Buffer"));
        let buffer = self.define("ptr", format!("alloc {BUFFER_BYTES}L {site}"));
        self.scope.buffers.push(buffer);
    }

    fn add_counter(&mut self) {
        let top_bits = self.define("i64", format!("ushr {}, 62L", self.sum));
        let counter = self.define("i32", format!("convert {top_bits}"));
        self.scope.counters.push(counter);
    }

    fn access(&mut self, direction: &str) -> String {
        let name = self.fresh_name(direction);
        self.declarations.line(format!("access {name} {direction} element element(Buffer) word"));
        name
    }

    fn define(&mut self, ty: &str, operation: String) -> String {
        let name = self.fresh_name("v");
        self.instruction(format!("{name}: {ty} = {operation}"));
        name
    }

    fn instruction(&mut self, text: impl AsRef<str>) {
        self.code.line(format!("  {}", text.as_ref()));
    }

    fn pick(&mut self, names: &[String]) -> String {
        names[self.rng.usize(..names.len())].clone()
    }

    fn fresh_name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }
}
