package io.novate.cli.demo;

import io.novate.codecs.sbe.TradeEncoder;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;

/** Generates the commands of an invented market in SET50 futures and options. They are the same on every run. */
final class DemoMarket {
    static final List<String> MEMBERS = List.of("ALPHA", "BETA", "GAMMA", "DELTA");
    static final List<LocalDate> DAYS =
            List.of(LocalDate.of(2026, 3, 26), LocalDate.of(2026, 3, 27), LocalDate.of(2026, 3, 30));

    private static final int MULTIPLIER = 200;
    private static final int SCAN_RANGE = 5000;
    static final List<Double> INDEX = List.of(900.0, 908.4, 921.37);
    private static final double[] SCENARIO_MOVES = {0, 1 / 3.0, -1 / 3.0, 2 / 3.0, -2 / 3.0, 1, -1};
    private static final LocalDate MARCH = LocalDate.of(2026, 3, 30);
    private static final LocalDate JUNE = LocalDate.of(2026, 6, 29);

    private final List<Contract> contracts = new ArrayList<>(List.of(
            new Contract("S50H26", "future", MARCH, 0),
            new Contract("S50M26", "future", JUNE, 0),
            new Contract("S50H26C900", "call", MARCH, 900),
            new Contract("S50H26P900", "put", MARCH, 900),
            new Contract("S50M26C925", "call", JUNE, 925)));

    private final Random random = new Random(1);
    private final List<String> accounts = new ArrayList<>();
    private LocalDate day = DAYS.get(0);
    private double index = INDEX.get(0);

    private record Contract(String id, String kind, LocalDate expiry, int strike) {
        /**
         * A future's price is the index. An option's is a smooth curve of a plausible shape, not the result of a
         * pricing model.
         */
        double price(double index, LocalDate day, double volatility) {
            if (kind.equals("future")) {
                return index;
            }
            double moneyness = kind.equals("call") ? index - strike : strike - index;
            double width = 7 * volatility * Math.sqrt((double) (expiry.toEpochDay() - day.toEpochDay()));
            return (moneyness + Math.hypot(moneyness, width)) / 2;
        }
    }

    List<String> setUp() {
        List<String> lines = new ArrayList<>();
        for (String member : MEMBERS) {
            lines.add("member id=" + member);
            open(lines, member, "H", "house");
            open(lines, member, "O", "omnibus-client offset=auto");
            open(lines, member, "C", "individual-client");
            lines.add(text("deposit id=%s-1 member=%s side=house asset=THB amount=2000000", member, member));
            lines.add(text("deposit id=%s-2 member=%s side=client asset=THB amount=5000000", member, member));
        }
        lines.add(text("product id=S50 currency=THB multiplier=%d tick=0.1 settlement=cash", MULTIPLIER));
        lines.add(text("margin-rate product=S50 scan-range=%d inter-month=1250 short-option-minimum=200", SCAN_RANGE));
        contracts.forEach(contract -> lines.add(listing(contract)));
        return lines;
    }

    private static String listing(Contract contract) {
        return text("series id=%s product=S50 kind=%s expiry=%s", contract.id, contract.kind, contract.expiry)
                + (contract.strike == 0 ? "" : " strike=" + contract.strike);
    }

    /** Lists the next quarter's series once the latest listed series expires within three months. */
    List<String> listNextQuarter() {
        LocalDate last = contracts.get(contracts.size() - 1).expiry;
        if (last.isAfter(day.plusMonths(3))) {
            return List.of();
        }
        LocalDate expiry = last.plusMonths(3).with(TemporalAdjusters.lastInMonth(DayOfWeek.THURSDAY));
        String id = text("S50%c%02d", "HMUZ".charAt(expiry.getMonthValue() / 3 - 1), expiry.getYear() % 100);
        int strike = (int) Math.round(index / 25) * 25;
        List<Contract> quarter = List.of(
                new Contract(id, "future", expiry, 0),
                new Contract(id + "C" + strike, "call", expiry, strike),
                new Contract(id + "P" + strike, "put", expiry, strike));
        contracts.addAll(quarter);
        return quarter.stream().map(DemoMarket::listing).toList();
    }

    List<String> stressValues() {
        return contracts.stream()
                .filter(contract -> contract.strike != 0)
                .map(option -> text(
                        "stress-value series=%s up=%.2f down=%.2f",
                        option.id, option.price(1.15 * index, day, 1), option.price(0.85 * index, day, 1)))
                .toList();
    }

    String future() {
        return contracts.stream()
                .filter(contract -> contract.strike == 0)
                .findFirst()
                .orElseThrow()
                .id;
    }

    private void open(List<String> lines, String member, String suffix, String type) {
        accounts.add(member + "-" + suffix);
        lines.add(text("account id=%s-%s member=%s type=%s", member, suffix, member, type));
    }

    /** Opens a day on which prices will be near the given level of the index. */
    List<String> open(LocalDate date, double level) {
        day = date;
        index = level;
        contracts.removeIf(contract -> contract.expiry.isBefore(date));
        return List.of("open-day date=" + date);
    }

    List<String> riskArrays() {
        return contracts.stream()
                .filter(contract -> contract.strike != 0)
                .map(this::riskArray)
                .toList();
    }

    private String riskArray(Contract option) {
        double range = (double) SCAN_RANGE / MULTIPLIER;
        double now = option.price(index, day, 1);
        StringJoiner losses = new StringJoiner(",");
        for (double move : SCENARIO_MOVES) {
            for (double volatility : new double[] {1.1, 0.9}) {
                losses.add(text("%.0f", MULTIPLIER * (now - option.price(index + move * range, day, volatility))));
            }
        }
        for (int move : new int[] {3, -3}) {
            losses.add(text("%.0f", 0.33 * MULTIPLIER * (now - option.price(index + move * range, day, 1))));
        }
        double delta = option.price(index + 1, day, 1) - now;
        return text("risk-array series=%s losses=%s delta=%.4f", option.id, losses, delta);
    }

    void trade(int number, TradeEncoder trade) {
        Contract contract = contracts.get(random.nextInt(contracts.size()));
        int buyer = random.nextInt(accounts.size());
        int seller = (buyer + 1 + random.nextInt(accounts.size() - 1)) % accounts.size();
        double price = contract.price(index + 3 * random.nextGaussian(), day, 1);
        trade.id("T" + number)
                .series(contract.id)
                .buyer(accounts.get(buyer))
                .seller(accounts.get(seller))
                .qty(1 + random.nextInt(10))
                .price()
                .mantissa(Math.max(1, Math.round(10 * price)))
                .exponent((byte) -1);
    }

    List<String> prices() {
        List<String> lines = new ArrayList<>();
        for (Contract contract : contracts) {
            lines.add(text("price series=%s settle=%.2f", contract.id, contract.price(index, day, 1)));
        }
        lines.add(text("underlying-price product=S50 price=%.2f", index));
        return lines;
    }

    String close() {
        return "close-day date=" + day;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
