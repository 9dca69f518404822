package io.novate.simulator.model;

/** A member's house or client collateral account, in one currency. */
record CollateralAccount(String member, String side, String currency) {
    static CollateralAccount of(Account account, String currency) {
        return new CollateralAccount(account.member(), account.side(), currency);
    }

    boolean hasSameMemberAndSide(CollateralAccount other) {
        return member.equals(other.member) && side.equals(other.side);
    }
}
