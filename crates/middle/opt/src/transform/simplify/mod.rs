//! Constant and copy propagation, common subexpressions, dead code and tidy control flow.
//!
//! The other passes leave their mess to this one. It moves and replaces no load of mutable memory,
//! and so needs no alias analysis.

mod blocks;
mod dce;
pub mod evaluate;
pub mod fold;
mod gvn;
mod params;

use aliasc_ir::Function;
use aliasc_ir::cfg::{self, Cfg};

use crate::context::Context;

/// Each round can expose more to the next. Stopping early only leaves work undone.
const MAX_ROUNDS: usize = 4;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    cfg::sort_blocks(function);
    for _ in 0..MAX_ROUNDS {
        let mut cfg = Cfg::new(function);
        let folded_branch = gvn::number_values(function, context, &cfg);
        if folded_branch {
            cfg = Cfg::new(function);
        }
        let merged_params = params::merge_params(function, &cfg);
        dce::remove_dead_code(function, context, &cfg);
        let emptied_branch = blocks::tidy_blocks(function, &cfg);
        if !(folded_branch || merged_params || emptied_branch) {
            break;
        }
    }
    // Nothing is left for another run to clean up.
    false
}

/// Gives equal values one name, and removes neither a load nor a block that is not folded away.
pub fn number_only(function: &mut Function, context: &mut Context, cfg: &Cfg) {
    gvn::number_values(function, context, cfg);
    params::merge_params(function, cfg);
}
