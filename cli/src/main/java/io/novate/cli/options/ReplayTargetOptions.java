package io.novate.cli.options;

import io.novate.cli.support.CliException;
import io.novate.codecs.schema.TextLine;
import io.novate.replay.ReplayTarget;
import java.time.DateTimeException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --date and --as-of options, which choose the point in the journal that a report or explanation shows. */
public final class ReplayTargetOptions {
    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "A closed business day; a report also takes all. The default is the last closed day.")
    private @Nullable String date;

    @Option(
            names = "--as-of",
            paramLabel = "SEQUENCE",
            description = "The state just after the command with this sequence number, or now. The day may be open.")
    private @Nullable String asOf;

    public ReplayTarget target() {
        if (asOf != null) {
            if (date != null) {
                throw CliException.usage("give --date or --as-of, not both");
            }
            if (!asOf.matches("now|\\d{1,18}")) {
                throw CliException.usage("--as-of takes a sequence number, as replay dump shows them, or now");
            }
            return asOf.equals("now") ? new ReplayTarget.Now() : new ReplayTarget.AsOf(Long.parseLong(asOf));
        }
        if (date == null) {
            return new ReplayTarget.LastClose();
        }
        return date.equals("all") ? new ReplayTarget.EveryClose() : new ReplayTarget.CloseOf(date(date));
    }

    public static LocalDate date(String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeException e) {
            throw CliException.usage("--date takes a date such as 2026-03-27, not " + TextLine.excerpt(text));
        }
    }
}
