package io.novate.cli.files;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The order of a date's day, month and year. */
public enum DateOrder {
    DMY,
    MDY,
    YMD;

    private static final Pattern PARTS = Pattern.compile(
            "(\\d{1,4}|[a-z]{3,9})[-/. ]+(\\d{1,2}|[a-z]{3,9})[-/., ]+(\\d{1,4})\\.?(?:(?:t|,? +)\\d{1,2}:\\d\\d.*)?");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final int BUDDHIST_ERA = 543;

    /** Null if the text is no date in this order. A two-digit year is the latest such up to next year. */
    @Nullable
    LocalDate read(String text, int thisYear) {
        Matcher parts = (COMPACT.matcher(text).matches() ? COMPACT : PARTS).matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return null;
        }
        String year = parts.group(name().indexOf('Y') + 1);
        String day = parts.group(name().indexOf('D') + 1);
        int month = month(parts.group(name().indexOf('M') + 1));
        if (!year.matches("\\d\\d|[12]\\d{3}") || !day.matches("\\d\\d?") || month < 1 || month > 12) {
            return null;
        }
        int number = Integer.parseInt(year);
        if (year.length() == 2) {
            number = thisYear + 1 - Math.floorMod(thisYear + 1 - number, 100);
        } else if (number > 2400) {
            number -= BUDDHIST_ERA;
        }
        YearMonth within = YearMonth.of(number, month);
        return within.isValidDay(Integer.parseInt(day)) ? within.atDay(Integer.parseInt(day)) : null;
    }

    private static int month(String text) {
        return text.matches("\\d\\d?")
                ? Integer.parseInt(text)
                : Stream.of(Month.values())
                        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
    }
}
