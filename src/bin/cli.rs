//! The `wifi-contracts` command.

fn main() -> std::process::ExitCode {
    wifi_contracts::run_command()
}
