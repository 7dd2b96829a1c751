//! The `aliasc` command, with the built-in analyses only.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    aliasc::run_with([])
}
