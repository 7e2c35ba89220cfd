//! One division or shift, and how it rounds.
//!
//! The EVM only truncates. Code rounds up with `(x + d - 1) / d`, with `(x - 1) / d + 1`, or by adding 1
//! if there is a remainder, and to the nearest with `(x + d / 2) / d`. Each of those is one rounding of `x / d`.

use alloy_primitives::U256;
use amm_exact::{IBig, RBig};
use revm::bytecode::opcode::{MULMOD, SAR, SDIV, SHR};

use crate::abi::Word;
use crate::evm::sources::{Lineage, Operator};

/// Where a division stands in a run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    /// The same for each that has the same stack.
    pub(super) place: u64,
    pub(super) step: usize,
    pub(super) depth: usize,
    pub(super) is_watch: bool,
    /// Whether its source is known to be a division or a shift.
    pub(super) is_written: bool,
}

/// What the code has added to a dividend.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Bias {
    #[default]
    None,
    /// All of the divisor but 1, or half of it.
    Plus(U256),
    /// It counts only if 1 is then added to the quotient.
    LessOne,
}

#[derive(Clone, Debug)]
pub(super) struct Division {
    /// `MULMOD` stands for a 512-bit `mulDiv`.
    pub(super) opcode: u8,
    pub(super) dividend: U256,
    /// The second factor of a `mulDiv`, and otherwise 1.
    pub(super) factor: U256,
    /// For a shift, the power of two.
    pub(super) divisor: U256,
    pub(super) bias: Bias,
    /// Whether the code has added 1 to the quotient.
    pub(super) is_carried: bool,
    /// False if it is seen to take bits apart, and for a `mulDiv` until its result is seen.
    pub(super) is_arithmetic: bool,
    pub(super) lineage: Lineage,
    pub(super) spot: Spot,
}

impl Division {
    pub(super) fn operation(&self) -> (&'static str, Operator) {
        match self.opcode {
            MULMOD => ("mulDiv", Operator::WideRemainder),
            SHR => ("SHR", Operator::Shift),
            SAR => ("SAR", Operator::Shift),
            SDIV => ("SDIV", Operator::Divide),
            _ => ("DIV", Operator::Divide),
        }
    }

    fn read(&self, word: U256) -> IBig {
        match self.opcode {
            SDIV | SAR => Word::Int(256).read(word),
            _ => Word::UINT.read(word),
        }
    }

    fn divisor(&self) -> IBig {
        match self.opcode {
            SDIV => self.read(self.divisor),
            _ => Word::UINT.read(self.divisor),
        }
    }

    /// The dividend as it was before the code added to it.
    fn unbiased(&self) -> IBig {
        self.read(match self.bias {
            Bias::Plus(bias) => self.dividend.wrapping_sub(bias),
            Bias::LessOne if self.is_carried => self.dividend.wrapping_add(U256::ONE),
            _ => self.dividend,
        })
    }

    /// As a report shows them.
    pub(super) fn operands(&self) -> Vec<IBig> {
        match self.opcode {
            MULMOD => vec![self.unbiased(), self.read(self.factor), self.divisor()],
            SHR | SAR => vec![self.unbiased(), self.divisor.trailing_zeros().into()],
            _ => vec![self.unbiased(), self.divisor()],
        }
    }

    pub(super) fn exact(&self) -> RBig {
        RBig::from_parts_signed(self.unbiased() * self.read(self.factor), self.divisor())
    }

    /// The integer that the code goes on with.
    pub(super) fn rounded(&self) -> IBig {
        let dividend = self.read(self.dividend) * self.read(self.factor);
        let quotient = match self.opcode {
            SAR => dividend >> self.divisor.trailing_zeros(),
            _ => dividend / self.divisor(),
        };
        quotient + u8::from(self.is_carried)
    }

    /// The rounded value less the exact one.
    pub(super) fn error(&self) -> f64 {
        let scaled = self.rounded() * self.divisor() - self.unbiased() * self.read(self.factor);
        scaled.to_f64().value() / self.divisor().to_f64().value()
    }

    /// Its place, with how it rounds in the last two bits.
    pub(super) fn site(&self, error: f64) -> u64 {
        self.spot.place << 2 | u64::from(self.is_carried) << 1 | u64::from(error > 0.0)
    }
}
