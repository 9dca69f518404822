package io.novate.engine.handlers.collateral;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.CollateralMovedEncoder;
import io.novate.codecs.sbe.DecimalDecoder;
import io.novate.codecs.sbe.DepositDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SellCollateralDecoder;
import io.novate.codecs.sbe.SettleInKindDecoder;
import io.novate.codecs.sbe.SubstituteDecoder;
import io.novate.codecs.sbe.WithdrawDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.calls.Call;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.collateral.Posting;
import io.novate.engine.market.Market;
import io.novate.engine.market.ReleaseRules;
import io.novate.engine.products.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Handles deposits, withdrawals and substitutions of collateral (TCH 503.03). None needs a day to be open. */
public final class CollateralHandler {
    private final Market market;
    private final Pledges pledges;

    public CollateralHandler(Market market) {
        this.market = market;
        this.pledges = market.pledges;
    }

    /** Adds cash or an asset to a collateral account, and counts it towards the account's calls (TCH 503.03(1)). */
    public void onDeposit(DepositDecoder given, Command command) {
        CollateralAccount owner =
                new CollateralAccount(market.accounts.clearingMember(given.member(), command), given.side());
        moveOnce(command, owner, given.account(), List.of(incoming(given.asset(), given.covers(), given.amount())));
    }

    /**
     * Takes cash or an asset out of a collateral account, if what remains still covers the requirement (TCH 503.01(1)).
     */
    public void onWithdraw(WithdrawDecoder given, Command command) {
        CollateralAccount owner =
                new CollateralAccount(market.accounts.clearingMember(given.member(), command), given.side());
        moveOnce(
                command,
                owner,
                given.account(),
                List.of(outgoing(owner, given.asset(), given.covers(), given.amount())));
    }

    /**
     * Replaces one asset with another in one step, if the account still covers its requirement afterwards (TCH
     * 503.03(3)).
     */
    public void onSubstitute(SubstituteDecoder given, Command command) {
        CollateralAccount owner =
                new CollateralAccount(market.accounts.clearingMember(given.member(), command), given.side());
        if (given.inAsset().equals(given.outAsset())) {
            throw new CommandRejectedException(Reason.INVALID_VALUE, "in-asset and out-asset must differ");
        }
        List<Movement> both = List.of(
                incoming(given.inAsset(), "", given.inAmount()),
                outgoing(owner, given.outAsset(), "", given.outAmount()));
        moveOnce(command, owner, given.account(), both);
    }

    private void moveOnce(Command command, CollateralAccount owner, String client, List<Movement> movements) {
        market.idempotency.applyOnce(command, owner.member(), () -> {
            if (market.defaults.isOpen(owner.member())
                    && movements.stream().anyMatch(movement -> movement.units() < 0)) {
                owner.member().checkNotInDefault();
            }
            move(command, new ClientAttribution(market, command, owner, client), movements, true);
        });
    }

    /**
     * Records the sale of a defaulter's lodged asset. The account gets the real proceeds, in place of the value that
     * the waterfall would give the asset.
     */
    public void onSellCollateral(SellCollateralDecoder given, Command command) {
        Member member = market.accounts.clearingMember(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            market.defaults.requireOpen(member);
            Movement sold = movement(given.asset(), "", true, given.amount(), -1);
            if (sold.asset() == null) {
                throw new CommandRejectedException(
                        Reason.UNKNOWN_ASSET, given.asset() + " is cash, and not a lodged asset");
            }
            long proceeds = Fixed.positive(given.proceeds(), sold.currency().decimals(), "proceeds");
            move(
                    command,
                    new ClientAttribution(
                            market, command, new CollateralAccount(member, given.side()), given.account()),
                    List.of(sold, new Movement(sold.currency(), null, proceeds, CashKind.COLLATERAL_SALE)),
                    false);
        });
    }

    /**
     * Returns the movement for a deposit. Unless the command says which currency it covers, cash is lodged as foreign
     * cash if it has been admitted as that and no product settles in it.
     */
    private Movement incoming(String id, String covers, DecimalDecoder amount) {
        boolean settles = market.listings.products().all().stream()
                .anyMatch(product -> product.currency().code().equals(id));
        return movement(id, covers, !settles, amount, 1);
    }

    /**
     * Returns the movement for a withdrawal. Unless the command says which currency it covers, cash is taken from the
     * lodged foreign cash if the account has too little ordinary cash in that currency.
     */
    private Movement outgoing(CollateralAccount owner, String id, String covers, DecimalDecoder amount) {
        Currency currency = Currency.find(id);
        Asset asset = pledges.asset(id);
        boolean lodged = currency == null
                || (asset != null
                        && pledges.units(owner, asset) > 0
                        && currency.amount(market.balances.of(owner, currency).cash())
                                        .compareTo(Decimals.read(amount))
                                < 0);
        return movement(id, covers, lodged, amount, -1);
    }

    private Movement movement(String id, String covers, boolean preferLodged, DecimalDecoder amount, int sign) {
        Currency currency = Currency.find(id);
        Asset asset = pledges.asset(id);
        CashKind kind = sign > 0 ? CashKind.DEPOSIT : CashKind.WITHDRAWAL;
        if (currency != null && (covers.isEmpty() ? asset == null || !preferLodged : covers.equals(id))) {
            return new Movement(currency, null, sign * Fixed.positive(amount, currency.decimals(), "amount"), kind);
        }
        if (asset == null || !(covers.isEmpty() || covers.equals(asset.covers().code()))) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_ASSET,
                    id + " is not taken as collateral" + (covers.isEmpty() ? "" : " for " + covers)
                            + "; use a currency such as THB, or admit it with security or foreign-cash");
        }
        return new Movement(asset.covers(), asset, sign * Fixed.positive(amount, asset.decimals(), "amount"), kind);
    }

    /**
     * Pays a call with a lodged asset (TCH 405.05(2)). The clearing house takes the asset at its value after the
     * haircut, and credits that value as cash.
     */
    public void onSettleInKind(SettleInKindDecoder given, Command command) {
        Member member = market.accounts.member(given.member(), command);
        Movement taken = movement(given.asset(), "", true, given.amount(), -1);
        market.idempotency.applyOnce(command, member, () -> {
            Call call = market.calls.require(member, given.call(), Call::isDue);
            CollateralBalance balance = call.balance();
            Asset asset = taken.asset();
            if (asset == null || !taken.currency().equals(balance.currency())) {
                throw new CommandRejectedException(
                        Reason.UNKNOWN_ASSET,
                        given.asset() + " is not lodged against "
                                + balance.currency().code());
            }
            asset.checkFresh(market.listings.exchangeRates(), market.days);
            long value = asset.value(-taken.units(), market.listings.exchangeRates());
            if (value == 0 || asset.value(-taken.units() - 1, market.listings.exchangeRates()) >= call.outstanding()) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE,
                        "that is worth " + balance.currency().text(value) + "; take no more than will pay the "
                                + balance.currency().text(call.outstanding()) + " outstanding");
            }
            move(
                    command,
                    new ClientAttribution(market, command, balance.owner(), ""),
                    List.of(taken, new Movement(balance.currency(), null, value, CashKind.IN_KIND)),
                    false);
        });
    }

    private void move(Command command, ClientAttribution whose, List<Movement> movements, boolean mustStayCovered) {
        CollateralAccount owner = whose.owner;
        movements.forEach(movement -> checkMovement(owner, movement));
        movements.forEach(whose::check);
        List<Posting> postings = movements.stream()
                .filter(movement -> movement.asset() == null)
                .map(movement ->
                        new Posting(owner, whose.client, movement.kind(), movement.currency(), movement.units()))
                .toList();
        market.ledger.check(postings);
        List<CollateralBalance> touched = movements.stream()
                .map(movement -> market.balances.of(owner, movement.currency()))
                .distinct()
                .toList();
        List<Call.Funds> before = touched.stream()
                .map(balance -> Call.Funds.of(balance, market.rulebook))
                .toList();
        checkTentatively(command, owner, movements, mustStayCovered ? ReleaseRules.Kind.COLLATERAL : null);
        if (mustStayCovered) {
            whose.checkNotNeeded(movements);
        }

        command.accept();
        whose.apply(movements);
        for (Movement movement : movements) {
            if (movement.asset() != null) {
                lodge(command, owner, movement.asset(), movement.units());
            }
        }
        postings.forEach(posting -> market.ledger.post(command, posting));
        for (int i = 0; i < touched.size(); i++) {
            market.calls.onPaid(command, touched.get(i), before.get(i));
        }
    }

    private void checkMovement(CollateralAccount owner, Movement movement) {
        Asset asset = movement.asset();
        long held =
                asset == null ? market.balances.of(owner, movement.currency()).cash() : pledges.units(owner, asset);
        if (movement.units() < 0 && asset != null && pledges.free(owner, asset.id()) < -movement.units()) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_COLLATERAL,
                    owner + " has lodged only " + movement.text(pledges.free(owner, asset.id()))
                            + (pledges.free(owner, asset.id()) < held ? " that cover no calls" : ""));
        }
        if (movement.units() < 0 && asset != null) {
            market.coveredCalls
                    .products(owner, asset.id())
                    .filter(market.shareExchanges::isAwaited)
                    .findFirst()
                    .ifPresent(product -> {
                        throw new CommandRejectedException(
                                Reason.INSUFFICIENT_COLLATERAL,
                                "the shares cover calls of " + product.id()
                                        + ", which still needs its corporate-action");
                    });
        }
        if (asset != null && movement.units() > 0) {
            Math.addExact(held, movement.units());
            asset.checkCanBeLodged(market.listings.exchangeRates(), market.days);
        }
    }

    /** Makes the movements, checks the resulting balances, and always undoes the movements. */
    private void checkTentatively(
            Command command, CollateralAccount owner, List<Movement> movements, ReleaseRules.@Nullable Kind release) {
        movements.forEach(movement -> adjustHolding(owner, movement, movement.units()));
        try {
            pledges.checkValues(owner);
            movements.forEach(movement -> pledges.revalue(market.balances.of(owner, movement.currency())));
            for (Movement movement : movements) {
                if (release != null && movement.units() < 0) {
                    market.rules()
                            .releases()
                            .check(
                                    command,
                                    new ReleaseRules.Release(
                                            release,
                                            market.balances.of(owner, movement.currency()),
                                            movement.asset() == null ? -movement.units() : 0,
                                            0));
                }
            }
        } finally {
            movements.forEach(movement -> adjustHolding(owner, movement, -movement.units()));
            movements.forEach(movement -> pledges.revalue(market.balances.of(owner, movement.currency())));
        }
    }

    private void adjustHolding(CollateralAccount owner, Movement movement, long units) {
        if (movement.asset() == null) {
            CollateralBalance balance = market.balances.of(owner, movement.currency());
            balance.cash(balance.cash() + units);
        } else {
            pledges.units(owner, movement.asset(), pledges.units(owner, movement.asset()) + units);
        }
    }

    /** Rejects a payment out of a collateral account if a withdrawal of the same amount would be rejected. */
    public void checkCanPay(Command command, Account account, Currency currency, long amount, ReleaseRules.Kind kind) {
        if (amount > 0 && !market.rules().defaults().checkClientCanPay(account, currency, amount)) {
            market.ledger.check(List.of(Posting.of(account, CashKind.WITHDRAWAL, currency, -amount)));
            checkTentatively(
                    command,
                    CollateralAccount.of(account),
                    List.of(new Movement(currency, null, -amount, CashKind.WITHDRAWAL)),
                    kind);
            checkSparesOtherClients(account, currency, amount);
        }
    }

    private void checkSparesOtherClients(Account account, Currency currency, long amount) {
        long others = market.clientMoney.lodgedByOthers(account, CollateralItem.of(currency)).values().stream()
                .reduce(0L, Exact::saturatedSum);
        long pooled = Exact.saturatedSum(
                market.balances.of(CollateralAccount.of(account), currency).cash(), -others);
        long usable = Math.max(pooled, market.clientMoney.ownAndUnnamed(account, CollateralItem.of(currency)));
        if (others > 0 && usable < amount) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_COLLATERAL,
                    account + " can use only " + currency.text(Math.max(0, usable))
                            + ", and the rest is other clients' own; deposit more for that account");
        }
    }

    /**
     * Takes shares that were pledged against a short call option out of a collateral account, to settle its assignment.
     */
    public void deliver(Command command, Account account, String security, long units) {
        Asset asset = requireNonNull(pledges.asset(security));
        market.clientMoney.release(account, CollateralItem.of(asset), units);
        pledges.earmark(CollateralAccount.of(account), security, -units);
        lodge(command, CollateralAccount.of(account), asset, -units);
    }

    /**
     * Adds units of an asset to a collateral account or, if they are negative, takes them out. The caller must have
     * checked the movement.
     */
    public void lodge(Command command, CollateralAccount owner, Asset asset, long units) {
        if (units == 0) {
            return;
        }
        long balance = pledges.units(owner, asset) + units;
        pledges.units(owner, asset, balance);
        pledges.revalue(market.balances.of(owner, asset.covers()));
        CollateralMovedEncoder moved = owner.member().beginEvent(command, new CollateralMovedEncoder());
        moved.date(market.days.today()).side(owner.side()).asset(asset.id());
        moved.amount().mantissa(units).exponent((byte) -asset.decimals());
        moved.balance().mantissa(balance).exponent((byte) -asset.decimals());
    }
}
