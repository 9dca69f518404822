package io.novate.risk.span;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A contract month, with an optional code for a day or week. It is only a name: the expiry may be outside it. */
record ContractPeriod(YearMonth month, String code) implements Comparable<ContractPeriod> {
    private static final Pattern FORM = Pattern.compile("((?:19|2[0-3])\\d\\d)(0[1-9]|1[0-2])([0-9A-Z]{0,3})");
    private static final Pattern DAY = Pattern.compile("\\d\\d.?");
    private static final Pattern WEEK = Pattern.compile("W[1-5].?");
    private static final Comparator<ContractPeriod> ORDER =
            Comparator.comparing(ContractPeriod::month).thenComparing(ContractPeriod::code);

    static ContractPeriod parse(String text, long line, String what) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw SpanException.value(line, what, "a period such as 202509, 20250919 or 202509W2", text);
        }
        return new ContractPeriod(
                YearMonth.of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))),
                parts.group(3).equals("00") ? "" : parts.group(3));
    }

    /** Returns whether the text gives no period. Files write "none" as blanks or zeros, and "no end" as nines. */
    static boolean isNone(String text) {
        return text.chars().allMatch(c -> c == '0') || text.startsWith("9999");
    }

    static @Nullable ContractPeriod parseIfAny(String text, long line, String what) {
        return isNone(text) ? null : parse(text, line, what);
    }

    static LocalDate parseDate(String text, long line, String what) {
        LocalDate day = text.length() == 8 && FORM.matcher(text).matches()
                ? parse(text, line, what).day()
                : null;
        if (day == null) {
            throw SpanException.value(line, what, "a date such as 20250919", text);
        }
        return day;
    }

    /** Returns the day that the code names, or null if the code is not a day. */
    @Nullable
    LocalDate day() {
        int day = DAY.matcher(code).matches() ? Integer.parseInt(code.substring(0, 2)) : 0;
        return month.isValidDay(day) ? month.atDay(day) : null;
    }

    /** Returns the period's last day: the end of its month or week, or the day that it names. */
    LocalDate lastDay() {
        if (WEEK.matcher(code).matches()) {
            return month.atDay(Math.min(7 * (code.charAt(1) - '0'), month.lengthOfMonth()));
        }
        return Objects.requireNonNullElse(day(), month.atEndOfMonth());
    }

    @Override
    public int compareTo(ContractPeriod other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return (month.getYear() * 100 + month.getMonthValue()) + code;
    }
}
