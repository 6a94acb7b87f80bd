//! Writes code that is linear by construction, in every form that the manual lists.

use num_bigint::BigUint;

use crate::common::plain::{bit, ones};
use crate::harness::input::Input;

// How tightly a piece of code binds, as in C.
const OR: u8 = 1;
const XOR: u8 = 2;
const AND: u8 = 3;
const SHIFT: u8 = 4;
const SUM: u8 = 5;
const CAST: u8 = 6;
const PREFIX: u8 = 7;
const ATOM: u8 = 8;

const NAMES: [&str; 8] = ["x", "X", "t", "state", "u1", "_y2", "σ", "bits"];

/// Code, and how tightly its outermost operator binds.
type Code = (String, u8);

pub struct Writer<'a, 'b> {
    input: &'a mut Input<'b>,
    cells: u64,
    /// The variables that depend on the input, which comes first.
    words: Vec<&'static str>,
    /// Go's own forms are used, so brackets leave nothing to precedence.
    is_go: bool,
}

impl<'a, 'b> Writer<'a, 'b> {
    pub fn new(input: &'a mut Input<'b>, cells: u64) -> Self {
        let is_go = input.one_in(4);
        let words = vec!["x"];
        Self {
            input,
            cells,
            words,
            is_go,
        }
    }

    /// It has none of Go's own forms, so it may be joined to any other.
    pub fn expression_of_x(mut self) -> String {
        self.is_go = false;
        self.word(3).0
    }

    pub fn program(mut self) -> String {
        let x = self.input.pick(&NAMES);
        self.words = vec![x];
        let word_type = self.word_type();
        let (mut text, close) = match self.input.up_to(7) {
            3 => (
                format!("static inline {word_type}\nmix(const {word_type} {x})\n{{"),
                "}",
            ),
            4 => (
                format!("pub fn mix(mut {x}: {word_type}) -> {word_type} {{"),
                "}",
            ),
            5 => (format!("def mix({x}: int) -> int:\n"), ""),
            6 if self.is_go => (format!("func mix({x} {word_type}) {word_type} {{\n"), "}"),
            7 => (format!("L({x}) = "), ""),
            _ => (format!("{x} = {x};"), ""),
        };
        // Twelve values fit the limit on memory, however dense they are.
        for _ in 0..self.input.up_to(if self.cells > 1024 { 2 } else { 6 }) {
            text += &self.statement();
            text += self
                .input
                .pick(&[";", "\n", ";\r\n", " # a; b\n", " // (\n\n", "; /* ^ */ "]);
        }
        text += &match self.input.up_to(3) {
            // Go has no bare result, and its prefix `^` would carry on the line before.
            0 if !self.is_go => self.word(3).0,
            0 | 1 => format!("return {};", self.word(3).0),
            2 => format!("return ({x} ^= {})", self.word(3).0),
            _ => String::new(),
        };
        self.saved(&(text + close))
    }

    fn saved(&mut self, text: &str) -> String {
        let (open, close) = self
            .input
            .pick(&[("", ""), ("\u{feff}", "\r\n"), ("```\n", "\n```")]);
        let mut saved = open.to_owned();
        for c in text.chars() {
            match self.input.up_to(63) {
                61 if c == ' ' => saved.push('\u{a0}'),
                62 if c.is_ascii_graphic() => saved.extend(char::from_u32(u32::from(c) + 0xfee0)),
                63 if c != '\r' => saved.extend([c, '\u{200b}']),
                _ => saved.push(c),
            }
        }
        saved + close
    }

    fn statement(&mut self) -> String {
        let old = self.input.pick(&self.words);
        match self.input.up_to(5) {
            0 => return format!("{old} ^= {}", self.word(3).0),
            1 if self.is_go => return format!("{old} &^= {}", self.any_literal()),
            1 => return format!("{old} &= {}", self.any_mask().0),
            2 => {
                let sign = self.input.pick(&["<<", ">>", "<<<", ">>>"]);
                return format!("{old} {sign}= {}", self.any_count().0);
            }
            3 => {
                let mask = self.any_literal();
                let other = self.word(2).0;
                return format!("let M = {mask}; {old} &= M; {old} |= ({other}) & !M");
            }
            _ => {}
        }
        let (name, word_type) = (self.input.pick(&NAMES), self.word_type());
        let target = match self.input.up_to(7) {
            1 => format!("{word_type} {name} ="),
            2 => format!("const {word_type} unused, {name} ="),
            3 => format!("let mut {name}: {word_type} ="),
            4 => format!("let {name} ="),
            5 => format!("{name} ←"),
            6 if self.is_go => format!("{name} :="),
            7 if self.is_go => format!("var {name} {word_type} ="),
            _ => format!("{name} ="),
        };
        let value = self.word(3).0;
        self.words.push(name);
        format!("{target} {value}")
    }

    fn word_type(&mut self) -> String {
        let cells = self.cells;
        match (self.input.up_to(3), cells) {
            (1, 8 | 16 | 32 | 64 | 128) => format!("u{cells}"),
            (2, 32 | 64) => "unsigned long".into(),
            (3, _) => format!("uint{cells}"),
            _ => format!("uint{cells}_t"),
        }
    }

    /// A value that depends on the input.
    fn word(&mut self, depth: u32) -> Code {
        let choice = if depth == 0 { 0 } else { self.input.up_to(9) };
        if choice == 0 {
            return (self.input.pick(&self.words).into(), ATOM);
        }
        let word = self.word(depth - 1);
        match choice {
            1 | 2 => {
                let other = self.word(depth - 1);
                self.joined(word, &["^", "⊕", " XOR "], XOR, other)
            }
            3 | 4 => {
                let count = self.any_count();
                let signs = ["<<", ">>", "<<<", ">>>", "⋘", "⋙", "≪", "≫"];
                self.joined(word, &signs, SHIFT, count)
            }
            5 => self.call(word),
            6 => {
                let mut sides = [word, self.any_mask()];
                sides.rotate_left(self.input.up_to(1) as usize);
                let [left, right] = sides;
                self.joined(left, &["&"], AND, right)
            }
            7 if self.cells > 1 => {
                let (other, up) = (self.word(depth - 1), 1 + self.input.up_to(self.cells - 2));
                let [up, down] = [up, self.cells - up].map(|it| self.count(it));
                let high = self.joined(word, &["<<"], SHIFT, up);
                let low = self.joined(other, &[">>"], SHIFT, down);
                self.joined(high, &["|"], OR, low)
            }
            8 => self.cast(word),
            _ => self.joined(word, &["^"], XOR, ("0".into(), ATOM)),
        }
    }

    fn call(&mut self, word: Code) -> Code {
        let (cells, places) = (self.cells, self.input.up_to(self.cells - 1));
        let name = self
            .input
            .pick(&["rotl", "ROTR", "rol", "ror", "std::rotr", "SHR", "shl"]);
        let (count, space) = (self.count(places).0, self.space());
        let call = match self.input.up_to(5) {
            1 => format!("{name}{cells}({},{space}{count},)", word.0),
            2 => format!("{}{space}.rotate_left({count})", self.operand(word, ATOM)),
            3 => format!("{}.rotate_right({count})", self.operand(word, ATOM)),
            4 => format!("{name}^{places}({})", word.0),
            5 if self.is_go => format!("bits.RotateLeft{cells}({}, -{places})", word.0),
            _ => format!("{name}({space}{}, {count})", word.0),
        };
        (call, ATOM)
    }

    fn cast(&mut self, code: Code) -> Code {
        let word_type = self.word_type();
        match self.input.up_to(2) {
            0 => (
                format!("({word_type}){}", self.operand(code, PREFIX)),
                PREFIX,
            ),
            // A type of C would run on into a declaration on the next line.
            1 if !word_type.contains(' ') => {
                (format!("{} as {word_type}", self.operand(code, CAST)), CAST)
            }
            _ => (format!("uint{}({})", self.cells, code.0), ATOM),
        }
    }

    fn any_count(&mut self) -> Code {
        let places = self.input.up_to(self.cells - 1);
        self.count(places)
    }

    fn count(&mut self, places: u64) -> Code {
        let (cells, number) = (self.cells, |value: u64| (value.to_string(), ATOM));
        match self.input.up_to(5) {
            1 => self.joined(number(cells), &["-"], SUM, number(cells - places)),
            2 => (format!("({} * 3 + {})", places / 3, places % 3), ATOM),
            3 if cells > 2 => (format!("(({places} + {cells}) % {cells})"), ATOM),
            4 if cells > 2 => (format!("({} / 2)", 2 * places + 1), ATOM),
            _ => (self.literal(&places.into()), ATOM),
        }
    }

    fn any_mask(&mut self) -> Code {
        let low = self.input.up_to(self.cells);
        match self.input.up_to(6) {
            1 => (format!("(1 << {low}) - 1"), SUM),
            2 => (format!("(2**{low} - 1)"), ATOM),
            3 => (format!("~{}", bit(low) - 1u8), PREFIX),
            4 => (format!("(!{:#x} as uint{})", ones(low), self.cells), ATOM),
            5 if self.is_go => (format!("^{:#b}", ones(low)), PREFIX),
            _ => (self.any_literal(), ATOM),
        }
    }

    /// A mask with no suffix but one of the word's width, so that its complement fills the word.
    fn any_literal(&mut self) -> String {
        let mask = self.input.random().number(self.cells);
        let suffix = match self.cells {
            8 | 16 | 32 | 64 | 128 if self.input.one_in(4) => format!("_u{}", self.cells),
            32 => self.input.pick(&["", "u", "UL"]).into(),
            64 => self.input.pick(&["", "ULL", "ul"]).into(),
            _ => String::new(),
        };
        self.digits(&mask) + &suffix
    }

    fn literal(&mut self, value: &BigUint) -> String {
        self.digits(value) + self.input.pick(&["", "", "u", "UL", "ull", "L"])
    }

    fn digits(&mut self, value: &BigUint) -> String {
        match self.input.up_to(4) {
            0 => format!("{value}"),
            1 => format!("0X{value:X}"),
            2 => format!("0o{value:o}"),
            3 => format!("0b0_{value:b}"),
            _ => format!("0x_00{value:x}"),
        }
    }

    fn joined(&mut self, left: Code, signs: &[&str], binding: u8, right: Code) -> Code {
        let least = if self.is_go {
            [CAST; 2]
        } else {
            [binding, binding + 1]
        };
        let (left, right) = (self.operand(left, least[0]), self.operand(right, least[1]));
        let (before, sign, after) = (self.space(), self.input.pick(signs), self.space());
        (format!("{left}{before}{sign}{after}{right}"), binding)
    }

    fn operand(&mut self, (text, binding): Code, least: u8) -> String {
        if binding >= least && !self.input.one_in(8) {
            return text;
        }
        format!("({}{text}{})", self.space(), self.space())
    }

    fn space(&mut self) -> &'static str {
        self.input.pick(&[
            " ",
            "",
            " ",
            "\t",
            "\n  ",
            " /* ) */ ",
            " // ;\r\n",
            " \\\n",
        ])
    }
}
