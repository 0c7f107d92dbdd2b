//! The lab as its users run it, from a directory outside the checkout.

mod columns;
mod guesses;
mod logs;
mod paper;
mod sweep;
mod tune;

use std::fs;
use std::process::Command;

use tempfile::TempDir;

struct Desk(TempDir);

impl Desk {
    fn new() -> Desk {
        Desk(TempDir::new().unwrap())
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pavl-lab"));
        command.current_dir(&self.0).args(arguments.split_whitespace());
        command
    }

    /// Runs a line of shell, in which `lab` is the program, and gives both its outputs and its success.
    fn shell(&self, line: &str) -> (String, bool) {
        let script =
            format!("lab() {{ '{}' \"$@\"; }}; exec 2>&1; {line}", env!("CARGO_BIN_EXE_pavl-lab"));
        let output = Command::new("bash")
            .current_dir(&self.0)
            .args(["-o", "pipefail", "-c", &script])
            .output()
            .unwrap();
        (String::from_utf8(output.stdout).unwrap(), output.status.success())
    }

    /// Standard output on success, else standard error.
    fn run(&self, arguments: &str) -> Result<String, String> {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap_or_default()
    }
}
