//! Slow definitions for layers, which owe nothing to the library.

use std::collections::HashSet;
use std::fmt;

use num_bigint::BigUint;
use revca::{Boundary, Layer};

use super::plain::{Plain, bit, dependencies, ones, product};
use super::random::Random;

/// In the order of their numbers in the C interface.
pub const ALL_BOUNDARIES: [Boundary; 4] = [
    Boundary::Null,
    Boundary::Periodic,
    Boundary::Reflect,
    Boundary::Mirror,
];

/// Entry `i` is what a lone 1 in cell `i` becomes.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PlainLayer(pub Vec<BigUint>);

pub fn to_blocks(rows: &[BigUint], cells: u64) -> Vec<u8> {
    let block = |row: &BigUint| {
        let mut bytes = row.to_bytes_le();
        bytes.resize(cells.div_ceil(8) as usize, 0);
        bytes
    };
    rows.iter().flat_map(block).collect()
}

pub fn from_blocks(blocks: &[u8], cells: u64) -> Vec<BigUint> {
    let size = cells.div_ceil(8) as usize;
    assert_eq!(blocks.len() % size, 0);
    blocks.chunks(size).map(BigUint::from_bytes_le).collect()
}

pub fn rank(rows: &[BigUint]) -> u64 {
    (rows.len() - dependencies(rows.to_vec()).count()) as u64
}

/// The cell that stands at `place`, or `None` for a 0. It bounces from end to end until it is inside.
fn cell_at(boundary: Boundary, cells: i64, mut place: i64) -> Option<usize> {
    let last = cells - 1;
    while !(0..cells).contains(&place) {
        place = match boundary {
            Boundary::Null => return None,
            Boundary::Periodic => place.rem_euclid(cells),
            _ if cells == 1 => 0,
            Boundary::Reflect if place < 0 => -1 - place,
            Boundary::Reflect => 2 * last + 1 - place,
            Boundary::Mirror if place < 0 => -place,
            Boundary::Mirror => 2 * last - place,
            _ => panic!("{boundary:?} has no plain definition"),
        };
    }
    Some(place as usize)
}

impl PlainLayer {
    pub fn from_fn(cells: u64, image: impl FnMut(u64) -> BigUint) -> Self {
        Self((0..cells).map(image).collect())
    }

    pub fn identity(cells: u64) -> Self {
        Self::from_fn(cells, bit)
    }

    /// Bit `i` of mask `k` says whether cell `i` reads the cell at offset `right - k`.
    pub fn hybrid(masks: &[BigUint], right: u64, boundary: Boundary, cells: u64) -> Self {
        let mut images = vec![BigUint::ZERO; cells as usize];
        for (k, mask) in (0..).zip(masks) {
            for cell in (0..cells.min(mask.bits())).filter(|&cell| mask.bit(cell)) {
                if let Some(read) = cell_at(boundary, cells as i64, (cell + right) as i64 - k) {
                    let had_it = images[read].bit(cell);
                    images[read].set_bit(cell, !had_it);
                }
            }
        }
        Self(images)
    }

    pub fn of_rule(rule: &Plain, boundary: Boundary, cells: u64) -> Self {
        let mask = |k| ones(cells * u64::from(rule.f.bit(k)));
        let masks = Vec::from_iter((0..rule.f.bits()).map(mask));
        Self::hybrid(&masks, rule.right, boundary, cells)
    }

    /// Cell `i + columns * j` of the stencil weighs the cell `i - columns / 2` across and `j - rows / 2` down.
    pub fn of_stencil(
        stencil: &BigUint,
        [columns, rows]: [u32; 2],
        boundary: Boundary,
        plane: [u32; 2],
    ) -> Self {
        let ([width, height], [columns, rows]) =
            (plane.map(i64::from), [columns, rows].map(i64::from));
        let mut images = vec![BigUint::ZERO; (width * height) as usize];
        for term in (0..columns * rows).filter(|&term| stencil.bit(term as u64)) {
            for cell in 0..width * height {
                let x = cell_at(boundary, width, cell % width + term % columns - columns / 2);
                let y = cell_at(boundary, height, cell / width + term / columns - rows / 2);
                if let Some((x, y)) = x.zip(y) {
                    images[x + width as usize * y] ^= bit(cell as u64);
                }
            }
        }
        Self(images)
    }

    /// Multiplies by x modulo `f`, which is then its minimal polynomial.
    pub fn companion(f: &BigUint) -> Self {
        Self::from_fn(f.bits() - 1, |cell| bit(cell + 1).min(bit(cell + 1) ^ f))
    }

    /// The parts side by side, each on cells of its own.
    pub fn side_by_side(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut images = Vec::new();
        for part in parts {
            let first = images.len();
            images.extend(part.0.iter().map(|image| image << first));
        }
        Self(images)
    }

    /// A ring of cells, and one shortcut past cell 0. Wielandt showed that it takes `(cells - 1)^2 + 1`
    /// generations to full diffusion, and that no layer takes more. For 2 cells or more.
    pub fn wielandt(cells: u64) -> Self {
        Self::from_fn(cells, |cell| match cell + 1 == cells {
            true => bit(0) | bit(1),
            false => bit(cell + 1),
        })
    }

    pub fn of(layer: &Layer) -> Self {
        Self(from_blocks(&layer.to_matrix().unwrap(), layer.cells()))
    }

    pub fn layer(&self) -> Layer {
        Layer::from_matrix(&to_blocks(&self.0, self.cells()), self.cells()).unwrap()
    }

    pub fn cells(&self) -> u64 {
        self.0.len() as u64
    }

    /// The images of the 1s of `row`.
    fn picked<'a>(&'a self, row: &'a BigUint) -> impl Iterator<Item = &'a BigUint> {
        let places = (0..).zip(&self.0).filter(|&(cell, _)| row.bit(cell));
        places.map(|(_, image)| image)
    }

    pub fn apply(&self, row: &BigUint) -> BigUint {
        self.picked(row).fold(BigUint::ZERO, |sum, it| sum ^ it)
    }

    /// The image of each block of `data`, with its spare bits copied through.
    pub fn step(&self, data: &[u8]) -> Vec<u8> {
        let cells = self.cells();
        let step_row = |row: &BigUint| row >> cells << cells | self.apply(row);
        to_blocks(
            &Vec::from_iter(from_blocks(data, cells).iter().map(step_row)),
            cells,
        )
    }

    pub fn then(&self, second: &Self) -> Self {
        Self(self.0.iter().map(|image| second.apply(image)).collect())
    }

    pub fn power(&self, generations: &BigUint) -> Self {
        let (mut power, mut square) = (Self::identity(self.cells()), self.clone());
        for place in 0..generations.bits() {
            if generations.bit(place) {
                power = power.then(&square);
            }
            square = square.then(&square);
        }
        power
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.cells(), |cell| {
            let readers = (0..).zip(&self.0).filter(|(_, image)| image.bit(cell));
            readers.map(|(at, _)| bit(at)).sum()
        })
    }

    /// Its kernel is the fixed rows of this one.
    pub fn plus_identity(&self) -> Self {
        Self::from_fn(self.cells(), |cell| &self.0[cell as usize] ^ bit(cell))
    }

    pub fn is_reversible(&self) -> bool {
        rank(&self.0) == self.cells()
    }

    pub fn reaches(&self, image: &BigUint) -> bool {
        rank(&[&self.0[..], std::slice::from_ref(image)].concat()) == rank(&self.0)
    }

    pub fn has_kernel_basis(&self, blocks: &[u8]) -> bool {
        let (cells, rows) = (self.cells(), from_blocks(blocks, self.cells()));
        let is_lost = |row: &BigUint| row.bits() <= cells && self.apply(row) == BigUint::ZERO;
        let sizes = [rows.len() as u64, rank(&rows)];
        rows.iter().all(is_lost) && sizes == [cells - rank(&self.0); 2]
    }

    /// The first sum of powers that is 0.
    pub fn minimal_polynomial(&self) -> BigUint {
        let identity = Self::identity(self.cells());
        let powers = std::iter::successors(Some(identity), |power| Some(power.then(self)));
        let flat = |power: Self| BigUint::from_bytes_le(&to_blocks(&power.0, self.cells()));
        dependencies(powers.map(flat)).next().unwrap()
    }

    /// The dimension of the rows that `f` of the layer takes to 0.
    fn nullity(&self, f: &BigUint) -> u64 {
        let horner = |cell| {
            (0..f.bits()).rfold(BigUint::ZERO, |sum, k| {
                self.apply(&sum) ^ BigUint::from(f.bit(k)) << cell
            })
        };
        self.cells() - rank(&Self::from_fn(self.cells(), horner).0)
    }

    /// Whether a list, in which each divides the next, has the layer's minimal and characteristic
    /// polynomials, and loses as many dimensions under each of its members and each small polynomial.
    pub fn has_invariant_factors(&self, factors: &[BigUint]) -> bool {
        let form = Self::side_by_side(factors.iter().map(Self::companion));
        let mut distinct = factors.to_vec();
        distinct.dedup();
        let divides =
            |pair: &[BigUint]| Self::companion(&pair[0]).nullity(&pair[1]) == pair[0].bits() - 1;
        let mut probes = distinct.iter().cloned().chain((2..32u8).map(BigUint::from));
        factors[0].bits() > 1
            && distinct.windows(2).all(divides)
            && form.characteristic_polynomial() == self.characteristic_polynomial()
            && probes.all(|f| form.nullity(&f) == self.nullity(&f))
    }

    /// det(x I + T). Each lone cell is stepped until it falls into the span of the rows so far. In the
    /// basis of those rows `T` is block triangular, with a companion for each chain.
    pub fn characteristic_polynomial(&self) -> BigUint {
        let (mut basis, mut determinant) = (Vec::new(), bit(0));
        for cell in 0..self.cells() {
            if basis.len() == self.0.len() {
                break;
            }
            let chain = || std::iter::successors(Some(bit(cell)), |row| Some(self.apply(row)));
            let first_sum = dependencies(basis.iter().cloned().chain(chain())).next();
            let polynomial = first_sum.unwrap() >> basis.len();
            basis.extend(chain().take(polynomial.bits() as usize - 1));
            determinant = product(&determinant, &polynomial);
        }
        determinant
    }

    /// The shortest and the longest, by a walk from every row.
    pub fn cycles(&self) -> [u64; 2] {
        let image = |row: usize| usize::try_from(self.apply(&row.into())).unwrap();
        let next = Vec::from_iter((0..1 << self.cells()).map(image));
        let (mut first_seen, mut clock, mut lengths) = (vec![None; next.len()], 0, Vec::new());
        for mut row in 0..next.len() {
            let start = clock;
            while first_seen[row].is_none() {
                (first_seen[row], row, clock) = (Some(clock), next[row], clock + 1);
            }
            let closed = first_seen[row].filter(|&seen| seen >= start && row != 0);
            lengths.extend(closed.map(|seen| clock - seen));
        }
        [lengths.iter().min(), lengths.iter().max()].map(|length| *length.unwrap_or(&1))
    }

    /// By one generation at a time, until the pattern is full or repeats.
    pub fn full_diffusion(&self) -> Option<u64> {
        let (mut reached, mut seen) = (self.clone(), HashSet::new());
        while seen.insert(reached.clone()) {
            if reached.0.iter().all(|row| row.count_ones() == self.cells()) {
                return Some(seen.len() as u64);
            }
            let spread = |row| self.picked(row).fold(BigUint::ZERO, |all, it| all | it);
            reached = Self(reached.0.iter().map(spread).collect());
        }
        None
    }

    /// How many words of `word_cells` cells are not 0 in `row` and in its image.
    pub fn active_words(&self, row: &BigUint, word_cells: u64) -> u32 {
        let both = self.apply(row) << self.cells() | row;
        let words = (0..2 * self.cells()).step_by(word_cells as usize);
        let is_active = |&first: &u64| (first..first + word_cells).any(|cell| both.bit(cell));
        words.filter(is_active).count() as u32
    }

    /// The same map in another basis, so with the same minimal polynomial and cycles: each of `rounds`
    /// adds one cell to another, both before the layer and after it.
    pub fn disguised(mut self, random: &mut Random, rounds: u64) -> Self {
        for _ in 0..rounds {
            let [from, to] = [(); 2].map(|()| random.within(0..=self.cells() - 1));
            if from != to {
                let added = self.0[to as usize].clone();
                self.0[from as usize] ^= added;
                for image in self.0.iter_mut().filter(|image| image.bit(from)) {
                    image.set_bit(to, !image.bit(to));
                }
            }
        }
        self
    }

    /// One of many kinds, so that singular, repeated and slow structure all turn up.
    pub fn any(random: &mut Random, cells: u64) -> Self {
        let lone_one = |random: &mut Random| bit(random.within(0..=cells - 1));
        match random.within(0..=7) {
            0 => Self::from_fn(cells, |_| random.number(cells)),
            1 => Self::from_fn(cells, |_| lone_one(random) ^ lone_one(random)),
            2 => Self::from_fn(cells, |cell| match random.within(0..=cells) {
                0 | 1 => bit((cell + 1) % cells) | lone_one(random),
                _ => bit((cell + 1) % cells),
            }),
            3 => Self::from_fn(cells, |cell| random.number(cell) | bit(cell) >> (cells % 2)),
            4 | 5 => {
                let degree = random.within(1..=9);
                let boundary = ALL_BOUNDARIES[random.word() as usize % ALL_BOUNDARIES.len()];
                let layer = Self::of_rule(&random.rule(degree), boundary, cells);
                layer.power(&random.within(1..=4).into())
            }
            _ => Self::derogatory(random, cells),
        }
    }

    /// Companions whose polynomials share factors, x among them, in another basis.
    pub fn derogatory(random: &mut Random, cells: u64) -> Self {
        let (mut parts, mut left) = (Vec::new(), cells);
        while left > 0 {
            let (mut f, most) = (bit(0), random.within(1..=left.min(4 + cells / 4)));
            while f.bits() <= most {
                let factor = [2u8, 3, 3, 7, 7, 11, 31][random.word() as usize % 7];
                let wider = product(&f, &factor.into());
                if wider.bits() - 1 <= most {
                    f = wider;
                }
            }
            left -= most;
            parts.push(Self::companion(&f));
        }
        let rounds = random.within(0..=8 * cells);
        Self::side_by_side(parts).disguised(random, rounds)
    }
}

impl fmt::Debug for PlainLayer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let images = Vec::from_iter(self.0.iter().map(|it| it.to_str_radix(16)));
        write!(
            formatter,
            "{} cells: {:.600}",
            self.cells(),
            images.join(" ")
        )
    }
}
