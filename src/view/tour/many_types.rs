//! The tour's second part: twenty types, the paper's own score, and a launch.

use std::cmp::Ordering;

use super::script::{Script, audited, solve};
use crate::Error;
use crate::chart::{Chart, Tint};
use crate::number::typeset::{figure, percent};
use crate::number::{counted, exact, joined, significant};
use crate::scenario::{Key, Scenario};
use crate::study::Solved;
use crate::study::launch::Rule;
use crate::view::by_type::{Outcome, critical_guides};
use crate::view::names::sum;
use crate::view::sheet::{Block, Score, Sheet};
use crate::view::{contract, launch as launch_view, look, payoff};

const FOR_CASH: &str = "preset=cash";
const THE_PAPERS: &str = "preset=intro";

/// One of the Contract view's charts.
fn by_type(solved: &Solved, chart: fn(&Outcome) -> Chart) -> Chart {
    let rows: Vec<_> = solved.rows().collect();
    let mut chart = chart(&Outcome { market: &solved.market, rows: &rows, tolerance: solved.solution.audit.tolerance });
    chart.guides = critical_guides(solved);
    chart.note.add(audited(&solved.solution.audit));
    chart
}

pub fn leave_some_out(mut script: Script) -> Result<Sheet, Error> {
    let best = solve(FOR_CASH)?;
    let (types, critical) = (best.market.qualities().len(), best.solution.critical[0]);
    let lowest = script.dial("Lowest type that gets an item", (1.0, types as f64, 1.0), [1.0, critical as f64]);
    let everyone = solve(&format!("{FOR_CASH}&critical=1"))?;
    let now = solve(&format!("{FOR_CASH}&critical={lowest}"))?;
    script.open(
        "Twenty types",
        &[&format!(
            "Here are {} owners, with qualities from 1 to {types}, and {} Aliens. You may still charge only {} at a Linus, \
             and a Bill up to {}. A program, the *solver*, finds the best prices and fees. You choose who gets an item at all.",
            best.market.owners(),
            best.market.aliens(),
            figure(best.market.linus_price()),
            figure(best.market.price_cap())
        )],
    );
    script.ask(
        "Should you make every owner a Bill?",
        &["Yes, every one", "No, leave out the weakest"],
        usize::from(critical > 1),
    );
    script.explain(&[
        "Every better type could take a weak type’s item, so each such item adds to the rent of all above it. For the \
         weakest types, that costs more than they bring.",
        &format!(
            "So you offer them nothing, and they stay Linus. The lowest Bill is the *critical type*. The best \
             choice is {critical}, which brings {}, against {} with everyone.",
            sum(best.value()),
            sum(everyone.value())
        ),
    ]);
    let ledger = now.solution.ledger;
    let score = Score {
        standing: format!("Your cash: {}", sum(now.value())),
        goal: if script.has_begun() { format!("The best: {}", sum(best.value())) } else { String::new() },
        share: now.value() / best.value(),
        won: now.solution.critical == best.solution.critical,
        advice: format!("Aliens pay {}, less {} in rent.", sum(ledger.aliens_pay), sum(ledger.plain(ledger.payoffs))),
    };
    let mut chart = by_type(&now, contract::payoffs);
    chart.y.covers.extend(everyone.rows().last().map(|top| top.payoff));
    chart.title = "The rent of each type".into();
    let above = if lowest < types as f64 { "Each type above him keeps more." } else { "No type is above him." };
    chart.summary = format!("The lowest Bill, now type {lowest}, keeps 0. {above}");
    script.show(vec![Block::Score(score), chart.into()])
}

pub fn two_scores(mut script: Script) -> Result<Sheet, Error> {
    let usual = solve(THE_PAPERS)?;
    let cap = usual.market.price_cap();
    let linus_price = script.dial("Your own price at a Linus", (0.0, cap, 0.5), [cap; 2]);
    let now = solve(&format!("{THE_PAPERS}&p0={linus_price}"))?;
    let (profit, all_linus) = (usual.solution.profit, usual.all_linus().cash);
    script.open(
        "Two ways to keep score",
        &[
            &format!(
                "This model comes from a 2018 paper by Ma, Gao, Liu and Huang. There you may charge the full cap at a Linus, \
                 and keep it. Take such a market, with {} owners and {} Aliens.",
                usual.market.owners(),
                usual.market.aliens()
            ),
            &format!(
                "The paper ranks menus by a formula for the operator’s profit. We call that *the paper’s score*. With your own \
                 price at the cap, {cap}, its best menu scores {}. With no Bills at all, you would score {} and keep the same in cash.",
                sum(profit.published),
                sum(all_linus)
            ),
        ],
    );
    script.ask(
        "At that price, which leaves you more cash?",
        &["The paper’s menu", "No Bills at all"],
        usize::from(all_linus > profit.cash),
    );
    script.explain(&[
        &format!(
            "To win Bills, you cut their fees to make up for roaming. The paper’s formula drops that cut when it adds up \
             the fees, so it counts money that you never get. With your own price at {cap}, the cut is {} in all, and your \
             cash is only {}.",
            sum(usual.solution.ledger.uncollected),
            sum(profit.cash)
        ),
        "A real operator should care about *cash*. Only Aliens bring money in, and if she can charge them the cap herself, \
         Bills bring her nothing but rent to pay and lower prices. Lower your own price, until Bills are worth having.",
        "The explorer shows both figures. It starts on the paper’s score, so that you can check the paper’s findings.",
    ]);
    let mut rows = vec![
        ("The paper’s menu: score", now.solution.profit.published, look::PUBLISHED),
        ("The paper’s menu: cash", now.solution.profit.cash, look::CASH),
        ("No Bills: cash", now.all_linus().cash, look::LINUS),
    ];
    let mut summary = match now.all_linus_cash().1 {
        Ordering::Greater => "Bills lose you cash.",
        Ordering::Equal => "Bills make no difference to your cash.",
        Ordering::Less => "Now Bills bring you more cash.",
    };
    if !script.has_begun() {
        rows.remove(1);
        summary = "On the paper’s score, the menu wins easily.";
    }
    let mut chart = Chart::of_rows("scores", "Score and cash", "Money", &rows);
    chart.summary = summary.into();
    chart.note.add(audited(&now.solution.audit));
    script.show(vec![chart.into()])
}

pub fn travel(mut script: Script) -> Result<Sheet, Error> {
    const OFTEN: f64 = 0.7;
    let usual = solve(THE_PAPERS)?;
    let (away, quality) = (1.0 - usual.market.homes()[0], usual.market.qualities()[usual.solution.critical[0] + 1]);
    let own = script.dial("One owner’s time away", (0.1, 0.9, 0.1), [OFTEN; 2]);
    let others = script.dial("Everyone else’s time away", (0.1, 0.9, 0.1), [away, OFTEN]);
    let all_away = |away: f64| solve(&format!("{THE_PAPERS}&home={}", exact(significant(1.0 - away, 6))));
    let (busy, now) = (all_away(OFTEN)?, all_away(others)?);
    let best_payoff = |solved: &Solved, away: f64| {
        let owner = solved.newcomer(quality, 1.0 - away);
        owner.favourite(solved.solution.menu()).map_or(0.0, |(_, item)| payoff::amount(&owner, item))
    };
    let [seldom, often] = [away, OFTEN].map(percent);
    script.open(
        "Why travel matters",
        &[&format!(
            "In the paper’s market the operator aims at the paper’s score. At first owners are away {seldom} of the \
             time, and {} of them are Bills. One, of quality {quality}, has a payoff of {}. Then he alone starts to be away \
             {often} of the time. His roaming bill grows, his payoff falls to \
             {}, and he becomes a Linus.",
            usual.solution.bills,
            figure(best_payoff(&usual, away)),
            figure(best_payoff(&usual, OFTEN))
        )],
    );
    let question =
        "Now everyone travels as much as he does, and the operator redesigns her menu. How many Bills are there?";
    script.ask(question, &["Fewer", "More"], usize::from(busy.solution.bills > usual.solution.bills));
    script.explain(&[
        "An owner’s own trips only cost him. But other Bills’ trips bring him paying visitors, and the fees are reset to \
         cover the usual roaming. So it was travelling *more than the others* that made him a Linus.",
        &format!(
            "When all travel more, Bills pay one another more. The paper’s score counts those takings and drops the fee cut \
             that pays for them, so the operator takes on more Bills: {} when all are away {often} of the time, against \
             {} at {seldom}. In cash the two cancel out.",
            busy.solution.bills, usual.solution.bills
        ),
    ]);
    let payoff = best_payoff(&now, own);
    let role = if payoff >= 0.0 { "he is a Bill" } else { "he stays a Linus" };
    let verdict = Block::Verdict(format!("That one owner’s best item pays him {}, so {role}.", figure(payoff)));
    script.show(vec![verdict, by_type(&now, |outcome| outcome.members()).into()])
}

pub fn launch(mut script: Script) -> Result<Sheet, Error> {
    let solved = solve(THE_PAPERS)?;
    let (planned, bills) = (solved.market.aliens() as f64, solved.solution.bills);
    let with = |market: &str, aliens: f64| {
        crate::launch(&Scenario::parse(market)?.with(Key::Actual.name(), &format!("aliens={aliens}"))?)
    };
    let actual = script.dial("Aliens who turn up", (planned / 2.0, 1.5 * planned, 1.0), [planned, planned - 1.0]);
    let (one_fewer, now) = (with(THE_PAPERS, planned - 1.0)?, with(THE_PAPERS, actual)?);
    let for_cash = with(FOR_CASH, Scenario::parse(FOR_CASH)?.number(Key::Aliens) - 1.0)?;
    script.open(
        "Launch day",
        &[&format!(
            "You planned the paper’s best menu for {planned} Aliens, and it has {bills} Bills. The prices and fees are \
             printed. But {planned} was only an estimate."
        )],
    );
    let left = bills.saturating_sub(one_fewer.paper.from_plan.bills);
    let right = usize::from(left > 0) + usize::from(left == bills);
    script.ask(
        &format!("Only {} Aliens come. How many Bills leave?", planned - 1.0),
        &["None", "A few", "All of them"],
        right,
    );
    script.explain(&[
        &format!(
            "The lowest Bills had a payoff of 0, so with one Alien too few they leave. As Linus they roam for free, so the others lose paying \
             visitors, and the next type leaves too. In the end {} gone.",
            counted(left, "Bill has", "Bills have")
        ),
        &format!(
            "The cure is not in the paper. Trim each fee by a small *margin*, which costs you {}. That covers only tiny errors, and a wider one costs more. So \
             also *index* it: announce a fee that falls when traffic does. Then the plan holds wherever you put the slider.",
            sum(one_fewer.planned.margin_cost)
        ),
        &format!(
            "With one Alien too few, losing the Bills even raises your cash here, from {} to {}. But in the market of \
             step 7 it would cut it from {} to {}, and with indexed fees only to {}.",
            sum(one_fewer.planned.profit.cash),
            sum(one_fewer.paper.from_plan.profit.cash),
            sum(for_cash.planned.profit.cash),
            sum(for_cash.paper.from_plan.profit.cash),
            sum(for_cash.indexed.from_plan.profit.cash)
        ),
        "*In short:* hidden types cost you a rent. Lower prices, and leaving out the weakest, shrink it. And a menu \
         with no room to spare needs indexed fees.",
    ]);
    let rules =
        Rule::ALL.into_iter().zip([now.paper, now.margin, now.indexed]).take(if script.has_begun() { 3 } else { 1 });
    let runs: Vec<_> = rules.map(|(rule, runs)| (launch_view::title(rule), runs.from_plan)).collect();
    let rows: Vec<_> = (runs.iter())
        .map(|(name, run)| (*name, run.bills as f64, if run.as_planned { look::BILL } else { Tint::Pinned(0) }))
        .collect();
    let mut chart = Chart::of_rows("launch", "Bills, once owners have responded", "Bills", &rows);
    chart.x.covers.push(1.1 * solved.market.owners() as f64);
    let cash = joined(runs.iter().map(|(_, run)| sum(run.profit.cash)), "; ");
    chart.summary = format!("The plan is for {bills} Bills. Your cash, from the top row down: {cash}.");
    let is_settled = runs.iter().all(|(_, run)| run.settled);
    chart.note.add(if is_settled {
        "Audit: ✓ in each case, no owner then gains by switching."
    } else {
        "Audit: ✗ owners do not always settle."
    });
    script.show(vec![chart.into()])
}
