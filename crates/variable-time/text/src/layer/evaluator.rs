//! A stack machine whose values are constants and linear functions of the input. It refuses any step
//! whose value is neither, and keeps to the limits on memory and work. The grammar places its errors.

use alloc::vec::Vec;

use revca_base::error::{Result, refuse, reserved};
use revca_kernels::poly::bits::words_for;
use revca_kernels::secret::WipedVec;

use super::constant::Constant;
use super::dialect::is_promoted_in_c;
use super::operator::{Binary, Cast, Unary};
use super::shift_sum::{Displacement, ShiftSum, Word};
use super::source::Quoted;
use super::spill::Spill;
use super::unreadable;

const MAX_VARIABLES: usize = 16384;

/// In the terms of all values at once: twelve dense values on the most cells.
const MAX_LIVE_BYTES: usize = 24 << 20;

/// In words of terms that operators touch: a second or so.
const MAX_WORK: u64 = 1 << 30;

/// What finding and placing a term costs beside its words.
const WORK_PER_TERM: usize = 16;

#[expect(clippy::large_enum_variant, reason = "a box cannot fail softly")]
enum Value<'a> {
    Constant(Constant),
    Linear(Linear<'a>),
}

pub(super) struct Linear<'a> {
    pub(super) sum: ShiftSum,
    pub(super) spill: Spill<'a>,
}

impl Linear<'_> {
    fn new(sum: ShiftSum) -> Self {
        let spill = Spill::default();
        Self { sum, spill }
    }
}

impl Value<'_> {
    fn terms(&self) -> usize {
        match self {
            Self::Constant(_) => 0,
            Self::Linear(linear) => linear.sum.len(),
        }
    }
}

#[derive(Default)]
struct Variable<'a> {
    value: Option<Value<'a>>,
    /// If it was declared with the word's type, to which its values are then cut.
    cast: Option<Cast>,
    /// Its name where it was last assigned, if that value depends on the input and is still unread.
    unread: Option<&'a str>,
}

pub(super) struct Evaluator<'a> {
    cells: usize,
    input: Option<&'a str>,
    /// In order, each with its place in `variables`.
    names: Vec<(&'a str, usize)>,
    variables: WipedVec<Variable<'a>>,
    stack: WipedVec<Value<'a>>,
    /// The first assignment whose value was replaced before it was read.
    overwritten: Option<&'a str>,
    /// Whether a value has met a mask of all its cells.
    pub(super) masks_whole_word: bool,
    /// On the stack and in the variables.
    live_terms: usize,
    work: u64,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(cells: usize) -> Self {
        Self {
            cells,
            input: None,
            names: Vec::new(),
            variables: WipedVec::new(),
            stack: WipedVec::new(),
            overwritten: None,
            masks_whole_word: false,
            live_terms: 0,
            work: 0,
        }
    }

    pub(super) fn cells(&self) -> usize {
        self.cells
    }

    /// The first name that was read before it had a value.
    pub(super) fn input(&self) -> Option<&'a str> {
        self.input
    }

    /// What the variable that brought the input holds now, unless that is a constant.
    pub(super) fn input_variable(&self) -> Option<&ShiftSum> {
        let (_, place) = self.names[self.search(self.input?).ok()?];
        match self.variables[place].value.as_ref()? {
            Value::Linear(linear) => Some(&linear.sum),
            Value::Constant(_) => None,
        }
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.search(name).is_ok()
    }

    pub(super) fn declare_typed(&mut self, name: &'a str, cast: Cast) -> Result<()> {
        self.variable(name)?.cast = Some(cast);
        Ok(())
    }

    pub(super) fn push_number(&mut self, text: &str) -> Result<()> {
        self.push(Value::Constant(Constant::literal(text, self.cells)?))
    }

    pub(super) fn push_variable(&mut self, name: &'a str) -> Result<()> {
        let copy = match self.readable(name)? {
            Value::Constant(constant) => Value::Constant(constant.clone()),
            Value::Linear(linear) => Value::Linear(Linear {
                sum: linear.sum.try_clone()?,
                ..*linear
            }),
        };
        self.variable(name)?.unread = None;
        let read = self.readable(name)?.terms();
        self.charge(read)?;
        self.push(copy)
    }

    /// Gives `name` the input as its value, unless it has a value.
    pub(super) fn require(&mut self, name: &'a str) -> Result<()> {
        self.readable(name).map(|_| ())
    }

    /// Pops the value of `name`.
    pub(super) fn assign(&mut self, name: &'a str) -> Result<()> {
        if let Some(cast) = self.variable(name)?.cast {
            self.unary(Unary::Cast(cast), name)?;
        }
        let (mut value, mut unread) = (self.stack.pop(), None);
        if let Some(Value::Linear(linear)) = &mut value {
            linear.spill.assign(self.cells);
            unread = Some(name);
        }
        let variable = self.variable(name)?;
        let old = core::mem::replace(&mut variable.value, value);
        let overwritten = core::mem::replace(&mut variable.unread, unread);
        self.overwritten = self.overwritten.or(overwritten);
        self.live_terms -= old.map_or(0, |old| old.terms());
        Ok(())
    }

    /// Moves the value of `name`, which has one, under the top of the stack. A compound assignment
    /// thus needs no copy.
    pub(super) fn tuck_variable(&mut self, name: &'a str) -> Result<()> {
        let variable = self.variable(name)?;
        variable.unread = None;
        let value = variable.value.take();
        self.stack.push(value.expect("the variable has a value"))?;
        self.swap();
        Ok(())
    }

    /// Swaps the two values on top of the stack.
    pub(super) fn swap(&mut self) {
        let len = self.stack.len();
        self.stack.swap(len - 2, len - 1);
    }

    /// Pops the result of the text.
    pub(super) fn result(&mut self) -> Result<Linear<'a>> {
        match self.pop() {
            Value::Linear(linear) => Ok(linear),
            Value::Constant(constant) if constant.is_zero() && self.input.is_some() => {
                Ok(Linear::new(ShiftSum::zero(self.cells)))
            }
            Value::Constant(_) => refuse!(
                Syntax,
                "the result is a constant; write a function of one input, as in `x ^ (x >> 1)`"
            ),
        }
    }

    /// The name in an assignment whose value has no part in `result`, and is not that very function.
    pub(super) fn lost_assignment(&self, result: &ShiftSum) -> Option<&'a str> {
        let unread = self.variables.iter().find_map(|it| match &it.value {
            Some(Value::Linear(linear)) if !linear.sum.is_same_function(result) => it.unread,
            _ => None,
        });
        self.overwritten.or(unread)
    }

    /// Applies an operator, written as `sign`, to the top of the stack.
    pub(super) fn unary(&mut self, operator: Unary, sign: &str) -> Result<()> {
        let cells = self.cells;
        match (
            self.stack.last_mut().expect("the operand was pushed"),
            operator,
        ) {
            (Value::Constant(constant), _) => *constant = constant.unary(operator, sign, cells)?,
            (Value::Linear(linear), Unary::Cast(cast)) => {
                let wraps = cast == Cast::Wrapping || !is_promoted_in_c(cells);
                linear.spill.cast(cells, wraps);
            }
            (Value::Linear(_), _) => return Err(unreadable::unary(operator, sign)),
        }
        Ok(())
    }

    /// Applies an operator, written as `sign`, to the two values on top of the stack.
    pub(super) fn binary(&mut self, operator: Binary, sign: &'a str) -> Result<()> {
        let (right, left) = (self.pop(), self.pop());
        let cells = self.cells;
        let value = match (operator, left, right) {
            (_, Value::Constant(left), Value::Constant(right)) if !operator.is_rotation() => {
                Value::Constant(left.binary(operator, &right, sign, cells)?)
            }
            (Binary::Xor | Binary::Or, Value::Linear(left), Value::Linear(right)) => {
                Value::Linear(self.sum(operator, left, right, sign)?)
            }
            (Binary::And, Value::Linear(mut linear), Value::Constant(mask))
            | (Binary::And, Value::Constant(mask), Value::Linear(mut linear)) => {
                self.charge(linear.sum.len())?;
                linear.sum.keep(mask.mask(sign, cells)?.words());
                linear.spill.keep(mask.value(), cells);
                linear.spill.meet(&mask, cells);
                self.masks_whole_word |= mask.is_whole_word(cells);
                Value::Linear(linear)
            }
            (Binary::Xor | Binary::Or, Value::Linear(mut linear), Value::Constant(constant))
            | (Binary::Xor | Binary::Or, Value::Constant(constant), Value::Linear(mut linear))
                if constant.is_zero() =>
            {
                linear.spill.meet(&constant, cells);
                Value::Linear(linear)
            }
            (_, word, Value::Constant(count)) if operator.takes_count() => {
                self.displaced(word, displacement(operator, &count, sign, cells)?, sign)?
            }
            _ => return Err(unreadable::binary(operator, sign)),
        };
        self.push(value)
    }

    /// XOR, or an OR that equals it.
    fn sum(
        &mut self,
        operator: Binary,
        mut left: Linear<'a>,
        mut right: Linear<'a>,
        sign: &str,
    ) -> Result<Linear<'a>> {
        if operator == Binary::Or {
            self.charge(left.sum.len() + right.sum.len())?;
            if let Some(cell) = left.sum.first_overlap(&right.sum) {
                return Err(unreadable::overlap(sign, cell, self.cells));
            }
        }
        if left.sum.len() < right.sum.len() {
            core::mem::swap(&mut left.sum, &mut right.sum);
        }
        self.charge(right.sum.len())?;
        left.sum.add(&right.sum)?;
        left.spill.add(right.spill);
        Ok(left)
    }

    fn displaced(
        &mut self,
        word: Value<'a>,
        displacement: Displacement,
        sign: &'a str,
    ) -> Result<Value<'a>> {
        Ok(match word {
            Value::Linear(mut linear) => {
                // It passes over each mask several times.
                self.charge(2 * linear.sum.len())?;
                linear.spill.displace(&linear.sum, displacement, sign);
                linear.sum.displace(displacement);
                Value::Linear(linear)
            }
            Value::Constant(constant) => {
                let (mask, mut moved): (_, Word) = (constant.mask(sign, self.cells)?, [0; _]);
                displacement.apply(mask.words(), &mut moved, self.cells);
                Value::Constant(Constant::word(&moved, self.cells, constant.last_cast()))
            }
        })
    }

    fn search(&self, name: &str) -> core::result::Result<usize, usize> {
        self.names.binary_search_by_key(&name, |&(name, _)| name)
    }

    /// The variable `name`, which is made if it is new.
    fn variable(&mut self, name: &'a str) -> Result<&mut Variable<'a>> {
        let at = match self.search(name) {
            Ok(at) => at,
            Err(_) if self.names.len() == MAX_VARIABLES => refuse!(
                Limit,
                "{} is past the limit of {MAX_VARIABLES} variables; use a name again",
                Quoted(name)
            ),
            Err(at) => {
                reserved(self.names.try_reserve(1))?;
                self.variables.push(Variable::default())?;
                self.names.insert(at, (name, self.names.len()));
                at
            }
        };
        Ok(&mut self.variables[self.names[at].1])
    }

    /// The value of `name`, which becomes the input if it has none.
    fn readable(&mut self, name: &'a str) -> Result<&Value<'a>> {
        if self.variable(name)?.value.is_none() {
            if let Some(input) = self.input {
                refuse!(
                    Syntax,
                    "{} is a second input beside {}; give it a value first, or mend its spelling",
                    Quoted(name),
                    Quoted(input)
                );
            }
            self.input = Some(name);
            self.push(Value::Linear(Linear::new(ShiftSum::input(self.cells)?)))?;
            self.assign(name)?;
            self.variable(name)?.unread = None;
        }
        Ok(self.variable(name)?.value.as_ref().expect("it has a value"))
    }

    fn push(&mut self, value: Value<'a>) -> Result<()> {
        self.live_terms += value.terms();
        if self.live_terms * 8 * words_for(self.cells) > MAX_LIVE_BYTES {
            refuse!(
                Limit,
                "the values held here are past the limit of {} MiB; use a variable's name again \
                 once it is done with, or compose shorter layers",
                MAX_LIVE_BYTES >> 20
            );
        }
        self.stack.push(value)
    }

    fn pop(&mut self) -> Value<'a> {
        let value = self.stack.pop().expect("the operand was pushed");
        self.live_terms -= value.terms();
        value
    }

    /// Counts a pass over so many terms.
    fn charge(&mut self, terms: usize) -> Result<()> {
        self.work += (terms * (words_for(self.cells) + WORK_PER_TERM)) as u64;
        if self.work > MAX_WORK {
            refuse!(
                Limit,
                "the text up to here is past the limit of work, 2^{} word operations; read shorter \
                 layers, and compose them or take a power",
                MAX_WORK.ilog2()
            );
        }
        Ok(())
    }
}

/// For an operator that takes a count.
fn displacement(
    operator: Binary,
    count: &Constant,
    sign: &str,
    cells: usize,
) -> Result<Displacement> {
    debug_assert!(operator.takes_count());
    let places = |count: &Constant| count.count(sign, cells).map(usize::cast_signed);
    let places = match (operator, count.opposite_if_negative()) {
        (Binary::RotateEitherWay, Some(opposite)) => -places(&opposite)?,
        (Binary::ShiftRight | Binary::RotateRight, _) => -places(count)?,
        _ => places(count)?,
    };
    let wraps = operator.is_rotation();
    Ok(Displacement { places, wraps })
}
