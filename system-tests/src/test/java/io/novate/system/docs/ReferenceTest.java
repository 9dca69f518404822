package io.novate.system.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Keeps docs/reference complete and current. With {@code -Dnovate.regenerate} it rewrites the pages. */
class ReferenceTest {
    private static final Path FOLDER = Checkout.ROOT.resolve("docs/reference");
    private static final String REGENERATE = "mvn -pl system-tests -am test -Dtest=ReferenceTest"
            + " -Dsurefire.failIfNoSpecifiedTests=false -Dnovate.regenerate";

    private static String xml;
    private static Reference reference;

    @BeforeAll
    static void generate() throws Exception {
        xml = Files.readString(Checkout.ROOT.resolve("codecs/src/main/resources/novate.xml"));
        reference = new Reference(SchemaText.parse(xml));
    }

    @Test
    void thePagesAreCurrent() throws IOException {
        for (Map.Entry<String, String> page : reference.pages().entrySet()) {
            Path file = FOLDER.resolve(page.getKey());
            if (Boolean.getBoolean("novate.regenerate")) {
                Files.createDirectories(FOLDER);
                Files.writeString(file, page.getValue());
            }
            assertThat(file)
                    .as("docs/reference/%s is not current. Regenerate it with:%n%s%n", page.getKey(), REGENERATE)
                    .hasContent(page.getValue());
        }
    }

    @Test
    void everythingHasADescription() {
        assertThat(reference.undescribed())
                .as("These need a description, in novate.xml or ReportColumns")
                .isEmpty();
    }

    @Test
    void aMissingDescriptionIsNoticed() throws Exception {
        Reference bare = new Reference(SchemaText.parse(xml.replaceAll(" description=\"[^\"]*\"", "")));

        assertThat(bare.undescribed())
                .contains(
                        "trade",
                        "trade buyer",
                        "rejected detail",
                        "cash-posted",
                        "cash-posted kind",
                        "CashKind FEE",
                        "OFF_TICK",
                        "OFF_TICK (what to do)");
    }

    @Test
    void theSendersAreThoseThatTheEngineAccepts() {
        assertThat(reference.pages().get("commands.md"))
                .contains(
                        "(#trade) | exchange |",
                        "(#cancel-trade) | exchange, operator |",
                        "(#refund) | member, operator |",
                        "(#deposit) | operator |");
    }
}
