package io.novate.engine.handlers.booking;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.CashKind;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.collateral.Posting;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The day's cash, added up by account, currency and kind before any of it is posted. */
public final class DayCash {
    private static final List<CashKind> KINDS = List.of(
            CashKind.VARIATION,
            CashKind.CLOSE_OUT,
            CashKind.PREMIUM,
            CashKind.EXERCISE,
            CashKind.DEFERRED_CHARGE,
            CashKind.FEE,
            CashKind.RESIDUE,
            CashKind.FINE,
            CashKind.VAULT_FEE,
            CashKind.LATE_CHARGE);

    private final Map<Portfolio, long[]> totals = new LinkedHashMap<>();
    private final Map<Posting, String> workings = new HashMap<>();
    private final Positions positions;

    public DayCash(Positions positions) {
        this.positions = positions;
    }

    /** Adds an amount owed to the member on a position, or by the member if it is negative. */
    public void add(int position, CashKind kind, long amount) {
        add(positions.account(position), positions.series(position).currency(), kind, amount);
    }

    public void add(Account account, Currency currency, CashKind kind, long amount) {
        if (amount != 0) {
            long[] byKind = totals.computeIfAbsent(new Portfolio(account, currency), key -> new long[KINDS.size()]);
            byKind[KINDS.indexOf(kind)] = Math.addExact(byKind[KINDS.indexOf(kind)], amount);
        }
    }

    /** Adds a charge, and keeps its working. */
    public void add(Posting charge) {
        if (charge.amount() != 0) {
            add(requireNonNull(charge.source()), charge.currency(), charge.kind(), charge.amount());
            workings.merge(charge.withAmount(0), charge.working(), (first, next) -> first + " + " + next);
        }
    }

    /**
     * Returns the postings in the order that their portfolios were first added, so the order does not depend on memory
     * layout.
     */
    public List<Posting> postings() {
        List<Posting> postings = new ArrayList<>();
        totals.forEach((owner, byKind) -> IntStream.range(0, byKind.length)
                .filter(kind -> byKind[kind] != 0)
                .forEach(kind ->
                        postings.add(Posting.of(owner.account(), KINDS.get(kind), owner.currency(), byKind[kind]))));
        if (!workings.isEmpty()) {
            postings.replaceAll(posting -> posting.because(workings.getOrDefault(posting.withAmount(0), "")));
        }
        return postings;
    }
}
