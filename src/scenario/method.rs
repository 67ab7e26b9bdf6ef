//! Which method gives the best contract, and what stands in for one that cannot be used.

use super::Scenario;
use super::keys::Key;
use crate::Error;
use crate::solver::{Method, Settings, limits};

impl Scenario {
    pub(crate) fn method(&self) -> Method {
        Method::ALL.into_iter().find(|method| method.name() == self.text(Key::Method)).unwrap_or_default()
    }

    /// That by which the paper's figures are solved.
    pub(crate) fn figures_method(&self) -> Method {
        let named = if self.is_set(Key::Figures) { Key::Figures } else { Key::Method };
        if [Method::Full.name(), Method::Best.name()].contains(&self.text(named)) {
            Method::Full
        } else {
            Method::Pooling
        }
    }

    pub(crate) fn with_method(&self, method: Method) -> Self {
        self.with(Key::Method.name(), method.name()).unwrap_or_else(|_| self.clone())
    }

    /// With one class, pooling's contract is the best there is.
    pub(crate) fn has_several_classes(&self) -> bool {
        self.sorted_classes().len() > 1
    }

    /// With the method that gives the best contract that can be had.
    pub(crate) fn with_best_method(&self) -> Self {
        let best = if self.has_several_classes() { Method::Best } else { Method::Pooling };
        if best == self.method() { self.clone() } else { self.with_method(best) }
    }

    /// By the best method, if it asks for the full one beyond that method's limits.
    pub(crate) fn within_reach(self) -> Self {
        if self.is_beyond_full() { self.with_method(Method::Best) } else { self }
    }

    pub(crate) fn is_beyond_full(&self) -> bool {
        self.method() == Method::Full && self.check_limits(Method::Full).is_err()
    }

    fn check_limits(&self, method: Method) -> Result<(), Error> {
        let settings = Settings { method, ..self.settings()? };
        limits::check(self.types(), self.sorted_classes().len(), &self.demand()?, &settings)
    }
}
