//! Threads, and what they tell a watcher.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread;

/// Is told the work that is done and the work in all, from any thread, and may end the search.
pub type Watcher<'a> = &'a (dyn Fn(u64, u64) -> ControlFlow<()> + Sync);

/// Calls `work` on each item and its place, on as many threads as start.
pub fn for_each<T: Send>(items: &mut [T], threads: usize, work: impl Fn(usize, &mut T) + Sync) {
    let helpers = threads.min(items.len()).saturating_sub(1);
    let queue = Mutex::new(items.iter_mut().enumerate());
    let next = || queue.lock().expect("no work is done under the lock").next();
    let run = || std::iter::from_fn(next).for_each(|(place, item)| work(place, item));
    thread::scope(|scope| {
        for _ in 0..helpers {
            let _ = thread::Builder::new().spawn_scoped(scope, run);
        }
        run();
    });
}

pub struct Progress<'a> {
    watcher: Option<Watcher<'a>>,
    done: AtomicU64,
    total: u64,
    is_cut_short: AtomicBool,
}

impl<'a> Progress<'a> {
    pub fn new(watcher: Option<Watcher<'a>>, total: u64) -> Self {
        Self {
            watcher,
            done: 0.into(),
            total,
            is_cut_short: false.into(),
        }
    }

    pub fn add(&self, work: u64) {
        let done = (self.done.fetch_add(work, Relaxed) + work).min(self.total);
        if self
            .watcher
            .is_some_and(|watcher| watcher(done, self.total).is_break())
        {
            self.is_cut_short.store(true, Relaxed);
        }
    }

    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short.load(Relaxed)
    }
}
