//! A chart's legend as HTML, so that it wraps and can be read aloud.

use yew::prelude::*;

use crate::chart::{Chart, Theme, svg};

pub fn legend(chart: &Chart, theme: Theme) -> Html {
    if chart.legend().is_empty() {
        return Html::default();
    }
    // As one string, it costs nothing to compare on each frame of a drag.
    let mut list = "<ul class=\"legend\">".to_owned();
    for series in chart.legend() {
        let (sample, label) = (svg::elements(&series.swatch((0.0, 0.0)), theme), svg::escaped(&series.label));
        list += &format!("<li><svg viewBox=\"-110 -60 220 120\" aria-hidden=\"true\">{sample}</svg>{label}</li>");
    }
    Html::from_html_unchecked((list + "</ul>").into())
}
