package io.novate.engine.options;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Register;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The exercise requests that wait for today's close, and the denials of automatic exercise that wait for expiry. */
public final class ExerciseNotices {
    private static final Comparator<Holder> ORDER =
            Comparator.comparingInt(Holder::account).thenComparingInt(Holder::series);

    private final NavigableMap<Holder, List<Notice>> notices = new TreeMap<>(ORDER);
    private final Register<Account> accounts;
    private final Register<Series> listed;
    private final Positions positions;

    public ExerciseNotices(Register<Account> accounts, Register<Series> listed, Positions positions) {
        this.accounts = accounts;
        this.listed = listed;
        this.positions = positions;
    }

    /** What a notice asks for. */
    public enum Kind {
        REQUEST,
        DENIAL
    }

    private record Holder(int account, int series) {}

    /** A request or a denial. */
    public record Notice(Kind kind, String id, long qty) {
        public Notice withQty(long contracts) {
            return new Notice(kind, id, contracts);
        }

        public void write(StateWriter out) {
            out.constant(kind).text(id).number(qty);
        }

        public static Notice read(StateReader in) {
            return new Notice(in.constant(Kind.class), in.text(), in.number());
        }
    }

    /** A notice together with its account and series. */
    public record Pending(Account account, Series series, boolean denial, String id, long qty) {}

    public Stream<Pending> pending() {
        return notices.entrySet().stream()
                .flatMap(given -> given.getValue().stream()
                        .map(notice -> new Pending(
                                accounts.get(given.getKey().account),
                                listed.get(given.getKey().series),
                                notice.kind == Kind.DENIAL,
                                notice.id,
                                notice.qty)));
    }

    public void add(Account account, Series series, Notice notice) {
        notices.computeIfAbsent(new Holder(account.number(), series.number()), holder -> new ArrayList<>())
                .add(notice);
    }

    public void replace(Account account, Series series, List<Notice> given) {
        notices.remove(new Holder(account.number(), series.number()));
        given.forEach(notice -> add(account, series, notice));
    }

    public List<Notice> of(Account account, Series series) {
        return List.copyOf(notices.getOrDefault(new Holder(account.number(), series.number()), List.of()));
    }

    public long total(Account account, Series series, Kind kind) {
        return new NoticeList(of(account, series)).total(kind);
    }

    /** The series in which an exercise is requested. */
    public BitSet requestedSeries() {
        BitSet series = new BitSet();
        notices.forEach((holder, given) -> {
            if (given.stream().anyMatch(notice -> notice.kind == Kind.REQUEST)) {
                series.set(holder.series);
            }
        });
        return series;
    }

    public boolean isPending(Account account, Kind kind, String id) {
        return of(account).values().stream()
                .flatMap(List::stream)
                .anyMatch(notice -> notice.kind == kind && notice.id.equals(id));
    }

    public void cancel(Account account, Kind kind, String id) {
        remove(of(account), notice -> notice.kind == kind && notice.id.equals(id));
    }

    /** Moves an account's notices to the account that all its positions have been ported to. */
    public void port(Account from, Account to) {
        new LinkedHashMap<>(of(from))
                .forEach((holder, given) -> notices.computeIfAbsent(
                                new Holder(to.number(), holder.series), none -> new ArrayList<>())
                        .addAll(given));
        of(from).clear();
    }

    /** Drops every request, once the close has acted on it. */
    public void endRequests() {
        remove(notices, notice -> notice.kind == Kind.REQUEST);
    }

    /** After a close, drops the denials whose longs are gone. */
    public void lapse() {
        notices.keySet()
                .removeIf(holder ->
                        positions.longQty(positions.find(accounts.get(holder.account), listed.get(holder.series)))
                                == 0);
    }

    private Map<Holder, List<Notice>> of(Account account) {
        return notices.subMap(new Holder(account.number(), 0), new Holder(account.number() + 1, 0));
    }

    private static void remove(Map<Holder, List<Notice>> from, Predicate<Notice> unwanted) {
        from.values().forEach(given -> given.removeIf(unwanted));
        from.values().removeIf(List::isEmpty);
    }

    public void write(StateWriter out) {
        out.each(notices.entrySet(), entry -> {
            out.number(entry.getKey().account).number(entry.getKey().series);
            out.each(entry.getValue(), notice -> notice.write(out));
        });
    }

    public void read(StateReader in) {
        in.each(() -> {
            List<Notice> given = new ArrayList<>();
            notices.put(new Holder(in.smallNumber(), in.smallNumber()), given);
            in.each(() -> given.add(Notice.read(in)));
        });
    }
}
