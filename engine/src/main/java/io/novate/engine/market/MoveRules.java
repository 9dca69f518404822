package io.novate.engine.market;

import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.TransferReason;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When contracts may move between accounts, at what prices, and what goes with them. A quantity is negative for shorts.
 */
public interface MoveRules {
    /** Contracts that pass from one account to another. */
    record Move(Account from, Account to, Series series, long qty, boolean sameOwner) {}

    /** An account's position in a series. */
    record Holder(Account account, Series series) {}

    /** Returns the oldest contracts of a futures position, with one booking for each price. */
    List<Booking> oldestLots(Account account, Series series, long qty);

    /**
     * Rejects a transfer that would take a client's money, or set off positions that are kept gross. The reason is null
     * for a take-up. Returns the prices at which clients were protected, if they needed to be. */
    List<Long> checkTransfer(
            Command command, Holder from, Account to, long longQty, long shortQty, @Nullable TransferReason reason);

    /** Works like {@link #checkTransfer}, for an amendment, split, averaging or give-up of a part of a trade. */
    List<Long> checkReallocation(Command command, TradeHistory history, Part part, Account to, long qty);

    /** Rejects a part that could never be averaged, before it waits in an APT account. */
    void checkCanAverage(Series series);

    void checkGoodsTransfer(Command command, Account from, Account to);

    void checkPort(Account from, Account to);

    void checkAuction(Account account);

    /** Whether a port takes tenders with it. If it does not, they must be cancelled first. */
    boolean portsTenders();

    /**
     * After a rebooking, carries what hangs on the moved contracts, and ends what is left with no contracts under it.
     */
    void carry(Command command, Cause cause, List<Move> moves, List<Holder> reduced);

    /** Carries what belongs to a whole account to the account that takes its place. */
    void carryAccount(Command command, Account from, Account to);

    /** Returns the suspense account for business that an account cannot take, and opens it if necessary. */
    Account suspenseFor(Account account);
}
