package io.novate.engine.handlers.products;

import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.TentativeChange;
import io.novate.engine.handlers.margin.Revaluation;
import io.novate.engine.market.ContractRules;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a corporate action so that it changes nobody's worth or risk. Its ex-date is the open day or, between
 * days, the next day. Trades and prices of that day are on the new terms already.
 */
public final class CurrentContractRules implements ContractRules {
    /** Everything that a corporate action adjusts. */
    static final List<Adjuster> ADJUSTERS = List.of(new SeriesAdjuster(), new MarginAdjuster(), new SharesAdjuster());

    private final Market market;

    public CurrentContractRules(Market market) {
        this.market = market;
    }

    @Override
    public void adjust(Command command, CorporateAction action) {
        List<Adjuster.Change> changes = ADJUSTERS.stream()
                .map(adjuster -> adjuster.plan(market, action))
                .toList();
        Consumer<Boolean> tentative =
                applied -> changes.forEach(change -> change.tentative().accept(applied));
        Revaluation revaluation = TentativeChange.of(
                tentative, false, true, () -> Revaluation.afterCorporateAction(market, action.product()));
        command.accept();

        revaluation.apply();
        changes.forEach(change -> change.finish().accept(command));
        market.margins.rebuild();
    }

    @Override
    public @Nullable Product stillToAdjust(Series option) {
        Series future = option.terms().underlying();
        boolean adjusted = option.wasAdjustedAfter(market.days.lastClosed());
        if (future == null
                || future.product() == option.product()
                || !market.model.isLive(future)
                || adjusted == future.wasAdjustedAfter(market.days.lastClosed())) {
            return null;
        }
        return adjusted ? future.product() : option.product();
    }

    @Override
    public void checkSettlementPrice(Series series, long price) {
        if (series.isOption() && price < 0) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, series + " is an option, so its price cannot be below zero");
        }
    }

    /** A trade may have been made earlier on the day on which a corporate action renamed its series. */
    @Override
    public boolean namesSeries(String id, ClearedTrade trade) {
        return trade.series().idOn(trade.date()).equals(id) || trade.series().wasRenamedBefore(trade.date(), id);
    }
}
