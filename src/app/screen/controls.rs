//! The market's controls: a section for each group in the table of keys.

use std::rc::Rc;

use super::field::Control;
use super::import::Import;
use super::showing::Showing;
use super::widgets::{Fold, Offer};
use crate::app::action::{Change, Panel};
use crate::app::state::Room;
use crate::chart::Chart;
use crate::model::range::{MAX_CLASSES, MAX_TYPES};
use crate::scenario::{Entry, Group, Key, Kind};
use crate::view::{Handling, MOST_BARS, distribution};

#[derive(Clone, PartialEq)]
pub struct Controls {
    pub fold: Fold,
    pub peek: Option<Peek>,
    pub sections: Vec<Section>,
    pub advanced: Option<(Fold, Vec<Control>)>,
    pub import: Option<Import>,
}

#[derive(Clone, PartialEq)]
pub struct Section {
    pub title: &'static str,
    pub parts: Vec<SectionPart>,
}

#[derive(Clone, PartialEq)]
pub enum SectionPart {
    Control(Box<Control>),
    Bars(Bars),
    /// One of several classes, from 0.
    Class {
        class: usize,
        remove: Option<Box<Offer>>,
        controls: Vec<Control>,
    },
    Offers(Vec<Offer>),
}

/// The distribution of types: a chart for each class, whose summary is its caption.
#[derive(Clone, PartialEq)]
pub struct Bars {
    pub charts: Vec<(String, Rc<Chart>, Handling)>,
    pub hint: String,
    pub offer: Option<Box<Offer>>,
}

/// On a phone the view is out of sight, so its first chart stays above the sliders.
#[derive(Clone, PartialEq)]
pub struct Peek {
    pub chart: Rc<Chart>,
    pub profits: String,
}

impl Controls {
    pub(super) fn of(showing: Showing, room: Room) -> Self {
        let advanced: Vec<_> = Group::Advanced.keys().filter_map(|key| Control::of(showing, key.into())).collect();
        let can_import = [Key::Counts, Key::Quality, Key::Home, Key::Owners, Key::Types]
            .into_iter()
            .all(|key| showing.lesson.allows(key));
        Self {
            fold: showing.fold(Panel::Controls),
            peek: (room.narrow && showing.fold(Panel::Controls).open).then(|| peek(showing)).flatten(),
            sections: Group::MARKET.into_iter().filter_map(|group| section(showing, group)).collect(),
            advanced: (!advanced.is_empty()).then(|| (showing.fold(Panel::Advanced), advanced)),
            import: can_import.then(|| Import::of(showing)),
        }
    }
}

fn section(showing: Showing, group: Group) -> Option<Section> {
    let Showing { scenario, lesson, .. } = showing;
    // The relative size of one class means nothing.
    let keys = group.keys().filter(|&key| !showing.is_by_class(key) && key != Key::Mix);
    // The keys that shape the bars stand right under them.
    let (shapes, others): (Vec<Key>, _) = keys.partition(|key| matches!(key.spec().kind, Kind::PerClass(_)));
    let keys = [shapes, others].concat();
    let controls =
        keys.into_iter().filter_map(|key| Some(SectionPart::Control(Control::of(showing, key.into())?.into())));
    let parts: Vec<SectionPart> = match group {
        Group::Quality => {
            (!lesson.hides(Key::Counts)).then(|| SectionPart::Bars(bars(showing))).into_iter().chain(controls).collect()
        }
        Group::Mobility if lesson.hides_all(Key::Home) => Vec::new(),
        Group::Mobility => {
            let classes = (0..scenario.class_count()).filter(|_| scenario.class_count() > 1);
            controls.chain(classes.map(|class| class_part(showing, class))).chain([class_offers(showing)]).collect()
        }
        Group::People | Group::Prices | Group::Advanced | Group::Launch | Group::Page => controls.collect(),
    };
    (!parts.is_empty()).then(|| Section { title: group.title(), parts })
}

fn can_resize(Showing { scenario, lesson, .. }: Showing) -> bool {
    let by_class = [Key::Mix, Key::Counts, Key::Critical].into_iter().filter(|&key| scenario.is_set(key));
    let is_free = |key| lesson.allows(key);
    lesson.allows(Key::Home) && !lesson.locks(Key::Mix) && by_class.into_iter().all(is_free)
}

fn class_part(showing: Showing, class: usize) -> SectionPart {
    let keys =
        [Group::Mobility, Group::Quality].into_iter().flat_map(Group::keys).filter(|&key| showing.is_by_class(key));
    let remove = Offer::new("Remove", Change::RemoveClass(class)).labelled(format!("Remove class {}", class + 1));
    SectionPart::Class {
        class,
        remove: can_resize(showing).then(|| remove.into()),
        controls: keys.filter_map(|key| Control::of(showing, Entry { key, class: Some(class) })).collect(),
    }
}

fn class_offers(showing: Showing) -> SectionPart {
    let Showing { scenario, lesson, .. } = showing;
    let (classes, shapes) = (scenario.class_count(), [Key::Peak, Key::Focus]);
    let mut offers = Vec::new();
    if classes < MAX_CLASSES && scenario.types() * (classes + 1) <= MAX_TYPES {
        offers.push(Offer::new("+ Add a class", Change::AddClass));
    }
    if classes > 1 && shapes.into_iter().all(|key| lesson.allows(key)) && !scenario.is_set(Key::Counts) {
        let split = shapes.into_iter().any(|key| scenario.has_several_entries(key));
        offers.push(Offer::new(if split { "One peak for all" } else { "A peak for each" }, Change::SplitPeaks(!split)));
    }
    SectionPart::Offers(if can_resize(showing) { offers } else { Vec::new() })
}

pub(super) fn bars(showing: Showing) -> Bars {
    let Showing { scenario, lesson, .. } = showing;
    let offer = (showing.state.work.layers.has_bars_aside() && lesson.allows(Key::Counts))
        .then(|| Offer::new("Bring back your bars", Change::BringBackBars).into());
    if scenario.types() > MOST_BARS {
        // Too many to count on this thread, so the worker has binned them.
        let binned = showing.headline().and_then(|headline| headline.distribution.clone());
        return Bars {
            charts: binned.map(|chart| (String::new(), chart, Handling::Read)).into_iter().collect(),
            hint: format!("Binned. Bars can be dragged with up to {MOST_BARS} types."),
            offer,
        };
    }
    let (classes, sorted) = (scenario.counts().unwrap_or_default(), scenario.sorted_classes());
    let locked = !lesson.allows_drawing(classes.len());
    let chart = |(class, counts): (usize, &Vec<u32>)| {
        let caption = if classes.len() > 1 { format!("Class {}", class + 1) } else { String::new() };
        // Classes take their colours in order of time at home, as in the charts.
        let chart =
            distribution(counts, &caption, sorted.iter().position(|merged| merged.contains(&class)).unwrap_or(0));
        (caption, chart.into(), if locked { Handling::Read } else { Handling::DrawBars { class } })
    };
    let hint = match (locked, scenario.is_set(Key::Counts)) {
        (true, _) => "Owners of each type, worst Wi-Fi first.",
        (false, false) => "Owners of each type.",
        (false, true) => "Custom bars. Moving Types, Peak or Focus sets them aside.",
    };
    Bars { charts: classes.iter().enumerate().map(chart).collect(), hint: hint.to_owned(), offer }
}

fn peek(showing: Showing) -> Option<Peek> {
    let sheet = showing.state.results.sheet(showing.lesson.view()?)?;
    let mut chart = Chart::clone(sheet.charts().next()?);
    chart.x.title.clear();
    let tiles = &showing.headline()?.tiles;
    Some(Peek { chart: chart.into(), profits: format!("Cash {} · score {}", tiles.cash.value, tiles.published.value) })
}
