//! What must be said beside the paper's figures.

/// To be said wherever Cases I to III are shown.
pub const CASES_CAVEAT: &str = "The paper gives the owners of Cases I to III only in a figure. These distributions are this \
    project's own, chosen to agree with Observations 1 to 6; under other plausible shapes, Observation 1 fails for the top \
    types and Observation 4 when there are many Aliens.";

/// Where the paper needs care, in brief: the place, and what holds there.
pub const CORRECTIONS: &[(&str, &str)] = &[
    (
        "Profit",
        "The sum of fees is not Σ f_k, which leaves out a roaming term. So the paper's objective (published) differs from the money that the operator keeps (cash).",
    ),
    ("Lemma 9", "Its third line needs g_k where it has g_(k−1), as the paper's own f has it."),
    (
        "Problem 6",
        "Its optimum usually tempts some Linus to become a Bill. Here a candidate counts only if it passes the audit.",
    ),
    ("Problem 4", "Lemma 9's fees are not always its optimum; free prices and fees (the full method) can earn more."),
    ("Search", "There are C(K + L, L) choices of critical types; (K + 1)(K + 2)/2 is the case L = 2."),
    ("Lemmas 2 and 6", "Prices rise only weakly: pooled types share one. Lemma 6's third relation needs a large N."),
    (
        "Lemmas 3 and 7",
        "They hold for positive prices. On an item of price 0, low types can be Bills while higher ones stay Linus, and such a contract can beat the best one with critical types.",
    ),
    (
        "Dual Algorithm",
        "Its upper bound is −d(λ), and an iterate in order is optimal only with complementary slackness. It needs a cap on iterations.",
    ),
    (
        "Dynamic Algorithm",
        "It ends within K − m steps only if a pooled run then counts as one element, and it can stop short of the optimum.",
    ),
    (
        "Observation 4",
        "Case III tends to have the highest critical type, which is not the same as the most Linus owners.",
    ),
    (
        "Equilibrium",
        "It is not unique: under the optimal menu of Cases I to III, everyone staying Linus is an equilibrium too.",
    ),
];
