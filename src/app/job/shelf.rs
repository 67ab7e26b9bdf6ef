//! Keeps the latest job's work, so that a change of view or theme repeats none of it.

use std::cell::RefCell;
use std::rc::Rc;

/// Work that is shared between a job and the one after it.
pub type Shared<T> = Rc<RefCell<T>>;

pub struct Shelf<T>(RefCell<Vec<(String, Shared<T>)>>);

impl<T> Shelf<T> {
    pub const fn new() -> Self {
        Self(RefCell::new(Vec::new()))
    }

    /// The work for each key, started afresh by its index where there is none. All else is dropped.
    pub fn keep_only(&self, keys: Vec<String>, start: &dyn Fn(usize) -> T) -> Vec<Shared<T>> {
        let mut shelf = self.0.borrow_mut();
        shelf.retain(|(key, _)| keys.contains(key));
        let mut kept = Vec::new();
        for (index, key) in keys.into_iter().enumerate() {
            let found = shelf.iter().position(|entry| entry.0 == key).unwrap_or_else(|| {
                shelf.push((key, Rc::new(RefCell::new(start(index)))));
                shelf.len() - 1
            });
            kept.push(shelf[found].1.clone());
        }
        kept
    }
}
