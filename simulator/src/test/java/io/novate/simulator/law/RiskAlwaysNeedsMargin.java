package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/**
 * Law 7: risk always needs margin. Before each close, this draws portfolios on a copy of the market. Opposite futures
 * with different expiry dates must be charged as a spread, and a naked short must need margin at any price.
 */
final class RiskAlwaysNeedsMargin implements Law {
    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.is("close-day") || !command.tookEffect()) {
            return;
        }
        MarketData data = run.before().data();
        List<String> traded = data.liveSeries(run.before()).stream()
                .filter(id -> data.terms("series", id).text("expiry").compareTo(command.day()) >= 0)
                .toList();
        SeededRandom random = new SeededRandom(command.step().seed(), "portfolios");
        if (!traded.isEmpty()) {
            Replica copy = run.before().copy();
            String series = random.pick(traded);
            trials.run(() -> checkNakedShort(copy, series, random, trials));
            String product = data.terms("series", series).text("product");
            if (hasOnlyFlatRate(data, product)) {
                trials.run(() -> checkSpread(copy, product, random, trials));
            }
        }
    }

    private static boolean hasOnlyFlatRate(MarketData data, String product) {
        return data.terms("margin-rate", product).number("inter-month").signum() > 0
                && List.of("margin-class", "inter-month-spread", "corporate-action").stream()
                        .allMatch(verb -> data.terms(verb, product).equals(Row.EMPTY));
    }

    private static void checkSpread(Replica copy, String product, SeededRandom random, Trials trials) {
        String account = copy.newAccount("house");
        String other = copy.newAccount("house");
        LocalDate near = LocalDate.parse(copy.openDay()).plusDays(random.between(0, 60));
        LocalDate far = near.plusDays(random.pick(List.of(1, 2, 7, 14, 31, 365)));
        int longs = random.between(1, 20);
        int shorts = random.between(1, 20);
        copy.send("series id=PROBE-NEAR product=? kind=future expiry=?", product, near);
        copy.send("series id=PROBE-FAR product=? kind=future expiry=?", product, far);
        boolean longIsNear = random.chance(0.5);
        trade(copy, longIsNear ? "PROBE-NEAR" : "PROBE-FAR", account, other, longs);
        trade(copy, longIsNear ? "PROBE-FAR" : "PROBE-NEAR", other, account, shorts);
        Row margin = copy.row(Report.MARGIN, "account", account);
        BigDecimal charge = copy.data()
                .terms("margin-rate", product)
                .number("inter-month")
                .multiply(BigDecimal.valueOf(Math.min(longs, shorts)));
        trials.require(
                margin.number("inter_month").compareTo(charge) == 0
                        && margin.number("requirement").compareTo(charge) >= 0,
                "opposite positions with different expiry dates are not charged as a spread",
                "expected " + charge,
                margin,
                copy.probes());
    }

    private static void checkNakedShort(Replica copy, String series, SeededRandom random, Trials trials) {
        String account = copy.newAccount(random.pickWord("house omnibus-client individual-client"));
        trade(copy, series, copy.newAccount("house"), account, random.between(1, 20));
        Row usual = copy.row(Report.MARGIN, "account", account);
        BigDecimal risk = usual.number("scan").max(usual.number("short_option_minimum"));
        String price = random.pickWord("0 0.00000001 -0.01 -50 -100000 100000");
        if (!copy.send("price series=? settle=?", series, price).tookEffect()) {
            trials.refused();
        }
        Row margin = copy.row(Report.MARGIN, "account", account);
        trials.require(
                margin.number("requirement").compareTo(risk) >= 0,
                "a price lowers a naked short's margin below its risk",
                margin,
                copy.probes());
    }

    private static void trade(Replica copy, String series, String buyer, String seller, int qty) {
        if (!copy.send("trade id=# series=? buyer=? seller=? qty=? price=0", series, buyer, seller, qty)
                .tookEffect()) {
            throw new Incomparable("the market is too near a limit for another trade");
        }
    }
}
