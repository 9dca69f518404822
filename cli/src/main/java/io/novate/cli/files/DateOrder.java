package io.novate.cli.files;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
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
    private static final int BUDDHIST_ERA_OFFSET = 543;

    /**
     * Parses a date, or returns null if the text is not a date in this order. A two-digit year means the latest year
     * with those digits, up to next year.
     */
    @Nullable
    LocalDate read(String text, int thisYear) {
        return read(text, twoDigits -> thisYear + 1 - Math.floorMod(thisYear + 1 - twoDigits, 100));
    }

    @Nullable
    LocalDate read(String text, IntUnaryOperator fullYear) {
        String plain = inEnglish(withAsciiDigits(text).toLowerCase(Locale.ROOT));
        Matcher parts = (COMPACT.matcher(plain).matches() ? COMPACT : PARTS).matcher(plain);
        if (!parts.matches()) {
            return null;
        }
        String year = parts.group(name().indexOf('Y') + 1);
        String day = parts.group(name().indexOf('D') + 1);
        int month = month(parts.group(name().indexOf('M') + 1));
        if (!year.matches("\\d\\d|[12]\\d{3}") || !day.matches("\\d\\d?") || month < 1 || month > 12) {
            return null;
        }
        int number = year.length() == 2 ? fullYear.applyAsInt(Integer.parseInt(year)) : Integer.parseInt(year);
        number -= number > 2400 ? BUDDHIST_ERA_OFFSET : 0;
        YearMonth within = YearMonth.of(number, month);
        return within.isValidDay(Integer.parseInt(day)) ? within.atDay(Integer.parseInt(day)) : null;
    }

    /** Replaces the digits of other scripts, such as Thai, with ASCII digits. */
    static String withAsciiDigits(String text) {
        return text.chars()
                .map(c -> Character.isDigit(c) ? '0' + Character.digit(c, 10) : c)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    /**
     * Translates Thai month names and the Chinese characters for year, month and day. Also removes a leading weekday
     * and an ordinal suffix such as "th".
     */
    private static String inEnglish(String text) {
        String plain = text;
        if (text.chars().anyMatch(c -> c > '~')) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    plain = plain.replace(
                            month.getDisplayName(style, Locale.forLanguageTag("th")),
                            month.name().toLowerCase(Locale.ROOT));
                }
            }
            plain = plain.replace('\u5e74', '-').replace('\u6708', '-').replace("\u65e5", "");
        }
        return plain.length() > 10
                ? plain.replaceFirst("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ", "")
                        .replaceFirst("(?<=\\d)(st|nd|rd|th)\\b", "")
                : plain;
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
