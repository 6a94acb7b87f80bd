//! Natural numbers of any size up to a limit.

use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use revca_base::error::{Error, Result, check_nat_bits};
use revca_kernels::secret::Words;

/// A natural number of at most [`MAX_NAT_BITS`](crate::limits::MAX_NAT_BITS) bits: a period, a cell
/// count or a prime.
///
/// Its value is taken as public: every operation is variable time, and nothing is wiped.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nat(pub(crate) BigUint);

impl Nat {
    pub(crate) fn checked(value: BigUint) -> Result<Self> {
        check_nat_bits(value.bits())?;
        Ok(Self(value))
    }

    /// Lowest first. Unlike the big integer's own copy of its digits, this one can fail softly.
    pub(crate) fn words(&self) -> Result<Words> {
        let mut digits = self.0.iter_u64_digits();
        let mut words = Words::zeroed(digits.len())?;
        words.fill_with(|| digits.next().unwrap_or(0));
        Ok(words)
    }

    /// Reads big-endian bytes. Leading zeros are ignored, and no bytes mean 0.
    ///
    /// # Errors
    /// `Limit`.
    pub fn from_be_bytes(bytes: &[u8]) -> Result<Self> {
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        check_nat_bits(((bytes.len() - zeros) as u64).saturating_mul(8))?;
        Ok(Self(BigUint::from_bytes_be(&bytes[zeros..])))
    }

    /// Big-endian bytes with no leading zero, so none for 0.
    pub fn to_be_bytes(&self) -> Vec<u8> {
        match self.bits() {
            0 => Vec::new(),
            _ => self.0.to_bytes_be(),
        }
    }

    /// The value, if it has at most 64 bits.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.to_u64()
    }

    /// How many bits the number has; 0 for 0.
    pub fn bits(&self) -> u64 {
        self.0.bits()
    }

    /// Reads `84`, `1_000_000`, `0x54` or `0b1010100`, and sums, differences and products of such
    /// numbers and their powers: `2^127-1`, `2**64 + 1`, `2^3 * 3^2 * 5`.
    ///
    /// ```
    /// assert_eq!(revca::Nat::parse("2^64 - 1")?, u64::MAX.into());
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Syntax`, with the position; `Limit`; `Memory`.
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self> {
        Self::checked(revca_text::number::parse(text.as_ref())?)
    }
}

impl From<u64> for Nat {
    fn from(value: u64) -> Self {
        Self(value.into())
    }
}

impl From<u128> for Nat {
    fn from(value: u128) -> Self {
        Self(value.into())
    }
}

impl FromStr for Nat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

/// Decimal.
impl fmt::Display for Nat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }
}

impl fmt::Debug for Nat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
