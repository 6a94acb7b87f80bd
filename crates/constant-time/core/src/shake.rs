//! SHAKE256, of FIPS 202. The crates that have it pick their code by the CPU and not by the back end,
//! through calls that may unwind, which would make firmware link Rust's panics.

/// The bytes of the state that a block of input or output covers.
const RATE: usize = 136;

/// Lane `(x, y)` is at `[y][x]`.
type State = [[u64; 5]; 5];

/// It is not wiped: the caller scrubs the stack.
pub struct Shake256 {
    state: State,
    at: usize,
}

impl Shake256 {
    /// A constant, so that a small stack holds no second copy.
    pub const EMPTY: Self = Self {
        state: [[0; 5]; 5],
        at: 0,
    };

    /// Takes the whole input, once: the parts, one after another.
    #[inline]
    pub fn absorb(&mut self, parts: &[&[u8]]) {
        debug_assert!(self.at == 0);
        for part in parts {
            for &byte in *part {
                self.exchange(byte);
            }
        }
        self.exchange(0x1f);
        self.at = RATE - 1;
        self.exchange(0x80);
    }

    /// The next byte of output.
    #[inline]
    pub fn squeeze(&mut self) -> u8 {
        self.exchange(0)
    }

    /// Adds `byte` to the state's next, and returns the sum.
    #[inline]
    fn exchange(&mut self, byte: u8) -> u8 {
        if self.at == RATE {
            permute(&mut self.state);
            self.at = 0;
        }
        let (index, shift) = (self.at / 8, self.at % 8 * 8);
        self.at += 1;
        self.state
            .as_flattened_mut()
            .get_mut(index)
            .map_or(0, |lane| {
                *lane ^= u64::from(byte) << shift;
                (*lane >> shift).to_le_bytes()[0]
            })
    }
}

/// For each lane, how far the step rho turns it, and where pi then puts it.
#[expect(
    clippy::indexing_slicing,
    clippy::cast_possible_truncation,
    reason = "a constant"
)]
const MOVES: [[[u8; 2]; 5]; 5] = {
    let (mut moves, mut x, mut y, mut step) = ([[[0; 2]; 5]; 5], 1, 0, 1);
    while step <= 24 {
        let next_y = (2 * x + 3 * y) % 5;
        moves[y][x] = [(step * (step + 1) / 2 % 64) as u8, (5 * next_y + y) as u8];
        (x, y, step) = (y, next_y, step + 1);
    }
    moves
};

/// What the step iota adds in each round: seven bits of an LFSR.
#[expect(clippy::indexing_slicing, reason = "a constant")]
const ROUND_CONSTANTS: [u64; 24] = {
    let (mut constants, mut register, mut bit) = ([0; 24], 1, 0);
    while bit < 24 * 7 {
        constants[bit / 7] |= (register & 1) << ((1 << (bit % 7)) - 1);
        (register, bit) = ((register << 1) ^ ((register >> 7) * 0x171), bit + 1);
    }
    constants
};

/// The permutation of Keccak. A build for speed unrolls the loops of a round, and one for size does not.
#[inline(never)]
extern "C" fn permute(state: &mut State) {
    for constant in &ROUND_CONSTANTS {
        let mut parities = [0; 5];
        for plane in &*state {
            for (parity, lane) in parities.iter_mut().zip(plane) {
                *parity ^= lane;
            }
        }
        let [a, b, c, d, e] = parities;
        let theta = |before: u64, after: u64| before ^ after.rotate_left(1);
        let effects = [
            theta(e, b),
            theta(a, c),
            theta(b, d),
            theta(c, e),
            theta(d, a),
        ];
        let mut moved: State = [[0; 5]; 5];
        for (plane, moves) in state.iter().zip(&MOVES) {
            for ((lane, effect), &[turn, place]) in plane.iter().zip(&effects).zip(moves) {
                if let Some(target) = moved.as_flattened_mut().get_mut(usize::from(place)) {
                    *target = (lane ^ effect).rotate_left(turn.into());
                }
            }
        }
        for (plane, &[a, b, c, d, e]) in state.iter_mut().zip(&moved) {
            *plane = [a ^ !b & c, b ^ !c & d, c ^ !d & e, d ^ !e & a, e ^ !a & b];
        }
        state[0][0] ^= constant;
    }
}
