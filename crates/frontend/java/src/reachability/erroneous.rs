//! Classes whose initialisation has failed (JLS 12.4.2).
//!
//! Such a class is erroneous: every later use of it throws `NoClassDefFoundError`. That undoes two
//! of the economies in [`super::initialisation`]:
//!
//! - Running code no longer shows that its class is usable. An object may have escaped from the
//!   initialiser before that failed.
//! - A subclass can no longer share its superclass's state. It stays usable if it was initialised
//!   while the superclass's initialiser was under way, and has its own name in the error if not.
//!
//! Only a class that can fail, under a handler that can take an `Error`, pays for this. The tests
//! that it adds can throw too, so the search is repeated until it finds no more such classes.

use super::*;

impl Reachability {
    /// Whether a program may go on running after the initialisation of `class` has failed.
    pub fn may_be_erroneous(&self, class: ClassId) -> bool {
        self.erroneous.contains(class)
    }
}

impl RapidTypeAnalysis<'_, '_> {
    /// True if it finds any that were not known. Every method is then due to be scanned again.
    pub(super) fn find_erroneous_classes(&mut self) -> bool {
        let found = self.newly_erroneous();
        if found.is_empty() {
            return false;
        }
        self.reach.erroneous.extend(found);
        self.separate_subclasses();
        self.pending.clear();
        for (method, node) in self.reach.method_nodes.iter() {
            if let &Some(node) = node {
                self.reach.nodes[node].callees.clear();
                self.pending.push((method, node));
            }
        }
        true
    }

    fn newly_erroneous(&self) -> Vec<ClassId> {
        let (reach, table) = (&self.reach, &*self.table);
        let mut survivable = Vec::new();
        for (class, &plan) in reach.initialisation.iter() {
            if let Some(Initialisation::OnDemand(initialiser)) = plan
                && reach.method(initialiser).active_handlers.catches_errors()
                && !reach.may_be_erroneous(class)
                && !reach
                    .first_class(table)
                    .is_some_and(|first| table.superclasses(first).any(|one| one == class))
            {
                survivable.extend(reach.method_nodes[initialiser].map(|node| (class, node)));
            }
        }
        if survivable.is_empty() {
            return Vec::new();
        }
        let failing = reach.passing_on(|node| {
            node.has_throw_or_try
                || node.may_run_unseen
                || (node.has_checks && node.active_handlers.catches_faults())
                || node.probes_stack()
        });
        survivable.into_iter().filter(|&(_, node)| failing.contains(node)).map(|it| it.0).collect()
    }

    /// Gives an initialiser, and so a state, to each class below one that may be erroneous.
    fn separate_subclasses(&mut self) {
        for class in self.reach.initialisation.keys() {
            if self.reach.initialisation[class] == Some(Initialisation::BeforeMain)
                && self.table.superclasses(class).any(|above| self.reach.may_be_erroneous(above))
            {
                let initialiser = self.table.need_initialiser(class, true);
                self.reach.initialisation[class] = Some(Initialisation::OnDemand(initialiser));
                self.method(initialiser);
            }
        }
    }
}
