//! Holds the code that is modelled by hand, or only read, to the digests in `proofs/reviewed.txt`.

use anyhow::{Result, bail, ensure};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use sha2::{Digest, Sha256};

pub(crate) const LIST: &str = "proofs/reviewed.txt";

/// Fails unless `list` has the digest of `file`, from which all that the provers read is taken out.
pub(crate) fn check(list: &str, path: &str, file: &syn::File) -> Result<()> {
    let mut hasher = Sha256::new();
    hash(file.to_token_stream(), &mut hasher);
    let digest = format!("{:.16x}", hasher.finalize());
    let mut lines = list
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>());
    let Some(line) = lines.find(|words| words.get(1) == Some(&path)) else {
        bail!("{LIST} has no line for {path}, whose digest is {digest}");
    };
    ensure!(
        line[0] == digest,
        "the code of {path} has changed since its models were written, so they may prove nothing \
         about it.\nHold the change against {} and docs/kernel.md, mend them, and then put the \
         digest {digest} in {LIST}.",
        line[2..].join(" ")
    );
    Ok(())
}

/// Hashes the tokens, so neither layout nor comments count.
fn hash(tokens: TokenStream, hasher: &mut Sha256) {
    let mut tokens: &[TokenTree] = &tokens.into_iter().collect::<Vec<_>>();
    while let Some((token, rest)) = tokens.split_first() {
        if let Some(rest) = after_doc_comment(tokens) {
            tokens = rest;
            continue;
        }
        match token {
            TokenTree::Group(group) => {
                hasher.update(format!("<{:?} ", group.delimiter()));
                hash(group.stream(), hasher);
                hasher.update("end> ");
            }
            TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint => {
                hasher.update(mark.to_string());
            }
            _ => hasher.update(format!("{token} ")),
        }
        tokens = rest;
    }
}

/// What follows, if the tokens begin with `#[doc = …]` or `#![doc = …]`.
fn after_doc_comment(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    use TokenTree::{Group, Punct};
    let ([Punct(mark), Group(attribute), rest @ ..]
    | [Punct(mark), Punct(_), Group(attribute), rest @ ..]) = tokens
    else {
        return None;
    };
    let name = attribute.stream().into_iter().next()?;
    (mark.as_char() == '#' && name.to_string() == "doc").then_some(rest)
}
