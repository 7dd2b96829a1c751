//! A program that runs long: the progress on a terminal, and Ctrl-C.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::{ALIASC, Folder, finish, java, json};

/// Starts `run --stats`, signals it once it has printed a line, and returns its element loads.
fn interrupted(statements: &str, flags: &str, signal: i32) -> u64 {
    let start =
        "int[] a = new int[1]; for (int i = 0; i < 1000; i++) a[0]++; System.out.println(a[0]);";
    let folder = Folder::with("A.java", java(&format!("{start} {statements}")));
    let mut command = folder.command(ALIASC);
    command.args(format!("run -O0 --stats s.json A.java {flags}").split_whitespace());
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (_input, mut output) = (child.stdin.take(), BufReader::new(child.stdout.take().unwrap()));
    output.read_line(&mut String::new()).unwrap();
    finish(Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())])).succeeds();
    assert_eq!(child.wait().unwrap().signal(), Some(signal));
    json(&folder.read("s.json"))["loads"]["element"].as_u64().unwrap()
}

#[test]
fn an_interrupted_run_still_writes_its_counts() {
    const SIGINT: i32 = 2;
    const SIGTERM: i32 = 15;
    assert!(interrupted("while (true) a[0]++;", "", SIGINT) > 1001);
    assert_eq!(interrupted("System.in.read(); a[0]++;", "", SIGINT), 1001);
    assert_eq!(interrupted("System.in.read(); a[0]++;", "--check-alias", SIGTERM), 1001);
}

#[test]
fn the_profiling_run_shows_its_progress_on_a_terminal() {
    if Command::new("script").arg("--version").output().is_err() {
        return eprintln!("skipped: util-linux's `script` is not installed");
    }
    let folder = Folder::with("A.java", java("while (true) {}"));
    let mut script = folder.command("script");
    // The limit only ends a test that has failed.
    let command = "echo $$ > pid; exec \"$ALIASC\" measure A.java --max-steps 50_000_000_000";
    script.args(["-qefc", command, "/dev/null"]);
    script.envs([("ALIASC", ALIASC), ("TERM", "xterm"), ("SHELL", "sh")]);
    let mut child = script.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut output, mut shown) = (child.stdout.take().unwrap(), String::new());
    let mut buffer = [0; 256];
    while !shown.contains("million instructions") {
        let count = output.read(&mut buffer).unwrap();
        assert_ne!(count, 0, "{shown}");
        shown += &String::from_utf8_lossy(&buffer[..count]);
    }
    finish(folder.command("sh").args(["-c", "kill $(cat pid)"])).succeeds();
    child.wait().unwrap();
    assert!(shown.contains("profiling at -O0: "), "{shown}");
}
