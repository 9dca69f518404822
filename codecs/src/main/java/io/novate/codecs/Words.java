package io.novate.codecs;

import java.util.Locale;

/** The schema's names as users write them. */
public final class Words {
    private Words() {}

    public static String of(Enum<?> value) {
        return of(value.name());
    }

    /** {@code OpenDay}, {@code openDay} and {@code OPEN_DAY} all become {@code open-day}. */
    public static String of(String name) {
        return name.replaceAll("([a-z])([A-Z])", "$1-$2").replace('_', '-').toLowerCase(Locale.ROOT);
    }
}
