package io.novate.simulator.law;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The named values of a report's row, an event or a command. An absent value reads as empty text, or as zero. */
record Row(Map<String, String> values) {
    static final Row EMPTY = new Row(Map.of());

    String text(String name) {
        return values.getOrDefault(name, "");
    }

    boolean has(String name) {
        return !text(name).isEmpty();
    }

    /** Whether a value is one of the choices. */
    boolean is(String name, String... choices) {
        return Arrays.asList(choices).contains(text(name));
    }

    BigDecimal number(String name) {
        return has(name) ? new BigDecimal(text(name)) : BigDecimal.ZERO;
    }

    long count(String name) {
        return number(name).longValue();
    }

    List<String> texts(String... names) {
        return Arrays.stream(names).map(this::text).toList();
    }

    static BigDecimal sum(List<Row> rows, String column) {
        return rows.stream().map(row -> row.number(column)).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Returns the member and side, which together name a collateral account. */
    List<String> collateralAccount() {
        return List.of(text("member"), text("side"));
    }

    /** Returns the member, side and currency, which together name a balance. */
    List<String> balance() {
        return List.of(text("member"), text("side"), text("currency"));
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
