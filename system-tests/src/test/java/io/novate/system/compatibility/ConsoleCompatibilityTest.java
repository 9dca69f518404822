package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.console.WebConsole;
import io.novate.system.compatibility.recording.ConsoleListing;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The links, health checks and dashboards that were set up for a release's console still work. */
@Timeout(240)
class ConsoleCompatibilityTest {
    @ParameterizedTest
    @MethodSource(Release.ALL)
    void everyRouteAndMetricIsStillThere(Release release, @TempDir Path folder) throws IOException {
        try (WebConsole console = ConsoleListing.open(
                KeptMarket.unpack(release, "cluster", folder).data())) {
            assertThat(ConsoleListing.metrics(console)).containsAll(release.lines("metrics.txt"));
            assertThat(missing(console, release.lines("routes.txt"))).isEmpty();

            // A page that needs a login answers with a redirect, so this shows that a lost route would look different.
            List<String> unknown = List.of("GET /no-such-page", "POST /members");
            assertThat(missing(console, unknown)).isEqualTo(unknown);
        }
    }

    /** Returns the routes that the console does not have, and asserts that no route fails inside the console. */
    private static List<String> missing(WebConsole console, List<String> routes) throws IOException {
        List<String> missing = new ArrayList<>();
        for (String route : routes) {
            String[] methodAndPath = route.split(" ");
            HttpURLConnection request = (HttpURLConnection)
                    console.address().resolve(methodAndPath[1]).toURL().openConnection(Proxy.NO_PROXY);
            request.setRequestMethod(methodAndPath[0]);
            request.setInstanceFollowRedirects(false);
            int status = request.getResponseCode();
            request.disconnect();
            assertThat(status).as(route).isNotEqualTo(HttpURLConnection.HTTP_INTERNAL_ERROR);
            if (status == HttpURLConnection.HTTP_NOT_FOUND || status == HttpURLConnection.HTTP_BAD_METHOD) {
                missing.add(route);
            }
        }
        return missing;
    }
}
