//! `unsound`: nothing aliases. There is no soundness argument, which is the point: a checker that
//! passes this analysis is broken.

use aliasc_ir::AccessId;

use crate::{Verdict, WholeRun};

pub(crate) struct Unsound;

impl WholeRun for Unsound {
    fn judge(&self, _: AccessId, _: AccessId) -> Verdict {
        Verdict::no("this analysis always says no, rightly or not")
    }

    fn class(&self, _: AccessId) -> u32 {
        0
    }
}
