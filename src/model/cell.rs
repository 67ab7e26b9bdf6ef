//! The owners of one kind.

/// The owners who share a quality and a mobility class. Never empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell {
    /// The type k, from 0.
    pub rank: usize,
    /// The class l, from 0.
    pub class: usize,
    /// The cell's place among all K·L, in (k, l) order.
    pub slot: usize,
    /// θ_k.
    pub quality: f64,
    /// N_kl.
    pub owners: u32,
}
