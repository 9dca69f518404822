package io.novate.system.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that every relative link in the docs leads to a file, and that every anchor leads to a heading. */
class LinkTest {
    private static final Path README = Checkout.ROOT.resolve("README.md");
    private static final Path DOCS = Checkout.ROOT.resolve("docs");

    private static final Pattern FENCED_CODE = Pattern.compile("(?ms)^```.*?^```");
    private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.+)$");

    /** Matches the target of an inline link or image, unless it starts with a scheme such as {@code https:}. */
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?![a-z]+:)([^)\\s]+)");

    @Test
    void everyRelativeLinkResolves() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(README, Checkout.ROOT.resolve("scenarios/README.md")));
        try (Stream<Path> files = Files.walk(DOCS)) {
            files.filter(LinkTest::isPage).forEach(pages::add);
        }
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            brokenLinks(page).forEach(link -> broken.add(Checkout.ROOT.relativize(page) + ": " + link));
        }

        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        try (Stream<Path> files = Files.list(DOCS)) {
            assertThat(links(README))
                    .containsAll(files.filter(LinkTest::isPage)
                            .map(page -> "docs/" + page.getFileName())
                            .toList());
        }
    }

    @Test
    void aMissingFileOrHeadingIsNoticed(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("other.md"), """
                # The `run` command, step-by-step
                ## Limits
                ## Limits
                ```
                # A comment
                ```
                """);
        Path page = Files.writeString(folder.resolve("page.md"), """
                # Top
                [a](other.md) [b](#top) [c](other.md#the-run-command-step-by-step) [d](other.md#limits-1)
                [e](https://example.org/gone.md) [f](gone.md) ![g](gone.png) [h](#limits) [i](other.md#a-comment)
                """);

        assertThat(brokenLinks(page)).containsExactly("gone.md", "gone.png", "#limits", "other.md#a-comment");
    }

    private static boolean isPage(Path file) {
        return file.toString().endsWith(".md");
    }

    private static List<String> brokenLinks(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : links(page)) {
            String[] fileAndAnchor = link.split("#", 2);
            Path target = fileAndAnchor[0].isEmpty() ? page : page.resolveSibling(fileAndAnchor[0]);
            if (Files.notExists(target)
                    || (fileAndAnchor.length == 2 && !anchors(target).contains(fileAndAnchor[1]))) {
                broken.add(link);
            }
        }
        return broken;
    }

    private static List<String> links(Path page) throws IOException {
        return find(RELATIVE_LINK, page);
    }

    /** Returns the anchors that GitHub gives to a page's headings. A repeated heading gets -1, -2 and so on. */
    private static Set<String> anchors(Path page) throws IOException {
        Set<String> anchors = new HashSet<>();
        for (String heading : find(HEADING, page)) {
            String base = heading.strip()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-');
            String anchor = base;
            for (int repeat = 1; !anchors.add(anchor); repeat++) {
                anchor = base + "-" + repeat;
            }
        }
        return anchors;
    }

    /** Returns the first group of each match in a page, outside its fenced code blocks. */
    private static List<String> find(Pattern pattern, Path page) throws IOException {
        String text = FENCED_CODE.matcher(Files.readString(page)).replaceAll("");
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }
}
