package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A command as the model sees it: words, and who sent them.
 *
 * @param role local, operator, exchange or member
 * @param sentBy the sender's member, if its role is member
 */
public record Order(String verb, Map<String, String> values, String role, String sentBy) {
    private static final BigDecimal LARGEST_FIGURE = BigDecimal.valueOf(Long.MAX_VALUE, 8);

    boolean has(String key) {
        return values.containsKey(key);
    }

    boolean is(String key, String word) {
        return word.equals(values.get(key));
    }

    String text(String key) {
        return values.get(key);
    }

    String text(String key, String otherwise) {
        return values.getOrDefault(key, otherwise);
    }

    LocalDate date(String key) {
        return LocalDate.parse(text(key));
    }

    LocalDate date(String key, LocalDate otherwise) {
        return has(key) ? date(key) : otherwise;
    }

    long count(String key) {
        return Long.parseLong(text(key));
    }

    long quantity(String key) {
        Ruling.require(count(key) >= 1, key + " is less than 1");
        return count(key);
    }

    BigDecimal number(String key) {
        return new BigDecimal(text(key));
    }

    List<BigDecimal> numbers(String key) {
        return Stream.of(text(key).split(",")).map(BigDecimal::new).toList();
    }

    /** A price, delta or rate. */
    BigDecimal figure(String key) {
        return figure(number(key));
    }

    static BigDecimal figure(BigDecimal value) {
        Ruling.require(Money.fits(value, 8), "more than 8 decimals");
        Ruling.require(value.abs().compareTo(LARGEST_FIGURE) <= 0, "beyond 92 billion");
        return value;
    }

    BigDecimal positive(String key) {
        Ruling.require(figure(key).signum() > 0, key + " is not positive");
        return number(key);
    }

    BigDecimal share(String key) {
        Ruling.require(figure(key).signum() >= 0 && number(key).compareTo(BigDecimal.ONE) <= 0, key + " is no share");
        return number(key);
    }

    /** Money that is not negative, and zero if it is left out. */
    BigDecimal money(String key, String currency) {
        BigDecimal amount = has(key) ? number(key) : BigDecimal.ZERO;
        Ruling.require(amount.signum() >= 0, key + " is negative");
        return Money.exact(amount, currency);
    }

    boolean fromMember() {
        return role.equals("member");
    }

    /** What a repeat must match. The day that it is meant for is not part of it, nor how a number is spelt. */
    Map<String, String> content() {
        Map<String, String> content = new TreeMap<>(values);
        content.remove("date");
        for (String key :
                List.of("price", "amount", "multiplier", "tick", "strike", "buyer-penalty", "seller-penalty")) {
            content.computeIfPresent(
                    key,
                    (any, text) -> new BigDecimal(text).stripTrailingZeros().toPlainString());
        }
        return content;
    }
}
