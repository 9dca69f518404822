package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Trades, night sessions and cancellations. */
final class Trading {
    static final long MOST_CONTRACTS = 40_000_000_000L;

    private final World world;
    private final Memory memory;
    private final List<Deal> deals = new ArrayList<>();

    /** One side of a trade. */
    private static final class Leg {
        Holder account;
        long qty;
        boolean markedClose;
        long closed;
    }

    private static final class Deal {
        final List<Leg> sides = new ArrayList<>();
        Map<String, String> content;
        LocalDate date;
        Contract series;
        BigDecimal price;
        boolean waiting;
        boolean cancelled;
    }

    Trading(World world, Memory memory) {
        this.world = world;
        this.memory = memory;
    }

    private Deal find(LocalDate date, String id) {
        memory.checkNotTooOld(Ruling.known(date, "open day"));
        return deals.stream()
                .filter(deal -> deal.date.equals(date) && deal.content.get("id").equals(id))
                .findAny()
                .orElse(null);
    }

    Prediction trade(Order order) {
        Deal deal = new Deal();
        deal.date = order.date("date", world.openDay);
        deal.content = order.content();
        deal.content.values().removeIf("open"::equals);

        // Naming an account's own member adds nothing to the content. Naming another does.
        for (String role : List.of("buyer", "seller")) {
            Holder account = world.accounts.get(order.text(role));
            deal.content.put(role + "-member", order.text(role + "-member", account == null ? "" : account.member()));
        }
        Deal earlier = find(deal.date, order.text("id"));
        if (earlier != null && earlier.content.equals(deal.content)) {
            throw Ruling.duplicate();
        }
        Ruling.require(earlier == null, "the id is in use");
        deal.waiting = !deal.date.equals(world.openDay);
        Ruling.require(!deal.waiting || deal.date.equals(nightDate()), "wrong date");
        deal.series = world.liveSeries(order);
        Ruling.require(!deal.date.isAfter(deal.series.expiry), "the series has expired");
        long qty = order.quantity("qty");
        Ruling.require(qty <= MOST_CONTRACTS, "past the limit of open interest");
        deal.price = order.figure("price");
        Ruling.require(deal.price.remainder(deal.series.product.tick).signum() == 0, "off the tick");
        Supplier<Leg> buyer = side(order, "buyer", qty, deal);
        Supplier<Leg> seller = side(order, "seller", -qty, deal);
        return Prediction.accepted(() -> {
            deal.sides.addAll(List.of(buyer.get(), seller.get()));
            deals.add(deal);
            if (!deal.waiting) {
                book(deal);
            }
        });
    }

    /** Once a night has a trade, a holiday no longer moves its date. */
    private LocalDate nightDate() {
        return deals.stream()
                .filter(deal -> deal.waiting)
                .map(deal -> deal.date)
                .findAny()
                .orElse(world.today() == null ? null : world.nextBusinessDay());
    }

    private Supplier<Leg> side(Order order, String role, long qty, Deal deal) {
        Leg leg = new Leg();
        leg.qty = qty;
        leg.markedClose = order.is(role + "-effect", "close");
        leg.account = world.accounts.get(order.text(role));
        String member = order.text(role + "-member");
        if (leg.account != null && (member == null || member.equals(leg.account.member())) && canTake(leg, deal)) {
            return () -> leg;
        }
        Ruling.require(world.members.contains(member), "no account can take the " + role + "'s side");
        return () -> {
            leg.account = world.provided(member, "suspense");

            return leg;
        };
    }

    private boolean canTake(Leg leg, Deal deal) {
        if (leg.account.is("client-offset-claim") && leg.qty > 0) {
            return leg.markedClose
                    && !deal.waiting
                    && leg.qty <= world.stake(leg.account, deal.series).shortQty();
        }
        return !leg.account.is("apt");
    }

    private void book(Deal deal) {
        deal.waiting = false;
        for (Leg leg : deal.sides) {
            Stake stake = world.stake(leg.account, deal.series);
            leg.closed = stake.deal(leg.qty, deal.price, leg.markedClose);
            stake.traded += Math.abs(leg.qty);
        }
    }

    Prediction cancel(Order order) {
        Deal deal = Ruling.known(find(order.date("trade-date", world.openDay), order.text("trade")), "trade");
        Ruling.outsideIf(deal.waiting, "a night trade's cancellation");
        world.requireOpenDay();
        Ruling.require(!deal.cancelled, "it is cancelled already");
        String currency = deal.series.product.currency;
        List<BigDecimal> penalties =
                List.of(order.money("buyer-penalty", currency), order.money("seller-penalty", currency));
        Ruling.outsideIf(deal.series.ended, "a cancellation after expiry");
        Ruling.outsideIf(
                deal.sides.stream().anyMatch(leg -> leg.account.is("client-offset-claim", "daily")),
                "a cancellation in an offset claim or daily account");
        return Prediction.accepted(() -> {
            deal.cancelled = true;
            // The sale was booked last, so it is undone first.
            for (int side = 1; side >= 0; side--) {
                Leg leg = deal.sides.get(side);
                Stake stake = world.stake(leg.account, deal.series);
                long back = -Long.signum(leg.qty);
                stake.deal(back * (Math.abs(leg.qty) - leg.closed), deal.price, true);
                stake.deal(back * leg.closed, deal.price, false);
                stake.tangled = true;
                world.post(stake, "fine", penalties.get(side).negate());
            }
        });
    }

    /** The positions as they will be once the night's trades are booked. */
    Collection<Stake> withNightTrades() {
        Map<List<String>, Stake> stakes = new HashMap<>();
        world.stakes.forEach((key, stake) -> stakes.put(key, stake.copy()));
        deals.stream()
                .filter(deal -> deal.waiting)
                .forEach(deal -> deal.sides.forEach(leg -> stakes.computeIfAbsent(
                                List.of(leg.account.id(), deal.series.id), any -> new Stake(leg.account, deal.series))
                        .deal(leg.qty, deal.price, leg.markedClose)));
        return stakes.values();
    }

    /** Both sides' margin after the latest trade. */
    Figures acknowledgement() {
        Deal deal = deals.get(deals.size() - 1);
        Map<Requirement.Key, Requirement> all = Requirement.of(world, withNightTrades());
        Figures figures = new Figures();
        for (Leg leg : deal.sides) {
            Requirement margin =
                    all.get(new Requirement.Key(world.portfolio(leg.account), deal.series.product.currency));
            if (margin != null) {
                List<String> row = List.of(leg.qty > 0 ? "buyer" : "seller");
                figures.add("answer", row, "requirement", margin.total());
                figures.add("answer", row, "incomplete", margin.incomplete ? 1 : 0);
            }
        }
        return figures;
    }

    Prediction openDay(Order order) {
        LocalDate date = order.date("date");
        if (order.is("if-needed", "yes") && date.equals(world.openDay)) {
            throw Ruling.duplicate();
        }
        Ruling.require(world.openDay == null, "a day is open");
        Ruling.require(world.lastClosed == null || date.isAfter(world.lastClosed), "not after the last day");
        Ruling.require(
                deals.stream().allMatch(deal -> !deal.waiting || deal.date.equals(date)),
                "night trades wait for another day");
        return Prediction.accepted(() -> {
            world.openDay = date;
            world.dayFigures.clear();
            deals.stream().filter(deal -> deal.waiting).forEach(this::book);
        });
    }
}
