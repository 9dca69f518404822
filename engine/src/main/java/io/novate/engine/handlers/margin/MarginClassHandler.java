package io.novate.engine.handlers.margin;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.DecimalListDecoder;
import io.novate.codecs.sbe.InterCommodityDecoder;
import io.novate.codecs.sbe.InterMonthSpreadDecoder;
import io.novate.codecs.sbe.MarginClassDecoder;
import io.novate.codecs.sbe.MarginTierDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RemoveSpreadDecoder;
import io.novate.codecs.sbe.RemoveTierDecoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.TentativeChange;
import io.novate.engine.margin.Credit;
import io.novate.engine.margin.MarginClasses;
import io.novate.engine.margin.MarginClasses.Membership;
import io.novate.engine.margin.MarginClasses.Tier;
import io.novate.engine.margin.MarginClasses.Tiering;
import io.novate.engine.margin.TierSpread;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Handles the commands that define margin classes: their products, tiers, inter-month spreads and inter-commodity
 * credits. A class is named by one of its products, called its leader.
 */
public final class MarginClassHandler {
    private final Market market;
    private final MarginClasses classes;
    private final Remargining remargining;

    public MarginClassHandler(Market market) {
        this.market = market;
        this.classes = market.classes;
        this.remargining = new Remargining(market);
    }

    /** Puts a product into a leader's class, or into a class of its own, and rebuilds margin. */
    public void onMarginClass(MarginClassDecoder given, Command command) {
        Product product = market.listings.products().require(given.product());
        Product leader = given.with().equals(given.product()) ? product : requireLeader(given.with());
        checkSameCurrency(product, leader);
        boolean leads = classes.members(product, market.listings.products()).size() > 1
                || !classes.tiering(product).tiers().isEmpty()
                || market.credits.groupOf(product.number()) != null
                || market.additional.hasRulesFor(product)
                || market.limits.applyTo(product.number());
        if (leader != product && leads) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE,
                    product.id()
                            + " leads a class with members, tiers, credits, limits or additional margin; remove"
                            + " those first");
        }
        long scale = Decimals.isPresent(given.deltaScale())
                ? Fixed.positive(given.deltaScale(), Fixed.DECIMALS, "delta-scale")
                : Fixed.ONE;
        Remargining.Plan plan = TentativeChange.of(
                membership -> classes.membership(product, membership),
                classes.membership(product),
                new Membership(leader, scale),
                () -> remargining.planClass(product));
        command.accept();
        plan.rebuild();
    }

    /**
     * Adds or replaces a tier, which is a range of dates that inter-month spreads refer to. The tiers of a class cannot
     * overlap.
     */
    public void onMarginTier(MarginTierDecoder given, Command command) {
        Product leader = requireLeader(given.product());
        int number = Fixed.between(given.tier(), 1, MarginClasses.MAX_TIER, "tier");
        if (given.first() > given.last()) {
            throw new CommandRejectedException(Reason.INVALID_VALUE, "from must not be later than to");
        }
        SortedMap<Integer, Tier> tiers = new TreeMap<>(classes.tiering(leader).tiers());
        tiers.remove(number);
        tiers.forEach((other, tier) -> {
            if (tier.first() <= given.last() && given.first() <= tier.last()) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE, "these dates overlap tier " + other + "; change that tier first");
            }
        });
        tiers.put(number, new Tier(given.first(), given.last()));
        replaceTiering(
                command, leader, new Tiering(tiers, classes.tiering(leader).spreads()));
    }

    /** Removes a tier that no spread uses. */
    public void onRemoveTier(RemoveTierDecoder given, Command command) {
        Product leader = requireLeader(given.product());
        Tiering tiering = classes.tiering(leader);
        int number = requireTier(leader, given.tier());
        for (TierSpread spread : tiering.spreads().values()) {
            if (spread.legs().stream().anyMatch(leg -> leg.tier() == number)) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE, "the spread with priority " + spread.priority() + " uses this tier");
            }
        }
        SortedMap<Integer, Tier> tiers = new TreeMap<>(tiering.tiers());
        tiers.remove(number);
        replaceTiering(command, leader, new Tiering(tiers, tiering.spreads()));
    }

    /** Adds or replaces the spread between tiers that has the given priority, with its charge (TCH 502.01(3)). */
    public void onInterMonthSpread(InterMonthSpreadDecoder given, Command command) {
        Product leader = requireLeader(given.product());
        List<TierSpread.Leg> legs = new ArrayList<>(legs(leader, given.a(), given.ratioA(), false));
        legs.addAll(legs(leader, given.b(), given.ratioB(), true));
        SortedMap<Long, TierSpread> spreads =
                new TreeMap<>(classes.tiering(leader).spreads());
        long rate = Fixed.notNegative(given.rate(), leader.currency().decimals(), "rate");
        spreads.put(given.priority(), new TierSpread(given.priority(), List.copyOf(legs), rate));
        replaceTiering(command, leader, new Tiering(classes.tiering(leader).tiers(), spreads));
    }

    private List<TierSpread.Leg> legs(
            Product leader, DecimalListDecoder tierList, DecimalListDecoder ratioList, boolean sideB) {
        long[] tiers = Fixed.each(tierList, 0, "a tier");
        long[] ratios = Fixed.each(ratioList, Fixed.DECIMALS, "a ratio");
        if ((ratios.length > 0 && ratios.length != tiers.length)
                || Arrays.stream(ratios).anyMatch(ratio -> ratio <= 0)) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "give one ratio, more than zero, for each tier of a side");
        }
        if (Arrays.stream(tiers).distinct().count() < tiers.length) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "a side names each tier once; use its ratio to take more");
        }
        return IntStream.range(0, tiers.length)
                .mapToObj(i -> new TierSpread.Leg(
                        requireTier(leader, tiers[i]), ratios.length == 0 ? Fixed.ONE : ratios[i], sideB))
                .toList();
    }

    private int requireTier(Product leader, long number) {
        if (number != (int) number || !classes.tiering(leader).tiers().containsKey((int) number)) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_RULE, leader.id() + " has no tier " + number + "; add it with margin-tier");
        }
        return (int) number;
    }

    private void replaceTiering(Command command, Product leader, Tiering replacement) {
        Tiering old = classes.tiering(leader);
        Remargining.Plan plan = TentativeChange.of(
                tiering -> classes.tiering(leader, tiering), old, replacement, () -> remargining.planClass(leader));
        command.accept();
        if (old.tiers().equals(replacement.tiers())) {
            plan.revalue();
        } else {
            plan.rebuild();
        }
    }

    /** Adds or replaces the credit between two classes that has the given priority (TCH 502.01(4)). */
    public void onInterCommodity(InterCommodityDecoder given, Command command) {
        long ratioA = Fixed.positive(given.ratioA(), Fixed.DECIMALS, "ratio-a");
        long ratioB = Fixed.positive(given.ratioB(), Fixed.DECIMALS, "ratio-b");
        long common = BigInteger.valueOf(ratioA).gcd(BigInteger.valueOf(ratioB)).longValue();
        Credit credit = new Credit(
                given.priority(),
                requireLeader(given.a()),
                requireLeader(given.b()),
                ratioA / common,
                ratioB / common,
                Fixed.share(given.credit(), "credit"),
                given.sameSide() == YesNo.YES);
        if (credit.a() == credit.b()) {
            throw new CommandRejectedException(Reason.INVALID_VALUE, "a and b must be different products");
        }
        checkSameCurrency(credit.a(), credit.b());
        replaceCredit(command, given.priority(), credit);
    }

    /** Removes a class's inter-month spread or, if the command names no product, an inter-commodity credit. */
    public void onRemoveSpread(RemoveSpreadDecoder given, Command command) {
        if (given.product().isEmpty()) {
            if (market.credits.at(given.priority()) == null) {
                throw new CommandRejectedException(
                        Reason.UNKNOWN_RULE, "no inter-commodity credit has priority " + given.priority());
            }
            replaceCredit(command, given.priority(), null);
            return;
        }
        Product leader = requireLeader(given.product());
        SortedMap<Long, TierSpread> spreads =
                new TreeMap<>(classes.tiering(leader).spreads());
        if (spreads.remove(given.priority()) == null) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_RULE, leader.id() + " has no spread with priority " + given.priority());
        }
        replaceTiering(command, leader, new Tiering(classes.tiering(leader).tiers(), spreads));
    }

    private void replaceCredit(Command command, long priority, @Nullable Credit credit) {
        command.accept();
        if (!Objects.equals(market.credits.at(priority), credit)) {
            market.credits.set(priority, credit);
            market.margins.rebuild();
        }
    }

    private Product requireLeader(String id) {
        return classes.requireLeader(market.listings.products().require(id));
    }

    private static void checkSameCurrency(Product one, Product other) {
        if (!one.currency().equals(other.currency())) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE,
                    one.id() + " and " + other.id() + " settle in different currencies, so they cannot offset");
        }
    }
}
