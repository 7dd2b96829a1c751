//! Puts parts of a finished Java program into the forms of Java 17.
//!
//! They mean what they meant before. But all of the program's ordinary traffic now goes through
//! erased fields, the casts that those need, and captured variables.

use super::Generator;
use crate::fuzz::program::Type;

impl Generator {
    pub(super) fn modernise(&mut self) {
        let [fields, bodies] = [(); 2].map(|()| self.pick([0.0, 0.3, 0.8]));
        let mut functions = Vec::from_iter(&mut self.functions);
        for class in self.classes.iter_mut().chain(&mut self.scenario_classes) {
            class.has_generic_fields = self.rng.f32() < fields;
            functions.extend(&mut class.methods);
        }
        for function in functions {
            let result = function.signature.result.as_ref();
            let is_plain = result.is_none_or(|ty| ty.is_pointer() || *ty == Type::INT);
            function.is_lambda = is_plain && self.rng.f32() < bodies / 2.0;
        }
    }
}
