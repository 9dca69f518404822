package io.novate.console.pages;

import io.novate.codecs.KebabCase;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.TextLine;
import io.novate.console.view.Address;
import io.novate.console.view.Page;
import io.novate.engine.statements.AccountName;
import io.novate.replay.reports.Report;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One user's request for a page. Pages take their figures through {@link #whose}, {@link #member} and {@link #account},
 * which is where a member is held to its own.
 */
public record PageRequest(Sender user, Address address, Moment moment) {
    /** The one member that the user may see, or null for an operator. */
    static @Nullable String limitOf(Sender user) {
        if (user.role() == Role.EXCHANGE) {
            throw new Problem(403, "Not for an exchange", "An exchange reports trades, and sees no member's figures.");
        }
        return user.role() == Role.OPERATOR ? null : user.member();
    }

    boolean maySee(String member) {
        return limitOf(user) == null || user.member().equals(member);
    }

    boolean isPast() {
        return !address.get(Address.DAY).isEmpty();
    }

    /** All that the user may see. */
    Books whose() {
        String own = limitOf(user);
        return own == null ? new Books(this, moment.statements(), Report.Filter.ALL, null) : books(own);
    }

    Books member(String id) {
        if (!maySee(id) || moment.statements().eventCount(id).isEmpty()) {
            throw Problem.notFound("member " + TextLine.excerpt(id));
        }
        return books(id);
    }

    private Books books(String member) {
        return new Books(this, moment.statements().ofMember(member), new Report.Filter(member, null), null);
    }

    AccountName name(String account) {
        AccountName name = moment.statements().account(account);
        if (!maySee(name == null ? "" : name.member()) || name == null) {
            throw Problem.notFound("account " + TextLine.excerpt(account));
        }
        return name;
    }

    Books account(String id) {
        AccountName name = name(id);
        return new Books(this, moment.statements().ofAccount(id), new Report.Filter(name.member(), name.side()), id);
    }

    /** A report's page, or null for a user who sees none. */
    @Nullable
    Address report(Report report) {
        return user.role() == Role.EXCHANGE ? null : address.to("/report").with("name", KebabCase.of(report));
    }

    /** A page that replays the journal, to this very moment. */
    Address audit(String path) {
        return isPast()
                ? address.to(path)
                : address.to(path)
                        .with("date", Objects.toString(moment.statements().currentDay(), ""))
                        .with("as-of", moment.sequence());
    }

    /** Adds tabs to a page, and returns the one that is asked for. */
    String tabs(Page page, List<String> names) {
        String chosen = names.stream()
                .filter(name -> name.equalsIgnoreCase(address.get("tab")))
                .findFirst()
                .orElse(names.get(0));
        Address subject = address.to(address.path()).with("id", address.get("id"));
        names.forEach(name -> page.tab(name, subject.with("tab", name.toLowerCase(Locale.ROOT)), name.equals(chosen)));
        return chosen;
    }
}
