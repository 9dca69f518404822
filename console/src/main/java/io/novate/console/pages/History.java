package io.novate.console.pages;

import io.novate.codecs.schema.TextLine;
import io.novate.console.view.Address;
import io.novate.journal.DataDirectory;
import io.novate.journal.DayDigest;
import io.novate.replay.DayReplay;
import io.novate.replay.Monitor;
import io.novate.replay.QueryException;
import io.novate.replay.Replay;
import io.novate.replay.When;
import io.novate.replay.audit.AuditTrail;
import io.novate.replay.audit.Explanation;
import io.novate.replay.audit.RedactionPolicy;
import io.novate.replay.reports.DayEvents;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers from replays of the journal. One runs at a time, so that pages can take no more than a core and one more copy
 * of the state, and the latest day and list of commands are kept for the next page.
 */
public final class History {
    private final TimedStateLock turns = new TimedStateLock();
    private final DataDirectory directory;
    private final Monitor monitor;
    private @Nullable Moment keptDay;
    private AuditTrail.@Nullable Query keptQuery;
    private AuditTrail.Result keptTrail = new AuditTrail.Result(List.of(), 0);

    public History(DataDirectory directory, Monitor monitor) {
        this.directory = directory;
        this.monitor = monitor;
    }

    /** A date in an address, or null if it is not given. */
    public static @Nullable LocalDate date(Address address, String name) {
        try {
            return address.get(name).isEmpty() ? null : LocalDate.parse(address.get(name));
        } catch (DateTimeException e) {
            throw Problem.badAddress("Write the " + name + " as a date such as 2026-03-27.");
        }
    }

    NavigableMap<LocalDate, DayDigest> closes() {
        return directory.digests().all();
    }

    DayDigest close(LocalDate date) {
        DayDigest close = closes().get(date);
        if (close == null) {
            throw new Problem(
                    404, "No such close", date + " is not a closed business day. Audit lists those that are.");
        }
        return close;
    }

    /** Reads the state as a day's close left it. */
    public <T> T read(LocalDate date, Function<Moment, T> reader) {
        long sequence = close(date).sequence();
        return turns.take(() -> {
            if (keptDay == null || keptDay.sequence() != sequence) {
                keptDay = null;
                DayEvents events = new DayEvents();
                keptDay = new Moment(DayReplay.toClose(replay(), date, events).statements(), events, sequence, false);
            }
            Moment day = keptDay;
            List<T> result = new ArrayList<>();
            day.statements().withoutNight(() -> result.add(reader.apply(day)));
            return result.get(0);
        });
    }

    List<String> explain(When when, String account, Explanation.Subject subject, RedactionPolicy redaction) {
        try {
            return turns.take(() -> Explanation.of(replay(), when, account, Set.of(subject), redaction));
        } catch (QueryException unknown) {
            throw Problem.notFound("account " + TextLine.excerpt(account) + " at that moment");
        }
    }

    AuditTrail.Result trail(AuditTrail.Query query) {
        return turns.take(() -> {
            if (!query.equals(keptQuery)) {
                keptTrail = AuditTrail.run(replay(), query);
                keptQuery = query;
            }
            return keptTrail;
        });
    }

    private Replay replay() {
        return new Replay(directory, monitor.withoutProgress());
    }
}
