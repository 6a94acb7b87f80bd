//! Rules from a period or a seed, and how many there are.

use std::collections::HashSet;
use std::sync::LazyLock;

use num_bigint::BigUint;
use revca::Boundary;
use revca::limits::{MAX_DEGREE, MIN_SEED_BYTES};

use super::abi::*;
use super::values::read_rule;
use super::verdicts::{FACTORED_DEGREE, check_period};
use super::{MAX_CHECKED_DEGREE, Machine, options};
use crate::common::REFLECTING;
use crate::common::derivation::{LONG_CYCLES, MAXIMAL_PERIOD, derived, has_long_cycles};
use crate::common::plain::{Plain, bit, ones, order_by_counting};

const SEARCHED_DEGREE: u64 = 10;

pub struct List {
    period: BigUint,
    max_degree: u64,
    options: options::Model,
    seen: HashSet<Plain>,
    has_ended: bool,
}

/// The rules with this period up to `SEARCHED_DEGREE`, narrowest first.
fn searched(period: &BigUint) -> impl Iterator<Item = Plain> {
    static PERIODS: LazyLock<Vec<(u64, u64)>> = LazyLock::new(|| {
        let odd = (1..2 << SEARCHED_DEGREE).step_by(2);
        odd.map(|f| (f, order_by_counting(f))).collect()
    });
    let period = u64::try_from(period).ok();
    let found = PERIODS.iter().filter(move |row| Some(row.1) == period);
    found.map(|row| Plain::centred(row.0))
}

/// The divisors of x^period + 1, less those with a smaller period.
fn count_with_period(period: u32) -> BigUint {
    let mut counts: Vec<(u32, BigUint)> = Vec::new();
    for d in (1..=period).filter(|&d| period.is_multiple_of(d)) {
        // x^odd + 1 has an irreducible factor for each orbit of doubling modulo `odd`.
        let odd = d >> d.trailing_zeros();
        let leads_orbit = |&first: &u32| {
            let mut orbit = std::iter::successors(Some(first), |k| Some(2 * k % odd)).skip(1);
            orbit.find(|&k| k <= first) == Some(first)
        };
        let all = BigUint::from(d / odd + 1).pow((0..odd).filter(leads_orbit).count() as u32);
        let smaller = counts.iter().filter(|row| d % row.0 == 0);
        counts.push((d, all - smaller.map(|row| &row.1).sum::<BigUint>()));
    }
    counts.pop().unwrap().1
}

#[track_caller]
fn check_generated(plain: &Plain, period: &BigUint) {
    assert!(plain.f.bit(0) && *plain == Plain::centred(plain.f.clone()));
    check_period(plain, period);
}

impl Machine<'_> {
    /// A period argument, its value, and options to go with it.
    fn wanted_period(&mut self) -> (Handle, BigUint, (Handle, options::Model)) {
        let caller = &mut self.caller;
        let (handle, period) = self.nats.required(caller);
        let period = period.cloned().unwrap_or_default();
        caller.must_fail(period.bits() == 0, ARGUMENT);
        caller.may_fail(period > MAX_DEGREE.into(), LIMIT);
        caller.may_fail(period.bits() > 64, UNFACTORED);
        let options = self.governed(period.bits() > 9);
        (handle, period, options)
    }

    pub fn rule_with_period(&mut self) {
        let (n, period, (o, _)) = self.wanted_period();
        let call = |out, e| c!(revca_rule_with_period(n, o, out, e));
        if let Some(handle) = self.caller.create(call) {
            let plain = self.keep_rule(handle);
            check_generated(&plain, &period);
            let least = searched(&period).find(|least| least.degree() > 0);
            assert!(least.is_none_or(|least| least.degree() == plain.degree()));
        }
    }

    pub fn list_new(&mut self) {
        let (n, period, (o, options)) = self.wanted_period();
        let caller = &mut self.caller;
        let max_degree = caller.input.extreme(256) as u32;
        caller.must_fail(max_degree > MAX_DEGREE, LIMIT);
        let call = |out, e| c!(revca_rule_iter_new(n, max_degree, o, out, e));
        if let Some(handle) = caller.create(call) {
            let list = List {
                period,
                max_degree: max_degree.into(),
                options,
                seen: HashSet::new(),
                has_ended: false,
            };
            self.lists.keep(handle, list);
            self.list_some();
        }
    }

    pub fn list_some(&mut self) {
        for _ in 0..=self.caller.input.up_to(7) {
            let caller = &mut self.caller;
            let (iter, list) = self.lists.required(caller);
            list.iter().for_each(|list| list.options.govern(caller));
            let next = caller.create(|out, e| c!(revca_rule_iter_next(iter, out, e)));
            let (Some(handle), Some(list)) = (next, list) else {
                return;
            };
            if handle.is_null() {
                list.has_ended = true;
                let mut due = searched(&list.period).filter(|it| it.degree() <= list.max_degree);
                return assert!(due.all(|plain| list.seen.contains(&plain)));
            }
            let plain = read_rule(handle);
            check_generated(&plain, &list.period);
            assert!(!list.has_ended && plain.degree() <= list.max_degree);
            assert!(list.seen.insert(plain), "a rule came twice");
            self.keep_rule(handle);
        }
    }

    pub fn count_rules(&mut self) {
        let (n, period, (o, _)) = self.wanted_period();
        let is_bound = self.caller.input.one_in(2);
        let count = [revca_count_rules, revca_count_rules_at_least][usize::from(is_bound)];
        if let Some(handle) = self.caller.create(|out, e| c!(count(n, o, out, e))) {
            let count = self.keep_nat(handle);
            assert!(count >= bit(0));
            if let Ok(period @ ..5000) = u32::try_from(period) {
                let exact = count_with_period(period);
                assert!(count == exact || is_bound && count < exact, "{period}");
            }
        }
    }

    pub fn key(&mut self) {
        let caller = &mut self.caller;
        let usual = caller.input.pick(&[8, 8, 64, 600]);
        let [left, right] = [(); 2].map(|()| (caller.input.extreme(usual) as u32).wrapping_add(1));
        let degree = u64::from(left) + u64::from(right);
        let ((code, boundary), cells) = (caller.any_boundary(), caller.input.cell_count());
        let flags = caller.constant(4);
        let [is_maximal, is_long] = [MAXIMAL_PERIOD, LONG_CYCLES].map(|flag| flags & flag != 0);
        let needs_matrix = is_long || REFLECTING.contains(&boundary);
        let cells = caller.matrix_cells(needs_matrix, cells);
        caller.must_fail(is_long && boundary != Boundary::Null, ARGUMENT);
        caller.must_fail(left == 0 || right == 0 || cells == 0, ARGUMENT);
        caller.must_fail(degree > MAX_DEGREE.into(), LIMIT);
        caller.may_fail(is_maximal && degree > FACTORED_DEGREE, UNFACTORED);
        caller.may_fail(degree <= if is_maximal { 64 } else { 16 }, NOT_FOUND);
        caller.may_fail(needs_matrix && (degree <= 32 || is_maximal), NOT_FOUND);
        let is_quick = degree
            <= if is_maximal || needs_matrix {
                16
            } else {
                MAX_CHECKED_DEGREE
            }
            && (!is_long || cells <= 16);
        let (o, _) = self.governed(!is_quick);
        let caller = &mut self.caller;

        let found = if caller.input.one_in(8) {
            let call = |out, e| {
                c!(revca_rule_random(
                    left, right, code, cells, flags, o, out, e
                ))
            };
            // It stays out of the pool, so that the rest of the program runs the same each time.
            caller.create(call).map(|handle| {
                let plain = read_rule(handle);
                c!(revca_rule_free(handle));
                plain
            })
        } else {
            let size = caller.input.pick(&[32, 16, 17, 32, 99, 100, 300, 15]);
            let seed = caller.input.random().bytes(size);
            caller.must_fail(size < MIN_SEED_BYTES as usize, ARGUMENT);
            let (start, len) = caller.buffer(seed.as_ptr(), size);
            let derive = revca_rule_derive;
            let call = |out, e| {
                c!(derive(
                    start, len, left, right, code, cells, flags, o, out, e
                ))
            };
            let found = caller.create(call).map(|handle| self.keep_rule(handle));
            if is_quick && matches!(self.caller.status, OK | NOT_FOUND) {
                let expected = derived(&seed, left, right, boundary, cells, flags);
                assert_eq!(found, expected);
            }
            found
        };
        if let Some(plain) = found {
            assert_eq!((plain.degree(), plain.right), (degree, right.into()));
            assert!(degree > MAX_CHECKED_DEGREE || plain.is_reversible(boundary, cells));
            assert!(!is_long || degree > MAX_CHECKED_DEGREE || has_long_cycles(&plain, cells));
            if is_maximal {
                check_period(&plain, &ones(degree));
            }
        }
    }
}
