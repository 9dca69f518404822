package io.novate.engine.handlers.collateral;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.BenefitDecoder;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.ForeignCashDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RequireSwapDecoder;
import io.novate.codecs.sbe.SecurityDecoder;
import io.novate.codecs.sbe.SecurityPriceDecoder;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.sbe.SwapRequiredEncoder;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.TentativeChange;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.ClientStake;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Quote;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/**
 * Handles the assets that are accepted as collateral: their terms, their prices and their corporate events (TCH
 * 503.03).
 */
public final class AssetHandler {
    private final Market market;
    private final Pledges pledges;

    public AssetHandler(Market market) {
        this.market = market;
        this.pledges = market.pledges;
    }

    /** Admits a security as collateral, or changes its haircut and concentration limit (TCH 503.03(1.3)). */
    public void onSecurity(SecurityDecoder given, Command command) {
        if (Currency.find(given.id()) != null) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, given.id() + " is a currency; admit it with foreign-cash");
        }
        Currency currency = Currency.of(given.currency());
        Currency covers = given.covers().isEmpty() ? currency : Currency.of(given.covers());
        admit(command, given.id(), currency, covers, Fixed.share(given.haircut(), "haircut"), maxUnits(given));
    }

    private static long maxUnits(SecurityDecoder given) {
        boolean limited = Decimals.isPresent(given.concentrationLimit());
        if (limited != (given.issued() != SecurityDecoder.issuedNullValue()) || (limited && given.issued() < 1)) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "a concentration limit needs both limit and issued, of 1 or more");
        }
        return limited
                ? Fixed.decimal(Fixed.share(given.concentrationLimit(), "limit"))
                        .multiply(BigDecimal.valueOf(given.issued()))
                        .longValue()
                : Long.MAX_VALUE;
    }

    /** Admits a currency as collateral for margin in another currency, or changes its haircut (TCH 503.03(1.2)). */
    public void onForeignCash(ForeignCashDecoder given, Command command) {
        Currency currency = Currency.of(given.currency());
        Currency covers = Currency.of(given.covers());
        if (currency.equals(covers)) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "covers must be another currency; cash always covers its own");
        }
        admit(command, currency.code(), currency, covers, Fixed.share(given.haircut(), "haircut"), Long.MAX_VALUE);
    }

    private void admit(Command command, String id, Currency currency, Currency covers, long haircut, long maxUnits) {
        boolean isCash = id.equals(currency.code());
        Asset old = pledges.asset(id);
        Asset same =
                old != null && old.currency().equals(currency) && old.covers().equals(covers) ? old : null;
        if (same == null
                && old != null
                && (!pledges.of(old).isEmpty() || market.fund.assets().anyMatch(old::equals))) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, id + " is lodged, so its currencies cannot change");
        }
        acceptAndReplace(
                command,
                new Asset(
                        id,
                        isCash,
                        currency,
                        covers,
                        haircut,
                        maxUnits,
                        same == null ? Quote.NONE : same.price(),
                        same == null ? BusinessDays.NONE : same.swapFrom(),
                        same == null ? BusinessDays.NONE : same.swapTo()));
    }

    /** Sets a security's price for the open day, and revalues the collateral accounts that hold it (TCH 503.03(2)). */
    public void onSecurityPrice(SecurityPriceDecoder given, Command command) {
        Asset security = requireSecurity(given.security());
        Quote price = new Quote(Fixed.notNegative(given.price(), Fixed.DECIMALS, "price"), market.days.requireOpen());
        acceptAndReplace(command, security.priced(price));
    }

    /**
     * Tells the holders of a security to replace it before a corporate event (TCH 503.03(3)). Units that stay lodged
     * have no collateral value between the two dates.
     */
    public void onRequireSwap(RequireSwapDecoder given, Command command) {
        Asset security = requireSecurity(given.security());
        if (given.first() > given.last()) {
            throw new CommandRejectedException(Reason.INVALID_VALUE, "from must not be later than to");
        }
        if (security.swapTo() >= market.days.firstUnsettled()
                && (given.first() > security.swapTo() || given.last() < security.swapFrom())) {
            throw new CommandRejectedException(
                    Reason.STILL_IN_USE,
                    "an event is announced until " + BusinessDays.text(security.swapTo())
                            + "; announce the next after it, or change it with dates that overlap");
        }
        acceptAndReplace(command, security.swapped(given.first(), given.last()));
        for (Pledges.Pledge pledge : pledges.of(security)) {
            pledge.owner()
                    .member()
                    .beginEvent(command, new SwapRequiredEncoder())
                    .date(market.days.today())
                    .side(pledge.owner().side())
                    .security(security.id())
                    .first(given.first())
                    .last(given.last());
        }
    }

    /**
     * Passes a benefit, such as a dividend, to the members that have lodged a security (TCH 503.03(3)). Each gets its
     * units x the amount per unit, less the deduction and rounded down, as cash in the security's currency.
     */
    public void onBenefit(BenefitDecoder given, Command command) {
        Asset security = requireSecurity(given.security());
        long perUnit = Fixed.positive(given.perUnit(), Fixed.DECIMALS, "per-unit");
        long deduction = Decimals.isPresent(given.deduction()) ? Fixed.share(given.deduction(), "deduction") : 0;
        market.idempotency.applyOnce(command, null, () -> {
            BigDecimal each = Fixed.decimal(perUnit)
                    .multiply(Fixed.decimal(Fixed.ONE - deduction))
                    .movePointRight(security.currency().decimals());
            market.ledger.acceptAndPost(
                    command,
                    Stream.concat(pledges.of(security).stream(), inReserveFund(security))
                            .map(pledge -> new Posting(
                                    pledge.owner(),
                                    null,
                                    CashKind.BENEFIT,
                                    security.currency(),
                                    each.multiply(BigDecimal.valueOf(pledge.units()))
                                            .setScale(0, RoundingMode.DOWN)
                                            .longValueExact()))
                            .toList());
            creditClients(security, each);
        });
    }

    /** Makes the benefit on a client's own units that client's own cash. */
    private void creditClients(Asset security, BigDecimal each) {
        for (Member member : market.accounts.members().all()) {
            for (ClientStake stake : market.clientMoney.of(member, CollateralItem.of(security))) {
                long amount = each.multiply(BigDecimal.valueOf(stake.total())).longValue();
                market.clientMoney.lodge(stake.account(), CollateralItem.of(security.currency()), amount);
            }
        }
    }

    /**
     * Returns each member's units of a security in the reserve fund. A contribution is the member's own property, so
     * its benefits go to the member's house collateral account.
     */
    private Stream<Pledges.Pledge> inReserveFund(Asset security) {
        return market.accounts.members().all().stream()
                .map(member -> new Pledges.Pledge(
                        new CollateralAccount(member, Side.HOUSE),
                        security,
                        market.fund.of(member).lodged().getOrDefault(security.id(), 0L)));
    }

    private void acceptAndReplace(Command command, Asset asset) {
        List<Pledges.Pledge> held = pledges.of(asset);
        TentativeChange.of(terms -> pledges.asset(asset.id(), terms), pledges.asset(asset.id()), asset, () -> {
            held.forEach(pledge -> pledges.checkValues(pledge.owner()));
            return held;
        });
        command.accept();
        held.forEach(pledge -> pledges.revalue(market.balances.of(pledge.owner(), asset.covers())));
    }

    private Asset requireSecurity(String id) {
        Asset asset = pledges.asset(id);
        if (asset == null || asset.isCash()) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_ASSET, "there is no security " + id + "; admit it with the security command");
        }
        return asset;
    }
}
