//! `figures`: the paper's figures, and the verdicts on its observations.

use std::io::Write;
use std::path::Path;

use crate::cli::folder::Folder;
use crate::cli::{Exit, Failure, progress};
use crate::number::joined;
use crate::solver::Method;
use crate::study::paper::{CASES_CAVEAT, Claim, Observation, observations};
use crate::view::paper_figures;

pub(super) fn run(path: &Path, method: Method, out: &mut impl Write) -> Result<Exit, Failure> {
    let data = progress::paper()?.under(method);
    let verdicts = verdicts(&observations(&data));
    let mut folder = Folder::new(path);
    folder.add("observations.md", verdicts.clone());
    paper_figures(&data).iter().for_each(|chart| folder.add_chart(chart));
    let wrote = folder.write(&[])?;
    writeln!(out, "{verdicts}\n{wrote}")?;
    Ok(Exit::Answered)
}

/// The observations, as Markdown.
fn verdicts(observations: &[Observation]) -> String {
    let line =
        |lead: &str, claim: &Claim| format!("- {lead}{}: {}. {}\n", claim.text, claim.verdict.name(), claim.evidence);
    let section = |observation: &Observation| {
        let claims = observation.claims.iter().map(|claim| line("", claim));
        let claims: String =
            claims.chain(observation.other_reading.iter().map(|claim| line("Read another way, ", claim))).collect();
        let other = observation.other_method.as_ref().map_or_else(String::new, |sentence| format!("- {sentence}\n"));
        format!(
            "## {}: {}\n\n{}\n\n{claims}{other}",
            observation.name,
            observation.verdict.name(),
            observation.statement
        )
    };
    format!("# The paper's observations\n\n{CASES_CAVEAT}\n\n{}", joined(observations.iter().map(section), "\n"))
}
