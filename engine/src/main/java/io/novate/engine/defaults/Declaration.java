package io.novate.engine.defaults;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.accounts.Member;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Exact;
import io.novate.engine.collateral.ClientStake;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Currency;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** What is fixed when a default is declared, so that nothing done afterwards can change who bears how much. */
public final class Declaration {
    private final List<Survivor> survivors = new ArrayList<>();
    private final SortedMap<Portfolio, ClientNeed> needs = new TreeMap<>();
    private final SortedMap<CollateralItem, Long> ported = new TreeMap<>();
    private int periodEnd = BusinessDays.NONE;

    /** The period's last day is {@link BusinessDays#NONE} if the rulebook caps no period. */
    public void fix(List<Survivor> contributors, Map<Portfolio, ClientNeed> clients, int lastDayOfPeriod) {
        survivors.addAll(contributors);
        needs.putAll(clients);
        periodEnd = lastDayOfPeriod;
    }

    public List<Survivor> survivors() {
        return Collections.unmodifiableList(survivors);
    }

    public Optional<Survivor> survivor(Member member) {
        return survivors.stream()
                .filter(survivor -> survivor.member() == member)
                .findAny();
    }

    /** Notes that another default has used some of a contribution. What refills it does not count for this one. */
    public void onContributionUsed(Member member, long amount) {
        survivors.replaceAll(survivor -> survivor.member() == member
                ? new Survivor(member, Math.max(0, survivor.contribution() - amount), survivor.cap())
                : survivor);
    }

    public SortedMap<Portfolio, ClientNeed> needs() {
        return Collections.unmodifiableSortedMap(needs);
    }

    /** Returns how much of an item that named no account has left with ported clients. */
    public long ported(CollateralItem item) {
        return ported.getOrDefault(item, 0L);
    }

    public void onPorted(List<ClientStake> stakes, Account leaving) {
        stakes.stream()
                .filter(stake -> stake.account() == leaving && stake.shared() > 0)
                .forEach(stake -> ported.merge(stake.item(), stake.shared(), Exact::saturatedSum));
    }

    /** The last day of the capped period that the default falls in. */
    public int periodEnd() {
        return periodEnd;
    }

    void write(StateWriter out) {
        out.number(periodEnd)
                .each(
                        survivors,
                        any -> out.number(any.member().number())
                                .number(any.contribution())
                                .number(any.cap()));
        out.each(
                needs.entrySet(),
                need -> out.number(need.getKey().account().number())
                        .text(need.getKey().currency().code())
                        .number(need.getValue().margin())
                        .number(need.getValue().payments()));
        out.each(
                ported.entrySet(),
                item -> out.text(item.getKey().id())
                        .flag(item.getKey().isCash())
                        .number(item.getValue()));
    }

    void read(StateReader in, Accounts accounts) {
        periodEnd = in.smallNumber();
        in.each(() -> survivors.add(new Survivor(accounts.members().get(in.smallNumber()), in.number(), in.number())));
        in.each(() -> needs.put(
                new Portfolio(accounts.accounts().get(in.smallNumber()), Currency.of(in.text())),
                new ClientNeed(in.number(), in.number())));
        in.each(() -> ported.put(new CollateralItem(in.text(), in.flag()), in.number()));
    }
}
