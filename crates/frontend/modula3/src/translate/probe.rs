//! The loads by which a probe learns what the variables in scope point to.

use aliasc_frontend_common::probe::Probed;
use aliasc_ir::source::Span;

use super::Emitter;
use crate::syntax::Symbol;
use crate::tree::{Storage, Variable, VariableId};

impl Emitter<'_, '_> {
    /// Reads each reference. A name for another variable, such as a `VAR` formal, also gives the
    /// address that it stands for.
    pub fn probe(&mut self, variables: &[(Symbol, VariableId)], span: Span) {
        self.shared.module.probe_loads.get_or_insert_default();
        for &(name, id) in variables {
            let Variable { ty, storage, owner, is_captured, .. } = self.program.variables[id];
            let is_own =
                matches!(storage, Storage::Global { .. }) || self.frame.procedure == Some(owner);
            // What no nested procedure uses is in a register of its owner, out of reach from here.
            if !is_own && !is_captured {
                continue;
            }
            let (program, mut loads) = (self.program, Vec::new());
            if self.types.is_reference(ty) {
                loads.push((program.names[name].to_owned(), self.read_variable(id, span), false));
            }
            if storage == Storage::Alias {
                let place = self.variable_place(id, span);
                loads.push((format!("ADR({})", &program.names[name]), self.address(&place), true));
            }
            for (name, pointer, is_address) in loads {
                let variable =
                    Probed { name: &name, ty: self.shared.type_id(ty), pointer, is_address };
                self.shared.module.probe(&mut self.code, self.id, span, variable);
            }
        }
    }
}
