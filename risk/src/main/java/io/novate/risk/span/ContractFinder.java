package io.novate.risk.span;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the contract in a SPAN file that a user's position refers to. */
final class ContractFinder {
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d(-\\d\\d)?");
    private static final int PERIODS_SHOWN = 6;

    private final Map<String, List<ProductFamily>> byName = new HashMap<>();

    ContractFinder(List<ProductFamily> families) {
        for (ProductFamily family : families) {
            for (String name : List.of(family.code, family.fullName())) {
                byName.computeIfAbsent(name.toUpperCase(Locale.ROOT), any -> new ArrayList<>())
                        .add(family);
            }
        }
    }

    Contract find(SpanPosition position) {
        String expiry = position.expiry().toUpperCase(Locale.ROOT);
        ContractPeriod period = ContractPeriod.parse(
                ISO_DATE.matcher(expiry).matches() ? expiry.replace("-", "") : expiry,
                position.line(),
                "expiry, unless it is an ISO date,");
        List<Contract> ofKind = byName.getOrDefault(position.product().toUpperCase(Locale.ROOT), List.of()).stream()
                .filter(family -> family.isFutures() || family.isOptions())
                .flatMap(family -> family.contracts.stream())
                .filter(contract -> contract.kind == position.kind())
                .toList();
        String what = KebabCase.of(position.kind()) + " of " + TextLine.excerpt(position.product());
        if (ofKind.isEmpty()) {
            throw unknown(position, what + "; give the product's code as the file spells it");
        }
        List<Contract> dated = matchingPeriod(ofKind, period);
        if (dated.isEmpty()) {
            throw unknown(position, what + " for " + period + "; its periods are " + periods(ofKind));
        }
        BigDecimal strike = position.strike();
        List<Contract> found = strike == null
                ? dated
                : where(dated, contract -> contract.strike != null && contract.strike.compareTo(strike) == 0);
        if (found.isEmpty()) {
            throw unknown(
                    position, what + " for " + period + " at " + strike + "; " + describeNearestStrike(dated, strike));
        }
        if (found.size() > 1) {
            throw new SpanException(
                    position.line(),
                    "AMBIGUOUS_CONTRACT",
                    "this could be " + describe(found.get(0)) + " or " + describe(found.get(1))
                            + "; give the product and the period in that form");
        }
        return found.get(0);
    }

    /** Returns the contracts that have this period. If there are none, returns those that expire on its day. */
    private static List<Contract> matchingPeriod(List<Contract> contracts, ContractPeriod period) {
        List<Contract> named = where(contracts, contract -> contract.period().equals(period));
        LocalDate day = period.day();
        if (!named.isEmpty() || day == null) {
            return named;
        }
        return where(
                contracts,
                contract -> day.equals(Objects.requireNonNullElseGet(
                        contract.knownExpiry(), () -> ListedSeries.expiryOf(contract, LocalDate.MIN))));
    }

    private static List<Contract> where(List<Contract> contracts, Predicate<Contract> wanted) {
        return contracts.stream().filter(wanted).toList();
    }

    private static String periods(List<Contract> contracts) {
        List<String> all = contracts.stream()
                .map(Contract::period)
                .distinct()
                .sorted()
                .map(ContractPeriod::toString)
                .toList();
        return String.join(", ", all.subList(0, Math.min(all.size(), PERIODS_SHOWN)))
                + (all.size() > PERIODS_SHOWN ? " and later ones" : "");
    }

    private static String describeNearestStrike(List<Contract> options, @Nullable BigDecimal wanted) {
        return options.stream()
                .map(option -> option.strike)
                .filter(Objects::nonNull)
                .min(Comparator.comparing(strike -> strike.subtract(wanted).abs()))
                .map(strike -> "the nearest strike is " + Amounts.plain(strike))
                .orElse("it lacks a record P that says how to read the strikes");
    }

    private static String describe(Contract contract) {
        return TextLine.excerpt(contract.family().fullName()) + " " + contract.period() + " (line " + contract.line
                + " of the SPAN file)";
    }

    private static SpanException unknown(SpanPosition position, String what) {
        return new SpanException(position.line(), "UNKNOWN_CONTRACT", "the SPAN file has no " + what);
    }
}
