//! The optimal contract for a crowdsourced Wi-Fi network.
//!
//! Owners share their access points. A *Linus* shares for nothing and roams for nothing. A *Bill*
//! charges visitors, pays to roam and pays a fee. *Aliens* only pay. The operator cannot see an
//! owner's Wi-Fi quality or how much he travels, so she offers a menu of (price, fee) items and
//! lets each choose. [`solve`] searches contracts of the paper's kind for the one that earns the most
//! while no owner gains by another item or by changing membership. An independent [`Audit`] checks
//! the answer, and its [`Status`] says whether it is proved the best.
//!
//! The model is that of Ma, Gao, Liu and Huang, "Incentivizing Wi-Fi Network Crowdsourcing: A
//! Contract Theoretic Approach", IEEE/ACM Transactions on Networking, 2018.
//!
//! ```
//! use wifi_contracts::{Market, Settings, Status, solve};
//!
//! // Three owners of quality 1 and two of quality 4, at home half the time, and one Alien.
//! let market = Market::builder([1.0, 4.0]).class(0.5, [3, 2]).aliens(1).price_cap(5.0).build()?;
//! let solution = solve(&market, &Settings::default())?;
//!
//! assert_eq!(solution.status, Status::Optimal);
//! assert!(solution.audit.passed);
//! assert!((solution.profit.published - 3.4683).abs() < 1e-4);
//! assert_eq!(solution.menu()[1].price, 5.0);
//! # Ok::<(), wifi_contracts::Error>(())
//! ```
//!
//! A [`Scenario`] reads the keys that links and the command line use:
//!
//! ```
//! let problem = wifi_contracts::Scenario::parse("preset=case2&aliens=200")?.problem()?;
//! assert_eq!(wifi_contracts::solve(&problem.market, &problem.settings)?.critical, [9]);
//! # Ok::<(), wifi_contracts::Error>(())
//! ```
//!
//! [`audit()`] judges a contract of your own, [`play()`] lets owners respond to a menu, and [`sweep()`]
//! solves at many values of a key. Beyond the paper, [`compare()`] says what the menu is worth, and
//! [`launch()`] whether it survives a market that is not as planned.
//!
//! What these pages show is the stable interface. With `default-features = false` it is all that is built.

// Only a build with every front end can tell what is dead, so `make lint` makes one.
#![cfg_attr(not(all(feature = "cli", feature = "web", feature = "internals")), allow(dead_code, unused_imports))]

#[cfg(any(feature = "web", all(test, feature = "cli")))]
mod app;
#[cfg(any(feature = "cli", feature = "web"))]
mod chart;
#[cfg(feature = "cli")]
mod cli;
#[cfg(any(feature = "cli", feature = "web", feature = "internals"))]
mod data;
mod error;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod model;
mod number;
mod pace;
mod scenario;
mod solver;
mod study;
#[cfg(all(test, feature = "cli"))]
mod tests;
#[cfg(feature = "web")]
mod ui;
#[cfg(any(feature = "cli", feature = "web"))]
mod view;

/// For `src/bin/cli.rs`, which is a crate of its own.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as run_command;
pub use error::Error;
pub use model::{Audit, Demand, Deviation, Formula, Item, Ledger, Market, MarketBuilder, Profit, Role, TypeRow};
pub use scenario::{Problem, Scenario, SweepSpec};
pub use solver::{
    DualStop, Method, Objective, Search, Settings, Solution, Stage, Status, Trace, TraceCell, TraceStep, solve,
};
pub use study::{
    audit::{Assignment, Audited, audit},
    compare::{Comparison, Loss, ShortMenu, compare},
    launch::{IndexedItem, Launch, Planned, Proof, Run, Runs, launch},
    play::{Move, Outcome, Start, play},
    sweep::{SweepPoint, sweep, sweep_pairs},
};
