//! The analyses, on the papers' worked examples and on random programs.

mod appel;
mod burke;
mod by_classes;
mod diwan;
mod flow;
mod mod_k;
mod mod_ref;
mod properties;
mod registry;

use aliasc_alias::{AliasOptions, Analysis, Answer, Oracle, Reference};
use aliasc_ir::text::parse_module;
use aliasc_ir::{AccessId, Function, Module, verify};

/// A module whose entities can be looked up by the names in its text.
struct Program {
    text: String,
    module: Module,
}

impl Program {
    fn new(text: &str) -> Self {
        let module = parse_module(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        verify(&module).unwrap_or_else(|error| panic!("{error}\n{text}"));
        Self { text: text.to_owned(), module }
    }

    /// The id of the declaration that starts with these two words.
    fn id(&self, keyword: &str, name: &str) -> u32 {
        let mut declared = (self.text.lines())
            .filter_map(|line| line.trim().strip_prefix(keyword)?.split_whitespace().next());
        declared.position(|it| it == name).expect(name) as u32
    }

    fn access(&self, name: &str) -> AccessId {
        AccessId::from_u32(self.id("access ", name))
    }

    fn reference(&self, name: &str) -> (&Function, Reference) {
        let access = self.access(name);
        let found = self.module.functions.values().find_map(|function| {
            let mut memories = function.insts().filter_map(|inst| function[inst].memory());
            Some((function, Reference::of(function, memories.find(|it| it.access == access)?)))
        });
        found.expect(name)
    }

    /// The answer for two accesses of one function, which must be the same in either order.
    fn ask(&self, options: &AliasOptions, first: &str, second: &str) -> Answer {
        let ((function, first), (_, second)) = (self.reference(first), self.reference(second));
        let oracle = Oracle::new(&self.module, options);
        let answer = oracle.in_function(function).alias(function, &first, &second);
        assert_eq!(answer, oracle.in_function(function).alias(function, &second, &first));
        answer
    }

    fn may_alias(&self, analysis: Analysis, first: &str, second: &str) -> bool {
        !self.ask(&only(analysis), first, second).is_no()
    }

    fn may_ever_alias(&self, options: &AliasOptions, first: &str, second: &str) -> bool {
        let oracle = Oracle::new(&self.module, options);
        !oracle.whole_run(self.access(first), self.access(second)).is_no()
    }
}

fn only(analysis: Analysis) -> AliasOptions {
    AliasOptions::default().with(analysis)
}

fn named(analyses: &str) -> AliasOptions {
    AliasOptions { analyses: analyses.parse().unwrap(), ..AliasOptions::default() }
}
