package io.novate.engine.handlers.delivery;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Deduction;
import io.novate.codecs.sbe.DeliveryStep;
import io.novate.codecs.sbe.Direction;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.SplitMix64;
import io.novate.engine.collateral.Posting;
import io.novate.engine.delivery.Delivery;
import io.novate.engine.delivery.Tender;
import io.novate.engine.handlers.booking.DayCash;
import io.novate.engine.handlers.positions.OffsetHandler;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Parameter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs sellers with buyers at the close of the last trading day (TCH 410.02, Gold-D 1.4 and 2). The constructor plans
 * the matches, and nothing changes until {@link #settle}.
 */
public final class DeliveryMatching {
    private final Market market;
    private final Positions positions;
    private final SplitMix64 random;
    private final List<Match> matches = new ArrayList<>();
    private final List<Integer> oddLots = new ArrayList<>();

    /**
     * Whole delivery units of one account that wait to be matched. If the tender is null, the units were not tendered
     * but are treated as if they were (Gold-D 1.4(1)).
     */
    private static final class Lot {
        private final Account account;
        private final @Nullable Tender tender;
        private final long tieBreaker;
        private long unmatched;

        Lot(Account account, @Nullable Tender tender, long qty, SplitMix64 random) {
            this.account = account;
            this.tender = tender;
            unmatched = qty;
            tieBreaker = random.below(Long.MAX_VALUE);
        }

        long timeNs() {
            return tender == null ? Long.MAX_VALUE : tender.timeNs();
        }
    }

    private record Pair(Account seller, Account buyer) {}

    private record Match(Pair pair, Series series, long qty, long value) {}

    public DeliveryMatching(Market market, SplitMix64 random) {
        this.market = market;
        this.positions = market.positions;
        this.random = random;
        market.listings.series().all().stream()
                .filter(series -> !series.isOption()
                        && series.product().isPhysical()
                        && series.expiresBy(market.days.today())
                        && market.overflowGuard.openInterest(series) > 0)
                .forEach(this::plan);
    }

    private void plan(Series series) {
        int[] holders = positions.ordered(positions.holders(series).filter(position -> !positions.isFlat(position)));
        List<Lot> sellers = lots(holders, Direction.SELL);
        List<Lot> buyers = lots(holders, Direction.BUY);
        Map<Pair, Long> paired = new LinkedHashMap<>();
        for (Lot seller : sellers) {
            Tender offer = seller.tender;
            if (offer != null && offer.with() != null) {
                buyers.stream()
                        .filter(buyer -> buyer.tender != null && offer.isAgreedWith(buyer.tender))
                        .forEach(buyer -> pair(seller, buyer, paired));
            }
        }
        for (int seller = 0, buyer = 0; seller < sellers.size() && buyer < buyers.size(); ) {
            pair(sellers.get(seller), buyers.get(buyer), paired);
            seller += sellers.get(seller).unmatched == 0 ? 1 : 0;
            buyer += buyers.get(buyer).unmatched == 0 ? 1 : 0;
        }
        paired.forEach((pair, qty) -> matches.add(new Match(pair, series, qty, value(series, qty))));
        long unit = series.product().terms().deliveryUnit();
        Arrays.stream(holders)
                .filter(position ->
                        held(position, Direction.BUY) % unit != 0 || held(position, Direction.SELL) % unit != 0)
                .forEach(oddLots::add);
    }

    /**
     * Returns the value of the goods, rounded once (Gold-D 9.1). Ten contracts of 3.2148 ounces, at USD 1,256.3 an
     * ounce and THB 34.8625 a dollar, are worth THB 1,408,010.35.
     */
    private static long value(Series series, long qty) {
        BigDecimal units = BigDecimal.valueOf(series.terms().size(), Product.MULTIPLIER_DECIMALS)
                .multiply(BigDecimal.valueOf(qty));
        return series.currency()
                .minorUnits(series.product().worth(series.settlement().price(), units));
    }

    private long held(int position, Direction direction) {
        return (direction == Direction.BUY ? positions.longQty(position) : positions.shortQty(position))
                - OffsetHandler.automatic(market, position);
    }

    /**
     * Returns the sellers' or the buyers' lots in order of tender time, with ties broken at random. A tender lapses for
     * contracts that were traded away after it.
     */
    private List<Lot> lots(int[] holders, Direction direction) {
        List<Lot> lots = new ArrayList<>();
        for (int position : holders) {
            Account account = positions.account(position);
            Series series = positions.series(position);
            long whole = held(position, direction)
                    - held(position, direction) % series.product().terms().deliveryUnit();
            for (Tender tender : market.tenders.of(account)) {
                if (tender.series() == series && tender.direction() == direction) {
                    lots.add(new Lot(account, tender, Math.min(whole, tender.qty()), random));
                    whole -= Math.min(whole, tender.qty());
                }
            }
            lots.add(new Lot(account, null, whole, random));
        }
        lots.sort(Comparator.comparingLong(Lot::timeNs).thenComparingLong(lot -> lot.tieBreaker));
        return lots;
    }

    private static void pair(Lot seller, Lot buyer, Map<Pair, Long> paired) {
        long qty = Math.min(seller.unmatched, buyer.unmatched);
        if (qty > 0) {
            paired.merge(new Pair(seller.account, buyer.account), qty, Long::sum);
            seller.unmatched -= qty;
            buyer.unmatched -= qty;
        }
    }

    /** Fines each position that is not a whole number of delivery units (Gold-D 1.4(2)). */
    public void addFines(DayCash cash) {
        for (int position : oddLots) {
            Series series = positions.series(position);
            long fine = series.currency().minorUnits(Fixed.decimal(market.rulebook.get(Parameter.ODD_LOT_FINE)));
            cash.add(Posting.of(positions.account(position), CashKind.FINE, series.currency(), -fine)
                    .because(series.currency().amount(fine) + " for an odd lot of " + series));
        }
    }

    /**
     * Closes the matched positions, which ends their novation (TCH 410.03), and creates their deliveries. Unmatched
     * contracts then expire and are settled in cash.
     */
    public void settle(Command command) {
        market.tenders.clear();
        for (Match match : matches) {
            market.positionUpdater.deduct(
                    command, positions.find(match.pair.seller, match.series), Deduction.DELIVERY, 0, match.qty);
            market.positionUpdater.deduct(
                    command, positions.find(match.pair.buyer, match.series), Deduction.DELIVERY, match.qty, 0);
            long deposit = Exact.times(Math.abs(match.value), market.rulebook.get(Parameter.DELIVERY_DEPOSIT));
            Delivery delivery = market.deliveries.add(
                    match.series,
                    match.pair.seller,
                    match.pair.buyer,
                    match.qty,
                    match.value,
                    deposit,
                    market.days.today());

            market.deliveries.announce(command, delivery, DeliveryStep.MATCHING);
        }
    }
}
