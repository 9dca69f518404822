package io.novate.engine.base;

import java.util.stream.LongStream;

/** Integer arithmetic with 128-bit intermediate products. It throws {@link ArithmeticException} and never wraps. */
public final class Exact {
    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> power * 10).limit(19).toArray();
    private static final long LOW_HALF = 0xFFFF_FFFFL;

    private Exact() {}

    public static long powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }

    /** {@code a x b / divisor}, rounded half away from zero. The divisor is positive. */
    public static long multiplyDivide(long a, long b, long divisor) {
        long x = Math.absExact(a);
        long y = Math.absExact(b);
        long high = Math.multiplyHigh(x, y);
        long low = x * y;
        long quotient = high == 0 && low >= 0 ? low / divisor : divide(high, low, divisor);
        long remainder = low - quotient * divisor;
        long rounded = remainder >= divisor - remainder ? Math.addExact(quotient, 1) : quotient;
        return (a ^ b) < 0 ? -rounded : rounded;
    }

    /** Long division of an unsigned 128-bit number, in two digits of 32 bits (Knuth's algorithm D). */
    private static long divide(long high, long low, long divisor) {
        if (high >= divisor) {
            throw new ArithmeticException("long overflow");
        }
        int shift = Long.numberOfLeadingZeros(divisor);
        long scaledDivisor = divisor << shift;
        long top = high << shift | low >>> (Long.SIZE - shift);
        long bottom = low << shift;
        long first = digit(top, bottom >>> 32, scaledDivisor);
        long rest = (top << 32 | bottom >>> 32) - first * scaledDivisor;
        long quotient = first << 32 | digit(rest, bottom & LOW_HALF, scaledDivisor);
        if (quotient < 0) {
            throw new ArithmeticException("long overflow");
        }
        return quotient;
    }

    private static long digit(long top, long next, long divisor) {
        long upper = divisor >>> 32;
        long guess = Long.divideUnsigned(top, upper);
        long rest = top - guess * upper;
        while (rest <= LOW_HALF
                && (guess > LOW_HALF || Long.compareUnsigned(guess * (divisor & LOW_HALF), rest << 32 | next) > 0)) {
            guess--;
            rest += upper;
        }
        return guess;
    }
}
