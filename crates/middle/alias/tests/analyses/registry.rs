//! The list of analyses, and adding to it.

use aliasc_alias::{
    Analysis, AnalysisEntry, AnalysisId, AnalysisSet, Answer, InFunction, Reason, Reference,
    RegistrationError, Verdict,
};
use aliasc_ir::Function;

use crate::{Program, named};

struct Widths;

impl InFunction for Widths {
    fn judge(&self, _: &Function, first: &Reference, second: &Reference) -> Verdict {
        Verdict::may_if(first.cell == second.cell, "one width", "two widths")
    }
}

fn register(name: &str) -> Result<AnalysisId, RegistrationError> {
    AnalysisEntry::in_function(name, "", |_| Widths).register()
}

#[test]
fn each_variant_of_analysis_has_its_entry() {
    for analysis in Analysis::ALL {
        assert_eq!(AnalysisSet::from(analysis).to_string(), analysis.name());
    }
    assert_eq!("modref,tbaa".parse(), Ok(AnalysisSet::from(Analysis::SmFieldTypeRefs)));
    assert_eq!("none,modref".parse(), Ok(AnalysisSet::MOD_REF));
}

#[test]
fn a_new_entry_answers_under_its_name_and_stays_out_of_all() {
    let widths = register("widths").unwrap();
    assert!(!AnalysisSet::all().includes(widths.into()) && !widths.is_built_in());
    let program = Program::new(
        r#"type T "T"
        access word read deref deref T
        access byte read deref deref T
        function main "main" -> void {
        start:
            return
        }
        function f "f" -> void {
        start(p: ptr, q: ptr):
            a: i32 = load i32 p word
            b: i32 = load i8 q byte
            return
        }"#,
    );
    let options = named("typedecl,widths");
    assert_eq!(program.ask(&options, "word", "byte"), Answer::No(Reason::Extension));
    assert_eq!(options.analyses.name_of(Reason::Extension), "widths");
    assert_eq!(program.ask(&named("typedecl"), "word", "byte"), Answer::May);
}

#[test]
fn a_name_must_be_new_and_fit_in_a_list() {
    for taken in ["pointsto", "TBAA", "all", "ideal"] {
        assert_eq!(register(taken), Err(RegistrationError::Taken(taken.into())));
    }
    for malformed in ["", "a,b", "-O2", "two words"] {
        assert_eq!(register(malformed), Err(RegistrationError::Malformed(malformed.into())));
    }
}
