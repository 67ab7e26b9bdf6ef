//! The one reader of tables of numbers, as spreadsheets, instruments, pandas, R and people save them.
//!
//! It reads what the file marks or shows, and refuses what could mean two things.

mod column;
mod complaints;
mod decode;
mod faults;
mod header;
mod layout;
mod locate;
mod names;
mod number;
mod preview;
mod quoting;
mod reader;
mod records;
mod rows;
mod totals;
mod values;

pub use column::{Column, Content, DecimalMark, Found, Options, Pick};
pub use names::less_is_better;
pub use preview::{Preview, preview};
pub use quoting::quote;
pub use reader::{MAX_FILE_BYTES, Table, check_size, read};
pub(super) use totals::ends_in_sum;
