//! Observations 1 to 8 and the appendix's three, each judged on the recomputed figures.

use super::claims::{Claim, Curve, Verdict, is_highest, moves};
use super::simulations::{FIRST_HOME, MobilityCase, NARROW_ALIENS, PaperData, WIDE_ALIENS};
use crate::model::{Role, TypeRow};
use crate::number::{Style, money};
use crate::solver::Method;
use crate::study::sweep::SweepPoint;

#[derive(Clone, Debug, PartialEq)]
pub struct Observation {
    /// `Observation 1`, or `Appendix 1`.
    pub name: &'static str,
    pub statement: &'static str,
    /// The worst of its claims' verdicts.
    pub verdict: Verdict,
    pub claims: Vec<Claim>,
    /// Another reading of the same words, which its figure does not show and `verdict` leaves out.
    pub other_reading: Option<Claim>,
    /// With two classes: whether the other method changes the verdict, in a sentence.
    pub other_method: Option<String>,
    /// The scenario and view in which to see it, as a query.
    pub query: String,
}

impl Observation {
    fn new(name: &'static str, statement: &'static str, query: &str, claims: Vec<Claim>) -> Self {
        let verdict = claims.iter().map(|claim| claim.verdict).max().unwrap_or(Verdict::Fails);
        Self { name, statement, verdict, claims, other_reading: None, other_method: None, query: query.to_owned() }
    }

    fn or_read_as(self, claim: Claim) -> Self {
        Self { other_reading: Some(claim), ..self }
    }
}

/// A part of the paper's simulations, with figures and observations of its own.
#[derive(Clone, Copy)]
pub enum Section {
    Menu,
    Aliens,
    Mobility,
    Appendix,
}

impl Section {
    /// In the paper's order.
    pub const ALL: [Self; 4] = [Self::Menu, Self::Aliens, Self::Mobility, Self::Appendix];

    pub fn observations(self, data: &PaperData) -> Vec<Observation> {
        let mut observations = self.judged(data);
        if matches!(self, Self::Menu | Self::Aliens) {
            return observations;
        }
        let (other, link) = match data.method {
            Method::Full => ("With the paper’s rule for fees", "&method=full"),
            _ => ("Under the full method", ""),
        };
        for (own, theirs) in observations.iter_mut().zip(self.judged(&data.clone().by_other_method())) {
            let change = if theirs.verdict == own.verdict { "is the same" } else { "changes" };
            own.other_method = Some(format!("{other}, the verdict {change}: it {}.", theirs.verdict.name()));
            own.query += link;
        }
        observations
    }

    fn judged(self, data: &PaperData) -> Vec<Observation> {
        match self {
            Self::Menu => on_the_menu(data),
            Self::Aliens => on_aliens(data),
            Self::Mobility => on_mobility(&data.uniform),
            Self::Appendix => in_the_appendix(&data.appendix),
        }
    }
}

pub fn observations(data: &PaperData) -> Vec<Observation> {
    Section::ALL.into_iter().flat_map(|section| section.observations(data)).collect()
}

fn on_the_menu(data: &PaperData) -> Vec<Observation> {
    let by_type = |value: fn(&TypeRow) -> f64| -> [Curve; 3] {
        let bills = |rows: &[TypeRow]| {
            rows.iter().filter(|row| row.role == Role::Bill).map(|row| (row.r#type as f64, value(row))).collect()
        };
        data.cases.each_ref().map(|case| bills(&case.rows))
    };
    let (fees, prices, payoffs) = (by_type(|row| row.fee), by_type(|row| row.price), by_type(|row| row.payoff));
    let first_is_highest = |what: &str, [first, others @ ..]: &[Curve; 3]| {
        is_highest(format!("Case I has the highest {what} at each type"), "type", first, others)
    };
    let lowest_fee = fees.iter().flatten().map(|point| point.1).fold(f64::INFINITY, f64::min);
    let bonus = Claim {
        text: "Some fee is negative".to_owned(),
        verdict: if lowest_fee < 0.0 { Verdict::Holds } else { Verdict::Fails },
        evidence: format!("The lowest is {}.", money(lowest_fee, Style::Plain)),
    };
    let mut payoff_claims =
        in_each(data.cases.iter().map(|case| case.label), "a Bill's payoff rises with his type", "type", &payoffs, 1.0);
    payoff_claims.push(first_is_highest("payoff", &payoffs));
    let query = "preset=case1&vs=case2,case3&view=contract";
    vec![
        Observation::new(
            "Observation 1",
            "A fee can be a bonus, and fees are highest where most owners have low quality (Case I).",
            query,
            vec![bonus, first_is_highest("fee", &fees)],
        ),
        Observation::new(
            "Observation 2",
            "Prices are highest in Case I.",
            query,
            vec![first_is_highest("price", &prices)],
        ),
        Observation::new(
            "Observation 3",
            "Better Bills gain more, and each gains most in Case I.",
            query,
            payoff_claims,
        ),
    ]
}

fn on_aliens(data: &PaperData) -> Vec<Observation> {
    let labels = || data.cases.iter().map(|case| case.label);
    let wide = |value| data.cases.each_ref().map(|case| curve(&case.wide, value));
    let narrow = |value| data.cases.each_ref().map(|case| curve(&case.narrow, value));
    let (critical, linus) = (wide(first_critical), wide(linus_owners));
    let (published, cash) =
        (narrow(|point| point.profit_per_user.published), narrow(|point| point.profit_per_user.cash));
    let mut profit_claims = in_each(labels(), "published profit per user rises with a", "a", &published, 1.0);
    profit_claims.push(third_is_highest("highest published profit per user", "a", &published));
    let query = |spec| format!("preset=case3&vs=case1,case2&view=sweep&sweep={spec}");
    vec![
        Observation::new(
            "Observation 4",
            "Linus reach furthest up the types where most owners have high quality (Case III).",
            &query(WIDE_ALIENS),
            vec![third_is_highest("highest critical type", "a", &critical)],
        )
        .or_read_as(third_is_highest("most Linus, counted in owners", "a", &linus)),
        Observation::new(
            "Observation 5",
            "More Aliens mean more Linus.",
            &query(WIDE_ALIENS),
            in_each(labels(), "the number of Linus rises with a", "a", &linus, 1.0),
        ),
        Observation::new(
            "Observation 6",
            "Profit per user rises with the number of Aliens, and is highest in Case III.",
            &query(NARROW_ALIENS),
            profit_claims,
        )
        .or_read_as(third_is_highest("highest cash profit per user", "a", &cash)),
    ]
}

fn on_mobility(case: &MobilityCase) -> Vec<Observation> {
    let (first, second) = (curve(&case.points, first_critical), curve(&case.points, second_critical));
    let turn = second.partition_point(|point| point.0 < 0.7);
    let query = mobility_query(case);
    vec![
        Observation::new(
            "Observation 7",
            "As the class that travels more stays home more, more of it become Bills.",
            &query,
            vec![moves("m_1 falls as η_1 rises".to_owned(), "η_1", &first, -1.0)],
        ),
        Observation::new(
            "Observation 8",
            "Meanwhile the other class first has more Bills, and past η_1 = 0.7 fewer.",
            &query,
            vec![
                moves("m_2 falls up to η_1 = 0.7".to_owned(), "η_1", &second[..=turn], -1.0),
                moves("m_2 rises after η_1 = 0.7".to_owned(), "η_1", &second[turn..], 1.0),
            ],
        ),
    ]
}

fn in_the_appendix(cases: &[MobilityCase; 3]) -> Vec<Observation> {
    let [low, medium, high] = cases;
    let labels = || cases.iter().map(|case| case.label);
    let curves = |value| cases.each_ref().map(|case| curve(&case.points, value));
    let (first, second) = (curves(first_critical), curves(second_critical));
    vec![
        Observation::new(
            "Appendix 1",
            "In each of Cases I to III, m_1 falls as η_1 rises.",
            &mobility_query(low),
            in_each(labels(), "m_1 falls as η_1 rises", "η_1", &first, -1.0),
        ),
        Observation::new(
            "Appendix 2",
            "In each, m_2 rises with η_1.",
            &mobility_query(medium),
            in_each(labels(), "m_2 rises with η_1", "η_1", &second, 1.0),
        ),
        Observation::new(
            "Appendix 3",
            "With two classes too, Linus reach furthest up the types in Case III.",
            &mobility_query(high),
            vec![third_is_highest("highest m_1", "η_1", &first), third_is_highest("highest m_2", "η_1", &second)],
        )
        .or_read_as(third_is_highest("most Linus, counted in owners", "η_1", &curves(linus_owners))),
    ]
}

fn mobility_query(case: &MobilityCase) -> String {
    format!("preset={}&view=sweep&sweep={FIRST_HOME}", case.preset)
}

fn in_each(
    labels: impl Iterator<Item = &'static str>,
    text: &str,
    axis: &str,
    curves: &[Curve],
    direction: f64,
) -> Vec<Claim> {
    labels.zip(curves).map(|(label, curve)| moves(format!("In {label}, {text}"), axis, curve, direction)).collect()
}

fn third_is_highest(what: &str, axis: &str, [others @ .., third]: &[Curve; 3]) -> Claim {
    is_highest(format!("Case III has the {what}"), axis, third, others)
}

fn curve(points: &[SweepPoint], value: fn(&SweepPoint) -> f64) -> Curve {
    points.iter().map(|point| (point.value, value(point))).collect()
}

fn first_critical(point: &SweepPoint) -> f64 {
    point.critical[0] as f64
}

fn second_critical(point: &SweepPoint) -> f64 {
    point.critical[1] as f64
}

fn linus_owners(point: &SweepPoint) -> f64 {
    (point.owners - point.bills) as f64
}
