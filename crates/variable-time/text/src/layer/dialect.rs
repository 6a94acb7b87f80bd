//! What a text shows of its language, and the forms whose meaning turns on that. A sign may come
//! anywhere, so they are judged at the end.

use revca_base::error::Result;

use super::spill::Wide;
use super::tokens::Tokens;

#[derive(Default)]
pub(super) struct Dialect<'a> {
    // Each of these is set by a form that only its language has.
    pub(super) is_c: bool,
    pub(super) is_go: bool,
    is_python: bool,
    pub(super) is_rust: bool,
    is_standard: bool,

    /// The text is one function in braces, which Python has not.
    pub(super) has_braces: bool,
    /// A variable takes the type of its value, which in C++ may be a promoted one.
    has_auto: bool,
    pub(super) shifts_right: bool,

    // The first place of each form.
    /// An operator that Go would group in another way.
    pub(super) grouped_unlike_go: Option<&'a str>,
    /// The type `int` after a name.
    int_annotation: Option<&'a str>,
    exclamation_mark: Option<&'a str>,
    triple_angle: Option<&'a str>,
    double_stroke: Option<&'a str>,
}

impl<'a> Dialect<'a> {
    /// For an operator between two operands, or the sign of an assignment.
    pub(super) fn note_infix(&mut self, sign: &'a str) {
        match sign.trim_end_matches('=') {
            "⊕" | "⨁" | "⊻" | "<<<" | "⋘" => self.is_standard = true,
            ">>>" => _ = self.triple_angle.get_or_insert(sign),
            "≪" | "≫" => _ = self.double_stroke.get_or_insert(sign),
            ":" | "&^" => self.is_go = true,
            _ => {}
        }
    }

    pub(super) fn note_prefix(&mut self, sign: &'a str) {
        match sign {
            "^" => self.is_go = true,
            "!" => _ = self.exclamation_mark.get_or_insert(sign),
            _ => {}
        }
    }

    pub(super) fn note_keyword(&mut self, word: &str) {
        match word {
            "fn" | "let" | "mut" | "pub" => self.is_rust = true,
            "func" | "var" => self.is_go = true,
            "def" => self.is_python = true,
            "auto" => self.has_auto = true,
            _ => {}
        }
    }

    pub(super) fn note_int_annotation(&mut self, name: &'a str) {
        self.is_python = true;
        self.int_annotation.get_or_insert(name);
    }

    /// For a number with any suffix.
    pub(super) fn note_number(&mut self, text: &str) {
        match text.rfind(['u', 'U', 'l', 'L']) {
            Some(at) if at + 1 == text.len() => self.is_c = true,
            Some(_) => self.is_rust = true,
            None => {}
        }
    }

    /// Refuses a form that was read otherwise than the text's own language reads it.
    pub(super) fn check(&self, tokens: &Tokens) -> Result<()> {
        let (sign, rest) = match (
            self.grouped_unlike_go,
            self.exclamation_mark,
            self.int_annotation,
        ) {
            (Some(sign), ..) if self.is_go => {
                (sign, "binds in another order in Go than in C; add brackets")
            }
            (_, Some(sign), _) if self.is_c && !self.is_rust => (
                sign,
                "gives 0 or 1 in C; write that value, or `~` for the complement",
            ),
            (.., Some(name)) if self.has_braces && self.shifts_right => (
                name,
                "is signed outside Python, and `>>` would then copy the sign; write an unsigned \
                 type, or leave the type out",
            ),
            _ => return Ok(()),
        };
        Err(tokens.error(sign, rest))
    }

    /// Refuses an operator that people write with two meanings, unless the text shows which.
    pub(super) fn check_for_doubts(&self, tokens: &Tokens) -> Result<()> {
        let (sign, rest) = match (self.triple_angle, self.double_stroke, self.exclamation_mark) {
            (Some(sign), ..) if !self.is_standard => (
                sign,
                "is read as a rotation, but is a shift in Java and JavaScript; write `rotr(x, n)` \
                 for a rotation, or `x >> n` for a shift",
            ),
            (_, Some(sign), _) if sign.starts_with('≫') => (
                sign,
                "is read as a shift, but is often a rotation that lost a stroke in a paste; write \
                 `rotr(x, n)` for a rotation, or `x >> n` for a shift",
            ),
            (_, Some(sign), _) => (
                sign,
                "is read as a shift, but is often a rotation that lost a stroke in a paste; write \
                 `rotl(x, n)` for a rotation, or `x << n` for a shift",
            ),
            (.., Some(sign)) if !self.is_rust => (
                sign,
                "is read as Rust's complement, but gives 0 or 1 in C; write `~` for the \
                 complement, or else the value",
            ),
            _ => return Ok(()),
        };
        Err(tokens.error(sign, rest))
    }

    /// How the text's language may keep bits past a word of `cells` bits, if it may.
    /// `masks_whole_word` is a sign too, since only wider integers need such a mask.
    pub(super) fn wide(&self, cells: usize, masks_whole_word: bool) -> Option<Wide> {
        let may_be_promoted = is_promoted_in_c(cells) && (self.is_c || !self.is_standard);
        if self.is_rust || self.is_go {
            None
        } else if self.is_python || masks_whole_word || (may_be_promoted && self.has_auto) {
            Some(Wide::Variables)
        } else if may_be_promoted {
            Some(Wide::Expressions)
        } else {
            Some(Wide::Constants)
        }
    }
}

/// Whether C turns a word of so many bits into an `int` before it computes.
pub(super) fn is_promoted_in_c(cells: usize) -> bool {
    matches!(cells, 8 | 16)
}
