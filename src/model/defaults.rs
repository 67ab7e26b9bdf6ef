//! What a quantity is unless it is given, whether in a scenario or through the crate's own types.

/// States each default once, as a number and as the text that the table of keys shows.
macro_rules! defaults {
    ($($name:ident: $type:ty = $value:literal;)*) => {
        $(pub const $name: $type = $value as $type;)*

        pub mod text {
            $(pub const $name: &str = stringify!($value);)*
        }
    };
}

defaults! {
    ALIENS: u64 = 10;
    PRICE_CAP: f64 = 5;
    PERIOD: f64 = 1;
    MIN_BILL_SHARE: f64 = 0;
    TOLERANCE: f64 = 0.001;
}
