//! Showing the IR after each pass that changes it.

use aliasc_ir::source::SourceMap;
use aliasc_ir::text::{Listing, ValueNumbers};
use aliasc_ir::{FuncId, Function, Module};

use crate::Pass;

/// Is shown what the passes do. Being watched changes nothing that they do, and the order of the
/// showings does not depend on the number of threads.
pub trait Watcher: Sync {
    /// The files that the program's spans lie in.
    fn sources(&self) -> &SourceMap;

    /// Whether to show this function.
    fn watches(&self, function: &Function) -> bool;

    /// Takes a function's text before the first pass, where `after` is none, and then after each run
    /// of a pass that changed it. The values keep their numbers.
    fn show(&self, name: &str, after: Option<Pass>, text: &str);
}

/// What has been seen of one function.
#[derive(Clone, Default)]
pub(crate) struct History {
    pub numbers: ValueNumbers,
    latest: String,
    /// The texts that the watcher has yet to be shown.
    unseen: Vec<(Option<Pass>, String)>,
}

impl History {
    /// Puts any change since the last look down to `pass`.
    pub fn look(
        &mut self,
        watcher: &dyn Watcher,
        (module, id): (&Module, FuncId),
        function: &Function,
        pass: Option<Pass>,
    ) {
        let listing = Listing::new(module).with_lines(watcher.sources());
        let text = listing.revision(id, function, &mut self.numbers);
        if text != self.latest {
            self.latest.clone_from(&text);
            self.unseen.push((pass, text));
        }
    }

    pub fn show(&mut self, watcher: &dyn Watcher, name: &str) {
        self.unseen.drain(..).for_each(|(pass, text)| watcher.show(name, pass, &text));
    }
}
