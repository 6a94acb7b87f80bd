//! The operators, and how tightly they bind.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Binary {
    Or,
    Xor,
    And,
    ShiftLeft,
    ShiftRight,
    RotateLeft,
    RotateRight,
    /// Go's `bits.RotateLeft`, which turns right for a negative count.
    RotateEitherWay,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unary {
    Negate,
    /// `~`, which in C keeps to the width of its operand's type.
    Complement,
    /// Rust's `!` and Go's `^`, under which a bare number takes the word's type.
    WordComplement,
    /// A conversion to the word's own type.
    Cast(Cast),
}

/// By the language in which the word's type is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cast {
    /// C and C++, which compute on an `int` where the word is narrower.
    Promoting,
    /// Rust, Go and NumPy, which always compute in the type.
    Wrapping,
}

impl Unary {
    pub(super) const PRECEDENCE: u8 = 8;
}

/// Of Rust's `as`.
pub(super) const CAST_PRECEDENCE: u8 = 7;

impl Binary {
    pub(super) fn is_rotation(self) -> bool {
        matches!(
            self,
            Self::RotateLeft | Self::RotateRight | Self::RotateEitherWay
        )
    }

    /// Whether it is a shift or a rotation.
    pub(super) fn takes_count(self) -> bool {
        self.is_rotation() || matches!(self, Self::ShiftLeft | Self::ShiftRight)
    }

    /// C's, which Rust and Python share. The higher binds the tighter.
    pub(super) fn precedence(self) -> u8 {
        match self {
            Self::Or => 1,
            Self::Xor => 2,
            Self::And => 3,
            Self::ShiftLeft | Self::ShiftRight => 4,
            Self::RotateLeft | Self::RotateRight | Self::RotateEitherWay => 4,
            Self::Add | Self::Subtract => 5,
            Self::Multiply | Self::Divide | Self::Remainder => 6,
            Self::Power => 9,
        }
    }

    /// Whether `a self b next c` is `(a self b) next c`.
    pub(super) fn goes_before(self, next: Self) -> bool {
        next != Self::Power && self.precedence() >= next.precedence()
    }

    /// The same in Go, which has only sums and products.
    pub(super) fn goes_before_in_go(self, next: Self) -> bool {
        let is_sum = |it| matches!(it, Self::Or | Self::Xor | Self::Add | Self::Subtract);
        next != Self::Power && (is_sum(next) || !is_sum(self))
    }
}
