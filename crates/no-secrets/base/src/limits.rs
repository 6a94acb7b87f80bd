//! The largest inputs accepted, which `revca::limits` makes public.

/// The largest degree of a rule, `left + right`.
pub const MAX_DEGREE: u32 = 131072;

/// The most bits in a natural number.
pub const MAX_NAT_BITS: u32 = 1048576;

/// The most bits in a prime that the caller supplies. Its test takes time cubic in the size.
pub const MAX_PRIME_BITS: u32 = 8192;

/// The most bits in the cell count of a verdict: the count 2^131072 is accepted.
pub const MAX_VERDICT_CELL_BITS: u32 = 131073;

/// The most cells in a step, 2^40.
#[cfg(target_pointer_width = "64")]
pub const MAX_STEP_CELLS: u64 = 1099511627776;

/// The most cells in a step, 2^34 - 8, since a block can fill only half of the address space.
#[cfg(target_pointer_width = "32")]
pub const MAX_STEP_CELLS: u64 = 17179869176;

/// The most generations in a step, except on a short ring.
pub const MAX_GENERATIONS: u64 = 65536;

/// The most cells in a short ring: one on which a step takes any number of generations.
pub const MAX_SHORT_RING_CELLS: u64 = 65536;

/// The most cells in a layer, and under a reflecting boundary.
pub const MAX_LAYER_CELLS: u64 = 4096;

/// The most columns, and the most rows, in a stencil.
pub const MAX_STENCIL_SIDE: u32 = 255;

/// The most bits in a sequence whose recurrence is sought, 2^30.
pub const MAX_SEQUENCE_BITS: u64 = 1073741824;

/// The most brackets, calls and prefix operators that are open at once in the text of a layer.
pub const MAX_LAYER_NESTING: u32 = 256;

/// The most brackets that are open at once in the text of a rule.
pub const MAX_RULE_NESTING: u32 = 256;

/// The most bytes in the text of a rule, a layer or a number.
pub const MAX_TEXT_BYTES: u32 = 4194304;

/// The fewest bytes in a seed. A shorter one is an argument error.
pub const MIN_SEED_BYTES: u32 = 16;
