//! The templates by which an m3makefile makes instances of the library's generics.
//!
//! In a pattern, `$1` is the template's first argument, from which the instances' names are made.
//! The others name interfaces.

use crate::syntax::ast::UnitKind::{self, Interface, Module};

pub struct Template {
    /// Each may also be written with its first letter in lower case.
    names: &'static [&'static str],
    pub arity: usize,
    /// The kind and name of each unit, then its generic, then its actuals.
    pub instances: &'static [(UnitKind, &'static [&'static str])],
    /// Templates whose instances are made too, but are compiled only if something imports them.
    pub extras: &'static [&'static str],
}

impl Template {
    pub fn named(name: &str) -> Option<&'static Self> {
        let (first, rest) = name.split_at_checked(1)?;
        let capitalised = first.to_ascii_uppercase() + rest;
        TEMPLATES.iter().find(|template| template.names.contains(&capitalised.as_str()))
    }
}

const TEMPLATES: &[Template] = &[
    Template {
        names: &["Array_sort"],
        arity: 2,
        instances: &[
            (Interface, &["$1ArraySort", "ArraySort", "$2"]),
            (Module, &["$1ArraySort", "ArraySort", "$2"]),
        ],
        extras: &[],
    },
    Template {
        names: &["List"],
        arity: 2,
        instances: &[(Interface, &["$1List", "List", "$2"]), (Module, &["$1List", "List", "$2"])],
        extras: &[],
    },
    Template {
        names: &["List_sort"],
        arity: 2,
        instances: &[
            (Interface, &["$1ListSort", "ListSort", "$2", "$1List"]),
            (Module, &["$1ListSort", "ListSort", "$2"]),
        ],
        extras: &[],
    },
    Template {
        names: &["Pqueue"],
        arity: 2,
        instances: &[
            (Interface, &["$1PQ", "PQueue", "$2"]),
            (Interface, &["$1PQRep", "PQueueRep", "$1PQ"]),
            (Module, &["$1PQ", "PQueue", "$2", "$1PQ", "$1PQRep"]),
        ],
        extras: &[],
    },
    Template {
        names: &["Sequence"],
        arity: 2,
        instances: &[
            (Interface, &["$1Seq", "Sequence", "$2"]),
            (Interface, &["$1SeqRep", "SequenceRep", "$2", "$1Seq"]),
            (Module, &["$1Seq", "Sequence", "$2", "$1Seq", "$1SeqRep"]),
        ],
        extras: &[],
    },
    Template {
        names: &["Set", "MkSet"],
        arity: 2,
        instances: &[(Interface, &["$1Set", "Set", "$2"]), (Module, &["$1Set", "Set", "$2"])],
        extras: &["MkSetDef", "MkSetList"],
    },
    // The library's `SetDef` and `SetList` make no use of their third formals.
    Template {
        names: &["MkSetDef"],
        arity: 2,
        instances: &[
            (Interface, &["$1SetDef", "SetDef", "$1Set"]),
            (Module, &["$1SetDef", "SetDef", "$2", "$1Set", "$2"]),
        ],
        extras: &[],
    },
    Template {
        names: &["MkSetList"],
        arity: 2,
        instances: &[
            (Interface, &["$1SetList", "SetList", "$1Set"]),
            (Module, &["$1SetList", "SetList", "$2", "$1Set", "$2"]),
        ],
        extras: &[],
    },
    Template {
        names: &["Sorted_table"],
        arity: 3,
        instances: &[
            (Interface, &["Sorted$1Tbl", "SortedTable", "$2", "$1Tbl"]),
            (Module, &["Sorted$1Tbl", "SortedTable", "$2", "$3", "$1Tbl"]),
        ],
        extras: &[],
    },
    Template {
        names: &["Table"],
        arity: 3,
        instances: &[
            (Interface, &["$1Tbl", "Table", "$2", "$3"]),
            (Module, &["$1Tbl", "Table", "$2", "$3"]),
        ],
        extras: &[],
    },
];
