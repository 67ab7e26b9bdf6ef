//! Other demands, and the check of assumptions (b) and (c).

use wifi_contracts::Scenario;

use crate::support::{assert_close, refusal, solved};

/// The refusal, and the cap that it offers, which must then be accepted.
fn refusal_with_fix(query: &str) -> (String, f64) {
    let scenario = Scenario::parse(query).unwrap();
    let error = scenario.problem().unwrap_err();
    let (key, cap) = error.fix().unwrap();
    assert!(scenario.with(key, &cap).unwrap().problem().is_ok(), "{query} at {cap}");
    (error.to_string(), cap.parse().unwrap())
}

#[test]
fn a_formula_gives_the_answer_of_the_demand_that_it_spells() {
    for (name, formula) in [("exponential", "T*exp(-p/q)"), ("linear", "T*max(0,1-p/q)")] {
        let [named, typed] =
            [name, formula].map(|demand| solved(&format!("quality=10..30&aliens=60&period=2&demand={demand}")));
        assert_eq!(named.solution.critical, typed.solution.critical);
        assert_close(typed.value(), named.value(), 1e-9);
    }
}

#[test]
fn a_falling_payment_breaks_b_at_the_lowest_type_with_owners() {
    for (demand, expected) in [("exponential", 3.0), ("T*exp(-p/q)", 3.0), ("linear", 1.5), ("T*(1-p/q)", 1.5)] {
        let (message, cap) = refusal_with_fix(&format!("quality=1,3,4&counts=0,5,5&p0=4&demand={demand}"));
        assert!(
            message.contains("assumption (b) for type 2 (quality 3)")
                && message.ends_with(&format!("holds is {expected}")),
            "{message}"
        );
        assert_eq!(cap, expected);
    }
}

#[test]
fn the_cap_offered_is_just_below_the_true_one() {
    let (_, cap) = refusal_with_fix("quality=2,3&pmax=1e9&demand=T*exp(-(p/q)^2)");
    assert!(cap <= 2_f64.sqrt() && cap > 2_f64.sqrt() - 1e-5, "{cap}");
    assert!(refusal("quality=2,3&pmax=2.001&demand=T*exp(-p/q)").contains("(b)"));
}

#[test]
fn a_shrinking_lead_breaks_c() {
    // g = p + q·p·e^(−p)/10 always rises, but its rise with quality peaks at p = 1.
    let (message, cap) = refusal_with_fix("types=3&demand=1+q*exp(-p)/10");
    assert!(message.contains("assumption (c) for type 2"), "{message}");
    assert_eq!(cap, 1.0);
    for demand in ["T/(1+p*q)", "T/(1+p)"] {
        let message = refusal(&format!("demand={demand}"));
        assert!(message.contains("assumption (c)") && message.ends_with("no pmax above 0"), "{message}");
    }
}

#[test]
fn a_formula_that_is_no_number_is_refused() {
    for demand in ["q*log(-p)", "q/0", "q*0", "-q", "q/p", "q*exp(1000)"] {
        assert!(refusal(&format!("demand={demand}")).contains("assumption (b)"), "{demand}");
    }
    let (message, cap) = refusal_with_fix("demand=q+0*sqrt(2-p)");
    assert!(message.contains("not a finite number") && cap == 2.0, "{message}");
}
