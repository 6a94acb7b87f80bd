//! The key file: `docs/command.md`, "The key file". No message quotes one.

use std::str::FromStr;

use revca::{Rule, Zeroizing};
use shake::{ExtendableOutput, Shake256, Update, XofReader};

use crate::arguments::Boundary;
use crate::failure::{Result, refuse};

/// What comes before the version, in every version.
const MARK: &str = "revca key";
const VERSION: u32 = 1;
const CHECK_BYTES: usize = 8;

pub struct Key {
    pub rule: Rule,
    pub boundary: Boundary,
    pub cells: u64,
}

impl Key {
    pub fn to_text(&self) -> Result<Zeroizing<String>> {
        let bits = self.rule.to_bits()?;
        let (left, right) = (self.rule.left(), self.rule.right());
        let (boundary, cells) = (self.boundary, self.cells);
        let shape = format!(
            "{MARK} {VERSION}\nleft {left}\nright {right}\nboundary {boundary}\ncells {cells}\n"
        );
        // Sized at once, because a string that grows leaves copies behind.
        let size = shape.len() + "bits \ncheck \n".len() + 2 * (bits.len() + CHECK_BYTES);
        let mut text = Zeroizing::new(String::with_capacity(size));
        text.push_str(&shape);
        push_hex_line(&mut text, "bits ", &bits);
        let mut check = [0; CHECK_BYTES];
        Shake256::default()
            .chain(&*text)
            .finalize_xof()
            .read(&mut check);
        push_hex_line(&mut text, "check ", &check);
        Ok(text)
    }

    pub fn parse(text: &str) -> Result<Self> {
        match version(text) {
            Some(VERSION) => {}
            Some(version) => refuse!(
                "a key file of version {version}, but this release reads only version {VERSION}; \
                 use a later revca"
            ),
            None => refuse!(
                "not a key file, which starts with \"{MARK} {VERSION}\"; `revca derive` writes one"
            ),
        }
        let mut lines = filled_lines(text).skip(1);
        let (left, right) = (field(&mut lines, "left")?, field(&mut lines, "right")?);
        let (boundary, cells) = (field(&mut lines, "boundary")?, field(&mut lines, "cells")?);
        let Hex(bits) = field(&mut lines, "bits")?;
        let Hex(_) = field(&mut lines, "check")?;
        let key = Rule::from_bits(&bits, left, right).map(|rule| Self {
            rule,
            boundary,
            cells,
        });
        match key {
            Ok(key) if words(&key.to_text()?).eq(words(text)) => Ok(key),
            _ => refuse!("the key file is damaged: it does not match its check; restore a copy"),
        }
    }
}

/// The version of a key file, whole or damaged, or `None` for any other text. This alone decides
/// what is read as a key, and what no output replaces.
pub fn version(text: &str) -> Option<u32> {
    let text = text.trim_start();
    let unfenced = match text.strip_prefix("```") {
        Some(fenced) => fenced.split_once('\n')?.1,
        None => text,
    };
    let mut found = words(unfenced);
    let has_mark = words(MARK).all(|word| found.next() == Some(word));
    found.next().filter(|_| has_mark)?.parse().ok()
}

fn push_hex_line(text: &mut String, name: &str, bytes: &[u8]) {
    let mut room = Zeroizing::new(vec![0; 2 * bytes.len()]);
    let digits = base16ct::lower::encode_str(bytes, &mut room).expect("two digits for a byte");
    text.extend([name, digits, "\n"]);
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_whitespace()
}

fn field<'a, T: FromStr>(lines: &mut impl Iterator<Item = &'a str>, name: &str) -> Result<T> {
    let value = lines.next().and_then(|line| line.strip_prefix(name));
    match value.and_then(|value| value.trim().parse().ok()) {
        Some(value) => Ok(value),
        None => refuse!(
            "the key file is damaged: its line \"{name}\" is missing or unreadable; restore a copy"
        ),
    }
}

struct Hex(Zeroizing<Vec<u8>>);

impl FromStr for Hex {
    type Err = base16ct::Error;

    fn from_str(digits: &str) -> std::result::Result<Self, Self::Err> {
        let mut bytes = Zeroizing::new(vec![0; digits.len() / 2]);
        base16ct::lower::decode(digits, &mut bytes)?;
        Ok(Self(bytes))
    }
}
