//! The `parikh` command.

fn main() -> std::process::ExitCode {
    parikh::cli::main(std::env::args_os()).into()
}
