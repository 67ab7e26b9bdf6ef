//! Where the full method can do better than pooling, and where it cannot be used.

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
        if self.text(named) == Method::Full.name() { Method::Full } else { Method::Pooling }
    }

    pub(crate) fn with_method(&self, method: Method) -> Self {
        self.with(Key::Method.name(), method.name()).unwrap_or_else(|_| self.clone())
    }

    /// Whether it has several classes, and is within the full method's limits.
    pub(crate) fn suits_full(&self) -> bool {
        self.sorted_classes().len() > 1 && self.check_limits(Method::Full).is_ok()
    }

    /// With the method that gives the best contract that can be had.
    pub(crate) fn with_best_method(&self) -> Self {
        let best = if self.suits_full() { Method::Full } else { Method::Pooling };
        if best == self.method() { self.clone() } else { self.with_method(best) }
    }

    /// By pooling, if it asks for the full method beyond that method's limits.
    pub(crate) fn within_reach(self) -> Self {
        if self.is_beyond_full() { self.with_method(Method::Pooling) } else { self }
    }

    pub(crate) fn is_beyond_full(&self) -> bool {
        self.method() == Method::Full && self.check_limits(Method::Full).is_err()
    }

    fn check_limits(&self, method: Method) -> Result<(), Error> {
        let settings = Settings { method, ..self.settings()? };
        limits::check(self.types(), self.sorted_classes().len(), &self.demand()?, &settings)
    }
}
