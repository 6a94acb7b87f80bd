//! The branch number of a layer `T`: the least weight of a *codeword* `(c, cT)`, a row `c` other than 0
//! beside its image. Variable time.
//!
//! Here a *word* is the caller's group of cells, a *limb* is a `u64`, and a *weight* is a count of
//! nonzero words. Costs and work are rough nanoseconds. They are the same for every back end, so a
//! search that ends by itself gives the same witness everywhere.
//!
//! The search is Brouwer and Zimmermann's. It keeps the lightest codeword found, the *witness*, and
//! proves that none is lighter.
//!
//! **The bound.** Split the `2h` words into two *sides* of `h`, at first the row and its image. *Level*
//! `w` of a side tries each codeword that has `w` nonzero words there. After the levels below `p` on
//! one side and below `q` on the other, a codeword lighter than the witness has at least `p` words on
//! the first and `q` on the second. The sides share no word, so the branch number is at least the
//! lesser of `p + q` and the witness's weight. The cheapest next level goes first, until the two meet.
//!
//! **A level.** Elimination gives each side a basis: a codeword for each pivot cell, and a kernel of
//! those that are 0 on the whole side. A codeword is the sum of its pivots' codewords and one of the
//! kernel, so one with `w` words on the side has pivots in at most `w` words. The cheaper of two
//! methods covers them.
//!
//! - *Listing* adds those sums, kernel included, from two tables. A sum costs one XOR, one population
//!   count and one minimum for each 64 cells of the other side, in vector lanes.
//! - *Rank tests* take the subspace that is 0 outside `w` words of the side. Each word of the other
//!   side in turn is either forced to 0, by elimination, or counted. A path ends at dimension 0 or at
//!   the witness's weight; one that passes the last word has found a lighter codeword. No word's values
//!   are listed.
//!
//! A singular layer leaves the image's side a kernel, each dimension of which doubles a listing. Words
//! are then exchanged between the sides while that shrinks their kernels. Any split proves the bound.
//!
//! **Symmetry.** If `T` commutes with rotation by `s` words, the row is `k = h/s` groups of `s`, and
//! rotation keeps weights. Among `w` words some gap from one occupied group to the next is at least
//! `k/w`. Rotate it to the end: then the first group is occupied, the last `ceil(k/w) - 1` are empty,
//! and a level needs no other codewords. Pivots are taken as early as they can be, so the first nonzero
//! word is nonzero at a pivot.
//!
//! **Parity.** In words of one cell, if every codeword of the basis has even weight then all have, and
//! the bound rounds up. If their weights are multiples of 4 and their overlaps even, it rounds up to a
//! multiple of 4. If every codeword is even on one side, that side skips its odd levels.
//!
//! **Sparse layers.** Where `T` or its inverse is at most a fifth ones, a second proof shares the time.
//! To rule out weight `d` it builds `c` from its lowest cell. It takes an unsettled 1 of the image and
//! tries an undecided cell of `c` that reaches it, as 1 and then as 0; if there is none, the 1 stays
//! and counts. Any codeword agrees with one path, which ends, once the image is settled, at a codeword
//! whose ones are among its own. So paths heavier than `d` can be cut. In words of one cell, so can
//! those with more unsettled ones than the remaining weight could cancel.
//!
//! **The witness.** A walk through random information sets, from a fixed sequence, searches their first
//! levels. It proves nothing. It does 1/32 as much work as the levels, or 1/4 under a search time, and
//! does so before each level starts, so a level far too long for the time leaves that time to the walk
//! and the sparse search.

mod balance;
mod bounds;
mod dial;
mod elimination;
mod layout;
mod level;
mod listing;
mod number;
mod pairs;
mod rank_tests;
mod search;
mod side;
mod sparse;
mod structure;
mod subsets;
mod table;
#[cfg(test)]
mod tests;
mod walk;

pub use number::{Branch, BranchNumber, branch_number};
