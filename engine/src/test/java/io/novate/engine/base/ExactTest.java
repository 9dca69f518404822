package io.novate.engine.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares exact arithmetic on longs with {@link BigDecimal}. */
class ExactTest {
    private static final BigDecimal MAX = BigDecimal.valueOf(Long.MAX_VALUE);

    @Test
    void multipliesAndDividesAsBigDecimalDoesOrThrows() {
        Random random = new Random(1);
        int wide = 0;
        for (int i = 0; i < 300_000; i++) {
            long a = (random.nextLong() | 1) >> random.nextInt(63);
            long b = (random.nextLong() | 1) >> random.nextInt(63);
            long divisor = i % 2 == 0
                    ? Exact.powerOfTen(random.nextInt(19))
                    : 1 + (random.nextLong() >>> (1 + random.nextInt(63)));
            BigDecimal product = BigDecimal.valueOf(a).multiply(BigDecimal.valueOf(b));
            BigDecimal expected = product.divide(BigDecimal.valueOf(divisor), 0, RoundingMode.HALF_UP);
            if (expected.abs().compareTo(MAX) <= 0) {
                assertThat(Exact.multiplyDivide(a, b, divisor)).isEqualTo(expected.longValueExact());
                wide += product.abs().compareTo(MAX) > 0 ? 1 : 0;
            } else if (i % 50 == 0) {
                assertThatThrownBy(() -> Exact.multiplyDivide(a, b, divisor)).isInstanceOf(ArithmeticException.class);
            }
        }
        assertThat(wide).isGreaterThan(50_000);
    }

    @ParameterizedTest
    @CsvSource({"5,1,10,1", "-5,1,10,-1", "4,1,10,0", "-15,-1,10,2", "9223372036854775807,3,6,4611686018427387904"})
    void roundsHalfAwayFromZero(long a, long b, long divisor, long expected) {
        assertThat(Exact.multiplyDivide(a, b, divisor)).isEqualTo(expected);
    }

    @Test
    void scalesADecimalOnlyIfItIsExactAndFits() {
        assertThat(Fixed.of(12_300, -4, 2, "x")).isEqualTo(123);
        assertThat(Fixed.of(-9, 16, 2, "x")).isEqualTo(-9_000_000_000_000_000_000L);
        assertThatThrownBy(() -> Fixed.of(12_301, -4, 2, "x")).hasMessageContaining("at most 2 decimals");
        assertThatThrownBy(() -> Fixed.of(10, 16, 2, "x")).hasMessageContaining("must be within");
        assertThatThrownBy(() -> Fixed.of(1, 18, 8, "x")).hasMessageContaining("must be within");
    }
}
