//! The tour's first part: weak owners and strong ones, and cash as the one score.

use super::script::{Script, audited, solve};
use crate::Error;
use crate::chart::{Chart, Tint};
use crate::model::Item;
use crate::number::typeset::{figure, percent};
use crate::pace::{Pace, at_once};
use crate::solver::Task;
use crate::study::compare::Benchmarks;
use crate::study::{Solved, Tried};
use crate::view::names::sum;
use crate::view::plane::{indifference, plane};
use crate::view::sheet::{Block, Handling, Score, Sheet};
use crate::view::{look, payoff};

const MARKET: &str = "preset=two";
const WEAK: usize = 0;
const STRONG: usize = 1;

pub fn be_an_owner(mut script: Script) -> Result<Sheet, Error> {
    let solved = solve(MARKET)?;
    let (market, offer) = (&solved.market, solved.solution.menu()[STRONG]);
    let [weak, strong] = [WEAK, STRONG].map(|rank| market.qualities()[rank]);
    let quality = script.dial("Your Wi-Fi’s quality", (1.0, 20.0, 1.0), [strong, weak]);
    let away = script.dial("Your share of time away", (0.0, 1.0, 0.05), [1.0 - market.homes()[0]; 2]);
    let (you, neighbour) = (solved.newcomer(quality, 1.0 - away), solved.newcomer(weak, market.homes()[0]));
    script.open(
        "You own a Wi-Fi hotspot",
        &[
            "You share it through a network run by an *operator*. As a *Linus*, you earn nothing and use other \
             owners’ Wi-Fi for free. As a *Bill*, you charge your visitors, but you pay the operator a *fee* and pay to \
             *roam* when you are out. *Aliens* have no Wi-Fi to share, and always pay.",
            &format!(
                "She offers a deal: be a Bill, charge a price of {}, and pay her a fee of {}. Your *payoff* is what you \
                 gain over staying a Linus.",
                figure(offer.price),
                figure(offer.fee)
            ),
        ],
    );
    let usual_away = percent(neighbour.away);
    let question = format!(
        "With quality {strong}, and away {usual_away} of the time, you gain from the deal. Would you still gain with weak Wi-Fi, of quality {weak}?"
    );
    script.ask(&question, &["Yes, but less", "No, I would lose"], usize::from(neighbour.payoff(offer) < 0.0));
    script.explain(&[
        &format!(
            "Visitors log off sooner on weak Wi-Fi. At quality {weak}, and away {usual_away} of the time, your takings would \
             be {} and your payoff {}. The fee and your roaming do not depend on quality, so you would stay a Linus.",
            figure(neighbour.takings(offer.price)),
            figure(neighbour.payoff(offer))
        ),
        "Try the sliders. Good Wi-Fi and staying home both make it better to be a Bill.",
    ]);
    let mut chart = payoff::bars(&you, offer, "Your payoff as a Bill");
    chart.x.covers = vec![-offer.fee, 1.2 * solved.newcomer(20.0, 1.0).takings(offer.price)];
    chart.summary = match you.payoff(offer) > 0.0 {
        true => "It is above 0, so you become a Bill.".into(),
        false => "It is below 0, so you stay a Linus.".into(),
    };
    script.show(vec![chart.into(), payoff::worked_out(market, &you, offer, "The same, worked out").into()])
}

pub fn see_types(mut script: Script) -> Result<Sheet, Error> {
    let market = solve(MARKET)?.market;
    let cap = market.price_cap();
    let at = |price| Tried::seeing_types(&market, &[price, cap]);
    let tried = at(script.dial("Price for weak owners", (0.0, cap, 0.5), [cap / 4.0, cap]));
    let [weak, strong] = [WEAK, STRONG].map(|rank| market.cell(rank, 0));
    script.open(
        "Now you are the operator",
        &[
            &format!(
                "You have {} *weak* owners (quality {}) and {} *strong* ones (quality {}). That is each owner’s *type*. \
                 No price may be above {cap}, the *cap*. At a Linus, suppose that the law lets you charge visitors only {}. So you want Bills.",
                weak.owners,
                weak.quality,
                strong.owners,
                strong.quality,
                figure(market.linus_price()),
            ),
            "Suppose that you can see each type. You give each owner a price, and the highest fee that he will accept: \
             the one that leaves him a payoff of 0.",
        ],
    );
    let answers = ["A low one, as their Wi-Fi is poor", "The cap, like the strong"];
    script.ask(
        "Which price for weak owners brings you the most cash?",
        &answers,
        usize::from(at(cap).cash() > at(cap / 4.0).cash()),
    );
    script.explain(&[
        "At a higher price a visitor stays less long, but still pays more in all. Your fee then takes all that the \
         owner gains. What Bills pay one another cancels out, so you end up with all that the Aliens pay.",
        &format!("So everyone should charge the cap, and then you keep {}. Remember that figure.", sum(at(cap).cash())),
    ]);
    let mut chart = money_flow(&tried, at(cap).cash());
    let [weak_fee, strong_fee] = [WEAK, STRONG].map(|rank| figure(tried.items[rank].fee));
    chart.summary = format!("Weak owners pay you a fee of {weak_fee}, and strong owners {strong_fee}.");
    chart.note.add(audited(&tried.audit));
    if !tried.audit.passed {
        chart.note.add("That is no worry yet, as you see types and choose for them.");
    }
    script.show(vec![chart.into()])
}

/// `most` stays in view.
fn money_flow(tried: &Tried, most: f64) -> Chart {
    let ledger = tried.ledger;
    let rows = [
        ("Aliens pay", ledger.aliens_pay, Tint::Pinned(0)),
        ("Owners keep", ledger.plain(ledger.payoffs), look::BILL),
        ("You keep", tried.cash(), look::CASH),
    ];
    let mut chart = Chart::of_rows("money", "Where the money goes", "Cash", &rows);
    chart.x.covers.push(1.2 * most);
    chart
}

/// Both items, and with `curves` what each type likes as much as its own.
fn diagram(tried: &Tried, curves: bool) -> Chart {
    let cap = tried.market.price_cap();
    let top = Tried::seeing_types(&tried.market, &[cap; 2]);
    // The axis has room for the strong type's curve at its lowest, so that it holds still.
    let most_rent = top.owner(STRONG).payoff(top.items[WEAK]);
    let fees = [top.owner(STRONG).fee_leaving(0.0, most_rent), top.owner(STRONG).takings(cap)];
    let mut chart = plane("indifference", "The menu, as each type sees it", cap, fees, &tried.items, 2);
    for (rank, label) in
        [(WEAK, "Weak: as good as item 1"), (STRONG, "Strong: as good as item 2")].into_iter().filter(|_| curves)
    {
        let owner = tried.owner(rank);
        chart.add(indifference(label, Tint::Nth(rank), &owner, owner.payoff(tried.items[rank]), cap));
    }
    chart
}

pub fn hide_types(mut script: Script) -> Result<Sheet, Error> {
    const CUTS: f64 = 20.0;
    let market = solve(MARKET)?.market;
    let cap = market.price_cap();
    let (seeing, flat) = (Tried::seeing_types(&market, &[cap; 2]), Tried::screening(&market, &[cap; 2]));
    let [cheap, dear] = [seeing.items[WEAK], seeing.items[STRONG]];
    let fee = cheap.fee + (dear.fee - cheap.fee) * script.dial("Fee on item 2", (0.0, CUTS, 1.0), [CUTS; 2]) / CUTS;
    script.show_dial_as(figure(fee));
    let tried = Tried::new(&market, vec![cheap, Item { fee, ..dear }]);
    script.open(
        "But you cannot see types",
        &[&format!(
            "Only the owner knows how good his Wi-Fi is. So you post both deals as a *menu*, and let each owner pick an \
             *item*. Both have the price {cap}. Item 1, meant for the weak, has a fee of {}. Item 2, meant for the \
             strong, starts with a fee of {}.",
            figure(cheap.fee),
            figure(dear.fee)
        )],
    );
    let rent = seeing.owner(STRONG).payoff(cheap);
    script.ask("At those fees, which item does a strong owner take?", &["Item 1", "Item 2"], usize::from(rent <= 0.0));
    script.explain(&[
        &format!("At a fee of {}, item 2 leaves him 0. By passing for weak he pays less for the same price, and keeps {}.", figure(dear.fee), figure(rent)),
        "Each line is an *indifference curve*: all the items that one type likes equally. Lower is better for him, so \
         he switches whenever item 1 lies below his curve.",
        &format!(
            "Lower the fee on item 2 until he stays. That takes it all the way down to item 1. What you must leave him is \
             his *rent*, and it cuts your cash from {} to {}.",
            sum(seeing.cash()),
            sum(flat.cash())
        ),
    ]);
    let mut chart = diagram(&tried, script.has_begun());
    chart.summary = "Each item is a point: its price across, and its fee up.".into();
    if script.has_begun() {
        let [on_cheap, on_dear] =
            [WEAK, STRONG].map(|item| figure(payoff::amount(&tried.owner(STRONG), tried.items[item])));
        let choice = if tried.audit.passed { "he has no reason to switch" } else { "he takes item 1" };
        chart.summary = format!("A strong owner gets {on_cheap} from item 1 and {on_dear} from item 2, so {choice}.");
        chart.note.add(audited(&tried.audit));
    }
    script.show(vec![chart.into()])
}

pub fn find_the_best(mut script: Script) -> Result<Sheet, Error> {
    /// A menu this close to the best cash, relatively, has found it.
    const CLOSE_ENOUGH: f64 = 3e-4;
    const FIRST_TRY: [f64; 2] = [12.0, 8.0];
    let solved = solve(MARKET)?;
    let (cap, best_price, best) = (solved.market.price_cap(), solved.solution.menu()[WEAK].price, solved.value());
    let at = |price| Tried::screening(&solved.market, &[price, cap]);
    let price = script.dial("Price on item 1", (0.0, cap, 0.1), FIRST_TRY);
    let (tried, [before, after]) = (at(price), FIRST_TRY.map(at));
    script.open(
        "Shrink the rent",
        &["You ended with two items that are the same. But you have one more tool: the price on item 1. From \
           here on the fees follow by themselves. They are the highest at which weak owners still join, and strong \
           owners still keep item 2."],
    );
    let question = format!(
        "Cut that price from {} to {}, and weak owners earn less. What happens to your cash?",
        FIRST_TRY[0], FIRST_TRY[1]
    );
    script.ask(&question, &["It falls", "It rises"], usize::from(after.cash() > before.cash()));
    script.explain(&[
        &format!(
            "A price cut hurts a strong owner more than a weak one, as his visitors stay longer. So item 1 tempts him \
             less, and you can raise his fee. From {} to {}, Aliens pay {} less, but you save {} in rent.",
            FIRST_TRY[0],
            FIRST_TRY[1],
            sum(before.ledger.aliens_pay - after.ledger.aliens_pay),
            sum(before.ledger.payoffs - after.ledger.payoffs),
        ),
        "That is *screening*: you spoil the weak type’s item on purpose, so that the strong type will not want it.",
        "Cut too far, and you lose more than you save. *Drag item 1, or the slider, to find the best price.*",
    ]);
    let won = tried.cash() >= best * (1.0 - CLOSE_ENOUGH);
    script.stage.shortcut = Some(("Show me the best price".into(), best_price));
    let flat = at(cap).cash();
    let advice = match won {
        true => format!("You found it! The very best price is {}.", figure(best_price)),
        false => format!("Aliens pay {}, less {} in rent.", sum(tried.ledger.aliens_pay), sum(tried.ledger.payoffs)),
    };
    let share = ((tried.cash() - flat) / (best - flat)).clamp(0.0, 1.0);
    let score = Score {
        standing: format!("Your cash: {}", sum(tried.cash())),
        goal: format!("Goal: {}", sum(best)),
        share,
        won,
        advice,
    };

    let mut chart = diagram(&tried, true);
    chart.add(indifference("Strong: would leave him 0", Tint::Nth(STRONG), &tried.owner(STRONG), 0.0, cap).hollow());
    let rent = figure(payoff::amount(&tried.owner(STRONG), tried.items[STRONG]));
    chart.summary = format!("The gap between the strong type’s two curves is his rent, now {rent}.");
    chart.note.add(audited(&tried.audit));
    script.show(vec![Block::Score(score), Block::Chart(chart.into(), Handling::DragDial)])
}

fn benchmarks(solved: &Solved) -> Benchmarks {
    at_once(Benchmarks::of(solved, 1, &Task::new(&solved.market, &solved.settings, &Pace::default())))
}

pub fn compare(mut script: Script) -> Result<Sheet, Error> {
    let usual = solve(MARKET)?;
    let (owners, usual_strong) = (usual.market.owners() as f64, f64::from(usual.market.counts()[STRONG]));
    let strong = script.dial(&format!("Strong owners, of {owners}"), (5.0, owners - 5.0, 5.0), [usual_strong; 2]);
    let solved = solve(&format!("{MARKET}&counts={},{strong}", owners - strong))?;
    let (known, now, menu) = (benchmarks(&usual), benchmarks(&solved), usual.value());
    let flat = known.flat().profit.cash;
    script.open(
        "Was the menu worth it?",
        &[&format!(
            "With {usual_strong} strong owners, your best menu brings {}. Seeing types would have brought {}. You could also make one *flat offer*, the same \
             for all, and let those who dislike it stay Linus.",
            sum(menu),
            sum(known.complete.cash)
        )],
    );
    let right = [0.25, 0.75].into_iter().filter(|&share| flat / menu > share).count();
    script.ask(
        "How much of that menu’s cash would the best flat offer bring?",
        &["A little", "About half", "Most of it"],
        right,
    );
    script.explain(&[
        &format!("With {usual_strong} strong owners, the best one has so high a fee that only {} owners take it. It brings {}, which is {} of the menu’s cash. The second item adds only {}.", known.flat().bills, sum(flat), percent(flat / menu), sum(menu - flat)),
        &format!(
            "With those {usual_strong}, hidden types cost you much more, {}. Of that, {} is the strong owners’ rent, and {} is lost through the weak \
             owners’ low price.",
            sum(known.complete.cash - menu),
            sum(known.loss.rent),
            sum(known.loss.prices)
        ),
        &format!(
            "Try more than {usual_strong} strong owners. It then pays to spoil item 1 further, so their rent falls, until it \
             is better to leave the weak as Linus."
        ),
    ]);
    let mut rows = vec![
        ("No Bills", now.linus.cash, look::LINUS),
        ("One flat offer", now.flat().profit.cash, Tint::Pinned(0)),
        ("The best menu", solved.value(), look::CASH),
        ("Seeing types", now.complete.cash, Tint::Pinned(0)),
    ];
    if !script.has_begun() {
        rows.remove(1);
    }
    let mut chart = Chart::of_rows("benchmarks", "Your cash, with each kind of contract", "Cash", &rows);
    let kind = if solved.solution.menu().len() == 2 { "has an item for each type" } else { "is now one flat offer" };
    chart.summary = format!("The best menu {kind}. The strong owners’ rent is {}.", sum(now.loss.rent));
    chart.note.add(audited(&solved.solution.audit));
    script.show(vec![chart.into()])
}

pub fn bonus(mut script: Script) -> Result<Sheet, Error> {
    const FEW: f64 = 20.0;
    let solved = solve(MARKET)?;
    let (usual, prices) =
        (solved.market.aliens() as f64, solved.solution.menu().iter().map(|item| item.price).collect::<Vec<_>>());
    let at = |aliens: f64| Tried::screening(&solved.market.with_aliens(aliens as u64), &prices);
    let (tried, many, few) = (at(script.dial("Aliens", (0.0, usual, 5.0), [usual, FEW])), at(usual), at(FEW));
    let (fee, then) = (many.items[WEAK].fee, few.items[WEAK].fee);
    script.open(
        "When the Aliens go away",
        &[&format!(
            "Keep your two prices, {} and {}, and keep every owner a Bill. With {usual} Aliens a weak owner pays you a \
             fee of {}, which leaves him exactly 0.",
            figure(prices[WEAK]),
            figure(prices[STRONG]),
            figure(fee)
        )],
    );
    let right = usize::from(then < fee) + usize::from(then < 0.0);
    script.ask(
        &format!("With only {FEW} Aliens, what must his fee be?"),
        &["Higher", "Lower, but above 0", "Below 0"],
        right,
    );
    script.explain(&[
        &format!(
            "With {FEW} Aliens his takings fall to {}, but his roaming still costs {}. As a Linus he would roam for free. So he joins only if \
             you pay him the difference, {}.",
            figure(few.owner(WEAK).takings(prices[WEAK])),
            figure(few.owner(WEAK).roaming()),
            figure(-then)
        ),
        "A negative fee is a *bonus*. In truth every fee has been cut by the cost of roaming. With few Aliens, that cut is \
         larger than the takings.",
    ]);
    let mut chart = payoff::bars(&tried.owner(WEAK), tried.items[WEAK], "A weak owner’s payoff");
    chart.x.covers = vec![-fee, 1.2 * many.owner(WEAK).takings(prices[WEAK])];
    chart.summary = format!("The fee is takings less roaming: {}.", figure(tried.items[WEAK].fee));
    chart.note.add(audited(&tried.audit));
    script.show(vec![chart.into()])
}
