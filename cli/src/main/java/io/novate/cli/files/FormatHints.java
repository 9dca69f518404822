package io.novate.cli.files;

import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has stated about how files are written. A null component is detected from each file.
 *
 * @param columns maps a heading that is not recognised to its key, or to an empty key to ignore the column
 */
public record FormatHints(
        @Nullable Charset encoding,
        @Nullable String sheet,
        Map<String, String> columns,
        @Nullable DateOrder dates,
        @Nullable DecimalMark decimal) {
    public static final FormatHints NONE = new FormatHints(null, null, Map.of(), null, null);
}
