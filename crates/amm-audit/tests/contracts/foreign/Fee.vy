# pragma version ^0.4.0
"""
@notice Vyper deploys this with a fee of zero if the argument is missing.
"""

FEE: immutable(uint256)
rebate: uint256


@deploy
def __init__(fee: uint256, rebate: uint256):
    FEE = fee
    self.rebate = rebate


@external
@view
def afterFee(x: uint256) -> uint256:
    return x - x * FEE // 1000


@external
@view
def afterRebate(x: uint256) -> uint256:
    return x + self.rebate


@external
@pure
def same(x: uint256) -> uint256:
    return x
