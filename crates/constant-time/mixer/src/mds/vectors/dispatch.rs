//! Picks the back end's best kernel.

use super::by_tables::ByTables;
use super::kernel::{Kernel, OneLane};
use crate::mds::matrix::Panel;

/// [`Kernel::arrange`], by that kernel.
#[inline]
pub(crate) fn arrange(one_lane: OneLane, panels: &mut [Panel]) {
    if !revca_core::has_gfni() {
        <ByTables as Kernel<OneLane>>::arrange(one_lane, panels);
    }
}

/// Evaluates `$body` with that kernel, and with `$cpu` bound to the widest token that it has.
macro_rules! dispatch_kernel {
    ($one_lane:ident, |$cpu:ident, $kernel:ident| $body:expr) => {
        revca_core::dispatch_gfni!(gfni => {
            let ($cpu, $kernel) = (revca_core::Gfni::cpu(gfni), super::by_gfni::ByGfni(gfni));
            $body
        }, else {
            let $kernel = super::by_tables::ByTables;
            #[cfg(x86_backends)]
            if let Some($cpu) = revca_core::token::Avx2Logic::selected() {
                return revca_core::with_features!($cpu, $body);
            }
            let $cpu = $one_lane;
            revca_core::with_features!($cpu, $body)
        })
    };
}

pub(super) use dispatch_kernel;
