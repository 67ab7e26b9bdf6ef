//! `WifiContracts.solve`, `.sweep` and `.play`, as steps for `www/shell/worker.js` to take.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::Error;
use crate::scenario::{Scenario, SweepSpec, menu};
use crate::study::play::Game;
use crate::study::sweep::Sweep;
use crate::study::{Report, Solving};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console)]
    fn warn(message: &str);
}

#[wasm_bindgen]
pub struct Call {
    /// Gives the answer after the last step.
    advance: Box<dyn FnMut() -> Result<Option<JsValue>, Error>>,
    finished: bool,
}

#[wasm_bindgen]
impl Call {
    pub fn solve(scenario: &str) -> Result<Self, JsValue> {
        let scenario = Scenario::parse(scenario)?;
        let mut solving = Solving::new(&scenario)?;
        Ok(Self::new(move || Ok(solving.step()?.map(|solved| json(&Report::new(&scenario, &solved))))))
    }

    pub fn sweep(spec: &str, scenario: &str) -> Result<Self, JsValue> {
        let mut sweep = Sweep::new(&spec.parse::<SweepSpec>()?, &parse_aloud(scenario)?)?;
        let mut points = Vec::new();
        Ok(Self::new(move || {
            points.extend(sweep.step()?);
            Ok(sweep.is_finished().then(|| json(&points)))
        }))
    }

    pub fn play(items: &str, scenario: &str, start: &str) -> Result<Self, JsValue> {
        let market = parse_aloud(scenario)?.market()?;
        let mut game = Game::new(&market, &menu::parse(items)?, start.parse()?)?;
        Ok(Self::new(move || Ok((!game.round(&market)).then(|| json(&game.outcome(&market))))))
    }

    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        let answer = (self.advance)()?;
        self.finished = answer.is_some();
        Ok(answer.unwrap_or(JsValue::UNDEFINED))
    }

    pub fn finished(&self) -> bool {
        self.finished
    }
}

impl Call {
    fn new(advance: impl FnMut() -> Result<Option<JsValue>, Error> + 'static) -> Self {
        Self { advance: Box::new(advance), finished: false }
    }
}

/// For the answers that have no field for notices.
fn parse_aloud(text: &str) -> Result<Scenario, Error> {
    let scenario = Scenario::parse(text)?;
    scenario.notices().iter().for_each(|notice| warn(notice));
    Ok(scenario)
}

/// The same plain objects as parsing the command line's JSON gives.
pub(super) fn json(answer: &impl Serialize) -> JsValue {
    answer.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        thrown.set_name("InputError");
        let _ = js_sys::Reflect::set(&thrown, &"key".into(), &error.key().into());
        thrown.into()
    }
}
