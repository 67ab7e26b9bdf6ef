//! `charts`: what the page would show for a scenario, as files.

use std::io::Write;
use std::path::Path;
use std::rc::Rc;

use super::solve;
use crate::cli::arguments::ScenarioArguments;
use crate::cli::exit::is_standard_input;
use crate::cli::folder::Folder;
use crate::cli::{Exit, Failure, input, output, progress, tell};
use crate::scenario::{Key, Scenario, View};
use crate::study::Dossier;
use crate::view::{self, Aspect, Block, Cursor, Drafting, Headline, Pin, Sheet, Subject};

pub(super) fn run(path: &Path, arguments: &ScenarioArguments, out: &mut impl Write) -> Result<Exit, Failure> {
    let scenario = input::scenario_with_view(arguments)?;
    // Held back, so that bad input writes nothing.
    let mut text = Vec::new();
    let (sheet, exit) = match Subject::of(scenario.view()) {
        Subject::Paper => (view::paper_sheet(&progress::paper()?.under(scenario.figures_method())), Exit::Answered),
        Subject::Sweep => swept(&scenario, &mut text)?,
        Subject::Solution(aspect) => solved(aspect, &scenario, &mut text)?,
    };
    for (key, view) in [
        (Key::Sweep, View::Sweep),
        (Key::Menu, View::Play),
        (Key::Start, View::Play),
        (Key::Step, View::Tour),
        (Key::Pick, View::Why),
        (Key::Figures, View::Paper),
    ] {
        if scenario.is_set(key) && scenario.view() != view {
            tell(&format!("note: {} is ignored without view={}", key.name(), view.name()));
        }
    }
    let mut folder = Folder::new(path);
    for block in &sheet.blocks {
        match block {
            Block::Chart(chart, _) => {
                folder.add_chart(chart);
                writeln!(text, "{}.svg, .csv: {}", chart.name, chart.title)?;
            }
            Block::Table(table) => {
                folder.add(&format!("{}.csv", table.name), table.to_csv());
                writeln!(text, "{}.csv: {}", table.name, table.title)?;
            }
            _ => {}
        }
    }
    let from_standard_input = arguments.pairs.iter().map(Path::new).filter(|pair| is_standard_input(pair));
    let wrote = folder.write(&from_standard_input.chain(arguments.population.path.as_deref()).collect::<Vec<_>>())?;
    exit.after(out.write_all(&text).and_then(|()| writeln!(out, "\n{wrote}")))
}

/// A view of one solution.
fn solved(aspect: Aspect, scenario: &Scenario, out: &mut impl Write) -> Result<(Sheet, Exit), Failure> {
    let open = |scenario: &Scenario| progress::solve(scenario).map(|solved| Rc::new(Dossier::new(solved)));
    let own = open(scenario)?;
    let (solved, pinned) = (&own.solved, of_pins(scenario, open));
    // A file cannot be stepped through, so it shows where play, the algorithms and a step of the tour end.
    let cursor = Cursor { cell: scenario.pick(), step: Some(usize::MAX), guess: Some(0), ..Cursor::default() };
    let mut drafting = Drafting::new(aspect, scenario, cursor, own.clone(), &pinned)?;
    let mut sheet = progress::finish(|| drafting.step())?;

    if aspect == Aspect::Tour {
        // It has markets of its own, and each chart has its verdict.
        return Ok((sheet, Exit::Answered));
    }
    solve::verdict(solved, out)?;
    let headline = Headline::new(scenario, solved, &pinned);
    let play = sheet.blocks.iter().find_map(|block| match block {
        Block::Score(score) => Some(format!("{}. {}", score.standing, score.advice)),
        _ => None,
    });
    for remark in headline.notes.iter().chain(&headline.footnotes).chain(&play) {
        writeln!(out, "\n{remark}")?;
    }
    writeln!(out)?;

    // A picture travels without the command's output, and no contract goes without a verdict.
    let status = solved.solution.status.name();
    let mut verdict =
        play.unwrap_or_else(|| format!("Status {status}; audit {}.", output::audit(&solved.solution.audit)));
    for (pin, _) in pinned.iter().filter(|(_, pinned)| !pinned.solved.solution.audit.passed) {
        verdict += &format!(" {} fails the audit.", pin.name());
    }
    for block in &mut sheet.blocks {
        if let Block::Chart(chart, _) = block {
            Rc::make_mut(chart).note.add(&verdict);
        }
    }
    Ok((sheet, Exit::of([solved.solution.status])))
}

fn swept(scenario: &Scenario, out: &mut impl Write) -> Result<(Sheet, Exit), Failure> {
    let spec = scenario.sweep_spec();
    let points = progress::sweep(&[spec], scenario)?;
    let answers = of_pins(scenario, |pinned| progress::sweep(&[spec], pinned));
    let behind: Vec<_> = answers.iter().map(|(pin, points)| (&**pin, &points[..])).collect();
    let sheet = view::sweep_sheet(scenario, &spec, &points, &behind);
    writeln!(out, "Sweep {spec}. {}\n", sheet.lead)?;
    Ok((sheet, Exit::of(points.iter().map(|point| point.status))))
}

/// Each pin's answer. As on the page, a pin that has none is left out with a notice.
fn of_pins<T>(scenario: &Scenario, answer: impl Fn(&Scenario) -> Result<T, crate::Error>) -> Vec<(Rc<Pin>, T)> {
    let of_pin = |pin: &Pin| answer(&pin.scenario).inspect_err(|error| tell(&format!("note:{}", pin.left_out(error))));
    view::pins(scenario).into_iter().filter_map(|pin| of_pin(&pin).ok().map(|answer| (pin, answer))).collect()
}
