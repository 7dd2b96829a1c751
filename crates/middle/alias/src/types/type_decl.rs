//! `typedecl`: two locations may be one only if their declared types have a common subtype.
//!
//! Sound because a location is only ever reached as its own type or, in a covariant array, as a
//! supertype of it. From Diwan, McKinley and Moss, "Type-Based Alias Analysis", section 2.2.

use std::sync::Arc;

use aliasc_ir::AccessId;

use super::{Paths, TypeRefs};
use crate::{Verdict, WholeRun};

pub(crate) struct TypeDecl {
    pub paths: Arc<Paths>,
    pub subtypes: Arc<TypeRefs>,
}

impl WholeRun for TypeDecl {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        Verdict::may_if(
            self.subtypes.compatible(self.paths.of(first).value, self.paths.of(second).value),
            "their declared types have a common subtype",
            "their declared types have no common subtype",
        )
    }

    fn class(&self, access: AccessId) -> u32 {
        self.paths.of(access).value.as_u32()
    }

    fn keys(&self, access: AccessId) -> Vec<u64> {
        vec![self.subtypes.family(self.paths.of(access).value).into()]
    }
}
