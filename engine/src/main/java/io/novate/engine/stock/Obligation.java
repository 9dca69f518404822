package io.novate.engine.stock;

import io.novate.codecs.sbe.ObligationState;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Register;
import io.novate.engine.products.Product;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * An exchange of shares for cash that is due between an account and the clearing house. It is immutable.
 *
 * @param pledged how many of the shares to be delivered are lodged for it already
 * @param ratio what corporate actions have multiplied the value of its shares by since the exercise
 */
public record Obligation(
        long number,
        Account account,
        Series series,
        Obligations.Terms terms,
        int due,
        long pledged,
        ObligationState state,
        BigDecimal ratio) {

    public String security() {
        return series.product().terms().security();
    }

    public boolean isOpen() {
        return state != ObligationState.SETTLED;
    }

    /** Returns the terms for some of the shares. Their number is not negative. */
    public Obligations.Terms part(long shares) {
        long all = Math.abs(terms.shares());
        return shares == all
                ? terms
                : new Obligations.Terms(
                        Long.signum(terms.shares()) * shares, Exact.multiplyDivide(terms.amount(), shares, all));
    }

    public long unpledged() {
        return Math.abs(terms.shares()) - pledged;
    }

    /** What the shares at risk and all the cash are worth together at the latest price, in minor units. */
    public BigDecimal presentValue() {
        Product product = series.product();
        return product.worth(product.underlying().price(), sharesAtRisk())
                .movePointRight(product.currency().decimals())
                .setScale(0, RoundingMode.HALF_UP)
                .add(BigDecimal.valueOf(terms.amount()));
    }

    Obligation ported(Account to) {
        return new Obligation(number, to, series, terms, due, pledged, state, ratio);
    }

    Obligation become(ObligationState next) {
        return new Obligation(
                number, account, series, terms, due, next == ObligationState.SETTLED ? 0 : pledged, next, ratio);
    }

    Obligation adjusted(long by) {
        return new Obligation(number, account, series, terms, due, pledged, state, ratio.multiply(Fixed.decimal(by)));
    }

    Obligation restated(Obligations.Terms newTerms, long newPledged) {
        return new Obligation(number, account, series, newTerms, due, newPledged, state, ratio);
    }

    /**
     * The shares to be received, or if negative delivered, apart from those pledged. Shares are delivered with their
     * entitlements, so the number is adjusted for corporate actions since the exercise.
     */
    public BigDecimal sharesAtRisk() {
        return BigDecimal.valueOf(terms.shares() + pledged).divide(ratio, MathContext.DECIMAL128);
    }

    /**
     * Returns the margin on the shares that are not pledged, in minor units. It is their loss against the strike, plus
     * their possible loss in a day. The latter is the product's scan range or, if it has none, the rulebook's share of
     * their value.
     */
    BigDecimal margin(Rulebook rules) {
        Product product = series.product();
        BigDecimal shares = sharesAtRisk();
        BigDecimal value = product.worth(product.underlying().price(), shares)
                .movePointRight(product.currency().decimals());
        BigDecimal cash = terms.shares() == 0
                ? BigDecimal.ZERO
                : BigDecimal.valueOf(terms.amount())
                        .multiply(BigDecimal.valueOf(terms.shares() + pledged))
                        .divide(BigDecimal.valueOf(terms.shares()), MathContext.DECIMAL128);
        RiskArray scan = product.rates().futures();
        BigDecimal move = scan == null
                ? value.abs().multiply(Fixed.decimal(rules.get(Parameter.STOCK_MARGIN)))
                : shares.abs()
                        .multiply(BigDecimal.valueOf(scan.worstLong()))
                        .divide(
                                BigDecimal.valueOf(product.terms().multiplier(), Product.MULTIPLIER_DECIMALS),
                                MathContext.DECIMAL128);
        return value.add(cash).negate().max(BigDecimal.ZERO).add(move).setScale(0, RoundingMode.HALF_UP);
    }

    void write(StateWriter out) {
        out.number(number)
                .number(account.number())
                .number(series.number())
                .number(terms.shares())
                .number(terms.amount())
                .number(due)
                .number(pledged)
                .constant(state)
                .text(ratio.toPlainString());
    }

    static Obligation read(StateReader in, Register<Account> accounts, Register<Series> listed) {
        return new Obligation(
                in.number(),
                accounts.get(in.smallNumber()),
                listed.get(in.smallNumber()),
                new Obligations.Terms(in.number(), in.number()),
                in.smallNumber(),
                in.number(),
                in.constant(ObligationState.class),
                new BigDecimal(in.text()));
    }
}
