//! Between the integers of a caller and the types of the models.

use amm_fixed::{Q64, Ratio, SignedAmount, SignedQ64, SignedRatio, SignedWad, U256, Wad};

use crate::Refusal;

/// A sign and 256 bits, which hold every input and every result. A ratio is its raw value.
pub type Integer = SignedAmount;

/// A type that an input is passed as.
pub(crate) trait FromInteger: Sized {
    /// Refuses a value that the type does not hold.
    fn read(name: &'static str, value: &Integer) -> Result<Self, Refusal>;
}

/// A result, or a tuple of them.
pub(crate) trait IntoIntegers: Sized {
    fn append(self, results: &mut Vec<Integer>);

    fn into_integers(self) -> Vec<Integer> {
        let mut results = Vec::new();
        self.append(&mut results);
        results
    }
}

/// The magnitude of `value`, if it is from `-least` to `most`.
fn within(name: &'static str, value: &Integer, least: u128, most: u128) -> Result<u128, Refusal> {
    let limit = if value.is_negative() { least } else { most };
    let [low, high, third, fourth] = value.magnitude().into_limbs();
    let size = u128::from(high) << 64 | u128::from(low);
    if third | fourth != 0 || size > limit {
        return Err(Refusal::beyond(name, value, limit));
    }
    Ok(size)
}

impl FromInteger for U256 {
    fn read(name: &'static str, value: &Integer) -> Result<Self, Refusal> {
        if value.is_negative() {
            return Err(Refusal::beyond(name, value, 0));
        }
        Ok(value.magnitude())
    }
}

impl IntoIntegers for U256 {
    #[inline(never)]
    fn append(self, results: &mut Vec<Integer>) {
        Integer::positive(self).append(results);
    }
}

impl IntoIntegers for Integer {
    fn append(self, results: &mut Vec<Integer>) {
        results.push(self);
    }
}

macro_rules! unsigned {
    ($($ty:ty)*) => {$(
        impl FromInteger for $ty {
            fn read(name: &'static str, value: &Integer) -> Result<Self, Refusal> {
                Ok(within(name, value, 0, Self::MAX.into())? as Self)
            }
        }

        impl IntoIntegers for $ty {
            fn append(self, results: &mut Vec<Integer>) {
                U256::from(self).append(results);
            }
        }
    )*};
}
unsigned!(u32 u64 u128);

impl FromInteger for bool {
    fn read(name: &'static str, value: &Integer) -> Result<Self, Refusal> {
        Ok(within(name, value, 0, 1)? == 1)
    }
}

impl IntoIntegers for bool {
    fn append(self, results: &mut Vec<Integer>) {
        u32::from(self).append(results);
    }
}

macro_rules! signed {
    ($($ty:ty)*) => {$(
        impl FromInteger for $ty {
            fn read(name: &'static str, value: &Integer) -> Result<Self, Refusal> {
                let [least, most] = [Self::MIN, Self::MAX].map(|end| end.unsigned_abs().into());
                // The magnitude of `MIN` wraps to `MIN`, and so does its negation.
                let size = within(name, value, least, most)? as Self;
                Ok(if value.is_negative() { size.wrapping_neg() } else { size })
            }
        }

        impl IntoIntegers for $ty {
            fn append(self, results: &mut Vec<Integer>) {
                let signed = if self < 0 { Integer::negative } else { Integer::positive };
                results.push(signed(U256::from(self.unsigned_abs())));
            }
        }
    )*};
}
signed!(i32 i128);

macro_rules! ratios {
    ($($ty:ty: $family:ident),*) => {$(
        impl FromInteger for $ty {
            fn read(name: &'static str, value: &Integer) -> Result<Self, Refusal> {
                FromInteger::read(name, value).map($family::from_raw)
            }
        }

        impl IntoIntegers for $ty {
            fn append(self, results: &mut Vec<Integer>) {
                $family::raw(self).append(results);
            }
        }
    )*};
}
ratios!(Q64: Ratio, Wad: Ratio, SignedQ64: SignedRatio, SignedWad: SignedRatio);

/// A format whose ratios can be inputs and results.
pub(crate) trait Format:
    Ratio<Signed: FromInteger + IntoIntegers> + FromInteger + IntoIntegers
{
}

impl Format for Q64 {}
impl Format for Wad {}

impl IntoIntegers for () {
    fn append(self, _: &mut Vec<Integer>) {}
}

impl<T: IntoIntegers> IntoIntegers for Vec<T> {
    fn append(self, results: &mut Vec<Integer>) {
        self.into_iter().for_each(|item| item.append(results));
    }
}

macro_rules! tuples {
    ($(($($ty:ident $at:tt),*))*) => {$(
        impl<$($ty: IntoIntegers),*> IntoIntegers for ($($ty,)*) {
            fn append(self, results: &mut Vec<Integer>) {
                $(self.$at.append(results);)*
            }
        }
    )*};
}
tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4) (A 0, B 1, C 2, D 3, E 4, F 5));
