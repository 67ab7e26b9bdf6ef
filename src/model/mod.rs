//! What things are: the market, a contract, who pays whom, and the audit. Nothing here searches.
//!
//! `#[inline(always)]`, boxed slices and `as_slice()` mark the innermost loops. Without them the
//! page solves 2.5 to 3 times slower; docs/performance.md has the measurements.

mod assumptions;
mod audit;
mod builder;
mod cell;
mod contract;
mod contract_row;
pub(crate) mod defaults;
mod demand;
mod formula;
mod holes;
mod ledger;
mod market;
pub mod range;
mod rows;
mod steps;
mod sum;
mod traffic;

#[cfg(test)]
pub use audit::audit_all_pairs;
pub use audit::{Audit, Deviation, audit};
pub(crate) use audit::{Inspector, audit_in, paced_audit, tolerance};
pub(crate) use builder::DraftMarket;
pub use builder::MarketBuilder;
pub use cell::Cell;
pub(crate) use contract::sort_by_price;
pub use contract::{Choice, Contract, Item};
pub use contract_row::ContractRow;
pub use demand::Demand;
pub use formula::Formula;
pub(crate) use formula::{Binary, Node, Unary};
pub use ledger::{Ledger, Profit};
pub use market::Market;
pub use rows::{Role, TypeRow};
pub(crate) use sum::{ROUNDING, Sum};
pub use traffic::Traffic;

pub(crate) use assumptions::{GOLDEN_STEPS, golden_peak};
