//! Reads the Rust source. Each piece of it is either handed to the provers, or held to a digest.
//!
//! What the provers judge is *taken out* of the syntax tree, and the digest is of all that is left.
//! So a constant or a step that this file overlooks still cannot change unseen.

use std::collections::BTreeMap;
use std::mem;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use syn::{BinOp, Expr, ImplItem, Item, ItemConst, Lit, Stmt, UnOp, parse_quote};

use crate::syntax::text;
use crate::{read, reviewed};

/// The code that the proof is about.
const FILES: [&str; 14] = [
    "crates/amm-fixed/src/digit.rs",
    "crates/amm-fixed/src/wide.rs",
    "crates/amm-fixed/src/bound/mod.rs",
    "crates/amm-fixed/src/bound/side.rs",
    "crates/amm-fixed/src/bound/constants.rs",
    "crates/amm-fixed/src/bound/arithmetic.rs",
    "crates/amm-fixed/src/bound/integers.rs",
    "crates/amm-fixed/src/bound/interval.rs",
    "crates/amm-fixed/src/bound/log.rs",
    "crates/amm-fixed/src/bound/exp.rs",
    "crates/amm-fixed/src/bound/power.rs",
    "crates/amm-fixed/src/generic/elementary.rs",
    "crates/g3m/src/generic/swap.rs",
    "crates/g3m/src/generic/one_sided.rs",
];

/// The constants whose values the provers alone judge.
const JUDGED: [&str; 8] = [
    "LOG_TABLE",
    "LOG_SERIES",
    "EXP_TABLE",
    "EXP_SERIES",
    "LOG_SHORTFALL",
    "SMALL_LOG_SHORTFALL",
    "EXP_SHORTFALL",
    "SMALL_EXP_SHORTFALL",
];

/// The constants that the provers read, but that the arguments by hand rest on too.
const READ: [&str; 7] = [
    "LEADING_BIT",
    "MAX_EXPONENT",
    "SMALL_EXPONENT",
    "SATURATION",
    "POWER_BITS",
    "LN_2",
    "LOG2_E",
];

/// The functions that are translated whole.
const FUNCTIONS: [&str; 3] = ["horner", "log2_mantissa", "exp2_mantissa"];

/// The methods whose branch for a small argument is translated.
const METHODS: [&str; 2] = ["log2_1p", "exp2_m1"];

#[derive(Debug)]
pub(crate) enum Constant {
    Word(u128),
    Exponent(i32),
    Table(Vec<u128>),
}

#[derive(Debug, Default)]
pub(crate) struct Source {
    pub(crate) constants: BTreeMap<String, Constant>,
    /// The statements to translate, by the name of their function.
    bodies: BTreeMap<String, Vec<Stmt>>,
}

impl Source {
    pub(crate) fn read(root: &Path) -> Result<Self> {
        let list = read(root, reviewed::LIST)?;
        let mut source = Self::default();
        let mut constants = Vec::new();
        for path in FILES {
            let text = read(root, path)?;
            let mut file = syn::parse_file(&text).with_context(|| format!("parsing {path}"))?;
            let test_only = parse_quote!(#[cfg(test)]);
            file.items
                .retain(|item| !matches!(item, Item::Mod(m) if m.attrs.contains(&test_only)));
            for item in &mut file.items {
                source.take(item, &mut constants);
            }
            reviewed::check(&list, path, &file)?;
        }
        for name in JUDGED.into_iter().chain(READ) {
            let mut definitions = constants.iter().filter(|item| item.ident == name);
            let (Some(item), None) = (definitions.next(), definitions.next()) else {
                bail!("the kernel does not define {name} exactly once");
            };
            let constant = source.evaluate(item);
            let constant = constant.with_context(|| format!("reading {name}"))?;
            source.constants.insert(name.into(), constant);
        }
        Ok(source)
    }

    fn take(&mut self, item: &mut Item, constants: &mut Vec<ItemConst>) {
        match item {
            Item::Const(constant) => {
                constants.push(constant.clone());
                if JUDGED.iter().any(|name| constant.ident == name) {
                    *constant.expr = parse_quote!(_);
                }
            }
            Item::Fn(function) if FUNCTIONS.iter().any(|name| function.sig.ident == name) => {
                let body = mem::take(&mut function.block.stmts);
                self.bodies.insert(function.sig.ident.to_string(), body);
            }
            Item::Impl(block) => {
                for item in &mut block.items {
                    if let ImplItem::Fn(method) = item
                        && METHODS.iter().any(|name| method.sig.ident == name)
                        && let Some(body) = take_small_branch(&mut method.block.stmts)
                    {
                        self.bodies.insert(method.sig.ident.to_string(), body);
                    }
                }
            }
            _ => {}
        }
    }

    fn evaluate(&self, item: &ItemConst) -> Result<Constant> {
        Ok(match &*item.expr {
            Expr::Array(array) => {
                let entries = array.elems.iter().map(|entry| self.number(entry));
                let entries = entries.collect::<Result<Vec<_>>>()?;
                let length = syn::Index::from(entries.len());
                ensure!(
                    *item.ty == parse_quote!([u128; #length]),
                    "its type does not say that it has {} entries",
                    entries.len()
                );
                Constant::Table(entries)
            }
            Expr::Unary(negative) if matches!(negative.op, UnOp::Neg(_)) => {
                Constant::Exponent(-i32::try_from(self.number(&negative.expr)?)?)
            }
            number => Constant::Word(self.number(number)?),
        })
    }

    /// The value of a constant expression that is not negative.
    pub(crate) fn number(&self, expression: &Expr) -> Result<u128> {
        let value = match expression {
            Expr::Lit(literal) if literal.attrs.is_empty() => match &literal.lit {
                Lit::Int(n) if ["", "u128"].contains(&n.suffix()) => Some(n.base10_parse()?),
                _ => None,
            },
            Expr::Path(name) => Some(self.word(&text(name))?),
            Expr::Paren(inner) if inner.attrs.is_empty() => Some(self.number(&inner.expr)?),
            Expr::Index(entry) if entry.attrs.is_empty() => {
                Some(self.entry(&text(&entry.expr), self.number(&entry.index)?.try_into()?)?)
            }
            Expr::Binary(binary) => {
                let (a, b) = (self.number(&binary.left)?, self.number(&binary.right)?);
                match binary.op {
                    BinOp::Add(_) => a.checked_add(b),
                    BinOp::Sub(_) => a.checked_sub(b),
                    BinOp::Mul(_) => a.checked_mul(b),
                    BinOp::Shl(_) => 2_u128
                        .checked_pow(b.try_into()?)
                        .and_then(|p| p.checked_mul(a)),
                    _ => None,
                }
            }
            _ => None,
        };
        value.with_context(|| {
            format!(
                "cannot work out `{}`; write it as a number",
                text(expression)
            )
        })
    }

    pub(crate) fn body(&self, function: &str) -> Result<&[Stmt]> {
        let body = self
            .bodies
            .get(function)
            .context("no such code was found")?;
        let plain = body.iter().all(|statement| !text(statement).contains('#'));
        ensure!(plain, "an attribute could change what {function} does");
        Ok(body)
    }

    pub(crate) fn word(&self, name: &str) -> Result<u128> {
        match self.constants.get(name) {
            Some(&Constant::Word(value)) => Ok(value),
            _ => bail!("{name} is no number that the proof knows"),
        }
    }

    pub(crate) fn table(&self, name: &str) -> Result<&[u128]> {
        match self.constants.get(name) {
            Some(Constant::Table(entries)) => Ok(entries),
            _ => bail!("{name} is no table that the proof knows"),
        }
    }

    pub(crate) fn entry(&self, table: &str, index: usize) -> Result<u128> {
        let entry = self.table(table)?.get(index).copied();
        entry.with_context(|| format!("{table} has no entry {index}"))
    }
}

fn take_small_branch(statements: &mut [Stmt]) -> Option<Vec<Stmt>> {
    let small: Expr = parse_quote!(self.exponent <= SMALL_EXPONENT);
    statements.iter_mut().find_map(|statement| match statement {
        Stmt::Expr(Expr::If(branch), _) if *branch.cond == small => {
            Some(mem::take(&mut branch.then_branch.stmts))
        }
        _ => None,
    })
}
