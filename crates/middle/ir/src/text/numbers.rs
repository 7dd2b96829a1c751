//! The numbers by which printed IR names its values.

use cranelift_entity::SecondaryMap;

use crate::{Function, Type, Value};

/// The numbers of one function's values. A value keeps its number for as long as this is kept, so two
/// printings of a function differ only where it has changed.
#[derive(Clone, Debug, Default)]
pub struct ValueNumbers {
    numbers: SecondaryMap<Value, Option<u32>>,
    next: u32,
}

impl ValueNumbers {
    /// [`Function::compact`], which would otherwise part the values from their numbers.
    pub fn compact(&mut self, function: &mut Function) {
        let in_order = Vec::from_iter(defined(function).map(|value| self.numbers[value]));
        function.compact();
        self.numbers.clear();
        defined(function).zip(in_order).for_each(|(value, number)| self.numbers[value] = number);
    }

    /// Numbers the values that are new, from the top.
    pub(super) fn extend(&mut self, function: &Function) {
        for value in defined(function) {
            if self.numbers[value].is_none() {
                self.numbers[value] = Some(self.next);
                self.next += 1;
            }
        }
    }

    pub(super) fn get(&self, value: Value) -> Option<u32> {
        self.numbers[value]
    }
}

fn defined(function: &Function) -> impl Iterator<Item = Value> {
    let placed = function.blocks.values().flat_map(|data| data.params.iter().chain(&data.insts));
    placed.copied().filter(|&value| function.ty(value) != Type::Void)
}
