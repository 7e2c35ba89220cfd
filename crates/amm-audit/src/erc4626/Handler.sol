// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

interface Cheats {
    function prank(address sender) external;
    function record() external;
    function accesses(address account) external returns (bytes32[] memory reads, bytes32[] memory writes);
    function load(address account, bytes32 slot) external view returns (bytes32);
    function store(address account, bytes32 slot, bytes32 value) external;
}

interface Vault {
    function asset() external view returns (address);
    function totalAssets() external view returns (uint256);
    function totalSupply() external view returns (uint256);
    function balanceOf(address owner) external view returns (uint256);
    function convertToShares(uint256 assets) external view returns (uint256);
    function convertToAssets(uint256 shares) external view returns (uint256);
    function previewDeposit(uint256 assets) external view returns (uint256);
    function previewMint(uint256 shares) external view returns (uint256);
    function previewWithdraw(uint256 assets) external view returns (uint256);
    function previewRedeem(uint256 shares) external view returns (uint256);
    function deposit(uint256 assets, address receiver) external returns (uint256);
    function mint(uint256 shares, address receiver) external returns (uint256);
    function withdraw(uint256 assets, address receiver, address owner) external returns (uint256);
    function redeem(uint256 shares, address receiver, address owner) external returns (uint256);
}

/// A plain token. It is installed as runtime code, and its balances are written into its storage.
contract Asset {
    mapping(address => uint256) public balanceOf;
    mapping(address => mapping(address => uint256)) public allowance;

    function name() external pure returns (string memory) {
        return "Asset";
    }

    function symbol() external pure returns (string memory) {
        return "ASSET";
    }

    function decimals() external pure returns (uint8) {
        return 18;
    }

    function approve(address spender, uint256 amount) external returns (bool) {
        allowance[msg.sender][spender] = amount;
        return true;
    }

    function transfer(address to, uint256 amount) external returns (bool) {
        return move(msg.sender, to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) external returns (bool) {
        if (allowance[from][msg.sender] != type(uint256).max) allowance[from][msg.sender] -= amount;
        return move(from, to, amount);
    }

    function move(address from, address to, uint256 amount) private returns (bool) {
        require(balanceOf[from] >= amount, "the balance is too low");
        balanceOf[from] -= amount;
        balanceOf[to] += amount;
        return true;
    }
}

/// Uses a vault as three people would, and reports what really moved.
contract VaultHandler {
    /// What `amount` converts to, what a trillion times as much does, and the vault before that.
    struct Conversion {
        uint256 result;
        uint256 trillionfold;
        uint256 assets;
        uint256 supply;
        // Only if something moves: the preview, what became of `amount`, and what the holder's other
        // shares lose.
        uint256 previewed;
        uint256 moved;
        int256 diluted;
    }

    /// What going in and out again has left the attacker with, and the vault before that.
    struct RoundTrip {
        int256 gained;
        int256 sharesGained;
        uint256 assets;
        uint256 supply;
    }

    Cheats private constant VM = Cheats(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);
    address private constant ATTACKER = address(0xA77AC);
    address private constant VICTIM = address(0xB0B);
    uint256 private constant FUNDS = 1e28;

    Vault private immutable VAULT;
    Asset private immutable ASSET;
    uint256 public victimPaid;

    constructor(Vault vault) {
        (VAULT, ASSET) = (vault, Asset(vault.asset()));
        require(address(ASSET).code.length > 0, "its asset() is no contract");
        fund(ATTACKER);
        fund(VICTIM);
    }

    function convertToShares(uint256 deposited, uint256 donated, uint256 amount)
        external
        returns (Conversion memory c)
    {
        c = quote(deposited, donated, amount, VAULT.convertToShares);
        c.result = VAULT.convertToShares(amount);
    }

    function convertToAssets(uint256 deposited, uint256 donated, uint256 amount)
        external
        returns (Conversion memory c)
    {
        c = quote(deposited, donated, amount, VAULT.convertToAssets);
        c.result = VAULT.convertToAssets(amount);
    }

    function previewDeposit(uint256 deposited, uint256 donated, uint256 amount) external returns (Conversion memory c) {
        c = quote(deposited, donated, amount, VAULT.previewDeposit);
        c.result = VAULT.previewDeposit(amount);
    }

    function previewMint(uint256 deposited, uint256 donated, uint256 amount) external returns (Conversion memory c) {
        c = quote(deposited, donated, amount, VAULT.previewMint);
        c.result = VAULT.previewMint(amount);
    }

    function previewWithdraw(uint256 deposited, uint256 donated, uint256 amount)
        external
        returns (Conversion memory c)
    {
        c = quote(deposited, donated, amount, VAULT.previewWithdraw);
        c.result = VAULT.previewWithdraw(amount);
    }

    function previewRedeem(uint256 deposited, uint256 donated, uint256 amount) external returns (Conversion memory c) {
        c = quote(deposited, donated, amount, VAULT.previewRedeem);
        c.result = VAULT.previewRedeem(amount);
    }

    function deposit(uint256 deposited, uint256 donated, uint256 amount) external returns (Conversion memory c) {
        c = quote(deposited, donated, amount, VAULT.previewDeposit);
        (c.previewed, c.diluted) = (VAULT.previewDeposit(amount), claim(holding()));
        attackerDeposits(amount);
        (c.result, c.moved) = (shares(), FUNDS - wallet());
        c.diluted -= claim(holding());
    }

    function mint(uint256 deposited, uint256 donated, uint256 amount) external returns (Conversion memory c) {
        c = quote(deposited, donated, amount, VAULT.previewMint);
        (c.previewed, c.diluted) = (VAULT.previewMint(amount), claim(holding()));
        attackerMints(amount);
        (c.result, c.moved) = (FUNDS - wallet(), shares());
        c.diluted -= claim(holding());
    }

    function withdraw(uint256 deposited, uint256 donated, uint256 amount) external returns (Conversion memory c) {
        c = quote(deposited, donated, amount, VAULT.previewWithdraw);
        c.previewed = VAULT.previewWithdraw(amount);
        uint256 held = holding();
        uint256 kept = held > c.previewed ? held - c.previewed : 0;
        c.diluted = claim(kept);
        VM.prank(VICTIM);
        VAULT.withdraw(amount, ATTACKER, VICTIM);
        (c.result, c.moved) = (held - holding(), wallet() - FUNDS);
        c.diluted -= claim(kept);
    }

    function redeem(uint256 deposited, uint256 donated, uint256 amount) external returns (Conversion memory c) {
        c = quote(deposited, donated, amount, VAULT.previewRedeem);
        uint256 held = holding();
        require(amount <= held, "the holder has too few shares");
        (c.previewed, c.diluted) = (VAULT.previewRedeem(amount), claim(held - amount));
        VM.prank(VICTIM);
        VAULT.redeem(amount, ATTACKER, VICTIM);
        (c.result, c.moved) = (wallet() - FUNDS, held - holding());
        c.diluted -= claim(held - amount);
    }

    function depositRedeem(uint256 deposited, uint256 donated, uint256 amount) external returns (RoundTrip memory) {
        return roundTrip(deposited, donated, amount, attackerDeposits, true);
    }

    function depositWithdraw(uint256 deposited, uint256 donated, uint256 amount) external returns (RoundTrip memory) {
        return roundTrip(deposited, donated, amount, attackerDeposits, false);
    }

    function mintRedeem(uint256 deposited, uint256 donated, uint256 amount) external returns (RoundTrip memory) {
        return roundTrip(deposited, donated, amount, attackerMints, true);
    }

    function mintWithdraw(uint256 deposited, uint256 donated, uint256 amount) external returns (RoundTrip memory) {
        return roundTrip(deposited, donated, amount, attackerMints, false);
    }

    function victimDeposits(uint256 assets) external {
        victimPaid += assets;
        VM.prank(VICTIM);
        VAULT.deposit(assets, VICTIM);
    }

    function attackerDonates(uint256 assets) external {
        send(ATTACKER, abi.encodeCall(ASSET.transfer, (address(VAULT), assets)));
    }

    function attackerDeposits(uint256 assets) public {
        VM.prank(ATTACKER);
        VAULT.deposit(assets, ATTACKER);
    }

    function attackerMints(uint256 amount) public {
        VM.prank(ATTACKER);
        VAULT.mint(amount, ATTACKER);
    }

    function attackerWithdraws(uint256 assets) public {
        VM.prank(ATTACKER);
        VAULT.withdraw(assets, ATTACKER, ATTACKER);
    }

    function attackerRedeems(uint256 amount) public {
        VM.prank(ATTACKER);
        VAULT.redeem(amount, ATTACKER, ATTACKER);
    }

    function wallet() public view returns (uint256) {
        return ASSET.balanceOf(ATTACKER);
    }

    function shares() public view returns (uint256) {
        return VAULT.balanceOf(ATTACKER);
    }

    function totalAssets() public view returns (uint256) {
        return VAULT.totalAssets();
    }

    function totalSupply() public view returns (uint256) {
        return VAULT.totalSupply();
    }

    /// Gives the vault a holder and a share price.
    function open(uint256 deposited, uint256 donated) private returns (uint256 assets, uint256 supply) {
        VM.prank(VICTIM);
        VAULT.deposit(deposited, VICTIM);
        send(VICTIM, abi.encodeCall(ASSET.transfer, (address(VAULT), donated)));
        return (totalAssets(), totalSupply());
    }

    function quote(
        uint256 deposited,
        uint256 donated,
        uint256 amount,
        function(uint256) external view returns (uint256) convert
    ) private returns (Conversion memory c) {
        (c.assets, c.supply) = open(deposited, donated);
        c.trillionfold = convert(amount * 1e12);
    }

    /// Goes in, and then either redeems all shares or withdraws all that was paid.
    function roundTrip(uint256 deposited, uint256 donated, uint256 amount, function(uint256) enter, bool redeems)
        private
        returns (RoundTrip memory trip)
    {
        (trip.assets, trip.supply) = open(deposited, donated);
        enter(amount);
        if (redeems) {
            attackerRedeems(shares());
            trip.gained = signed(wallet()) - signed(FUNDS);
        } else {
            // A sound vault burns more shares for that than it has minted, so the holder's are used.
            (uint256 paid, uint256 held) = (FUNDS - wallet(), holding());
            VM.prank(VICTIM);
            VAULT.withdraw(paid, ATTACKER, VICTIM);
            trip.sharesGained = signed(shares()) - signed(held - holding());
        }
    }

    function holding() private view returns (uint256) {
        return VAULT.balanceOf(VICTIM);
    }

    function claim(uint256 count) private view returns (int256) {
        return count == 0 ? int256(0) : signed(VAULT.convertToAssets(count));
    }

    function signed(uint256 amount) private pure returns (int256) {
        require(amount < 2 ** 255, "the amount is too large");
        // forge-lint: disable-next-line(unsafe-typecast)
        return int256(amount);
    }

    /// Finds the slot of a balance by trying those that `balanceOf` reads.
    function fund(address person) private {
        VM.record();
        ASSET.balanceOf(person);
        (bytes32[] memory slots,) = VM.accesses(address(ASSET));
        for (uint256 i = slots.length; i > 0 && ASSET.balanceOf(person) != FUNDS; i--) {
            bytes32 held = VM.load(address(ASSET), slots[i - 1]);
            VM.store(address(ASSET), slots[i - 1], bytes32(FUNDS));
            if (ASSET.balanceOf(person) != FUNDS) VM.store(address(ASSET), slots[i - 1], held);
        }
        require(ASSET.balanceOf(person) == FUNDS, "a balance of its asset cannot be set");
        send(person, abi.encodeCall(ASSET.approve, (address(VAULT), type(uint256).max)));
    }

    /// Calls the asset, which may return nothing.
    function send(address sender, bytes memory data) private {
        VM.prank(sender);
        (bool returned, bytes memory answer) = address(ASSET).call(data);
        require(returned && (answer.length == 0 || abi.decode(answer, (bool))), "the asset refuses");
    }
}
