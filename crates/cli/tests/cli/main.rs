//! The `aliasc` binary, used as people and scripts use it.

mod alias;
mod checker;
mod commands;
mod data_files;
mod exchange;
mod files;
mod java_files;
mod laboratory;
#[cfg(target_os = "linux")]
mod limits;
mod line;
#[cfg(target_os = "linux")]
mod long_runs;
mod machine;
mod outputs;
mod paper;
mod registry;
mod released;
mod tutorial;
mod workbench;

use std::fs;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const ALIASC: &str = env!("CARGO_BIN_EXE_aliasc");

/// Prints 4950, since the store on line 6 writes what line 5 loads.
const ALIASED: &str = "class Cell {
    int count;
    static int run(Cell p, Cell q, int n) {
        int sum = 0; for (int i = 1; i <= n; i++) {
            sum += p.count;
            q.count = i;
        } return sum;
    }
    public static void main(String[] args) { Cell c = new Cell(); System.out.println(run(c, c, 100)); }
}
";

/// A Java program, all on line 1, whose `main` has these statements.
fn java(statements: &str) -> String {
    format!(
        "class A {{ public static void main(String[] args) throws Exception {{ {statements} }} }}"
    )
}

/// A scratch folder in which to run aliasc.
struct Folder(TempDir);

#[derive(Debug)]
struct Done {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        Self(tempfile::tempdir().unwrap()).and(name, contents)
    }

    fn and(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdin(Stdio::null()).env_remove("NO_COLOR");
        command
    }

    /// Runs aliasc with the words of `args`.
    fn aliasc(&self, args: &str) -> Done {
        finish(self.command(ALIASC).args(args.split_whitespace()))
    }
}

fn finish(command: &mut Command) -> Done {
    let output = command.output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Done {
        status: output.status.code(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

impl Done {
    /// It succeeded and said nothing. Returns its output.
    #[track_caller]
    fn succeeds(self) -> String {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""), "{self:#?}");
        self.stdout
    }

    #[track_caller]
    fn fails(self, status: i32, message: &str) -> Self {
        assert!(self.status == Some(status) && self.stderr.contains(message), "{self:#?}");
        self
    }
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|error| panic!("{error}: {text}"))
}
