package io.novate.engine.margin;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Register;
import io.novate.engine.products.Product;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The margin classes, with their tiers and spreads. A class is a set of products that are margined together. It is
 * identified by one of them, called its leader.
 */
public final class MarginClasses {
    public static final int MAX_TIER = 64;

    private final SortedMap<Integer, Membership> memberships = new TreeMap<>();
    private final SortedMap<Integer, Tiering> tierings = new TreeMap<>();

    /** The leader of a product's class, and how many of the leader's contracts one of its own equals, in 10^-8. */
    public record Membership(Product leader, long deltaScale) {}

    /** The expiries from one date to another, both included. */
    public record Tier(int first, int last) {}

    /** A class's tiers by number, and its spreads by priority. It is immutable. */
    public record Tiering(SortedMap<Integer, Tier> tiers, SortedMap<Long, TierSpread> spreads) {
        static final Tiering NONE = new Tiering(Collections.emptySortedMap(), Collections.emptySortedMap());

        /** Returns the same tiers, with each spread's rate multiplied by a corporate action's ratio. */
        public Tiering times(long ratio) {
            SortedMap<Long, TierSpread> adjusted = new TreeMap<>(spreads);
            adjusted.replaceAll(
                    (priority, spread) -> new TierSpread(priority, spread.legs(), Exact.times(spread.rate(), ratio)));
            return new Tiering(tiers, adjusted);
        }

        /** Returns the tier that contains a date, or 0 if none does. */
        int tierOf(int date) {
            return tiers.entrySet().stream()
                    .filter(tier -> tier.getValue().first <= date && date <= tier.getValue().last)
                    .mapToInt(Map.Entry::getKey)
                    .findFirst()
                    .orElse(0);
        }
    }

    public Membership membership(Product product) {
        return memberships.getOrDefault(product.number(), new Membership(product, Fixed.ONE));
    }

    public void membership(Product product, Membership membership) {
        memberships.compute(
                product.number(),
                (number, old) -> membership.equals(new Membership(product, Fixed.ONE)) ? null : membership);
    }

    public Product leader(Product product) {
        return membership(product).leader;
    }

    /** The class's products, the leader first. */
    public List<Product> members(Product leader, Register<Product> products) {
        return Stream.concat(
                        Stream.of(leader),
                        memberships.entrySet().stream()
                                .filter(entry -> entry.getValue().leader == leader && entry.getKey() != leader.number())
                                .map(entry -> products.get(entry.getKey())))
                .toList();
    }

    /** Rejects a product that is not the leader of its class. */
    public Product requireLeader(Product product) {
        if (leader(product) != product) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE,
                    product.id() + " is margined with " + leader(product).id() + ", so name that product instead");
        }
        return product;
    }

    public Tiering tiering(Product leader) {
        return tierings.getOrDefault(leader.number(), Tiering.NONE);
    }

    public void tiering(Product leader, Tiering tiering) {
        tierings.compute(leader.number(), (number, old) -> tiering.tiers.isEmpty() ? null : tiering);
    }

    public void write(StateWriter out) {
        out.each(
                memberships.entrySet(),
                entry -> out.number(entry.getKey())
                        .number(entry.getValue().leader.number())
                        .number(entry.getValue().deltaScale));
        out.each(tierings.entrySet(), entry -> {
            out.number(entry.getKey());
            out.each(
                    entry.getValue().tiers.entrySet(),
                    tier -> out.number(tier.getKey())
                            .number(tier.getValue().first)
                            .number(tier.getValue().last));
            out.each(entry.getValue().spreads.values(), spread -> spread.write(out));
        });
    }

    public void read(StateReader in, Register<Product> products) {
        in.each(() -> memberships.put(in.smallNumber(), new Membership(products.get(in.smallNumber()), in.number())));
        in.each(() -> {
            Tiering tiering = new Tiering(new TreeMap<>(), new TreeMap<>());
            tierings.put(in.smallNumber(), tiering);
            in.each(() -> tiering.tiers.put(in.smallNumber(), new Tier(in.smallNumber(), in.smallNumber())));
            in.each(() -> {
                TierSpread spread = TierSpread.read(in);
                tiering.spreads.put(spread.priority(), spread);
            });
        });
    }
}
