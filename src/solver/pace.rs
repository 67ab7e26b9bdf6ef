//! Long work in short slices, for a caller that shows progress and must not seem dead.
//!
//! A long routine is an `async fn` that awaits [`Pace::spend`] as it goes. Nothing here waits for
//! input or needs a runtime: `async` only has the compiler save the routine's place, so that it can
//! be written as plain loops. Work is counted, not timed, so slices are the same on every machine.

use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll, Waker};

/// The work in a slice: a few milliseconds. The unit is about one payment under the paper's demand.
const SLICE: usize = 500_000;

/// What a routine and its caller share. The fields are atomic so that a search can change threads.
#[derive(Default)]
pub(crate) struct Pace {
    spent: AtomicUsize,
    /// The bits of an `f64`.
    progress: AtomicU64,
    reported: AtomicBool,
}

impl Pace {
    /// Counts work, and ends the slice if that fills it.
    pub fn spend(&self, work: usize) -> impl Future<Output = ()> + use<> {
        let spent = self.spent.load(Relaxed).saturating_add(work);
        let mut full = spent >= SLICE;
        self.spent.store(if full { 0 } else { spent }, Relaxed);
        poll_fn(move |_| if std::mem::take(&mut full) { Poll::Pending } else { Poll::Ready(()) })
    }

    /// Ends the slice, after work that was not counted.
    pub fn pause(&self) -> impl Future<Output = ()> + use<> {
        self.spend(SLICE)
    }

    /// Raises the progress to `done`, from 0 to 1. That can be dear to find, so it is asked once a slice.
    pub fn report(&self, done: impl FnOnce() -> f64) {
        if !self.reported.load(Relaxed) {
            self.reported.store(true, Relaxed);
            self.progress.store(self.progress().max(done()).to_bits(), Relaxed);
        }
    }

    fn progress(&self) -> f64 {
        f64::from_bits(self.progress.load(Relaxed))
    }
}

/// A routine under way. Drop it to cancel.
pub(crate) struct Sliced<T> {
    // Never locked: the mutex only makes its holder `Sync`.
    routine: Mutex<Pin<Box<dyn Future<Output = T> + Send>>>,
    pace: Arc<Pace>,
}

impl<T> Sliced<T> {
    /// Does no work yet.
    pub fn new<F: Future<Output = T> + Send + 'static>(routine: impl FnOnce(Arc<Pace>) -> F) -> Self {
        let pace = Arc::new(Pace::default());
        Self { routine: Mutex::new(Box::pin(routine(pace.clone()))), pace }
    }

    /// Does one slice, and returns the result after the last. It must not be called after that.
    pub fn step(&mut self) -> Option<T> {
        self.pace.reported.store(false, Relaxed);
        let result = resume(self.routine.get_mut().unwrap_or_else(PoisonError::into_inner).as_mut())?;
        self.pace.progress.store(1.0_f64.to_bits(), Relaxed);
        Some(result)
    }

    /// From 0 to 1. It never falls.
    pub fn progress(&self) -> f64 {
        self.pace.progress()
    }
}

/// Runs a routine to its end.
pub(crate) fn at_once<T>(routine: impl Future<Output = T>) -> T {
    let mut routine = pin!(routine);
    loop {
        if let Some(result) = resume(routine.as_mut()) {
            return result;
        }
    }
}

/// The same, but gives up if `check` fails after any slice.
pub(super) fn at_once_unless<T, E>(
    routine: impl Future<Output = T>,
    check: impl Fn() -> Result<(), E>,
) -> Result<T, E> {
    let mut routine = pin!(routine);
    loop {
        let result = resume(routine.as_mut());
        check()?;
        if let Some(result) = result {
            return Ok(result);
        }
    }
}

fn resume<F: Future + ?Sized>(routine: Pin<&mut F>) -> Option<F::Output> {
    match routine.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}

#[cfg(test)]
#[test]
fn a_routine_pauses_each_time_that_it_fills_a_slice() {
    let mut sliced = Sliced::new(|pace| async move {
        for half in 0..4 {
            pace.report(|| f64::from(half) / 4.0);
            pace.spend(SLICE / 2).await;
        }
        "done"
    });
    let steps = [(); 3].map(|()| (sliced.step(), sliced.progress()));
    assert_eq!(steps, [(None, 0.0), (None, 0.5), (Some("done"), 1.0)]);
}
