//! The `tanner` binary.

#[cfg(test)]
mod reference;

fn main() -> std::process::ExitCode {
    tanner_cli::main(std::env::args_os())
}
