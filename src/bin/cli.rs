//! The `wifi-contracts` command.

fn main() -> std::process::ExitCode {
    wifi_contracts::cli::main()
}
