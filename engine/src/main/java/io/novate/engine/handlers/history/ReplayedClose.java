package io.novate.engine.handlers.history;

import io.novate.codecs.sbe.SeriesKind;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.history.Step;
import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.products.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One series' part of a close, in a {@link Replay}: variation or premium, the deferred charge, exercise and expiry.
 * Assignments that were drawn stand, except as far as the replay has changed the writer's own shorts or exercises.
 */
final class ReplayedClose {
    private final Series series;
    private final boolean withCash;
    private final Map<Account, Step.Exercised> recorded = new HashMap<>();

    /** One account's exercises and assignments in the replay. */
    private static final class Outcome {
        private final Book book;
        private final Step.Exercised was;
        private final long exercised;
        private long assigned;

        Outcome(Book book, Step.Exercised was, boolean automatic) {
            this.book = book;
            this.was = was;
            long requested = Math.min(book.notices.total(Kind.REQUEST), book.longs);
            exercised = automatic ? Math.max(requested, book.longs - book.notices.total(Kind.DENIAL)) : requested;
            assigned = Math.min(was.assigned(), book.shorts);
        }

        /** Changes the assignment by up to an amount, within the change in the account's shorts. Returns the change. */
        long reassign(long wanted) {
            long moreShorts = book.shorts - was.shorts();
            long before = assigned;
            long least = Math.max(0, was.assigned() + Math.min(0, moreShorts));
            long most = Math.min(book.shorts, was.assigned() + Math.max(0, moreShorts));
            assigned = Math.max(least, Math.min(most, assigned + wanted));
            return assigned - before;
        }

        /** Changes the assignment within the change in the account's own exercises, which it may have been assigned. */
        long reassignToItself(long wanted) {
            long more = exercised - was.exercised();
            long change = Math.max(
                    Math.max(-assigned, Math.min(0, more)),
                    Math.min(Math.min(book.shorts - assigned, Math.max(0, more)), wanted));
            assigned += change;
            return change;
        }
    }

    ReplayedClose(Series series, boolean withCash) {
        this.series = series;
        this.withCash = withCash;
    }

    void add(Step.Exercised step) {
        recorded.put(step.account(), step);
    }

    /** Closes the day in each book. Returns why that could not have happened as it did, or null. */
    @Nullable
    CommandRejectedException run(int date, Step.Marked prices, List<Book> books) {
        boolean expires = series.expiresBy(date);
        boolean unsettled = expires && books.stream().anyMatch(book -> !book.isFlat()) && !prices.priced();
        if (withCash) {
            books.forEach(book -> book.cash = Math.addExact(book.cash, dayCash(book, date, prices)));
        }
        CommandRejectedException obstacle = series.isOption() ? exercise(date, prices, books) : null;
        recorded.clear();
        for (Book book : books) {
            book.carryForward();
            if (expires) {
                book.add(-book.longs, -book.shorts);
            }
        }
        return unsettled ? Obstacles.notSettledInCash(series) : obstacle;
    }

    private long dayCash(Book book, int date, Step.Marked prices) {
        long cash = 0;
        long broughtForward = book.net();
        for (Map.Entry<LotPrice, Long> lot : book.dealt.entrySet()) {
            // The residue of an average price is returned, so the account pays what was really paid.
            cash = Math.subtractExact(
                    cash,
                    Math.multiplyExact(
                            lot.getValue(),
                            value(lot.getKey().paid(), lot.getKey().pricedOn(), prices)));
            broughtForward -= lot.getValue();
        }
        if (series.isOption()) {
            return cash;
        }
        long each = value(prices.price(), date, prices);
        long deferred = Exact.multiplyDivide(Math.abs(each), prices.deferredRate(), Fixed.ONE);
        cash = Math.addExact(cash, Math.multiplyExact(book.net(), Math.subtractExact(each, deferred)));
        return broughtForward == 0
                ? cash
                : Math.subtractExact(
                        cash,
                        Math.multiplyExact(
                                broughtForward, value(prices.previous().price(), date, prices)));
    }

    private long value(long price, int pricedOn, Step.Marked prices) {
        return series.product().value(price, series.sizeOn(pricedOn), prices.exchangeRate());
    }

    private @Nullable CommandRejectedException exercise(int date, Step.Marked prices, List<Book> books) {
        List<Outcome> outcomes = books.stream()
                .map(book -> new Outcome(
                        book,
                        recorded.getOrDefault(book.account, new Step.Exercised(book.account, 0, 0, 0)),
                        prices.automatic()))
                .toList();
        long unassigned = outcomes.stream()
                .mapToLong(any -> any.exercised - any.was.exercised() - any.assigned + any.was.assigned())
                .sum();
        for (Outcome outcome : outcomes) {
            unassigned -= outcome.reassign(unassigned);
        }
        boolean changed = false;
        for (Outcome outcome : outcomes) {
            unassigned -= outcome.reassignToItself(unassigned);
            changed |= outcome.exercised != outcome.was.exercised() || outcome.assigned != outcome.was.assigned();
            outcome.book.add(-outcome.exercised, -outcome.assigned);
            if (withCash
                    && outcome.exercised != outcome.assigned
                    && !series.product().isPhysical()) {
                long rise = Math.subtractExact(
                        value(prices.underlying(), date, prices), value(prices.strike(), date, prices));
                long bought = series.terms().kind() == SeriesKind.CALL
                        ? outcome.exercised - outcome.assigned
                        : outcome.assigned - outcome.exercised;
                outcome.book.cash = Math.addExact(outcome.book.cash, Math.multiplyExact(bought, rise));
            }
        }
        if (changed && series.product().isPhysical()) {
            return Obstacles.sharesDue(series);
        }
        if (changed && !prices.priced()) {
            return Obstacles.unpriced(series);
        }
        return unassigned == 0 ? null : Obstacles.assigned(series);
    }
}
