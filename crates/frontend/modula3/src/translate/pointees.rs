//! What the optimiser is promised about the pointers that procedures take and return.
//!
//! It may load through such a pointer before the source does, so nothing is promised of one that
//! may be invalid: a procedure's code, or the environment that goes with it.

use aliasc_ir::{Function, Pointee};

use super::Translator;
use crate::syntax::ast::Mode;
use crate::tree::ProcedureId;
use crate::types::{Signature, Type};

impl Translator<'_> {
    /// The parameters are in the order of [`Self::params`], and then comes a local procedure's
    /// link to the record of its `parent`.
    pub fn declare_parameters(
        &mut self,
        function: &mut Function,
        signature: &Signature,
        parent: Option<ProcedureId>,
    ) {
        let mut pointees = Vec::new();
        for (mode, formal) in signature.formals() {
            let is_by_value = mode == Mode::Value && self.types.is_scalar(formal.ty);
            pointees.push(match is_by_value {
                true => self.referent_of(formal.ty),
                false => self.variable_of(formal.ty),
            });
            pointees.extend(self.takes_environment(mode, formal.ty).then_some(None));
        }
        let aggregate_result = signature.result.filter(|&ty| !self.types.is_scalar(ty));
        pointees.extend(aggregate_result.map(|ty| self.variable_of(ty)));
        pointees.extend(parent.map(|parent| readable(self.frames.bytes[&parent])));
        for (param, pointee) in function.params().to_vec().into_iter().zip(pointees) {
            if let Some(pointee) = pointee {
                function.declare_pointee(param, pointee);
            }
        }
    }

    /// What a value of type `ty` points to, if it is a reference.
    pub fn referent_of(&mut self, ty: Type) -> Option<Pointee> {
        self.types.is_reference(ty).then(|| Pointee::Object(self.type_id(ty)))
    }

    /// What the address by which a variable of type `ty` is passed points to. For an open array
    /// that is the dope vector, which is there even if the array is empty.
    fn variable_of(&self, ty: Type) -> Option<Pointee> {
        readable(match self.types.open_dimensions(ty) {
            0 => self.types.size(ty).bytes,
            open => 8 + 8 * open as u64,
        })
    }
}

fn readable(bytes: u64) -> Option<Pointee> {
    u32::try_from(bytes).ok().filter(|&bytes| bytes > 0).map(Pointee::Bytes)
}
