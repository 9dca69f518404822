package io.novate.console.view;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The URL of a console page. Ids can hold any printable character, so they go in the query and never in the path. */
public record PageUrl(String path, Map<String, String> parameters) {
    /** The parameter that selects a closed business day instead of the current state. */
    public static final String DAY = "day";

    /** The parameter that names a table to download as CSV instead of showing the page. */
    public static final String DOWNLOAD = "download";

    /** Returns a parameter's value, or an empty string if it is absent. */
    public String get(String name) {
        return parameters.getOrDefault(name, "");
    }

    /** Returns this URL with a parameter set. An empty value removes the parameter. */
    public PageUrl with(String name, Object value) {
        Map<String, String> changed = new LinkedHashMap<>(parameters);
        changed.put(name, value.toString());
        changed.values().removeIf(String::isEmpty);
        return new PageUrl(path, changed);
    }

    /** Returns the URL of another page. Only the {@link #DAY} parameter is kept. */
    public PageUrl to(String otherPath) {
        return new PageUrl(otherPath, Map.of()).with(DAY, get(DAY));
    }

    @Override
    public String toString() {
        return parameters.entrySet().stream()
                .map(parameter -> encode(parameter.getKey()) + "=" + encode(parameter.getValue()))
                .collect(Collectors.joining("&", parameters.isEmpty() ? path : path + "?", ""));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
