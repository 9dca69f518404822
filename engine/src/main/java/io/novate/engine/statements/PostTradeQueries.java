package io.novate.engine.statements;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Effect;
import io.novate.codecs.sbe.Keeping;
import io.novate.codecs.sbe.Offsetting;
import io.novate.codecs.sbe.PartState;
import io.novate.codecs.sbe.PositionLevel;
import io.novate.engine.accounts.AccountTerms;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.trades.ClearedTrade;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Queries on accounts, the histories of trades, offers and large positions. */
public final class PostTradeQueries {
    private final Market market;
    private final Scope scope;

    /** One part of one side of a trade. A name that does not apply is empty. */
    public record TradePart(
            AccountName account,
            LocalDate tradeDate,
            String trade,
            int part,
            int parent,
            String series,
            Direction direction,
            long qty,
            BigDecimal price,
            Effect effect,
            PartState state,
            Cause cause,
            String instruction,
            String apt) {}

    /** An account's terms. A name that does not apply is empty. */
    public record AccountDetails(
            AccountName account,
            AccountType type,
            Keeping keeping,
            Offsetting offsetting,
            boolean marginedGross,
            String marginedWith,
            String participant,
            String trader,
            List<String> classes,
            @Nullable LocalDate lapses,
            String broker,
            boolean longOnly,
            boolean open) {}

    /** A give-up or transfer that is waiting for its taker. The trade is empty for a transfer. */
    public record PendingOffer(
            AccountName from,
            String offer,
            String taker,
            LocalDate made,
            String series,
            long longQty,
            long shortQty,
            String trade) {}

    /**
     * A position that has reached the reporting level or is over the limit. Its size and limit are measured in delta.
     */
    public record LargePosition(
            AccountName account,
            String product,
            BigDecimal size,
            @Nullable BigDecimal limit,
            PositionLevel level) {}

    PostTradeQueries(Market market, Scope scope) {
        this.scope = scope;
        this.market = market;
    }

    /**
     * Returns the trades of the current day and of any night session after it, and then the earlier trades that were
     * changed on the current day.
     */
    public Stream<TradePart> trades() {
        int day = market.days.current();
        if (day == BusinessDays.NONE) {
            return Stream.empty();
        }
        // A part may have been moved to an account that the trade did not name.
        Scope moved = Scope.of(market.histories.all().stream()
                .filter(history -> history.parts().stream().anyMatch(part -> scope.has(part.account())))
                .map(history -> history.trade().buyer().account())
                .toList());
        Stream<ClearedTrade> cleared = Stream.concat(
                market.trades.on(day, party -> scope.has(party) || moved.has(party)),
                market.night.isSetAside() ? Stream.empty() : market.night.trades());
        Stream<TradeHistory> earlier = market.histories.all().stream()
                .filter(history -> history.trade().date() < day && history.changedOn() == day);
        return Stream.concat(cleared.map(market.histories::of), earlier)
                .flatMap(history -> history.parts().stream()
                        .filter(part -> scope.has(part.account()))
                        .map(part -> part(history.trade(), part)));
    }

    private static TradePart part(ClearedTrade trade, Part part) {
        return new TradePart(
                AccountName.of(part.account()),
                LocalDate.ofEpochDay(trade.date()),
                trade.id(),
                part.number(),
                part.parent(),
                trade.series().idOn(trade.date()),
                part.direction(),
                part.qty(),
                Fixed.decimal(part.price()),
                part.closes() ? Effect.CLOSE : Effect.OPEN,
                part.state(),
                part.cause(),
                part.instruction(),
                Objects.toString(part.apt(), ""));
    }

    public Stream<AccountDetails> accounts() {
        return market.accounts.accounts().all().stream().filter(scope::has).map(account -> {
            AccountTerms terms = account.terms();
            return new AccountDetails(
                    AccountName.of(account),
                    terms.type(),
                    terms.keeping(),
                    terms.offsetting(),
                    account.isMarginedGross(),
                    account.host().id().text(),
                    Objects.toString(terms.participant(), ""),
                    terms.trader(),
                    terms.classes(),
                    terms.trader().isEmpty() ? null : LocalDate.ofEpochDay(terms.lapses()),
                    terms.broker(),
                    terms.longOnly(),
                    account.isOpen());
        });
    }

    /** Returns the account in whose portfolio an account is margined. It may be the same account. */
    public AccountName marginAccountOf(AccountName account) {
        return AccountName.of(market.accounts.accounts().require(account.id()).host());
    }

    public Stream<PendingOffer> offers() {
        return market.offers.all().stream().map(offer -> {
            ClearedTrade trade = offer.trade();
            return new PendingOffer(
                    AccountName.of(offer.from()),
                    offer.id(),
                    offer.taker().id().text(),
                    LocalDate.ofEpochDay(offer.madeOn()),
                    offer.series().id().text(),
                    offer.longQty(),
                    offer.shortQty(),
                    trade == null ? "" : trade.id());
        });
    }

    public Stream<LargePosition> largePositions() {
        return market.limits
                .large()
                .map(large -> new LargePosition(
                        AccountName.of(large.account()),
                        large.leader().id().text(),
                        Fixed.decimal(large.size()),
                        large.limit() == Long.MAX_VALUE ? null : Fixed.decimal(large.limit()),
                        large.level()));
    }
}
