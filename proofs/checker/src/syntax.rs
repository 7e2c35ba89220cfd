//! The shapes of Rust code that the translator looks for.

use anyhow::{Error, Result, anyhow};
use quote::ToTokens;
use syn::{BinOp, Expr, Lit, UnOp};

/// What is called, and its arguments. A method has a `.` before its name, and its receiver first.
type Call<'a> = (String, Vec<&'a Expr>);

/// A piece of code without its spaces, such as `self.mantissa`.
pub(crate) fn text(code: &impl ToTokens) -> String {
    code.to_token_stream().to_string().replace(' ', "")
}

pub(crate) fn unknown(code: &impl ToTokens) -> Error {
    anyhow!("the translator does not know `{}`", code.to_token_stream())
}

pub(crate) fn call(expression: &Expr) -> Option<Call<'_>> {
    match expression {
        Expr::Call(call) => Some((text(&call.func), call.args.iter().collect())),
        Expr::MethodCall(call) => {
            let arguments = [&*call.receiver].into_iter().chain(&call.args);
            Some((format!(".{}", call.method), arguments.collect()))
        }
        _ => None,
    }
}

/// A [`call`] in a form that patterns can match.
pub(crate) fn parts<'a, 'b>(call: &'a Option<Call<'b>>) -> Option<(&'a str, &'a [&'b Expr])> {
    call.as_ref()
        .map(|(name, arguments)| (name.as_str(), arguments.as_slice()))
}

/// The constant distance of a shift of 128 bits.
pub(crate) fn distance(expression: &Expr) -> Result<u32> {
    match linear(expression)? {
        (0, bits @ 0..128) => Ok(bits.unsigned_abs()),
        _ => Err(unknown(expression)),
    }
}

/// An `i32` expression as (a, b), where it is a·`self.exponent` + b.
///
/// At every step |a| and |b| are at most 256. So none overflows for an exponent within ±2^22.
pub(crate) fn linear(expression: &Expr) -> Result<(i32, i32)> {
    let form = match expression {
        Expr::Field(_) if text(expression) == "self.exponent" => Some((1, 0)),
        Expr::Lit(literal) => match &literal.lit {
            Lit::Int(number) if number.suffix().is_empty() => Some((0, number.base10_parse()?)),
            _ => None,
        },
        Expr::Paren(inner) => Some(linear(&inner.expr)?),
        Expr::Unary(negative) if matches!(negative.op, UnOp::Neg(_)) => {
            let (a, b) = linear(&negative.expr)?;
            Some((-a, -b))
        }
        Expr::Binary(binary) => match (linear(&binary.left)?, binary.op, linear(&binary.right)?) {
            ((a, b), BinOp::Add(_), (c, d)) => Some((a + c, b + d)),
            ((a, b), BinOp::Sub(_), (c, d)) => Some((a - c, b - d)),
            ((0, factor), BinOp::Mul(_), (a, b)) => Some((factor * a, factor * b)),
            _ => None,
        },
        _ => None,
    };
    form.filter(|(a, b)| a.abs().max(b.abs()) <= 256)
        .ok_or_else(|| unknown(expression))
}
