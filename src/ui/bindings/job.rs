//! A job for the page, as steps for `www/shell/worker.js` to take.

use wasm_bindgen::prelude::*;

use crate::app::job;

#[wasm_bindgen]
pub struct Job(job::Job);

#[wasm_bindgen]
impl Job {
    #[wasm_bindgen(constructor)]
    pub fn new(request: &[u8]) -> Self {
        Self(job::Job::new(request, js_sys::Date::now()))
    }

    pub fn step(&mut self) -> Option<Vec<u8>> {
        self.0.step(js_sys::Date::now)
    }

    pub fn finished(&self) -> bool {
        self.0.is_finished()
    }
}
