//! The expressions of the generics scenario.

use super::{Author, Boxed, Item, Pollution};

impl Author<'_> {
    pub(super) fn any_box(&mut self) -> Boxed {
        self.generator.pick(self.boxes.clone())
    }

    pub(super) fn any_item(&mut self) -> Item {
        self.generator.pick([self.boxes[0].item, self.boxes[1].item, Item::Cell])
    }

    pub(super) fn name(&mut self) -> String {
        self.generator.fresh_name("x")
    }

    /// What a box holds, by one of the ways to it.
    pub(super) fn content(&mut self, boxed: &Boxed) -> String {
        let name = boxed.name;
        match self.generator.rng.u8(..10) {
            0..=3 => format!("{name}.value"),
            4..=5 => format!("{name}.get()"),
            6 => format!("{name}.item(k)"),
            7 => format!("Kit.call({name})"),
            8 => format!("Kit.call({name}::get)"),
            _ => format!("Kit.id({name}).value"),
        }
    }

    /// An expression of this type or a subtype, which can also be the receiver of a call.
    pub(super) fn value(&mut self, item: Item, depth: u32) -> String {
        if depth == 0 || self.generator.chance(0.4) {
            return self.leaf(item);
        }
        let (inner, ty, x) = (self.value(item, depth - 1), item.name(), self.name());
        match self.generator.rng.u8(..13) {
            0 => format!("Kit.id({inner})"),
            1 => format!("Kit.either(k, {inner}, {})", self.leaf(item)),
            2 => format!("Kit.call(() -> {inner})"),
            3 => format!("new Box<>({inner}).get()"),
            4 => format!("new Box<{ty}>({inner}).new View().peek()"),
            5 => format!("new Pair<>({inner}, k).first()"),
            6 => format!("new Pair<>(mode, {inner}).swap().first()"),
            7 => format!("Kit.<{ty}>cast({inner})"),
            8 => format!("Kit.gather({inner}, {})[k & 1]", self.leaf(item)),
            9 => format!("(objects[0] instanceof {ty} {x} ? {x} : {inner})"),
            10 => format!(
                "(switch (mode) {{ case ADD, IDLE -> {inner}; case SHARE -> {}; }})",
                self.leaf(item)
            ),
            11 => format!("new Box<>(k).map({x} -> {inner}).value"),
            _ => format!("((Fn<{ty}, {ty}>) Kit::id).then({x} -> {x}).apply({inner})"),
        }
    }

    fn leaf(&mut self, item: Item) -> String {
        let boxed = self.any_box();
        if boxed.gives(item) && self.pollution != Pollution::Unnoticed && self.generator.chance(0.8)
        {
            return self.content(&boxed);
        }
        match (item, self.generator.rng.u8(..8)) {
            (_, 0..=1) if self.element.is_subtype_of(item) => "array[k & 1]".to_owned(),
            (Item::Cell, 0..=6) => {
                self.generator.pick(["p", "p", "q", "q", "mode.cell"]).to_owned()
            }
            (Item::Ints, 0..=5) => "ints".to_owned(),
            _ => item.fresh("k"),
        }
    }

    /// The integer that an item stands for.
    pub(super) fn weight(&mut self, item: Item, value: &str) -> String {
        match item {
            Item::Cell | Item::Heavy if self.generator.chance(0.8) => format!("{value}.n"),
            Item::Cell | Item::Heavy => format!("{value}.weigh()"),
            Item::String => format!("{value}.length()"),
            Item::Integer => format!("({value} + 1)"),
            Item::Ints => first_element(value),
        }
    }

    /// An integer that is read from the heap.
    pub(super) fn observation(&mut self) -> String {
        let (boxed, x) = (self.any_box(), self.name());
        match self.generator.rng.u8(..16) {
            0..=2 => format!("Kit.weigh({})", self.content(&boxed)),
            3 => format!("{}.uses", boxed.name),
            4 => {
                format!("((Object) {}.value instanceof Cell {x} && {x}.n > 4 ? 1 : 0)", boxed.name)
            }
            5 => self
                .generator
                .pick(["Kit.weigh(objects[0])", "Kit.weigh(array[0])", "mode.count"])
                .to_owned(),
            6 => format!(
                "(shape instanceof Dot {x} ? {x}.cell().n : shape instanceof Line {x}b ? {x}b.steps()[0] : 0)"
            ),
            7 => format!(
                "(switch (mode) {{ case ADD -> p.n; case SHARE -> {{ int {x} = q.n; yield {x} * 2; }} default -> ints[0]; }})"
            ),
            8 => format!(
                "(new Pair<>(p, k).equals(new Pair<>({}, k)) ? 1 : 0)",
                self.value(Item::Cell, 0)
            ),
            _ => {
                let item = self.any_item();
                let value = self.value(item, 2);
                self.weight(item, &value)
            }
        }
    }
}

/// javac does not index a `? extends int[]`, so only what cannot be one goes without a cast.
pub(super) fn first_element(array: &str) -> String {
    let is_exact = array == "ints" || array.starts_with("a.");
    if is_exact { format!("{array}[0]") } else { format!("((int[]) {array})[0]") }
}
