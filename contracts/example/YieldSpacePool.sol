// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, fits, requireBelow, requirePositive} from "../src/Check.sol";
import {mulDivDown, mulDivUp} from "../src/Word.sol";
import {Wad} from "../src/wad/Wad.sol";
import {YieldSpaceWad} from "../src/wad/YieldSpaceWad.sol";

/// @notice What the pool needs of an ERC-20 token.
interface IToken {
    function transfer(address to, uint256 amount) external returns (bool);
    function transferFrom(address from, address to, uint256 amount) external returns (bool);
}

/// @notice What the pool needs of an ERC-4626 vault.
interface IVault is IToken {
    function convertToAssets(uint256 shares) external view returns (uint256);
}

/// @title A market between the shares of an ERC-4626 vault and a fyToken on its asset
/// @notice THIS IS AN EXAMPLE. It shows how to build on `YieldSpaceWad`, and has had no outside audit. Do not put
/// money in it.
/// @dev It keeps the books of `yieldspace::wad::Pool` in Rust, bit for bit, and docs/pool-assumptions.md holds for it
/// too. It trusts the vault's share price, and needs tokens that move exactly as asked, return true and call nobody.
/// Tokens that reach it in any other way are not counted, and are lost. Its LP tokens cannot be transferred.
contract YieldSpacePool {
    uint256 private constant ONE = 1e18;

    IVault public immutable VAULT;
    IToken public immutable FY_TOKEN;
    /// @notice When a fyToken pays one unit of the vault's asset. After that the pool only burns.
    uint256 public immutable MATURITY;
    /// @notice The seconds that count as t = 1.
    uint256 public immutable TIME_STRETCH;
    /// @notice The fee parameter, above 0 and at most 1.
    Wad public immutable G;
    address private immutable OPENER;

    /// @notice The share price at the opening, from which rates are measured. It is 0 before.
    Wad public mu;
    /// @notice The vault shares that the pool holds.
    uint256 public shares;
    /// @notice The fyTokens that it holds.
    uint256 public realFy;
    /// @notice The fyTokens that exist only in the curve: at least one for each LP token.
    uint256 public virtualFy;
    /// @notice The LP tokens in existence.
    uint256 public totalSupply;
    /// @notice The LP tokens of each holder.
    mapping(address holder => uint256) public balanceOf;

    /// @notice An operation changed the pool's holdings and its LP tokens by these amounts.
    event Settled(address indexed caller, int256 shares, int256 fy, int256 lpTokens);

    /// @notice Only the deployer opens the pool, and only once.
    error CannotOpen();
    /// @notice The pool is not open yet, or every LP token has been burnt.
    error Empty();
    /// @notice Maturity has passed, so the pool neither trades nor mints.
    error Matured(uint256 secondsAgo);
    /// @notice The trade would leave these reserves, which price a fyToken above one unit of the asset.
    error NegativeRate(uint256 shares, uint256 fy);
    /// @notice The trade would pay out fyTokens that exist only in the curve.
    error VirtualFy(uint256 needed, uint256 held);
    /// @notice An amount is worse for the caller than the limit that the caller set.
    error Slippage(uint256 amount, uint256 limit);
    /// @notice A token returned false.
    error TransferFailed(IToken token);

    constructor(IVault vault, IToken fyToken, uint256 maturity, uint256 timeStretch, Wad g) {
        (VAULT, FY_TOKEN, MATURITY, TIME_STRETCH, G, OPENER) = (vault, fyToken, maturity, timeStretch, g, msg.sender);
    }

    /// @notice Opens the pool at a zero rate with `amount` shares, and returns the LP tokens for them.
    function open(uint256 amount) external returns (uint256 lpTokens) {
        if (msg.sender != OPENER || Wad.unwrap(mu) != 0) revert CannotOpen();
        requirePositive("shares", amount);
        mu = sharePrice();
        lpTokens = fits(fyAtZeroRate(amount));
        (shares, virtualFy, totalSupply, balanceOf[msg.sender]) = (amount, lpTokens, lpTokens, lpTokens);
        // Any quote reverts unless the terms are within the curve's domain.
        YieldSpaceWad.maxSharesOut(curve());
        requireOpen();
        settle(signed(amount), 0, signed(lpTokens));
    }

    /// @notice Takes `amount` shares, and pays at least `minFy` fyTokens for them.
    function sellShares(uint256 amount, uint256 minFy) external returns (uint256 fyOut) {
        requireOpen();
        fyOut = atLeast(YieldSpaceWad.fyOutForSharesIn(curve(), amount), minFy);
        settlePurchase(amount, fyOut);
    }

    /// @notice Pays out `amount` fyTokens, and takes at most `maxShares` shares for them.
    function buyFy(uint256 amount, uint256 maxShares) external returns (uint256 sharesIn) {
        requireOpen();
        sharesIn = atMost(YieldSpaceWad.sharesInForFyOut(curve(), amount), maxShares);
        settlePurchase(sharesIn, amount);
    }

    /// @notice Takes `amount` fyTokens, and pays at least `minShares` shares for them.
    function sellFy(uint256 amount, uint256 minShares) external returns (uint256 sharesOut) {
        requireOpen();
        sharesOut = atLeast(YieldSpaceWad.sharesOutForFyIn(curve(), amount), minShares);
        settleSale(amount, sharesOut);
    }

    /// @notice Pays out `amount` shares, and takes at most `maxFy` fyTokens for them.
    function buyShares(uint256 amount, uint256 maxFy) external returns (uint256 fyIn) {
        requireOpen();
        fyIn = atMost(YieldSpaceWad.fyInForSharesOut(curve(), amount), maxFy);
        settleSale(fyIn, amount);
    }

    /// @notice Issues `lpTokens` for their part of the holdings, rounded up. The two limits together also bound the
    /// rate at which the caller joins.
    function mint(uint256 lpTokens, uint256 maxShares, uint256 maxFy)
        external
        returns (uint256 sharesIn, uint256 fyIn)
    {
        requireOpen();
        requireBelow("lp_tokens", lpTokens, LIMIT);
        if (lpTokens == 0) return (0, 0);
        sharesIn = atMost(mulDivUp(shares, lpTokens, totalSupply), maxShares);
        fyIn = atMost(mulDivUp(realFy, lpTokens, totalSupply), maxFy);

        uint256 fy = fits(fits(realFy + virtualFy + fyIn) + mulDivUp(virtualFy, lpTokens, totalSupply));
        shares = fits(shares + sharesIn);
        realFy += fyIn;
        virtualFy = withoutPremium(fy) - realFy;
        totalSupply += lpTokens;
        balanceOf[msg.sender] += lpTokens;
        settle(signed(sharesIn), signed(fyIn), signed(lpTokens));
    }

    /// @notice Redeems the caller's `lpTokens` for their part of the holdings, rounded down. It works at any time,
    /// and does not ask the vault for its price.
    function burn(uint256 lpTokens, uint256 minShares, uint256 minFy)
        external
        returns (uint256 sharesOut, uint256 fyOut)
    {
        if (totalSupply == 0) revert Empty();
        requireBelow("lp_tokens", lpTokens, balanceOf[msg.sender] + 1);
        sharesOut = atLeast(mulDivDown(shares, lpTokens, totalSupply), minShares);
        fyOut = atLeast(mulDivDown(realFy, lpTokens, totalSupply), minFy);

        shares -= sharesOut;
        realFy -= fyOut;
        virtualFy -= mulDivDown(virtualFy, lpTokens, totalSupply);
        totalSupply -= lpTokens;
        balanceOf[msg.sender] -= lpTokens;
        settle(-signed(sharesOut), -signed(fyOut), -signed(lpTokens));
    }

    /// @notice The state that the formulas read, at this moment. Pass it to `YieldSpaceWad` for a quote.
    function curve() public view returns (YieldSpaceWad.Curve memory) {
        // forge-lint: disable-next-line(block-timestamp)
        Wad t = YieldSpaceWad.stretchedTime(MATURITY > block.timestamp ? MATURITY - block.timestamp : 0, TIME_STRETCH);
        return YieldSpaceWad.Curve({shares: shares, fy: realFy + virtualFy, c: sharePrice(), mu: mu, t: t, g: G});
    }

    /// @dev Books a trader's purchase of fyTokens, which lowers the rate.
    function settlePurchase(uint256 sharesIn, uint256 fyOut) private {
        if (fyOut > realFy) revert VirtualFy(fyOut, realFy);
        (shares, realFy) = (fits(shares + sharesIn), realFy - fyOut);
        // The rate may be negative already. A zero trade does not add to that.
        uint256 fy = realFy + virtualFy;
        if (fy < fyAtZeroRate(shares) && sharesIn != 0) revert NegativeRate(shares, fy);
        settle(signed(sharesIn), -signed(fyOut), 0);
    }

    /// @dev Books a trader's sale of fyTokens, which can only raise the rate.
    function settleSale(uint256 fyIn, uint256 sharesOut) private {
        (shares, realFy) = (shares - sharesOut, realFy + fyIn);
        fits(realFy + virtualFy);
        settle(-signed(sharesOut), signed(fyIn), 0);
    }

    /// @dev Moves the tokens, after the books have been written.
    function settle(int256 sharesChange, int256 fyChange, int256 lpChange) private {
        emit Settled(msg.sender, sharesChange, fyChange, lpChange);
        move(VAULT, sharesChange);
        move(FY_TOKEN, fyChange);
    }

    /// @dev Takes `change` from the caller, or pays it out if it is negative.
    function move(IToken token, int256 change) private {
        if (change == 0) return;
        // forge-lint: disable-start(unsafe-typecast)
        bool isMoved = change > 0
            ? token.transferFrom(msg.sender, address(this), uint256(change))
            : token.transfer(msg.sender, uint256(-change));
        // forge-lint: disable-end(unsafe-typecast)
        if (!isMoved) revert TransferFailed(token);
    }

    /// @dev The fyToken reserve `fy`, raised to that of a zero rate if sellers might gain over a unit above par.
    /// Rounding sets the rate of a tiny pool, and a mint would multiply that premium at the depositor's expense. If
    /// the reserve is short by d, the premium is at most d^2 / fy.
    function withoutPremium(uint256 fy) private view returns (uint256) {
        uint256 atZeroRate = fyAtZeroRate(shares);
        if (atZeroRate <= fy) return fy;
        uint256 short = atZeroRate - fy;
        return short > fy / short ? fits(atZeroRate) : fy;
    }

    /// @dev The least fyToken reserve at which the rate against `amount` shares is not negative.
    function fyAtZeroRate(uint256 amount) private view returns (uint256) {
        return mulDivUp(amount, Wad.unwrap(mu), ONE);
    }

    /// @dev c. The vault rounds it down, and the pool's results hold for it as it is reported. It has fewer digits if
    /// the shares have more decimals than the asset.
    function sharePrice() private view returns (Wad) {
        return Wad.wrap(VAULT.convertToAssets(ONE));
    }

    function requireOpen() private view {
        if (totalSupply == 0) revert Empty();
        // forge-lint: disable-next-line(block-timestamp)
        if (block.timestamp > MATURITY) revert Matured(block.timestamp - MATURITY);
    }

    function atLeast(uint256 amount, uint256 limit) private pure returns (uint256) {
        if (amount < limit) revert Slippage(amount, limit);
        return amount;
    }

    function atMost(uint256 amount, uint256 limit) private pure returns (uint256) {
        if (amount > limit) revert Slippage(amount, limit);
        return amount;
    }

    /// @dev Amounts are below 2^128.
    function signed(uint256 amount) private pure returns (int256) {
        // forge-lint: disable-next-line(unsafe-typecast)
        return int256(amount);
    }
}
