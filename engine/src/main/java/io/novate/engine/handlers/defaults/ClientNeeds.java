package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Exact;
import io.novate.engine.defaults.ClientNeed;
import io.novate.engine.delivery.Delivery;
import io.novate.engine.delivery.DeliveryParty;
import io.novate.engine.handlers.booking.DailyCharges;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Works out what each of a member's client accounts needs, and has gained or lost since the last close. */
final class ClientNeeds {
    private ClientNeeds() {}

    static SortedMap<Portfolio, ClientNeed> of(Market market, Member member) {
        SortedMap<Portfolio, ClientNeed> needs = new TreeMap<>();
        List<Currency> currencies = MemberCurrencies.of(market, member);
        for (Account account : member.accounts()) {
            for (Currency currency :
                    isClientOf(member, account) && account.host() == account ? currencies : List.<Currency>of()) {
                add(
                        needs,
                        account,
                        currency,
                        new ClientNeed(market.margins.requirement(market.margins.portfolio(account, currency)), 0));
            }
        }
        for (Delivery delivery : market.deliveries.all()) {
            long amount = delivery.value() + market.rules().deliveries().agreedExtras(delivery);
            DeliveryParty payer = amount < 0 ? delivery.seller() : delivery.buyer();
            if (delivery.isUnderWay() && isClientOf(member, payer.account())) {
                long secured = payer.deposit() + market.deliveries.depositLacking(delivery, payer);
                add(
                        needs,
                        payer.account(),
                        delivery.series().currency(),
                        new ClientNeed(0, Math.max(0, Math.abs(amount) - secured)));
            }
        }
        market.obligations
                .open()
                .filter(obligation -> isClientOf(member, obligation.account()))
                .forEach(obligation -> add(
                        needs,
                        obligation.account(),
                        obligation.series().currency(),
                        new ClientNeed(0, Math.max(0, -obligation.terms().amount()))));
        currencies.forEach(currency -> addSoleHolder(market, member, currency, needs));
        return needs;
    }

    /** Where no account needs anything, the only one that holds contracts is the only one with a claim. */
    private static void addSoleHolder(
            Market market, Member member, Currency currency, Map<Portfolio, ClientNeed> needs) {
        List<Account> holders = member.accounts().stream()
                .filter(account -> isClientOf(member, account)
                        && market.positions
                                .of(account)
                                .anyMatch(row ->
                                        market.positions.series(row).currency().equals(currency)))
                .map(Account::host)
                .distinct()
                .toList();
        if (holders.size() == 1
                && needs.keySet().stream().noneMatch(owner -> owner.currency().equals(currency))) {
            needs.put(new Portfolio(holders.get(0), currency), new ClientNeed(0, 0));
        }
    }

    private static boolean isClientOf(Member member, Account account) {
        return account.member() == member && account.side() == Side.CLIENT && account.isOpen();
    }

    private static void add(Map<Portfolio, ClientNeed> needs, Account account, Currency currency, ClientNeed need) {
        if (need.total() > 0) {
            needs.merge(new Portfolio(account, currency), need, ClientNeed::plus);
        }
    }

    static long optionValue(Market market, Account account, Currency currency) {
        Positions positions = market.positions;
        return positions
                .of(account)
                .filter(row -> positions.series(row).isOption()
                        && positions.series(row).hasValue()
                        && positions.series(row).currency().equals(currency))
                .mapToLong(row -> positions.net(row) * positions.series(row).settlementValue())
                .reduce(0, Exact::saturatedSum);
    }

    /** Returns what {@link #unposted} does, less the day's fees. */
    static long dueAtClose(Market market, Account account, Currency currency) {
        long unposted = unposted(market, account, currency);
        try {
            return Exact.saturatedSum(unposted, -new DailyCharges(market).feesOf(account, currency));
        } catch (ArithmeticException tooLarge) {
            // No close can charge such a fee, so it will be corrected first.
            return unposted;
        }
    }

    /** Returns the variation and premium that a close at the latest prices would post to an account. */
    static long unposted(Market market, Account account, Currency currency) {
        Positions positions = market.positions;
        long sum = 0;
        for (Series series : market.listings.series().all()) {
            int row = positions.find(account, series);
            if (series.currency().equals(currency)
                    && (series.isOption() || series.hasValue() || positions.net(row) == 0)
                    && positions.oneIfInUse(row) == 1) {
                long worth = series.isOption() || positions.net(row) == 0
                        ? 0
                        : positions.net(row) * series.settlementValue();
                sum = Exact.saturatedSum(sum, worth - positions.basis(row));
            }
        }
        return sum;
    }
}
