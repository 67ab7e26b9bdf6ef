//! Long work is done in slices, so that it can report its progress and be dropped.

/// What a slice of work comes to.
pub enum Step<T> {
    /// How far it has come, from 0 to 1.
    Working(f64),
    Done(T),
}

impl<T> Step<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Step<U> {
        match self {
            Self::Working(progress) => Step::Working(progress),
            Self::Done(result) => Step::Done(change(result)),
        }
    }
}
