//! The comment at the head of a file. Whatever the user typed stays text in it.

use super::circuit::Circuit;
use super::program::Program;

const QUOTED_LINE_WIDTH: usize = 92;
const MAX_QUOTED_LINES: usize = 40;

/// Lines of printable ASCII, without the marks of a comment.
pub struct Comment {
    lines: Vec<String>,
}

impl Comment {
    /// `cost` comes last.
    pub fn new(
        cells: usize,
        inverse: bool,
        description: &str,
        warnings: &[String],
        cost: String,
    ) -> Self {
        let what = if inverse {
            "The inverse of this"
        } else {
            "This"
        };
        let cells = counted(cells, "cell");
        let mut lines = vec![format!("{what} layer on {cells}, written by revca emit:")];
        lines.extend(quoted(description));
        for warning in warnings {
            lines.push("Warning:".into());
            lines.extend(quoted(&wrapped(&warning.replace('`', "\""))));
        }
        lines.push(cost);
        Self { lines }
    }

    /// With `layout`, which says where the cells lie.
    pub fn in_c(&self, layout: &[String]) -> String {
        let lines = self.lines.iter().chain(layout);
        let body: String = lines.map(|line| format!(" * {line}\n")).collect();
        format!("/*\n{body} */\n")
    }

    /// Each line starts with `mark`.
    pub fn in_lines(&self, mark: &str, layout: &[String]) -> String {
        let lines = self.lines.iter().chain(layout);
        lines.map(|line| format!("{mark} {line}\n")).collect()
    }
}

/// `1 cell`, `2 cells`.
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

pub fn circuit_cost(circuit: &Circuit, is_cut_short: bool) -> String {
    let gates = counted(circuit.gate_count(), "XOR gate");
    let ending = if is_cut_short {
        " The search was cut short."
    } else {
        ""
    };
    format!(
        "{gates} of two inputs, at depth {}.{ending}",
        circuit.depth()
    )
}

pub fn program_cost(program: &Program) -> String {
    let target = program.target();
    let by_stage = program.stages().iter().map(|stage| stage.counts(target));
    let mut totals = by_stage.reduce(|mut totals, counts| {
        for (total, count) in totals.iter_mut().zip(counts) {
            total.1 += count.1;
        }
        totals
    });
    let used = totals.iter_mut().flatten().filter(|(_, count)| *count > 0);
    let parts = Vec::from_iter(used.map(|(name, count)| counted(*count, name)));
    let total = counted(program.cost(), "operation");
    match parts[..] {
        [] => format!("{total} on the whole row."),
        _ => format!("{total} on the whole row: {}.", parts.join(", ")),
    }
}

/// With line ends between words, before [`quoted`] would cut one.
fn wrapped(sentence: &str) -> String {
    let (mut text, mut line_start) = (String::new(), 0);
    for word in sentence.split_inclusive(' ') {
        if text.len() - line_start + word.len() > QUOTED_LINE_WIDTH {
            text.push('\n');
            line_start = text.len();
        }
        text += word;
    }
    text
}

/// Each line starts with `|`, since tools take a comment that starts with a word such as `synthesis`
/// for a directive.
fn quoted(text: &str) -> Vec<String> {
    let lines = text.split(['\n', '\r']).map(str::trim_end);
    let pieces = lines.flat_map(|line| {
        let mut characters = line.chars().peekable();
        std::iter::from_fn(move || {
            characters.peek()?;
            Some(piece(&mut characters))
        })
    });
    let mut pieces = Vec::from_iter(pieces.take(MAX_QUOTED_LINES + 1));
    if let Some(excess) = pieces.get_mut(MAX_QUOTED_LINES) {
        "(and so on)".clone_into(excess);
    }
    let line = |piece| format!("| {piece}").trim_end().to_owned();
    pieces.iter().map(line).collect()
}

/// As many of the characters as fill a line.
fn piece(characters: &mut impl Iterator<Item = char>) -> String {
    let mut piece = String::new();
    while piece.len() < QUOTED_LINE_WIDTH
        && let Some(character) = characters.next()
    {
        // These would end a comment, start one, or start a trigraph.
        if let (Some('*'), '/') | (Some('/'), '*' | '/') | (Some('?'), '?') =
            (piece.chars().next_back(), character)
        {
            piece.push(' ');
        }
        piece += &spelled(character);
    }
    // At the end of a line, a backslash would join the next line to it.
    match piece.trim_end().strip_suffix('\\') {
        Some(before) => format!("{before}{}", code_point('\\')),
        None => piece,
    }
}

/// The signs of layer text become their equals in ASCII.
fn spelled(character: char) -> String {
    match character {
        '\t' => " ".into(),
        '⊕' => "^".into(),
        '∧' => "&".into(),
        '∨' => "|".into(),
        '¬' => "~".into(),
        '←' => "=".into(),
        '≪' => "<<".into(),
        '≫' => ">>".into(),
        '⋘' => "<<<".into(),
        '⋙' => ">>>".into(),
        // A backtick starts a directive in Verilog.
        ' '..='~' if character != '`' => character.into(),
        _ => code_point(character),
    }
}

fn code_point(character: char) -> String {
    format!("<U+{:04X}>", u32::from(character))
}
