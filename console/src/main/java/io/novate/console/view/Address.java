package io.novate.console.view;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A page of the console and its parameters. Ids are users' text, so they go in the query, and never in the path. */
public record Address(String path, Map<String, String> parameters) {
    /** A closed business day to show in place of the present. */
    public static final String DAY = "day";

    /** The table to send as a file in place of the page. */
    public static final String DOWNLOAD = "download";

    /** Empty if it is not given. */
    public String get(String name) {
        return parameters.getOrDefault(name, "");
    }

    /** An empty value takes the parameter away. */
    public Address with(String name, Object value) {
        Map<String, String> changed = new LinkedHashMap<>(parameters);
        changed.put(name, value.toString());
        changed.values().removeIf(String::isEmpty);
        return new Address(path, changed);
    }

    /** Another page, on the same day. */
    public Address to(String otherPath) {
        return new Address(otherPath, Map.of()).with(DAY, get(DAY));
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
