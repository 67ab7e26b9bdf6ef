//! Long random sequences of what a reader can really do, with the page's promises checked after each step.
//!
//! `WALKS=4200` makes more walks, and `FIRST_WALK=17 WALKS=1` repeats one.

mod dice;
mod figures;
mod moves;
mod promises;
mod sight;

use std::collections::BTreeMap;

use super::Page;
use dice::Dice;
use moves::Move;

const WALKS: u64 = 42;
const STEPS: usize = 60;
const STEPS_TOLD: usize = 4;

/// An element's own scenario, and the page's address.
const LESSONS: &[(&str, &str)] = &[
    ("", ""),
    ("", "?preset=cash&types=8"),
    ("", "?preset=humps&view=sweep&sweep=owners:40:120:5"),
    ("", "?preset=two&view=play&menu=12:10,4:3&start=bills"),
    ("", "?types=6&peak=0.1&focus=7&aliens=40&view=why"),
    ("", "?types=5&home=0.3,0.8&mix=1,3&view=launch"),
    ("", "?quality=1,2.5,7&counts=5,3,1/2,2,2&home=0.4,0.7&p0=2&vs=case1,humps"),
    ("", "?view=tour&remember=1"),
    ("", "?view=paper&types=4&home=0.7,0.8"),
    ("", "?preset=cash&types=6&lock=p0"),
    ("", "?types=5&lock=p0,sweep&view=sweep&sweep=home:0:1:3"),
    ("", "?types=6&p0=3&hide=p0,aliens,objective"),
    ("", "?types=6&hide=controls&view=sweep&sweep=aliens:0:40:3"),
    ("", "?types=6&peak=0.2&hide=peak,focus,toolbar&remember=1"),
    ("", "?preset=humps&hide=owners,home&lock=pmax,method"),
    ("", "?preset=humps&hide=counts&theme=dark"),
    ("", "?preset=cash&types=7&only=pmax,owners,peak,counts,preset,price,members&remember=1"),
    ("", "?demand=linear&pmax=1&types=5&only=pmax,types,price"),
    ("", "?view=play&types=6&only=pmax,menu,your-menu,score"),
    ("", "?only=tour&step=5&remember=1"),
    ("v=1&types=7&aliens=60&title=Week%203&lock=owners", "?embed=1"),
];

/// What a reader was promised, and how the page fell short.
type Breach = (&'static str, String);

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().unwrap())
}

/// Gives the breaches at the first step that has any, with the moves that led there.
fn walk(seed: u64) -> Vec<Breach> {
    let mut dice = Dice::new(seed);
    let (own, address) = LESSONS[seed as usize % LESSONS.len()];
    let mut page = Page::open(own, address, Default::default());
    let lesson = page.scenario().clone();
    let mut story = Vec::new();
    for step in 1..=STEPS {
        let chosen = Move::choose(&page, &mut dice);
        story.push(format!("  at {}\n    {chosen:?}", page.query()));
        let found = promises::kept_through(&mut page, &chosen, &lesson);
        if !found.is_empty() {
            let ending = story[story.len().saturating_sub(STEPS_TOLD)..].join("\n");
            let told = |(promise, how)| (promise, format!("step {step:02} of walk {seed}: {how}\n{ending}"));
            return found.into_iter().map(told).collect();
        }
        if dice.one_in(8) {
            story.push("    Reload".into());
            page = page.reloaded();
        }
    }
    Vec::new()
}

#[test]
fn no_walk_loses_work_or_shows_what_is_false() {
    let first = setting("FIRST_WALK", 0);
    let mut by_promise = BTreeMap::<_, Vec<String>>::new();
    for (promise, story) in (first..first + setting("WALKS", WALKS)).flat_map(walk) {
        by_promise.entry(promise).or_default().push(story);
    }
    for (promise, stories) in &by_promise {
        let shortest = stories.iter().min().unwrap();
        println!("BROKEN {} times: {promise}\n{shortest}\n", stories.len());
    }
    assert!(by_promise.is_empty());
}
