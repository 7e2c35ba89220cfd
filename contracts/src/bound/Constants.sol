// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

// The kernel's tables and series. Each entry is its true value, truncated.

/// @dev A bound with at most this exponent is below 1/16, where the series need no table.
int256 constant SMALL_EXPONENT = -5;

/// @dev ln 2, in units of 2^-128.
uint256 constant LN_2 = 0xb17217f7d1cf79abc9e3b39803f2f6af;

/// @dev 1 / ln 2, in units of 2^-127.
uint256 constant LOG2_E = 0xb8aa3b295c17f0bbbe87fed0691d3e88;

/// @dev log2(1 + j/16), in units of 2^-128. A search through code is cheaper than a table in memory.
function logTable(uint256 j) pure returns (uint256) {
    if (j < 8) {
        if (j < 4) {
            if (j < 2) {
                return j == 0 ? uint256(0x00000000000000000000000000000000) : 0x1663f6fac913167ccc53826144575ac3;
            }
            return j == 2 ? uint256(0x2b803473f7ad0f3f401624140d175ba2) : 0x3f782d7204d0144751b3314f09de6be4;
        }
        if (j < 6) return j == 4 ? uint256(0x5269e12f346e2bf924afdbfd36bf6d33) : 0x646eea247c5c22d2cad415ae1a715618;
        return j == 6 ? uint256(0x759d4f80cba83bf8faf866415554d6bf) : 0x86082806b1d532c412ba94db12ef0aa8;
    }
    if (j < 12) {
        if (j < 10) return j == 8 ? uint256(0x95c01a39fbd6879fa00b120a068badd1) : 0xa4d3c25e68dc57f2495fb7fa6d7eda66;
        return j == 10 ? uint256(0xb35004723c465e6976da1c872983511e) : 0xc1404eadf38396dee021361e13a30973;
    }
    if (j < 14) return j == 12 ? uint256(0xceaecfea80859b332ac903a413e5a847) : 0xdba4a47aa996d25a5b8a19b1c637671f;
    return j == 14 ? uint256(0xe829fb693044b398c4baee073d4b1b04) : 0xf446359b135395510d1e3f80fbc71454;
}

/// @dev The sum of (2 / ln 2) * z^n / (2n + 1) by Horner's rule, in units of 2^-126. z counts 2^-128.
function logSeries(uint256 z) pure returns (uint256 sum) {
    unchecked {
        sum = 0x0762f8205fd7ff63ab76146ebc864a2e;
        sum = 0x080766bf04010a7777969bc6475a50a1 + ((sum * z) >> 128);
        sum = 0x08cb27637e4a486a76c98609ec9fde68 + ((sum * z) >> 128);
        sum = 0x09b81e0fa687ff324d65793363d91e3d + ((sum * z) >> 128);
        sum = 0x0adcd64dba1f86a1a1cbc3b1e810c771 + ((sum * z) >> 128);
        sum = 0x0c4f9d8b4a67fefb731a220de4dfd0f8 + ((sum * z) >> 128);
        sum = 0x0e347ab4698bb00e711e274b1bc72c31 + ((sum * z) >> 128);
        sum = 0x10c9a84994022d285723a2cd20d41cf5 + ((sum * z) >> 128);
        sum = 0x1484b13d7c02a8f86a80e36c7d7506f2 + ((sum * z) >> 128);
        sum = 0x1a61762a7aded93f645c921dc5df9b38 + ((sum * z) >> 128);
        sum = 0x24eed8a1df37fcf2594e6629ae9f72e8 + ((sum * z) >> 128);
        sum = 0x3d8e13b87407fae93f82aa45785f14d8 + ((sum * z) >> 128);
        sum = LOG2_E + ((sum * z) >> 128);
    }
}

/// @dev 2^(j/16) - 1, in units of 2^-128.
function expTable(uint256 j) pure returns (uint256) {
    if (j < 8) {
        if (j < 4) {
            if (j < 2) {
                return j == 0 ? uint256(0x00000000000000000000000000000000) : 0x0b5586cf9890f6298b92b71842a98364;
            }
            return j == 2 ? uint256(0x172b83c7d517adcdf7c8c50eb14a7920) : 0x2387a6e75623866c1fadb1c15cb593b0;
        }
        if (j < 6) return j == 4 ? uint256(0x306fe0a31b7152de8d5a46305c85edec) : 0x3dea64c12342235b41223e13d773fba2;
        return j == 6 ? uint256(0x4bfdad5362a271d4397afec42e20e036) : 0x5ab07dd48542958c93015191eb345d88;
    }
    if (j < 12) {
        if (j < 10) return j == 8 ? uint256(0x6a09e667f3bcc908b2fb1366ea957d3e) : 0x7a11473eb0186d7d51023f6cda1f5ef4;
        return j == 10 ? uint256(0x8ace5422aa0db5ba7c55a192c9bb3e6e) : 0x9c49182a3f0901c7c46b071f2be58dda;
    }
    if (j < 14) return j == 12 ? uint256(0xae89f995ad3ad5e8734d1773205a7fbc) : 0xc199bdd85529c2220cb12a091ba66794;
    return j == 14 ? uint256(0xd5818dcfba48725da05aeb66e0dca9f5) : 0xea4afa2a490d9858f73a18f5db301f86;
}

/// @dev The sum of (ln 2)^(n + 1) * r^n / (n + 1)! by Horner's rule. It and r count 2^-128.
function expSeries(uint256 r) pure returns (uint256 sum) {
    unchecked {
        sum = 0x00000000000000661112d070969f5587;
        sum = 0x00000000000009c744d73cfc59c91c7f + ((sum * r) >> 128);
        sum = 0x000000000000e1b7421d82010f33d8ab + ((sum * r) >> 128);
        sum = 0x00000000001314964d5878a973f14362 + ((sum * r) >> 128);
        sum = 0x0000000001816193166d0f96281ac300 + ((sum * r) >> 128);
        sum = 0x000000001c3bd650fc2985e2b5687e17 + ((sum * r) >> 128);
        sum = 0x00000001e8cac7351bb24c0f57995e47 + ((sum * r) >> 128);
        sum = 0x0000001e4cf5158b8ec9f6fda1d952e7 + ((sum * r) >> 128);
        sum = 0x000001b5253d395e7c3da4a70e5a4ff9 + ((sum * r) >> 128);
        sum = 0x0000162c0223a5c823fd8ffe606da77c + ((sum * r) >> 128);
        sum = 0x0000ffe5fe2c458634358a8e643ec734 + ((sum * r) >> 128);
        sum = 0x000a184897c363c3b7a58544c3591a0f + ((sum * r) >> 128);
        sum = 0x005761ff9e299cc441c5fda69452fb0c + ((sum * r) >> 128);
        sum = 0x0276556df749cee539977c16a7dd58a0 + ((sum * r) >> 128);
        sum = 0x0e35846b82505fc599d3b15d995e96f7 + ((sum * r) >> 128);
        sum = 0x3d7f7bff058b1d50de2d60dd92e6bf95 + ((sum * r) >> 128);
        sum = LN_2 + ((sum * r) >> 128);
    }
}

