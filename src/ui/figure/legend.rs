//! A chart's legend as HTML, so that it wraps and can be read aloud.

use yew::prelude::*;

use super::canvas::use_ink;
use crate::chart::{Chart, Shape, svg};
use crate::ui::widgets::Of;

/// Each series' label and sample. They seldom change during a drag, as its points do.
pub fn entries(chart: &Chart) -> Vec<(String, Vec<Shape>)> {
    chart.legend().iter().map(|series| (series.label.clone(), series.swatch((0.0, 0.0)))).collect()
}

#[component]
pub fn Legend(Of { of: entries }: &Of<Vec<(String, Vec<Shape>)>>) -> Html {
    let theme = use_ink().theme;
    let sample = |shapes| {
        let markup =
            format!("<svg viewBox=\"-110 -60 220 120\" aria-hidden=\"true\">{}</svg>", svg::elements(shapes, theme));
        Html::from_html_unchecked(markup.into())
    };
    html! { <ul class="legend">for (label, shapes) in entries { <li>{ sample(shapes) }{ label }</li> }</ul> }
}
