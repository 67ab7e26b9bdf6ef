//! Every view's charts, built and laid out as the page does it.

use super::support::{dossier, paper_data, sheet};
use crate::chart::{Axis, Chart, Rect, Scene, Series, Shape, Tint, Window};
use crate::scenario::View;
use crate::study::Solved;
use crate::view::{self, Block, Cursor, paper_figures};
use crate::{Scenario, sweep};

const EDGES: &[&str] = &[
    "owners=1",
    "types=1",
    "owners=5",
    "aliens=0",
    "home=0",
    "home=1",
    "home=1&aliens=0",
    "home=0.8,0.3,0.8",
    "pmax=0",
    "pmax=1e-9",
    "pmax=1e9",
    "quality=1e-6,1,1e6",
    "quality=1,1.000000000001,1.000000000002",
    "owners=1000000000&aliens=1000000000",
    "counts=0,4,0,3,0/0,0,0,0,0&home=0.2,0.6",
    "types=6&home=0.1,0.3,0.5,0.6,0.7,0.8",
    "types=10000&owners=100000&aliens=5000",
    "preset=humps&method=paper",
    "preset=mobility&critical=11,6",
    "objective=cash&p0=1&aliens=200&types=8&quality=5..12&demand=exponential",
];

/// A chart's box on the narrowest phone, on a laptop and on a projector, with its font size.
const BOXES: [(f64, f64, f64); 3] = [(278.0, 195.0, 12.0), (460.0, 217.0, 12.0), (640.0, 261.0, 14.0)];

fn charts_in(blocks: &[Block]) -> Vec<Chart> {
    blocks
        .iter()
        .filter_map(|block| if let Block::Chart(chart, _) = block { Some(Chart::clone(chart)) } else { None })
        .collect()
}

fn charts_of(query: &str) -> Vec<Chart> {
    let scenario = Scenario::parse(&format!("{query}&sweep=aliens:0:400:3")).unwrap();
    let (solved, pins) = (Solved::of(&scenario).unwrap(), view::pins(&scenario));
    let pinned: Vec<_> = pins.iter().map(|pin| (pin.clone(), dossier(&Solved::of(&pin.scenario).unwrap()))).collect();
    let mut charts = Vec::new();
    for view in [View::Contract, View::Why, View::Play, View::Algorithm] {
        let own = charts_in(&sheet(view, &scenario, Cursor::default(), &solved, &pinned).blocks);
        assert!(!own.is_empty(), "{view:?} of {query} has no chart");
        charts.extend(own);
    }
    let spec = scenario.sweep_spec();
    let swept: Vec<_> = pins.iter().map(|pin| sweep(&spec, &pin.scenario).unwrap()).collect();
    let behind: Vec<_> = pins.iter().zip(&swept).map(|(pin, points)| (&**pin, &points[..])).collect();
    charts.extend(charts_in(&view::sweep_sheet(&scenario, &spec, &sweep(&spec, &scenario).unwrap(), &behind).blocks));
    charts
}

fn assert_legible(chart: &Chart, context: &str) {
    let context = format!("{} of {context}", chart.name);
    assert!(chart.summary.ends_with('.'), "{context} has no sentence");
    for text in [chart.to_svg(), chart.to_csv()] {
        assert!(!text.contains("NaN") && !text.contains("inf,") && !text.contains("inf "), "{context}");
    }
    for (width, height, font) in BOXES {
        let frame = Rect::between((0.0, 0.0), (width, height));
        let scene = Scene::new(chart, Window::of(chart, None), frame, font);
        assert!(scene.shapes.len() < 4000, "{context} has {} shapes", scene.shapes.len());
        let mut texts = Vec::new();
        for shape in &scene.shapes {
            match shape {
                Shape::Text(label) => texts.push(label.text.as_str()),
                Shape::Mark(at, _, _, radius) => {
                    assert!(frame.holds(Rect::between(*at, *at).grown(*radius)), "{context} clips a mark")
                }
                Shape::Fill(rect, ..) => assert!(frame.holds(*rect), "{context} clips a bar"),
                Shape::Stroke(path, ..) | Shape::Area(path, ..) => {
                    assert!(path.iter().all(|&at| frame.holds(Rect::between(at, at))), "{context} clips a line")
                }
            }
        }
        // A label that would collide or clip is left out, so these show that there was room.
        for title in [&chart.x.title, &chart.y.title].into_iter().filter(|title| !title.is_empty()) {
            assert!(texts.contains(&title.as_str()), "{context} has no room for {title} at {width}");
        }
        assert!(texts.len() >= 4, "{context} has too few ticks at {width}: {texts:?}");
    }
    for stop in chart.stops() {
        assert!(!chart.readout(stop).heading.is_empty(), "{context}");
    }
}

#[test]
fn every_edge_draws_in_every_view() {
    for query in EDGES {
        charts_of(query).iter().for_each(|chart| assert_legible(chart, query));
    }
}

#[test]
fn a_launch_draws_at_every_edge_that_has_a_plan() {
    let mut drawn = 0;
    for query in EDGES {
        let scenario = Scenario::parse(query).unwrap();
        if crate::launch(&scenario).is_ok() {
            let sheet = sheet(View::Launch, &scenario, Cursor::default(), &Solved::of(&scenario).unwrap(), &[]);
            drawn += charts_in(&sheet.blocks).iter().inspect(|chart| assert_legible(chart, query)).count();
        }
    }
    assert!(drawn > EDGES.len() / 2, "{drawn}");
}

#[test]
fn each_step_of_the_tour_draws_at_both_ends_of_its_sliders() {
    for number in 1..=crate::scenario::TOUR_STEPS {
        for dial in [None, Some(f64::MIN), Some(f64::MAX)] {
            let charts = charts_in(&super::touring::step(number, None, [dial; 2]).blocks);
            assert_eq!(charts.len(), 1);
            assert_legible(&charts[0], &format!("step {number} at {dial:?}"));
        }
    }
}

#[test]
fn a_pinned_scenario_is_behind_every_chart() {
    for query in ["preset=case2&vs=case1,case3", "preset=humps&vs=mobility", "preset=mobility&vs=intro"] {
        for chart in charts_of(query) {
            assert!(chart.series.iter().any(|series| series.pinned), "{} of {query}", chart.name);
            assert_legible(&chart, query);
        }
    }
}

#[test]
fn the_papers_figures_draw() {
    let figures = paper_figures(&paper_data());
    assert_eq!(figures.len(), 11);
    figures.iter().for_each(|chart| assert_legible(chart, "the paper"));
}

#[test]
fn binning_loses_no_owner() {
    let members = charts_of("types=10007&owners=123456&aliens=90000").swap_remove(3);
    let owners: f64 = members.series.iter().flat_map(|series| &series.points).map(|bar| bar.1).sum();
    assert_eq!((owners, members.note.text.as_str()), (123_456.0, "Binned: each bar adds up 167 types."));
}

#[test]
fn text_in_an_export_stays_text() {
    let hostile = "=1+1</text><script>&\u{1}";
    let mut chart = Chart::new("test", hostile, Axis::new(hostile), Axis::new(hostile));
    chart.summary = hostile.into();
    chart.add(Series::line(hostile, Tint::BLUE, [(0.0, -1.0), (1.0, f64::NAN)]));
    let svg = chart.to_svg();
    assert!(svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script") && !svg.contains('\u{1}'));
    assert_eq!(chart.to_csv(), format!("'{hostile},'{hostile}\n0,-1\n"));
}
