package io.novate.engine.handlers.history;

import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.history.Step;
import io.novate.engine.products.Series;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The contracts that the latest moves of a {@link Replay} passed on. Without a cancelled trade, a move may take other
 * contracts, or take them at another price, so one that cost clients nothing must be tested again.
 */
final class ReplayedCrossings {
    private final Series series;
    private final List<List<Passed>> byMove = new ArrayList<>();

    private record Passed(Account to, long qty, LotPrice price) {}

    ReplayedCrossings(Series series) {
        this.series = series;
    }

    void beginMove() {
        byMove.add(new ArrayList<>());
    }

    void add(Account to, long qty, LotPrice price) {
        if (!byMove.isEmpty()) {
            byMove.get(byMove.size() - 1).add(new Passed(to, qty, price));
        }
    }

    boolean costsClients(int date, Step.Protected step) {
        List<Passed> passed = byMove.subList(Math.max(0, byMove.size() - step.moves()), byMove.size()).stream()
                .flatMap(List::stream)
                .filter(any -> any.to == step.to())
                .toList();
        int harmful = step.to().side() == Side.CLIENT ? -1 : 1;
        return step.prices().stream()
                .anyMatch(price -> gain(passed, price, date, step.lastClose()).signum() == harmful);
    }

    private BigInteger gain(List<Passed> passed, long price, int date, long lastClose) {
        BigInteger gain = BigInteger.ZERO;
        for (Passed lot : passed) {
            BigInteger cost = lot.price.equals(LotPrice.CARRIED)
                    ? worth(series.isOption() ? 0 : lastClose, date)
                    : worth(lot.price.price(), lot.price.pricedOn());
            gain = gain.add(worth(price, date).subtract(cost).multiply(BigInteger.valueOf(lot.qty)));
        }
        return gain;
    }

    private BigInteger worth(long price, int date) {
        return BigInteger.valueOf(price).multiply(BigInteger.valueOf(series.sizeOn(date)));
    }
}
