package io.novate.engine.base;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.DecimalDecoder;
import io.novate.codecs.sbe.DecimalEncoder;
import io.novate.codecs.sbe.DecimalListDecoder;
import io.novate.codecs.sbe.Reason;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;

/**
 * Converts a command's decimals to fixed-point numbers, and rejects any value that would not be exact. A {@code key}
 * argument is the name of the value in the rejection message.
 */
public final class Fixed {
    /** Prices, deltas and rates are held in units of 10^-8. */
    public static final int DECIMALS = 8;

    public static final long ONE = 100_000_000L;

    private Fixed() {}

    /** Reads a price, delta or rate in units of 10^-8. */
    public static long of(DecimalDecoder value, String key) {
        return of(value, DECIMALS, key);
    }

    public static long of(DecimalDecoder value, int decimals, String key) {
        return of(value.mantissa(), value.exponent(), decimals, key);
    }

    public static long of(long mantissa, int exponent, int decimals, String key) {
        int shift = exponent + decimals;
        if (mantissa == 0) {
            return 0;
        }
        if (shift < 0) {
            long unit = Exact.powerOfTen(-shift);
            if (mantissa % unit != 0) {
                throw new CommandRejectedException(
                        Reason.TOO_MANY_DECIMALS, key + " may have at most " + decimals + " decimals");
            }
            return mantissa / unit;
        }
        if (shift > Decimals.MAX_EXPONENT || Math.multiplyHigh(Math.abs(mantissa), 2 * Exact.powerOfTen(shift)) != 0) {
            throw new CommandRejectedException(
                    Reason.OVERFLOW,
                    key + " must be within " + BigDecimal.valueOf(Long.MAX_VALUE, decimals) + " of zero");
        }
        return mantissa * Exact.powerOfTen(shift);
    }

    public static long positive(DecimalDecoder value, int decimals, String key) {
        if (value.mantissa() <= 0) {
            throw new CommandRejectedException(Reason.INVALID_VALUE, key + " must be more than zero");
        }
        return of(value, decimals, key);
    }

    public static long notNegative(DecimalDecoder value, int decimals, String key) {
        if (value.mantissa() < 0) {
            throw new CommandRejectedException(Reason.INVALID_VALUE, key + " must not be negative");
        }
        return of(value, decimals, key);
    }

    /** Reads an optional charge, which must not be negative. A charge that is left out is zero. */
    public static long charge(DecimalDecoder value, int decimals, String key) {
        return Decimals.isPresent(value) ? notNegative(value, decimals, key) : 0;
    }

    /** Reads a fraction from 0 to 1, in units of 10^-8. */
    public static long share(DecimalDecoder value, String key) {
        long share = notNegative(value, DECIMALS, key);
        if (share > ONE) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, key + " is a share from 0 to 1, such as 0.55 for 55%");
        }
        return share;
    }

    public static int between(long value, int least, int most, String key) {
        if (value < least || value > most) {
            throw new CommandRejectedException(Reason.INVALID_VALUE, key + " must be from " + least + " to " + most);
        }
        return (int) value;
    }

    /** Reads the values of a fixed-length list, up to its first empty entry. */
    public static long[] each(DecimalListDecoder list, int decimals, String key) {
        return IntStream.range(0, DecimalListDecoder.mantissasLength())
                .mapToLong(list::mantissas)
                .takeWhile(mantissa -> mantissa != DecimalDecoder.mantissaNullValue())
                .map(mantissa -> of(mantissa, list.exponent(), decimals, key))
                .toArray();
    }

    /** Returns a number of contracts, or rejects it if it is less than 1. */
    public static long quantity(long qty) {
        if (qty < 1) {
            throw new CommandRejectedException(Reason.INVALID_QUANTITY, "qty must be 1 or more, not " + qty);
        }
        return qty;
    }

    /** Converts a price, delta or rate from units of 10^-8 to a decimal with no trailing zeros. */
    public static BigDecimal decimal(long value) {
        BigDecimal stripped = BigDecimal.valueOf(value, DECIMALS).stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }

    public static void put(long value, DecimalEncoder field) {
        Decimals.write(decimal(value), field);
    }

    /** Encodes an optional decimal field as absent. */
    public static void putNone(DecimalEncoder field) {
        field.mantissa(DecimalEncoder.mantissaNullValue()).exponent(DecimalEncoder.exponentNullValue());
    }

    /** Checks an optional number of contracts, and returns {@code otherwise} if it was left out. */
    public static long quantityOr(long qty, long otherwise) {
        return qty == Long.MIN_VALUE ? otherwise : quantity(qty);
    }

    public static String text(long value) {
        return decimal(value).toPlainString();
    }
}
