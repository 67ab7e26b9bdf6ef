//! A chart on the page, with its sentence, legend, table and exports.

mod canvas;
mod legend;
mod plot;

use std::rc::Rc;

use yew::prelude::*;

pub use canvas::Ink;
pub use plot::Plot;

use super::download::{self, File};
use super::store::{Store, use_store};
use super::table::table_body;
use super::widgets::hint;
use crate::chart::Chart;
use crate::view::Handling;
use legend::Legend;

const ROWS_THAT_FIT: usize = 7;

#[derive(Properties, PartialEq)]
pub struct FigureProps {
    pub chart: Rc<Chart>,
    pub handling: Handling,
}

#[component]
pub fn Figure(FigureProps { chart, handling }: &FigureProps) -> Html {
    let (table_open, store) = (use_state(|| false), use_store());
    let toggle = use_callback(table_open.clone(), |_, open| open.set(!**open));
    let export = |format: &str, export: fn(&Chart, &Store)| {
        let (label, chart, store) = (format!("Save {} as {format}", chart.title), chart.clone(), store.clone());
        html! { <button type="button" aria-label={label} onclick={move |_| export(&chart, &store)}>{ format }</button> }
    };
    html! {
        <figure class="card" data-name={chart.name.clone()}>
            <figcaption><h3>{ &chart.title }</h3>{ hint(&chart.summary) }</figcaption>
            <Plot {chart} handling={handling.clone()} tall={chart.y.labels.len() > ROWS_THAT_FIT || handling.is_drag()} />
            { hint(&chart.note.text) }
            <div class="foot">
                if !chart.legend().is_empty() { <Legend of={legend::entries(chart)} /> }
                <div class="row tools">
                    <button type="button" aria-expanded={table_open.to_string()} onclick={toggle}>
                        { "Table" }<span class="downloads">{ " and downloads" }</span><span class="sr-only">{ format!(" of {}", chart.title) }</span>
                    </button>
                </div>
            </div>
            if *table_open {
                <div class="row tools downloads">
                    { export("SVG", |chart, store| store.save(File::new(&chart.name, download::SVG, chart.to_svg()))) }
                    { export("PNG", canvas::save_png) }
                    { export("CSV", |chart, store| store.save(File::new(&chart.name, download::CSV, chart.to_csv()))) }
                </div>
                { table_body(&chart.table()) }
            }
        </figure>
    }
}
