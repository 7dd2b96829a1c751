//! Makes a random program from a seed.
//!
//! Three things make the programs good tests. They have few types, fields and objects, and keep
//! returning to the locations they have just used, so that loads are often redundant and often only
//! look it. Each draws its own [`Style`], so that a batch holds programs of very different kinds.
//! And they are safe except where they choose to take a risk, so that most run to their end.
//!
//! Some faults of an optimiser need so many things at once that this freedom would hardly ever
//! bring them together. So most programs also have a few [`scenarios`].
//!
//! They end because every loop has a counter that nothing else changes, and a routine calls only
//! earlier routines, or itself with a smaller depth.

mod declarations;
mod expressions;
mod guards;
mod loops;
mod lvalues;
mod modern;
mod scenarios;
mod statements;
mod types;

use fastrand::Rng;

use super::program::{
    Class, Expression, Function, Language, Lvalue, Number, Program, Signature, Type, Variable,
};
pub use scenarios::ScenarioKind;
use statements::Kind;

/// With `only`, the program has two scenarios of that kind and no others.
pub fn generate(language: Language, seed: u64, only: Option<ScenarioKind>) -> Program {
    let mut rng = Rng::with_seed(seed);
    let mut style = Style::draw(language, &mut rng);
    if only.is_some() {
        style.size = 1;
        style.is_modern = only == Some(ScenarioKind::Generics);
    }
    let generator = Generator {
        language,
        rng,
        style,
        types: Vec::new(),
        classes: Vec::new(),
        scenario_classes: Vec::new(),
        record: Vec::new(),
        globals: Vec::new(),
        private_globals: Vec::new(),
        routines: Vec::new(),
        functions: Vec::new(),
        names: 0,
        scope: Scope::default(),
    };
    generator.program(only)
}

struct Generator {
    language: Language,
    rng: Rng,
    style: Style,
    /// The types that variables and fields choose from. The common ones occur several times.
    types: Vec<Type>,
    classes: Vec<Class>,
    /// These are numbered after the ordinary `classes`, and only their own scenario uses them.
    scenario_classes: Vec<Class>,
    record: Vec<Variable>,
    globals: Vec<Variable>,
    /// The globals that only the code which declared them uses.
    private_globals: Vec<Variable>,
    routines: Vec<Routine>,
    functions: Vec<Function>,
    names: usize,
    scope: Scope,
}

/// The choices that hold for a whole program.
struct Style {
    /// A power of two. Every array has at least this many elements.
    span: i64,
    /// From 1 to 3. A small program is quick to compile, and a large one strains the registers.
    size: usize,
    /// How often an operation is left free to fault.
    risk: f32,
    /// How often a location that was used lately is used again.
    repetition: f32,
    /// Without handlers a check stops the program, which is a different form in the IR.
    handlers: bool,
    /// Whether objects are set up by Java constructors, or by functions.
    constructors: bool,
    /// Whether an array of a subclass may stand for an array of its parent.
    covariance: bool,
    /// Whether it uses generics, lambdas and the other constructs of Java 17.
    is_modern: bool,
    /// The one kind of number in the program besides `Int`.
    other_number: Number,
    statements: Vec<(u32, Kind)>,
}

/// How many more elements than [`Style::span`] a heap array has, at least.
const SPARE: i64 = 2;

impl Style {
    fn draw(language: Language, rng: &mut Rng) -> Self {
        let java = language == Language::Java;
        let handlers = rng.u8(..5) < 2;
        let risks = if handlers && java { [0.01, 0.03, 0.08] } else { [0.0, 0.01, 0.04] };
        let numbers = [Number::Byte, Number::Short, Number::Char, Number::Real, Number::Long];
        Self {
            span: [4, 8, 8, 16, 32][rng.usize(..5)],
            size: [1, 1, 1, 2, 2, 3][rng.usize(..6)],
            risk: risks[rng.usize(..risks.len())],
            repetition: [0.3, 0.5, 0.7][rng.usize(..3)],
            handlers,
            constructors: java && rng.bool(),
            covariance: java && rng.u8(..4) == 0,
            is_modern: java && rng.bool(),
            other_number: numbers[rng.usize(..numbers.len() - usize::from(!java))],
            statements: Kind::draw_weights(language, handlers, rng),
        }
    }
}

/// A signature, and all the bodies that a call with it might run.
#[derive(Clone)]
struct Routine {
    dispatch: Dispatch,
    signature: Signature,
    /// Its first parameter is then the depth that remains.
    recursive: bool,
    /// An estimate of the statements that one call executes.
    cost: u32,
}

#[derive(Clone)]
enum Dispatch {
    Method(String),
    /// Any of these functions, or the procedure variable that holds one of them.
    Functions {
        names: Vec<String>,
        variable: Option<String>,
    },
}

/// What is known at the point where code is being written.
#[derive(Clone, Default)]
struct Scope {
    variables: Vec<Variable>,
    counters: Vec<Counter>,
    recent: Vec<Lvalue>,
    callable: Vec<Routine>,
    /// The routine being written, until its one recursive call has been made.
    recursion: Option<Routine>,
    /// `None` where the code must not return early.
    result: Option<Option<Type>>,
    /// Objects may be half built here, so no pointer is loaded from memory or stored to it.
    constructing: bool,
    /// Classes from this one on are not allocated, which keeps construction finite.
    class_limit: usize,
    innermost_loop: Option<LoopForm>,
    /// How many times this point may run in one call.
    trips: u32,
    cost: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LoopForm {
    For,
    While,
}

/// A read-only integer whose range is known, so that it can index an array without a mask.
#[derive(Clone)]
struct Counter {
    value: Expression,
    lowest: i64,
    highest: i64,
}

/// The local in which every function accumulates what it reads.
fn sum() -> Variable {
    Variable::new("sum", Type::INT)
}

impl Generator {
    fn is_java(&self) -> bool {
        self.language == Language::Java
    }

    fn chance(&mut self, probability: f32) -> bool {
        self.rng.f32() < probability
    }

    fn pick<T, const N: usize>(&mut self, choices: [T; N]) -> T {
        self.rng.choice(choices).expect("there is a choice")
    }

    fn takes_risk(&mut self) -> bool {
        self.chance(self.style.risk)
    }

    fn fresh_name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn largest_int(&self) -> i64 {
        if self.is_java() { i32::MAX.into() } else { i64::MAX }
    }

    fn wrapped(&self, value: i64) -> i64 {
        if self.is_java() { (value as i32).into() } else { value }
    }

    /// Forgets afterwards the variables, counters and lvalues that `write` added to the scope.
    fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let Scope { variables, counters, recent, .. } = &self.scope;
        let lengths = (variables.len(), counters.len(), recent.len());
        let written = write(self);
        self.scope.variables.truncate(lengths.0);
        self.scope.counters.truncate(lengths.1);
        self.scope.recent.truncate(lengths.2);
        written
    }
}

/// One of the items, favouring the last few.
fn pick_late<T: Clone>(rng: &mut Rng, items: &[T]) -> Option<T> {
    let first = if rng.bool() { items.len().saturating_sub(4) } else { 0 };
    rng.choice(&items[first..]).cloned()
}
