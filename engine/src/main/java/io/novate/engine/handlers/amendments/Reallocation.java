package io.novate.engine.handlers.amendments;

import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.PartState;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.handlers.booking.MoveChecks;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules.Move;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Replaces parts of trades with new ones, and moves the positions and the day's cash to match. */
final class Reallocation {
    private final Market market;
    private final Cause cause;
    private final Rebooking rebooking;
    private final Command command;
    private final int today;
    private final Map<ClearedTrade, TradeHistory> changed = new LinkedHashMap<>();
    private final List<Step.Leg> legs = new ArrayList<>();
    private final Map<Account, List<Long>> protectedAt = new LinkedHashMap<>();

    /** The account, quantity, effect and price of one new part that replaces some of an old part. */
    record Piece(Account account, long qty, boolean closes, long price) {}

    Reallocation(Market market, Command command, Cause cause) {
        this.market = market;
        this.command = command;
        this.cause = cause;
        rebooking = new Rebooking(market, cause);
        today = market.days.requireOpen();
    }

    /** Plans to replace a part with pieces whose quantities add up to it. Returns the part number of the last piece. */
    int replace(TradeHistory original, Part part, List<Piece> pieces) {
        TradeHistory history = changed.getOrDefault(original.trade(), original);
        market.listings.checkUnsettled(history.trade().series());
        Account holder = part.holder(today);
        List<Part> parts = new ArrayList<>(history.parts());
        parts.set(parts.indexOf(part), part.replaced());
        int number = parts.stream()
                .filter(any -> any.direction() == part.direction())
                .mapToInt(Part::number)
                .max()
                .orElseThrow();
        long openedLeft = part.opened();
        for (Piece piece : pieces) {
            MoveChecks.check(holder, piece.account);
            List<Long> prices =
                    market.rules().moves().checkReallocation(command, history, part, piece.account, piece.qty);
            if (!prices.isEmpty()) {
                protectedAt.put(piece.account, prices);
            }
            long opened = Math.min(openedLeft, piece.qty);
            openedLeft -= opened;
            if (!piece.equals(new Piece(holder, piece.qty, part.closes(), part.price()))) {
                opened = move(history, part, piece, opened);
            }
            number += 2;
            parts.add(new Part(
                    number,
                    part.number(),
                    piece.account,
                    piece.qty,
                    piece.closes,
                    opened,
                    piece.price,
                    today,
                    cause,
                    command.id(),
                    PartState.ACTIVE,
                    null));
        }
        changed.put(history.trade(), history.with(today, parts));
        legs.add(new Step.Leg(
                history.trade().date(),
                history.trade().id(),
                part,
                holder,
                List.copyOf(parts.subList(parts.size() - pieces.size(), parts.size()))));
        return number;
    }

    /**
     * Plans to move a piece, and returns how many contracts it opens in its new account. The clearing fee moves with
     * it, unless a close has already charged the fee. The residue of an earlier average price does not move.
     */
    private long move(TradeHistory history, Part part, Piece piece, long opened) {
        long charged = history.trade().date() == today ? piece.qty : 0;
        String id = history.trade().id();
        Account holder = part.holder(today);
        rebooking.carry(new Move(
                holder,
                piece.account,
                history.trade().series(),
                part.signed(piece.qty),
                holder.sharesOwnerWith(piece.account)));
        rebooking.deal(history.booking(part, holder, -piece.qty, part.price(), part.price(), -charged), opened, id);
        return rebooking.deal(
                history.booking(part, piece.account, piece.qty, piece.price, part.price(), charged),
                piece.closes ? piece.qty : 0,
                id);
    }

    /** Checks, accepts and carries out the plan. */
    void apply() {
        rebooking.checkAllowed();
        Series series = changed.keySet().iterator().next().series();
        rebooking.record(series, new Step.Reallocated(List.copyOf(legs), cause == Cause.AVERAGE_PRICE));
        protectedAt.forEach((to, prices) -> rebooking.record(series, new Step.Protected(to, 1, prices, 0)));
        command.accept();
        rebooking.applyChecked(command);
        changed.values().forEach(history -> market.histories.put(command, history));
    }
}
