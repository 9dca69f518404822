package io.novate.console.pages;

import io.novate.codecs.KebabCase;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.TextLine;
import io.novate.console.view.Page;
import io.novate.console.view.PageUrl;
import io.novate.engine.statements.AccountName;
import io.novate.replay.reports.Report;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One user's request for a page. Pages get their figures through {@link #visibleReports}, {@link #member} and {@link
 * #account}, which ensure that a member sees only its own.
 */
public record PageRequest(Sender user, PageUrl address, StateView view) {
    /** Returns the only member that the user may see, or null for an operator. An exchange is refused with a 403. */
    static @Nullable String restrictedMember(Sender user) {
        if (user.role() == Role.EXCHANGE) {
            throw new PageException(
                    403, "Not available to an exchange", "An exchange reports trades, and sees no member's figures.");
        }
        return user.role() == Role.OPERATOR ? null : user.member();
    }

    boolean maySee(String member) {
        return restrictedMember(user) == null || user.member().equals(member);
    }

    boolean isPast() {
        return !address.get(PageUrl.DAY).isEmpty();
    }

    /** Returns the reports of everything that the user may see. */
    ScopedReports visibleReports() {
        String restrictedTo = restrictedMember(user);
        return restrictedTo == null
                ? new ScopedReports(this, view.statements(), Report.Filter.ALL, null)
                : reportsOf(restrictedTo);
    }

    ScopedReports member(String id) {
        if (!maySee(id) || view.statements().eventCount(id).isEmpty()) {
            throw PageException.notFound("member " + TextLine.excerpt(id));
        }
        return reportsOf(id);
    }

    private ScopedReports reportsOf(String member) {
        return new ScopedReports(this, view.statements().ofMember(member), new Report.Filter(member, null), null);
    }

    AccountName accountName(String account) {
        AccountName name = view.statements().account(account);
        if (!maySee(name == null ? "" : name.member()) || name == null) {
            throw PageException.notFound("account " + TextLine.excerpt(account));
        }
        return name;
    }

    ScopedReports account(String id) {
        AccountName name = accountName(id);
        return new ScopedReports(
                this, view.statements().ofAccount(id), new Report.Filter(name.member(), name.side()), id);
    }

    /** Returns the URL of a report's page, or null for an exchange, which may see no reports. */
    @Nullable
    PageUrl reportUrl(Report report) {
        return user.role() == Role.EXCHANGE ? null : address.to("/report").with("name", KebabCase.of(report));
    }

    /** Returns the URL of an audit page that replays the journal up to the command that this request shows. */
    PageUrl auditUrl(String path) {
        return isPast()
                ? address.to(path)
                : address.to(path)
                        .with("date", Objects.toString(view.statements().currentDay(), ""))
                        .with("as-of", view.sequence());
    }

    /** Adds tabs to a page, and returns the selected one. The default is the first. */
    String addTabs(Page page, List<String> names) {
        String chosen = names.stream()
                .filter(name -> name.equalsIgnoreCase(address.get("tab")))
                .findFirst()
                .orElse(names.get(0));
        PageUrl subject = address.to(address.path()).with("id", address.get("id"));
        names.forEach(name -> page.tab(name, subject.with("tab", name.toLowerCase(Locale.ROOT)), name.equals(chosen)));
        return chosen;
    }
}
