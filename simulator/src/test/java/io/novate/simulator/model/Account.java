package io.novate.simulator.model;

import java.util.List;
import java.util.Set;

/** A position account. Its type decides how it is kept and margined, by the table in SEOCH 1.5.1. */
record Account(String id, String member, String type, boolean keptGross, boolean autoOffset) {
    static boolean isKeptGross(String type) {
        return !Set.of("house", "individual-client", "market-maker", "apt").contains(type);
    }

    String side() {
        return type.contains("client") ? "client" : "house";
    }

    boolean is(String... types) {
        return List.of(types).contains(type);
    }

    boolean isSuspense() {
        return is("suspense", "client-suspense");
    }

    boolean marginedGross() {
        return is("omnibus-client", "sink") || isSuspense();
    }

    /** Rejects the command unless a member may move a trade or a position here from the other account. */
    void requireTakesMovesFrom(Account from) {
        VerdictException.require(!is("apt", "sink") && !isSuspense(), "the account takes no moves");
        VerdictException.require(!(from.is("sink") && is("daily")), "from a sink to a daily account");
    }
}
