package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A command as the model sees it: its verb, its values as text, and its sender.
 *
 * <p>Methods that read a number of a certain kind throw {@link VerdictException} to reject the command if the number
 * is not valid.
 *
 * @param role the sender's role: local, operator, exchange or member
 * @param senderMember the sender's member, if its role is member
 */
public record Command(String verb, Map<String, String> values, String role, String senderMember) {
    private static final BigDecimal LARGEST_DECIMAL = BigDecimal.valueOf(Long.MAX_VALUE, 8);

    boolean has(String key) {
        return values.containsKey(key);
    }

    boolean is(String key, String text) {
        return text.equals(values.get(key));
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

    long wholeNumber(String key) {
        return Long.parseLong(text(key));
    }

    long quantity(String key) {
        VerdictException.require(wholeNumber(key) >= 1, key + " is less than 1");
        return wholeNumber(key);
    }

    BigDecimal number(String key) {
        return new BigDecimal(text(key));
    }

    List<BigDecimal> numbers(String key) {
        return Stream.of(text(key).split(",")).map(BigDecimal::new).toList();
    }

    /** Reads a price, delta or rate, which has at most 8 decimals and must fit 64 bits. */
    BigDecimal decimal(String key) {
        return decimal(number(key));
    }

    static BigDecimal decimal(BigDecimal value) {
        VerdictException.require(Money.fits(value, 8), "more than 8 decimals");
        VerdictException.require(value.abs().compareTo(LARGEST_DECIMAL) <= 0, "beyond 92 billion");
        return value;
    }

    BigDecimal positive(String key) {
        VerdictException.require(decimal(key).signum() > 0, key + " is not positive");
        return number(key);
    }

    BigDecimal share(String key) {
        VerdictException.require(
                decimal(key).signum() >= 0 && number(key).compareTo(BigDecimal.ONE) <= 0,
                key + " is not between 0 and 1");
        return number(key);
    }

    /** Reads an amount of money, which must not be negative. An omitted amount is zero. */
    BigDecimal money(String key, String currency) {
        BigDecimal amount = has(key) ? number(key) : BigDecimal.ZERO;
        VerdictException.require(amount.signum() >= 0, key + " is negative");
        return Money.exact(amount, currency);
    }

    boolean fromMember() {
        return role.equals("member");
    }

    /**
     * Returns the values that a duplicate must match. The date is left out, and the spelling of a price or amount does
     * not matter: 1.50 matches 1.5.
     */
    Map<String, String> content() {
        Map<String, String> content = new TreeMap<>(values);
        content.remove("date");
        for (String key : List.of(
                "price", "amount", "multiplier", "tick", "strike", "ratio", "buyer-penalty", "seller-penalty")) {
            content.computeIfPresent(
                    key,
                    (any, text) -> new BigDecimal(text).stripTrailingZeros().toPlainString());
        }
        return content;
    }

    /** Whether the command says that a trade closes a position, or {@code otherwise} if it does not say. */
    boolean marksClose(boolean otherwise) {
        return has("effect") ? is("effect", "close") : otherwise;
    }
}
