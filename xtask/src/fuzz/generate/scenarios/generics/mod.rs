//! The generics scenario (Java): a loop that reaches a few cells, boxes and arrays through type
//! variables, wildcards, raw types, lambdas, records and enums.
//!
//! Its caller makes two of them one object, even if their type arguments differ. So an alias fact
//! that rests on more than erased types changes the output. Heap pollution ends in a
//! `ClassCastException`, and each step has its own handler, which shows where that came.
//!
//! Only Java has these constructs, so the steps are written as text, over the classes of `Kit.java`.

mod steps;
mod values;

use super::harness::Harness;
use super::{Scenario, int, zero};
use crate::fuzz::generate::Generator;
use crate::fuzz::program::{Expression, Statement, Type, Variable};

/// The classes that every program in the style of Java 17 has.
pub const KIT: &str = include_str!("Kit.java");

/// A type argument.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Cell,
    Heavy,
    String,
    Integer,
    Ints,
}

impl Item {
    fn name(self) -> &'static str {
        match self {
            Self::Cell => "Cell",
            Self::Heavy => "Heavy",
            Self::String => "String",
            Self::Integer => "Integer",
            Self::Ints => "int[]",
        }
    }

    fn is_subtype_of(self, other: Self) -> bool {
        self == other || (self, other) == (Self::Heavy, Self::Cell)
    }

    /// A new one, made from an integer.
    fn fresh(self, number: &str) -> String {
        match self {
            Self::Cell | Self::Heavy => format!("new {}({number})", self.name()),
            Self::String => format!("Kit.word({number})"),
            Self::Integer => format!("Integer.valueOf({number})"),
            Self::Ints => format!("(new int[] {{{number}, 1}})"),
        }
    }
}

/// How a box's type gives its argument.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Variance {
    Exact,
    Extends,
    Super,
    Raw,
}

/// A parameter that is a `Box`.
#[derive(Clone)]
struct Boxed {
    name: &'static str,
    item: Item,
    variance: Variance,
}

impl Boxed {
    fn gives(&self, item: Item) -> bool {
        matches!(self.variance, Variance::Exact | Variance::Extends)
            && self.item.is_subtype_of(item)
    }

    fn type_name(&self) -> String {
        let item = self.item.name();
        match self.variance {
            Variance::Exact => format!("Box<{item}>"),
            Variance::Extends => format!("Box<? extends {item}>"),
            Variance::Super => format!("Box<? super {item}>"),
            Variance::Raw => "Box".to_owned(),
        }
    }
}

/// What happens when a box holds an item of the wrong type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pollution {
    /// A handler shows which step failed.
    Caught,
    /// Nothing, because what comes out of a box is only ever used as an `Object`.
    Unnoticed,
    /// It ends the program, so it is rare.
    Fatal,
}

/// Writes the loop's body. That sees the boxes; the cells `p` and `q`; `array`, which may be
/// `objects`; `ints`, `shape` and `mode`; and an integer `k`. No step assigns to any of these, so
/// lambdas can capture them.
struct Author<'a> {
    generator: &'a mut Generator,
    boxes: [Boxed; 3],
    /// The type of the elements of `array`.
    element: Item,
    pollution: Pollution,
}

fn java(text: impl Into<String>) -> Expression {
    Expression::Java(text.into())
}

fn line(text: impl Into<String>) -> Statement {
    Statement::Java(vec![(text.into(), Vec::new())])
}

/// Statements between braces.
fn block(heading: String, body: Vec<Statement>) -> Statement {
    Statement::Java(vec![(heading + " {", body), ("}".to_owned(), Vec::new())])
}

impl Generator {
    pub(super) fn generics_scenario(&mut self) -> Scenario {
        use Item::*;
        use Variance::*;
        let pollution = match self.style.handlers {
            true => Pollution::Caught,
            false => self.pick([Pollution::Caught, Pollution::Unnoticed, Pollution::Fatal]),
        };
        let [first, second] =
            [(); 2].map(|()| self.pick([Cell, Cell, Heavy, String, Integer, Ints]));
        let boxes = [
            Boxed { name: "a", item: first, variance: Exact },
            Boxed { name: "b", item: second, variance: self.pick([Exact, Exact, Extends]) },
            Boxed {
                name: "c",
                item: self.pick([first, second, Cell]),
                variance: self.pick([Exact, Extends, Super, Raw]),
            },
        ];
        let element = self.pick([first, second]);
        let mut author = Author { generator: self, boxes, element, pollution };
        let mut harness = author.harness();
        let (i, trips) = (int("i"), harness.integer("trips", 4, &[1]));

        author.generator.enter_scenario(&[zero()]);
        let count = author.generator.rng.usize(3..=6);
        let steps = (1..=count).flat_map(|place| author.guarded_step(place)).collect();
        let body = vec![Statement::Let(int("k"), java("(i + (sum & 7))"), steps)];
        let body = vec![self.counted(&i, 0.into(), trips.read(), 1, body)];
        self.drive(harness, Vec::new(), body)
    }
}

impl Author<'_> {
    fn harness(&mut self) -> Harness {
        let mut harness = Harness::default();
        let mut parameter = |name: &str, ty: &str, usual: String| -> Variable {
            harness.parameter(name, &Type::Java(ty.to_owned()), java(usual))
        };
        parameter("p", "Cell", "new Cell(zero + 1)".to_owned());
        parameter("q", "Cell", "new Heavy(zero + 2)".to_owned());
        parameter("ints", "int[]", "new int[] {zero, 5}".to_owned());
        parameter("mode", "Mode", "Kit.mode(round)".to_owned());
        parameter("shape", "Shape", "new Dot(p)".to_owned());
        for boxed in self.boxes.clone() {
            parameter(boxed.name, &boxed.type_name(), self.new_box(boxed.item));
        }
        let (element, fresh) = (self.element.name(), self.element.fresh("zero + 6"));
        parameter("array", &format!("{element}[]"), format!("Kit.gather({fresh}, {fresh})"));
        parameter("objects", "Object[]", "new Object[] {p, \"text\"}".to_owned());
        harness.set_up.extend(["Mode.ADD.cell = q;", "Kit.later = p::weigh;"].map(line));

        let harmless =
            ["q = p;", "shape = mode;", "shape = new Line(q, ints);", "Mode.ADD.cell = p;"];
        harness.variations.extend(harmless.map(|it| vec![line(it)]));
        self.add_aliases(&mut harness);

        harness.digest.push(line("Kit.later.run();"));
        let mut seen =
            ["p", "q", "ints", "array[0]", "objects[0]", "mode.cell"].map(str::to_owned).to_vec();
        seen.extend(self.boxes.iter().map(|it| format!("((Box<?>) {}).value", it.name)));
        harness
            .digest
            .extend(seen.iter().map(|it| Generator::accumulate(java(format!("Kit.weigh({it})")))));
        harness.digest.push(Generator::accumulate(java("(a.uses + b.uses + c.uses + mode.count)")));
        harness
    }

    /// The subclasses have bridges, which would notice a wrong item.
    fn new_box(&mut self, item: Item) -> String {
        let is_special = self.pollution != Pollution::Unnoticed && self.generator.chance(0.4);
        let class = match item {
            Item::Cell | Item::Heavy if is_special => "CellBox<>",
            Item::String if is_special => "TextBox",
            _ => "Box<>",
        };
        format!("new {class}({})", item.fresh("zero + 4"))
    }

    /// The variations that give one object two names.
    fn add_aliases(&mut self, harness: &mut Harness) {
        let [a, b, c] = &self.boxes;
        for (one, other) in [(b, a), (b, a), (c, a), (c, b)] {
            let same = vec![line(format!("{} = Kit.cast({});", one.name, other.name))];
            match one.item == other.item || self.pollution != Pollution::Fatal {
                true => harness.variations.push(same),
                false => harness.faults.push(same),
            }
        }
        for boxed in &self.boxes {
            let held = match boxed.item {
                Item::Cell => "p",
                Item::Heavy => "q",
                Item::Ints => "ints",
                _ => continue,
            };
            harness.variations.push(vec![line(format!("((Box) {}).value = {held};", boxed.name))]);
        }
        let shared =
            ["objects = array;", "objects = ((Box<?>) a).items;", "((Box) a).items = array;"];
        let shared = shared.map(|it| vec![line(it)]);
        match self.pollution {
            Pollution::Caught => harness.variations.extend(shared),
            _ if self.element == a.item && self.pollution == Pollution::Fatal => {
                harness.variations.extend(shared)
            }
            _ => harness
                .variations
                .push(shared[usize::from(self.pollution == Pollution::Unnoticed)].clone()),
        }
    }

    fn guarded_step(&mut self, place: usize) -> Vec<Statement> {
        let step = self.step(2);
        if self.pollution != Pollution::Caught {
            return step;
        }
        let show = |text: String| vec![line(format!("System.out.println({text});"))];
        vec![Statement::Java(vec![
            ("try {".to_owned(), step),
            (
                "} catch (ClassCastException e) {".to_owned(),
                show(format!("(sum & 255) * 10 + {place}")),
            ),
            (
                "} catch (ArrayStoreException | IllegalStateException e) {".to_owned(),
                show(format!("e.getSuppressed().length * -10 - {place}")),
            ),
            ("}".to_owned(), Vec::new()),
        ])]
    }
}
