//! `method=pooling`: the exact answer to the price problem, for one candidate or for all at once.

mod block;
mod bracket;
mod one_class;
mod pricing;
mod walk;

pub(super) use one_class::solve_one_class;
pub(super) use pricing::Pool;
pub use pricing::Pricing;
pub(super) use walk::shortlist;
