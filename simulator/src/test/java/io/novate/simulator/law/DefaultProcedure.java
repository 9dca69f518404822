package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;

/** Takes a default to its waterfall on a copy of a market, at the latest prices and with no new trade. */
final class DefaultProcedure {
    /** What the procedure gets for each lot of goods that it has to sell. */
    static final BigDecimal PROCEEDS = BigDecimal.ONE;

    private static final int MOST_DAYS = 6;

    private final Replica market;
    private final String member;

    DefaultProcedure(Replica market, String member) {
        this.market = market;
        this.member = member;
    }

    /** Runs the waterfall, and returns its rows. The trial is set aside if the waterfall cannot be reached. */
    Layers finish() {
        Applied waterfall = tryToFinish();
        if (!waterfall.tookEffect()) {
            throw new Incomparable("the default cannot be finished: " + waterfall.reason());
        }
        return new Layers(market, member);
    }

    /** Returns the waterfall command that was accepted, or else the last one that was refused. */
    Applied tryToFinish() {
        if (!market.isInDefault(member)) {
            market.send("declare-default id=# member=?", member);
        }
        Applied waterfall = waterfall();
        for (int day = 0; day < MOST_DAYS && !waterfall.tookEffect(); day++) {
            TrialClose.prepare(market, new MarketData(market.data()));
            endDeliveries();
            endObligations();
            market.accountsOf(member).stream()
                    .filter(account ->
                            market.row(Report.POSITIONS, "account", account).has("series"))
                    .forEach(this::closeOut);
            TrialClose.close(market);
            waterfall = waterfall();
        }
        return waterfall;
    }

    private void closeOut(String account) {
        if (market.send("close-out id=# account=?", account).isRejectedAs("overflow")) {
            throw new Incomparable("the market is too near a limit");
        }
    }

    private Applied waterfall() {
        Applied waterfall = market.send("waterfall id=# member=?", member);
        if (!waterfall.message().contains("sell-goods")) {
            return waterfall;
        }
        market.openIfNeeded();
        for (Row goods : market.rows(Report.VAULT, "member", member)) {
            market.send(
                    "sell-goods id=# account=? product=? qty=? proceeds=?" + (goods.has("vault") ? " vault=?" : ""),
                    goods.text("account"),
                    goods.text("product"),
                    goods.count("conforming") + goods.count("non_conforming"),
                    PROCEEDS,
                    goods.text("vault"));
        }
        return market.send("waterfall id=# member=?", member);
    }

    private void endDeliveries() {
        for (Row delivery : market.rows(Report.DELIVERIES)) {
            String side = delivery.is("seller_member", member) ? "seller" : "buyer";
            if (delivery.is(side + "_member", member)) {
                if (delivery.has("assayer") && !delivery.has("assay_payer")) {
                    market.send("assay-result id=# delivery=? conforming=yes cost=0", delivery.text("id"));
                }
                market.send("report-default id=# account=? delivery=?", delivery.text(side), delivery.text("id"));
                market.send("enforce-default id=# delivery=? damages=0", delivery.text("id"));
            }
        }
    }

    /** A receiver's shares can be sold only once they have come in, so other members deliver what is due. */
    private void endObligations() {
        for (Row obligation : open(market.rows(Report.OBLIGATIONS, "member", member))) {
            if (obligation.count("shares") < 0) {
                end(obligation, "buy-in");
            }
            if (obligation.count("pledged") > 0) {
                market.send("settle-stock id=# obligation=?", obligation.text("id"));
            }
        }
        for (Row obligation : open(market.rows(Report.OBLIGATIONS, "member", member))) {
            if (obligation.count("shares") >= 0
                    && !end(obligation, "sell-shares")
                    && !end(obligation, "compensate-stock")) {
                open(market.rows(Report.OBLIGATIONS, "security", obligation.text("security"))).stream()
                        .filter(other -> other.count("shares") <= 0 && !other.is("member", member))
                        .forEach(other -> market.send("settle-stock id=# obligation=?", other.text("id")));
                if (!end(obligation, "sell-shares")) {
                    market.send("settle-stock id=# obligation=?", obligation.text("id"));
                }
            }
        }
    }

    private static List<Row> open(List<Row> obligations) {
        return obligations.stream().filter(row -> !row.is("state", "settled")).toList();
    }

    private boolean end(Row obligation, String verb) {
        String product = market.facts(obligation.text("series")).product();
        BigDecimal price = Objects.requireNonNullElse(market.data().quote("underlying-price", product), PROCEEDS);
        return market.send(verb + " id=# obligation=? price=?", obligation.text("id"), price.abs())
                .tookEffect();
    }
}
