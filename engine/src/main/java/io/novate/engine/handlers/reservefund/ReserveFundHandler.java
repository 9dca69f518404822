package io.novate.engine.handlers.reservefund;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.ContributeDecoder;
import io.novate.codecs.sbe.DecimalDecoder;
import io.novate.codecs.sbe.FundTermsDecoder;
import io.novate.codecs.sbe.MemberStatus;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RefundDecoder;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Asset;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.defaults.Default;
import io.novate.engine.market.Market;
import io.novate.engine.market.ReleaseRules;
import io.novate.engine.products.Currency;
import io.novate.engine.reservefund.Contribution;
import io.novate.engine.reservefund.ReserveFund;
import org.jspecify.annotations.Nullable;

/** Handles the reserve fund's terms, and payments into and out of the fund (SEOCH 11.3.1). */
public final class ReserveFundHandler {
    private final Market market;
    private final ReserveFund fund;

    public ReserveFundHandler(Market market) {
        this.market = market;
        this.fund = market.fund;
    }

    /**
     * Sets the fund's currency, the clearing house's contribution and the members' initial contributions. If an initial
     * contribution rises, the next close demands the difference.
     */
    public void onFundTerms(FundTermsDecoder given, Command command) {
        Currency currency = Currency.of(given.currency());
        if (fund.hasCurrency()
                && !currency.equals(fund.currency())
                && !(fund.isEmpty()
                        && market.exposures.areAllZero()
                        && market.defaults.all().isEmpty())) {
            throw new CommandRejectedException(
                    Reason.STILL_IN_USE,
                    "the reserve fund has been worked out in " + fund.currency().code()
                            + ", so its currency cannot change");
        }
        long initial = amount(given.initial(), currency, "initial");
        ReserveFund.Terms terms = new ReserveFund.Terms(
                currency,
                amount(given.house(), currency, "house"),
                initial,
                Decimals.isPresent(given.initialGeneral())
                        ? amount(given.initialGeneral(), currency, "initial-general")
                        : initial);
        command.accept();
        fund.terms(terms);
        fund.contributors().forEach(member -> fund.put(command, member, fund.of(member), BusinessDays.NONE));
    }

    static long amount(DecimalDecoder given, Currency currency, String key) {
        long amount = Fixed.notNegative(given, currency.decimals(), key);
        checkBelowLimit(amount, currency);
        return amount;
    }

    private static void checkBelowLimit(long amount, Currency currency) {
        if (amount >= ReserveFund.LIMIT) {
            throw new CommandRejectedException(
                    Reason.OVERFLOW, "the reserve fund must stay below " + currency.text(ReserveFund.LIMIT));
        }
    }

    /**
     * Pays cash or an asset into the fund for a member. If the command names no member, it pays in cash for the
     * clearing house.
     */
    public void onContribute(ContributeDecoder given, Command command) {
        Member member = given.member().isEmpty() ? null : market.accounts.clearingMember(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            Asset asset = asset(given.asset(), member);
            long units = units(given.amount(), asset);
            if (asset != null) {
                asset.checkCanBeLodged(market.listings.exchangeRates(), market.days);
            }
            if (member != null) {
                member.checkNotInDefault();
            }
            checkBelowLimit(
                    Math.addExact(fund.size(), fund.value(Contribution.NONE.plus(asset, units))), fund.currency());
            move(command, member, asset, units);
        });
    }

    /**
     * Returns all or some of the excess of a contribution. Nothing is refunded while a default is open, so that nobody
     * can avoid a share of its loss.
     */
    public void onRefund(RefundDecoder given, Command command) {
        if (given.member().isEmpty() && command.isFromMember()) {
            throw new CommandRejectedException(
                    Reason.NOT_PERMITTED, "only an operator refunds the clearing house; name the member");
        }
        Member member = given.member().isEmpty() ? null : market.accounts.clearingMember(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            Asset asset = asset(given.asset(), member);
            long units = units(given.amount(), asset);
            if (market.defaults.open().stream().anyMatch(declared -> mayBear(member, declared))) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE,
                        "nothing is refunded until the open default has been through the waterfall");
            }
            Contribution paid = member == null ? Contribution.NONE.plus(null, fund.houseCash()) : fund.of(member);
            long required = member == null ? fund.houseRequired() : fund.required(member);
            if (units > paid.units(asset) || fund.value(paid.plus(asset, -units)) < required) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_COLLATERAL,
                        "only what was paid in, and is in excess, can be refunded; the excess is "
                                + fund.currency().text(Math.max(0, fund.value(paid) - required)));
            }
            if (member != null) {
                market.rules()
                        .releases()
                        .check(
                                command,
                                new ReleaseRules.Release(
                                        ReleaseRules.Kind.OTHER,
                                        market.balances.of(member, Side.HOUSE, fund.currency()),
                                        0,
                                        0));
            }
            move(command, member, asset, -units);
        });
    }

    private static boolean mayBear(@Nullable Member member, Default declared) {
        return member == null
                || member.status() != MemberStatus.RETIRED
                || declared.declaration().survivor(member).isPresent();
    }

    private void move(Command command, @Nullable Member member, @Nullable Asset asset, long units) {
        if (member == null) {
            command.accept();
            fund.addHouseCash(units);
        } else {
            Contribution changed = fund.of(member).plus(asset, units);
            command.accept();
            fund.put(command, member, changed, BusinessDays.NONE);
        }
        fund.receive(asset == null ? units : 0);
        fund.checkConserved();
    }

    /** Returns the asset that a payment names, or null for cash in the fund's own currency. */
    private @Nullable Asset asset(String id, @Nullable Member member) {
        String own = fund.currency().code();
        Asset asset = id.equals(own) ? null : market.pledges.asset(id);
        if (!id.equals(own)
                && (member == null || asset == null || !asset.covers().equals(fund.currency()))) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_ASSET,
                    "the reserve fund takes " + own + " or, from a member, an asset that is admitted as collateral for "
                            + own);
        }
        return asset;
    }

    private long units(DecimalDecoder amount, @Nullable Asset asset) {
        return Fixed.positive(amount, asset == null ? fund.currency().decimals() : asset.decimals(), "amount");
    }
}
