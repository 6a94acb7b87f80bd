//! Runs layer text on one concrete word, by recursive descent on big integers. It knows nothing of
//! linearity or of matrices. It is lax about form, but panics at a sign of a wrong cell count or of
//! a second input, since the library must have refused those.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint, Sign};

use super::lexer::{Token, is_word, tokens};

/// From the loosest to the tightest.
const LEVELS: [&[&str]; 6] = [
    &["|"],
    &["^"],
    &["&"],
    &["<<", ">>", "<<<", ">>>"],
    &["+", "-"],
    &["*", "/", "%"],
];

const QUALIFIERS: &str = "let mut var const constexpr auto static inline register volatile pub";
const C_TYPES: &str = "unsigned signed char short int long __int128";
const LONG_TYPES: &str = "usize size_t uint uintptr uintptr_t";

fn among(word: &str, list: &str) -> bool {
    list.split(' ').any(|it| it == word)
}

pub struct Program<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    cells: u64,
}

impl<'a> Program<'a> {
    pub fn new(text: &'a str, cells: u64) -> Self {
        let tokens = tokens(text);
        Self {
            text,
            tokens,
            cells,
        }
    }

    pub fn run(&self, row: &BigUint) -> BigUint {
        let run = Run {
            program: self,
            at: 0,
            row,
            input: None,
            variables: BTreeMap::new(),
            typed: BTreeMap::new(),
        };
        run.program().to_biguint().unwrap()
    }
}

/// How a constant overflows. The order is that of C's ranks, among types of one size.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    /// A bare `0x80000000` on a wider word, which the library accepts only while it stays in range.
    UnsignedInC,
    Unsigned,
    Exact,
}

#[derive(Clone)]
struct Value {
    number: BigInt,
    from_input: bool,
    kind: (u64, Class),
    /// It comes from a constant that C made an `int` of, so it may be wider than the word.
    is_promoted: bool,
}

fn cut(number: BigInt, bits: u64) -> BigInt {
    number & ((BigInt::from(1) << bits) - 1)
}

fn length(number: &BigInt) -> u64 {
    number.max(&!number).bits()
}

fn constant(number: BigInt, (bits, class): (u64, Class)) -> Value {
    let (bits, number) = match class {
        Class::Exact => (bits.max(length(&number)), number),
        _ => (bits, cut(number, bits)),
    };
    Value {
        number,
        from_input: false,
        kind: (bits, class),
        is_promoted: false,
    }
}

/// The width in a name such as `uint32_t`, and whether it is unsigned.
fn sized_type(name: &str) -> Option<(u64, bool)> {
    let name = unscoped(name);
    let name = name
        .strip_suffix("_t")
        .or(name.strip_suffix("_C"))
        .unwrap_or(name);
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let bits: u64 = name[stem.len()..].parse().ok()?;
    let is_rust = among(stem, "u i") && bits.is_power_of_two() && (8..=128).contains(&bits);
    (is_rust || among(stem, "uint UINT int INT")).then(|| (bits, stem.starts_with(['u', 'U'])))
}

fn unscoped(name: &str) -> &str {
    let name = name.rsplit([':', '.']).next().unwrap();
    name.strip_prefix("__").unwrap_or(name)
}

fn is_type(name: &str) -> bool {
    among(name, C_TYPES) || among(unscoped(name), LONG_TYPES) || sized_type(name).is_some()
}

/// The operator that a function stands for.
fn function_sign(name: &str) -> Option<&'static str> {
    let name = name.rsplit([':', '.']).next().unwrap().to_lowercase();
    let stem = name
        .replace("builtin", "")
        .replace(|c: char| c == '_' || c.is_ascii_digit(), "");
    match stem.as_str() {
        "rotl" | "rol" | "rotateleft" => Some("<<<"),
        "rotr" | "ror" | "rotateright" => Some(">>>"),
        "shl" => Some("<<"),
        "shr" => Some(">>"),
        _ => None,
    }
}

struct Run<'a> {
    program: &'a Program<'a>,
    at: usize,
    row: &'a BigUint,
    input: Option<&'a str>,
    variables: BTreeMap<&'a str, Value>,
    /// Each with whether its type is C's.
    typed: BTreeMap<&'a str, bool>,
}

impl<'a> Run<'a> {
    #[track_caller]
    fn require(&self, holds: bool, fault: &str) {
        let Program { text, cells, .. } = self.program;
        assert!(
            holds,
            "accepted with {fault} near token {}: {text:?} on {cells} cells",
            self.at
        );
    }

    fn peek(&self, ahead: usize) -> &'a str {
        let token = self.program.tokens.get(self.at + ahead);
        token.map_or("", |token| &token.text)
    }

    fn on_same_line(&self, ahead: usize) -> bool {
        let token = self.program.tokens.get(self.at + ahead);
        token.is_some_and(|token| !token.on_new_line)
    }

    fn is_name(&self, ahead: usize) -> bool {
        self.peek(ahead)
            .starts_with(|c: char| is_word(c) && !c.is_ascii_digit())
    }

    fn next(&mut self) -> &'a str {
        let text = self.peek(0);
        self.require(!text.is_empty(), "an early end");
        self.at += 1;
        text
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek(0) == text;
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, text: &str) {
        let found = self.eat(text);
        self.require(found, &format!("no `{text}`"));
    }

    fn program(mut self) -> BigInt {
        self.head();
        let mut result = None;
        loop {
            while self.eat(";") || self.eat(",") || self.eat("}") {}
            if self.peek(0).is_empty() {
                break;
            }
            self.require(result.is_none(), "code after the result");
            result = self.statement();
        }
        self.require(self.input.is_some(), "no input");
        result
            .unwrap_or_else(|| self.read(self.input.unwrap()))
            .number
    }

    /// A brace shows a function, and so do `def` and a call that is assigned to.
    fn head(&mut self) {
        let words = (0..).find(|&ahead| !self.is_name(ahead)).unwrap();
        let has_brace = self.program.tokens.iter().any(|token| token.text == "{");
        let is_python = words >= 2 && self.peek(words - 2) == "def" && self.peek(words) == "(";
        let is_equation = words == 1 && self.peek(1) == "(" && self.peek(4) == "=";
        if !(has_brace || is_python || (is_equation && self.peek(3) == ")")) {
            return;
        }
        let returns_c_type = words >= 2 && is_type(self.peek(words - 2));
        if returns_c_type {
            self.qualifiers();
            self.word_type();
        }
        while self.next() != "(" {}
        if !self.eat("void") && self.peek(0) != ")" {
            let is_c = self.c_prefix();
            let name = self.declared(is_c);
            self.read(name);
        }
        self.expect(")");
        if self.eat("->") || self.is_name(0) {
            self.annotation();
        }
        self.next();
    }

    fn statement(&mut self) -> Option<Value> {
        if self.eat("return") {
            let has_brackets = self.peek(0) == "(" && self.assigns(1) && self.eat("(");
            if !self.assigns(0) {
                return Some(self.expression(0));
            }
            let name = self.next();
            self.assignment(name);
            self.at += usize::from(has_brackets);
            return Some(self.read(name));
        }
        let opens = among(self.peek(0), QUALIFIERS) || is_type(self.peek(0));
        let has_second = self.is_name(1) && self.peek(1) != "as" && (opens || self.on_same_line(1));
        if self.is_name(0) && (has_second || self.peek(1) == ":") {
            let is_c = self.c_prefix();
            loop {
                let name = self.declared(is_c);
                if self.peek(0) == "=" {
                    self.assignment(name);
                }
                if !(is_c && self.eat(",") && self.is_name(0)) {
                    return None;
                }
            }
        }
        if !self.assigns(0) {
            return Some(self.expression(0));
        }
        let name = self.next();
        self.assignment(name);
        None
    }

    fn assigns(&self, ahead: usize) -> bool {
        let [second, third] = [1, 2].map(|more| self.peek(ahead + more));
        let is_operator = second == "**" || LEVELS.concat().contains(&second);
        self.is_name(ahead) && (among(second, "= &^=") || (is_operator && third == "="))
    }

    fn assignment(&mut self, name: &'a str) {
        let value = match self.next() {
            "=" => self.expression(0),
            "&^=" => {
                let (old, mask) = (self.read(name), self.expression(0));
                self.apply("&", old, self.prefixed("^", mask))
            }
            sign => {
                self.expect("=");
                let (old, operand) = (self.read(name), self.expression(0));
                self.apply(sign, old, operand)
            }
        };
        let value = match self.typed.get(name) {
            Some(&is_c) => self.cast_as(value, is_c),
            None => value,
        };
        self.variables.insert(name, value);
    }

    fn qualifiers(&mut self) {
        while among(self.peek(0), QUALIFIERS) && self.is_name(1) {
            self.at += 1;
        }
    }

    /// Tells whether a type came before the name.
    fn c_prefix(&mut self) -> bool {
        self.qualifiers();
        let is_c = is_type(self.peek(0)) && self.is_name(1);
        if is_c {
            self.word_type();
            self.qualifiers();
        }
        is_c
    }

    fn declared(&mut self, is_c: bool) -> &'a str {
        let name = self.next();
        let has_type = !is_c && (self.eat(":") || (self.is_name(0) && self.on_same_line(0)));
        if is_c || (has_type && self.annotation()) {
            self.typed.insert(name, is_c);
        }
        name
    }

    /// Tells whether the type has a width, as Python's has not.
    fn annotation(&mut self) -> bool {
        let is_python =
            self.peek(0) == "int" && among(self.program.tokens[self.at - 1].text.as_str(), ": ->");
        if is_python {
            self.at += 1;
        } else {
            self.word_type();
        }
        !is_python
    }

    fn word_type(&mut self) {
        let count = (0..).find(|&at| !among(self.peek(at), C_TYPES)).unwrap();
        let words = Vec::from_iter((0..count.max(1)).map(|_| self.next()));
        self.check_type(&words);
    }

    fn check_type(&self, words: &[&str]) {
        let count = |word| words.iter().filter(|&&it| it == word).count();
        let widths = match sized_type(words[0]) {
            Some((bits, is_unsigned)) => vec![bits; is_unsigned.into()],
            None if among(unscoped(words[0]), LONG_TYPES) => vec![32, 64],
            None if count("unsigned") == 0 => vec![],
            None if count("char") == 1 => vec![8],
            None if count("short") == 1 => vec![16],
            None if count("__int128") == 1 => vec![128],
            None => [vec![32], vec![32, 64], vec![64]][count("long")].clone(),
        };
        self.require(widths.contains(&self.program.cells), "a wrong type");
    }

    fn read(&mut self, name: &'a str) -> Value {
        if !self.variables.contains_key(name) {
            self.require(self.input.is_none(), "a second input");
            self.input = Some(name);
            self.variables
                .insert(name, self.word(self.row.clone().into(), true));
        }
        self.variables[name].clone()
    }

    fn expression(&mut self, level: usize) -> Value {
        let mut value = self.unary();
        while self.eat("as") {
            self.word_type();
            value = self.cast(value);
            value = self.postfix(value);
        }
        loop {
            let sign = self.peek(0);
            match LEVELS.iter().position(|signs| signs.contains(&sign)) {
                Some(found) if found >= level => {
                    self.at += 1;
                    let operand = self.expression(found + 1);
                    value = self.apply(sign, value, operand);
                }
                _ => return value,
            }
        }
    }

    fn unary(&mut self) -> Value {
        if among(self.peek(0), "- ~ ! ^") {
            let (sign, operand) = (self.next(), self.unary());
            return self.prefixed(sign, operand);
        }
        let inside = self.peek(1);
        let is_cast =
            self.peek(0) == "(" && is_type(inside) && !self.variables.contains_key(inside);
        if is_cast && (self.peek(2) == ")" || is_type(self.peek(2))) {
            self.at += 1;
            self.word_type();
            self.expect(")");
            let operand = self.unary();
            return self.cast_as(operand, true);
        }
        let value = self.primary();
        self.postfix(value)
    }

    fn postfix(&mut self, mut value: Value) -> Value {
        while self.eat(".") {
            let name = self.next();
            self.expect("(");
            value = self.call_with_count(name, value);
        }
        if self.eat("**") {
            let exponent = self.unary();
            value = self.apply("**", value, exponent);
        }
        value
    }

    fn primary(&mut self) -> Value {
        if self.peek(0) == "(" {
            return self.bracketed();
        }
        if !self.is_name(0) {
            return self.literal();
        }
        let name = self.next();
        if self.peek(0) == "(" && self.on_same_line(0) {
            if is_type(name) {
                self.check_type(&[name]);
                let value = self.bracketed();
                let is_c = among(name, C_TYPES) || name.ends_with("_t");
                return self.cast_as(value, is_c || name.starts_with(['U', '_']));
            }
            self.at += 1;
            let word = self.expression(0);
            self.expect(",");
            return self.call_with_count(name, word);
        }
        let raised = usize::from(self.peek(0) == "^");
        let has_count = self.peek(raised).starts_with(|c: char| c.is_ascii_digit());
        if has_count && self.peek(raised + 1) == "(" && self.on_same_line(raised + 1) {
            self.at += raised;
            let (count, word) = (self.literal(), self.bracketed());
            return self.call(name, word, count);
        }
        self.read(name)
    }

    fn bracketed(&mut self) -> Value {
        self.expect("(");
        let value = self.expression(0);
        self.expect(")");
        value
    }

    fn call_with_count(&mut self, name: &str, word: Value) -> Value {
        let count = self.expression(0);
        self.eat(",");
        self.expect(")");
        self.call(name, word, count)
    }

    fn call(&self, name: &str, word: Value, mut count: Value) -> Value {
        let digits = name.replace(|c: char| !c.is_ascii_digit(), "");
        self.require(
            digits.is_empty() || digits.parse() == Ok(self.program.cells),
            "a wrong width",
        );
        let mut sign = function_sign(name);
        if name.starts_with("bits.RotateLeft") && count.number.sign() == Sign::Minus {
            (sign, count.number) = (Some(">>>"), -count.number);
        }
        self.require(sign.is_some(), "an unknown function");
        self.apply(sign.unwrap(), word, count)
    }

    fn literal(&mut self) -> Value {
        let (written, cells) = (self.next(), self.program.cells);
        let text = written.to_lowercase();
        let prefix = ["0x", "0o", "0b"]
            .iter()
            .position(|it| text.starts_with(it));
        let (radix, body) = prefix.map_or((10, &text[..]), |at| ([16, 8, 2][at], &text[2..]));
        let suffix = body.trim_start_matches(|c: char| c == '_' || c.is_digit(radix));
        let digits = body[..body.len() - suffix.len()].replace('_', "");
        let number = BigInt::parse_bytes(digits.as_bytes(), radix).unwrap();
        if radix == 10 && digits.starts_with('0') {
            let in_c = BigInt::parse_bytes(digits.as_bytes(), 8);
            self.require(in_c.as_ref() == Some(&number), "a doubtful octal number");
        }
        let bits = number.bits();
        let kind = match suffix {
            "" if radix != 10 && bits == 32 && cells > 32 => (32, Class::UnsignedInC),
            "" | "l" | "ll" if radix != 10 && bits == 64 && cells > 64 => (64, Class::UnsignedInC),
            "" => (0, Class::Exact),
            "l" | "ll" => (63, Class::Exact),
            "u" if bits <= 32 => (32, Class::Unsigned),
            "ul" | "lu" if bits <= 32 && cells <= 32 => (32, Class::Unsigned),
            "u" | "ul" | "lu" | "ull" | "llu" if bits <= 64 => (64, Class::Unsigned),
            "u" | "ul" | "lu" | "ull" | "llu" => (0, Class::Exact),
            _ => {
                self.check_type(&[&written[written.len() - suffix.len()..]]);
                return self.cast(constant(number, (0, Class::Exact)));
            }
        };
        constant(number, kind)
    }

    fn word(&self, number: BigInt, from_input: bool) -> Value {
        let word = constant(number, (self.program.cells, Class::Unsigned));
        Value { from_input, ..word }
    }

    fn cast(&self, value: Value) -> Value {
        self.require(
            length(&value.number) <= self.program.cells || value.is_promoted,
            "too wide a constant",
        );
        self.word(value.number, value.from_input)
    }

    fn cast_as(&self, value: Value, is_c: bool) -> Value {
        let mut word = self.cast(value);
        if is_c && !word.from_input && matches!(self.program.cells, 8 | 16) {
            (word.kind, word.is_promoted) = ((31, Class::Exact), true);
        }
        word
    }

    fn prefixed(&self, sign: &str, operand: Value) -> Value {
        self.require(!operand.from_input, "a prefix operator on the input");
        let (number, is_promoted) = (operand.number, operand.is_promoted);
        let value = match (sign, operand.kind) {
            ("-", kind) => constant(-number, kind),
            ("!" | "^", (bits, Class::UnsignedInC)) => constant(!number, (bits, Class::Exact)),
            (_, kind) => constant(!number, kind),
        };
        Value {
            is_promoted,
            ..value
        }
    }

    fn apply(&self, sign: &str, mut left: Value, mut right: Value) -> Value {
        let (cells, from_input) = (self.program.cells, left.from_input || right.from_input);
        let has_count = LEVELS[3].contains(&sign) || sign == "**";
        let is_promoted = !from_input && (left.is_promoted || (right.is_promoted && !has_count));
        let is_on_word = from_input || sign.len() == 3;
        let count = u64::try_from(&right.number).unwrap_or(u64::MAX);
        if is_on_word {
            self.require(
                LEVELS[..4].concat().contains(&sign),
                "arithmetic on the input",
            );
            self.require(
                !has_count || (count < cells && !right.from_input),
                "a bad count",
            );
            (left, right) = (self.cast(left), self.cast(right));
        }
        let kind = match left.kind {
            (bits, Class::UnsignedInC) if has_count && count >= bits => (bits, Class::Exact),
            _ if has_count => left.kind,
            _ => left.kind.max(right.kind),
        };
        let (a, b) = (left.number, right.number);
        let number = match sign {
            "|" => a | b,
            "^" => a ^ b,
            "&" => a & b,
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "%" => a % b,
            "**" => a.pow(count as u32),
            "<<" => a << count,
            ">>" => a >> count,
            "<<<" => (&a << count) | (a >> (cells - count)),
            _ => (&a >> count) | (a << (cells - count)),
        };
        let value = Value {
            from_input,
            is_promoted,
            ..constant(number, kind)
        };
        match is_on_word {
            true => self.cast_as(value, is_promoted),
            false => value,
        }
    }
}
