//! The arithmetic of set-up: polynomials of `W + 1` words, modulo `f`.

use revca_core::{Clmul, SecretBit, dispatch_one_lane};

#[derive(Clone, Copy)]
pub(super) struct Modulus<'a> {
    pub(super) f: &'a [u64],
    pub(super) degree: usize,
}

impl Modulus<'_> {
    /// Multiplies `a` by x^`count`.
    #[inline(never)]
    pub(super) fn raise(&self, a: &mut [u64], count: usize) {
        for _ in 0..count {
            shift_up(a);
            add_if(coefficient(a, self.degree), self.f, a);
        }
    }

    /// Divides `a` by x^`count`. Returns the last 128 terms, at most, of the series `a / f`, as the highest.
    #[inline(never)]
    pub(super) fn lower(&self, a: &mut [u64], count: usize) -> u128 {
        let mut series = 0;
        for _ in 0..count {
            let term = coefficient(a, 0);
            add_if(term, self.f, a);
            shift_down(a);
            series = series >> 1 | u128::from(term.mask()) << 127;
        }
        series
    }

    /// Montgomery's square: `a^2` over x^(64 W). `reciprocal` is `1 / f` modulo x^64.
    #[inline(never)]
    pub(super) fn square(&self, a: &mut [u64], reciprocal: u64, sum: &mut [u64]) {
        sum.fill(0);
        for &word in a.iter().take(a.len() - 1) {
            add_product(word, a, sum);
            let mut quotient = [0];
            add_product(reciprocal, sum, &mut quotient);
            add_product(quotient[0], self.f, sum);
            sum.iter_mut()
                .rfold(0, |above, word| core::mem::replace(word, above));
        }
        copy(sum, a);
    }
}

/// Takes `2 order - 1` division steps of Bernstein and Yang on `f` and `g`, which it spoils, and says
/// whether the Toeplitz matrix of this order that the series `g / f` fills is invertible. At the degree of
/// `f`, that is whether the two are coprime, and `v` is then x^(2 order - 2) / g modulo `f`.
#[inline(never)]
pub(super) fn divsteps(order: usize, [f, g, v, r]: [&mut [u64]; 4]) -> SecretBit {
    set_to_one(r);
    v.fill(0);
    let mut delta = u64::from(order > 0);
    for _ in 1..2 * order {
        shift_up(v);
        let is_odd = coefficient(g, 0);
        let swap = (SecretBit::is_negative(delta.wrapping_neg()) & is_odd).mask();
        delta = (delta ^ swap).wrapping_sub(swap).wrapping_add(1);
        combine(is_odd, swap, f, g);
        combine(is_odd, swap, v, r);
        shift_down(g);
    }
    SecretBit::is_zero(&[delta])
}

/// Adds `a` to `b` if `add`, and gives `a` the old `b` under the mask `swap`.
fn combine(add: SecretBit, swap: u64, a: &mut [u64], b: &mut [u64]) {
    let add = add.mask();
    for (a, b) in a.iter_mut().zip(b) {
        (*a, *b) = (*a ^ (*a ^ *b) & swap, *b ^ *a & add);
    }
}

/// Adds as much of the product as fits.
#[inline(never)]
fn add_product(word: u64, factor: &[u64], sum: &mut [u64]) {
    dispatch_one_lane!(cpu => {
        let mut carry = 0;
        for (sum, &other) in sum.iter_mut().zip(factor) {
            let [low, high] = cpu.mul_words(word, other);
            (*sum, carry) = (*sum ^ low ^ carry, high);
        }
    });
}

pub(super) fn coefficient(a: &[u64], power: usize) -> SecretBit {
    SecretBit::lowest_of(a.get(power / 64).map_or(0, |word| word >> (power % 64)))
}

pub(super) fn add_if(holds: SecretBit, a: &[u64], sum: &mut [u64]) {
    let mask = holds.mask();
    for (sum, word) in sum.iter_mut().zip(a) {
        *sum ^= word & mask;
    }
}

pub(super) fn shift_up(a: &mut [u64]) {
    a.iter_mut().fold(0, |below, word| {
        core::mem::replace(word, *word << 1 | below >> 63)
    });
}

fn shift_down(a: &mut [u64]) {
    a.iter_mut().rfold(0, |above, word| {
        core::mem::replace(word, *word >> 1 | above << 63)
    });
}

pub(super) fn set_to_one(a: &mut [u64]) {
    for (at, word) in a.iter_mut().enumerate() {
        *word = u64::from(at == 0);
    }
}

pub(super) fn copy(from: &[u64], to: &mut [u64]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}
