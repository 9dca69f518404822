package io.novate.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.KebabCase;
import io.novate.codecs.net.Tls;
import io.novate.journal.DirectoryCopier;
import io.novate.replay.Replay;
import io.novate.replay.ReplayTarget;
import io.novate.replay.reports.Report;
import io.novate.replay.reports.ReportCsv;
import io.novate.server.Credentials;
import io.novate.testing.Eventually;
import io.novate.testing.TestCertificate;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tests the console with an HTTP client: access control, downloads, audit, health and metrics. */
class ConsoleTest extends WithConsole {
    @Test
    void everyLinkWorksAndNoneChangesAnything() throws IOException {
        long before = new Replay(directory, warnings::add).lastSequence();
        Map<String, String> pages = user("operator").crawl();
        assertThat(pages.keySet())
                .anyMatch(address -> address.startsWith("/explain"))
                .anyMatch(address -> address.startsWith("/commands"))
                .anyMatch(address -> address.contains("day=2026-03-26") && address.contains("download="));
        assertThat(pages)
                .allSatisfy((address, body) -> assertThat(address.contains("download=") ? "" : body)
                        .as(address)
                        .doesNotContain("<img", "<b>"));
        assertThat(new Replay(directory, warnings::add).lastSequence()).isEqualTo(before);
    }

    @Test
    void aMemberFindsNothingOfAnotherByAnyLinkOrReport() throws IOException {
        ConsoleUser alpha = user("alpha");
        Map<String, String> pages = alpha.crawl();
        for (Report report : Report.values()) {
            for (String day : List.of("", "2026-03-26")) {
                String address =
                        "/report?name=" + KebabCase.of(report) + "&download=" + KebabCase.of(report) + "&day=" + day;
                pages.put(address, alpha.page(address));
            }
        }
        for (String address : List.of(
                "/commands?from=1",
                "/commands?from=1&account=SECRET-B&download=commands",
                "/explain?account=ALPHA-H&subject=position")) {
            pages.put(address, alpha.page(address));
        }
        // BETA deposited 7,654,321, so 654 is in each of its balances.
        pages.forEach((address, body) -> assertThat(withoutDigestsAndTimes(body))
                .as(address)
                .doesNotContain("SECRET", "BETA", "654", "onerror"));
        assertThat(pages.get("/commands?from=1")).contains("trade id=1 series=S50Z26 buyer=ALPHA-H qty=10 price=900");
    }

    /** Digests and fractions of a second differ in every run, so they can contain any digits by chance. */
    private static String withoutDigestsAndTimes(String page) {
        return page.replaceAll("\\p{XDigit}{64}|\\d\\d:\\d\\d:\\d\\d\\.\\d+", "");
    }

    @Test
    void aCounterpartysPenaltyAndSuspenseAccountAreHidden() throws IOException {
        assertAccepted(send("""
        trade id=7 series=S50Z26 buyer=ALPHA-H seller=ALPHA-H seller-member=BETA qty=1 price=905
        trade id=8 series=S50Z26 buyer=TYPO buyer-member=ALPHA seller=SECRET-B qty=1 price=905
        cancel-trade id=1 trade=1 buyer-penalty=111 seller-penalty=7777"""), 3);
        ConsoleUser alpha = user("alpha");
        Eventually.holds(() -> assertThat(withoutDigestsAndTimes(alpha.page("/commands?download=commands")))
                .contains("trade id=7 series=S50Z26 buyer=ALPHA-H qty=1 price=905,", "buyer=TYPO", "cancel-trade")
                .doesNotContain("BETA", "SECRET", "7777"));
    }

    @Test
    void withoutItsArchiveTheCurrentStateStillShows() throws IOException {
        server.close();
        for (int id = 0; id < 4; id++) {
            applyWithoutServer("member id=LATER" + id);
        }
        new DirectoryCopier(directory, warnings::add)
                .archiveTo(folder.resolve("archive"), new Replay(directory, warnings::add).oldestSnapshotSequence());
        Files.move(folder.resolve("archive"), folder.resolve("elsewhere"));
        try (WebConsole stopped = WebConsole.readOnly(directory, ANY_PORT, null, warnings::add)) {
            ConsoleUser operator = new ConsoleUser(stopped.address(), null);
            operator.logIn("operator", secret("operator"), "/");
            Eventually.holds(() -> assertThat(operator.page("/")).contains("90,000.00", "Without the archive"));
            assertThat(operator.get("/?day=2026-03-26").body()).contains("That has been archived");
        }
    }

    @Test
    void anotherMembersPageLooksLikeOneThatDoesNotExist() throws IOException {
        ConsoleUser alpha = user("alpha");
        for (String address : List.of(
                "/member?id=BETA",
                "/member?id=BETA&tab=cash&download=ledger",
                "/member?id=BETA&day=2026-03-26",
                "/commands?member=BETA",
                "/account?id=SECRET-B",
                "/account?id=SECRET-B&tab=what-if&trades=S50Z26+1",
                "/explain?account=SECRET-B",
                "/explain?account=SECRET-B&day=2026-03-26")) {
            HttpResponse<String> forbidden = alpha.get(address);
            assertThat(forbidden.statusCode()).as(address).isEqualTo(404);
            assertThat(forbidden.body().replaceAll("BETA|SECRET-B", "NOBODY"))
                    .isEqualTo(alpha.get(address.replaceAll("BETA|SECRET-B", "NOBODY"))
                            .body());
        }
    }

    @Test
    void anExchangeSeesTheDayAndNoMember() throws IOException {
        ConsoleUser exchange = user("exchange");
        assertThat(exchange.page("/")).contains("2026-03-27").doesNotContain("ALPHA");
        assertThat(List.of(
                        "/members",
                        "/member?id=ALPHA",
                        "/accounts",
                        "/account?id=ALPHA-H",
                        "/deliveries",
                        "/stress",
                        "/audit",
                        "/report?name=calls",
                        "/explain?account=ALPHA-H",
                        "/commands"))
                .allMatch(address -> exchange.get(address).statusCode() == 403);
    }

    @Test
    void aLoginEndsWhenItsCredentialIsRotatedAndGuessingIsThrottled() throws IOException {
        ConsoleUser alpha = user("alpha");
        new Credentials(directory).rotate("alpha");
        assertThat(alpha.get("/stress").headers().firstValue("Location")).hasValue("/login?next=%2Fstress");
        assertThat(alpha.logIn("alpha", secret("alpha"), "//elsewhere.example")
                        .headers()
                        .firstValue("Location"))
                .hasValue("/");
        assertThat(alpha.post("/logout", "", "cross-site").statusCode()).isEqualTo(403);
        alpha.post("/logout", "", "same-origin");
        assertThat(alpha.get("/").statusCode()).isEqualTo(303);
        assertThat(IntStream.range(0, 5)
                        .map(attempt -> alpha.logIn("alpha", "guess", "/").statusCode()))
                .containsOnly(401);
        assertThat(alpha.logIn("alpha", secret("alpha"), "/").statusCode()).isEqualTo(429);
    }

    @Test
    void figuresFollowTheRulesAndLinkToTheirArithmetic() throws IOException {
        ConsoleUser operator = user("operator");
        // Long 15 at a range of 6,000, against 110,000 and the first day's 10,000.
        assertThat(operator.page("/?download=ranking"))
                .contains("ALPHA,house,THB,90000.00,120000.00,0.00,0.00,75.0,yes");
        assertThat(operator.page("/?download=ranking&day=2026-03-26")).contains("ALPHA,house,THB,60000.00,120000.00");
        assertThat(operator.page("/?download=lacks")).isEqualTo("command,for,count\nprice,S50Z26,1\n");
        assertThat(operator.page("/account?id=ALPHA-H&download=scenarios")).contains("13,−1 of the range,up,90000.00");
        assertThat(operator.page("/account?id=ALPHA-H&tab=what-if&trades=S50Z26+10,S50Z26+-3&download=answer"))
                .endsWith("THB,90000.00,132000.00,42000.00,12000.00,yes\n");
        assertThat(operator.page("/explain?account=ALPHA-H&subject=cash&day=2026-03-26"))
                .contains("10 x (181000.00 - 180000.00) = 10000.00");
        // A fall of 10% from 905 is 18,100 a contract.
        assertThat(operator.page("/stress")).contains("account=ALPHA-H&amp;subject=stress");
        assertThat(operator.page("/explain?account=ALPHA-H&subject=stress"))
                .contains(
                        "stress product=S50 up=0.1 down=0.1",
                        "down: -(15 x -18100.00) = 271500.00",
                        "Uncovered down = max(0, loss 271500.00 - requirement 90000.00) = 181500.00");
        assertThat(operator.page("/report?name=cash&day=2026-03-26&download=cash")
                        .lines())
                .containsExactlyInAnyOrderElementsOf(cashReport())
                .anyMatch(line -> line.contains(",'=1+1"));
    }

    /** The last closed day's cash report as CSV lines, rebuilt from the journal and not from the console's replica. */
    private List<String> cashReport() {
        List<String> lines = new ArrayList<>();
        ReportCsv csv = new ReportCsv(lines::add, Report.CASH.columns());
        Report.CASH.run(
                new Replay(directory, warnings::add), new ReplayTarget.LastClose(), Report.Filter.ALL, csv::row);
        return lines;
    }

    @Test
    void badAddressesSayWhatIsWrong() throws IOException {
        ConsoleUser operator = user("operator");
        Map.of(
                        "/?day=yesterday", "Write the day as a date",
                        "/?day=2026-03-27", "is not a closed business day",
                        "/?download=nothing", "There is no table",
                        "/nowhere", "There is no such page",
                        "/explain?account=ALPHA-H&as-of=999", "must be the sequence number",
                        "/account?id=ALPHA-H&tab=what-if&trades=S50Z26", "is not a series followed by a whole number",
                        "/account?id=ALPHA-H&tab=what-if&trades=GOLD+1", "there is no series GOLD")
                .forEach((address, words) ->
                        assertThat(operator.get(address).body()).contains(words));
    }

    @Test
    void longTablesAreSearchedAndPagedAndDownloadWhole() throws IOException {
        send(IntStream.range(100, 220)
                .mapToObj(id -> "account id=C" + id + " member=ALPHA type=individual-client\n")
                .collect(Collectors.joining()));
        ConsoleUser alpha = user("alpha");
        Eventually.holds(() ->
                assertThat(alpha.page("/accounts?download=accounts").lines()).hasSize(122));
        assertThat(alpha.page("/accounts?accounts-page=3"))
                .contains("Rows 101 to 121", ">C199<", ">C219<")
                .doesNotContain(">C198<", "rel=\"next\"");
        assertThat(alpha.page("/accounts?accounts-q=c21"))
                .contains(">C210<", ">C219<")
                .doesNotContain(">C209<");
    }

    @Test
    void healthAndMetricsNeedNoLoginAndNameNoMember() throws IOException {
        send("trade id=9 series=S50Z26 buyer=ALPHA-H seller=SECRET-B qty=1 price=905\nprice series=NONE settle=1");
        ConsoleUser anonymous = new ConsoleUser(console.address(), null);
        assertThat(anonymous.page("/health")).isEqualTo("ready\n");
        Eventually.holds(() -> assertThat(anonymous.page("/metrics"))
                .contains(
                        "novate_commands_total 2.0",
                        "novate_trades_total 1.0",
                        "novate_rejections_total{reason=\"unknown-series\"} 1.0",
                        "novate_acknowledgement_seconds_count 2",
                        "novate_flush_seconds_count 2",
                        "novate_ring_depth 0.0",
                        "novate_connections 0.0",
                        "novate_replica_lag_commands 0.0",
                        "novate_disk_free_bytes ")
                .doesNotContain("ALPHA"));
        assertThat(anonymous.page("/metrics").lines()).allMatch(line -> line.matches("(# \\w+ )?novate_.*"));
        assertThat(anonymous
                        .get("/login")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
    }

    @Test
    void beforeItsServerHasRecoveredItSaysSo() throws IOException {
        try (WebConsole early = WebConsole.live(directory, ANY_PORT, null, warnings::add)) {
            ConsoleUser operator = new ConsoleUser(early.address(), null);
            operator.logIn("operator", secret("operator"), "/");
            assertThat(List.of(operator.get("/health"), operator.get("/")))
                    .allMatch(response ->
                            response.statusCode() == 503 && response.body().contains("ecovering"));
        }
    }

    @Test
    void aStoppedDirectoryOpensReadOnlyOverTlsAndStaysUnlocked() throws Exception {
        server.close();
        TestCertificate certificate = TestCertificate.make(folder, "dns:localhost");
        try (WebConsole stopped = WebConsole.readOnly(
                directory, ANY_PORT, Tls.serving(certificate.certificate(), certificate.key()), warnings::add)) {
            ConsoleUser operator = new ConsoleUser(
                    URI.create("https://localhost:" + stopped.address().getPort()),
                    Tls.trusting(certificate.certificate()));
            assertThat(operator.logIn("operator", secret("operator"), "/")
                            .headers()
                            .firstValue("Set-Cookie")
                            .orElseThrow())
                    .contains("HttpOnly", "SameSite=Strict", "Secure");
            Eventually.holds(() -> assertThat(operator.page("/")).contains("Read-only", "90,000.00"));
            applyWithoutServer("member id=LATER");
        }
    }
}
