//! How much heap verdicts, steps, layers and mixers use.

use std::ptr::null_mut;

use crate::allocator::watch;
use crate::c::{self, OK, c, owned};
use crate::calls::{BOUNDARIES, Key, Outputs, apply, call, noise};
use crate::layer_calls::{cycles, from_matrix, sized, solve};

#[test]
fn a_step_up_to_degree_4096_uses_no_heap() {
    for boundary in BOUNDARIES {
        for radius in [3, 4, 32, 64, 129, 512, 2047, 2048] {
            for cells in [7, 128, 1000, 4096, 12323, 65536, 65537, 1_000_003] {
                let key = Key::new(radius, boundary, cells, 0);
                // On a short ring, the powers just narrower than it, or than a third of it.
                let powers = (cells - 1) / (2 * u64::from(radius));
                let is_short_ring = boundary == BOUNDARIES[1] && cells <= 65536 && powers > 6;
                let many = [powers, powers / 2, powers / 3, u64::MAX];
                for generations in [1, 2]
                    .into_iter()
                    .chain(many.into_iter().filter(|_| is_short_ring))
                {
                    let (rule, rows) = (key.rule.0, key.row.repeat(3));
                    let steps = [
                        owned!(
                            revca_step_free,
                            revca_forward_new(rule, boundary, cells, generations)
                        ),
                        owned!(
                            revca_step_free,
                            revca_inverse_new(rule, boundary, cells, generations)
                        ),
                    ];
                    let mut out = rows.clone();
                    for step in &steps {
                        let (status, record) = watch(None, || apply(step, &rows, &mut out));
                        assert_eq!((status, record.allocations), (OK, 0), "{}", key.name);
                    }
                }
            }
        }
    }
}

#[test]
#[rustfmt::skip]
fn a_mixer_uses_no_heap() {
    let key = Key::new(512, BOUNDARIES[0], 32768, 0);
    let (mut room, mut blocks) = (vec![0; 1 << 17], key.row.clone());
    let (memory, block, seed) = (room.as_mut_ptr(), blocks.as_mut_ptr(), key.seed.as_ptr());
    for (kind, branch_number) in [0, 0, 160].into_iter().enumerate() {
        let (results, record) = watch(None, || {
            let (mut mixer, size) = (null_mut(), c!(revca_mixer_rule_size(1024)));
            let statuses = [
                match kind {
                    0 => c!(revca_mixer_from_rule(memory, size, key.bits.as_ptr(), key.bits.len(), 512, 512, 0, 32768, &mut mixer)),
                    1 => c!(revca_mixer_derive_rule(memory, size, seed, 32, 512, 512, 1, 32768, &mut mixer)),
                    _ => c!(revca_mixer_derive_mds(memory, c::revca_mixer_mds_size(2, 128, 16), seed, 32, 2, 128, 16, &mut mixer)),
                },
                c!(revca_mixer_forward(mixer, block, block, 4096)),
                c!(revca_mixer_inverse(mixer, block, block, 4096)),
            ];
            let figures = (c!(revca_mixer_block_size(mixer)), c!(revca_mixer_branch_number(mixer)));
            c!(revca_mixer_wipe(mixer));
            (statuses, figures)
        });
        assert_eq!((results, record.allocations), (([OK; 3], (4096, branch_number)), 0));
        assert!(blocks == key.row && room.iter().all(|&byte| byte == 0));
    }
}

#[test]
fn a_verdict_up_to_degree_128_uses_no_heap() {
    for boundary in BOUNDARIES {
        for radius in [4, 32, 64] {
            let key = Key::new(radius, boundary, 1 << 20, 0);
            let mut verdict = false;
            let (status, record) = watch(None, || {
                c!(revca_is_reversible(
                    key.rule.0,
                    boundary,
                    key.cells,
                    &mut verdict,
                    null_mut()
                ))
            });
            assert_eq!(
                (status, verdict, record.allocations),
                (OK, true, 0),
                "{}",
                key.name
            );
        }
    }
}

#[test]
fn the_size_of_a_plan_follows_the_degree_and_not_the_cell_count() {
    for boundary in BOUNDARIES {
        for radius in [32, 500, 2048] {
            let rule = Key::new(radius, boundary, 1 << 20, 0).rule;
            let plan_sizes = |from: u64| {
                let mut cells = 0;
                let status = c!(revca_next_reversible(
                    rule.0,
                    boundary,
                    from,
                    &mut cells,
                    null_mut()
                ));
                assert_eq!(status, OK);
                let forward = || {
                    owned!(
                        revca_step_free,
                        revca_forward_new(rule.0, boundary, cells, 1)
                    )
                };
                let inverse = || {
                    owned!(
                        revca_step_free,
                        revca_inverse_new(rule.0, boundary, cells, 1)
                    )
                };
                [
                    watch(None, forward).1.bytes_held,
                    watch(None, inverse).1.bytes_held,
                ]
            };
            let long_row = plan_sizes(1 << 24);
            assert_eq!(plan_sizes(1 << 32), long_row);
            assert_eq!(plan_sizes(revca::limits::MAX_STEP_CELLS / 2), long_row);

            let rule_bytes = radius as isize / 4;
            let most = 4096 + 32 * rule_bytes;
            assert!(long_row.iter().all(|&size| size <= most), "{long_row:?}");
            for from in [1, 200, 4000, 60000] {
                let short_row = plan_sizes(from);
                assert!(
                    short_row.iter().all(|&size| size <= most + 65536),
                    "{short_row:?}"
                );
            }
        }
    }
}

/// What a call holds follows from the size alone, except that slow diffusion keeps more powers.
#[test]
#[rustfmt::skip]
fn no_question_on_the_largest_layer_takes_64_mib() {
    const CELLS: usize = 4096;
    const BLOCK: usize = CELLS / 8;
    let dense = noise(CELLS * BLOCK, 1);
    // Wielandt's layer, the slowest to diffuse: each cell sets the next, and the last sets two.
    let mut slowest = vec![0; CELLS * BLOCK];
    (1..CELLS).for_each(|cell| slowest[(cell - 1) * BLOCK + cell / 8] = 1 << (cell % 8));
    slowest[(CELLS - 1) * BLOCK] = 0b11;

    let (two, out) = (&owned!(revca_nat_free, revca_nat_parse(c"2".as_ptr())), &mut Outputs::new());
    out.buffer.resize(CELLS * BLOCK, 0);
    let [dense, slowest, zero] = &[dense, slowest, vec![0; CELLS * BLOCK]].map(|it| from_matrix(&it, CELLS as u64));
    let mut generations = 0;
    let (status, record) = watch(None, || c!(revca_layer_full_diffusion(slowest.0, null_mut(), &mut generations, null_mut())));
    assert_eq!((status, generations), (OK, 4095 * 4095 + 1));
    let mut peaks = vec![("full diffusion", record.most_bytes_held)];
    for call in [
        call!(OK, revca_layer_free, revca_layer_power(dense.0, two.0, null_mut())),
        call!(OK, revca_layer_free, revca_layer_inverse(slowest.0)),
        call!(OK, revca_step_free, revca_layer_step(dense.0)),
        call!(OK, |out| sized(c::revca_layer_kernel, zero, usize::MAX, out)),
        call!(OK, |out| sized(c::revca_layer_fixed_rows, dense, usize::MAX, out)),
        call!(OK, |out| solve(slowest, &[1; BLOCK], out)),
        call!(OK, revca_rule_free, revca_layer_minimal_polynomial(zero.0, null_mut())),
        call!(ERR_UNFACTORED, |out| cycles(dense, null_mut(), out)),
    ] {
        let (status, record) = watch(None, || (call.run)(out));
        assert_eq!(status, call.status, "{}", call.name);
        peaks.push((call.name, record.most_bytes_held));
    }
    // The layer's own matrix counts too.
    let matrix = (CELLS * BLOCK) as isize;
    assert!(peaks.iter().all(|peak| (matrix..(64 << 20) - matrix).contains(&peak.1)), "{peaks:?}");
}
