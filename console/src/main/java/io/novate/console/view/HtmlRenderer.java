package io.novate.console.view;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Map;

/** Renders pages with the precompiled templates, which escape every value. */
public final class HtmlRenderer {
    private static final TemplateEngine TEMPLATES =
            TemplateEngine.createPrecompiled(null, ContentType.Html, null, HtmlRenderer.class.getPackageName());

    private HtmlRenderer() {}

    public static String page(PageHeader header, Page page) {
        return render("page.jte", Map.of("header", header, "page", page));
    }

    /** Renders the login page. {@code problem} says why the last attempt failed, and is empty before the first. */
    public static String login(String next, String problem) {
        return render("login.jte", Map.of("next", next, "problem", problem));
    }

    public static String problem(PageHeader header, String title, String detail) {
        return render("problem.jte", Map.of("header", header, "title", title, "detail", detail));
    }

    private static String render(String template, Map<String, Object> values) {
        StringOutput output = new StringOutput();
        TEMPLATES.render(template, values, output);
        return output.toString();
    }
}
