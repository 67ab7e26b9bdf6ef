//! How far one item of a menu can move before it loses an owner.

use crate::model::{Cell, Choice, Contract, Item, Market, Traffic};

/// At each price, the highest fee at which all of the item's owners would keep it, with everyone
/// else where he is. It is empty if no one holds the item.
pub fn highest_fees(market: &Market, contract: &Contract, item: usize, prices: &[f64]) -> Vec<(f64, f64)> {
    let holders: Vec<Cell> = market.cells().filter(|cell| contract.choices[cell.slot] == Choice::item(item)).collect();
    // By assumption (c), the first to leave a class is its lowest type on the item or its highest.
    let ends = (0..market.homes().len()).flat_map(|class| {
        let mut of_class = holders.iter().filter(move |cell| cell.class == class);
        [of_class.next(), of_class.next_back()]
    });
    let (ends, traffic): (Vec<&Cell>, _) = (ends.flatten().collect(), Traffic::of(market, contract));
    let others: Vec<Item> = [&contract.menu[..item], &contract.menu[item + 1..]].concat();
    let at_holders =
        |price: f64| holders.iter().map(|cell| f64::from(cell.owners) * market.pays(cell.quality, price)).sum::<f64>();
    let elsewhere = traffic.tour_cost - at_holders(contract.menu[item].price);
    let highest = |&price: &f64| {
        let mut moved = traffic.clone();
        moved.tour_cost = elsewhere + at_holders(price);
        let room = |cell: &&Cell| {
            let outlook = moved.outlook(market, cell, Some(Item { price, fee: 0.0 }));
            outlook.own_payoff() - outlook.best_of(&others).map_or(0.0, |(_, payoff)| payoff.max(0.0))
        };
        Some((price, ends.iter().map(room).reduce(f64::min)?))
    };
    prices.iter().filter_map(highest).collect()
}

#[cfg(test)]
#[test]
fn an_item_keeps_its_owners_just_below_the_line_and_not_above() {
    let solved = crate::study::Solved::of(&crate::Scenario::parse("preset=mobility").unwrap()).unwrap();
    let (market, contract) = (&solved.market, &solved.solution.contract);
    for item in 0..contract.menu.len() {
        for (price, highest) in highest_fees(market, contract, item, &[0.5, 4.0, 10.0]) {
            let keeps_all = |fee: f64| {
                let mut moved = contract.clone();
                moved.menu[item] = Item { price, fee };
                let traffic = Traffic::of(market, &moved);
                market.cells().filter(|cell| moved.choices[cell.slot] == Choice::item(item)).all(|cell| {
                    let outlook = traffic.outlook(market, &cell, moved.item_of(&cell));
                    outlook.own_payoff() >= outlook.best_of(&moved.menu).unwrap().1.max(0.0)
                })
            };
            assert!(keeps_all(highest - 1e-9) && !keeps_all(highest + 1e-9), "item {item} at {price}");
        }
    }
}
