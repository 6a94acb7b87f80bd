//! A fixed pseudo-random sequence, so that a search can be repeated.

/// Steele, Lea and Flood's SplitMix64. It is not linear over GF(2), as fingerprints need.
pub struct Draws(u64);

impl Draws {
    pub fn new(seed: u64) -> Self {
        Self(Self(seed).word())
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }
}
