//! Output files and pipes.

use std::io::Read;
use std::process::Stdio;

use crate::{ALIASC, ALIASED, Folder, java};

#[test]
fn an_output_never_takes_an_inputs_place() {
    let folder = Folder::with("src/A.java", ALIASED).and("Other.java", "class Other {}");
    folder.aliasc("build src -o a.s").succeeds();
    for args in [
        "build src -o src/../src/A.java",
        "run src --stats src/A.java",
        "measure src --html ./src/A.java",
        "run a.s --stats a.s",
    ] {
        folder.aliasc(args).fails(2, "it is one of the inputs");
    }
    folder.aliasc("build src -o Other.java").fails(2, "it is a source file");
    assert_eq!(folder.read("src/A.java"), ALIASED);
}

#[test]
fn a_failure_leaves_the_old_file_and_no_other() {
    let folder = Folder::with("A.java", "class A {").and("a.s", "old");
    folder.aliasc("build A.java -o a.s").fails(1, "error");
    assert_eq!((&*folder.read("a.s"), folder.0.path().read_dir().unwrap().count()), ("old", 2));
}

#[test]
fn a_path_that_cannot_be_written_is_refused_before_the_run() {
    let done = Folder::with("A.java", ALIASED).aliasc("run A.java --stats nowhere/stats.json");
    assert_eq!(done.fails(2, "its folder does not exist").stdout, "");
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let folder = Folder::with("A.java", ALIASED).and("a.s", "old");
    let path = folder.0.path().join("a.s");
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(path, permissions).unwrap();
    folder.aliasc("build A.java -o a.s").fails(2, "it is read-only");
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_and_a_device_is_not_replaced() {
    let folder = Folder::with("A.java", ALIASED).and("real.s", "old");
    let link =
        |target, name| std::os::unix::fs::symlink(target, folder.0.path().join(name)).unwrap();
    link("real.s", "link.s");
    link("A.java", "source.s");
    folder.aliasc("build A.java -o link.s").succeeds();
    assert_eq!(folder.read("real.s"), folder.aliasc("build A.java -o /dev/stdout").succeeds());
    folder.aliasc("build A.java -o source.s").fails(2, "it is one of the inputs");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let prints = "System.out.println(args.length);".repeat(3000);
    let folder = Folder::with("A.java", java(&format!("while (true) {{ {prints} }}")));
    for command in ["run", "build"] {
        let mut aliasc = folder.command(ALIASC);
        aliasc.args([command, "-O0", "A.java"]).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = aliasc.spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let done = child.wait_with_output().unwrap();
        assert_eq!((done.status.code(), &*done.stderr), (Some(0), &b""[..]), "{command}");
    }
}
