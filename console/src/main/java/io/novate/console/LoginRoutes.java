package io.novate.console;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.novate.codecs.Sender;
import io.novate.console.pages.Problem;
import io.novate.console.view.Html;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Logging in and out, with the token in a cookie that scripts and other sites cannot use. */
final class LoginRoutes {
    private final Logins logins;
    private final boolean tls;

    LoginRoutes(Logins logins, boolean tls) {
        this.logins = logins;
        this.tls = tls;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/login", request -> request.html(Html.login(ownPath(request.queryParam("next")), "")));
        routes.post("/login", this::logIn);
        routes.post("/logout", this::logOut);
    }

    @Nullable
    Sender user(Context request) {
        return logins.user(request.cookie(cookieName(request)));
    }

    private void logIn(Context request) {
        checkOrigin(request);
        String next = ownPath(request.formParam("next"));
        try {
            setCookie(request, logins.logIn(request.ip(), field(request, "user"), field(request, "secret")));
            request.redirect(next, HttpStatus.SEE_OTHER);
        } catch (Problem refused) {
            request.status(refused.status()).html(Html.login(next, String.valueOf(refused.getMessage())));
        }
    }

    private void logOut(Context request) {
        checkOrigin(request);
        logins.logOut(request.cookie(cookieName(request)));
        setCookie(request, "");
        request.redirect("/login", HttpStatus.SEE_OTHER);
    }

    private static void checkOrigin(Context request) {
        if (!Objects.requireNonNullElse(request.header("Sec-Fetch-Site"), "none")
                .matches("none|same-origin")) {
            throw new Problem(403, "Refused", "That form belongs to another site.");
        }
    }

    private static String field(Context request, String name) {
        return Objects.requireNonNullElse(request.formParam(name), "").strip();
    }

    /** A login must not lead off to another site. */
    private static String ownPath(@Nullable String next) {
        return next != null && next.matches("/[a-z]*(\\?[\\w%&=+*.-]*)?") ? next : "/";
    }

    private void setCookie(Context request, String token) {
        request.header(
                "Set-Cookie",
                cookieName(request) + "=" + token + "; Path=/; HttpOnly; SameSite=Strict" + (tls ? "; Secure" : "")
                        + (token.isEmpty() ? "; Max-Age=0" : ""));
    }

    /** Browsers share cookies among a host's ports. */
    private static String cookieName(Context request) {
        return "novate-" + request.req().getLocalPort();
    }
}
