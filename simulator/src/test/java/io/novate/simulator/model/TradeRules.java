package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The model's rules for trades, night sessions, cancellations and the opening of a day. */
final class TradeRules {
    static final long MAX_OPEN_INTEREST = 40_000_000_000L;

    private final ModelState state;
    private final DuplicateDetector duplicates;
    private final List<Trade> trades = new ArrayList<>();

    /** One side of a trade. */
    private static final class TradeSide {
        Account account;
        long qty;
        boolean markedClose;
        long closed;
    }

    private static final class Trade {
        final List<TradeSide> sides = new ArrayList<>();
        Map<String, String> content;
        LocalDate date;
        Series series;
        BigDecimal price;
        /** Whether this is a night trade that waits for its clearing day to open. */
        boolean awaitsItsDay;

        boolean cancelled;
    }

    TradeRules(ModelState state, DuplicateDetector duplicates) {
        this.state = state;
        this.duplicates = duplicates;
    }

    private Trade find(LocalDate date, String id) {
        duplicates.checkNotTooOld(VerdictException.requireKnown(date, "open day"));
        return trades.stream()
                .filter(trade ->
                        trade.date.equals(date) && trade.content.get("id").equals(id))
                .findAny()
                .orElse(null);
    }

    Prediction trade(Command command) {
        Trade trade = new Trade();
        trade.date = command.date("date", state.openDay);
        trade.content = command.content();
        trade.content.values().removeIf("open"::equals);

        // Stating an account's own member equals omitting it. Stating another member makes the content differ.
        for (String role : List.of("buyer", "seller")) {
            Account account = state.accounts.get(command.text(role));
            trade.content.put(
                    role + "-member", command.text(role + "-member", account == null ? "" : account.member()));
        }
        Trade earlier = find(trade.date, command.text("id"));
        if (earlier != null && earlier.content.equals(trade.content)) {
            throw VerdictException.duplicate();
        }
        VerdictException.require(earlier == null, "the id is in use");
        trade.awaitsItsDay = !trade.date.equals(state.openDay);
        VerdictException.require(!trade.awaitsItsDay || trade.date.equals(nightDate()), "wrong date");
        trade.series = state.liveSeries(command);
        VerdictException.require(!trade.date.isAfter(trade.series.expiry), "the series has expired");
        long qty = command.quantity("qty");
        VerdictException.require(qty <= MAX_OPEN_INTEREST, "past the limit of open interest");
        trade.price = command.decimal("price");
        VerdictException.require(
                trade.price.remainder(trade.series.product.tick).signum() == 0, "off the tick");
        Supplier<TradeSide> buyer = side(command, "buyer", qty, trade);
        Supplier<TradeSide> seller = side(command, "seller", -qty, trade);
        return Prediction.accepted(() -> {
            trade.sides.addAll(List.of(buyer.get(), seller.get()));
            trades.add(trade);
            if (!trade.awaitsItsDay) {
                book(trade);
            }
        });
    }

    /** Returns the clearing date of the night session. Once the session has a trade, a new holiday does not move it. */
    private LocalDate nightDate() {
        return trades.stream()
                .filter(trade -> trade.awaitsItsDay)
                .map(trade -> trade.date)
                .findAny()
                .orElse(state.today() == null ? null : state.nextBusinessDay());
    }

    /**
     * Checks one side of a trade. A side that its account cannot take goes to the member's suspense account. The
     * supplier opens that account if necessary, so call it only when the trade is accepted.
     */
    private Supplier<TradeSide> side(Command command, String role, long qty, Trade trade) {
        TradeSide side = new TradeSide();
        side.qty = qty;
        side.markedClose = command.is(role + "-effect", "close");
        side.account = state.accounts.get(command.text(role));
        String member = command.text(role + "-member");
        if (side.account != null && (member == null || member.equals(side.account.member())) && canTake(side, trade)) {
            return () -> side;
        }
        VerdictException.require(state.members.contains(member), "no account can take the " + role + "'s side");
        return () -> {
            side.account = state.findOrOpenAccount(member, "suspense");

            return side;
        };
    }

    private boolean canTake(TradeSide side, Trade trade) {
        if (side.account.is("client-offset-claim") && side.qty > 0) {
            return side.markedClose
                    && !trade.awaitsItsDay
                    && side.qty <= state.position(side.account, trade.series).shortQty();
        }
        return !side.account.is("apt");
    }

    private void book(Trade trade) {
        trade.awaitsItsDay = false;
        for (TradeSide side : trade.sides) {
            Position position = state.position(side.account, trade.series);
            side.closed = position.book(side.qty, trade.price, side.markedClose);
            position.traded += Math.abs(side.qty);
        }
    }

    Prediction cancel(Command command) {
        Trade trade = VerdictException.requireKnown(
                find(command.date("trade-date", state.openDay), command.text("trade")), "trade");
        VerdictException.notModelledIf(trade.awaitsItsDay, "a night trade's cancellation");
        state.requireOpenDay();
        VerdictException.require(!trade.cancelled, "the trade is cancelled already");
        String currency = trade.series.product.currency;
        List<BigDecimal> penalties =
                List.of(command.money("buyer-penalty", currency), command.money("seller-penalty", currency));
        VerdictException.notModelledIf(trade.series.ended, "a cancellation after expiry");
        VerdictException.notModelledIf(
                trade.sides.stream().anyMatch(side -> side.account.is("client-offset-claim", "daily")),
                "a cancellation in an offset claim or daily account");
        return Prediction.accepted(() -> {
            trade.cancelled = true;
            // The sale was booked last, so it is undone first.
            for (int i = 1; i >= 0; i--) {
                TradeSide side = trade.sides.get(i);
                Position position = state.position(side.account, trade.series);
                long reverseSign = -Long.signum(side.qty);
                position.book(reverseSign * (Math.abs(side.qty) - side.closed), trade.price, true);
                position.book(reverseSign * side.closed, trade.price, false);
                position.hadCancellationToday = true;
                state.post(position, "fine", penalties.get(i).negate());
            }
        });
    }

    /** Returns copies of the positions as they will be once the night trades are booked. */
    Collection<Position> withNightTrades() {
        Map<List<String>, Position> positions = new HashMap<>();
        state.positions.forEach((key, position) -> positions.put(key, position.copy()));
        trades.stream()
                .filter(trade -> trade.awaitsItsDay)
                .forEach(trade -> trade.sides.forEach(side -> positions
                        .computeIfAbsent(
                                List.of(side.account.id(), trade.series.id),
                                any -> new Position(side.account, trade.series))
                        .book(side.qty, trade.price, side.markedClose)));
        return positions.values();
    }

    /** Returns the margin requirements of the buyer and the seller after the latest trade. */
    ReportFigures acknowledgement() {
        Trade trade = trades.get(trades.size() - 1);
        Map<MarginRequirement.Key, MarginRequirement> all = MarginRequirement.of(state, withNightTrades());
        ReportFigures figures = new ReportFigures();
        for (TradeSide side : trade.sides) {
            MarginRequirement margin =
                    all.get(new MarginRequirement.Key(state.portfolio(side.account), trade.series.product.currency));
            if (margin != null) {
                List<String> row = List.of(side.qty > 0 ? "buyer" : "seller");
                figures.add("answer", row, "requirement", margin.total());
                figures.add("answer", row, "incomplete", margin.incomplete ? 1 : 0);
            }
        }
        return figures;
    }

    Prediction openDay(Command command) {
        LocalDate date = command.date("date");
        if (command.is("if-needed", "yes") && date.equals(state.openDay)) {
            throw VerdictException.duplicate();
        }
        VerdictException.require(state.openDay == null, "a day is open");
        VerdictException.require(state.lastClosed == null || date.isAfter(state.lastClosed), "not after the last day");
        VerdictException.require(
                trades.stream().allMatch(trade -> !trade.awaitsItsDay || trade.date.equals(date)),
                "night trades wait for another day");
        return Prediction.accepted(() -> {
            state.openDay = date;
            state.dayFigures.clear();
            trades.stream().filter(trade -> trade.awaitsItsDay).forEach(this::book);
        });
    }
}
