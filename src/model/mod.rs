//! What things are: the market, a contract, who pays whom, and the audit. Nothing here searches.

mod assumptions;
mod audit;
mod contract;
mod contract_row;
mod demand;
mod formula;
mod holes;
mod ledger;
mod market;
pub mod range;
mod sum;
mod traffic;

pub use audit::{Audit, Deviation, audit, audit_all_pairs};
pub(crate) use audit::{audit_in, tolerance};
pub(crate) use contract::sort_by_price;
pub use contract::{Choice, Contract, Item, Role, TypeRow};
pub use contract_row::ContractRow;
pub use demand::Demand;
pub use formula::Formula;
pub(crate) use formula::{Binary, Node, Unary};
pub use ledger::{Ledger, Profit};
pub use market::{Cell, Market, MarketBuilder};
pub(crate) use sum::Sum;
pub use traffic::Traffic;

pub(crate) use assumptions::{GOLDEN_STEPS, golden_peak, price_steps};
