package io.novate.console.pages;

import io.novate.codecs.KebabCase;
import io.novate.codecs.Sender;
import io.novate.codecs.schema.TextLine;
import io.novate.console.view.Address;
import io.novate.console.view.Digits;
import io.novate.console.view.Page;
import io.novate.console.view.Panel;
import io.novate.console.view.Table;
import io.novate.journal.DayDigest;
import io.novate.replay.When;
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

/** The way from a figure to the commands and arithmetic behind it, and to any closed day. */
public final class AuditPages {
    private static final int MAX_COMMANDS = 10_000;
    private static final List<String> SUBJECTS = List.of("margin", "position", "cash", "stress");

    private final History history;

    public AuditPages(History history) {
        this.history = history;
    }

    public Page index(PageRequest visit) {
        Address here = visit.address();
        PageRequest.limitOf(visit.user());
        List<List<String>> days = history.closes().descendingMap().values().stream()
                .map(day -> Cells.of(day.date(), day.sequence(), day.digest()))
                .toList();
        return new Page("Audit", "Any figure leads to what is behind it")
                .add(new Panel.Form(
                        "Explain an account",
                        "The commands and the arithmetic, replayed from the journal.",
                        visit.audit("/explain"),
                        List.of(
                                new Panel.Input("account", "Account", "", "", List.of()),
                                new Panel.Input("subject", "Figure", "", "", SUBJECTS)),
                        "Explain",
                        ""))
                .add(new Panel.Form(
                        "Reports",
                        "The same as the command line gives.",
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
                        .rowsAPage(20)
                        .orElse("No day has closed yet.")
                        .linking((row, column) -> column.name().equals("digest")
                                ? null
                                : here.to(column.numeric() ? "/commands" : "/")
                                        .with(Address.DAY, row.getOrDefault("date", ""))));
    }

    public static Page report(PageRequest visit) {
        String name = visit.address().get("name");
        Report report = Stream.of(Report.values())
                .filter(any -> KebabCase.of(any).equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("report " + TextLine.excerpt(name)));
        return new Page("Report", "")
                .under("Audit", visit.address().to("/audit"))
                .add(visit.whose().table(report, name).orElse("It has no rows."));
    }

    /** The last command is the newest that the user could have seen a figure from. */
    public Page explanation(Sender user, Address address, long last) {
        RedactionPolicy redaction = new RedactionPolicy(PageRequest.limitOf(user));
        String account = address.get("account");
        String subject = address.get("subject").isEmpty() ? SUBJECTS.get(0) : address.get("subject");
        if (!SUBJECTS.contains(subject)) {
            throw Problem.badAddress("The subject must be margin, position, cash or stress.");
        }
        LocalDate day = History.date(address, Address.DAY);
        When when = day == null ? new When.AsOf(number(address, "as-of", last, last)) : new When.CloseOf(day);
        Page page = new Page("Explanation", "")
                .under("Audit", address.to("/audit"))
                .under(account, address.to("/account").with("id", account));
        SUBJECTS.forEach(any -> page.tab(
                any.substring(0, 1).toUpperCase(Locale.ROOT) + any.substring(1),
                address.with("subject", any),
                any.equals(subject)));
        List<String> lines = history.explain(
                when, account, Explanation.Subject.valueOf(subject.toUpperCase(Locale.ROOT)), redaction);
        return page.tab("Commands", new Address("/commands", address.parameters()).with("subject", ""), false)
                .add(new Panel.Text(lines.get(0), lines.subList(3, lines.size())));
    }

    public Page commands(Sender user, Address address, long last) {
        String own = PageRequest.limitOf(user);
        String account = address.get("account");
        String member = address.get("member").isEmpty() ? own : address.get("member");
        if (own != null && !own.equals(member)) {
            throw Problem.notFound("member " + TextLine.excerpt(address.get("member")));
        }
        LocalDate closed = History.date(address, Address.DAY);
        LocalDate date = closed == null ? History.date(address, "date") : closed;
        NavigableMap<LocalDate, DayDigest> closes = history.closes();
        Map.Entry<LocalDate, DayDigest> before = date == null ? closes.lastEntry() : closes.lowerEntry(date);
        long to = closed == null
                ? number(address, "as-of", last, last)
                : history.close(closed).sequence();
        long from =
                number(address, "from", before == null ? 1 : before.getValue().sequence() + 1, Long.MAX_VALUE);
        AuditTrail.Result trail = history.trail(new AuditTrail.Query(
                from, to, member, account.isEmpty() ? null : account, new RedactionPolicy(own), MAX_COMMANDS));
        Page page = new Page("Commands", account.isEmpty() ? Objects.toString(member, "") : account)
                .under("Audit", address.to("/audit"));
        if (before != null) {
            Address subject = new Address(address.path(), Map.of())
                    .with("member", address.get("member"))
                    .with("account", account);
            page.tab("The day before", subject.with(Address.DAY, before.getKey()), false)
                    .tab("From the start", address.with("from", 1).with("commands-page", ""), from == 1);
        }
        if (trail.rows().size() == MAX_COMMANDS && trail.last() < to) {
            page.tab(
                    "Those after these " + Digits.grouped(MAX_COMMANDS),
                    address.with("from", trail.last() + 1).with("commands-page", ""),
                    false);
        }
        return page.add(new Table(
                        "commands",
                        "From #" + from + " to #" + Math.max(from, trail.last()),
                        AuditTrail.COLUMNS,
                        trail.rows()::stream)
                .orElse("No command in that stretch concerns it."));
    }

    private static long number(Address address, String name, long otherwise, long most) {
        String given = address.get(name);
        if (!given.isEmpty() && (!given.matches("[1-9]\\d{0,17}") || Long.parseLong(given) > most)) {
            throw Problem.badAddress(name + " must be the sequence number of a command in the journal.");
        }
        return given.isEmpty() ? otherwise : Long.parseLong(given);
    }
}
