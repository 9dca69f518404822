package io.novate.console.pages;

import io.novate.codecs.KebabCase;
import io.novate.codecs.Sender;
import io.novate.codecs.schema.TextLine;
import io.novate.console.view.NumberText;
import io.novate.console.view.Page;
import io.novate.console.view.PageUrl;
import io.novate.console.view.Panel;
import io.novate.console.view.Table;
import io.novate.journal.DayDigest;
import io.novate.replay.ReplayTarget;
import io.novate.replay.audit.AuditTrail;
import io.novate.replay.audit.Explanation;
import io.novate.replay.audit.RedactionPolicy;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.Stream;

/** The audit pages, which show the commands and arithmetic behind a figure, the reports, and the closed days. */
public final class AuditPages {
    private static final int MAX_COMMANDS = 10_000;
    private static final List<String> SUBJECTS = List.of("margin", "position", "cash", "stress");

    private final HistoryQueries history;

    public AuditPages(HistoryQueries history) {
        this.history = history;
    }

    public Page index(PageRequest request) {
        PageUrl here = request.address();
        PageRequest.restrictedMember(request.user());
        List<List<String>> days = history.closes().descendingMap().values().stream()
                .map(day -> Cells.of(day.date(), day.sequence(), day.digest()))
                .toList();
        return new Page("Audit", "Every figure links to the commands and arithmetic behind it")
                .add(new Panel.Form(
                        "Explain an account",
                        "The commands and the arithmetic, replayed from the journal.",
                        request.auditUrl("/explain"),
                        List.of(
                                new Panel.Input("account", "Account", "", "", List.of()),
                                new Panel.Input("subject", "Figure", "", "", SUBJECTS)),
                        "Explain",
                        ""))
                .add(new Panel.Form(
                        "Reports",
                        "The same reports as on the command line.",
                        here.to("/report"),
                        List.of(new Panel.Input(
                                "name",
                                "Report",
                                "",
                                "",
                                Stream.of(Report.values()).map(KebabCase::of).toList())),
                        "Show",
                        ""))
                .add(new Table("days", "Closed days", Report.Column.of("date #sequence digest"), days::stream)
                        .rowsPerPage(20)
                        .whenEmpty("No day has closed yet.")
                        .linking((row, column) -> column.name().equals("digest")
                                ? null
                                : here.to(column.numeric() ? "/commands" : "/")
                                        .with(PageUrl.DAY, row.getOrDefault("date", ""))));
    }

    public static Page report(PageRequest request) {
        String name = request.address().get("name");
        Report report = Stream.of(Report.values())
                .filter(any -> KebabCase.of(any).equals(name))
                .findFirst()
                .orElseThrow(() -> PageException.notFound("report " + TextLine.excerpt(name)));
        return new Page("Report", "")
                .breadcrumb("Audit", request.address().to("/audit"))
                .add(request.visibleReports().table(report, name).whenEmpty("It has no rows."));
    }

    /**
     * Builds the page that explains an account's figure. {@code last} is the newest command that the console has
     * applied, and a later one cannot be asked for.
     */
    public Page explanation(Sender user, PageUrl address, long last) {
        RedactionPolicy redaction = new RedactionPolicy(PageRequest.restrictedMember(user));
        String account = address.get("account");
        String subject = address.get("subject").isEmpty() ? SUBJECTS.get(0) : address.get("subject");
        if (!SUBJECTS.contains(subject)) {
            throw PageException.badUrl("The subject must be margin, position, cash or stress.");
        }
        LocalDate day = HistoryQueries.date(address, PageUrl.DAY);
        ReplayTarget target = day == null
                ? new ReplayTarget.AsOf(number(address, "as-of", last, last))
                : new ReplayTarget.CloseOf(day);
        Page page = new Page("Explanation", "")
                .breadcrumb("Audit", address.to("/audit"))
                .breadcrumb(account, address.to("/account").with("id", account));
        SUBJECTS.forEach(any -> page.tab(
                any.substring(0, 1).toUpperCase(Locale.ROOT) + any.substring(1),
                address.with("subject", any),
                any.equals(subject)));
        List<String> lines = history.explain(
                target, account, Explanation.Subject.valueOf(subject.toUpperCase(Locale.ROOT)), redaction);
        return page.tab("Commands", new PageUrl("/commands", address.parameters()).with("subject", ""), false)
                .add(new Panel.Text(lines.get(0), lines.subList(3, lines.size())));
    }

    public Page commands(Sender user, PageUrl address, long last) {
        String restrictedTo = PageRequest.restrictedMember(user);
        String account = address.get("account");
        String member = address.get("member").isEmpty() ? restrictedTo : address.get("member");
        if (restrictedTo != null && !restrictedTo.equals(member)) {
            throw PageException.notFound("member " + TextLine.excerpt(address.get("member")));
        }
        LocalDate closed = HistoryQueries.date(address, PageUrl.DAY);
        LocalDate date = closed == null ? HistoryQueries.date(address, "date") : closed;
        NavigableMap<LocalDate, DayDigest> closes = history.closes();
        Map.Entry<LocalDate, DayDigest> before = date == null ? closes.lastEntry() : closes.lowerEntry(date);
        long to = closed == null
                ? number(address, "as-of", last, last)
                : history.close(closed).sequence();
        long from =
                number(address, "from", before == null ? 1 : before.getValue().sequence() + 1, Long.MAX_VALUE);
        AuditTrail.Result trail = history.trail(new AuditTrail.Query(
                from, to, member, account.isEmpty() ? null : account, new RedactionPolicy(restrictedTo), MAX_COMMANDS));
        Page page = new Page("Commands", account.isEmpty() ? Objects.toString(member, "") : account)
                .breadcrumb("Audit", address.to("/audit"));
        if (before != null) {
            PageUrl subject = new PageUrl(address.path(), Map.of())
                    .with("member", address.get("member"))
                    .with("account", account);
            page.tab("The day before", subject.with(PageUrl.DAY, before.getKey()), false)
                    .tab("From the start", address.with("from", 1).with("commands-page", ""), from == 1);
        }
        if (trail.rows().size() == MAX_COMMANDS && trail.last() < to) {
            page.tab(
                    "Next " + NumberText.grouped(MAX_COMMANDS),
                    address.with("from", trail.last() + 1).with("commands-page", ""),
                    false);
        }
        return page.add(new Table(
                        "commands",
                        "From #" + from + " to #" + Math.max(from, trail.last()),
                        AuditTrail.COLUMNS,
                        trail.rows()::stream)
                .whenEmpty("No command in that range matches."));
    }

    private static long number(PageUrl address, String name, long defaultValue, long max) {
        String given = address.get(name);
        if (!given.isEmpty() && (!given.matches("[1-9]\\d{0,17}") || Long.parseLong(given) > max)) {
            throw PageException.badUrl(name + " must be the sequence number of a command in the journal.");
        }
        return given.isEmpty() ? defaultValue : Long.parseLong(given);
    }
}
