package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import io.novate.simulator.run.Step;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Replays a run without some trades. A later command acts on as many contracts as the account then holds, and one that
 * has nothing left to act on is dropped.
 */
final class TwinWithoutTrades {
    private static final int MAX_CLIPS = 64;

    /** If the twin rejects one of these, for a reason that the missing trades do not explain, it is set aside. */
    private static final String[] CHANGE_POSITIONS = {
        "trade", "amend-trade", "split-trade", "give-up", "take-up", "transfer", "claim-offset", "offset",
        "cancel-offset", "close-out", "auction", "bid", "award", "port", "cancel-trade", "cancel-series",
        "change-account", "corporate-action", "open-day", "close-day", "exercise", "deny-exercise", "account"
    };

    private final Run run;
    private final int first;
    private final Set<List<String>> trades;
    private final Replica twin;
    private final Set<String> droppedOffers = new HashSet<>();

    /** Whether the twin has refused to close an account, because it holds contracts there. */
    private boolean keepsClosedAccountOpen;

    /** Whether a close in the twin has assigned other contracts, so that a later cancellation starts from those. */
    private boolean assignsOtherwise;

    /** Whether the twin has had to make a command smaller, or drop it. */
    private boolean hasClipped;

    /** The trades are named by date and id, and {@code first} is the index of the earliest in the run's history. */
    TwinWithoutTrades(Run run, int first, Set<List<String>> trades) {
        this.run = run;
        this.first = first;
        this.trades = trades;
        this.twin = run.rewoundTo(first);
    }

    Replica replay() {
        for (int index = first; index < run.history().size(); index++) {
            Applied command = run.history().get(index);
            String trade = command.keys().text(command.is("trade") ? "id" : "trade");
            if (trades.contains(List.of(command.tradeDate(), trade))) {
                dropOffer(command);
            } else if (command.is("close-day") && (Assignments.anyIn(command) || twin.hasExerciseRequests())) {
                List<Row> held = run.rewoundTo(index).rowsWithoutNight(Report.POSITIONS);
                Assignments drawn = new Assignments(command, held);
                assignsOtherwise |= !drawn.areAllDrawnBy(
                        TrialClose.requireClosed(twin.apply(drawn.repeatIn(twin, command.step()))));
            } else if (!command.is("take-up")
                    || !droppedOffers.contains(command.keys().text("offer"))) {
                replay(command);
                checkWithdrawn(command);
            }
        }
        return twin;
    }

    /** Returns the id of the request or denial that a command withdraws, or else empty text. */
    static String withdrawnBy(Applied command) {
        return command.is("cancel-denial", "cancel-exercise", "refuse-exercise")
                ? command.keys().text(command.is("cancel-denial") ? "denial" : "exercise")
                : "";
    }

    private void checkWithdrawn(Applied command) {
        if (twin.hasNotice(withdrawnBy(command))) {
            throw new Incomparable("a notice that was withdrawn is in another account in the twin");
        }
    }

    private void dropOffer(Applied command) {
        if (command.is("give-up", "transfer")) {
            droppedOffers.add(command.keys().text("id"));
        }
    }

    private void replay(Applied command) {
        if (keepsClosedAccountOpen && movesOutOfSuspense(command)) {
            throw new Incomparable("a suspense account stands in for an account that the twin cannot close");
        }
        if (command.is("cancel-trade", "cancel-series")
                && (hasClipped || run.history().stream().anyMatch(any -> any.is("upgrade-rules")))) {
            throw new Incomparable("the twin cancels a trade that limited another command, or one from older rules");
        }
        if (assignsOtherwise && command.is("cancel-trade", "cancel-series")) {
            throw new Incomparable("two cancellations share the changes to one random assignment");
        }
        Applied result = twin.apply(command.step());
        if (result.isRejectedAs("insufficient-position", "insufficient-goods") && !command.is("take-up")) {
            hasClipped = true;
            clip(command);
        } else if (!result.tookEffect() && command.is("close-account")) {
            if (twin.account(command.keys().text("account")).is("long_only", "yes")) {
                throw new Incomparable("the twin sweeps a long-only account that it cannot close");
            }
            keepsClosedAccountOpen = true;
        } else if (leavesOtherPositions(command, result)) {
            throw new Incomparable("the twin rejects " + command.verb() + ": " + result.reason());
        }
    }

    /** Whether the twin's rejection of a command leaves it with other positions than the run has. */
    private static boolean leavesOtherPositions(Applied command, Applied result) {
        return result.isRejectedAs("move-not-allowed") || (!result.tookEffect() && command.is(CHANGE_POSITIONS));
    }

    private boolean movesOutOfSuspense(Applied command) {
        return !command.is("close-day", "open-day")
                && command.events("rebooked").stream()
                        .anyMatch(event ->
                                run.after().account(event.text("account")).is("type", "suspense"));
    }

    private void clip(Applied command) {
        Row keys = command.keys();
        Row held = twin.position(keys.text(keys.has("from") ? "from" : "account"), keys.text("series"));
        if (command.is("transfer") && keys.has("to-member")) {
            throw new Incomparable("an offer is for more than the twin then holds");
        } else if (command.is("transfer")) {
            Map<String, String> fewer = new HashMap<>();
            List.of("long", "short")
                    .forEach(side -> fewer.put(side, Long.toString(Math.min(keys.count(side), held.count(side)))));
            if (fewer.values().stream().allMatch("0"::equals)) {
                dropOffer(command);
            } else if (!twin.apply(command.with(fewer)).tookEffect()) {
                throw new Incomparable("the twin rejects a smaller transfer");
            }
        } else if (keys.has("qty")) {
            long most = command.is("cancel-offset")
                    ? keys.count("qty")
                    : Math.min(keys.count("qty"), Math.max(held.count("long"), held.count("short")));
            for (long qty = most; qty > 0; qty--) {
                Step fewer = command.with(Map.of("qty", Long.toString(qty)));
                if (twin.apply(fewer).tookEffect()) {
                    return;
                } else if (most - qty > MAX_CLIPS) {
                    throw new Incomparable("a quantity is too large to clip");
                }
            }
        }
    }
}
