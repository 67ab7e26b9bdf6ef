//! The market's controls.

mod bars;
pub mod field;
pub mod range;

use std::rc::Rc;

use yew::prelude::*;

use super::figure::{Interaction, figure};
use super::import::PopulationImport;
use super::page::Page;
use super::state::{Action, Panel};
use super::widgets::{button, group};
use crate::chart::views::{Block, View};
use crate::model::range::MAX_CLASSES;
use crate::number::joined;
use crate::scenario::{DEMANDS, Group, Key, Scenario};
use field::control;

pub fn controls(page: &Page) -> Html {
    let whole = |keys: &[Key]| keys.iter().map(|&key| control(page, key, None)).collect();
    let can_import = ["counts", "quality", "home"].iter().all(|key| page.lesson.allows(key));
    let import = can_import.then(|| {
        let on_change = page.dispatch.reform(|scenario: Scenario| Action::Replace(scenario.into()));
        let collapse = page.state.results.answer.as_ref().and_then(|answer| answer.headline.collapse.clone());
        html! {
            <details class="group">
                <summary>{ "Your own data" }</summary>
                <PopulationImport scenario={page.scenario} {collapse} host={page.host.clone()} {on_change} />
            </details>
        }
    });
    let body = vec![
        peek(page),
        section(page, "People", &[Key::Owners, Key::Aliens], whole(&[Key::Owners, Key::Aliens])),
        section(page, "Wi-Fi quality", &[Key::Counts, Key::Peak, Key::Focus, Key::Types], quality(page)),
        section(page, "Mobility", &[Key::Home], mobility(page)),
        section(page, "Prices", &[Key::Pmax], whole(&[Key::Pmax])),
        advanced(page),
        import.unwrap_or_default(),
    ];
    page.fold("card controls", Panel::Controls, html! { <h2>{ "The market" }</h2> }, group("", body))
}

fn section(page: &Page, title: &'static str, keys: &[Key], parts: Vec<Html>) -> Html {
    if keys.iter().all(|key| page.lesson.hides_all(key.name())) {
        return Html::default();
    }
    html! { <fieldset class="group"><legend>{ title }</legend>{ parts }</fieldset> }
}

/// On a phone the view is out of sight, so its first chart stays above the sliders.
fn peek(page: &Page) -> Html {
    let results = &page.state.results;
    let shown = page.narrow && page.state.is_open(Panel::Controls);
    let sheet =
        page.lesson.view().filter(|_| shown).and_then(|view| results.sheet(view).or(results.sheet(View::Contract)));
    let (Some(Block::Chart(chart)), Some(answer)) = (sheet.and_then(|sheet| sheet.blocks.first()), &results.answer)
    else {
        return Html::default();
    };
    let mut glimpse = Rc::unwrap_or_clone(chart.clone());
    glimpse.x.title.clear();
    let stats = &answer.headline.stats;
    let profits = format!("Published {} · cash {}", stats[0].value, stats[1].value);
    let caption = html! { <div class="row"><b>{ &chart.title }</b><span class="hint">{ profits }</span></div> };
    group("peek", vec![caption, figure(&glimpse.into(), page.setting, Interaction::None, true)])
}

/// Whether a key has an entry for each class, rather than one for all.
fn is_split(page: &Page, key: Key) -> bool {
    page.scenario.get(key).contains(',')
}

fn quality(page: &Page) -> Vec<Html> {
    let shared = |key| if is_split(page, key) { Html::default() } else { control(page, key, None) };
    vec![bars::bars(page), shared(Key::Peak), shared(Key::Focus), control(page, Key::Types, None)]
}

fn mobility(page: &Page) -> Vec<Html> {
    let Page { scenario, lesson, .. } = *page;
    let classes = scenario.class_count();
    let can_resize = lesson.allows("home") && !lesson.locks("mix");
    let resize = |text, name, change: Box<dyn Fn(&Scenario) -> Scenario>| {
        let scenario = scenario.clone();
        let on_click = page.dispatch.reform(move |_| Action::Replace(change(&scenario).into()));
        if can_resize { button("link", text, name, Some(on_click)) } else { Html::default() }
    };
    let class_controls = |class: usize| {
        let name = Some(format!("Remove class {}", class + 1));
        let remove = resize("Remove", name, Box::new(move |scenario| scenario.without_class(class)));
        let mut parts = vec![group("row", vec![html! { <b>{ format!("Class {}", class + 1) }</b> }, remove])];
        let is_own = |key: &Key| matches!(key, Key::Home | Key::Mix) || is_split(page, *key);
        let keys = [Key::Home, Key::Mix, Key::Peak, Key::Focus].into_iter().filter(is_own);
        parts.extend(keys.map(|key| control(page, key, Some(class))));
        group("class", parts)
    };
    let mut offers = vec![Html::default(); 2];
    if classes < MAX_CLASSES {
        offers[0] = resize("+ Add a class", None, Box::new(Scenario::with_class_added));
    }
    if classes > 1 && lesson.allows("peak") && lesson.allows("focus") && !scenario.is_set(Key::Counts) {
        let split = is_split(page, Key::Peak) || is_split(page, Key::Focus);
        let entries = if split { 1 } else { classes };
        let reshape = move |scenario: &Scenario| {
            let alike = |scenario: Scenario, key: Key| {
                scenario.with(key.name(), &joined(vec![scenario.number(key); entries], ",")).unwrap_or(scenario)
            };
            [Key::Peak, Key::Focus].into_iter().fold(scenario.clone(), alike)
        };
        offers[1] = resize(if split { "One peak for all" } else { "A peak for each" }, None, Box::new(reshape));
    }
    let sliders =
        if classes == 1 { vec![control(page, Key::Home, None)] } else { (0..classes).map(class_controls).collect() };
    vec![group("", sliders), group("row", offers)]
}

fn advanced(page: &Page) -> Html {
    let is_shown = |key: &&Key| key.spec().group == Group::Advanced && !page.lesson.hides(key.name());
    let mut parts = Vec::new();
    for &key in Key::ALL.iter().filter(is_shown) {
        parts.push(control(page, key, None));
        if key == Key::Demand {
            let offer =
                |name: &&str| button("link", name, Some(format!("Use {name} demand")), page.on_set("demand", name));
            parts.push(group("row hint", DEMANDS.iter().map(offer).collect()));
        }
    }
    if parts.is_empty() {
        Html::default()
    } else {
        page.fold("group", Panel::Advanced, "Advanced".into(), group("", parts))
    }
}
