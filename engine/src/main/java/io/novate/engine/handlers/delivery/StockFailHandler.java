package io.novate.engine.handlers.delivery;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.BuyInDecoder;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.CompensateStockDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SellSharesDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.collateral.Posting;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.stock.Obligation;
import io.novate.engine.stock.Obligations;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Ends stock obligations that a member has failed to settle. In each way, the member gets or pays the difference
 * between the strike and what the shares were really worth.
 */
public final class StockFailHandler {
    private final Market market;
    private final StockSettlementHandler settlement;

    /** Some shares of an obligation, and what they are worth. The worth has the sign of the shares. */
    private record Ending(Obligation obligation, Obligations.Terms part, long worth) {
        Posting posting() {
            Currency currency = obligation.series().currency();
            return Posting.of(
                            obligation.account(),
                            CashKind.STOCK_CLOSE_OUT,
                            currency,
                            Math.addExact(part.amount(), worth))
                    .because(currency.amount(part.amount()) + " at the strike + " + currency.amount(worth) + " for "
                            + part.shares() + " shares");
        }
    }

    public StockFailHandler(Market market) {
        this.market = market;
        settlement = new StockSettlementHandler(market);
    }

    /** Records shares that were bought for a deliverer. The receivers can then settle as usual. */
    public void onBuyIn(BuyInDecoder given, Command command) {
        market.idempotency.applyOnce(
                command,
                null,
                () -> tradeInMarket(
                        command,
                        failed(given.obligation()),
                        -1,
                        given.qty(),
                        Fixed.notNegative(given.price(), Fixed.DECIMALS, "price")));
    }

    /** Records the sale of shares that a receiver did not pay for. */
    public void onSellShares(SellSharesDecoder given, Command command) {
        market.idempotency.applyOnce(
                command,
                null,
                () -> tradeInMarket(
                        command,
                        failed(given.obligation()),
                        1,
                        given.qty(),
                        Fixed.notNegative(given.price(), Fixed.DECIMALS, "price")));
    }

    private void tradeInMarket(Command command, Obligation obligation, int sign, long qty, long price) {
        if (Long.signum(obligation.terms().shares()) != sign) {
            throw new CommandRejectedException(
                    Reason.WRONG_PARTY, "buy-in is for an obligation to deliver, and sell-shares for one to receive");
        }
        Ending ending = ending(obligation, StockSettlementHandler.shares(qty, obligation.unpledged()), price);
        settlement.checkHasShares(obligation, ending.part);
        market.ledger.acceptAndPost(command, List.of(ending.posting()));
        market.ledger.payOut(
                Ledger.Purpose.STOCK,
                obligation.account().side(),
                obligation.series().currency(),
                -ending.worth);
        end(command, List.of(ending));
    }

    /** Ends shares of an obligation in cash, together with as many of the opposite obligations, oldest first. */
    public void onCompensateStock(CompensateStockDecoder given, Command command) {
        market.idempotency.applyOnce(command, null, () -> {
            Obligation obligation = failed(given.obligation());
            long price = Decimals.isPresent(given.price())
                    ? Fixed.notNegative(given.price(), Fixed.DECIMALS, "price")
                    : todaysPrice(obligation.series().product());
            long shares = StockSettlementHandler.shares(given.qty(), obligation.unpledged());
            List<Ending> endings = opposite(obligation, shares, price);
            // The member that failed bears the rounding, so that the clearing house is left with nothing.
            long worth = endings.stream().mapToLong(Ending::worth).reduce(0, Math::subtractExact);
            endings.add(0, new Ending(obligation, obligation.part(shares), worth));
            market.ledger.acceptAndPost(
                    command, endings.stream().map(Ending::posting).toList());
            end(command, endings);
        });
    }

    private List<Ending> opposite(Obligation failed, long shares, long price) {
        List<Ending> endings = new ArrayList<>();
        long left = shares;
        for (Obligation other : market.obligations.open().toList()) {
            boolean matches = other.security().equals(failed.security())
                    && other.series().currency().equals(failed.series().currency())
                    && Long.signum(other.terms().shares())
                            == -Long.signum(failed.terms().shares());
            long taken = matches ? Math.min(left, other.unpledged()) : 0;
            if (taken > 0) {
                endings.add(ending(other, taken, price));
                left -= taken;
            }
        }
        if (left > 0) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_GOODS,
                    "opposite obligations have only " + (shares - left)
                            + " shares that are neither pledged nor delivered;"
                            + " give that qty, and use buy-in or sell-shares for the rest");
        }
        return endings;
    }

    /** A member has failed once its obligation is due, or as soon as it is in default. */
    private Obligation failed(long number) {
        Obligation obligation = settlement.requireOpen(number);
        market.days.requireOpen();
        if (!obligation.account().member().isInDefault()) {
            settlement.checkDue(obligation);
        }
        if (obligation.unpledged() == 0) {
            throw new CommandRejectedException(
                    Reason.WRONG_STATE,
                    "obligation " + number + " needs no shares that are not pledged; use settle-stock");
        }
        return obligation;
    }

    private long todaysPrice(Product product) {
        if (!product.underlying().isFor(market.days.today())) {
            throw new CommandRejectedException(
                    Reason.MISSING_RATE, product + " has no underlying-price for today; send one, or give price");
        }
        return product.underlying().price();
    }

    private static Ending ending(Obligation obligation, long shares, long price) {
        Obligations.Terms part = obligation.part(shares);
        Product product = obligation.series().product();
        return new Ending(
                obligation,
                part,
                product.currency().minorUnits(product.worth(price, BigDecimal.valueOf(part.shares()))));
    }

    private void end(Command command, List<Ending> endings) {
        endings.forEach(ending -> market.obligations.settle(command, ending.obligation, ending.part, 0));
        market.obligations.checkConserved();
    }
}
