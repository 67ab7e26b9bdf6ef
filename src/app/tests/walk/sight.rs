//! All that a reader can see and use on one screen, in flat lists.

use crate::app::screen::{
    Alert, Control, ImportReport, Input, Offer, Picker, Piece, Screen, SectionPart, Standing, TextField, Tool, Track,
};
use crate::app::{Action, Panel};

#[derive(Default)]
pub struct Sight {
    pub controls: Vec<Control>,
    pub tracks: Vec<Track>,
    pub fields: Vec<TextField>,
    pub pickers: Vec<Picker>,
    pub buttons: Vec<Action>,
    pub pieces: Vec<Piece>,
    pub alerts: Vec<Alert>,
    /// What the controls are called, in lower case.
    pub labels: Vec<String>,
    pub can_import: bool,
}

impl Sight {
    pub fn of(screen: &Screen) -> Self {
        let mut sight = Self::default();
        if let Some(toolbar) = screen.toolbar.as_ref().filter(|toolbar| !toolbar.disabled) {
            toolbar.presets.iter().chain(&toolbar.compare).for_each(|picker| sight.picker(picker));
            sight.offers(toolbar.offers.iter().chain(&toolbar.more));
        }
        sight.offers(screen.intro.iter().flat_map(|intro| &intro.tour));
        sight.offers(screen.reset.iter().chain(screen.remark.iter().flat_map(|remark| &remark.1)));
        sight.alerts(&screen.answer.alerts);
        sight.offers(screen.answer.progress.iter().map(|progress| &progress.offer));
        if let Standing::Shown { offer, elsewhere, .. } = &screen.answer.standing
            && screen.answer.detail == crate::app::screen::Detail::Full
        {
            sight.offers(offer.iter().chain(elsewhere).map(|offer| &**offer));
        }
        for tabs in screen.tabs.iter().filter(|tabs| !tabs.locked) {
            sight.buttons.extend(tabs.views.iter().map(|&view| Action::Show(view)));
        }
        if let Some(controls) = &screen.controls {
            sight.buttons.push(Action::Toggle(Panel::Controls));
            if controls.fold.open {
                controls.sections.iter().flat_map(|section| &section.parts).for_each(|part| sight.part(part));
                if let Some((fold, advanced)) = &controls.advanced {
                    sight.buttons.push(Action::Toggle(Panel::Advanced));
                    advanced.iter().filter(|_| fold.open).for_each(|control| sight.control(control));
                }
                sight.offers(controls.import.iter().flat_map(|import| &import.forget));
                sight.can_import = controls.import.is_some();
                if let Some(ImportReport::Asks { offer, .. } | ImportReport::Understood { offer, .. }) =
                    controls.import.as_ref().map(|import| &import.report)
                {
                    sight.offers(offer);
                }
            }
        }
        if let Some(view) = &screen.view {
            sight.tools(if view.tools_disabled { &[] } else { &view.tools });
            sight.alerts(&view.refusal);
            sight.pieces(&view.pieces);
        }
        if let Some(widget) = &screen.widget {
            widget.controls.iter().for_each(|part| sight.part(part));
            sight.tools(&widget.tools);
            sight.alerts(&widget.refusals);
            sight.pieces(&widget.pieces);
            sight.offers(&widget.reset);
        }
        if let Some(tour) = &screen.tour {
            sight.offers(tour.choices.iter().map(|choice| &choice.offer).chain(&tour.ways).chain(&tour.leave));
            sight.tools(&tour.tools);
            sight.pieces(&tour.pieces);
        }
        sight
    }

    fn offers<'a>(&mut self, offers: impl IntoIterator<Item = &'a Offer>) {
        self.buttons.extend(offers.into_iter().filter_map(|offer| offer.action.clone()));
    }

    fn alerts<'a>(&mut self, alerts: impl IntoIterator<Item = &'a Alert>) {
        for alert in alerts {
            self.offers(&alert.remedies);
            self.alerts.push(alert.clone());
        }
    }

    fn picker(&mut self, picker: &Picker) {
        self.pickers.extend((!picker.disabled).then(|| picker.clone()));
    }

    fn field(&mut self, field: &TextField) {
        self.labels.extend(field.label.as_deref().map(str::to_lowercase));
        self.fields.extend((!field.disabled).then(|| field.clone()));
    }

    fn track(&mut self, track: &Track) {
        self.labels.push(track.label.to_lowercase());
        self.tracks.extend((!track.disabled).then(|| track.clone()));
    }

    fn control(&mut self, control: &Control) {
        self.labels.push(control.entry.key.spec().label.to_lowercase());
        self.controls.push(control.clone());
        control.track.iter().for_each(|track| self.track(track));
        match &control.input {
            Input::Text(field) => self.field(field),
            Input::Choice(picker) => self.picker(picker),
        }
        self.offers(&control.offers);
        self.alerts(&control.alerts);
    }

    fn part(&mut self, part: &SectionPart) {
        match part {
            SectionPart::Control(control) => self.control(control),
            SectionPart::Bars(bars) => {
                self.labels.push("owners by type".into());
                self.offers(bars.offer.as_deref());
                let charts = bars.charts.iter().map(|(_, chart, handling)| (chart.clone(), handling.clone()));
                self.pieces.extend(charts.map(|(chart, handling)| Piece::Chart(chart, handling)));
            }
            SectionPart::Class { remove, controls, .. } => {
                self.offers(remove.as_deref());
                controls.iter().for_each(|control| self.control(control));
            }
            SectionPart::Offers(offers) => self.offers(offers),
        }
    }

    fn tools(&mut self, tools: &[Tool]) {
        for tool in tools {
            match tool {
                Tool::Picker(caption, picker) => {
                    self.labels.push(caption.to_lowercase());
                    self.picker(picker);
                }
                Tool::Field(caption, field) => {
                    self.labels.push(format!("“{}”", caption.to_lowercase()));
                    self.field(field);
                }
                Tool::Track(_, track) => self.track(track),
                Tool::Stepper(stepper) => {
                    self.offers([&stepper.back, &stepper.next]);
                    self.track(&stepper.track);
                }
                Tool::Offer(offer) | Tool::Lead(offer) => self.offers([offer]),
                Tool::Progress(progress) => self.offers([&progress.offer]),
                Tool::Alert(alert) => self.alerts([alert]),
                Tool::Hint(_) => {}
            }
        }
    }

    fn pieces(&mut self, pieces: &[Piece]) {
        self.pieces.extend_from_slice(pieces);
        for piece in pieces {
            match piece {
                Piece::Editor(editor) if !editor.disabled => {
                    self.labels.push("your menu".into());
                    for (fields, remove) in &editor.rows {
                        fields.iter().for_each(|field| self.field(field));
                        self.offers([remove]);
                    }
                    self.offers(&editor.offers);
                    self.alerts(&editor.alerts);
                }
                Piece::Finding(finding, true) => {
                    let follow = crate::app::Change::Follow(finding.link.clone());
                    self.buttons.push(follow.into());
                }
                _ => {}
            }
        }
    }
}
