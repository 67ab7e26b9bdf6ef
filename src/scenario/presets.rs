//! Named scenarios. Links that name one rely on its keys, so these never change.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preset {
    pub name: &'static str,
    pub label: &'static str,
    pub query: &'static str,
}

const fn preset(name: &'static str, label: &'static str, query: &'static str) -> Preset {
    Preset { name, label, query }
}

pub const PRESETS: &[Preset] = &[
    preset("intro", "Intro", "aliens=60&pmax=10"),
    preset("case1", "Case I: mostly low quality", "peak=0.1"),
    preset("case2", "Case II: mostly medium quality", "peak=0.5"),
    preset("case3", "Case III: mostly high quality", "peak=0.9"),
    preset("humps", "Two humps: pooled prices", "counts=30,2,1,1,25,20&home=0.3&aliens=0&pmax=20"),
    preset("mobility", "Two mobility classes", "owners=4000&aliens=2400&pmax=10&home=0.7,0.8&focus=0"),
    preset("mobility1", "Two classes, low quality", "owners=4000&aliens=2400&pmax=10&home=0.7,0.8&peak=0.1"),
    preset("mobility2", "Two classes, medium quality", "owners=4000&aliens=2400&pmax=10&home=0.7,0.8&peak=0.5"),
    preset("mobility3", "Two classes, high quality", "owners=4000&aliens=2400&pmax=10&home=0.7,0.8&peak=0.9"),
];

impl Preset {
    pub fn named(name: &str) -> Option<&'static Self> {
        PRESETS.iter().find(|preset| preset.name == name)
    }
}
