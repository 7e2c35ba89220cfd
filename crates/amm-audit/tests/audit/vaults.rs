//! The files that `--init` writes for a vault.

use amm_audit::{Report, erc4626_file, starter_file};

use crate::{Folder, fixture, run};

/// The report of the template on the vault with this fault.
fn audit(fault: u8) -> Report {
    let file = erc4626_file(fixture("Standard.json"), None).unwrap();
    let file = file.replacen("0, # uint256 fault", &format!("{fault},"), 1);
    run(&Folder::new().open(&file).unwrap(), 400, 1)
}

fn failed(report: &Report) -> Vec<&str> {
    let checks = report
        .checks
        .iter()
        .map(|check| (&check.name, check.passed));
    let histories = report
        .histories
        .iter()
        .map(|history| (&history.name, history.passed));
    checks
        .chain(histories)
        .filter(|(_, passed)| !passed)
        .map(|(name, _)| name.as_str())
        .collect()
}

#[test]
fn a_sound_vault_passes() {
    assert_eq!(failed(&audit(0)), [""; 0]);
}

#[test]
fn a_vault_without_virtual_shares_fails_by_its_first_depositor_alone() {
    assert_eq!(failed(&audit(1)), ["first depositor"]);
}

#[test]
fn a_withdrawal_that_rounds_down_fails_though_its_preview_does_not() {
    let report = audit(2);
    assert!(
        failed(&report).starts_with(&["withdraw"]),
        "{:?}",
        failed(&report)
    );
    assert!(report.checks[8].worst_worth.unwrap() > 1e20);
}

#[test]
fn a_vault_is_not_only_held_against_its_own_previews() {
    assert!(failed(&audit(3)).contains(&"deposit"));
    assert_eq!(failed(&audit(4)), ["redeem"]);
}

#[test]
fn the_template_needs_a_vault() {
    let error = erc4626_file(fixture("Worth.json"), None).unwrap_err();
    assert!(
        error
            .message()
            .starts_with("this is no ERC-4626 vault: it lacks asset(), ")
    );
}

#[test]
fn a_starter_file_has_only_math_and_none_of_it_passes() {
    let file = starter_file(fixture("Standard.json"), None).unwrap();
    let file = file.replace("# constructor = ", "constructor = [0, 1] # ");
    let report = run(&Folder::new().open(&file).unwrap(), 100, 1);
    let conversions = [
        "convertToAssets",
        "convertToShares",
        "deposit",
        "mint",
        "previewDeposit",
        "previewMint",
        "previewRedeem",
        "previewWithdraw",
        "redeem",
        "withdraw",
    ];
    assert_eq!(failed(&report), conversions);
    assert_eq!(report.checks.len(), conversions.len());
}
