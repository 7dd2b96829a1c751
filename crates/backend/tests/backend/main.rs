//! The back end's tests. Each compiles IR, runs the result on the machine and checks what happened.

mod economy;
mod evaluate;
mod machine_alias;
mod meaning;
mod modk;
mod random;
mod strides;

use aliasc_backend::{BackendOptions, BackendReport, BackendSettings, generate_with};
use aliasc_ir::Module;
use aliasc_ir::source::{Author, SourceFile, SourceMap};
use aliasc_machine::{
    Collection, End, FunctionId, Observers, Outcome, Program, RunOptions, Runner, Streams,
};

/// The declarations that every test may use, and `print`, which writes a number and a space.
const PRELUDE: &str = r#"
    type int "int"
    type Object "Object" reference
    selector method "Object.method"
    site new Object pointers
    fault failed "the check failed"
    access read read element element(Object) int
    access write write element element(Object) int
    field count "count" Object
    access write_field write field field(count, Object) int
    access local read stack deref int
    function print "print" -> void {
    start(n: i64):
        call external put_int(1, n)
        call external put_byte(1, 32)
        return
    }
    entry main
"#;

fn parse(text: &str) -> Module {
    let module = aliasc_ir::text::parse_module(&format!("{text}\n{PRELUDE}"));
    let module = module.unwrap_or_else(|error| panic!("{error}"));
    aliasc_ir::verify(&module).unwrap_or_else(|error| panic!("{error}"));
    module
}

fn compile(module: &Module, settings: impl Into<BackendSettings>) -> (Program, BackendReport) {
    let mut sources = SourceMap::default();
    sources.add(SourceFile::new("test", "", Author::User));
    generate_with(module, &sources, &settings.into())
}

struct Run {
    program: Program,
    report: BackendReport,
    output: String,
    outcome: Outcome,
}

impl Run {
    fn new(module: &Module, settings: impl Into<BackendSettings>) -> Self {
        let (program, report) = compile(module, settings);
        let observers = Observers { cycles: Some(Default::default()), ..Observers::default() };
        let options =
            RunOptions { max_steps: Some(50_000_000), observers, ..RunOptions::default() };
        let (mut output, mut error) = (Vec::new(), Vec::new());
        let streams = Streams { input: &mut &[][..], output: &mut output, error: &mut error };
        let outcome =
            Runner::new(&program, &options).collection(Collection::Stress).run(streams).outcome;
        Self {
            program,
            report,
            output: String::from_utf8(output).unwrap().trim_end().into(),
            outcome,
        }
    }

    /// Runs a program that must end normally with this output.
    fn expecting(text: &str, options: &BackendOptions, output: &str) -> Self {
        Self::new(&parse(text), *options).ending_with(output)
    }

    fn ending_with(self, output: &str) -> Self {
        let Self { outcome, program, .. } = &self;
        assert_eq!((&outcome.end, &*self.output), (&End::Exit(0), output), "\n{program}");
        self
    }

    /// The mnemonics of one function's instructions.
    fn mnemonics(&self, name: &str) -> Vec<String> {
        let index = self.program.functions.iter().position(|function| function.name == name);
        let text = self.program.function_text(FunctionId(index.unwrap() as u32));
        let words = text.lines().filter_map(|line| line.split_whitespace().next());
        let is_mnemonic = |word: &&str| !word.starts_with(['.', '#']) && !word.ends_with(':');
        words.filter(is_mnemonic).map(str::to_owned).collect()
    }
}
