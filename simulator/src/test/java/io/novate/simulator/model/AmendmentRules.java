package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The model's rules for amending, splitting and averaging trades (TCH 408). */
final class AmendmentRules {
    private final ModelState state;
    private final TradeRules tradeRules;

    /** The day, member and trade of each permission for a late change. */
    private final Set<List<Object>> permits = new HashSet<>();

    AmendmentRules(ModelState state, TradeRules tradeRules) {
        this.state = state;
        this.tradeRules = tradeRules;
    }

    Prediction permit(Command command) {
        List<Object> permit = List.of(state.requireOpenDay(), state.member(command), tradeRules.named(command));
        return Prediction.acceptedIf(false, () -> permits.add(permit));
    }

    private boolean isPermitted(String member, Trade trade) {
        return permits.contains(List.of(state.openDay, member, trade));
    }

    /** Returns the part that a command names, or rejects the command unless that part can be changed. */
    Part changeablePart(Command command) {
        state.requireOpenDay();
        Account account = state.account(command, "account");
        Trade trade = tradeRules.named(command);
        VerdictException.require(!trade.awaitsItsDay && !trade.cancelled, "a night trade, or a cancelled one");
        List<Part> parts = trade.parts.stream()
                .filter(part -> account.equals(part.account) || account.equals(part.sweptFrom))
                .filter(part -> !command.has("part") || part.number == command.wholeNumber("part"))
                .toList();
        VerdictException.require(parts.size() == 1, "no such part, or several");
        checkChangeable(parts.get(0));
        return parts.get(0);
    }

    private void checkChangeable(Part part) {
        Trade trade = part.trade;
        VerdictException.require(!trade.series.ended, "the series has ended");
        VerdictException.require(
                state.offers.values().stream()
                        .noneMatch(offer -> offer.trade == trade && offer.partNumber == part.number),
                "the part is on offer");
        VerdictException.notModelledIf(
                !state.rulebookText("amend-time", "-1", "-1").equals("-1"), "a daily cut-off");
        VerdictException.require(
                state.closesSince(trade.date)
                                <= state.rulebookNumber("amend-days", "1", "1").longValue()
                        || isPermitted(part.account.member(), trade),
                "past the amendment period");
    }

    Prediction amend(Command command) {
        Part part = changeablePart(command);
        Account to = command.has("to") ? ownAccount(part.account, command.text("to")) : part.account;
        if (to.is("apt")) {
            return Prediction.acceptedIf(part.apt == null, () -> part.apt = to);
        }
        boolean close = command.marksClose(part.markedClose);
        VerdictException.require(
                part.apt != null || !to.equals(part.account) || close != part.markedClose, "nothing changes");
        Reallocation change = new Reallocation(state);
        change.replace(part);
        change.add(part.whole(), to, part.price, close);
        return Prediction.acceptedIf(protectsClients(command, part, part.account, to), change.plan());
    }

    Prediction split(Command command) {
        Part part = changeablePart(command);
        List<BigDecimal> quantities = command.numbers("qty");
        List<String> accounts = command.has("to")
                ? List.of(command.text("to").split(","))
                : Collections.nCopies(quantities.size(), part.account.id());
        VerdictException.require(
                quantities.size() >= 2
                        && accounts.size() == quantities.size()
                        && quantities.stream().allMatch(qty -> qty.signum() > 0 && Money.fits(qty, 0))
                        && sum(quantities.stream()).compareTo(BigDecimal.valueOf(part.contracts())) == 0,
                "the quantities do not add up");
        Reallocation change = new Reallocation(state);
        change.replace(part);
        boolean certain = true;
        long skipped = 0;
        for (int i = 0; i < quantities.size(); i++) {
            Part piece = part.piece(skipped, quantities.get(i).longValue());
            Account to = ownAccount(part.account, accounts.get(i));
            change.add(piece, to, part.price, part.markedClose);
            certain &= protectsClients(command, piece, part.account, to);
            skipped += piece.contracts();
        }
        return Prediction.acceptedIf(certain, change.plan());
    }

    Prediction average(Command command) {
        state.requireOpenDay();
        Account apt = state.account(command, "account");
        Account to = ownAccount(apt, command.text("to"));
        List<Part> parts = state.trades.stream()
                .filter(trade -> !trade.cancelled)
                .sorted(Comparator.comparing((Trade trade) -> trade.date)
                        .thenComparing(trade -> trade.content.get("id")))
                .flatMap(trade -> trade.parts.stream())
                .filter(part -> apt.equals(part.apt))
                .toList();
        if (parts.isEmpty()) {
            VerdictException.require(state.isRerun, "nothing to average");
            return Prediction.accepted(() -> {});
        }
        BigDecimal average = averagePrice(parts);
        Reallocation change = new Reallocation(state);
        Position target = state.position(to, parts.get(0).trade.series);
        boolean certain = true;
        for (Part part : parts) {
            checkChangeable(part);
            change.replace(part);
            change.add(part.whole(), to, average, command.marksClose(part.markedClose));
            certain &= part.account.side().equals(to.side()) || !command.fromMember();
        }
        return Prediction.acceptedIf(certain, change.plan())
                .andThen(() -> parts.forEach(part -> {
                    part.trade.averaged = true;
                    target.residueLots.addAll(List.of(part.lot(), new Lot(-part.qty, average, part.trade.date, null)));
                }));
    }

    private static BigDecimal averagePrice(List<Part> parts) {
        Part first = parts.get(0);
        Series series = first.trade.series;
        for (Part part : parts) {
            VerdictException.require(
                    part.trade.series == series && part.qty > 0 == first.qty > 0,
                    "only purchases, or sales, of one series are averaged");
        }
        VerdictException.notModelledIf(
                parts.stream()
                        .anyMatch(part -> !series.sizeOn(part.trade.date).equals(series.sizeOn(first.trade.date))),
                "an average of trades from both sides of a corporate action");
        return sum(parts.stream().map(part -> Money.times(part.qty, part.price)))
                .divide(
                        sum(parts.stream().map(part -> BigDecimal.valueOf(part.qty))),
                        Math.max(4, series.product.tickDecimals()),
                        RoundingMode.HALF_UP);
    }

    private static BigDecimal sum(Stream<BigDecimal> values) {
        return values.reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private Account ownAccount(Account sibling, String id) {
        Account account = VerdictException.requireKnown(state.accounts.get(id), "account");
        VerdictException.require(account.member().equals(sibling.member()), "another member's account");
        return account;
    }

    /** Rejects a member's own change if it costs its client side, and returns false if the model cannot tell. */
    boolean protectsClients(Command command, Part part, Account from, Account to) {
        if (!command.fromMember() || isPermitted(to.member(), part.trade)) {
            return true;
        } else if (from.is("suspense")) {
            // A trade that named no account of the member's can be allocated freely.
            return to.side().equals("house")
                    || !state.accounts.containsKey(part.trade.content.get(part.qty > 0 ? "buyer" : "seller"));
        }
        return ClientProtection.check(state, from, to, part.trade.series, List.of(part.lot()));
    }
}
