package io.novate.console.pages;

import io.novate.codecs.schema.TextLine;
import io.novate.console.view.PageUrl;
import io.novate.journal.DataDirectory;
import io.novate.journal.DayDigest;
import io.novate.replay.DayReplay;
import io.novate.replay.ProgressMonitor;
import io.novate.replay.QueryException;
import io.novate.replay.Replay;
import io.novate.replay.ReplayTarget;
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
 * Answers queries about the past by replaying the journal. Only one replay runs at a time, so pages use at most one
 * core and one extra copy of the state. The last day and the last list of commands are cached.
 */
public final class HistoryQueries {
    private final TimedStateLock lock = new TimedStateLock();
    private final DataDirectory directory;
    private final ProgressMonitor monitor;
    private @Nullable StateView cachedDay;
    private AuditTrail.@Nullable Query cachedQuery;
    private AuditTrail.Result cachedTrail = new AuditTrail.Result(List.of(), 0);

    public HistoryQueries(DataDirectory directory, ProgressMonitor monitor) {
        this.directory = directory;
        this.monitor = monitor;
    }

    /** Returns the date in a URL's parameter, or null if the parameter is absent. */
    public static @Nullable LocalDate date(PageUrl address, String name) {
        try {
            return address.get(name).isEmpty() ? null : LocalDate.parse(address.get(name));
        } catch (DateTimeException e) {
            throw PageException.badUrl("Write the " + name + " as a date such as 2026-03-27.");
        }
    }

    NavigableMap<LocalDate, DayDigest> closes() {
        return directory.digests().all();
    }

    DayDigest close(LocalDate date) {
        DayDigest close = closes().get(date);
        if (close == null) {
            throw new PageException(
                    404, "No such close", date + " is not a closed business day. Audit lists those that are.");
        }
        return close;
    }

    /** Calls the reader with the state at the given day's close. */
    public <T> T read(LocalDate date, Function<StateView, T> reader) {
        long sequence = close(date).sequence();
        return lock.callWithTimeout(() -> {
            if (cachedDay == null || cachedDay.sequence() != sequence) {
                cachedDay = null;
                DayEvents events = new DayEvents();
                cachedDay =
                        new StateView(DayReplay.toClose(replay(), date, events).statements(), events, sequence, false);
            }
            StateView day = cachedDay;
            List<T> result = new ArrayList<>();
            day.statements().withoutNight(() -> result.add(reader.apply(day)));
            return result.get(0);
        });
    }

    List<String> explain(ReplayTarget target, String account, Explanation.Subject subject, RedactionPolicy redaction) {
        try {
            return lock.callWithTimeout(() -> Explanation.of(replay(), target, account, Set.of(subject), redaction));
        } catch (QueryException unknown) {
            throw PageException.notFound("account " + TextLine.excerpt(account) + " at that moment");
        }
    }

    AuditTrail.Result trail(AuditTrail.Query query) {
        return lock.callWithTimeout(() -> {
            if (!query.equals(cachedQuery)) {
                cachedTrail = AuditTrail.run(replay(), query);
                cachedQuery = query;
            }
            return cachedTrail;
        });
    }

    private Replay replay() {
        return new Replay(directory, monitor.withoutProgress());
    }
}
