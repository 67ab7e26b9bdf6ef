//! Owners who use more data are owners who travel more: the worked example of docs/model.md.

use wifi_contracts::{Role, Status, TypeRow};

use crate::support::{assert_close, solved};

const MARKET: &str = "types=4&counts=20,20,20,20/5,5,5,5&pmax=5&method=best";

/// Each class's true time at home and use of data, by its `home` in the scenario that stands for them.
fn truth(row: &TypeRow) -> (f64, f64) {
    if row.home == 0.75 { (0.5, 1.0) } else { (0.8, 10.0) }
}

#[test]
fn the_scaled_scenario_gives_each_owner_what_his_own_visits_add_up_to() {
    assert!(include_str!("../../docs/model.md").contains(&format!("{MARKET}&home=0.75,0&aliens=20&period=2")));
    // With few Aliens all are Bills, and with many the heavy users are Linus.
    assert_eq!([40.0, 160.0].map(checked_bills), [100, 40]);
}

fn checked_bills(aliens: f64) -> u64 {
    let found = solved(&format!("{MARKET}&home=0.75,0&aliens={}&period=2", aliens / 2.0));
    let owners: Vec<TypeRow> = found.rows().flat_map(|row| vec![row; row.owners as usize]).collect();
    let count = owners.len() as f64;
    let pays = |row: &TypeRow, price: f64| price * row.quality / (row.quality + price);
    let visits = |row: &TypeRow| truth(row).1 * (1.0 - truth(row).0) / count;
    let mut cash = 0.0;
    for (index, own) in owners.iter().enumerate() {
        let others = || owners.iter().enumerate().filter(|other| other.0 != index).map(|other| other.1);
        let visitors = aliens / count + others().filter(|other| other.role == Role::Bill).map(visits).sum::<f64>();
        let roaming = visits(own) * others().map(|other| pays(other, other.price)).sum::<f64>();
        let payoff = |price: f64, fee: f64| visitors * pays(own, price) - roaming - fee;
        let held = if own.role == Role::Bill { payoff(own.price, own.fee) } else { 0.0 };
        assert_close(held, own.payoff, 1e-10);
        assert!(held > -1e-10 && found.solution.menu().iter().all(|item| payoff(item.price, item.fee) < held + 1e-10));
        cash += if own.role == Role::Bill { own.fee } else { visitors * pays(own, own.price) };
    }
    assert_close(cash, found.solution.profit.cash, 1e-9);
    assert_eq!(found.solution.status, Status::Optimal);
    found.solution.bills
}
