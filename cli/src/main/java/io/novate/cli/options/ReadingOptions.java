package io.novate.cli.options;

import io.novate.cli.files.DateOrder;
import io.novate.cli.files.DecimalMark;
import io.novate.cli.files.FormatHints;
import io.novate.cli.support.CliException;
import io.novate.codecs.schema.TextLine;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that state how a table is written, for a file whose content does not make that clear. */
public final class ReadingOptions {
    private static final Map<String, String> CODE_PAGES =
            Map.of("874", "x-windows-874", "950", "Big5-HKSCS", "big5", "Big5-HKSCS", "1252", "windows-1252");

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of a file that is not Unicode: 874, big5, 1252 or another.")
    private @Nullable String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet, in a workbook that has several.")
    private @Nullable String sheet;

    @Option(
            names = "--dates",
            paramLabel = "dmy|mdy|ymd",
            description = "The order of day, month and year, if it is ambiguous.")
    private @Nullable DateOrder dates;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark, if it is ambiguous.")
    private @Nullable DecimalMark decimal;

    public FormatHints hints(Map<String, String> columns) {
        try {
            Charset charset = encoding == null
                    ? null
                    : Charset.forName(CODE_PAGES.getOrDefault(
                            encoding.toLowerCase(Locale.ROOT).replaceFirst("^(cp|windows-?)", ""), encoding));
            return new FormatHints(charset, sheet, columns, dates, decimal);
        } catch (IllegalArgumentException e) {
            throw CliException.usage("--encoding takes a code page such as 874, big5 or 1252, not "
                    + TextLine.excerpt(String.valueOf(encoding)));
        }
    }
}
