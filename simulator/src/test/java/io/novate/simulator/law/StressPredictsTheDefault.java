package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Law 9: the stress test predicts the default. On a copy, a member holds exactly its requirement in cash, the stress
 * prices come true, and it is closed out. What its collateral cannot pay is its uncovered loss.
 */
final class StressPredictsTheDefault implements Law {
    private static final BigDecimal PLENTY = new BigDecimal("1000000000");

    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.is("close-day") || !command.tookEffect()) {
            return;
        }
        SeededRandom random = new SeededRandom(command.step().seed(), "stress");
        List<Row> portfolios = run.after().rows(Report.STRESS).stream()
                .filter(row -> !run.after().isInDefault(row.text("member")))
                .toList();
        if (!portfolios.isEmpty() && random.chance(0.3)) {
            trials.run(() -> checkMember(
                    random.pick(portfolios).text("member"), run.after().copy(), random, trials));
        }
    }

    private static void checkMember(String member, Replica copy, SeededRandom random, Trials trials) {
        TrialClose.prepare(copy, new MarketData(copy.data()));
        String way = random.pickWord("up down");
        Map<List<String>, BigDecimal> stressed = setStress(copy, way, random);
        checkIsPlain(copy, member);
        List<Row> portfolios = copy.rows(Report.STRESS, "member", member);
        holdExactly(copy, member, portfolios);
        copy.send("declare-default id=# member=?", member);
        stressed.forEach((input, price) -> {
            if (!copy.send(input.get(0), input.get(1), price).tookEffect()) {
                throw new Incomparable("a stress price is refused");
            }
        });
        BigDecimal borne = new DefaultProcedure(copy, member).finish().beyondCollateral();
        BigDecimal uncovered = Row.sum(portfolios, way + "_uncovered");
        // The stress test rounds each stock obligation's value and its move apart, and a sale rounds once.
        BigDecimal rounding = new BigDecimal("0.02")
                .multiply(BigDecimal.valueOf(copy.probeCount("buy-in", "sell-shares", "compensate-stock")));
        BigDecimal excess = borne.subtract(uncovered);
        trials.require(
                (portfolios.size() == 1 ? excess.abs() : excess).compareTo(rounding) <= 0,
                "a default costs " + (excess.signum() > 0 ? "more" : "less") + " than the stress test shows",
                "the market moves " + way + ", and the later layers bear " + borne,
                portfolios,
                copy.probes());
    }

    /** Gives everything stress parameters, and returns the commands that would make them come true. */
    private static Map<List<String>, BigDecimal> setStress(Replica copy, String way, SeededRandom random) {
        Map<List<String>, BigDecimal> stressed = new LinkedHashMap<>();
        MarketData data = copy.data();
        BigDecimal move = new BigDecimal(random.pickWord("0.05 0.2 0.6"));
        BigDecimal signed = way.equals("up") ? move : move.negate();
        for (String product : data.ids("product")) {
            copy.send("stress product=? up=? down=?", product, move, move);
            BigDecimal price = data.quote("underlying-price", product);
            if (price != null) {
                stressed.put(List.of("underlying-price product=? price=?", product), moved(price, signed));
            }
        }
        for (String series : data.liveSeries(copy)) {
            BigDecimal price = data.latestPrice(series);
            if (price == null) {
                throw new Incomparable("a series has no price");
            } else if (data.isFuture(series)) {
                price = moved(price, signed);
            } else {
                price = moved(price, new BigDecimal(random.pickWord("-0.9 0.5 4")));
                copy.send("stress-value series=? up=? down=?", series, price, price);
            }
            stressed.put(List.of("price series=? settle=?", series), price);
        }
        return stressed;
    }

    private static BigDecimal moved(BigDecimal price, BigDecimal share) {
        BigDecimal moved = price.add(price.abs().multiply(share));
        if (moved.compareTo(moved.setScale(8, RoundingMode.DOWN)) != 0) {
            throw new Incomparable("a stress price has too many decimals");
        }
        return moved.setScale(8, RoundingMode.DOWN);
    }

    /** The law speaks of positions and pending shares that are backed by cash, in the fund's currency. */
    private static void checkIsPlain(Replica copy, String member) {
        String currency = copy.rows(Report.RESERVE_FUND).get(0).text("currency");
        boolean hasGoods = !copy.rows(Report.VAULT, "member", member).isEmpty()
                || !copy.rows(Report.DELIVERIES, "seller_member", member).isEmpty()
                || !copy.rows(Report.DELIVERIES, "buyer_member", member).isEmpty();
        if (hasGoods) {
            throw new Incomparable("the member has goods or deliveries");
        } else if (!copy.rows(Report.TRADES, "member", member).isEmpty()) {
            throw new Incomparable("the member has traded in the night");
        } else if (copy.rows(Report.CALLS, "member", member).stream()
                .anyMatch(row ->
                        !row.is("currency", currency) || row.number("accrued").signum() != 0)) {
            throw new Incomparable("the member has another currency, or cash that is not posted");
        } else if (copy.rows(Report.STRESS, "member", member).stream().anyMatch(row -> row.is("complete", "no"))) {
            throw new Incomparable("the stress test is incomplete");
        }
    }

    /** Leaves each side with its requirement in cash, and with nothing in any one client's name. */
    private static void holdExactly(Replica copy, String member, List<Row> portfolios) {
        if (copy.rows(Report.MARGIN, "member", member).stream()
                .anyMatch(margin -> margin.number("requirement").signum() > 0
                        && portfolios.stream().noneMatch(row -> row.is("account", margin.text("account"))))) {
            throw new Incomparable("an account with nothing to stress has margin");
        }
        for (Row balance : copy.rows(Report.CALLS, "member", member)) {
            String side = balance.text("side");
            copy.send("deposit id=# member=? side=? asset=? amount=?", member, side, balance.text("currency"), PLENTY);
            copy.rows(Report.COLLATERAL, "member", member).stream()
                    .filter(row -> row.is("side", side) && row.is("kind", "security", "foreign-cash"))
                    .forEach(row -> withdraw(copy, row, row.text("asset"), row.number("amount")));
            if (side.equals("client")) {
                copy.rows(Report.CLIENT_MONEY, "member", member).stream()
                        .filter(own -> own.has("account") && own.number("total").signum() != 0)
                        .forEach(own -> copy.send(
                                "adjust-cash id=# member=? side=client currency=? amount=? reason=law account=?",
                                member,
                                own.text("asset"),
                                own.number("total").negate(),
                                own.text("account")));
            }
            BigDecimal needed = Row.sum(
                    portfolios.stream().filter(row -> row.is("side", side)).toList(), "requirement");
            withdraw(
                    copy,
                    balance,
                    balance.text("currency"),
                    copy.balance(balance.balance()).number("cash").subtract(needed));
        }
        if (copy.rows(Report.CLIENT_MONEY, "member", member).stream()
                .anyMatch(own -> own.has("account") && own.number("total").signum() != 0)) {
            throw new Incomparable("a client's own money cannot be taken out");
        }
    }

    private static void withdraw(Replica copy, Row owner, String asset, BigDecimal amount) {
        Object[] values = {owner.text("member"), owner.text("side"), asset, amount};
        if (!copy.send("withdraw id=# member=? side=? asset=? amount=?", values).tookEffect()) {
            values[3] = amount.negate();
            if (!owner.is("currency", asset)
                    || !copy.send("adjust-cash id=# member=? side=? currency=? amount=? reason=law", values)
                            .tookEffect()) {
                throw new Incomparable("the member's collateral cannot be cut to its requirement");
            }
        }
    }
}
