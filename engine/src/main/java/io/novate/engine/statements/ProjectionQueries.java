package io.novate.engine.statements;

import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.handlers.close.MissingInputs;
import io.novate.engine.handlers.margin.WhatIfHandler;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Parameter;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Queries on what is to come: the close, exercises, expiries, and trades that might be made. */
public final class ProjectionQueries {
    private final Market market;
    private final Scope scope;

    /** A command that the close still needs, and the series, products, assets or currencies that it is needed for. */
    public record MissingInput(String verb, List<String> subjects) {}

    /** The last moment for exercise notices: a day's close, or a cut-off on that day if the rulebook sets one. */
    public record Deadline(LocalDate date, @Nullable Instant cutOff) {}

    /** An exercise request or a denial that has not been acted on, and until when it can be cancelled. */
    public record PendingNotice(
            AccountName account, String series, boolean denial, String id, long qty, Deadline deadline) {}

    /** The contracts held in an option series, and when it expires. */
    public record Expiry(String series, long longQty, long shortQty, Deadline deadline) {}

    /** A portfolio's requirement before and after some trades, and what its collateral account would then lack. */
    public record WhatIfResult(
            String currency, BigDecimal before, BigDecimal after, BigDecimal shortfall, boolean complete) {}

    ProjectionQueries(Market market, Scope scope) {
        this.market = market;
        this.scope = scope;
    }

    /** Returns the inputs that the open day's close still needs. The list is empty if no day is open. */
    public List<MissingInput> missingCloseInputs() {
        return market.days.today() == BusinessDays.NONE
                ? List.of()
                : MissingInputs.of(market).entrySet().stream()
                        .map(missing -> new MissingInput(missing.getKey(), missing.getValue()))
                        .toList();
    }

    public Stream<PendingNotice> notices() {
        return market.notices
                .pending()
                .filter(notice -> scope.has(notice.account()))
                .map(notice -> new PendingNotice(
                        AccountName.of(notice.account()),
                        notice.series().id().text(),
                        notice.denial(),
                        notice.id(),
                        notice.qty(),
                        deadline(notice.denial() ? notice.series().terms().expiry() : market.days.current())));
    }

    /** Returns the option series that are held, earliest expiry first. */
    public Stream<Expiry> expiries() {
        Positions positions = market.positions;
        SortedMap<Series, long[]> held = new TreeMap<>(
                Comparator.comparingInt((Series series) -> series.terms().expiry())
                        .thenComparingInt(Series::number));
        positions
                .open(scope::has)
                .filter(position -> positions.series(position).isOption())
                .forEach(position -> {
                    long[] sums = held.computeIfAbsent(positions.series(position), series -> new long[2]);
                    sums[0] += positions.longQty(position);
                    sums[1] += positions.shortQty(position);
                });
        return held.entrySet().stream()
                .map(entry -> new Expiry(
                        entry.getKey().id().text(),
                        entry.getValue()[0],
                        entry.getValue()[1],
                        deadline(entry.getKey().terms().expiry())));
    }

    private Deadline deadline(int date) {
        long cutOffNs = market.rulebook.timeOn(date, Parameter.EXERCISE_TIME);
        return new Deadline(
                LocalDate.ofEpochDay(date), cutOffNs == Long.MAX_VALUE ? null : Instant.EPOCH.plusNanos(cutOffNs));
    }

    /**
     * Returns what the {@code what-if} command would answer. A quantity is negative for a sale.
     *
     * @throws IllegalArgumentException if the command would be rejected, with the message of that rejection
     */
    public WhatIfResult whatIf(String account, List<String> series, long[] quantities, boolean closing) {
        try {
            WhatIfHandler.Outcome outcome = new WhatIfHandler(market)
                    .ask(market.accounts.accounts().require(account), series, quantities, closing);
            Currency currency = outcome.currency();
            return new WhatIfResult(
                    currency.code(),
                    currency.amount(outcome.before()),
                    currency.amount(outcome.after()),
                    currency.amount(outcome.shortfall()),
                    outcome.complete());
        } catch (CommandRejectedException rejection) {
            throw new IllegalArgumentException(rejection.getMessage(), rejection);
        } catch (ArithmeticException overflow) {
            throw new IllegalArgumentException("the quantities are too large", overflow);
        }
    }
}
