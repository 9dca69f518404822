package io.novate.simulator.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The non-clearing participants, and the members that have given notice to retire. */
final class Participants {
    /** Each participant's clearer, which is empty until there is an agreement. */
    final Map<String, String> clearers = new HashMap<>();

    /** The participant that an account belongs to, by the account's id. */
    final Map<String, String> owners = new HashMap<>();

    final Set<String> retiring = new HashSet<>();

    /** For each member, how many closes in a row have found it without a position or a trade. */
    private final Map<String, Long> idleCloses = new HashMap<>();

    void countIdle(ModelState state) {
        state.members.forEach(member -> idleCloses.put(member, idleAfterClose(state, member)));
    }

    private long idleAfterClose(ModelState state, String member) {
        boolean busy = state.positions.values().stream()
                .anyMatch(position -> position.account.member().equals(member)
                        && (position.traded > 0 || (position.isHeld() && position.series.end.isAfter(state.openDay))));
        return busy ? 0 : idleCloses.getOrDefault(member, 0L) + 1;
    }

    /** The model follows a notice only for as long as the member surely has not retired. */
    void leaveIfOneMayRetire(ModelState state) {
        retiring.forEach(member -> leaveIfFree(state, idleAfterClose(state, member)));
    }

    private static void leaveIfFree(ModelState state, long idle) {
        VerdictException.notModelledIf(
                idle > state.rulebookNumber("window-days", "5", "5").longValue(), "a member may retire");
    }

    Prediction retire(ModelState state, Command command) {
        String member = state.member(command);
        leaveIfFree(state, idleCloses.getOrDefault(member, 0L));
        return Prediction.acceptedIf(
                !retiring.contains(member) && !state.suspended.contains(member), () -> retiring.add(member));
    }

    /** The model follows only the commands that set a participant up, and its change of clearer. */
    void leaveIfNamed(Command command) {
        boolean followed =
                Set.of("account", "clearing-agreement", "change-clearer").contains(command.verb());
        VerdictException.notModelledIf(
                clearers.containsKey(command.senderMember())
                        || (!followed
                                && Stream.of("member", "to-member", "buyer-member", "seller-member", "giver")
                                        .map(command::text)
                                        .anyMatch(clearers::containsKey)),
                "a command that names a non-clearing participant");
    }

    /** The rules do not say what new business, apart from trades, a retiring member can take on. */
    Prediction underNotice(ModelState state, Command command, Prediction prediction) {
        boolean takes = retiring.contains(command.text("to-member"))
                || (Set.of("bid", "accept-port", "port", "close-out", "transfer", "take-up")
                                .contains(command.verb())
                        && Stream.of("account", "to")
                                .map(key -> state.accounts.get(command.text(key)))
                                .anyMatch(account -> account != null && retiring.contains(account.member())));
        return takes ? Prediction.acceptedIf(false, prediction.effect()) : prediction;
    }
}
