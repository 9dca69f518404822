package io.novate.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;

/** Visits the console without a browser. */
final class ConsoleUser {
    private final URI console;
    private final HttpClient http;

    ConsoleUser(URI console, SSLContext tls) {
        this.console = console;
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).cookieHandler(new CookieManager());
        http = (tls == null ? client : client.sslContext(tls)).build();
    }

    HttpResponse<String> logIn(String user, String secret, String next) {
        return post(
                "/login",
                "user=" + user + "&secret=" + secret + "&next=" + URLEncoder.encode(next, StandardCharsets.UTF_8),
                "same-origin");
    }

    HttpResponse<String> post(String path, String form, String site) {
        return send(HttpRequest.newBuilder(console.resolve(path))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .header("Sec-Fetch-Site", site)
                .POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    HttpResponse<String> get(String path) {
        return send(HttpRequest.newBuilder(console.resolve(path)));
    }

    /** Returns the body of a page, and checks that its status is 200. */
    String page(String path) {
        HttpResponse<String> response = get(path);
        assertThat(response.statusCode()).as("%s: %s", path, response.body()).isEqualTo(200);
        return response.body();
    }

    /** Follows every link from the overview, and returns each page and download by its address. */
    Map<String, String> crawl() {
        Map<String, String> found = new LinkedHashMap<>();
        Deque<String> waiting = new ArrayDeque<>(List.of("/"));
        while (!waiting.isEmpty()) {
            String address = waiting.remove();
            if (!found.containsKey(address)) {
                found.put(address, page(address));
                Pattern.compile("href=\"(/[^\"#]*)")
                        .matcher(found.get(address))
                        .results()
                        .forEach(link -> waiting.add(link.group(1).replace("&amp;", "&")));
            }
        }
        return found;
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
