package io.novate.simulator.law;

import java.util.List;

/** Recognises the commands that release cash, securities or goods. */
final class Releases {
    private Releases() {}

    /** Returns the member and side that a command releases something from, or an empty list if it is no release. */
    static List<String> source(Applied command, Replica market) {
        Row keys = command.keys();
        return switch (command.verb()) {
            case "withdraw", "substitute" -> keys.collateralAccount();
            case "refund" -> keys.has("member") ? List.of(keys.text("member"), "house") : List.of();
            case "vault-withdraw" -> market.account(keys.text("account")).collateralAccount();
            case "vault-transfer" -> {
                List<String> from = market.account(keys.text("from")).collateralAccount();
                yield from.equals(market.account(keys.text("to")).collateralAccount()) ? List.of() : from;
            }
            default -> List.of();
        };
    }
}
