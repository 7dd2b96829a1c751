//! The alias checker: holds an analysis's answers against what a run really did.

use aliasc_frontend::Diagnostic;
use aliasc_ir::AccessId;
use aliasc_machine::{End, Outcome};

use crate::{Options, Unit};

impl Unit {
    /// The wrong answers that a run of this unit, optimised under `options`, has shown.
    pub fn violations(&self, options: &Options, outcome: &Outcome) -> Vec<Diagnostic> {
        let End::Mismatch { access, store, .. } = outcome.end else { return Vec::new() };
        let span = |access| self.module.facts.accesses[AccessId::from_u32(access)].span;
        let message = format!("`{}` removed a load whose value changed", options.alias.analyses);
        let violation = Diagnostic::error(span(access), message);
        let labels = Vec::from_iter(store.map(|store| (span(store), "written here".to_owned())));
        vec![Diagnostic { labels, ..violation }]
    }
}
