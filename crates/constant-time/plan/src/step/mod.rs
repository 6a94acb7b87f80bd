//! Forward and inverse steps.
//!
//! [`choice`] turns a step's public *shape* into a short list of *engines*. The constructors in
//! [`forward`], [`inverse`] and [`of_layer`] prepare each, from the secret polynomials that [`operands`]
//! works out, and a [`Plan`] runs them. A constructor names only its own engines, so a program links no
//! others. `docs/architecture.md`, "Engines", lists them.
//!
//! Engines reach the caller's buffers through `Buffers`, whose output may be uninitialised and cannot
//! be read. A finished pass returns `Written`, through which later passes go.
//!
//! | Term | Meaning |
//! |---|---|
//! | Outline | What is public of a rule: its radii and the places of its outermost 1s |
//! | Shape | What is public of a step: outline, direction, boundary, cell count and generations |
//! | Engine | One way to step blocks |
//! | Stage | A prepared engine in a plan |
//! | Plan | What a step holds: its stages, each with its number of passes |
//! | Routine | Code for one small block, compiled for one engine, size and back end |
//! | Pass | One run of a block through one stage |
//! | Reach | How far an engine's product extends to each side of a cell |
//! | Convolution | The product `f c / x^right`, cut to the row or wrapped round it |
//! | Divisor | The polynomial by which an engine divides: a power of the rule's odd part |
//! | Fold | A row reduced modulo `f` from the low end, as by a CRC; also, to reduce it so |
//! | State | What a division carries from one cell to the next |
//! | Initial state | The state before cell 0: what the boundary cut from, or wrapped round, the forward product |
//! | Delay | The `right` places by which a division shifts its input |
//! | Chunk | The part of a row that an engine for wide rules takes at a time |
//! | Segment | One of the equal parts into which a long row is cut, one for each lane of each chain |
//! | Rest | What is left of a block after its segments |
//! | Strip | The bytes that one lane works through: a segment, a rest or a whole block |
//! | Line | A cache line of a strip: 64 bytes, which are read at once |
//! | Group of blocks | Short blocks that are stepped together, one in each lane of each chain |
//! | Chain | A vector of strips. Several take turns, to fill the wait for a product |
//! | Scratch | Working memory for one call |
//! | Arena | What hands scratch out as buffers |
//! | Layout | An engine's buffers, and the one function that both sizes them and takes them from an arena |
//! | Short ring | A ring of up to 65,536 cells, on which any number of generations costs one application |
//! | Small block | A block of up to 256 cells, which is stepped whole in registers |
//! | Tuning | The sizes that a plan must know of the multiplier |

mod block;
mod buffers;
mod choice;
mod chunked_product;
mod convolution;
mod corners;
mod dense;
mod diagonals;
mod division;
mod engine;
mod forward;
mod group;
mod inverse;
mod lane_product;
mod of_layer;
mod operands;
mod pipeline;
mod plan;
mod routine;
mod shape;
mod small;
mod stack;
mod stream;
mod strided;
mod toeplitz;

pub use plan::Plan;
pub use routine::routine_of;
