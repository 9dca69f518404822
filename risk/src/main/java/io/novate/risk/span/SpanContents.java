package io.novate.risk.span;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that was read from a file, in either format. */
final class SpanContents {
    final List<ProductFamily> families = new ArrayList<>();
    final List<Organisation> organisations = new ArrayList<>();
    final Map<List<String>, BigDecimal> exchangeRates = new HashMap<>();

    /** What touches every portfolio. */
    final Set<SpanWarning> notes = new LinkedHashSet<>();

    LocalDate date = LocalDate.EPOCH;

    /** A clearing organisation, inside which commodities' codes are unique. */
    record Organisation(Map<String, CombinedCommodity> commodities, List<Spread> credits) {}

    Organisation addOrganisation() {
        Organisation added = new Organisation(new LinkedHashMap<>(), new ArrayList<>());
        organisations.add(added);
        return added;
    }

    /** From a family's prices to its commodity's currency, or null if the file lacks the rate. */
    @Nullable
    BigDecimal exchangeRate(ProductFamily family) {
        String to = requireNonNull(family.commodity).currency;
        return family.currency.isEmpty() || family.currency.equals(to)
                ? BigDecimal.ONE
                : exchangeRates.get(List.of(family.currency, to));
    }
}
