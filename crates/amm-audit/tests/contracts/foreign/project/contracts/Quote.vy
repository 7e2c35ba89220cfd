# pragma version ~=0.4.0
# Vyper counts characters, so × and − take one place each.

@internal
@pure
def share(amount: uint256, rate: uint256) -> uint256:
    return amount * rate // 10**18

@external
@pure
def sell(amount: uint256, price: uint256, fee: uint256) -> uint256:
    gross: uint256 = self.share(amount, price)
    charge: uint256 = self.share(amount, fee)
    return gross - charge
