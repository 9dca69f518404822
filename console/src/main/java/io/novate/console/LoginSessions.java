package io.novate.console;

import io.novate.codecs.Credential;
import io.novate.codecs.Sender;
import io.novate.console.pages.PageException;
import io.novate.server.Credentials;
import io.novate.server.FailedLogons;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The console's logins. Each is a random token that lasts one day, or until its credential is revoked or replaced. */
final class LoginSessions {
    private static final Logger LOG = LoggerFactory.getLogger(LoginSessions.class);
    private static final long LIFETIME_NS = TimeUnit.DAYS.toNanos(1);
    private static final int MAX_PER_USER = 32;
    private static final int TOKEN_BYTES = 32;

    private final SecureRandom random = new SecureRandom();
    private final FailedLogons failures = new FailedLogons();
    private final Credentials credentials;

    /** The logins by token, oldest first. */
    private final Map<String, Login> logins = new LinkedHashMap<>();

    private record Login(Credential credential, long createdNs) {}

    LoginSessions(Credentials credentials) {
        this.credentials = credentials;
    }

    /** Checks the user's secret, and returns a new token. */
    synchronized String logIn(String origin, String user, String secret) {
        long nowNs = System.nanoTime();
        String name = Sender.isUserName(user) ? user : "";
        if (failures.areTooMany(origin, name, nowNs)) {
            throw new PageException(429, "Wait", "Too many logins have failed. Wait a minute.");
        }
        Credential credential = credentials.withPassword(name, secret);
        if (credential == null) {
            failures.add(origin, name, nowNs);
            LOG.info("A console login from {} was refused", origin);
            throw new PageException(401, "Refused", "The user or the secret is wrong.");
        }
        logins.values().removeIf(login -> nowNs - login.createdNs > LIFETIME_NS);
        List<String> earlier = logins.entrySet().stream()
                .filter(login -> login.getValue().credential.sender().user().equals(name))
                .map(Map.Entry::getKey)
                .toList();
        if (earlier.size() >= MAX_PER_USER) {
            logins.remove(earlier.get(0));
        }
        byte[] bytes = new byte[TOKEN_BYTES];
        random.nextBytes(bytes);
        String token = HexFormat.of().formatHex(bytes);
        logins.put(token, new Login(credential, nowNs));
        LOG.info("{} logged in to the console from {}", credential.sender(), origin);
        return token;
    }

    synchronized @Nullable Sender user(@Nullable String token) {
        Login login = logins.get(token);
        return login != null
                        && System.nanoTime() - login.createdNs <= LIFETIME_NS
                        && credentials.isCurrent(login.credential)
                ? login.credential.sender()
                : null;
    }

    synchronized void logOut(@Nullable String token) {
        logins.remove(token);
    }
}
