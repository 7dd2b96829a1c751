//! The requests of the file system, made from assembly.

use aliasc_machine::{End, Files, Finished, RunOptions, Runner, Streams};

use crate::program;

fn call(function: &str, stream: i64, argument: i64) -> String {
    format!("li a0, {stream}; li a1, {argument}; call aliasc_{function}\n")
}

fn bytes(stream: i64, text: &str) -> String {
    text.bytes().map(|byte| call("put_byte", stream, byte.into())).collect()
}

/// Makes a request, and prints its answer and a space.
fn ask(request: i64, argument: i64) -> String {
    let print = "call aliasc_get_byte; mv a1, a0; li a0, 1; call aliasc_put_int\n";
    call("put_int", request, argument) + print + &bytes(1, " ")
}

fn about(path: &str, request: i64, argument: i64) -> String {
    bytes(-1, path) + &ask(request, argument)
}

fn open(path: &str, mode: i64) -> String {
    about(path, -2, mode)
}

fn size(path: &str) -> String {
    about(path, -6, 0)
}

fn read(handle: i64, count: usize) -> String {
    ask(-3, handle).repeat(count)
}

fn sample() -> Files {
    let mut files = Files::in_folder("/home/ada");
    files.add_file("data/a", b"AB".to_vec());
    files
}

fn run(files: &Files, steps: &[String]) -> (Finished, String) {
    let program = program(&format!("main: {} li a0, 0; call aliasc_exit", steps.concat()));
    let mut output = Vec::new();
    let streams = Streams { input: &mut &b"I"[..], output: &mut output, error: &mut Vec::new() };
    let finished = Runner::new(&program, &RunOptions::default()).files(files).run(streams);
    (finished, String::from_utf8(output).unwrap())
}

#[track_caller]
fn answers(steps: &[String], expected: &str) {
    let (finished, output) = run(&sample(), steps);
    assert_eq!((finished.outcome.end, output.trim_end()), (End::Exit(0), expected));
}

#[test]
fn a_file_is_read_to_its_end_and_then_input_goes_on() {
    let input = "call aliasc_get_byte; mv a1, a0; li a0, 1; call aliasc_put_byte\n".to_owned();
    answers(&[open("data/a", 0), ask(-4, 3), read(3, 3), ask(-5, 3), input], "3 2 65 66 -1 0 I");
}

#[test]
fn a_path_is_followed_part_by_part() {
    let paths = ["/home/ada/data/a", "./data//a", "../ada/data/a", "/../home/ada/data/a"];
    answers(&paths.map(size), "2 2 2 2");
    answers(&["", "a", "none/../data/a", "data", "data/a/b", "/"].map(size), "-1 -1 -1 -2 -3 -2");
    answers(&[open("../../x/./y/..", 4), read(3, 3)], "3 47 120 -1");
}

#[test]
fn writes_replace_or_append() {
    answers(&[open("data/a", 2), call("put_int", 3, -12), size("data/a")], "3 5");
    answers(&[open("data/a", 1), bytes(3, "C"), open("data/a", 0), read(4, 2)], "3 4 67 -1");
    answers(&[open("data/a", 0), bytes(3, "lost"), size("data/a")], "3 2");
    answers(&[open("new", 1), ask(-5, 3), bytes(3, "lost"), size("new"), read(3, 1)], "3 0 0 -1");
    answers(&[open("none/new", 1), open("data", 1), open("/tmp/new", 2)], "-1 -2 3");
}

#[test]
fn folders_are_made_listed_and_deleted() {
    let (make, delete) = (|path| about(path, -7, 0), |path| about(path, -8, 0));
    answers(&[make("data/b"), make("data/b"), make("data/b/c"), make("x/y")], "0 -4 0 -1");
    answers(&[make("data/b"), make("data/b/c"), open("data", 3), read(3, 5)], "0 0 3 97 0 98 0 -1");
    answers(&[delete("data"), delete("data/a"), delete("data"), delete("data")], "-5 0 0 -1");
    answers(&[open("data/a", 0), delete("data/a"), read(3, 1), open("data/a", 3)], "3 0 65 -1");
}

#[test]
fn every_run_starts_from_the_same_contents() {
    let (files, steps) = (sample(), [open("data/a", 2), bytes(3, "C"), size("data/a")]);
    assert_eq!([run(&files, &steps).1, run(&files, &steps).1], ["3 3 ", "3 3 "]);
}

#[test]
fn missing_paths_are_reported_unless_they_are_the_programs_own() {
    let steps = [size("x"), size("y"), open("y", 0), size("own"), open("own", 1)];
    let missing = run(&sample(), &steps).0.missing_files;
    let missing = Vec::from_iter(missing.iter().map(|file| (&*file.path, file.was_opened)));
    assert_eq!(missing, [("x", false), ("y", true)]);
}

#[test]
fn files_cannot_outgrow_their_limit() {
    let mut files = Files::default();
    files.add_file("large", vec![0; Files::MAX_BYTES as usize - 1000]);
    let steps = [open("log", 1), format!("1: {} j 1b\n", bytes(3, "x"))];
    let end = run(&files, &steps).0.outcome.end;
    assert_eq!(end, End::HostError("the program's files outgrew their 256 MB".into()));
}

#[test]
fn the_standard_streams_are_handles_too() {
    answers(&[ask(-4, 0), read(0, 2), ask(-4, 0)], "1 73 -1 0");
    answers(&[ask(-5, 0), read(0, 1)], "0 -1");
    answers(&[ask(-5, 2), ask(-4, 2), bytes(2, "lost"), ask(-4, 2), ask(-5, 1)], "0 0 -1");
}

#[test]
fn a_stream_that_was_never_opened_is_standard_output() {
    answers(&[bytes(0, "a"), bytes(3, "b"), bytes(-9, "c")], "abc");
}
