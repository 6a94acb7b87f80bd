//! How well a layer mixes.

use core::time::Duration;

use revca_analysis::mixing;

use crate::{Branch, BranchNumber, Layer, Nat, Options, Result, Rule, RuleIter};

/// How many generations rows take to come back, over the rows other than 0 that ever do. Both figures
/// are 1 if none does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cycles {
    /// The fewest. It is 1 if some row other than 0 stays as it is.
    pub shortest: Nat,
    /// The most, which all the others divide. For a reversible layer it is the order: the least power
    /// above 0 that is the identity.
    pub longest: Nat,
}

impl Layer {
    /// The polynomial `f` of least degree for which `f(T)` is 0, where `T` is the layer: the shortest
    /// recurrence that every row obeys from generation to generation. It is exact, and comes as a rule
    /// with `right` 0. Variable time.
    ///
    /// ```
    /// use revca::{Boundary, Format, Layer, Options};
    ///
    /// let layer = Layer::from_rule(&"rule 90".parse()?, Boundary::Null, 4)?;
    /// let polynomial = layer.minimal_polynomial(&Options::new())?;
    /// assert_eq!(*polynomial.to_text(Format::Polynomial)?, "x^4+x^2+1");
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Cancelled`; `Memory`.
    pub fn minimal_polynomial(&self, options: &Options) -> Result<Rule> {
        mixing::minimal_polynomial(&self.0, &options.0).map(Rule)
    }

    /// The invariant factors other than 1, each dividing the next, as rules with `right` 0. The layer
    /// is, in some basis, their companion matrices side by side, and the last is its minimal polynomial.
    /// It takes as many rows as there are factors for all their generations to span every row. They are
    /// exact, and all found in this call. Variable time.
    ///
    /// ```
    /// use revca::{Layer, Options};
    ///
    /// let swap = Layer::parse_strict("rotl(x, 4)", 8)?;
    /// assert_eq!(swap.invariant_factors(&Options::new())?.count(), 4); // each is x^2+1
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Cancelled`; `Memory`.
    pub fn invariant_factors(&self, options: &Options) -> Result<RuleIter> {
        mixing::invariant_factors(&self.0, &options.0).map(RuleIter::over)
    }

    /// The exact lengths of the shortest and the longest cycle. Variable time.
    ///
    /// ```
    /// use revca::{Boundary, Layer, Options};
    ///
    /// let layer = Layer::from_rule(&"rule 150".parse()?, Boundary::Periodic, 128)?;
    /// let cycles = layer.cycles(&Options::new())?;
    /// assert_eq!((cycles.shortest.to_u64(), cycles.longest.to_u64()), (Some(1), Some(64)));
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Unfactored`, as for the [period](Rule::period) of the minimal polynomial; `Cancelled`;
    /// `Memory`.
    pub fn cycles(&self, options: &Options) -> Result<Cycles> {
        let [shortest, longest] = mixing::cycles(&self.0, &options.0)?.map(Nat);
        Ok(Cycles { shortest, longest })
    }

    /// The least `t`, from 1, such that a chain of exactly `t` dependencies leads from every cell to
    /// every cell. Chains that cancel still count, so no fewer generations can make every cell depend
    /// on all, but that many need not. Variable time.
    ///
    /// ```
    /// use revca::{Boundary, Layer, Options};
    ///
    /// let layer = Layer::from_rule(&"rule 150".parse()?, Boundary::Periodic, 64)?;
    /// assert_eq!(layer.full_diffusion(&Options::new())?, 32);
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `NotFound` if there is no such `t`; `Cancelled`; `Memory`.
    pub fn full_diffusion(&self, options: &Options) -> Result<u64> {
        mixing::full_diffusion(&self.0, &options.0)
    }

    /// The least count, over rows other than 0, of nonzero words in a row and in its image. A word
    /// is `word_cells` cells. Variable time.
    ///
    /// The search ends when the answer is exact, or after `search_time` with the bounds that it has
    /// by then. A dense layer of over about 80 cells needs a search time. Progress is `at_least` so
    /// far, of a total of `at_most` so far.
    ///
    /// ```
    /// use revca::{Branch, Layer, Options};
    ///
    /// // SM4's linear layer.
    /// let image = |x: u32| [2, 10, 18, 24].iter().fold(x, |sum, &by| sum ^ x.rotate_left(by));
    /// let images: Vec<u8> = (0..32).flat_map(|cell| image(1 << cell).to_le_bytes()).collect();
    /// let layer = Layer::from_matrix(&images, 32)?;
    /// let in_bytes = layer.branch_number(Branch::Differential, 8, None, &Options::new())?;
    /// assert_eq!((in_bytes.at_least, in_bytes.at_most), (5, 5));
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Argument` unless `word_cells` divides the cell count; `Cancelled` by the options; `Memory`.
    pub fn branch_number(
        &self,
        branch: Branch,
        word_cells: u32,
        search_time: Option<Duration>,
        options: &Options,
    ) -> Result<BranchNumber> {
        mixing::branch_number(&self.0, branch, word_cells, search_time, &options.0)
    }
}
