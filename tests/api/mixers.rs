//! Mixers, against their definitions and the branch search.

use revca::limits::{MAX_MIXER_DEGREE, MAX_MIXER_SIDE, MAX_STEP_CELLS};
use revca::{Boundary, Branch, Layer, Mixer, MixerError, Options, RuleShape};

use crate::common::BOUNDARIES;
use crate::common::derivation::derived;
use crate::common::plain::Plain;
use crate::common::plain_mds::{mds_branch_number, mds_forward};
use crate::common::random::Random;

const PAINT: u8 = 0x5a;

type Made<'a> = Result<Mixer<'a>, MixerError>;

/// Lends memory of just this size, at any alignment, and requires that nothing of a mixer stays in it.
#[track_caller]
fn with_memory<T>(size: usize, offset: u64, work: impl FnOnce(&mut [u8]) -> T) -> T {
    let (mut memory, start) = (vec![PAINT; size + 32], (offset % 16) as usize);
    let result = work(&mut memory[start..][..size]);
    assert!(memory.iter().all(|&byte| byte == 0 || byte == PAINT));
    assert!(
        memory[..start]
            .iter()
            .chain(&memory[start + size..])
            .all(|&byte| byte == PAINT)
    );
    result
}

#[track_caller]
fn check(mixer: Made, before: &[u8], after: &[u8], case: &str) {
    let (mixer, mut blocks) = (mixer.expect(case), vec![PAINT; before.len()]);
    mixer.forward(before, &mut blocks).unwrap();
    assert!(blocks == after, "{case}");
    mixer.inverse_in_place(&mut blocks).unwrap();
    assert!(blocks == before, "inverse, {case}");
}

fn check_mds(random: &mut Random, sides: [u32; 3], count: u64) {
    let (size, seed_len) = (
        sides.iter().product::<u32>() as usize,
        random.within(16..=300),
    );
    let (seed, before) = (
        random.bytes(seed_len as usize),
        random.bytes(size * count as usize),
    );
    with_memory(Mixer::mds_size(sides), random.word(), |memory| {
        let mixer = Mixer::derive_mds(memory, &seed, sides);
        let figures = mixer
            .as_ref()
            .map(|mixer| (mixer.block_size(), mixer.branch_number()));
        assert_eq!(figures, Ok((size, Some(mds_branch_number(sides)))));
        check(
            mixer,
            &before,
            &mds_forward(&seed, sides, &before),
            &format!("{count} of {sides:?}"),
        );
    });
}

#[test]
fn an_mds_mixer_of_every_side_follows_its_definition() {
    let random = &mut Random(1);
    for side in 2..=MAX_MIXER_SIDE {
        for count in [1, 2 + u64::from(side % 6 + 600 / side)] {
            check_mds(random, [side, 1, 1], count);
        }
    }
    for count in 0..=9 {
        check_mds(random, [16, 1, 1], count);
    }
}

#[test]
fn an_mds_mixer_of_several_sides_follows_its_definition() {
    let random = &mut Random(2);
    for a in [2, 3, 15, 16, 17, 32, 40, 128] {
        for b in [2, 7, 16, 17, 48, 128] {
            check_mds(random, [a, b, 1], 1 + u64::from(300 / (a * b)));
            check_mds(random, [a.min(33), 1, b], 1);
        }
    }
    for sides in [
        [16, 16, 16],
        [8, 8, 8],
        [2, 2, 128],
        [2, 128, 2],
        [17, 17, 17],
        [5, 5, 5],
    ] {
        check_mds(random, sides, 2);
    }
    for _ in 0..30 {
        let sides = [(); 3].map(|()| random.within(2..=12) as u32);
        check_mds(random, sides, 3);
    }
}

#[test]
fn the_largest_mds_mixer_spreads_a_byte_to_all_and_is_undone() {
    let sides = [MAX_MIXER_SIDE; 3];
    with_memory(Mixer::mds_size(sides), 1, |memory| {
        let mixer = Mixer::derive_mds(memory, &[1; 16], sides).unwrap();
        let mut block = vec![0; 1 << 21];
        block[12_345] = 7;
        mixer.forward_in_place(&mut block).unwrap();
        assert!(!block.contains(&0));
        mixer.inverse_in_place(&mut block).unwrap();
        assert!(
            block
                .iter()
                .enumerate()
                .all(|(at, &byte)| byte == if at == 12_345 { 7 } else { 0 })
        );
    });
}

#[test]
fn the_branch_search_finds_the_stated_number() {
    let random = &mut Random(3);
    let lines = (2..=8).map(|side| [side, 1, 1]);
    for sides in lines.chain([
        [2, 2, 1],
        [3, 3, 1],
        [2, 5, 1],
        [4, 1, 3],
        [2, 2, 2],
        [2, 3, 2],
    ]) {
        for _ in 0..3 {
            let mut memory = vec![0; Mixer::mds_size(sides)];
            let mixer = Mixer::derive_mds(&mut memory, &random.bytes(16), sides).unwrap();
            let size = mixer.block_size();
            let mut images = vec![0; 8 * size * size];
            (0..8 * size).for_each(|cell| images[cell * size + cell / 8] = 1 << (cell % 8));
            mixer.forward_in_place(&mut images).unwrap();
            let layer = Layer::from_matrix(&images, 8 * size as u64).unwrap();
            for branch in [Branch::Differential, Branch::Linear] {
                let found = layer
                    .branch_number(branch, 8, None, &Options::new())
                    .unwrap();
                assert_eq!(
                    [found.at_least, found.at_most],
                    [mixer.branch_number().unwrap(); 2],
                    "{sides:?}"
                );
            }
        }
    }
}

fn shape(left: u64, right: u64, boundary: Boundary, cells: u64) -> RuleShape {
    let new = if boundary == Boundary::Null {
        RuleShape::null
    } else {
        RuleShape::periodic
    };
    new(left as u32, right as u32, cells)
}

/// Says whether the rule was reversible.
fn check_rule(random: &mut Random, plain: &Plain, boundary: Boundary, cells: u64) -> bool {
    let (degree, count) = (plain.degree(), random.within(1..=3));
    let before = random.bytes((cells.div_ceil(8) * count) as usize);
    let mut bits = plain.f.to_bytes_le();
    // Bits above the degree are ignored.
    *bits.last_mut().unwrap() |= (random.word() << 1 << (degree % 8)) as u8;
    with_memory(Mixer::rule_size(degree as u32), random.word(), |memory| {
        let mixer = Mixer::from_rule(
            memory,
            &bits,
            shape(degree - plain.right, plain.right, boundary, cells),
        );
        let case = format!("{plain:?}, {boundary:?}, {cells} cells");
        let is_reversible = plain.is_reversible(boundary, cells);
        match is_reversible {
            true => check(
                mixer,
                &before,
                &plain.forward(boundary, cells, 1, &before),
                &case,
            ),
            false => assert_eq!(mixer.err(), Some(MixerError::Irreversible), "{case}"),
        }
        is_reversible
    })
}

#[test]
fn every_small_rule_follows_its_definition() {
    let random = &mut Random(4);
    for (f, boundary) in (3..64u64)
        .step_by(2)
        .flat_map(|f| BOUNDARIES.map(|boundary| (f, boundary)))
    {
        for right in 0..=f.ilog2() {
            for cells in 1..=17 {
                check_rule(random, &Plain::new(f, right.into()), boundary, cells);
            }
        }
    }
}

#[test]
fn rules_of_every_width_follow_their_definition() {
    let (random, mut reversible, mut all) = (&mut Random(5), 0, 0);
    let edges = (1..=16).flat_map(|words| [64 * words - 63, 64 * words - 1, 64 * words]);
    for (degree, boundary) in edges.flat_map(|degree| BOUNDARIES.map(|boundary| (degree, boundary)))
    {
        for right in [0, 1, degree / 2, 64.min(degree), degree - 1, degree] {
            let near_a_lane = 128 * random.within(1..=12) + random.within(0..=2) - 1;
            for cells in [
                random.within(1..=degree + 1),
                near_a_lane,
                random.within(1..=4000),
            ] {
                let plain = Plain::new(random.dense(degree), right);
                reversible += usize::from(check_rule(random, &plain, boundary, cells));
                all += 1;
            }
        }
    }
    assert!(
        (all / 3..all * 9 / 10).contains(&reversible),
        "{reversible} of {all}"
    );
}

#[test]
fn a_rule_of_one_word_follows_its_definition_on_every_short_row() {
    let random = &mut Random(6);
    for (cells, boundary) in
        (1..=520).flat_map(|cells| BOUNDARIES.map(|boundary| (cells, boundary)))
    {
        let degree = random.within(8..=64);
        let right = random.within(0..=degree);
        let mut attempt = |_| {
            let plain = Plain::new(random.dense(degree), right);
            check_rule(random, &plain, boundary, cells)
        };
        assert!((0..100).any(&mut attempt));
    }
}

#[test]
fn a_verdict_on_the_longest_rows_is_that_of_the_definition() {
    let random = &mut Random(7);
    for (degree, boundary) in [5, 64, 100]
        .into_iter()
        .flat_map(|degree| BOUNDARIES.map(|it| (degree, it)))
    {
        for cells in MAX_STEP_CELLS - 8..=MAX_STEP_CELLS {
            let (plain, mut memory) = (
                Plain::new(random.dense(degree), 3),
                [0; Mixer::rule_size(100)],
            );
            let made = Mixer::from_rule(
                &mut memory,
                &plain.f.to_bytes_le(),
                shape(degree - 3, 3, boundary, cells),
            );
            let size = plain
                .is_reversible(boundary, cells)
                .then_some(cells.div_ceil(8) as usize);
            assert_eq!(made.ok().map(|mixer| mixer.block_size()), size);
        }
    }
}

#[test]
fn a_derived_rule_is_that_of_the_specification() {
    let random = &mut Random(8);
    let shapes = [
        (1, 1, 4),
        (1, 1, 5),
        (1, 1, 3),
        (4, 4, 64),
        (32, 32, 128),
        (7, 200, 33),
        (512, 512, 700),
    ];
    for ((left, right, cells), boundary) in shapes
        .into_iter()
        .flat_map(|it| BOUNDARIES.map(|boundary| (it, boundary)))
    {
        // The longest two end at the end of SHAKE256's first block, and just before it.
        for seed in [16, 32, 98, 99].map(|len| random.bytes(len)) {
            let before = random.bytes(u64::div_ceil(cells, 8) as usize);
            with_memory(Mixer::rule_size(left + right), cells, |memory| {
                let mixer = Mixer::derive_rule(
                    memory,
                    &seed,
                    shape(left.into(), right.into(), boundary, cells),
                );
                match derived(&seed, left, right, boundary, cells, 0) {
                    Some(plain) => check(
                        mixer,
                        &before,
                        &plain.forward(boundary, cells, 1, &before),
                        "derived",
                    ),
                    None => assert_eq!(mixer.err(), Some(MixerError::NotFound)),
                }
            });
        }
    }
}

#[test]
fn a_refusal_changes_nothing_and_no_text_shows_the_key() {
    let (mut memory, seed) = ([PAINT; 5000], [9; 16]);
    let too_wide = RuleShape::null(MAX_MIXER_DEGREE, 1, 8);
    assert_eq!(
        Mixer::derive_rule(&mut memory, &seed, too_wide).err(),
        Some(MixerError::Limit)
    );
    assert_eq!(
        Mixer::derive_mds(&mut memory, &seed[1..], [2; 3]).err(),
        Some(MixerError::Argument)
    );
    assert_eq!(
        Mixer::derive_mds(&mut memory, &seed, [64; 3]).err(),
        Some(MixerError::Buffer)
    );
    assert_eq!(memory, [PAINT; 5000]);

    let (mixer, mut blocks) = (
        Mixer::derive_mds(&mut memory, &seed, [4, 1, 1]).unwrap(),
        [PAINT; 9],
    );
    assert_eq!(
        mixer.forward_in_place(&mut blocks),
        Err(MixerError::Argument)
    );
    assert_eq!(
        mixer.inverse(&[0; 9], &mut blocks),
        Err(MixerError::Argument)
    );
    assert_eq!(
        mixer.forward(&[0; 4], &mut blocks[..8]),
        Err(MixerError::Argument)
    );
    assert_eq!(
        (blocks, format!("{mixer:?}")),
        ([PAINT; 9], "Mixer { .. }".into())
    );
}
