package io.novate.engine.handlers.products;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Fails when the market gains state that nobody has thought about for a corporate action. */
class CorporateActionCoverageTest {
    /** The parts of the market that a corporate action leaves alone, by the reason why. */
    private static final Map<String, String> NEEDS_NO_CHANGE = Map.of(
            "has no price, size or share in it",
                    "rulebook days holidays idempotency accounts longOnlyCutOff parties defaults retirements",
            "holds only amounts of money", "balances ledger interest calls shortfalls exposures losses",
            "counts whole contracts, whose number does not change",
                    "notices offsets offers tenders vault goodsClaims deliveries",
            "holds moves as shares of the price", "stress",
            "keeps past prices, which are valued at the size of their own day", "trades histories history",
            "is worked out again from the adjusted state", "model overflowGuard margins positionUpdater");

    @Test
    void everyPartOfTheMarketIsAdjustedOrIsKnownToNeedNoChange() {
        Set<Class<?>> adjusted = CurrentContractRules.ADJUSTERS.stream()
                .flatMap(adjuster -> adjuster.adjusts().stream())
                .collect(Collectors.toSet());
        List<String> leftAlone = Stream.of(Market.class.getFields())
                .filter(field -> !adjusted.contains(field.getType()))
                .map(Field::getName)
                .toList();

        assertThat(leftAlone)
                .as("adjust new state in an Adjuster, or say here why it needs no change")
                .containsExactlyInAnyOrderElementsOf(NEEDS_NO_CHANGE.values().stream()
                        .flatMap(names -> Stream.of(names.split(" ")))
                        .toList());
    }

    @Test
    void everyPartOfAProductAndASeriesIsAccountedFor() {
        assertThat(fieldsOf(Product.class))
                .as("decide what a corporate action does to a product's new field")
                .containsExactlyInAnyOrder(
                        "number", "id", "terms", "series", "rates", "underlying", "fee", "exchangeRate");
        assertThat(fieldsOf(Series.class))
                .as("decide what a corporate action does to a series' new field")
                .containsExactlyInAnyOrder(
                        "number",
                        "former",
                        "id",
                        "terms",
                        "pointValue",
                        "exercisedAt",
                        "settlement",
                        "lastClose",
                        "deferredCharge",
                        "ownArray",
                        "lastTraded");
    }

    private static Stream<String> fieldsOf(Class<?> type) {
        return Stream.of(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .map(Field::getName);
    }
}
