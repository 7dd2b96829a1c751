//! Identifiers, each stored once.

use std::ops::Index;
use std::rc::Rc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

/// Index it by a [`Symbol`] to get the spelling.
pub struct Names {
    spellings: PrimaryMap<Symbol, Rc<str>>,
    symbols: FxHashMap<Rc<str>, Symbol>,
}

/// An interned identifier. Two are equal exactly when their spellings are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);
entity_impl!(Symbol, "symbol");

impl Symbol {
    /// For what a program cannot name. It is spelt as nothing.
    pub const ANONYMOUS: Self = Self(0);
}

impl Default for Names {
    fn default() -> Self {
        let mut names = Self { spellings: PrimaryMap::new(), symbols: FxHashMap::default() };
        names.intern("");
        names
    }
}

impl Names {
    /// The symbol for `spelling`, which is made if it is new.
    pub fn intern(&mut self, spelling: &str) -> Symbol {
        self.get(spelling).unwrap_or_else(|| {
            let spelling: Rc<str> = spelling.into();
            let symbol = self.spellings.push(spelling.clone());
            self.symbols.insert(spelling, symbol);
            symbol
        })
    }

    /// The symbol for `spelling`, if any file uses it.
    pub fn get(&self, spelling: &str) -> Option<Symbol> {
        self.symbols.get(spelling).copied()
    }
}

impl Index<Symbol> for Names {
    type Output = str;

    #[inline]
    fn index(&self, symbol: Symbol) -> &str {
        &self.spellings[symbol]
    }
}
