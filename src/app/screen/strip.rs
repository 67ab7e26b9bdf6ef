//! The controls at the top of each view.

use super::launch;
use super::showing::Showing;
use super::widgets::{Moves, Offer, Picker, Stepper, Tool, Track};
use crate::app::action::{Action, Change};
use crate::app::field::Field;
use crate::app::job::Lane;
use crate::number::{exact, grouped};
use crate::scenario::{Entry, Key, Kind, View};
use crate::solver::Method;
use crate::view::{Sheet, Start, Steps, times_at_home};

/// The preset in which the paper's algorithms have something to mend.
const NEEDS_POOLING: &str = "humps";
/// The preset in which no single item wins the game.
const NEEDS_SCREENING: &str = "two";

pub fn tools(showing: Showing, view: View, sheet: &Sheet) -> Vec<Tool> {
    let stepper = |noun| sheet.steps.as_ref().map(|steps| Tool::Stepper(stepper(showing, steps, noun).into()));
    match view {
        View::Launch => launch::tools(showing),
        View::Contract | View::Tour => Vec::new(),
        View::Paper => methods(showing).into_iter().collect(),
        View::Why => why(showing, sheet),
        View::Sweep => sweep(showing),
        View::Play => {
            let text = if showing.scenario.is_set(Key::Menu) { "Start again" } else { "Start a game" };
            let game = showing.lesson.allows(Key::Menu).then(|| Tool::Lead(Offer::new(text, Change::NewGame)));
            game.into_iter().chain(harder_game(showing)).chain(starts(showing)).chain(stepper("move")).collect()
        }
        View::Algorithm => {
            let is_there = showing.scenario.preset().is_some_and(|preset| preset.name == NEEDS_POOLING);
            let offer = showing.opening("Try a market that needs pooling", NEEDS_POOLING).filter(|_| !is_there);
            let offer = offer.map(Tool::Offer);
            stepper("step").into_iter().chain(offer).collect()
        }
    }
}

/// On the opening market one item is enough to win, and the score is not cash.
fn harder_game(showing @ Showing { scenario, lesson, .. }: Showing) -> Option<Tool> {
    let is_there = scenario.preset().is_some_and(|preset| preset.name == NEEDS_SCREENING);
    let change = Change::NewGameIn(NEEDS_SCREENING);
    (lesson.allows(Key::Menu) && !is_there && showing.brings(&change, NEEDS_SCREENING))
        .then(|| Tool::Offer(Offer::new("A harder game, for cash", change)))
}

fn why(Showing { scenario, lesson, .. }: Showing, sheet: &Sheet) -> Vec<Tool> {
    if lesson.hides(Key::Pick) {
        return Vec::new();
    }
    let ((k, class), types) = (scenario.pick().unwrap_or(sheet.picked), scenario.types());
    let class = class.max(1);
    let spoken = grouped(k.clamp(1, types) as u64);
    let caption = format!("Pick a type: {spoken}");
    let track = Track {
        name: "type".to_owned(),
        label: "Pick a type".to_owned(),
        min: 1.0,
        max: types as f64,
        step: 1.0,
        position: k as f64,
        spoken,
        disabled: lesson.locks(Key::Pick),
        moves: Moves::Type { class },
    };
    let typed = scenario.per_class(Key::Home);
    let homes: Vec<f64> = scenario.sorted_classes().iter().map(|merged| typed[merged[0]]).collect();
    let options = (1..)
        .zip(times_at_home(&homes))
        .map(|(class, name)| (format!("{class}"), name, Action::PickCell(k.max(1), class)));
    let chosen = class.min(homes.len()).to_string();
    let classes = (homes.len() > 1).then(|| {
        Tool::Picker("Time at home", Picker::new("class", &chosen, options).enabled(!lesson.locks(Key::Pick)))
    });
    [Tool::Track(caption, track)].into_iter().chain(classes).collect()
}

fn methods(Showing { scenario, lesson, .. }: Showing) -> Option<Tool> {
    let option = |(method, words): (Method, &str)| {
        (method.name().into(), words.into(), Change::set(Key::Figures, method.name()).into())
    };
    let options = [(Method::Pooling, "the paper’s rule for fees"), (Method::Full, "the full method")].map(option);
    let picker = Picker::new(Key::Figures.name(), scenario.figures_method().name(), options);
    let is_locked = lesson.locks(Key::Method) || lesson.locks(Key::Figures);
    (!lesson.hides(Key::Method) && !lesson.hides(Key::Figures))
        .then(|| Tool::Picker(Key::Figures.spec().label, picker.enabled(!is_locked)))
}

fn starts(Showing { scenario, lesson, .. }: Showing) -> Option<Tool> {
    let words = |start| match start {
        Start::Optimum => "as the solver has them",
        Start::Linus => "all as Linus",
        Start::Bills => "all as Bills",
    };
    let option =
        |start: Start| (start.name().into(), words(start).into(), Change::set(Key::Start, start.name()).into());
    let picker = Picker::new(Key::Start.name(), Start::of(scenario).name(), Start::ALL.map(option));
    (!lesson.hides(Key::Start))
        .then(|| Tool::Picker(Key::Start.spec().label, picker.enabled(!lesson.locks(Key::Start))))
}

/// `noun` is "move" or "step".
fn stepper(Showing { state, .. }: Showing, Steps { count, index, name }: &Steps, noun: &str) -> Stepper {
    let (last, playing) = (count - 1, state.autoplay);
    // The sheet follows a moment later.
    let at = state.work.hand.step.unwrap_or(*index).min(last);
    let run = match playing {
        true => "Pause",
        false if at == last => "Replay",
        false => "Run",
    };
    Stepper {
        run: Offer::new(run, Action::Autoplay(!playing)).enabled(last > 0),
        back: Offer::new("Back", Action::StepBy(-1)).labelled(format!("Back a {noun}")).enabled(at > 0),
        next: Offer::new("Next", Action::StepBy(1)).labelled(format!("Next {noun}")).enabled(at < last),
        track: Track {
            name: noun.to_owned(),
            label: format!("The {noun} on show"),
            min: 0.0,
            max: last.max(1) as f64,
            step: 1.0,
            position: at as f64,
            spoken: name.clone(),
            disabled: last == 0,
            moves: Moves::Step,
        },
    }
}

pub(super) fn sweep(showing: Showing) -> Vec<Tool> {
    let spec = showing.scenario.sweep_spec();
    let swept = spec.entry;
    let option = |entry: Entry| (entry.to_string(), entry.label(), Change::SweepOver(entry).into());
    let picker = Picker::new("sweep", &spec.name(), sweepable(showing, swept).into_iter().map(option));
    let field = |caption, field, value| Tool::Field(caption, showing.number_field(field, None, exact(value)));
    let hint = Tool::Hint(if showing.lesson.allows(swept) { "Click a point to load it." } else { "" });
    let tools = [
        Tool::Picker("Sweep over", picker.enabled(!showing.lesson.locks(Key::Sweep))),
        field("From", Field::SweepFrom, spec.from),
        field("To", Field::SweepTo, spec.to),
        field("Steps", Field::SweepSteps, spec.steps as f64),
        showing.progress(Lane::Sweep, "Sweeping").map_or(hint, Tool::Progress),
    ];
    tools.into_iter().chain(showing.alerts_at(Key::Sweep.into()).into_iter().map(Tool::Alert)).collect()
}

/// Each numeric key that the lesson shows, class by class where that applies.
fn sweepable(Showing { scenario, lesson, .. }: Showing, current: Entry) -> Vec<Entry> {
    let (classes, mut entries) = (scenario.class_count(), Vec::new());
    for &key in Key::ALL.iter().filter(|&&key| key.sweep_range().is_some() && !lesson.hides(key)) {
        if !matches!(key, Key::Mix | Key::Home) || (key == Key::Home && classes == 1) {
            entries.push(key.into());
        }
        if classes > 1 && matches!(key.spec().kind, Kind::PerClass(_)) && (key != Key::Critical || scenario.is_set(key))
        {
            entries.extend((0..classes).map(|class| Entry { key, class: Some(class) }));
        }
    }
    if !entries.contains(&current) {
        entries.push(current);
    }
    entries
}
