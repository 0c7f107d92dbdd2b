//! Prints `include/pavl.h`: the preamble, then the declarations and comments of `src/ffi`.

use std::error::Error;
use std::io;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut config = cbindgen::Config::from_file(here.join("cbindgen.toml"))?;
    let version = format!(
        "\n#define PAVL_VERSION_MAJOR {}\n#define PAVL_VERSION_MINOR {}\n#define PAVL_VERSION_PATCH {}\n\n",
        env!("CARGO_PKG_VERSION_MAJOR"),
        env!("CARGO_PKG_VERSION_MINOR"),
        env!("CARGO_PKG_VERSION_PATCH"),
    );
    config.header = Some(include_str!("../preamble.h").trim_end().into());
    config.after_includes = Some(version + include_str!("../macros.h").trim_end());
    let builder =
        cbindgen::Builder::new().with_config(config).with_src(here.join("../../src/ffi/mod.rs"));
    builder.generate()?.write(io::stdout());
    Ok(())
}
