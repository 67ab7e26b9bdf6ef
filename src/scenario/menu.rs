//! A menu as text: `price:fee,price:fee`.

use crate::model::{Item, range};
use crate::{Error, number};

pub fn parse(text: &str) -> Result<Vec<Item>, Error> {
    let item = |text: &str| {
        let (price, fee) = text.split_once(':')?;
        let [price, fee] = [price, fee].map(|part| number::parse(part.trim()));
        let price = price.filter(|&price| (0.0..=range::PRICE.max).contains(&price))?;
        Some(Item { price: price + 0.0, fee: fee.filter(|&fee| range::FEE.contains(fee))? + 0.0 })
    };
    let allowed = || {
        format!(
            "a list of price:fee items such as 2:-0.5,5:1, with prices from 0 to {:e} and fees from {:e} to {:e}",
            range::PRICE.max,
            range::FEE.min,
            range::FEE.max
        )
    };
    text.split(',').map(item).collect::<Option<_>>().ok_or_else(|| Error::value("menu", text, allowed()))
}

pub fn write(items: &[Item]) -> String {
    number::joined(items.iter().map(|item| format!("{}:{}", number::exact(item.price), number::exact(item.fee))), ",")
}
