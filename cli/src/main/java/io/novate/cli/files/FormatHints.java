package io.novate.cli.files;

import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said about how files are written. Whatever is null is worked out from each file.
 *
 * @param columns the key for each heading that is not recognised by itself, or an empty one to leave the column out
 */
public record FormatHints(
        @Nullable Charset encoding,
        @Nullable String sheet,
        Map<String, String> columns,
        @Nullable DateOrder dates,
        @Nullable DecimalMark decimal) {
    public static final FormatHints UNAIDED = new FormatHints(null, null, Map.of(), null, null);
}
