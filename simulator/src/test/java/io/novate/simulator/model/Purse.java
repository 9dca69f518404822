package io.novate.simulator.model;

/** A collateral account in one currency. */
record Purse(String member, String side, String currency) {
    static Purse of(Holder account, String currency) {
        return new Purse(account.member(), account.side(), currency);
    }

    boolean isBeside(Purse other) {
        return member.equals(other.member) && side.equals(other.side);
    }
}
