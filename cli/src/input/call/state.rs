//! A variable of the state, which `--state` declares or names.

use crate::failure::{Result, refuse};

pub struct State<'a> {
    /// What C calls it, such as `s` or `generator.words`.
    pub name: &'a str,
    pub declaration: Option<&'a str>,
}

impl<'a> State<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let text = text.trim().trim_end_matches(';').trim_end();
        let text = text.strip_prefix("static ").unwrap_or(text);
        let declarator = text.split('=').next().unwrap_or_default().trim_end();
        // The last place outside all brackets where a name ends.
        let (mut depth, mut end, mut has_comma) = (0, 0, false);
        for (at, next) in text.char_indices() {
            match next {
                _ if at >= declarator.len() && !"([{}]),;".contains(next) => {}
                '(' | '[' | '{' | '<' => depth += 1,
                '>' if declarator[..at].ends_with('-') => {}
                ')' | ']' | '}' | '>' => depth -= 1,
                ',' | ';' => has_comma |= depth == 0,
                _ if depth == 0 && is_in_name(next) => end = at + next.len_utf8(),
                _ => {}
            }
        }
        let before = declarator[..end].trim_end_matches(is_in_name);
        let (name, before) = (&declarator[before.len()..end], before.trim_end());
        if has_comma || text.is_empty() {
            refuse!(
                "--state: give one variable, such as s or 'uint32_t x[4]', and repeat the flag for more"
            );
        }
        if matches!(before, "" | "*") || [".", "->", "::"].iter().any(|sign| before.ends_with(sign))
        {
            return Ok(Self {
                name: text,
                declaration: None,
            });
        }
        if before.ends_with(['*', '&']) {
            refuse!(
                "--state: the bytes of a pointer are an address; declare an array, as in 'uint32_t x[4]'"
            );
        }
        Ok(Self {
            name,
            declaration: Some(text),
        })
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
