package io.novate.risk.span;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One line of the positional format. Columns count from 1, and a range includes both ends. Columns beyond the end of
 * the line read as blank.
 */
record PositionalRecord(long line, String record) {
    char at(int column) {
        return column <= record.length() ? record.charAt(column - 1) : ' ';
    }

    String text(int first, int last) {
        return first > record.length()
                ? ""
                : record.substring(first - 1, Math.min(last, record.length())).strip();
    }

    boolean isBlank(int first, int last) {
        return text(first, last).isEmpty();
    }

    /** Returns whether a slot is unused, which files show with blanks or with zeros. */
    boolean isUnused(int first, int last) {
        return text(first, last).chars().allMatch(c -> c == '0' || c == ' ');
    }

    String code(int first, int last, String what) {
        if (isBlank(first, last)) {
            throw badValue(first, last, what, "given");
        }
        return text(first, last);
    }

    /** Reads a number whose digits must reach the last column, so a truncated line cannot give a smaller number. */
    long digits(int first, int last, String what) {
        int column = first;
        while (column < last && at(column) == ' ') {
            column++;
        }
        long value = 0;
        for (; column <= last; column++) {
            if (at(column) < '0' || at(column) > '9') {
                throw badValue(first, last, what, last == first ? "a digit" : (last - first + 1) + " digits");
            }
            value = 10 * value + at(column) - '0';
        }
        return value;
    }

    int integer(int first, int last, String what) {
        return Math.toIntExact(digits(first, last, what));
    }

    /** Reads a number whose sign is in the column after its digits. */
    long signed(int first, int last, String what) {
        long value = digits(first, last, what);
        if (at(last + 1) != '+' && at(last + 1) != '-') {
            throw badValue(last + 1, last + 1, "the sign of " + what, "+ or -");
        }
        return at(last + 1) == '-' ? -value : value;
    }

    /** Reads a sign as 1 or -1. A blank means plus. */
    int sign(int column) {
        if ("+- ".indexOf(at(column)) < 0) {
            throw badValue(column, column, "a sign", "+, - or blank");
        }
        return at(column) == '-' ? -1 : 1;
    }

    BigDecimal decimal(int first, int last, int decimals, String what) {
        return BigDecimal.valueOf(digits(first, last, what), decimals);
    }

    /** Reads a 14-digit contract value factor and applies its exponent. Returns null if it is blank or zero. */
    @Nullable
    BigDecimal valueFactor(int first, int exponent, int exponentSign) {
        if (isUnused(first, first + 13)) {
            return null;
        }
        int power = isBlank(exponent, exponent + 1) ? 0 : integer(exponent, exponent + 1, "the exponent");
        return decimal(first, first + 13, 7, "the value factor").scaleByPowerOfTen(power * sign(exponentSign));
    }

    /** Reads a period from a six-column month and a two-column day or week code. */
    ContractPeriod period(int month, int day) {
        if (text(month, month + 5).length() < 6) {
            throw badValue(month, month + 5, "the month", "6 digits");
        }
        return ContractPeriod.parse(
                text(month, month + 5) + text(day, day + 1), line, describeField(month, month + 5, "the month"));
    }

    @Nullable
    ContractPeriod periodIfAny(int month, int day) {
        return ContractPeriod.isNone(text(month, month + 5)) ? null : period(month, day);
    }

    SpanException badValue(int first, int last, String what, String expected) {
        return SpanException.value(line, describeField(first, last, what), expected, text(first, last));
    }

    private static String describeField(int first, int last, String what) {
        return what + (first == last ? " in column " + first : " in columns " + first + "-" + last);
    }
}
