package io.novate.engine.delivery;

import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.TenderChangedEncoder;
import io.novate.codecs.sbe.TenderState;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tenders that wait for today's close (TCH 410.01, Gold-D 1). */
public final class Tenders {
    /** Each account's tenders in order of arrival, by account number. */
    private final SortedMap<Integer, List<Tender>> tenders = new TreeMap<>();

    private final BusinessDays days;

    public Tenders(BusinessDays days) {
        this.days = days;
    }

    public List<Tender> of(Account account) {
        return tenders.getOrDefault(account.number(), List.of());
    }

    public long total(Account account, Series series, Direction direction) {
        return of(account).stream()
                .filter(tender -> tender.series() == series && tender.direction() == direction)
                .mapToLong(Tender::qty)
                .sum();
    }

    public long goodsFrozen(Account account, Product product) {
        return of(account).stream()
                .filter(tender -> tender.freezesGoodsOf(account, product))
                .mapToLong(Tender::qty)
                .sum();
    }

    public static CommandRejectedException frozen(Account account, Series series) {
        return new CommandRejectedException(
                Reason.POSITION_FROZEN,
                account + " has tendered these contracts of " + series + "; cancel the tender first");
    }

    public void denyNewest(Command command, Account account, Product product) {
        of(account).stream()
                .filter(tender -> tender.freezesGoodsOf(account, product))
                .reduce((older, newer) -> newer)
                .ifPresent(tender -> end(command, tender, TenderState.DENIED));
    }

    public void add(Command command, Tender tender) {
        add(tender);
        notifyMember(command, tender, TenderState.FROZEN);
    }

    private void add(Tender tender) {
        tenders.computeIfAbsent(tender.account().number(), number -> new ArrayList<>())
                .add(tender);
    }

    public void end(Command command, Tender tender, TenderState state) {
        tenders.computeIfPresent(
                tender.account().number(), (number, given) -> given.remove(tender) && given.isEmpty() ? null : given);
        notifyMember(command, tender, state);
    }

    /** Takes contracts off an account's tenders, newest first, and returns what it took from each. */
    public List<Tender> take(Command command, Account account, Series series, Direction direction, long qty) {
        List<Tender> taken = new ArrayList<>();
        List<Tender> given = List.copyOf(of(account));
        long left = qty;
        for (int i = given.size() - 1; i >= 0 && left > 0; i--) {
            Tender tender = given.get(i);
            if (tender.series() == series && tender.direction() == direction) {
                long part = Math.min(left, tender.qty());
                end(command, tender, TenderState.CANCELLED);
                if (part < tender.qty()) {
                    add(command, tender.part(account, tender.qty() - part));
                }
                taken.add(0, tender.part(account, part));
                left -= part;
            }
        }
        return taken;
    }

    private void notifyMember(Command command, Tender tender, TenderState state) {
        tender.account()
                .member()
                .beginEvent(command, new TenderChangedEncoder())
                .date(days.today())
                .account(tender.account().id().text())
                .series(tender.series().id().text())
                .tender(tender.id())
                .direction(tender.direction())
                .qty(tender.qty())
                .state(state);
    }

    public void clear() {
        tenders.clear();
    }

    public void write(StateWriter out) {
        out.each(tenders.values().stream().flatMap(List::stream).toList(), tender -> tender.write(out));
    }

    public void read(StateReader in, Accounts accounts, Register<Series> listed) {
        in.each(() -> add(Tender.read(in, accounts, listed)));
    }
}
