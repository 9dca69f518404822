package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The model's rules for trades, night sessions and the opening of a day. */
final class TradeRules {
    static final long MAX_OPEN_INTEREST = 40_000_000_000L;

    private final ModelState state;
    private final DuplicateDetector duplicates;
    private final List<Trade> trades;

    TradeRules(ModelState state, DuplicateDetector duplicates) {
        this.state = state;
        this.duplicates = duplicates;
        this.trades = state.trades;
    }

    private Trade find(LocalDate date, String id) {
        duplicates.checkNotTooOld(VerdictException.requireKnown(date, "open day"));
        return find(List.of(date.toString(), id));
    }

    Trade find(List<String> key) {
        return trades.stream()
                .filter(trade -> trade.key().equals(key))
                .findAny()
                .orElse(null);
    }

    /** Returns the trade that a command names by {@code trade} and {@code trade-date}. */
    Trade named(Command command) {
        return VerdictException.requireKnown(
                find(command.date("trade-date", state.openDay), command.text("trade")), "trade");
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
        VerdictException.notModelledIf(
                earlier != null && !state.series.containsKey(command.text("series")),
                "a repeat that names a series by its old id");
        VerdictException.require(earlier == null, "the id is in use");
        trade.awaitsItsDay = !trade.date.equals(state.openDay);
        VerdictException.require(!trade.awaitsItsDay || trade.date.equals(nightDate()), "wrong date");
        trade.series = state.liveSeries(command);
        VerdictException.require(!trade.date.isAfter(trade.series.expiry), "the series has expired");
        long qty = command.quantity("qty");
        VerdictException.require(qty <= MAX_OPEN_INTEREST, "past the limit of open interest");
        BigDecimal price = command.decimal("price");
        VerdictException.require(price.remainder(trade.series.product.tick).signum() == 0, "off the tick");
        Supplier<Account> buyer = account(command, "buyer", qty, trade);
        Supplier<Account> seller = account(command, "seller", -qty, trade);
        boolean closesAgainstItself = trade.awaitsItsDay
                && command.is("buyer-effect", "close")
                && command.is("seller", command.text("buyer"));
        VerdictException.notModelledIf(
                state.rulesVersion == 1 && (hasNightClose(trade.series) || closesAgainstItself),
                "version 1 margins a night's closing trade as if it closes, whatever comes after it");
        // The rules refuse an option's price below zero, but do not say whether that includes a trade's.
        boolean certain = state.rulesVersion == 1 || trade.series.isFuture() || price.signum() >= 0;
        return Prediction.acceptedIf(certain, () -> {
            trade.traders.addAll(List.of(buyer.get(), seller.get()));
            trade.add(new Part(trade, trade.traders.get(0), qty, price, command.is("buyer-effect", "close")));
            trade.add(new Part(trade, trade.traders.get(1), -qty, price, command.is("seller-effect", "close")));
            trades.add(trade);
            if (!trade.awaitsItsDay) {
                book(trade);
            }
        });
    }

    private boolean hasNightClose(Series series) {
        return trades.stream()
                .filter(trade -> trade.awaitsItsDay && trade.series == series)
                .anyMatch(trade -> trade.parts.stream().anyMatch(side -> side.markedClose));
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
    private Supplier<Account> account(Command command, String role, long qty, Trade trade) {
        Account named = state.accounts.get(command.text(role));
        String member = command.text(role + "-member");
        boolean isOwn = named != null && (member == null || member.equals(named.member()));
        if (isOwn && canTake(named, qty, command.is(role + "-effect", "close"), trade)) {
            return () -> named;
        }
        VerdictException.require(state.members.contains(member), "no account can take the " + role + "'s side");
        boolean isClients = state.rulesVersion >= 2 && isOwn && named.side().equals("client");
        return () -> state.findOrOpenAccount(member, isClients ? "client-suspense" : "suspense");
    }

    private boolean canTake(Account account, long qty, boolean markedClose, Trade trade) {
        if (account.is("client-offset-claim") && qty > 0) {
            return markedClose
                    && !trade.awaitsItsDay
                    && qty <= state.position(account, trade.series).shortQty();
        }
        return !account.is("apt");
    }

    private void book(Trade trade) {
        trade.awaitsItsDay = false;
        trade.rulesVersion = state.rulesVersion;
        for (Part part : trade.parts) {
            Position position = state.position(part.account, trade.series);
            part.closed = position.book(part.lot(), part.markedClose);
            part.feeIsDue = true;
            position.traded += part.contracts();
        }
    }

    /** Returns copies of the positions as they will be once the night trades are booked. */
    Collection<Position> withNightTrades() {
        Map<List<String>, Position> positions = new HashMap<>();
        state.positions.forEach((key, position) -> positions.put(key, position.copy()));
        trades.stream()
                .filter(trade -> trade.awaitsItsDay)
                .forEach(trade -> trade.parts.forEach(side -> positions
                        .computeIfAbsent(
                                List.of(side.account.id(), trade.series.key),
                                any -> new Position(side.account, trade.series))
                        .book(side.lot(), side.markedClose)));
        return positions.values();
    }

    /** Returns the margin requirements of the buyer and the seller after the latest trade. */
    ReportFigures acknowledgement() {
        Trade trade = trades.get(trades.size() - 1);
        Map<MarginRequirement.Key, MarginRequirement> all = MarginRequirement.of(state, withNightTrades());
        ReportFigures figures = new ReportFigures();
        for (Part side : trade.parts) {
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
            state.restatedAverage = false;
            state.deliveries.forEach(delivery -> delivery.past = delivery.hasEnded());
            state.dayFigures.clear();
            state.dayFigures.addAll(state.betweenDays);
            state.betweenDays.clear();
            trades.stream().filter(trade -> trade.awaitsItsDay).forEach(this::book);
        });
    }
}
