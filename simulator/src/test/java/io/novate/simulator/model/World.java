package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** All that the model knows. Nothing is cached: every figure is worked out afresh from this. */
final class World {
    final Map<String, String> rules = new HashMap<>();
    final Set<String> members = new HashSet<>();
    final Set<String> suspended = new HashSet<>();
    final Map<String, Holder> accounts = new LinkedHashMap<>();
    final Map<String, Goods> products = new LinkedHashMap<>();
    final Map<String, Contract> series = new LinkedHashMap<>();
    final Map<Long, ClassCredit> credits = new TreeMap<>();
    final Map<List<String>, Stake> stakes = new LinkedHashMap<>();
    final Map<List<String>, Dated> rates = new HashMap<>();
    final Map<Purse, BigDecimal> cash = new LinkedHashMap<>();
    final Map<List<String>, Imposed> imposed = new LinkedHashMap<>();
    final Set<LocalDate> holidays = new HashSet<>();

    /** The figures of the day's cash and exercises reports. */
    final Figures dayFigures = new Figures();

    /** The closed days that are still in the window. */
    final TreeSet<LocalDate> window = new TreeSet<>();

    int closes;
    LocalDate openDay;
    LocalDate lastClosed;
    LocalDate lastForgotten;

    record ClassCredit(Goods a, Goods b, BigDecimal ratioA, BigDecimal ratioB, BigDecimal rate, boolean sameSide) {}

    record Imposed(Holder account, String currency, BigDecimal amount) {}

    BigDecimal rule(String name, String tch, String seoch) {
        return new BigDecimal(word(name, tch, seoch));
    }

    String word(String name, String tch, String seoch) {
        return rules.getOrDefault(name, "seoch".equals(rules.get("name")) ? seoch : tch);
    }

    LocalDate today() {
        return openDay == null ? lastClosed : openDay;
    }

    LocalDate requireOpenDay() {
        return Ruling.known(openDay, "open day");
    }

    LocalDate nextBusinessDay() {
        LocalDate next = today().plusDays(1);
        while (next.getDayOfWeek().getValue() > 5 || holidays.contains(next)) {
            next = next.plusDays(1);
        }
        return next;
    }

    String member(Order order) {
        String member = order.text("member");
        Ruling.require(members.contains(member), "unknown member");
        Ruling.require(!order.fromMember() || order.sentBy().equals(member), "another member");
        return member;
    }

    Holder account(Order order, String key) {
        Holder account = Ruling.known(accounts.get(order.text(key)), "account");
        Ruling.require(!order.fromMember() || order.sentBy().equals(account.member()), "another member's account");
        return account;
    }

    Goods product(Order order, String key) {
        return Ruling.known(products.get(order.text(key)), "product");
    }

    Contract series(Order order) {
        return Ruling.known(series.get(order.text("series")), "series");
    }

    Contract liveSeries(Order order) {
        Ruling.require(!series(order).ended, "the series has ended");
        return series(order);
    }

    Stake stake(Holder account, Contract contract) {
        return stakes.computeIfAbsent(List.of(account.id(), contract.id), any -> new Stake(account, contract));
    }

    Optional<Holder> oldest(String member, String type) {
        return accounts.values().stream()
                .filter(any -> any.member().equals(member) && any.is(type))
                .findFirst();
    }

    /** A member's sink or suspense account, which the house opens if need be. */
    Holder provided(String member, String type) {
        return oldest(member, type).orElseGet(() -> {
            String id = Stream.iterate(1, count -> count + 1)
                    .map(count -> "-" + type.toUpperCase(Locale.ROOT) + (count == 1 ? "" : count))
                    .map(ending -> member.substring(0, Math.min(member.length(), 32 - ending.length())) + ending)
                    .filter(name -> !accounts.containsKey(name))
                    .findFirst()
                    .orElseThrow();
            Holder opened = new Holder(id, member, type, true, false);
            accounts.put(opened.id(), opened);
            return opened;
        });
    }

    /** The account under whose id another is margined. */
    Holder portfolio(Holder account) {
        return account.is("market-maker", "daily")
                ? oldest(account.member(), "house").orElse(account)
                : account;
    }

    /** The latest rate, or null. Between a currency and itself it is always today's. */
    Dated rate(String from, String to) {
        return from.equals(to) ? new Dated(BigDecimal.ONE, today()) : rates.get(List.of(from, to));
    }

    Dated rate(Goods product) {
        return rate(product.quoteCurrency, product.currency);
    }

    /** V(p). */
    BigDecimal value(Contract contract, BigDecimal price) {
        Goods product = contract.product;
        return Money.round(
                price.multiply(product.multiplier).multiply(rate(product).value()), product.currency);
    }

    /** The day's variation or premium so far. */
    BigDecimal accrued(Stake stake) {
        Contract contract = stake.series;
        BigDecimal sum = BigDecimal.ZERO;
        if (rate(contract.product) != null && (contract.price != null || !contract.isFuture())) {
            for (Stake.Lot leg : stake.legs) {
                BigDecimal worth = contract.isFuture() ? value(contract, contract.price.value()) : BigDecimal.ZERO;
                sum = sum.add(Money.times(leg.qty(), worth.subtract(value(contract, leg.price()))));
            }
        }
        return sum;
    }

    void post(Stake stake, String kind, BigDecimal amount) {
        String currency = stake.series.product.currency;
        cash.merge(Purse.of(stake.account, currency), amount, BigDecimal::add);
        dayFigures.add("cash", List.of(stake.account.id(), kind, currency), "amount", amount);
    }
}
