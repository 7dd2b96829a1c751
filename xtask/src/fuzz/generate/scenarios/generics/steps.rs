//! The statements of the generics scenario.

use super::values::first_element;
use super::{Author, Item, Pollution, Variance, block, java, line};
use crate::fuzz::generate::Generator;
use crate::fuzz::program::Statement;

fn add(integer: impl Into<String>) -> Statement {
    Generator::accumulate(java(integer))
}

impl Author<'_> {
    /// Usually a read, something that may change what was read, and the same read again.
    pub(super) fn step(&mut self, depth: u32) -> Vec<Statement> {
        let read = add(self.observation());
        let action = match depth > 0 && self.generator.chance(0.6) {
            true => self.compound(depth - 1),
            false => vec![line(self.write() + ";")],
        };
        let before = self.generator.chance(0.8).then(|| read.clone());
        before.into_iter().chain(action).chain([read]).collect()
    }

    /// An expression that can be a statement. It does not use the sum, so a lambda may hold it.
    fn write(&mut self) -> String {
        let boxed = self.any_box();
        let (name, value) = (boxed.name, self.value(boxed.item, 1));
        let takes = boxed.variance != Variance::Extends;
        let may_pollute = self.pollution != Pollution::Fatal;
        match self.generator.rng.u8(..20) {
            0..=3 if takes => format!("{name}.value = {value}"),
            4..=5 if takes => format!("{name}.put({value})"),
            6 if takes => format!("{name}.store(k, {value})"),
            7 if takes => format!("Kit.feed({name}, {value})"),
            8 if may_pollute => {
                let stranger = self.any_item().fresh("k");
                let raw = format!("((Box) {name})");
                self.generator
                    .pick([format!("{raw}.value = {stranger}"), format!("{raw}.put({stranger})")])
            }
            9 if takes && self.boxes[0].gives(boxed.item) => format!("Kit.copy({name}, a)"),
            9..=10 => format!("Kit.rotate({name})"),
            11 => format!("{name}.uses += k"),
            12 => format!("array[k & 1] = {}", self.value(self.element, 1)),
            13 => {
                let item = if self.pollution == Pollution::Caught {
                    self.any_item()
                } else {
                    self.element
                };
                format!("objects[0] = {}", item.fresh("k"))
            }
            14 => self
                .generator
                .pick(["shape.touch(k)", "mode.touch(k)", "Kit.mode(k).touch(1)"])
                .to_owned(),
            15 if boxed.item == Item::Integer
                && boxed.variance == Variance::Exact
                && self.can_read() =>
            {
                format!("{name}.value{}", self.generator.pick(["++", " += k"]))
            }
            16 => first_element(&self.value(Item::Ints, 1)) + " += k",
            _ => format!("{}.n += k + 1", self.value(Item::Cell, 2)),
        }
    }

    /// Whether the content of a box may be used at its declared type.
    fn can_read(&self) -> bool {
        self.pollution != Pollution::Unnoticed
    }

    /// A lambda or a method reference with no parameters, which writes.
    fn act(&mut self) -> String {
        match self.generator.rng.u8(..6) {
            0 => format!("{}::weigh", self.value(Item::Cell, 1)),
            1 => format!("() -> {{ {}; {}; }}", self.write(), self.write()),
            _ => format!("() -> {}", self.write()),
        }
    }

    fn compound(&mut self, depth: u32) -> Vec<Statement> {
        let (x, boxed) = (self.name(), self.any_box());
        vec![match self.generator.rng.u8(..14) {
            0..=1 => {
                add(format!("Kit.repeat(zero + 2, () -> {}, {})", self.observation(), self.act()))
            }
            2..=4 => return self.stored_lambda(depth),
            5 => line(format!("if (k == 3) Kit.later = {};", self.harmless_act())),
            6..=7 => self.switch(depth),
            8..=9 => self.resources(depth),
            10 => {
                let mut body = self.step(depth);
                body.push(line(format!("{x}.n += k;")));
                block(format!("if ((Object) {} instanceof Cell {x})", self.content(&boxed)), body)
            }
            11 if boxed.gives(Item::Cell) && self.can_read() => {
                add(format!("Kit.bump({}, {})", boxed.name, self.value(Item::Cell, 1)))
            }
            12 => add(format!("Kit.overwrite(array, objects, {})", self.element.fresh("k"))),
            _ => {
                // A record's fields never change, but what they point to does.
                let [first, second] = [(); 2].map(|()| self.value(Item::Cell, 1));
                let mut steps =
                    vec![line(format!("var {x} = new Pair<>({first}, new Dot({second}));"))];
                steps.push(add(format!("{x}.first().n")));
                steps
                    .extend([add(format!("{x}.second().touch(k)")), add(format!("{x}.first().n"))]);
                return steps;
            }
        }]
    }

    /// One that the caller can run after the loop, where nothing would catch a failed cast.
    fn harmless_act(&mut self) -> &'static str {
        self.generator.pick([
            "() -> p.n += k",
            "q::weigh",
            "() -> a.uses += q.n",
            "() -> shape.touch(k)",
        ])
    }

    /// A function is made, what it captured may change, and then it is called.
    fn stored_lambda(&mut self, depth: u32) -> Vec<Statement> {
        let (f, x, item, boxed) = (self.name(), self.name(), self.any_item(), self.any_box());
        let (ty, argument) = (item.name(), self.value(item, 1));
        let (declaration, call) = match self.generator.rng.u8(..7) {
            0 => {
                let [one, other] = [(); 2].map(|()| self.act());
                (format!("Act {f} = (k & 1) == 0 ? {one} : {other};"), line(format!("{f}.run();")))
            }
            1 => {
                let acts = [(); 3].map(|()| self.act()).join(", ");
                (format!("Act[] {f} = {{{acts}}};"), line(format!("{f}[(k & 7) % 3].run();")))
            }
            2 if boxed.variance != Variance::Extends => {
                let declaration = format!("Sink<{}> {f} = {}::put;", boxed.item.name(), boxed.name);
                (declaration, line(format!("{f}.put({});", self.value(boxed.item, 1))))
            }
            3 => {
                let cell = self.value(Item::Cell, 1);
                (format!("Sink<Integer> {f} = {cell}::add;"), line(format!("Kit.feed({f}, k);")))
            }
            4 => {
                let weight = self.weight(item, &format!("{f}.get()"));
                (format!("Source<? extends {ty}> {f} = () -> {argument};"), add(weight))
            }
            _ => {
                let (write, weight) = (self.write(), self.weight(item, &x));
                // Called through its raw type, it must cast its argument before it does anything.
                let call = match self.pollution == Pollution::Caught && self.generator.rng.bool() {
                    true => format!("(Integer) ((Fn) {f}).apply({})", self.content(&boxed)),
                    false => format!("{f}.apply({argument})"),
                };
                (
                    format!("Fn<{ty}, Integer> {f} = {x} -> {{ {write}; return {weight}; }};"),
                    add(call),
                )
            }
        };
        let between = if self.generator.rng.bool() { self.step(depth) } else { Vec::new() };
        [vec![line(declaration)], between, vec![call]].concat()
    }

    fn switch(&mut self, depth: u32) -> Statement {
        let subject = self.generator.pick(["mode", "Kit.mode(k)", "new Box<>(mode).get()"]);
        let labels =
            self.generator.pick([["case ADD", "default"], ["case IDLE, SHARE", "case ADD"]]);
        // With a colon, the first arm falls into the second.
        let separator = self.generator.pick([" ->", " ->", ":"]);
        let arms = labels.map(|label| block(format!("{label}{separator}"), self.step(depth)));
        block(format!("switch ({subject})"), arms.into())
    }

    fn resources(&mut self, depth: u32) -> Statement {
        let count = self.generator.rng.usize(1..=2);
        let resources = Vec::from_iter((0..count).map(|_| {
            let fails = match self.pollution {
                Pollution::Caught => self.generator.pick(["false", "k == 2", "(k & 1) == 0"]),
                _ => "false",
            };
            format!("Guard {} = new Guard({}, {fails})", self.name(), self.value(Item::Cell, 1))
        }));
        let mut body = self.step(depth);
        body.extend(self.generator.chance(0.2).then(|| line("if (k == 5) break;")));
        block(format!("try ({})", resources.join("; ")), body)
    }
}
