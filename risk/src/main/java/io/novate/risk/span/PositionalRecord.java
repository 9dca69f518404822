package io.novate.risk.span;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A line of the positional format. Columns count from 1, both ends included; those past its end are blank. */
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

    /** Whether a slot is unused, which files show with blanks or with zeros. */
    boolean isUnused(int first, int last) {
        return text(first, last).chars().allMatch(c -> c == '0' || c == ' ');
    }

    String code(int first, int last, String what) {
        if (isBlank(first, last)) {
            throw wrong(first, last, what, "given");
        }
        return text(first, last);
    }

    /** Digits that reach the field's last column, so that a line cut short is never read as a smaller number. */
    long digits(int first, int last, String what) {
        int column = first;
        while (column < last && at(column) == ' ') {
            column++;
        }
        long value = 0;
        for (; column <= last; column++) {
            if (at(column) < '0' || at(column) > '9') {
                throw wrong(first, last, what, last == first ? "a digit" : (last - first + 1) + " digits");
            }
            value = 10 * value + at(column) - '0';
        }
        return value;
    }

    int whole(int first, int last, String what) {
        return Math.toIntExact(digits(first, last, what));
    }

    /** Digits, and then their sign. */
    long signed(int first, int last, String what) {
        long value = digits(first, last, what);
        if (at(last + 1) != '+' && at(last + 1) != '-') {
            throw wrong(last + 1, last + 1, "the sign of " + what, "+ or -");
        }
        return at(last + 1) == '-' ? -value : value;
    }

    /** A sign that is left blank for plus. */
    int sign(int column) {
        if ("+- ".indexOf(at(column)) < 0) {
            throw wrong(column, column, "a sign", "+, - or blank");
        }
        return at(column) == '-' ? -1 : 1;
    }

    BigDecimal decimal(int first, int last, int decimals, String what) {
        return BigDecimal.valueOf(digits(first, last, what), decimals);
    }

    /** A value factor of 14 digits with its power of ten, or null where it is blank or zero. */
    @Nullable
    BigDecimal valueFactor(int first, int exponent, int exponentSign) {
        if (isUnused(first, first + 13)) {
            return null;
        }
        int power = isBlank(exponent, exponent + 1) ? 0 : whole(exponent, exponent + 1, "the exponent");
        return decimal(first, first + 13, 7, "the value factor").scaleByPowerOfTen(power * sign(exponentSign));
    }

    /** A month of six columns, and a day code of two. */
    ContractPeriod period(int month, int day) {
        if (text(month, month + 5).length() < 6) {
            throw wrong(month, month + 5, "the month", "6 digits");
        }
        return ContractPeriod.parse(
                text(month, month + 5) + text(day, day + 1), line, place(month, month + 5, "the month"));
    }

    @Nullable
    ContractPeriod periodIfAny(int month, int day) {
        return ContractPeriod.isNone(text(month, month + 5)) ? null : period(month, day);
    }

    SpanException wrong(int first, int last, String what, String expected) {
        return SpanException.value(line, place(first, last, what), expected, text(first, last));
    }

    private static String place(int first, int last, String what) {
        return what + (first == last ? " in column " + first : " in columns " + first + "-" + last);
    }
}
