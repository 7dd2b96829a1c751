//! Interned identifiers.

use std::ops::Index;
use std::rc::Rc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

/// An identifier, or the dotted name of a package.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);
entity_impl!(Symbol, "symbol");

/// Index it by a [`Symbol`] to get the spelling.
#[derive(Default)]
pub struct Names {
    spellings: PrimaryMap<Symbol, Rc<str>>,
    symbols: FxHashMap<Rc<str>, Symbol>,
}

impl Names {
    pub fn intern(&mut self, spelling: &str) -> Symbol {
        self.get(spelling).unwrap_or_else(|| {
            let symbol = self.spellings.push(spelling.into());
            self.symbols.insert(self.spellings[symbol].clone(), symbol);
            symbol
        })
    }

    /// None if nothing has been called that.
    pub fn get(&self, spelling: &str) -> Option<Symbol> {
        self.symbols.get(spelling).copied()
    }
}

impl Index<Symbol> for Names {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        &self.spellings[symbol]
    }
}
