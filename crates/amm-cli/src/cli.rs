//! What every command's arguments have in common.

use std::any::TypeId;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, CommandFactory, FromArgMatches, Parser};

use crate::commands::Command;

const AFTER_HELP: &str = "\
Examples:
  amm verify
  amm describe g3m.out_given_in
  amm eval math.pow --x 1.05 --y 1/3

Exit status: 0 all holds; 1 a check failed or a case was answered with an error; 2 the call or its \
file is unusable.";

/// How far is integer AMM math from the real formula, and who gains from the gap?
#[derive(Debug, Parser)]
#[command(name = "amm", version, max_term_width = 100, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    /// Print JSON instead of text
    #[arg(long, global = true, display_order = 900)]
    pub(crate) json: bool,

    #[command(subcommand)]
    pub(crate) command: Command,
}

/// Reads the arguments, or prints help or an error and exits.
pub(crate) fn parse(arguments: Vec<OsString>) -> Cli {
    Cli::from_arg_matches(&definition().get_matches_from(arguments))
        .unwrap_or_else(|error| error.exit())
}

/// The whole tree of commands.
pub(crate) fn definition() -> clap::Command {
    allow_negative_numbers(Cli::command())
}

/// clap knows `-5` for a number, but would take `-5%` and `-1/3` for flags.
fn allow_negative_numbers(command: clap::Command) -> clap::Command {
    command
        .mut_args(|arg| {
            if is_parsed_option(&arg) {
                arg.allow_hyphen_values(true)
            } else {
                arg
            }
        })
        .mut_subcommands(allow_negative_numbers)
}

/// Whether a parser checks the option's value, so that a flag cannot be taken for it unnoticed.
fn is_parsed_option(arg: &Arg) -> bool {
    let parsed = arg.get_value_parser().type_id();
    let is_free_text = parsed == TypeId::of::<PathBuf>() || parsed == TypeId::of::<String>();
    let takes_several = arg.get_num_args().is_some_and(|n| n.max_values() > 1);
    !arg.is_positional() && arg.get_action().takes_values() && !is_free_text && !takes_several
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_examples(command: &clap::Command, path: &str) {
        let help = command.get_after_help().map(ToString::to_string);
        assert!(
            command.has_subcommands() || help.is_some_and(|help| help.contains(path)),
            "the help of `{path}` has no example"
        );
        for sub in command.get_subcommands() {
            assert_examples(sub, &format!("{path} {}", sub.get_name()));
        }
    }

    #[test]
    fn the_definition_is_consistent() {
        definition().debug_assert();
    }

    #[test]
    fn every_command_has_an_example_in_its_help() {
        assert_examples(&definition(), "amm");
    }
}
