package io.novate.simulator.law;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The contracts of one series that a command moved, as its {@code rebooked} events show them.
 *
 * @param sameOwner whether the contracts belong to the same owner afterwards
 */
record Move(String cause, String series, Set<String> sources, Set<String> targets, boolean sameOwner) {
    private static final String[] BY_OWNER = {
        "offset-claim", "daily-sweep", "long-only-sweep", "trader-terminated", "porting"
    };

    static List<Move> of(Applied command, Run run) {
        Map<List<String>, Set<String>> accounts = new LinkedHashMap<>();
        for (Row event : command.events("rebooked")) {
            if (event.is("cause", BY_OWNER) || event.is("cause", "transfer", "close-out", "auction")) {
                // One close can sweep the accounts of several members, and each of those is a move of its own.
                String member = command.is("close-day", "open-day", "clock") ? event.text("member") : "";
                accounts.computeIfAbsent(
                                List.of(event.text("cause"), event.text("series"), member), key -> new TreeSet<>())
                        .add(event.text("account"));
            }
        }
        List<Move> moves = new ArrayList<>();
        accounts.forEach((key, touched) -> moves.add(of(key.get(0), key.get(1), touched, command, run)));
        return moves;
    }

    private static Move of(String cause, String series, Set<String> touched, Applied command, Run run) {
        Row order = order(command, run);
        Set<String> sources = new TreeSet<>();
        Set<String> targets = new TreeSet<>();
        for (String id : touched) {
            Row account = run.after().account(id);
            boolean isSource =
                    switch (cause) {
                        case "daily-sweep" -> account.is("type", "daily");
                        case "long-only-sweep" -> account.is("long_only", "yes");
                        case "trader-terminated" -> account.has("trader");
                        default -> order.is(order.has("from") ? "from" : "account", id);
                    };
            (isSource ? sources : targets).add(id);
        }
        List<List<String>> owners = touched.stream()
                .map(id -> run.after().account(id).collateralAccount())
                .distinct()
                .toList();
        boolean withinHouse =
                owners.size() == 1 && owners.get(0).contains("house") && order.has("to") && cause.equals("transfer");
        boolean sameOwner = (List.of(BY_OWNER).contains(cause) && !order.has("reason"))
                || (order.is("reason", "same-client", "outage")
                        && owners.stream().map(owner -> owner.get(1)).distinct().count() == 1)
                || withinHouse;
        return new Move(cause, series, sources, targets, sameOwner);
    }

    /** Returns the keys of the command that said what to move. For a take-up or an award, that is an earlier one. */
    static Row order(Applied command, Run run) {
        Row order = command.keys();
        for (Applied earlier : run.history()) {
            boolean isOffer = command.is("take-up")
                    && earlier.is("transfer")
                    && earlier.keys().is("id", command.keys().text("offer"));
            boolean isAuction = command.is("award")
                    && earlier.is("auction")
                    && earlier.keys().is("id", command.keys().text("auction"));
            order = isOffer || isAuction ? earlier.keys() : order;
        }
        return order;
    }

    /** Returns the longs or the shorts that some accounts hold in this series. */
    long held(Replica market, Set<String> accounts, String side) {
        return accounts.stream()
                .mapToLong(account -> market.position(account, series).count(side))
                .sum();
    }

    boolean isWithinOneCollateralAccount(Run run) {
        return Stream.concat(sources.stream(), targets.stream())
                        .map(id -> run.after().account(id).collateralAccount())
                        .distinct()
                        .count()
                == 1;
    }
}
