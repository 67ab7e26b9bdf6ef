//! Named scenarios. Links that name one rely on its keys, so these never change.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preset {
    pub name: &'static str,
    /// Short enough for a legend.
    pub title: &'static str,
    detail: Option<&'static str>,
    pub query: &'static str,
    /// It stands for one of the paper's Cases I to III.
    pub is_papers_case: bool,
}

const fn preset(name: &'static str, title: &'static str, query: &'static str) -> Preset {
    Preset { name, title, detail: None, query, is_papers_case: false }
}

const fn case(name: &'static str, title: &'static str, detail: &'static str, query: &'static str) -> Preset {
    Preset { detail: Some(detail), is_papers_case: true, ..preset(name, title, query) }
}

pub const PRESETS: &[Preset] = &[
    preset("intro", "Intro", "aliens=60&pmax=10"),
    case("case1", "Case I", "mostly low quality", "peak=0.1"),
    case("case2", "Case II", "mostly medium quality", "peak=0.5"),
    case("case3", "Case III", "mostly high quality", "peak=0.9"),
    Preset {
        detail: Some("pooled prices"),
        ..preset("humps", "Two humps", "counts=30,2,1,1,25,20&home=0.3&aliens=0&pmax=20")
    },
    Preset {
        detail: Some("screening pays in cash"),
        ..preset("two", "Two types", "quality=4,12&counts=60,40&aliens=200&p0=1&pmax=12&objective=cash")
    },
    Preset {
        detail: Some("screening pays in cash"),
        ..preset("cash", "Twenty types", "aliens=400&pmax=10&p0=1&objective=cash")
    },
    preset("mobility", "Two mobility classes", "owners=4000&aliens=2400&pmax=10&home=0.7,0.8&focus=0"),
    preset("mobility1", "Two classes, low quality", "owners=4000&aliens=2400&pmax=10&home=0.7,0.8&peak=0.1"),
    preset("mobility2", "Two classes, medium quality", "owners=4000&aliens=2400&pmax=10&home=0.7,0.8&peak=0.5"),
    preset("mobility3", "Two classes, high quality", "owners=4000&aliens=2400&pmax=10&home=0.7,0.8&peak=0.9"),
];

/// The one list of qualities in a preset, which is no one's population.
pub(super) const PRESET_QUALITIES: [f64; 2] = [4.0, 12.0];

impl Preset {
    /// As the list of scenarios has it.
    pub fn label(&self) -> String {
        self.detail.map_or_else(|| self.title.to_owned(), |detail| format!("{}: {detail}", self.title))
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        PRESETS.iter().find(|preset| preset.name == name)
    }
}
