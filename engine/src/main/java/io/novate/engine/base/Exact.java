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
        long rounded = share(Math.absExact(a), Math.absExact(b), divisor);
        return (a ^ b) < 0 ? -rounded : rounded;
    }

    /** Returns {@code a x b / divisor}, rounded half up. No argument may be negative. */
    public static long share(long a, long b, long divisor) {
        return divideRounded(Math.multiplyHigh(a, b), a * b, divisor);
    }

    /** Multiplies an amount by a rate or delta in units of 10^-8, and rounds half up. Neither may be negative. */
    public static long times(long amount, long fraction) {
        long low = amount * fraction;
        if ((Math.multiplyHigh(amount, fraction) | low >>> 62) == 0) {
            return (low + Fixed.ONE / 2) / Fixed.ONE;
        }
        return share(amount, fraction, Fixed.ONE);
    }

    /** Multiplies half of an amount by a fraction from 0 to 1, in units of 10^-8, and rounds half up. */
    public static long halfTimes(long amount, long share) {
        return (floorTimes(amount, share) + 1) / 2;
    }

    /** Multiplies an amount by a fraction from 0 to 1, in units of 10^-8, and rounds down. */
    public static long floorTimes(long amount, long share) {
        return amount / Fixed.ONE * share + amount % Fixed.ONE * share / Fixed.ONE;
    }

    /** Returns {@code (a x b + c) / divisor}, rounded half up. No argument may be negative. */
    public static long share(long a, long b, long c, long divisor) {
        long low = a * b + c;
        return divideRounded(Math.multiplyHigh(a, b) + (Long.compareUnsigned(low, c) < 0 ? 1 : 0), low, divisor);
    }

    /** Whether {@code a x b} is less than {@code c x d}. No argument may be negative. */
    public static boolean isLess(long a, long b, long c, long d) {
        long left = Math.multiplyHigh(a, b);
        long right = Math.multiplyHigh(c, d);
        return left == right ? Long.compareUnsigned(a * b, c * d) < 0 : left < right;
    }

    /**
     * Adds two numbers, and stops at plus or minus {@link Long#MAX_VALUE} instead of overflowing. Use it only for a sum
     * that is compared or shown.
     */
    public static long saturatedSum(long a, long b) {
        long sum = a + b;
        if (((a ^ sum) & (b ^ sum)) < 0 || sum == Long.MIN_VALUE) {
            return a < 0 ? -Long.MAX_VALUE : Long.MAX_VALUE;
        }
        return sum;
    }

    static long divideRounded(long high, long low, long divisor) {
        long quotient = high == 0 && low >= 0 ? low / divisor : divideWide(high, low, divisor);
        long remainder = low - quotient * divisor;
        // Round up unless the remainder is under half. A branch here would be unpredictable.
        return Math.addExact(quotient, 1 + ((remainder - (divisor - remainder)) >> 63));
    }

    /** Divides a 128-bit number. Most products exceed 63 bits only slightly, and need just two plain divisions. */
    private static long divideWide(long high, long low, long divisor) {
        int excess = Long.SIZE + 1 - Long.numberOfLeadingZeros(high);
        if (excess >= Long.numberOfLeadingZeros(divisor) || divisor >>> excess == 0) {
            return divide(high, low, divisor);
        }
        long upper = (((high << (Long.SIZE - excess)) | (low >>> excess)) / divisor) << excess;
        return upper + (low - upper * divisor) / divisor;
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
