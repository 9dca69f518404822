package io.novate.console.view;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Map;

/** Draws pages with the templates, which were compiled with the code and escape all that they are given. */
public final class Html {
    private static final TemplateEngine TEMPLATES =
            TemplateEngine.createPrecompiled(null, ContentType.Html, null, Html.class.getPackageName());

    private Html() {}

    public static String page(Frame frame, Page page) {
        return draw("page.jte", Map.of("frame", frame, "page", page));
    }

    /** The problem is empty at first. */
    public static String login(String next, String problem) {
        return draw("login.jte", Map.of("next", next, "problem", problem));
    }

    public static String problem(Frame frame, String title, String detail) {
        return draw("problem.jte", Map.of("frame", frame, "title", title, "detail", detail));
    }

    private static String draw(String template, Map<String, Object> values) {
        StringOutput output = new StringOutput();
        TEMPLATES.render(template, values, output);
        return output.toString();
    }
}
