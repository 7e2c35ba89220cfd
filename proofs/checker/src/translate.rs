//! Turns straight-line Rust on `u128` into Gappa, with an obligation for each way in which it could
//! overflow, wrap or panic. Code that is not listed here is an error.
//!
//! A `let` keeps its name. `self.mantissa` is `mantissa`, and 2^`self.exponent` is `scale`.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use syn::{BinOp, Expr, ExprBinary, ExprIndex, Pat, Stmt};

use crate::source::Source;
use crate::syntax::{call, distance, linear, parts, text, unknown};

/// Gappa definitions that compute what the code does, if the obligations hold.
#[derive(Default)]
pub(crate) struct Model {
    pub(crate) definitions: String,
    /// Lines that each begin with `/\`.
    pub(crate) obligations: String,
}

/// Translates the body of `function`. Its table lookup is taken to be of `row`, which is an obligation.
pub(crate) fn translate(source: &Source, function: &str, row: Option<usize>) -> Result<Model> {
    let inputs = [
        ("mantissa", "mantissa"),
        ("fraction", "fraction"),
        ("self.mantissa", "mantissa"),
    ];
    let mut translator = Translator {
        source,
        row,
        names: inputs
            .map(|(rust, gappa)| (rust.into(), gappa.into()))
            .into(),
        model: Model::default(),
    };
    let (last, lets) = source.body(function)?.split_last().context("it is empty")?;
    for statement in lets {
        translator.binding(statement)?;
    }
    translator.result(last)?;
    Ok(translator.model)
}

struct Translator<'a> {
    source: &'a Source,
    row: Option<usize>,
    /// The Gappa term for each Rust name in scope.
    names: BTreeMap<String, String>,
    model: Model,
}

impl Translator<'_> {
    fn binding(&mut self, statement: &Stmt) -> Result<()> {
        if let Stmt::Local(local) = statement
            && let Pat::Ident(name) = &local.pat
            && let Some(value) = &local.init
        {
            let (name, term) = (name.ident.to_string(), self.word(&value.expr)?);
            self.define(&name, &term);
            self.names.insert(name.clone(), name);
            return Ok(());
        }
        Err(unknown(statement))
    }

    /// A word is named `result`. Of `return Self::from_mantissas(a, b, exponent, pad)`, the arguments
    /// are named `factor_a`, `factor_b`, `exponent_offset` (from `self.exponent`) and `pad`.
    fn result(&mut self, statement: &Stmt) -> Result<()> {
        match statement {
            Stmt::Expr(Expr::Return(exit), _) => {
                let call = exit.expr.as_deref().and_then(call);
                let Some(("Self::from_mantissas", &[a, b, exponent, pad])) = parts(&call) else {
                    return Err(unknown(statement));
                };
                for (name, argument) in [("factor_a", a), ("factor_b", b), ("pad", pad)] {
                    let term = self.word(argument)?;
                    self.define(name, &term);
                }
                let (1, offset) = linear(exponent)? else {
                    return Err(unknown(exponent));
                };
                self.define("exponent_offset", &offset.to_string());
            }
            Stmt::Expr(value, None) => {
                let term = self.word(value)?;
                self.define("result", &term);
            }
            _ => return Err(unknown(statement)),
        }
        Ok(())
    }

    /// An expression of type `u128`.
    fn word(&mut self, expression: &Expr) -> Result<String> {
        if let Some(term) = self.names.get(&text(expression)) {
            return Ok(term.clone());
        }
        match expression {
            Expr::Lit(_) | Expr::Path(_) => Ok(self.source.number(expression)?.to_string()),
            Expr::Paren(inner) => self.word(&inner.expr),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Index(lookup) => self.lookup(lookup),
            _ => match parts(&call(expression)) {
                Some(("mul_high", &[a, b])) => {
                    let (a, b) = (self.word(a)?, self.word(b)?);
                    Ok(format!("int<dn>({a} * {b} * 1b-128)"))
                }
                Some(("shift_right", &[value, bits])) => self.shift_right(value, bits),
                Some(("horner", &[series, x])) => self.horner(series, x),
                Some((".quotient", &[dividend, divisor])) => {
                    let (dividend, divisor) = (self.wide(dividend)?, self.word(divisor)?);
                    self.require(&format!("{divisor} >= 1b127"));
                    // That it fits is the same as the divisor being above the high half.
                    Ok(self.fitting(format!("int<dn>({dividend} / {divisor})")))
                }
                _ => Err(unknown(expression)),
            },
        }
    }

    fn binary(&mut self, binary: &ExprBinary) -> Result<String> {
        let ExprBinary {
            left, right, op, ..
        } = binary;
        // The one shift that may drop bits: `x << k >> k` clears the top k of them.
        if let (Expr::Binary(inner), BinOp::Shr(_)) = (&**left, op)
            && matches!(inner.op, BinOp::Shl(_))
            && inner.right == *right
        {
            return Ok(low_bits(&self.word(&inner.left)?, 128 - distance(right)?));
        }
        let a = self.word(left)?;
        let term = match op {
            BinOp::Add(_) => format!("({a} + {})", self.word(right)?),
            BinOp::Sub(_) => format!("({a} - {})", self.word(right)?),
            BinOp::Shl(_) => format!("({a} * 1b{})", distance(right)?),
            BinOp::Shr(_) => return Ok(format!("int<dn>({a} * 1b-{})", distance(right)?)),
            // Setting the top bit adds it, if it was clear: that is, if the sum fits.
            BinOp::BitOr(_) if a == (1_u128 << 127).to_string() => {
                format!("({a} + {})", self.word(right)?)
            }
            _ => return Err(unknown(binary)),
        };
        Ok(self.fitting(term))
    }

    /// `TABLE[x as usize]`, or `TABLE[x as usize & mask]`.
    fn lookup(&mut self, lookup: &ExprIndex) -> Result<String> {
        let (cast, bits) = match &*lookup.index {
            Expr::Binary(masked) if matches!(masked.op, BinOp::BitAnd(_)) => {
                let size = self.source.number(&masked.right)?.wrapping_add(1);
                ensure!(size.is_power_of_two(), unknown(masked));
                (&*masked.left, Some(size.ilog2()))
            }
            cast => (cast, None),
        };
        let mut index = match cast {
            Expr::Cast(cast) if text(&cast.ty) == "usize" => self.word(&cast.expr)?,
            _ => return Err(unknown(cast)),
        };
        self.require(&format!("{index} <= {}", u16::MAX));
        if let Some(bits) = bits {
            index = low_bits(&index, bits);
        }
        let row = self.row.context("a table needs a line `#: for j in …`")?;
        self.require(&format!("{index} in [{row}, {row}]"));
        Ok(self.source.entry(&text(&lookup.expr), row)?.to_string())
    }

    /// A shift by a distance that depends on the exponent is a product with a power of `scale`.
    fn shift_right(&mut self, value: &Expr, bits: &Expr) -> Result<String> {
        let (slope @ -2..=0, offset) = linear(bits)? else {
            return Err(unknown(bits));
        };
        let scales = " * scale".repeat(slope.unsigned_abs() as usize);
        let factor = format!("(1b{}{scales})", -offset);
        // The distance is not negative.
        self.require(&format!("{factor} <= 1"));
        Ok(format!("int<dn>({} * {factor})", self.word(value)?))
    }

    /// Unrolls the fold in the body of `horner`. The sum down to coefficient n is named `horner_n`.
    fn horner(&mut self, series: &Expr, x: &Expr) -> Result<String> {
        let coefficients = self.source.table(text(series).trim_start_matches('&'))?;
        let fold = match self.source.body("horner")? {
            [Stmt::Expr(fold, None)] => call(fold),
            _ => None,
        };
        let Some((".fold", &[order, start, Expr::Closure(step)])) = parts(&fold) else {
            bail!("`horner` is not one fold");
        };
        ensure!(text(order) == "coefficients.iter().rev()", unknown(order));
        ensure!(text(&step.inputs) == "sum,coefficient", unknown(step));

        let x = self.word(x)?;
        self.define("horner_x", &x);
        let outside = std::mem::take(&mut self.names);
        let mut sum = self.word(start)?;
        for (n, coefficient) in coefficients.iter().enumerate().rev() {
            let inside = [
                ("x", "horner_x".into()),
                ("sum", sum),
                ("coefficient", coefficient.to_string()),
            ];
            self.names = inside.map(|(name, term)| (name.into(), term)).into();
            let term = self.word(&step.body)?;
            sum = format!("horner_{n}");
            self.define(&sum, &term);
        }
        self.names = outside;
        Ok(sum)
    }

    /// An expression of type `Wide`.
    fn wide(&mut self, expression: &Expr) -> Result<String> {
        if let Expr::Struct(wide) = expression
            && let [high, low] = wide.fields.iter().collect::<Vec<_>>()[..]
            && [text(&wide.path), text(&high.member), text(&low.member)] == ["Wide", "high", "low"]
            && text(&low.expr) == "0"
        {
            return Ok(format!("({} * 1b128)", self.word(&high.expr)?));
        }
        match parts(&call(expression)) {
            Some(("Wide::raised", &[value, doubled])) if text(doubled) == "false" => {
                Ok(format!("({} * 1b127)", self.word(value)?))
            }
            _ => Err(unknown(expression)),
        }
    }

    fn define(&mut self, name: &str, term: &str) {
        self.model.definitions += &format!("{name} = {term};\n");
    }

    fn require(&mut self, condition: &str) {
        self.model.obligations += &format!("/\\ {condition}\n");
    }

    fn fitting(&mut self, term: String) -> String {
        self.require(&format!("{term} >= 0 /\\ not {term} >= 1b128"));
        term
    }
}

fn low_bits(term: &str, bits: u32) -> String {
    format!("({term} - int<dn>({term} * 1b-{bits}) * 1b{bits})")
}
