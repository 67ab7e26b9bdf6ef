//! Files in, checked values out: any table, and the populations, menus and contracts that tables hold.

mod contract_file;
mod menu_file;
pub mod population;
pub mod table;

pub use contract_file::read_contract;
pub use menu_file::read_menu;
pub use population::Population;
