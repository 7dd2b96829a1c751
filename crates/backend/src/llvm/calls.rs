//! Which calls are direct, and which functions return an exception beside their result.

use aliasc_ir::{Callee, Constant, FuncId, Module, Op, Selector, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Calls {
    /// What a virtual call runs, if that is the same for every subtype of its receiver.
    methods: FxHashMap<(TypeId, Selector), Option<FuncId>>,
    raising: FxHashSet<FuncId>,
    /// A call through a pointer must agree with all that it may reach, so if one function whose
    /// address is taken returns an exception, they all do.
    pointers_raise: bool,
}

impl Calls {
    pub fn new(module: &Module) -> Self {
        let in_data = module.globals.values().flat_map(|it| &it.contents).map(|datum| datum.value);
        let in_code = module.functions.values().flat_map(|function| {
            function.values.keys().filter_map(|value| function.as_constant(value))
        });
        let pointed_to = Vec::from_iter(in_data.chain(in_code).filter_map(|it| match it {
            Constant::Function(function) => Some(function),
            _ => None,
        }));
        let reports = |id: &FuncId| module.functions[*id].reports_raise;
        let mut raising: FxHashSet<FuncId> = module.functions.keys().filter(reports).collect();
        let pointers_raise = pointed_to.iter().any(reports);
        if pointers_raise {
            raising.extend(pointed_to);
        }
        Self { methods: only_methods(module), raising, pointers_raise }
    }

    /// The callee, made direct if nothing overrides it.
    pub fn resolve(&self, callee: Callee) -> Callee {
        let Callee::Virtual { selector, receiver, .. } = callee else { return callee };
        self.methods.get(&(receiver, selector)).copied().flatten().map_or(callee, Callee::Direct)
    }

    pub fn returns_exception(&self, callee: Callee) -> bool {
        match callee {
            Callee::Direct(function) => self.raising.contains(&function),
            Callee::External(_) => false,
            Callee::Virtual { .. } | Callee::Indirect { .. } => self.pointers_raise,
        }
    }
}

fn only_methods(module: &Module) -> FxHashMap<(TypeId, Selector), Option<FuncId>> {
    let mut called = FxHashMap::<TypeId, FxHashSet<Selector>>::default();
    for value in module.functions.values().flat_map(|function| function.values.values()) {
        if let Op::Call(call) = &value.op
            && let Callee::Virtual { selector, receiver, .. } = call.callee
        {
            called.entry(receiver).or_default().insert(selector);
        }
    }
    let mut methods = FxHashMap::default();
    for (exact, info) in module.facts.types.iter().filter(|(_, info)| !info.methods.is_empty()) {
        let (mut pending, mut seen) = (vec![exact], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            pending.extend(module.facts.types[ty].supertypes.iter().filter(|&&it| seen.insert(it)));
            let Some(selectors) = called.get(&ty) else { continue };
            for &(selector, method) in info.methods.iter().filter(|it| selectors.contains(&it.0)) {
                let only = methods.entry((ty, selector)).or_insert(Some(method));
                *only = only.filter(|&other| other == method);
            }
        }
    }
    methods
}
