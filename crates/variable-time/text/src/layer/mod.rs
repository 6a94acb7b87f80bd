//! Reads a layer from code on one unsigned word; docs/layer-text.md defines the language.
//!
//! The grammar (`statement`, `expression`) takes `tokens` and drives an `evaluator` as it goes.
//! Nothing recurses, so no text can overflow the stack.

mod constant;
mod dialect;
mod evaluator;
mod expression;
mod functions;
mod integer;
mod operator;
mod shift_sum;
mod source;
mod spill;
mod statement;
mod tokens;
mod types;
mod unreadable;

use alloc::vec::Vec;

use evaluator::Linear;
use expression::Parser;
use revca_base::error::{Result, reserved};
use revca_kernels::matrix::Matrix;
use revca_plan::layer::{Layer, Secrecy, checked_cells};
use source::Source;
use tokens::Tokens;

pub fn parse_strict(text: &[u8], cells: u64) -> Result<Layer> {
    read(text, cells, check_for_doubts)
}

pub fn parse(text: &[u8], cells: u64) -> Result<Layer> {
    read(text, cells, |_, _| Ok(()))
}

/// The layers that the text has computed so far, in the variable that brought the input, after each of
/// its first `max_statements` statements. There is none for a statement that gives the result, or after
/// which that variable is unknown or constant. Row `i` of a matrix is what a lone 1 in cell `i` becomes.
///
/// It accepts what [`parse`] does.
pub fn after_each_statement(text: &[u8], cells: u64, max_statements: usize) -> Result<Vec<Matrix>> {
    let cells = checked_cells(cells)?;
    let source = Source::new(text)?;
    let mut parser = Parser::new(Tokens::new(&source)?, cells);
    let (mut layers, mut statements) = (Vec::new(), 0);
    statement::run(&mut parser, &mut |evaluator| {
        statements += 1;
        if statements <= max_statements
            && let Some(sum) = evaluator.input_variable()
        {
            reserved(layers.try_reserve(1))?;
            layers.push(sum.to_matrix()?);
        }
        Ok(())
    })?;
    Ok(layers)
}

fn read(text: &[u8], cells: u64, check: fn(&Parser, &Linear) -> Result<()>) -> Result<Layer> {
    let cells = checked_cells(cells)?;
    let source = Source::new(text)?;
    let mut parser = Parser::new(Tokens::new(&source)?, cells);
    let result = statement::run(&mut parser, &mut |_| Ok(()))?;
    check(&parser, &result)?;
    drop(parser);
    Ok(Layer::new(result.sum.to_matrix()?, Secrecy::Public))
}

fn check_for_doubts(parser: &Parser, result: &Linear) -> Result<()> {
    let (tokens, evaluator, dialect) = (&parser.tokens, &parser.evaluator, &parser.dialect);
    dialect.check_for_doubts(tokens)?;
    if let Some(name) = evaluator.lost_assignment(&result.sum) {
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
