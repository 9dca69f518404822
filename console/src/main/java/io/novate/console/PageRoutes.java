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
import io.novate.console.pages.HistoryQueries;
import io.novate.console.pages.MemberPages;
import io.novate.console.pages.OverviewPage;
import io.novate.console.pages.PageException;
import io.novate.console.pages.PageRequest;
import io.novate.console.pages.StateView;
import io.novate.console.pages.StressPage;
import io.novate.console.view.HtmlRenderer;
import io.novate.console.view.NumberText;
import io.novate.console.view.Page;
import io.novate.console.view.PageHeader;
import io.novate.console.view.PageUrl;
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

/**
 * The routes that need a login. Each page is built from the replica or from a closed day while that state is locked,
 * and is sent after the lock is released.
 */
final class PageRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(PageRoutes.class);
    private static final String PARTIAL = ". Without the archive, this day's cash and exercises are not all here";
    private static final String REPLAYED = "Replayed from the journal";

    private final LoginRoutes logins;
    private final ReplicaUpdater replicaUpdater;
    private final HistoryQueries history;
    private final Supplier<Health> health;
    private final @Nullable TradeRate rate;

    /** A finished response, which can be sent without reading the state. */
    private interface Reply {
        void send(Context request) throws IOException;
    }

    private interface PageHandler {
        Reply reply(Sender user, PageUrl address);
    }

    /** Creates the routes. The trade rate is null for a read-only console, which has no server. */
    PageRoutes(
            LoginRoutes logins,
            ReplicaUpdater replicaUpdater,
            HistoryQueries history,
            Supplier<Health> health,
            @Nullable TradeRate rate) {
        this.logins = logins;
        this.replicaUpdater = replicaUpdater;
        this.history = history;
        this.health = health;
        this.rate = rate;
    }

    void addTo(RoutesConfig routes) {
        AuditPages audit = new AuditPages(history);
        Map<String, Function<PageRequest, Page>> pages = Map.of(
                "/", request -> OverviewPage.of(request, rate == null ? null : rate.perSecond()),
                "/members", MemberPages::list,
                "/member", MemberPages::detail,
                "/accounts", MemberPages::accounts,
                "/account", AccountPage::of,
                "/deliveries", DeliveriesPage::of,
                "/stress", StressPage::of,
                "/audit", audit::index,
                "/report", AuditPages::report);
        pages.forEach(
                (path, page) -> addAuthenticatedRoute(routes, path, (user, address) -> fromState(user, address, page)));
        addAuthenticatedRoute(
                routes,
                "/explain",
                (user, address) -> reply(
                        header(user, address, REPLAYED),
                        audit.explanation(user, address, replicaUpdater.read(StateView::sequence))));
        addAuthenticatedRoute(
                routes,
                "/commands",
                (user, address) -> reply(
                        header(user, address, REPLAYED),
                        audit.commands(user, address, replicaUpdater.read(StateView::sequence))));
        routes.exception(Exception.class, (failure, request) -> sendErrorPage(request, toPageException(failure)));
        routes.exception(
                HttpResponseException.class,
                (refusal, request) -> sendErrorPage(
                        request,
                        refusal.getStatus() == 404
                                ? PageException.notFound("such page")
                                : new PageException(
                                        refusal.getStatus(), "Refused", "The console does not support this request.")));
    }

    private void addAuthenticatedRoute(RoutesConfig routes, String path, PageHandler handler) {
        routes.get(path, request -> {
            Map<String, String> parameters = new LinkedHashMap<>();
            request.queryParamMap()
                    .forEach((name, values) -> values.stream()
                            .filter(value -> !value.isEmpty())
                            .findFirst()
                            .ifPresent(value -> parameters.put(name, value)));
            PageUrl address = new PageUrl(path, parameters);
            Sender user = logins.user(request);
            if (user == null) {
                request.redirect(
                        new PageUrl("/login", Map.of()).with("next", address).toString(), HttpStatus.SEE_OTHER);
            } else {
                handler.reply(user, address).send(request);
            }
        });
    }

    private Reply fromState(Sender user, PageUrl address, Function<PageRequest, Page> page) {
        LocalDate day = HistoryQueries.date(address, PageUrl.DAY);
        Function<StateView, Reply> reader = view -> reply(
                header(
                        user,
                        address,
                        day == null
                                ? freshness() + (view.partial() ? PARTIAL : "")
                                : "The close of " + day + ", at command " + NumberText.grouped(view.sequence())),
                page.apply(new PageRequest(user, address, view)));
        return day == null ? replicaUpdater.read(reader) : history.read(day, reader);
    }

    private String freshness() {
        String at = "command " + NumberText.grouped(replicaUpdater.sequence());
        if (rate == null) {
            return "Read-only, as the journal stood at " + at;
        }
        long lag = replicaUpdater.lag();
        return (health.get() == Health.HALTED ? "The server has halted. " : "") + "At " + at + ", "
                + (lag == 0 ? "level with" : NumberText.grouped(lag) + " behind") + " the journal";
    }

    private PageHeader header(@Nullable Sender user, PageUrl address, String freshness) {
        return new PageHeader(
                address,
                user == null ? "" : user.user(),
                user != null && user.role() != Role.EXCHANGE,
                freshness,
                rate == null
                        || health.get() != Health.READY
                        || !address.get(PageUrl.DAY).isEmpty());
    }

    private static Reply reply(PageHeader header, Page page) {
        String wanted = header.address().get(PageUrl.DOWNLOAD);
        if (wanted.isEmpty()) {
            String html = HtmlRenderer.page(header, page);
            return request -> request.html(html);
        }
        Table table = page.table(wanted).orElseThrow(() -> PageException.notFound("table " + TextLine.excerpt(wanted)));
        InputStream file = CsvDownload.of(table);
        // The name matched one of the page's tables, so it is safe to put in a header.
        return request -> request.contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + wanted + ".csv\"")
                .result(file);
    }

    private static PageException toPageException(Exception failure) {
        if (failure instanceof PageException problem) {
            return problem;
        }
        if (failure instanceof DataException data && data.needsArchive()) {
            return new PageException(
                    503,
                    "That has been archived",
                    "The operator must restore the journal's archive to show this page.");
        }
        if (failure instanceof DataException) {
            LOG.error("A page could not be shown: {}", failure.getMessage());
            return new PageException(503, "The journal cannot be read", "The server's log says why.");
        }
        LOG.error("A page could not be shown", failure);
        return new PageException(
                500, "Something went wrong", "This is a bug in Novate. The server's log has the details.");
    }

    private void sendErrorPage(Context request, PageException problem) {
        request.status(problem.status())
                .html(HtmlRenderer.problem(
                        header(logins.user(request), new PageUrl("/", Map.of()), ""),
                        problem.title(),
                        String.valueOf(problem.getMessage())));
    }
}
