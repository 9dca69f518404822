package io.novate.engine.products;

import io.novate.codecs.sbe.DecimalEncoder;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.CommandRejectedException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A currency and its minor unit. The list is that of ISO 4217, plus CNH. It is written out here because the JDK's list
 * changes between versions, and a journal must replay the same on all of them.
 *
 * @param number the currency's index in alphabetical order, which is never stored
 */
public record Currency(int number, String code, int decimals) {
    private static final String NO_DECIMALS = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF";
    private static final String THREE_DECIMALS = "BHD IQD JOD KWD LYD OMR TND";
    private static final String TWO_DECIMALS = """
            AED AFN ALL AMD AOA ARS AUD AWG AZN BAM BBD BDT BGN BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CNH
            CNY COP CRC CUP CVE CZK DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GTQ GYD HKD HNL HTG HUF
            IDR ILS INR IRR JMD KES KGS KHR KPW KYD KZT LAK LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR
            MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD PAB PEN PGK PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SDG SEK SGD
            SHP SLE SOS SRD SSP STN SVC SYP SZL THB TJS TMT TOP TRY TTD TWD TZS UAH USD UYU UZS VES WST XCD XCG YER
            ZAR ZMW ZWG""";
    private static final List<Currency> ALL = list();
    private static final Map<String, Currency> BY_CODE =
            ALL.stream().collect(Collectors.toUnmodifiableMap(Currency::code, currency -> currency));

    private static List<Currency> list() {
        List<Currency> all = new ArrayList<>();
        Pattern.compile("\\s+")
                .splitAsStream(String.join(" ", NO_DECIMALS, TWO_DECIMALS, THREE_DECIMALS))
                .sorted()
                .forEachOrdered(code -> all.add(new Currency(all.size(), code, decimalsOf(code))));
        return List.copyOf(all);
    }

    private static int decimalsOf(String code) {
        if (NO_DECIMALS.contains(code)) {
            return 0;
        }
        return THREE_DECIMALS.contains(code) ? 3 : 2;
    }

    public static List<Currency> all() {
        return ALL;
    }

    public static @Nullable Currency find(String code) {
        return BY_CODE.get(code);
    }

    public static Currency of(String code) {
        Currency currency = find(code);
        if (currency == null) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_CURRENCY, code + " is not a currency; use an ISO 4217 code such as THB");
        }
        return currency;
    }

    /** An amount in minor units as a decimal. */
    public BigDecimal amount(long minorUnits) {
        return BigDecimal.valueOf(minorUnits, decimals);
    }

    /** Converts an amount to minor units, rounded half away from zero. Throws if the result does not fit in a long. */
    public long minorUnits(BigDecimal amount) {
        return amount.setScale(decimals, RoundingMode.HALF_UP).unscaledValue().longValueExact();
    }

    public String text(long minorUnits) {
        return code + " " + amount(minorUnits).toPlainString();
    }

    public void put(long minorUnits, DecimalEncoder field) {
        field.mantissa(minorUnits).exponent((byte) -decimals);
    }
}
