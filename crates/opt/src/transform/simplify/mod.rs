//! Constant and copy propagation, common subexpressions, dead code and tidy control flow.
//!
//! This runs after every pass that changed something, so the others may leave a mess. It moves and
//! replaces no load of mutable memory, and so needs no alias analysis.

mod blocks;
mod dead_code;
pub mod evaluate;
pub mod fold;
mod number;
mod params;

use aliasc_ir::Function;

use crate::context::Context;

/// Each round can expose more to the next. Stopping early only leaves work undone.
const MAX_ROUNDS: usize = 4;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    for _ in 0..MAX_ROUNDS {
        let folded_branch = number::number_values(function, context);
        let merged_params = params::merge_params(function);
        dead_code::remove_dead_code(function, context);
        let emptied_branch = blocks::tidy_blocks(function);
        if !(folded_branch || merged_params || emptied_branch) {
            break;
        }
    }
    // Nothing is left for another run to clean up.
    false
}
