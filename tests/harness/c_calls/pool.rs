//! Live handles of one type, each with a model of its value.

use std::ptr::null_mut;

use super::abi::{ARGUMENT, Free, Handle};
use super::call::Caller;
use crate::harness::input::Input;

const SLOTS: usize = 4;

pub struct Pool<Model> {
    /// Newest first.
    live: Vec<(Handle, Model)>,
    free: Free,
}

impl<Model> Pool<Model> {
    pub fn new(free: Free) -> Self {
        let live = Vec::new();
        Self { live, free }
    }

    pub fn keep(&mut self, handle: Handle, model: Model) {
        self.live.insert(0, (handle, model));
        if self.live.len() > SLOTS {
            c!((self.free)(self.live.remove(SLOTS).0));
        }
    }

    fn place(&self, input: &mut Input) -> Option<usize> {
        let age: usize = input.pick(&[0, 0, 0, 0, 0, 1, 2, 3]);
        age.checked_rem(self.live.len())
            .filter(|_| !input.one_in(32))
    }

    /// A handle and its model, or NULL.
    pub fn any(&mut self, input: &mut Input) -> (Handle, Option<&mut Model>) {
        let entry = self.place(input).map(|at| &mut self.live[at]);
        entry.map_or((null_mut(), None), |(handle, model)| (*handle, Some(model)))
    }

    /// For an argument that must not be NULL.
    pub fn required(&mut self, caller: &mut Caller) -> (Handle, Option<&mut Model>) {
        let (handle, model) = self.any(&mut caller.input);
        caller.must_fail(model.is_none(), ARGUMENT);
        (handle, model)
    }

    pub fn free_one(&mut self, input: &mut Input) {
        let entry = self.place(input).map(|at| self.live.remove(at));
        c!((self.free)(entry.map_or(null_mut(), |entry| entry.0)));
    }
}

impl<Model> Drop for Pool<Model> {
    fn drop(&mut self) {
        for &(handle, _) in &self.live {
            c!((self.free)(handle));
        }
    }
}
