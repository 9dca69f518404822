package io.novate.console;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.novate.codecs.Sender;
import io.novate.console.pages.PageException;
import io.novate.console.view.HtmlRenderer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The routes for logging in and out. The token is kept in a cookie that scripts and other sites cannot use. */
final class LoginRoutes {
    private final LoginSessions sessions;
    private final boolean tls;

    LoginRoutes(LoginSessions sessions, boolean tls) {
        this.sessions = sessions;
        this.tls = tls;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/login", request -> request.html(HtmlRenderer.login(localPath(request.queryParam("next")), "")));
        routes.post("/login", this::logIn);
        routes.post("/logout", this::logOut);
    }

    @Nullable
    Sender user(Context request) {
        return sessions.user(request.cookie(cookieName(request)));
    }

    private void logIn(Context request) {
        checkOrigin(request);
        String next = localPath(request.formParam("next"));
        try {
            setCookie(request, sessions.logIn(request.ip(), field(request, "user"), field(request, "secret")));
            request.redirect(next, HttpStatus.SEE_OTHER);
        } catch (PageException refused) {
            request.status(refused.status()).html(HtmlRenderer.login(next, String.valueOf(refused.getMessage())));
        }
    }

    private void logOut(Context request) {
        checkOrigin(request);
        sessions.logOut(request.cookie(cookieName(request)));
        setCookie(request, "");
        request.redirect("/login", HttpStatus.SEE_OTHER);
    }

    private static void checkOrigin(Context request) {
        if (!Objects.requireNonNullElse(request.header("Sec-Fetch-Site"), "none")
                .matches("none|same-origin")) {
            throw new PageException(403, "Refused", "That form belongs to another site.");
        }
    }

    private static String field(Context request, String name) {
        return Objects.requireNonNullElse(request.formParam(name), "").strip();
    }

    /**
     * Returns {@code next} if it is a path of this console, or else "/", so a login cannot redirect to another site.
     */
    private static String localPath(@Nullable String next) {
        return next != null && next.matches("/[a-z]*(\\?[\\w%&=+*.-]*)?") ? next : "/";
    }

    private void setCookie(Context request, String token) {
        request.header(
                "Set-Cookie",
                cookieName(request) + "=" + token + "; Path=/; HttpOnly; SameSite=Strict" + (tls ? "; Secure" : "")
                        + (token.isEmpty() ? "; Max-Age=0" : ""));
    }

    /** The cookie's name includes the port, because browsers share cookies among all ports of a host. */
    private static String cookieName(Context request) {
        return "novate-" + request.req().getLocalPort();
    }
}
