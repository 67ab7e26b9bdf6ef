//! The command's arguments and help.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};

use super::population::PopulationArguments;
use crate::number;
use crate::scenario::{Group, Key, PRESETS, View};
use crate::solver::Method;

/// Computes and audits the optimal contract for a crowdsourced Wi-Fi network.
#[derive(Parser)]
#[command(name = "wifi-contracts", version, after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const EXAMPLES: &str = "Examples:
  wifi-contracts solve preset=case2 aliens=200
  wifi-contracts solve --population access-points.csv --format json
  wifi-contracts sweep home.1:0.5:0.79:30 preset=mobility method=best
  wifi-contracts audit --contract mine.csv preset=intro
  wifi-contracts compare preset=case1
  wifi-contracts launch preset=intro --actual aliens=59
  wifi-contracts charts --out charts preset=humps view=why

`wifi-contracts solve --help` lists the keys of a scenario.
Exit status: 0 for an answer, 1 where no contract passes the audit (for audit, where yours fails), 2 for bad input.";

#[derive(Subcommand)]
pub(super) enum Command {
    /// Find the best contract
    #[command(after_help = keys())]
    Solve {
        #[command(flatten)]
        scenario: ScenarioArguments,
        #[arg(long, value_enum, default_value_t)]
        format: SolveFormat,
    },
    /// Solve at evenly spaced values of one key, or at every pair of two
    #[command(after_help = keys())]
    Sweep {
        /// Such as aliens:0:400:21, or home.1:0.5:0.79:30 for one entry of a list. A second may follow
        #[arg(value_name = "KEY:FROM:TO:STEPS")]
        spec: String,
        #[command(flatten)]
        scenario: ScenarioArguments,
        #[arg(long, value_enum, default_value_t)]
        format: SweepFormat,
    },
    /// Solve a scenario for each line of a file
    #[command(after_help = keys())]
    Batch {
        /// Pairs, a query or a link on each line, laid over the scenario that follows; - for standard input
        file: PathBuf,
        #[command(flatten)]
        scenario: ScenarioArguments,
        #[arg(long, value_enum, default_value_t)]
        format: BatchFormat,
    },
    /// Check whether any owner would leave a contract of your own
    #[command(after_help = keys())]
    Audit {
        /// A table with the columns type, price and fee, and optionally class and role; - for standard input
        #[arg(long, value_name = "FILE")]
        contract: PathBuf,
        #[command(flatten)]
        scenario: ScenarioArguments,
        #[arg(long, value_enum, default_value_t)]
        format: TextFormat,
    },
    /// Let owners respond to your own menu until no one wants to move
    #[command(after_help = keys())]
    Play {
        /// A table with the columns price and fee; - for standard input
        #[arg(long, value_name = "FILE")]
        menu: PathBuf,
        /// Whether owners begin as Linus, or as Bills on their best items
        #[arg(long, value_parser = ["linus", "bills"], default_value = "linus")]
        start: String,
        #[command(flatten)]
        scenario: ScenarioArguments,
        #[arg(long, value_enum, default_value_t)]
        format: TextFormat,
    },
    /// Say what the menu is worth, against no menu, shorter ones and complete information
    #[command(after_help = keys())]
    Compare {
        #[command(flatten)]
        scenario: ScenarioArguments,
        #[arg(long, value_enum, default_value_t)]
        format: TextFormat,
    },
    /// Plan for one market and let owners respond in another, under fixed and indexed fees
    #[command(after_help = keys_with_launch())]
    Launch {
        #[command(flatten)]
        scenario: ScenarioArguments,
        /// What turns out otherwise, such as aliens=59; may be given again
        #[arg(long, value_name = "KEY=VALUE")]
        actual: Vec<String>,
        #[arg(long, value_enum, default_value_t)]
        format: TextFormat,
    },
    /// Write the charts of a scenario's view as SVG and CSV
    #[command(after_help = keys_with_view())]
    Charts {
        /// The folder to write to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        #[command(flatten)]
        scenario: ScenarioArguments,
    },
    /// Recompute the paper's figures as SVG and CSV, and judge its observations
    Figures {
        /// The folder to write to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// How to solve the markets of two classes
        #[arg(long, default_value = "pooling", value_parser = PossibleValuesParser::new(["pooling", "full"]).map(|name| if name == "full" { Method::Full } else { Method::Pooling }))]
        method: Method,
    },
}

#[derive(Args)]
pub(super) struct ScenarioArguments {
    /// Pairs, whole queries or links; - reads them from standard input
    #[arg(value_name = "KEY=VALUE | LINK")]
    pub pairs: Vec<String>,
    #[command(flatten)]
    pub population: PopulationArguments,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(super) enum SolveFormat {
    #[default]
    Table,
    Summary,
    Json,
    Csv,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum SweepFormat {
    #[default]
    Table,
    Json,
    Csv,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(super) enum BatchFormat {
    #[default]
    Json,
    Csv,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum TextFormat {
    #[default]
    Table,
    Json,
}

fn keys_with_view() -> String {
    let lines = Key::DRAWN.map(|key| match key {
        Key::View => format!("  {:<10} What to draw: {} [default: contract]", key.name(), View::NAMES.join(", ")),
        _ => format!("  {:<10} {}", key.name(), key.spec().help),
    });
    format!("{}\n{}", keys_with_launch(), lines.join("\n"))
}

fn keys_with_launch() -> String {
    format!("{}\n{}", keys(), number::joined(Group::Launch.keys().map(key_line), "\n"))
}

fn keys() -> String {
    let presets = number::joined(PRESETS.iter().map(|preset| preset.name), ", ");
    let lines = Key::ALL.iter().copied().filter(|key| key.spec().group.is_model()).map(key_line);
    format!("Keys:\n  {:<10} A scenario to start from: {presets}\n{}", "preset", number::joined(lines, "\n"))
}

fn key_line(key: Key) -> String {
    let spec = key.spec();
    let default = if spec.default.is_empty() { String::new() } else { format!(" [default: {}]", spec.default) };
    format!("  {:<10} {}{default}", spec.name, spec.help)
}
