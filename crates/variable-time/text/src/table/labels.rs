//! The labels of a matrix's rows or columns, such as `x0 x1 x2`, `a b c` or `1 2 3`.

use super::entries::Notation;

/// A name and a number. A lone letter is its place in the alphabet.
#[derive(Clone, Copy)]
pub(super) struct Label<'a> {
    pub(super) name: &'a str,
    number: u32,
}

impl<'a> Label<'a> {
    pub(super) fn of(word: &'a str) -> Option<Self> {
        let word = word.trim_matches(|c: char| !c.is_alphanumeric());
        if let &[letter] = word.as_bytes()
            && letter.is_ascii_alphabetic()
        {
            let number = u32::from(letter.to_ascii_lowercase() - b'a');
            return Some(Self { name: "", number });
        }
        let digit = |c: char| {
            c.to_digit(10)
                .or_else(|| ('₀'..='₉').contains(&c).then(|| u32::from(c) & 15))
        };
        let name = word.trim_end_matches(|c| digit(c).is_some());
        let mut digits = word[name.len()..].chars().filter_map(digit);
        let first = digits.next()?;
        let number =
            digits.try_fold(first, |sum, digit| sum.checked_mul(10)?.checked_add(digit))?;
        Some(Self { name, number })
    }
}

/// Labels that count up from 0 or 1. They may start again under another name.
#[derive(Clone, Copy)]
pub(super) struct Labels<'a> {
    first: Label<'a>,
    pub(super) count: usize,
    /// Whether one could be no entry.
    pub(super) are_distinct: bool,
}

impl<'a> Labels<'a> {
    pub(super) fn of(mut words: impl Iterator<Item = &'a str>, notation: Notation) -> Option<Self> {
        let word = words.next()?;
        let first = Label::of(word).filter(|first| first.number <= 1)?;
        let (mut last, mut count, mut are_distinct) = (first, 1, !notation.may_read(word));
        for word in words {
            let label = Label::of(word)?;
            let wanted = if label.name == last.name {
                last.number + 1
            } else {
                first.number
            };
            if label.number != wanted {
                return None;
            }
            (last, count) = (label, count + 1);
            are_distinct |= !notation.may_read(word);
        }
        (count > 1).then_some(Self {
            first,
            count,
            are_distinct,
        })
    }

    pub(super) fn are_named(&self, names: [&str; 3]) -> bool {
        let name = self.first.name.trim_matches(|c: char| !c.is_alphabetic());
        names.iter().any(|other| name.eq_ignore_ascii_case(other))
    }
}

/// Whether these are labels of one kind, in any order.
pub(super) fn are_alike(a: &str, b: &str, notation: Notation) -> bool {
    let labels = Label::of(a).zip(Label::of(b));
    labels.is_some_and(|(first, second)| first.name == second.name)
        && [a, b]
            .iter()
            .all(|word| word.contains(char::is_alphabetic) && !notation.may_read(word))
}
