//! The analysis is in every part of the command.

#[test]
fn every_command_names_it() {
    for (args, expected) in [
        ("run --help", "a region for each field"),
        ("run --check-alias TwoFields.java", "3000"),
        ("measure TwoFields.java", "-O1 regions"),
        ("explain -O1 --line 15 --format csv TwoFields.java", "hoisted"),
        ("explain -O1 --line 15 TwoFields.java", "`regions`"),
        ("alias TwoFields.java --query 15:21 15:40", "they are in different regions"),
    ] {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_own-analysis"));
        let done = command.current_dir("..").args(args.split(' ')).args(["--alias", "regions"]);
        let done = done.output().unwrap();
        let output = String::from_utf8_lossy(&done.stdout);
        assert!(done.status.success() && output.contains(expected), "{args}: {done:?}");
    }
}
