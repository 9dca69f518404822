package io.novate.simulator.law;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/**
 * Measures what hangs on some accounts' positions in one series. No report shows that, so this finds, on a copy, how
 * many more contracts the engine lets each account deny, exercise, tender or uncover.
 */
final class Attachments {
    /** What can hang on a position, with the side of the position that supports it. */
    enum Kind {
        REQUESTS("long"),
        REQUESTS_AND_DENIALS("long"),
        PLEDGES("short"),
        TENDERS_TO_BUY("long"),
        TENDERS_TO_SELL("short");

        final String side;

        Kind(String side) {
            this.side = side;
        }
    }

    private final Replica copy;
    private final String series;
    private final long moved;
    private final Map<Kind, Long> recorded = new EnumMap<>(Kind.class);
    private final Map<Kind, Long> supported = new EnumMap<>(Kind.class);

    private boolean exact = true;

    /** {@code moved} is at least the most contracts that anything can hang on. */
    Attachments(Replica market, String series, Set<String> accounts, long moved) {
        this.copy = market.copy();
        this.series = series;
        this.moved = moved;
        copy.openIfNeeded();
        copy.send("rulebook name=? exercise-time=-1", copy.data().rulebook().text("name"));
        for (String account : accounts) {
            Row held = copy.position(account, series);
            if (!copy.account(account).is("open", "yes")) {
                continue;
            } else if (copy.data().isFuture(series)) {
                measureTenders(account, held);
            } else {
                measureNotices(account, held);
                if (copy.data().productOf(series).is("settlement", "physical")
                        && copy.data().terms("series", series).is("kind", "call")) {
                    add(Kind.PLEDGES, most("uncover-call id=# account=? series=? qty=?", account, 1, moved), held);
                }
            }
        }
    }

    /** Returns the contracts that something hangs on, including any that the accounts no longer hold. */
    long recorded(Kind kind) {
        return recorded.getOrDefault(kind, 0L);
    }

    /** False if an account cannot trade, as a defaulter's cannot, so that notices beyond its longs do not show. */
    boolean isExact() {
        return exact;
    }

    /** Returns the contracts that something hangs on, and that the accounts hold. */
    long supported(Kind kind) {
        return supported.getOrDefault(kind, 0L);
    }

    private void add(Kind kind, long contracts, Row held) {
        recorded.merge(kind, contracts, Long::sum);
        supported.merge(kind, Math.min(contracts, held.count(kind.side)), Long::sum);
    }

    private void measureNotices(String account, Row held) {
        // Buying more longs reveals any notice that has outlived its contracts.
        String seller = copy.newAccount("house");
        exact &= copy.send(
                        "trade id=# series=? buyer=? seller=? qty=? price=0",
                        series,
                        account,
                        seller,
                        moved + held.count("short"))
                .tookEffect();
        long longs = copy.position(account, series).count("long");
        add(
                Kind.REQUESTS_AND_DENIALS,
                longs - most("deny-exercise id=# account=? series=? qty=?", account, 1, longs),
                held);
        if (copy.data().productOf(series).is("exercise", "american")
                || copy.data().terms("series", series).text("expiry").compareTo(copy.openDay()) <= 0) {
            add(Kind.REQUESTS, longs - most("exercise id=# account=? series=? qty=?", account, 1, longs), held);
        }
    }

    private void measureTenders(String account, Row held) {
        Row product = copy.data().productOf(series);
        long unit = Math.max(1, product.count("delivery-unit"));
        if (held.count("short") > 0
                && !copy.send("vault-deposit id=# account=? product=? qty=?", account, product.text("id"), moved)
                        .tookEffect()) {
            throw new Incomparable("goods cannot be deposited");
        }
        for (Kind kind : new Kind[] {Kind.TENDERS_TO_BUY, Kind.TENDERS_TO_SELL}) {
            long whole = held.count(kind.side) / unit * unit;
            String direction = kind == Kind.TENDERS_TO_BUY ? "buy" : "sell";
            add(
                    kind,
                    whole - most("tender id=# account=? series=? qty=? direction=" + direction, account, unit, whole),
                    held);
        }
    }

    /** Returns how many contracts in all the engine accepts for a command, in multiples of a unit and up to a limit. */
    private long most(String template, String account, long unit, long limit) {
        long accepted = 0;
        for (long qty = Long.highestOneBit(limit / unit) * unit; qty >= unit; qty /= 2) {
            Applied probe = copy.send(template, account, series, qty);
            if (probe.tookEffect()) {
                accepted += qty;
            } else if (!probe.isRejectedAs("insufficient-position", "insufficient-goods", "position-frozen")) {
                throw new Incomparable(probe.verb() + " is rejected: " + probe.reason());
            }
        }
        return accepted;
    }
}
