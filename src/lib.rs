//! The optimal contract for a crowdsourced Wi-Fi network.
//!
//! Owners share their access points. A *Linus* shares for nothing and roams for nothing. A *Bill*
//! charges visitors, pays to roam and pays a fee. *Aliens* only pay. The operator cannot see an
//! owner's Wi-Fi quality or how much he travels, so she offers a menu of (price, fee) items and
//! lets each choose. [`solve`] finds the menu that earns the most among those under which no owner
//! gains by another item or by changing membership, and has an independent [`Audit`] confirm it.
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
//! solves at many values of a key.
//!
//! What these pages show is the stable interface. Hidden modules and items serve the page, the
//! command and the tests, and may change in any release.

#[cfg(any(feature = "web", test))]
mod app;
#[doc(hidden)]
pub mod chart;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod data;
mod error;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod number;
#[doc(hidden)]
pub mod scenario;
#[doc(hidden)]
pub mod solver;
#[doc(hidden)]
pub mod study;
#[cfg(feature = "web")]
mod ui;
#[doc(hidden)]
pub mod view;

pub use error::Error;
#[doc(inline)]
pub use model::{Audit, Demand, Deviation, Formula, Item, Ledger, Market, MarketBuilder, Profit, Role, TypeRow};
#[doc(inline)]
pub use scenario::{Problem, Scenario, SweepSpec};
#[doc(inline)]
pub use solver::{
    DualStop, Method, Objective, Search, Settings, Solution, Stage, Status, Trace, TraceCell, TraceStep, solve,
};
#[doc(inline)]
pub use study::{
    audit::{Assignment, Audited, audit},
    play::{Move, Outcome, Start, play},
    sweep::{SweepPoint, sweep, sweep_pairs},
};
