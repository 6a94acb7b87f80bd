//! Macros that write what the tokens and their vectors have in common.

/// Implements `^` and `&` for a vector newtype by two intrinsics.
macro_rules! bitwise_operators {
    ($vector:ident $(<$flag:ident>)?, $xor:ident, $and:ident) => {
        bitwise_operators!($vector $(<$flag>)?: BitXor, bitxor, $xor);
        bitwise_operators!($vector $(<$flag>)?: BitAnd, bitand, $and);
    };
    ($vector:ident $(<$flag:ident>)?: $operator:ident, $method:ident, $intrinsic:ident) => {
        impl $(<const $flag: bool>)? core::ops::$operator for $vector $(<$flag>)? {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: a vector proves that the CPU has its instructions.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        }
    };
}

/// Implements methods of a vector whose bodies are intrinsics on registers alone.
macro_rules! register_methods {
    ($(fn $name:ident($this:ident $(, $argument:ident: $kind:ty)*) $body:block)+) => {$(
        #[inline(always)]
        fn $name($this $(, $argument: $kind)*) -> Self {
            // SAFETY: a vector proves that the CPU has its instructions, and these touch no memory.
            Self(unsafe { $body })
        }
    )+};
}

/// Implements `Cpu::enter` and `Cpu::routine` for a token that proves the given features.
macro_rules! enter_with {
    ($features:literal) => {
        #[inline(always)]
        fn enter<T>(self, work: impl FnOnce() -> T) -> T {
            #[target_feature(enable = $features)]
            fn with_features<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: the token exists only once these features have been detected.
            unsafe { with_features(work) }
        }

        $crate::routine::routine_with!(#[target_feature(enable = $features)]);
    };
}

pub(crate) use {bitwise_operators, enter_with, register_methods};
