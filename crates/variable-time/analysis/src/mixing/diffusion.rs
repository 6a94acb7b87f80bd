//! Generations to full diffusion, for a matrix `T` on `n` cells.
//!
//! Read `T` as a graph, with an edge from each cell to those that depend on it. With OR for the sum,
//! `T^t` says which cells a path of exactly `t` edges joins. Some power is all ones just when the graph
//! is strongly connected and the lengths of its closed paths have gcd 1. Two breadth-first searches
//! from cell 0, along the edges and against them, decide the first. For the second, with `d` the
//! distance from cell 0, that gcd is the gcd of `d(i) + 1 - d(j)` over the edges from `i` to `j`. So a
//! refusal takes `O(n^2)` operations and no product.
//!
//! Otherwise every power after an all-ones one is all ones too, so the code squares until it reaches
//! one and then finds the answer bit by bit, from the squares that it kept. By Wielandt's bound the
//! answer is at most `(n - 1)^2 + 1`: on 4,096 cells, 47 products and 24 kept squares of 2 MiB each. A
//! product uses the Four Russians' method, with a table of unions for each 8 rows.

use num_integer::Integer;
use revca_base::error::{Result, refuse};
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;
use revca_kernels::secret::{WipedVec, Words};
use revca_plan::layer::Layer;

use super::boolean::{self, is_all_ones};

pub fn full_diffusion(layer: &Layer, options: &Options) -> Result<u64> {
    scrubbed(Depth::Deep, || {
        let monitor = &mut options.monitor();
        check_primitive(layer.matrix(), monitor)?;
        exponent(layer.matrix(), monitor)
    })
}

/// Refuses a graph of which no power is complete.
fn check_primitive(graph: &Matrix, monitor: &mut Monitor) -> Result<()> {
    let (Some(distances), Some(_)) = (
        distances_from_first(graph, monitor)?,
        distances_from_first(&graph.transposed()?, monitor)?,
    ) else {
        refuse!(
            NotFound,
            "the layer never diffuses fully: from some cell no chain of dependencies leads to some \
             other; add a term that links them"
        );
    };
    // The gcd of what each edge adds to a shortest path is that of the lengths of all closed paths.
    let mut divisor = 0;
    for (row, distance) in graph.rows().zip(&*distances) {
        monitor.tick(8 * graph.columns())?;
        for next in bits::ones_vartime(row) {
            divisor = (distance + 1 - distances[next]).gcd(&divisor);
            if divisor == 1 {
                return Ok(());
            }
        }
    }
    refuse!(
        NotFound,
        "the layer never diffuses fully: no generation has chains of dependencies from a cell to all \
         cells at once; let some cell depend on itself"
    )
}

/// The fewest edges from cell 0 to each cell, if it reaches them all.
fn distances_from_first(graph: &Matrix, monitor: &mut Monitor) -> Result<Option<Words>> {
    let mut distances = Words::zeroed(graph.height())?;
    let mut seen = bits::monomial(0, graph.stride())?;
    let mut fresh = Words::zeroed(graph.stride())?;
    let (mut queue, mut visited) = (WipedVec::with_capacity(graph.height())?, 0);
    queue.push(0)?;
    while let Some(&cell) = queue.get(visited) {
        monitor.tick(2 * graph.stride())?;
        for ((fresh, seen), next) in fresh.iter_mut().zip(&mut *seen).zip(graph.row(cell)) {
            *fresh = next & !*seen;
            *seen |= next;
        }
        for next in bits::ones_vartime(&fresh) {
            distances[next] = distances[cell] + 1;
            queue.push(next)?;
        }
        visited += 1;
    }
    Ok((visited == graph.height()).then_some(distances))
}

/// The least power of a primitive graph that is complete. Progress counts products.
fn exponent(graph: &Matrix, monitor: &mut Monitor) -> Result<u64> {
    // Entry `k` is the power 2^k. None is complete.
    let (mut squares, mut next) = (WipedVec::new(), graph.try_clone()?);
    while !is_all_ones(&next) {
        monitor.set_progress(squares.len() as u64, None);
        let square = boolean::product(&next, &next, monitor)?;
        squares.push(core::mem::replace(&mut next, square))?;
    }
    drop(next);
    let Some(mut incomplete) = squares.pop() else {
        return Ok(1);
    };
    let (mut generations, products) = (1 << squares.len(), 2 * squares.len() + 1);
    while let Some(square) = squares.pop() {
        let done = products - squares.len() - 1;
        monitor.set_progress(done as u64, Some(products as u64));
        let later = boolean::product(&square, &incomplete, monitor)?;
        if !is_all_ones(&later) {
            incomplete = later;
            generations += 1 << squares.len();
        }
    }
    Ok(generations + 1)
}
