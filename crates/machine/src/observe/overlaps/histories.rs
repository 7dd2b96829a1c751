//! Sets of touches that share their structure.
//!
//! A set is a binary trie on the bits of the access, from the lowest, and each distinct node is kept
//! once. So equal sets have equal numbers, and adding a touch copies one path, not the whole set.

use rustc_hash::FxHashMap;

/// A set of touches, with at most one for each access. The default is empty.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct History(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Touch {
    pub access: u32,
    /// A bit for each byte of the word.
    pub bytes: u8,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Empty,
    Leaf(Touch),
    /// Two or more touches, divided by the next bit.
    Branch([History; 2]),
}

pub(super) struct Histories {
    nodes: Vec<Node>,
    numbers: FxHashMap<Node, History>,
}

impl Histories {
    pub fn new() -> Self {
        Self { nodes: vec![Node::Empty], numbers: FxHashMap::default() }
    }

    /// The bytes that an access has touched.
    pub fn bytes(&self, mut history: History, access: u32) -> u8 {
        let mut bits = access;
        while let Node::Branch(halves) = self.node(history) {
            (history, bits) = (halves[bits as usize % 2], bits / 2);
        }
        match self.node(history) {
            Node::Leaf(touch) if touch.access == access => touch.bytes,
            _ => 0,
        }
    }

    /// The same history, with `touch` in place of any earlier one by its access.
    pub fn with(&mut self, history: History, touch: Touch) -> History {
        self.insert(history, touch, 0)
    }

    /// In no particular order.
    pub fn touches(&self, history: History) -> Vec<Touch> {
        let (mut touches, mut pending) = (Vec::new(), vec![history]);
        while let Some(part) = pending.pop() {
            match self.node(part) {
                Node::Empty => {}
                Node::Leaf(touch) => touches.push(touch),
                Node::Branch(halves) => pending.extend(halves),
            }
        }
        touches
    }

    fn insert(&mut self, history: History, touch: Touch, depth: u32) -> History {
        let side = |touch: Touch| (touch.access >> depth) as usize % 2;
        let mut halves = [History::default(); 2];
        match self.node(history) {
            Node::Branch(both) => halves = both,
            Node::Leaf(other) if other.access != touch.access => halves[side(other)] = history,
            Node::Leaf(_) | Node::Empty => return self.number(Node::Leaf(touch)),
        }
        halves[side(touch)] = self.insert(halves[side(touch)], touch, depth + 1);
        self.number(Node::Branch(halves))
    }

    fn node(&self, history: History) -> Node {
        self.nodes[history.0 as usize]
    }

    fn number(&mut self, node: Node) -> History {
        *self.numbers.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            History(self.nodes.len() as u32 - 1)
        })
    }
}
