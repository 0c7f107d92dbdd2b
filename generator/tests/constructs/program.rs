//! Runs the translator, and then the C that it has written.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const LAYOUT: &str = "target datalayout = \"e-m:e-p:64:64-i64:64-i128:128-n32:64-S128\"\n";
const FLAGS: &str = "-std=c99 -Wall -Wextra -Wpedantic -Wconversion -Werror \
    -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all";

/// A directory with a header and a module.
pub struct Program(PathBuf);

/// What a command prints, or else its complaint.
fn output(command: &mut Command) -> Result<String, String> {
    let output = command.output().expect("the command starts");
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

impl Program {
    pub fn new(name: &str, header: &str, module: &str) -> Program {
        let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("constructs").join(name);
        fs::create_dir_all(&directory).unwrap();
        fs::write(directory.join("header.h"), header).unwrap();
        fs::write(directory.join("module.ll"), format!("{LAYOUT}{module}")).unwrap();
        Program(directory)
    }

    pub fn translate(&self) -> Result<String, String> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pavl-source"));
        output(command.args(["header.h", "module.ll"]).current_dir(&self.0))
    }

    /// Gives what `main` prints. It follows the translation in one file.
    pub fn run(&self, main: &str) -> String {
        let source = self.translate().unwrap_or_else(|error| panic!("{error}"));
        let includes = "#include <stdio.h>\n#include <stdint.h>\n#include \"header.h\"";
        fs::write(self.0.join("program.c"), format!("{includes}\n{source}\n{main}\n")).unwrap();
        let mut compile = Command::new("cc");
        compile.args(FLAGS.split(' ')).arg(concat!(
            "-I",
            env!("CARGO_MANIFEST_DIR"),
            "/../include"
        ));
        compile.args(["program.c", "-o", "program"]).current_dir(&self.0);
        output(&mut compile)
            .and_then(|_| output(&mut Command::new(self.0.join("program"))))
            .unwrap_or_else(|error| panic!("{error}"))
    }
}
