package io.novate.bench;

import java.io.IOException;
import java.net.CookieManager;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Measures how long the console takes to serve each kind of page to an operator. */
final class ConsoleBenchmark {
    private static final int REQUESTS_PER_PAGE = 5;
    private static final List<String> PAGES = List.of(
            "overview /",
            "account_search /accounts?accounts-q=A99999",
            "last_accounts /accounts?accounts-page=2000",
            "member_positions /member?id=M7&tab=positions&positions-page=100",
            "member_margin /member?id=M7&tab=margin",
            "member_trades /member?id=M7&tab=trades&trades-page=100",
            "account /account?id=M7-A507",
            "account_trades /account?id=M7-A507&tab=trades",
            "stress /stress",
            "explanation /explain?account=M7-A507");

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();
    private final URI console;

    ConsoleBenchmark(URI console) {
        this.console = console;
    }

    void measure(Path operatorKey) throws IOException, InterruptedException {
        String secret = Files.readAllLines(operatorKey).get(1);
        http.send(
                HttpRequest.newBuilder(console.resolve("/login"))
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString("user=operator&" + secret))
                        .build(),
                HttpResponse.BodyHandlers.discarding());
        for (int waited = 0; status("/") == HttpURLConnection.HTTP_UNAVAILABLE && waited < 120; waited++) {
            TimeUnit.SECONDS.sleep(1);
        }
        for (String page : PAGES) {
            double[] times = new double[page.startsWith("explanation") ? 1 : REQUESTS_PER_PAGE];
            for (int request = 0; request < times.length; request++) {
                long startNs = System.nanoTime();
                if (status(page.substring(page.indexOf('/'))) != HttpURLConnection.HTTP_OK) {
                    throw new IOException("the console did not show " + page);
                }
                times[request] = (System.nanoTime() - startNs) / 1e6;
            }
            Bench.printFigure("console_" + page.substring(0, page.indexOf(' ')) + "_ms", BenchPlan.median(times), 0);
        }
    }

    private int status(String path) throws IOException, InterruptedException {
        return http.send(HttpRequest.newBuilder(console.resolve(path)).build(), HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }
}
