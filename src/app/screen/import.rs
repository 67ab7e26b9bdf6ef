//! The reader's file: its first rows, the choices about it, and what came of them.

use std::rc::Rc;
use std::sync::Arc;

use super::showing::Showing;
use super::widgets::{Fold, Offer};
use crate::app::action::{Action, Change, Panel};
use crate::app::import::{Choices, ImportStep, Outcome, Refusal};
use crate::data::table::{Pick, Preview};
use crate::error::Remedy;
use crate::number::{exact, joined};
use crate::scenario::with_labels;

#[derive(Clone, PartialEq)]
pub struct Import {
    pub fold: Fold,
    pub pasted: Arc<str>,
    pub preview: Option<Rc<Preview>>,
    pub choices: Choices,
    /// Some number could mean two things.
    pub asks_mark: bool,
    pub report: ImportReport,
    /// A way out of a file that was refused.
    pub forget: Option<Offer>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ImportReport {
    None,
    Failed(String),
    /// The file is used once the reader has made a choice.
    Asks {
        lines: Vec<String>,
        offer: Option<Offer>,
    },
    Understood {
        lines: Vec<String>,
        warnings: Vec<String>,
        offer: Option<Offer>,
    },
}

impl Import {
    pub(super) fn of(showing: Showing) -> Self {
        let importer = &showing.state.importer;
        let choices = showing.state.work.import_choices();
        let work = &showing.state.work;
        let was_used = |name: &str| work.source.as_ref().is_some_and(|source| source.was_used && source.name == name);
        let report = match &importer.outcome {
            Outcome::Refused(name, Refusal { cause, remedies }) if remedies.is_empty() && was_used(name) => {
                ImportReport::Failed(format!(
                    "These choices were not used, and the scenario is as it was.\nCause: {cause}."
                ))
            }
            Outcome::Refused(name, Refusal { cause, remedies }) if remedies.is_empty() => ImportReport::Failed(
                format!("{name} was not imported, and the scenario is as it was.\nCause: {cause}."),
            ),
            Outcome::Refused(name, Refusal { cause, remedies }) => ImportReport::Asks {
                lines: vec![format!("{name} needs a choice before it can be used."), format!("Cause: {cause}.")],
                offer: offer(&choices, remedies),
            },
            // What was understood stays only as long as the population that it describes.
            Outcome::Imported(understood, _) if showing.state.importer.is_on_show(showing.scenario) => {
                let (mut warnings, mut remedies) = (understood.doubts.clone(), understood.remedies.clone());
                if let Some(collapse) = showing.headline().and_then(|headline| headline.collapse.as_ref()) {
                    warnings.push(format!("{collapse} Rescale them, or raise the cap."));
                    remedies.extend(
                        (remedies.is_empty() && !choices.rescale).then_some(Remedy::Rescale { falling: false }),
                    );
                }
                let relabelled =
                    |line: String| if understood.grouping.contains(&line) { with_labels(&line) } else { line };
                let lines = understood.lines().into_iter().map(relabelled).collect();
                ImportReport::Understood { lines, warnings, offer: offer(&choices, &remedies) }
            }
            Outcome::Imported(..) => ImportReport::Asks {
                lines: vec!["The market on screen is no longer that of your file.".to_owned()],
                offer: Some(Offer::new("Use the file again", Action::Import(ImportStep::Choose(choices.clone())))),
            },
            Outcome::None => ImportReport::None,
        };
        let asks_mark = matches!(&importer.outcome, Outcome::Refused(_, refusal) if refusal.remedies.contains(&Remedy::DecimalMark));
        let is_refused = matches!(importer.outcome, Outcome::Refused(..));
        let forget = work.source.as_ref().filter(|source| is_refused && !source.was_used).map(|_| {
            let back = work.earlier_source.as_ref().map(|earlier| format!("Go back to {}", earlier.name));
            Offer::new(back.as_deref().unwrap_or("Forget this file"), Change::ForgetFile)
        });
        let pasted = showing.state.work.pasted.clone();
        Self {
            fold: showing.fold(Panel::Data),
            pasted,
            preview: importer.preview.clone(),
            choices,
            asks_mark,
            report,
            forget,
        }
    }
}

/// One button for all the remedies that need no word from the reader.
fn offer(choices: &Choices, remedies: &[Remedy]) -> Option<Offer> {
    let words = |remedy: &Remedy| match remedy {
        Remedy::Column { name, choice } => Some(match Pick::parse(choice) {
            Pick::Nothing => format!("Use no {name} column"),
            Pick::Place(place) => format!("Use column {} as {name}", place + 1),
            Pick::Header(header) => format!("Use {header} as {name}"),
        }),
        Remedy::Rescale { falling } => Some(format!("Rescale to {}", Remedy::usual_range(*falling))),
        Remedy::Missing(value) => Some(format!("Leave out {}", exact(*value))),
        Remedy::SkipInvalid => Some("Skip those rows".to_owned()),
        Remedy::DecimalMark => None,
    };
    let text = joined(remedies.iter().filter_map(words), ". ");
    (!text.is_empty())
        .then(|| Offer::new(&text, Action::Import(ImportStep::Choose(choices.clone().with_remedies(remedies)))))
}
