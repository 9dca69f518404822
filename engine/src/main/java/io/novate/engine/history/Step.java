package io.novate.engine.history;

import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.options.ExerciseNotices.Notice;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that was done to positions, other than a trade. Except for {@link Changed}, a step records the instruction
 * and not its result, so it can be carried out again on different positions.
 */
public sealed interface Step {
    /** A quantity that means as many contracts as there are. */
    long ALL = Long.MAX_VALUE;

    /**
     * The accounts whose positions may depend on each other through this step. It is empty if any account may be
     * affected.
     */
    List<Account> accounts();

    /** What any other step added to a position. Subtracting these from today's positions gives an earlier day's. */
    record Changed(Account account, long longs, long shorts) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(account);
        }
    }

    /** A transfer, sweep or port of up to {@code most} longs or, if the sign is negative, shorts. */
    record Moved(Account from, Account to, int sign, long most, boolean sameOwner) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(from, to);
        }
    }

    /** An offset of up to {@code most} longs against as many shorts. */
    record Offset(Account account, long most) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(account);
        }
    }

    /** The cancellation of {@code qty} of one day's offsets, or of all of them. */
    record Restored(Account account, int offsetDate, long qty, boolean all) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(account);
        }
    }

    /** An amendment, split or give-up of one part of a trade, or the averaging of several. */
    record Reallocated(List<Leg> legs, boolean averages) implements Step {
        @Override
        public List<Account> accounts() {
            return legs.stream()
                    .flatMap(leg -> Stream.concat(
                            Stream.of(leg.holder), leg.pieces.stream().map(Part::account)))
                    .toList();
        }
    }

    /** One part of a trade, the account that held it, and the parts that replaced it. */
    record Leg(int tradeDate, String trade, Part part, Account holder, List<Part> pieces) {}

    /**
     * A close-out, or the award of an auction, of a position that was {@code net} contracts.
     *
     * @param taker the account that took the contracts, or null if opposite contracts were torn up
     */
    record ClosedOut(Account account, @Nullable Account taker, long price, long net, boolean auction) implements Step {
        @Override
        public List<Account> accounts() {
            return taker == null ? List.of(account) : List.of(account, taker);
        }
    }

    /** A close-out or an auction left an account with nothing in one currency or, if that is null, in any. */
    record Emptied(Account account, @Nullable Currency currency) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(account);
        }
    }

    /** Another account took an account's place in one product or, if that is null, in all. */
    record Succeeded(
            Account account, Account successor, @Nullable Product product) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(account, successor);
        }
    }

    /** A change to how an account is kept. */
    record Rekept(Account account, Bookkeeping before, Bookkeeping after) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(account);
        }
    }

    /** The sweep of long-only accounts and, at a close, of daily accounts too. */
    record Swept(boolean atClose) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of();
        }
    }

    /**
     * An account's assignable shorts in a close's exercise run, and what the run exercised and assigned.
     */
    record Exercised(Account account, long shorts, long exercised, long assigned) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(account);
        }
    }

    /**
     * The prices that a close used for a series.
     *
     * @param previous the price at which positions had been brought forward
     * @param deferredRate the deferred charge's rate for all the days until the next business day
     * @param automatic whether the option expired far enough in the money to be exercised without a request
     * @param priced whether the close had that day's final price, or the option's underlying price
     */
    record Marked(
            long price,
            Quote previous,
            long exchangeRate,
            long deferredRate,
            long underlying,
            long strike,
            boolean automatic,
            boolean priced)
            implements Step {
        @Override
        public List<Account> accounts() {
            return List.of();
        }
    }

    /**
     * The cancellation of trades of one date. A later replay leaves them out. If it starts after that date, it starts
     * from the positions and parts that there would have been without them.
     *
     * @param accounts every account that the trades made a difference to
     * @param openings what their absence adds to the positions at the start of each later day
     */
    record Reversed(
            int tradeDate, List<String> trades, List<Account> accounts, List<Opening> openings, List<Restated> restated)
            implements Step {}

    /** A difference in a position at the start of a day, and the denials that the position then has. */
    record Opening(int date, Changed change, List<Notice> denials) {}

    /**
     * A part of another trade that would have had a different average price, or opened a different number of contracts.
     */
    record Restated(int tradeDate, String trade, int part, long opened, long price) {}

    /** The reversal of a trade that has no history, because it was cleared before the rules were upgraded. */
    record Corrected(List<Changed> changes) implements Step {
        @Override
        public List<Account> accounts() {
            return changes.stream().map(Changed::account).toList();
        }
    }

    /** An exercise request or a denial. */
    record Noticed(Account account, Notice notice) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(account);
        }
    }

    /**
     * A request or a denial was cancelled in one account.
     *
     * @param elsewhere how many of its contracts had moved to the member's other accounts, where it still stands
     */
    record NoticeWithdrawn(Account account, Kind kind, String id, long elsewhere) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(account);
        }
    }

    /** A denial that stood when the day opened. A replay that starts on that day starts with it. */
    record BroughtForward(Account account, Notice denial) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(account);
        }
    }

    /**
     * The latest moves into an account were allowed only because they cost clients nothing at these prices.
     *
     * @param moves how many {@link Moved} or {@link Reallocated} steps that covers
     */
    record Protected(Account to, int moves, List<Long> prices, long lastClose) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of(to);
        }
    }

    /** A night trade that is in its day's log, but was cancelled before that day opened. */
    record NeverBooked(String trade) implements Step {
        @Override
        public List<Account> accounts() {
            return List.of();
        }
    }
}
