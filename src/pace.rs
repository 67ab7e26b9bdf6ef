//! Long work in short slices, for a caller that shows progress and must not seem dead.
//!
//! A long routine is an `async fn` that awaits [`Pace::spend`] as it goes. Nothing here waits for
//! input or needs a runtime: `async` only has the compiler save the routine's place, so that it can
//! be written as plain loops. Work is counted, not timed, so slices are the same on every machine.

use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Waker};

/// The work in a slice: a few milliseconds. The unit is about one payment under the paper's demand.
const SLICE: usize = 500_000;

/// What a routine and its caller share. The fields are atomic so that a search can change threads.
#[derive(Default)]
pub(crate) struct Pace {
    spent: AtomicU64,
    /// What had been spent when this slice began.
    earlier: AtomicU64,
    reported: AtomicBool,
    forecast: Mutex<Forecast>,
}

/// Progress runs on from `from` towards `to` as `work` is spent, counted from `began`.
#[derive(Clone, Copy, Default)]
struct Forecast {
    from: f64,
    to: f64,
    began: u64,
    work: f64,
}

impl Forecast {
    /// Work that outlasts its forecast slows the bar, and never stops it.
    fn at(self, spent: u64) -> f64 {
        const EVEN: f64 = 0.9;
        let share = (spent - self.began) as f64 / self.work.max(1.0);
        let eased = if share <= EVEN { share } else { 1.0 - (1.0 - EVEN).powi(2) / (share + 1.0 - 2.0 * EVEN) };
        self.from + eased * (self.to - self.from)
    }
}

impl Pace {
    /// Counts work, and ends the slice if that fills it.
    pub fn spend(&self, work: usize) -> impl Future<Output = ()> + use<> {
        let spent = self.spent() + work as u64;
        let mut full = spent - self.earlier.load(Relaxed) >= SLICE as u64;
        self.spent.store(spent, Relaxed);
        if full {
            self.earlier.store(spent, Relaxed);
        }
        poll_fn(move |_| if std::mem::take(&mut full) { Poll::Pending } else { Poll::Ready(()) })
    }

    /// Ends the slice, after work that was not counted.
    pub fn pause(&self) -> impl Future<Output = ()> + use<> {
        self.spend(SLICE)
    }

    /// All the work so far.
    pub fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    /// Drops the routine after the slice in which it has spent `budget`.
    pub async fn within<T>(&self, budget: f64, routine: impl Future<Output = T>) -> Option<T> {
        // Where it is cut off must not depend on what ran before it.
        let began = self.spent();
        self.earlier.store(began, Relaxed);
        let mut routine = pin!(routine);
        poll_fn(|context| match routine.as_mut().poll(context) {
            Poll::Pending if (self.spent() - began) as f64 >= budget => Poll::Ready(None),
            other => other.map(Some),
        })
        .await
    }

    /// Moves the progress on towards `to`, which is from 0 to 1, as so much more work is spent.
    pub fn expect(&self, to: f64, work: f64) {
        let from = self.progress();
        *self.forecast() = Forecast { from, to: to.max(from), began: self.spent(), work };
    }

    /// True once in each slice, for a report that is dear to make.
    pub fn wants_report(&self) -> bool {
        !self.reported.swap(true, Relaxed)
    }

    /// Raises the progress to `done`, from 0 to 1.
    pub fn report(&self, done: f64) {
        if done > self.progress() {
            *self.forecast() = Forecast { from: done, to: done, ..Forecast::default() };
        }
    }

    fn progress(&self) -> f64 {
        self.forecast().at(self.spent())
    }

    fn forecast(&self) -> MutexGuard<'_, Forecast> {
        self.forecast.lock().unwrap_or_else(PoisonError::into_inner)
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
        self.pace.report(1.0);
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

/// Drops the routine if `check` fails after any slice.
pub(crate) async fn unless<T, E>(routine: impl Future<Output = T>, check: impl Fn() -> Result<(), E>) -> Result<T, E> {
    let mut routine = pin!(routine);
    poll_fn(move |context| {
        let result = routine.as_mut().poll(context);
        check().map_or_else(|error| Poll::Ready(Err(error)), |()| result.map(Ok))
    })
    .await
}

fn resume<F: Future + ?Sized>(routine: Pin<&mut F>) -> Option<F::Output> {
    match routine.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    async fn halves(pace: &Pace, count: usize) -> &'static str {
        for _ in 0..count {
            pace.spend(SLICE / 2).await;
        }
        "done"
    }

    #[test]
    fn a_routine_pauses_each_time_that_it_fills_a_slice() {
        let mut sliced = Sliced::new(|pace| async move {
            pace.expect(0.5, 4.0 * SLICE as f64);
            halves(&pace, 4).await
        });
        let steps = [(); 3].map(|()| (sliced.step(), sliced.progress()));
        assert_eq!(steps, [(None, 0.125), (None, 0.25), (Some("done"), 1.0)]);
    }

    #[test]
    fn the_bar_moves_on_past_a_forecast_that_was_too_short() {
        let mut sliced = Sliced::new(|pace| async move {
            pace.expect(1.0, SLICE as f64);
            halves(&pace, 40).await
        });
        let shown = [(); 20].map(|()| (sliced.step(), sliced.progress()).1);
        assert!(shown.is_sorted_by(|earlier, later| earlier < later) && shown[19] < 1.0, "{shown:?}");
    }

    #[test]
    fn a_budget_cuts_a_routine_off_at_the_same_place_whatever_ran_before() {
        for before in 0..2 {
            let pace = Pace::default();
            at_once(halves(&pace, before));
            assert_eq!(at_once(pace.within(1.2 * SLICE as f64, halves(&pace, 9))), None);
            assert_eq!(pace.spent(), ((before + 4) * SLICE / 2) as u64);
            assert_eq!(at_once(pace.within(1.2 * SLICE as f64, halves(&pace, 3))), Some("done"));
        }
    }
}
