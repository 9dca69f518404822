package io.novate.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.server.Credentials;
import io.novate.testing.Eventually;
import io.novate.testing.Slow;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Tests the console in headless Chromium. The tests are skipped unless Chromium and ChromeDriver are on the PATH. */
@Slow
class BrowserTest extends WithConsole {
    private static ChromeDriver browser;

    @BeforeAll
    static void startBrowser() {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = onPath("chromedriver");
        if (chromium.isEmpty() || driver.isEmpty()) {
            System.err.println("BrowserTest is skipped: it needs chromium and chromedriver on the PATH.");
            Assumptions.abort("there is no browser");
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--window-size=1400,1000",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @AfterEach
    void assertNoPolicyViolationOrScriptError() {
        browser.get("about:blank");
        assertThat(browser.manage().logs().get("browser").getAll())
                .noneMatch(entry -> entry.getMessage().matches("(?s).*(Content Security Policy|Uncaught).*"));
    }

    private void visit(String path) {
        browser.get(console.address().resolve(path).toString());
    }

    private void logIn(String user, String secret) {
        browser.findElement(By.name("user")).sendKeys(user, Keys.TAB, secret, Keys.ENTER);
    }

    private void openOverviewAs(String user) throws IOException {
        visit("/");
        logIn(user, secret(user));
        awaitText("Overview");
    }

    /**
     * Finds and clicks a link in one script, because the overview could replace the link between two separate steps.
     */
    private void follow(String within, String text) {
        assertThat(browser.executeScript(
                        "const link = [...document.querySelectorAll(arguments[0] + ' a')]"
                                + ".find(a => a.textContent === arguments[1]); link?.click(); return !!link",
                        within,
                        text))
                .as("a link %s", text)
                .isEqualTo(true);
    }

    private static String text() {
        return (String)
                browser.executeScript("return document.readyState === 'complete' ? document.body.innerText : ''");
    }

    private static void awaitText(String... texts) {
        Eventually.holds(() -> assertThat(text()).contains(texts));
    }

    @Test
    void aLoginByKeyboardLeadsOnToThePageThatWasAskedFor() throws IOException {
        visit("/account?id=ALPHA-H");
        logIn("operator", "wrong");
        awaitText("The user or the secret is wrong.");
        logIn("operator", secret("operator"));
        awaitText("Charges and credits");
        browser.findElement(By.xpath("//button[.='Log out']")).click();
        awaitText("Secret");
        browser.findElement(By.id("credential"))
                .sendKeys(new Credentials(directory).file("alpha").toString());
        awaitText("Overview", "alpha");
    }

    @Test
    void aFigureLeadsFromTheOverviewDownToItsCommands() throws IOException {
        openOverviewAs("operator");
        follow("#ranking", "ALPHA");
        awaitText("direct participant, active");
        follow("#accounts", "ALPHA-H");
        awaitText("How the requirement adds up");
        assertThat(browser.findElements(By.cssSelector("#scenarios-chart rect")))
                .hasSize(16);
        follow("#figures", "90,000.00");
        awaitText("Requirement = max(0, risk 90000.00");
        browser.navigate().back();
        awaitText("How the requirement adds up");
        follow("#breakdown", "90,000.00");
        awaitText("margin-rate product=S50 scan-range=6000");
        follow(".tabs", "Commands");
        awaitText("trade id=1 series=S50Z26 buyer=ALPHA-H seller=SECRET-B qty=5 price=905");
    }

    @Test
    void theOverviewFollowsATradeWithoutReloading() throws IOException {
        openOverviewAs("operator");
        browser.executeScript("window.sameDocument = true");
        send("trade id=9 series=S50Z26 buyer=ALPHA-H seller=SECRET-B qty=7 price=905");
        // Long 22 at a range of 6,000, against 120,000.
        awaitText("132,000.00", "12,000.00", "110.0", "level with the journal");
        assertThat(browser.executeScript("return window.sameDocument")).isEqualTo(true);
        console.close();
        awaitText("The server is not answering");
    }

    @Test
    void aMemberCannotSeeAnother() throws IOException {
        openOverviewAs("alpha");
        assertThat(text()).contains("90,000.00").doesNotContain("BETA");
        for (String address : List.of("/member?id=BETA", "/account?id=SECRET-B", "/explain?account=SECRET-B")) {
            visit(address);
            assertThat(text()).contains("Not found").doesNotContain("THB");
        }
    }

    @Test
    void markupInANameStaysText() throws IOException {
        openOverviewAs("operator");
        follow("#ranking", MARKUP);
        awaitText("direct participant");
        assertThat(browser.findElement(By.tagName("h1")).getText()).isEqualTo(MARKUP);
        follow("#accounts", "=1+1 <b>x</b>");
        awaitText("Charges and credits", MARKUP, "=1+1 <b>x</b>");
        assertThat(browser.executeScript("return document.querySelectorAll('img, b').length"))
                .isEqualTo(0L);
    }
}
