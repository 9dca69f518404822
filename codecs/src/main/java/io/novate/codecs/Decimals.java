package io.novate.codecs;

import io.novate.codecs.sbe.DecimalDecoder;
import io.novate.codecs.sbe.DecimalEncoder;
import java.math.BigDecimal;

/** Converts between the schema's decimals and {@link BigDecimal}. It allocates, so it is not for the trade path. */
public final class Decimals {
    /** The largest exponent that a decimal may have. The smallest is {@code -MAX_EXPONENT}. */
    public static final int MAX_EXPONENT = 18;

    private Decimals() {}

    public static boolean isPresent(DecimalDecoder decimal) {
        return decimal.mantissa() != DecimalDecoder.mantissaNullValue();
    }

    public static BigDecimal read(DecimalDecoder decimal) {
        return BigDecimal.valueOf(decimal.mantissa(), -decimal.exponent());
    }

    /** Writes a value without its trailing zeros. */
    public static void write(BigDecimal value, DecimalEncoder encoder) {
        BigDecimal stripped = value.stripTrailingZeros();
        encoder.mantissa(stripped.unscaledValue().longValueExact()).exponent((byte) -stripped.scale());
    }
}
