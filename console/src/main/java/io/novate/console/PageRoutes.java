package io.novate.console;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.TextLine;
import io.novate.console.pages.AccountPage;
import io.novate.console.pages.AuditPages;
import io.novate.console.pages.DeliveriesPage;
import io.novate.console.pages.History;
import io.novate.console.pages.MemberPages;
import io.novate.console.pages.Moment;
import io.novate.console.pages.OverviewPage;
import io.novate.console.pages.PageRequest;
import io.novate.console.pages.Problem;
import io.novate.console.pages.StressPage;
import io.novate.console.view.Address;
import io.novate.console.view.Digits;
import io.novate.console.view.Frame;
import io.novate.console.view.Html;
import io.novate.console.view.Page;
import io.novate.console.view.Table;
import io.novate.journal.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The pages behind the login. Each is worked out from the replica or from a closed day, and sent after its turn. */
final class PageRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(PageRoutes.class);
    private static final String PARTIAL = ". Without the archive, this day's cash and exercises are not all here";
    private static final String REPLAYED = "Replayed from the journal";

    private final LoginRoutes logins;
    private final Follower follower;
    private final History history;
    private final Supplier<Health> health;
    private final @Nullable TradeRate rate;

    /** What is left to do once the state has been read. */
    private interface Reply {
        void send(Context request) throws IOException;
    }

    private interface Source {
        Reply reply(Sender user, Address address);
    }

    /** The rate is null if there is no server. */
    PageRoutes(
            LoginRoutes logins, Follower follower, History history, Supplier<Health> health, @Nullable TradeRate rate) {
        this.logins = logins;
        this.follower = follower;
        this.history = history;
        this.health = health;
        this.rate = rate;
    }

    void addTo(RoutesConfig routes) {
        AuditPages audit = new AuditPages(history);
        Map<String, Function<PageRequest, Page>> pages = Map.of(
                "/", visit -> OverviewPage.of(visit, rate == null ? null : rate.perSecond()),
                "/members", MemberPages::list,
                "/member", MemberPages::one,
                "/accounts", MemberPages::accounts,
                "/account", AccountPage::of,
                "/deliveries", DeliveriesPage::of,
                "/stress", StressPage::of,
                "/audit", audit::index,
                "/report", AuditPages::report);
        pages.forEach((path, page) -> guard(routes, path, (user, address) -> fromState(user, address, page)));
        guard(
                routes,
                "/explain",
                (user, address) -> reply(
                        frame(user, address, REPLAYED),
                        audit.explanation(user, address, follower.read(Moment::sequence))));
        guard(
                routes,
                "/commands",
                (user, address) -> reply(
                        frame(user, address, REPLAYED),
                        audit.commands(user, address, follower.read(Moment::sequence))));
        routes.exception(Exception.class, (failure, request) -> sendProblem(request, problem(failure)));
        routes.exception(
                HttpResponseException.class,
                (refusal, request) -> sendProblem(
                        request,
                        refusal.getStatus() == 404
                                ? Problem.notFound("such page")
                                : new Problem(
                                        refusal.getStatus(),
                                        "Refused",
                                        "The request is not one that the console takes.")));
    }

    private void guard(RoutesConfig routes, String path, Source source) {
        routes.get(path, request -> {
            Map<String, String> parameters = new LinkedHashMap<>();
            request.queryParamMap()
                    .forEach((name, values) -> values.stream()
                            .filter(value -> !value.isEmpty())
                            .findFirst()
                            .ifPresent(value -> parameters.put(name, value)));
            Address address = new Address(path, parameters);
            Sender user = logins.user(request);
            if (user == null) {
                request.redirect(
                        new Address("/login", Map.of()).with("next", address).toString(), HttpStatus.SEE_OTHER);
            } else {
                source.reply(user, address).send(request);
            }
        });
    }

    private Reply fromState(Sender user, Address address, Function<PageRequest, Page> page) {
        LocalDate day = History.date(address, Address.DAY);
        Function<Moment, Reply> reader = moment -> reply(
                frame(
                        user,
                        address,
                        day == null
                                ? freshness() + (moment.partial() ? PARTIAL : "")
                                : "The close of " + day + ", at command " + Digits.grouped(moment.sequence())),
                page.apply(new PageRequest(user, address, moment)));
        return day == null ? follower.read(reader) : history.read(day, reader);
    }

    private String freshness() {
        String at = "command " + Digits.grouped(follower.sequence());
        if (rate == null) {
            return "Read-only, as the journal stood at " + at;
        }
        long lag = follower.lag();
        return (health.get() == Health.HALTED ? "The server has halted. " : "") + "At " + at + ", "
                + (lag == 0 ? "level with" : Digits.grouped(lag) + " behind") + " the journal";
    }

    private Frame frame(@Nullable Sender user, Address address, String freshness) {
        return new Frame(
                address,
                user == null ? "" : user.user(),
                user != null && user.role() != Role.EXCHANGE,
                freshness,
                rate == null
                        || health.get() != Health.READY
                        || !address.get(Address.DAY).isEmpty());
    }

    private static Reply reply(Frame frame, Page page) {
        String wanted = frame.address().get(Address.DOWNLOAD);
        if (wanted.isEmpty()) {
            String html = Html.page(frame, page);
            return request -> request.html(html);
        }
        Table table = page.table(wanted).orElseThrow(() -> Problem.notFound("table " + TextLine.excerpt(wanted)));
        InputStream file = Download.of(table);
        // The name is that of one of the page's tables, so it is not the user's text.
        return request -> request.contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + wanted + ".csv\"")
                .result(file);
    }

    private static Problem problem(Exception failure) {
        if (failure instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof DataException data && data.needsArchive()) {
            return new Problem(
                    503, "That has been archived", "The operator must bring the journal's archive back for this page.");
        }
        if (failure instanceof DataException) {
            LOG.error("A page could not be shown: {}", failure.getMessage());
            return new Problem(503, "The journal cannot be read", "The server's log says why.");
        }
        LOG.error("A page could not be shown", failure);
        return new Problem(
                500, "Something went wrong", "It is a fault in Novate, and the server's log has the details.");
    }

    private void sendProblem(Context request, Problem problem) {
        request.status(problem.status())
                .html(Html.problem(
                        frame(logins.user(request), new Address("/", Map.of()), ""),
                        problem.title(),
                        String.valueOf(problem.getMessage())));
    }
}
