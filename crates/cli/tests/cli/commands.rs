//! `run`, `check` and `build`: their results, messages and statuses.

use std::fs::File;

use serde_json::json;

use crate::{ALIASC, ALIASED, Folder, finish, java, json};

#[test]
fn input_arguments_and_status_are_the_programs_own() {
    let echo = java("System.out.println(args[1] + (char) System.in.read()); System.exit(7);");
    let folder = Folder::with("A.java", echo).and("in", "!");
    let input = File::open(folder.0.path().join("in")).unwrap();
    let done =
        finish(folder.command(ALIASC).args(["run", "A.java", "--", "-x", "a b"]).stdin(input));
    assert_eq!((done.status, &*done.stdout, &*done.stderr), (Some(7), "a b!\n", ""));
}

#[test]
fn a_fault_follows_the_output_so_far() {
    let folder = Folder::with("A.java", java("System.out.println(1);\nint[] a = {};\na[0] = 1;"));
    assert_eq!(folder.aliasc("run A.java").fails(1, "A.java:3").stdout, "1\n");
}

#[test]
fn wrong_usage_is_status_2() {
    let folder = Folder::with("A.java", ALIASED).and("B.m3", "").and("notes.txt", "");
    for (args, message) in [
        ("run", "<FILE>"),
        ("run -O3 A.java", "the levels are -O0, -O1 and -O2"),
        ("run --alias psychic A.java", "no alias analysis is called `psychic`"),
        ("run --alias observed A.java", "only measure and explain offer it"),
        ("run --disable magic A.java", "no pass is called `magic`"),
        ("run --mod-k 48 A.java", "a power of two from 8 to 256"),
        ("run -I nowhere A.java", "cannot read nowhere"),
        ("run A.java B.m3", "in different languages"),
        ("run A.java a.s", "must be the only file"),
        ("run A.java 8", "arguments go after `--`"),
        ("measure A.java notes.txt", "arguments go after `--`"),
        ("check notes.txt", "notes.txt is neither Java"),
        ("measure --cache-size 3000 A.java", "must be a power of two"),
    ] {
        folder.aliasc(args).fails(2, message);
    }
}

#[test]
fn check_needs_no_main_and_strict_is_javacs_verdict() {
    let folder = Folder::with("A.java", "class A { int f() { int x; return x; } }");
    folder.aliasc("check A.java").fails(0, "warning: ");
    folder.aliasc("check --strict A.java").fails(1, "error: ");
    folder.aliasc("run A.java").fails(1, "main");
}

#[test]
fn editors_get_a_line_of_json_for_each_diagnostic() {
    let folder = Folder::with("A.java", "class A {\n\tint é = missing;\n}");
    let found = json(&folder.aliasc("check --message-format json A.java").fails(1, "").stderr);
    let span =
        json!({ "file": "A.java", "line": 2, "column": 10, "end_line": 2, "end_column": 17 });
    assert_eq!((&found["severity"], &found["span"]), (&json!("error"), &span));
    let found = json(&folder.aliasc("run B.java --message-format json").fails(2, "").stderr);
    assert_eq!(found["message"], "cannot read B.java: no such file or directory");
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let folder = Folder::with("A.java", "class");
    assert!(!folder.aliasc("check A.java").stderr.contains('\x1b'));
    assert!(folder.aliasc("check --color always A.java").stderr.contains('\x1b'));
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_colour_unless_no_color_is_set() {
    if std::process::Command::new("script").arg("--version").output().is_err() {
        return eprintln!("skipped: util-linux's `script` is not installed");
    }
    let folder = Folder::with("A.java", "class");
    let is_coloured = |no_color| {
        // util-linux's `script` gives a command a terminal.
        let mut script = folder.command("script");
        script.args(["-qec", "\"$ALIASC\" check A.java", "/dev/null"]);
        script.envs([("ALIASC", ALIASC), ("TERM", "xterm"), ("NO_COLOR", no_color)]);
        finish(&mut script).fails(1, "").stdout.contains('\x1b')
    };
    assert_eq!(["", "1"].map(is_coloured), [true, false]);
}

#[test]
fn stats_are_the_real_builds_also_under_the_checker() {
    let folder = Folder::with("A.java", ALIASED);
    folder.aliasc("run -O0 --stats O0.json A.java").succeeds();
    let stats = json(&folder.read("O0.json"));
    assert_eq!([&stats["schema"], &stats["heap_loads"], &stats["loads"]["field"]], [1, 100, 100]);
    folder.aliasc("run --stats plain.json A.java").succeeds();
    assert_eq!(folder.aliasc("run --stats checked.json --check-alias A.java").succeeds(), "4950\n");
    assert_eq!(folder.read("plain.json"), folder.read("checked.json"));
}

#[test]
fn assembly_runs_as_its_source_does() {
    let folder = Folder::with("A.java", ALIASED).and("bad.s", "main:\n\tld a0, 8(a1)\n");
    folder.aliasc("build -O1 A.java -o a.s").succeeds();
    assert_eq!(folder.aliasc("run --stats s.json a.s").succeeds(), "4950\n");
    folder.aliasc("run -O1 --stats java.json A.java").succeeds();
    assert_eq!(folder.read("s.json"), folder.read("java.json"));
    folder.aliasc("run bad.s").fails(1, "bad.s:2");
}

#[test]
fn build_writes_each_form() {
    let folder = Folder::with("A.java", ALIASED);
    let emit = |form| folder.aliasc(&format!("build -O1 --emit {form} A.java")).succeeds();
    aliasc_driver::ir::verify(&aliasc_driver::ir::text::parse_module(&emit("ir")).unwrap())
        .unwrap();
    assert!(emit("llvm").contains("!tbaa"));
    let dot = emit("dot");
    assert!(dot.contains("label=\"Cell.run\"") && dot.contains("[label=yes]"), "{dot}");
    folder.aliasc("build --time-passes A.java").fails(0, "front end").fails(0, "back end");
}

#[test]
fn the_code_does_not_depend_on_the_number_of_threads() {
    let lisp = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testsuite/benchmarks/Lisp.m3");
    let folder = Folder::with("empty", "");
    let build = |threads| {
        finish(folder.command(ALIASC).args(["build", lisp]).env("RAYON_NUM_THREADS", threads))
            .succeeds()
    };
    assert!(build("1") == build("5"));
}

#[test]
fn imports_are_found_beside_the_main_module_and_through_i() {
    let main = "MODULE Main; IMPORT Far, IO, Near; BEGIN IO.PutInt(Far.N + Near.N) END Main.";
    let folder = Folder::with("src/Main.m3", main)
        .and("src/Near.i3", "INTERFACE Near; CONST N = 1; END Near.")
        .and("lib/Far.i3", "INTERFACE Far; CONST N = 20; END Far.");
    assert_eq!(folder.aliasc("run -I lib src/Main.m3").succeeds(), "21");
    assert_eq!(folder.aliasc("run src lib src/Main.m3").succeeds(), "21");
    folder.aliasc("run src/Main.m3").fails(1, "Far");
}

#[test]
fn help_and_completions_cover_every_command() {
    let folder = Folder::with("empty", "");
    let completions = folder.aliasc("completions bash").succeeds();
    for command in ["run", "check", "build", "measure", "explain", "alias"] {
        let help = folder.aliasc(&format!("{command} --help")).succeeds();
        assert!(help.contains(&format!("  aliasc {command} ")), "no example in {help}");
        assert!(completions.contains(&format!("aliasc,{command})")));
    }
    let help = folder.aliasc("run --help").succeeds();
    for name in ["dead-stores", "modref", "tbaa", "licm", "gvn", "rle", "sroa", "dse", "devirt"] {
        assert!(help.contains(name), "{name} is not in {help}");
    }
    assert!(folder.aliasc("alias --help").succeeds().contains("Alias analyses, for --alias"));
    for shell in ["zsh", "fish", "elvish", "powershell"] {
        assert!(folder.aliasc(&format!("completions {shell}")).succeeds().contains("check-alias"));
    }
}
