//! Lays long statements out in lines.

/// The columns that a line fills before it is broken. An item is never broken.
pub const LINE_WIDTH: usize = 100;

/// `start`, the items with `separator` and a space between them, and `end`, as whole lines. Those after
/// the first are indented one level more than `start`.
pub fn wrapped(
    start: &str,
    items: impl IntoIterator<Item = String>,
    separator: &str,
    end: &str,
) -> String {
    let indent = " ".repeat(start.len() - start.trim_start().len() + 4);
    let (mut text, mut line_start) = (start.to_owned(), 0);
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            text += separator;
            let room = separator.len().max(end.len());
            if text.len() - line_start + 1 + item.len() + room > LINE_WIDTH {
                text.push('\n');
                line_start = text.len();
                text += &indent;
            } else {
                text.push(' ');
            }
        }
        text += &item;
    }
    text + end + "\n"
}

/// The statement that starts with `start` and goes on with the XOR of the operands, or `zero` if there
/// are none. An operand comes in brackets if it needs them beside others, and alone it loses them.
pub fn xor_statement(start: &str, mut operands: Vec<String>, zero: &str, end: &str) -> String {
    match &mut operands[..] {
        [] => operands.push(zero.to_owned()),
        [only] if only.starts_with('(') => *only = only[1..only.len() - 1].to_owned(),
        _ => {}
    }
    wrapped(start, operands, " ^", end)
}
