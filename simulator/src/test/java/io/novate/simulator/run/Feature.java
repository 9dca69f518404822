package io.novate.simulator.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Something that can touch a trade, a position, or the call that a position causes. */
public enum Feature {
    CANCELLATION,
    AMENDMENT,
    SPLIT,
    AVERAGING,
    GIVE_UP,
    TRANSFER,
    OFFSET_CLAIM,
    DAILY_SWEEP,
    LONG_ONLY_SWEEP,
    OFFSET,
    CLOSE_OUT,
    AUCTION,
    PORT,
    ACCOUNT_CLOSURE,
    EXERCISE,
    DENIAL,
    ASSIGNMENT,
    COVERED_CALL,
    EXPIRY,
    TENDER,
    DEFERRED_CHARGE,
    NIGHT_SESSION,
    EXCHANGE_RATE,
    CORPORATE_ACTION,
    IMPOSED_MARGIN,
    WITHDRAWAL,
    DEPOSIT,
    INTRADAY_CALL,
    OVERDUE_CALL,
    PASSING_MARK;

    public boolean needsOption() {
        return Set.of(EXERCISE, DENIAL, ASSIGNMENT, COVERED_CALL).contains(this);
    }

    public boolean needsFuture() {
        return this == TENDER || this == DEFERRED_CHARGE;
    }

    /** Whether both features can touch one position. Only a future's features and an option's cannot. */
    public boolean canMeet(Feature other) {
        return !(needsOption() && other.needsFuture()) && !(needsFuture() && other.needsOption());
    }

    /** Returns each pair of different features that can meet, with the earlier feature first. */
    public static List<List<Feature>> possiblePairs() {
        List<List<Feature>> pairs = new ArrayList<>();
        for (Feature second : values()) {
            for (Feature first : values()) {
                if (first.compareTo(second) < 0 && first.canMeet(second)) {
                    pairs.add(List.of(first, second));
                }
            }
        }
        return pairs;
    }
}
