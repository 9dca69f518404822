package io.novate.system.docs;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A Markdown page that is written from top to bottom. */
final class Page {
    private final StringBuilder text = new StringBuilder();

    Page(String title) {
        text.append("<!-- ReferenceTest generates this page from novate.xml and ReportColumns. Edit those. -->\n");
        text.append("# ").append(title).append('\n');
    }

    Page section(String heading) {
        return paragraph("## " + heading);
    }

    Page subsection(String heading) {
        return paragraph("### " + heading);
    }

    Page paragraph(String words) {
        text.append('\n').append(words.strip()).append('\n');
        return this;
    }

    Page table(String... headings) {
        text.append('\n');
        row(headings);
        text.append("|---".repeat(headings.length)).append("|\n");
        return this;
    }

    Page row(String... cells) {
        text.append(Arrays.stream(cells)
                .map(cell -> cell.replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |\n")));
        return this;
    }

    static String code(String name) {
        return "`" + name + "`";
    }

    /** A link to the heading of that name on the same page. */
    static String link(String name) {
        return "[" + code(name) + "](#" + name + ")";
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
