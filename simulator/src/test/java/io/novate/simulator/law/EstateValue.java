package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Values a defaulter's collateral from the reports, after haircuts and in the reserve fund's currency. */
final class EstateValue {
    /** Stands for the house side among the client accounts. Empty text stands for what names no client. */
    static final String HOUSE = "the house side";

    private final Replica market;
    private final String currency;
    private final Map<String, BigDecimal> worth = new TreeMap<>();
    private final Map<String, BigDecimal> cash = new TreeMap<>();
    private BigDecimal rounding = BigDecimal.ZERO;

    EstateValue(Replica market, String member, String currency) {
        this.market = market;
        this.currency = currency;
        List<Row> lodged = market.rows(Report.COLLATERAL, "member", member);
        for (Row row : lodged) {
            if (row.is("side", "house") && row.has("asset")) {
                add(HOUSE, row.is("kind", "cash") ? Row.EMPTY : row, row.text("asset"), row.number("amount"));
            }
        }
        for (Row own : market.rows(Report.CLIENT_MONEY, "member", member)) {
            Row asset = lodged.stream()
                    .filter(row -> row.is("side", "client") && row.is("asset", own.text("asset")))
                    .filter(row -> own.is("kind", "lodged") && !row.is("kind", "cash"))
                    .findAny()
                    .orElse(Row.EMPTY);
            if (own.is("kind", "cash") || asset.has("asset")) {
                add(own.text("account"), asset, own.text("asset"), own.number("total"));
            }
        }
    }

    /** Accounts that are margined together are one client's. */
    String client(String account) {
        Row row = market.account(account);
        return row.has("margined_with") ? row.text("margined_with") : account;
    }

    /** Adds units of an asset from the collateral report or, if that row is empty, cash in a currency. */
    private void add(String owner, Row asset, String id, BigDecimal units) {
        if (!asset.has("asset")) {
            cash.merge(owner, converted(units, id), BigDecimal::add);
            worth.merge(client(owner), converted(units, id), BigDecimal::add);
        } else if (asset.number("amount").signum() != 0) {
            BigDecimal value = asset.number("market_value")
                    .multiply(BigDecimal.ONE.subtract(asset.number("haircut")))
                    .multiply(units)
                    .divide(asset.number("amount"), MathContext.DECIMAL128);
            rounding = rounding.add(converted(new BigDecimal("2"), asset.text("currency")));
            worth.merge(client(owner), converted(value, asset.text("currency")), BigDecimal::add);
        }
    }

    BigDecimal converted(BigDecimal amount, String from) {
        if (from.equals(currency) || amount.signum() == 0) {
            return amount;
        }
        BigDecimal rate = market.data().quote("fx", from, currency);
        if (rate == null) {
            throw new Incomparable("the estate cannot be valued without a rate");
        }
        rounding = rounding.add(BigDecimal.ONE);
        return amount.multiply(rate);
    }

    BigDecimal worth(String owner) {
        return worth.getOrDefault(client(owner), BigDecimal.ZERO);
    }

    Map<String, BigDecimal> cash() {
        return cash;
    }

    /** Returns what the estate cannot pay. The house side pays for clients, but no client pays for anybody else. */
    BigDecimal shortfall(BigDecimal costs) {
        BigDecimal clients = worth.entrySet().stream()
                .filter(owner -> !List.of(HOUSE, "").contains(owner.getKey()))
                .map(owner -> owner.getValue().negate().max(BigDecimal.ZERO))
                .reduce(worth("").negate(), BigDecimal::add);
        return clients.max(BigDecimal.ZERO).add(costs).subtract(worth(HOUSE)).max(BigDecimal.ZERO);
    }

    /** Whether two amounts are equal, apart from the rounding of each asset and each conversion. */
    boolean agree(BigDecimal one, BigDecimal other) {
        return one.subtract(other).abs().compareTo(rounding) <= 0;
    }
}
