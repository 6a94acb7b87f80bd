//! Blocks of up to a word times any matrix, by permutations of bytes and GFNI.
//!
//! GFNI multiplies all the bytes of a word by one *square* of 8 by 8 bits. So word `j` of a vector
//! is given the job of making byte `j` of the images of eight blocks. In round `k` a permutation
//! brings it byte `j + k` of those blocks, counted cyclically. A last one puts the sums in order.
//! Blocks of up to four bytes leave words over, which take further sets of eight.

use revca_base::error::Result;
use revca_core::token::Avx512;
use revca_core::{Cpu, Gfni, Vector, with_features};
use revca_kernels::matrix::Matrix;
use revca_kernels::secret::HeapWords;
use revca_kernels::slices::{Load, Store};

use super::words::image_of_bit;
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::engine::Engine;
use crate::step::routine::{OneBlock, RoutineOf, WithRoutine};

type Bytes = <Avx512 as Cpu>::Vector;

pub(in crate::step) struct SmallSquares {
    cpu: Avx512,
    /// Eight for each round.
    squares: HeapWords,
}

impl SmallSquares {
    pub(in crate::step) fn new(matrix: &Matrix, block: Block) -> Result<Self> {
        let cpu = Avx512::selected().expect("it is chosen only with AVX-512");
        let mut squares = HeapWords::zeroed(8 * block.size)?;
        for (index, square) in squares.iter_mut().enumerate() {
            let to = index % 8 % block.size;
            let from = (to + index / 8) % block.size;
            for bit in 0..8 {
                *square = *square << 8 | image_of_bit(matrix, 8 * from + bit) >> (8 * to) & 0xff;
            }
        }
        // From a square's rows, last first, the instruction makes the columns that it wants.
        with_features!(cpu, {
            for squares in squares.chunks_exact_mut(8) {
                cpu.transform(cpu.splat(0x0102_0408_1020_4080), cpu.load(squares))
                    .store(squares);
            }
        });
        Ok(Self { cpu, squares })
    }

    #[inline(always)]
    fn run_sized<const SIZE: usize>(&self, mut blocks: Buffers) {
        // A copy of the pointers and the length, which the writes then cannot seem to change.
        let mut blocks = blocks.part(0, blocks.len());
        let (cpu, rounds, group) = (self.cpu, self.rounds::<SIZE>(), 8 / SIZE * 8 * SIZE);
        let (mut at, mut input) = (0, blocks.read_up_to(cpu, 0, blocks.len()));
        while blocks.len() - at >= group + 64 {
            // In place, a read of bytes that were just written would wait for them.
            let next = blocks.read(cpu, at + group);
            blocks.write_up_to(cpu, at, group, rounds.image(input));
            (at, input) = (at + group, next);
        }
        while at < blocks.len() {
            let len = group.min(blocks.len() - at);
            let image = rounds.image(blocks.read_up_to(cpu, at, len));
            blocks.write_up_to(cpu, at, len, image);
            at += len;
        }
    }

    #[inline(always)]
    fn rounds<const SIZE: usize>(&self) -> Rounds<SIZE> {
        debug_assert_eq!(self.squares.len(), 8 * SIZE);
        let (cpu, words) = (self.cpu, &self.squares[..8 * SIZE]);
        let mut squares = [cpu.zero(); SIZE];
        for (round, squares) in squares.iter_mut().enumerate() {
            *squares = cpu.load(&words[8 * round..]);
        }
        Rounds { cpu, squares }
    }
}

impl Engine for SmallSquares {
    fn run(&self, block: Block, blocks: Buffers, _: &mut [u64]) {
        match block.size {
            1 => with_features!(self.cpu, self.run_sized::<1>(blocks)),
            2 => with_features!(self.cpu, self.run_sized::<2>(blocks)),
            3 => with_features!(self.cpu, self.run_sized::<3>(blocks)),
            4 => with_features!(self.cpu, self.run_sized::<4>(blocks)),
            5 => with_features!(self.cpu, self.run_sized::<5>(blocks)),
            6 => with_features!(self.cpu, self.run_sized::<6>(blocks)),
            7 => with_features!(self.cpu, self.run_sized::<7>(blocks)),
            _ => with_features!(self.cpu, self.run_sized::<8>(blocks)),
        }
    }
}

impl WithRoutine for SmallSquares {
    fn routine(&self, block: Block) -> RoutineOf<Self> {
        match block.size {
            1 => RoutineOf::new::<_, Rounds<1>>(self.cpu),
            2 => RoutineOf::new::<_, Rounds<2>>(self.cpu),
            3 => RoutineOf::new::<_, Rounds<3>>(self.cpu),
            4 => RoutineOf::new::<_, Rounds<4>>(self.cpu),
            5 => RoutineOf::new::<_, Rounds<5>>(self.cpu),
            6 => RoutineOf::new::<_, Rounds<6>>(self.cpu),
            7 => RoutineOf::new::<_, Rounds<7>>(self.cpu),
            _ => RoutineOf::new::<_, Rounds<8>>(self.cpu),
        }
    }
}

impl<const SIZE: usize> OneBlock<Avx512> for Rounds<SIZE> {
    type Engine = SmallSquares;

    #[inline(always)]
    fn suits(block: Block) -> bool {
        block.size == SIZE
    }

    #[inline(always)]
    fn step(cpu: Avx512, engine: &SmallSquares, _: Block, mut row: Buffers) {
        let input = cpu.splat(row.read_word(0, SIZE));
        row.write_word(0, SIZE, engine.rounds::<SIZE>().image(input).to_words()[0]);
    }
}

struct Rounds<const SIZE: usize> {
    cpu: Avx512,
    squares: [Bytes; SIZE],
}

impl<const SIZE: usize> Rounds<SIZE> {
    /// For each round, the place from which each byte comes.
    const SOURCES: [[usize; 64]; SIZE] = {
        let (mut sources, mut index) = ([[0; 64]; SIZE], 0);
        while index < 64 * SIZE {
            let (round, word, byte) = (index / 64, index / 8 % 8, index % 8);
            let block = word / SIZE * 8 + byte;
            sources[round][index % 64] = block * SIZE + (word + round) % SIZE;
            index += 1;
        }
        sources
    };

    const SPREADS: [[u64; 8]; SIZE] = {
        let (mut spreads, mut round) = ([[0; 8]; SIZE], 0);
        while round < SIZE {
            spreads[round] = permutation(Self::SOURCES[round]);
            round += 1;
        }
        spreads
    };

    /// Undoes the first round's.
    const PACK: [u64; 8] = {
        let (mut sources, mut place) = ([0; 64], 0);
        while place < 8 / SIZE * 8 * SIZE {
            sources[Self::SOURCES[0][place]] = place;
            place += 1;
        }
        permutation(sources)
    };

    #[inline(always)]
    fn image(&self, blocks: Bytes) -> Bytes {
        let (cpu, mut sum) = (self.cpu, self.cpu.zero());
        for (spread, &squares) in Self::SPREADS.iter().zip(&self.squares) {
            sum = sum ^ cpu.transform(cpu.permute_bytes(blocks, cpu.load(spread)), squares);
        }
        cpu.permute_bytes(sum, cpu.load(&Self::PACK))
    }
}

/// The places as the bytes of a vector. Only an idle word has any past the end, and those wrap.
const fn permutation(sources: [usize; 64]) -> [u64; 8] {
    let (mut words, mut place) = ([0; 8], 0);
    while place < 64 {
        words[place / 8] |= (sources[place] as u64 % 64) << (place % 8 * 8);
        place += 1;
    }
    words
}
