//! The kernel's tables and series. Each entry is its true value, truncated. The tests derive them,
//! and so does `cargo xtask prove`.

use crate::wide::mul_high;

/// A bound with at most this exponent is below 1/16, where the series need no table.
pub(super) const SMALL_EXPONENT: i32 = -5;

/// ln 2, in units of 2^-128.
pub(super) const LN_2: u128 = EXP_SERIES[0];

/// 1/ln 2, in units of 2^-127.
pub(super) const LOG2_E: u128 = LOG_SERIES[0];

/// log₂(1 + j/16), in units of 2^-128.
pub(super) const LOG_TABLE: [u128; 16] = [
    0x00000000_00000000_00000000_00000000,
    0x1663f6fa_c913167c_cc538261_44575ac3,
    0x2b803473_f7ad0f3f_40162414_0d175ba2,
    0x3f782d72_04d01447_51b3314f_09de6be4,
    0x5269e12f_346e2bf9_24afdbfd_36bf6d33,
    0x646eea24_7c5c22d2_cad415ae_1a715618,
    0x759d4f80_cba83bf8_faf86641_5554d6bf,
    0x86082806_b1d532c4_12ba94db_12ef0aa8,
    0x95c01a39_fbd6879f_a00b120a_068badd1,
    0xa4d3c25e_68dc57f2_495fb7fa_6d7eda66,
    0xb3500472_3c465e69_76da1c87_2983511e,
    0xc1404ead_f38396de_e021361e_13a30973,
    0xceaecfea_80859b33_2ac903a4_13e5a847,
    0xdba4a47a_a996d25a_5b8a19b1_c637671f,
    0xe829fb69_3044b398_c4baee07_3d4b1b04,
    0xf446359b_13539551_0d1e3f80_fbc71454,
];

/// (2/ln 2)/(2n + 1), in units of 2^-126.
pub(super) const LOG_SERIES: [u128; 13] = [
    0xb8aa3b29_5c17f0bb_be87fed0_691d3e88,
    0x3d8e13b8_7407fae9_3f82aa45_785f14d8,
    0x24eed8a1_df37fcf2_594e6629_ae9f72e8,
    0x1a61762a_7aded93f_645c921d_c5df9b38,
    0x1484b13d_7c02a8f8_6a80e36c_7d7506f2,
    0x10c9a849_94022d28_5723a2cd_20d41cf5,
    0x0e347ab4_698bb00e_711e274b_1bc72c31,
    0x0c4f9d8b_4a67fefb_731a220d_e4dfd0f8,
    0x0adcd64d_ba1f86a1_a1cbc3b1_e810c771,
    0x09b81e0f_a687ff32_4d657933_63d91e3d,
    0x08cb2763_7e4a486a_76c98609_ec9fde68,
    0x080766bf_04010a77_77969bc6_475a50a1,
    0x0762f820_5fd7ff63_ab76146e_bc864a2e,
];

/// 2^(j/16) − 1, in units of 2^-128.
pub(super) const EXP_TABLE: [u128; 16] = [
    0x00000000_00000000_00000000_00000000,
    0x0b5586cf_9890f629_8b92b718_42a98364,
    0x172b83c7_d517adcd_f7c8c50e_b14a7920,
    0x2387a6e7_5623866c_1fadb1c1_5cb593b0,
    0x306fe0a3_1b7152de_8d5a4630_5c85edec,
    0x3dea64c1_2342235b_41223e13_d773fba2,
    0x4bfdad53_62a271d4_397afec4_2e20e036,
    0x5ab07dd4_8542958c_93015191_eb345d88,
    0x6a09e667_f3bcc908_b2fb1366_ea957d3e,
    0x7a11473e_b0186d7d_51023f6c_da1f5ef4,
    0x8ace5422_aa0db5ba_7c55a192_c9bb3e6e,
    0x9c49182a_3f0901c7_c46b071f_2be58dda,
    0xae89f995_ad3ad5e8_734d1773_205a7fbc,
    0xc199bdd8_5529c222_0cb12a09_1ba66794,
    0xd5818dcf_ba48725d_a05aeb66_e0dca9f5,
    0xea4afa2a_490d9858_f73a18f5_db301f86,
];

/// (ln 2)ⁿ⁺¹/(n + 1)!, in units of 2^-128.
pub(super) const EXP_SERIES: [u128; 17] = [
    0xb17217f7_d1cf79ab_c9e3b398_03f2f6af,
    0x3d7f7bff_058b1d50_de2d60dd_92e6bf95,
    0x0e35846b_82505fc5_99d3b15d_995e96f7,
    0x0276556d_f749cee5_39977c16_a7dd58a0,
    0x005761ff_9e299cc4_41c5fda6_9452fb0c,
    0x000a1848_97c363c3_b7a58544_c3591a0f,
    0x0000ffe5_fe2c4586_34358a8e_643ec734,
    0x0000162c_0223a5c8_23fd8ffe_606da77c,
    0x000001b5_253d395e_7c3da4a7_0e5a4ff9,
    0x0000001e_4cf5158b_8ec9f6fd_a1d952e7,
    0x00000001_e8cac735_1bb24c0f_57995e47,
    0x00000000_1c3bd650_fc2985e2_b5687e17,
    0x00000000_01816193_166d0f96_281ac300,
    0x00000000_00131496_4d5878a9_73f14362,
    0x00000000_0000e1b7_421d8201_0f33d8ab,
    0x00000000_000009c7_44d73cfc_59c91c7f,
    0x00000000_00000066_1112d070_969f5587,
];

/// Σ cₙ·(x/2^128)ⁿ by Horner's rule.
///
/// Each step loses less than 1 in its coefficient and 1 in its product, and later steps multiply
/// that loss by x. So the sum is short by less than 2/(1 − x/2^128).
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(super) fn horner<const N: usize>(coefficients: &[u128; N], x: u128) -> u128 {
    coefficients
        .iter()
        .rev()
        .fold(0, |sum, coefficient| coefficient + mul_high(sum, x))
}
