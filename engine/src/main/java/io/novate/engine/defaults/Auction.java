package io.novate.engine.defaults;

import io.novate.engine.accounts.Account;
import io.novate.engine.products.Currency;
import java.util.List;
import java.util.SortedMap;

/**
 * An open auction of the positions that one of a defaulter's accounts holds in one currency.
 *
 * @param lots the net contracts on offer, by series number
 * @param bids at most one for each member, oldest first
 */
public record Auction(String id, Account account, Currency currency, SortedMap<Integer, Lot> lots, List<Bid> bids) {
    /** Net contracts, and the price at which the winner takes them. */
    public record Lot(long qty, long price) {}

    /** What a member asks to be paid for taking the lots into an account. */
    public record Bid(Account account, long amount) {}
}
