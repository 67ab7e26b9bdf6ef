//! A chart's legend as HTML, so that it wraps and can be read aloud.

use yew::prelude::*;

use crate::chart::{Chart, Marker, Pixel, Series, Shape, Theme};

pub fn legend(chart: &Chart, theme: Theme) -> Html {
    let entry = |series: &Series| {
        let shapes = series.swatch((0.0, 0.0));
        html! {
            <li>
                <svg viewBox="-11 -6 22 12" aria-hidden="true">
                    { for shapes.iter().map(|shape| path(shape, theme)) }
                </svg>
                { &series.label }
            </li>
        }
    };
    match chart.legend() {
        [] => Html::default(),
        entries => html! { <ul class="legend">{ for entries.iter().map(entry) }</ul> },
    }
}

fn path(shape: &Shape, theme: Theme) -> Html {
    let through = |points: &[Pixel]| points.iter().fold("M".to_owned(), |path, (x, y)| path + &format!("{x} {y} "));
    let (outline, tint, fill, width) = match shape {
        Shape::Fill(rect, tint, opacity) => (through(&rect.outline()), tint, *opacity, 0.0),
        Shape::Stroke(points, tint, width) => (through(points), tint, 0.0, *width),
        // A round cap on a line of no length is a dot.
        Shape::Mark(at, Marker::Circle, tint, radius) => (through(&[*at, *at]), tint, 0.0, 2.0 * radius),
        Shape::Mark(_, marker, tint, radius) => {
            let corners: Vec<Pixel> = marker.corners().iter().map(|(x, y)| (x * radius, y * radius)).collect();
            (through(&corners), tint, 1.0, 0.0)
        }
        Shape::Text(_) => return Html::default(),
    };
    let colour = theme.css(*tint);
    html! {
        <path
            d={outline}
            fill={colour.clone()}
            fill-opacity={fill.to_string()}
            stroke={colour}
            stroke-width={width.to_string()}
            stroke-linecap="round"
        />
    }
}
