//! Reads a layer from code on one unsigned word; docs/layer-text.md defines the language.
//!
//! The grammar (`statement`, `expression`) takes `tokens` and drives an `evaluator` as it goes.
//! Nothing recurses, so no text can overflow the stack.

mod constant;
mod diagonals;
mod dialect;
mod evaluator;
mod expression;
mod functions;
mod integer;
mod operator;
mod source;
mod spill;
mod statement;
mod tokens;
mod types;
mod unreadable;

use super::map::{Layer, Secrecy, checked_cells};
use crate::error::Result;
use evaluator::Linear;
use expression::Parser;
use source::Source;
use tokens::Tokens;

impl Layer {
    /// Reads code in C, Rust, Python, Go or a standard's notation, on one unsigned word of `cells`
    /// bits. Bit `i` of the word is cell `i`, and every value is cut to the word. The manual's page
    /// "Layer text" lists the forms.
    ///
    /// The text is public: the time depends on it, and a message may quote it.
    ///
    /// ```
    /// use revca::Layer;
    ///
    /// let gray = Layer::parse_strict("x ^ (x >> 1)", 4)?;
    /// assert_eq!(*gray.to_matrix()?, [0b0001, 0b0011, 0b0110, 0b1100]);
    /// // A shift in Java, and a rotation in a standard.
    /// assert!(Layer::parse_strict("x ^ (x >>> 1)", 4).is_err());
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Syntax` for code that cannot be read, has a second input, suits another number of cells, or
    /// is doubtful: people write it with two meanings. `Argument` for 0 cells; `Limit`; `Memory`.
    pub fn parse_strict(text: impl AsRef<[u8]>, cells: u64) -> Result<Self> {
        read(text.as_ref(), cells, check_for_doubts)
    }

    /// As [`Layer::parse_strict`], but doubtful text gets one of its meanings, the same in every
    /// release. It is for text that is already stored.
    ///
    /// # Errors
    /// As [`Layer::parse_strict`].
    pub fn parse(text: impl AsRef<[u8]>, cells: u64) -> Result<Self> {
        read(text.as_ref(), cells, |_, _| Ok(()))
    }
}

fn read(text: &[u8], cells: u64, check: fn(&Parser, &Linear) -> Result<()>) -> Result<Layer> {
    let cells = checked_cells(cells)?;
    let source = Source::new(text)?;
    let mut parser = Parser::new(Tokens::new(&source)?, cells);
    let result = statement::run(&mut parser)?;
    check(&parser, &result)?;
    drop(parser);
    Ok(Layer::new(result.diagonals.to_matrix()?, Secrecy::Public))
}

fn check_for_doubts(parser: &Parser, result: &Linear) -> Result<()> {
    let (tokens, evaluator, dialect) = (&parser.tokens, &parser.evaluator, &parser.dialect);
    dialect.check_for_doubts(tokens)?;
    if let Some(name) = evaluator.lost_assignment(&result.diagonals) {
        let rest = "is given a value that never reaches the result; end with `return` and that \
                    name if it is the result, or else remove the assignment";
        return Err(tokens.error(name, rest));
    }
    let wide = dialect.wide(evaluator.cells(), evaluator.masks_whole_word);
    if let Some(sign) = wide.and_then(|it| result.spill.returned_by(it)) {
        let rest = "is read on the word alone, but in Python, or in a wider type of C, brings back \
                    bits that a left shift moved past it; mask that shift to lose them, or write \
                    one net shift to keep them";
        return Err(tokens.error(sign, rest));
    }
    Ok(())
}
