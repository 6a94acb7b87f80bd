//! What programs print round a matrix without changing its meaning.

const MAX_RING_BYTES: usize = 200;

/// The text after a wrapper with which it starts.
pub(super) fn after_wrapper(text: &str, is_before_entries: bool) -> Option<&str> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    let after_name = text.trim_start_matches(is_in_name);
    let name = &text[..text.len() - after_name.len()];
    if let Some(command) = text.strip_prefix('\\') {
        after_latex(command)
    } else if ["--", "-+", ":-", "-:"]
        .iter()
        .any(|rule| text.starts_with(rule))
    {
        // The line between Sage's blocks, or under Markdown's labels.
        Some(text.trim_start_matches(['-', '+', ':']))
    } else if name == "dtype" {
        Some(after_name.strip_prefix('=')?.trim_start_matches(is_in_name))
    } else if !is_before_entries || !name.starts_with(char::is_alphabetic) {
        None
    } else if ["array", "np.array", "GF", "GF2"].contains(&name) {
        Some(after_name)
    } else if ["matrix", "Matrix"].contains(&name) {
        // Sage takes the ring first.
        let ring = after_name.strip_prefix("(GF(2)").unwrap_or(after_name);
        match ring
            .bytes()
            .take(MAX_RING_BYTES)
            .position(|byte| byte == b'[')
        {
            Some(at) if ring[..at].trim_end().ends_with(',') => Some(&ring[at..]),
            _ => Some(ring),
        }
    } else {
        let (declared, values) = text.split_once('=')?;
        let is_name = declared.trim_end_matches([' ', '\t', ':']) == name;
        (is_name || values.trim_start().starts_with('{')).then_some(values)
    }
}

/// For the text after a backslash.
fn after_latex(command: &str) -> Option<&str> {
    let rest = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    match &command[..command.len() - rest.len()] {
        "" if rest.starts_with(['[', ']']) => Some(rest),
        "hline" | "left" | "right" | "mathtt" | "texttt" | "tt" => Some(rest),
        name @ ("begin" | "end") => {
            let (environment, rest) = rest.strip_prefix('{')?.split_once('}')?;
            match environment {
                "array" | "tabular" if name == "begin" => Some(rest.split_once('}')?.1),
                "array" | "tabular" | "equation" | "equation*" => Some(rest),
                _ => environment.ends_with("matrix").then_some(rest),
            }
        }
        _ => None,
    }
}

/// The `m` of galois's `order=2^m` with which the text starts, or 0 for another order; and the text after it.
pub(super) fn field_order(text: &str) -> Option<(u32, &str)> {
    let order = text.strip_prefix("order=")?;
    let rest = order.trim_start_matches(|c: char| c.is_ascii_digit() || c == '^');
    let degree = match &order[..order.len() - rest.len()] {
        "2" => Some(1),
        power => power
            .strip_prefix("2^")
            .and_then(|degree| degree.parse().ok()),
    };
    Some((degree.unwrap_or(0), rest))
}
