package io.novate.cli.demo;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Keeps the demo's market running after the default, with daily trades, margin calls, payments and gold deliveries. */
final class DemoTrading {
    /** Enough days to fill the reserve fund's look-back period. */
    private static final int WARM_UP_DAYS = 19;

    private static final int TICKS_PER_DAY = 300;
    private static final long TICK_MS = 100;
    private static final int TRADES_PER_TICK = 5;
    private static final int DAYS_PER_DELIVERY = 3;
    private static final double MEAN_INDEX = 860;

    private final Random random = new Random(2);
    private final DemoMarket market;
    private final DemoClients clients;
    private LocalDate date = DemoDefault.CRASH_DATE;
    private double index = 810;
    private int days;

    DemoTrading(DemoMarket market, DemoClients clients) {
        this.market = market;
        this.clients = clients;
    }

    /** Lists gold, and runs the warm-up days without pausing. */
    void warmUp() throws IOException {
        clients.send(List.of(
                "product id=GD currency=THB quote-currency=USD multiplier=3.2148 tick=0.1 settlement=physical"
                        + " delivery-unit=10",
                "margin-rate product=GD scan-range=9000",
                "stress product=GD up=0.1 down=0.1",
                "approve-party party=VAULT-1 kind=vault-operator",
                "appoint id=GOLD member=ALPHA party=VAULT-1"));
        for (int day = 0; day < WARM_UP_DAYS; day++) {
            open();
            if (day == 0) {
                replenishFund();
            }
            clients.trade(market, 1, TICKS_PER_DAY * TRADES_PER_TICK);
            close();
        }
    }

    private void replenishFund() throws IOException {
        clients.send(List.of("contribute id=AGAIN asset=THB amount=10000000"));
        for (String member : DemoMarket.MEMBERS) {
            clients.send(List.of("contribute id=AGAIN-" + member + " member=" + member + " asset=THB amount=24000000"));
        }
    }

    /** Runs one business day every half minute, until {@code stop} is released. */
    void run(CountDownLatch stop) throws IOException, InterruptedException {
        while (true) {
            open();
            int traded = 0;
            for (int tick = 0; tick < TICKS_PER_DAY; tick++) {
                if (stop.await(TICK_MS, TimeUnit.MILLISECONDS)) {
                    return;
                }
                int count = 1 + random.nextInt(2 * TRADES_PER_TICK - 1);
                clients.trade(market, traded + 1, count);
                traded += count;
                if (tick % (TICKS_PER_DAY / 2) == 1) {
                    clients.send(List.of("intraday-call id=" + days + "-" + tick));
                }
            }
            close();
        }
    }

    private void open() throws IOException {
        date = date.plusDays(date.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1);
        index += (MEAN_INDEX - index) / 20 + 6 * random.nextGaussian();
        days++;
        clients.send(market.open(date, index));
        clients.send(market.listNextQuarter());
        clients.send(market.riskArrays());
        clients.send(market.stressValues());
        clients.send(List.of("fx from=USD to=THB rate=35"));
        payCalls();
        if (days % DAYS_PER_DELIVERY != 1) {
            // The buyer of the gold needs cash for the delivery as well as for its margin.
            pay(
                    "BETA",
                    "client",
                    "gold",
                    clients.shortfall("BETA-C", market.future())
                            .add(BigDecimal.valueOf(days % DAYS_PER_DELIVERY == 2 ? 400_000 : 2_900_000)));
        }
        clients.send(gold());
    }

    /**
     * Pays the members' margin calls. Each day a different member does not pay, so that the console has a late call to
     * show.
     */
    private void payCalls() throws IOException {
        for (String member : DemoMarket.MEMBERS) {
            if (!member.equals(DemoMarket.MEMBERS.get(days % DemoMarket.MEMBERS.size()))) {
                pay(member, "house", "call", clients.shortfall(member + "-H", market.future()));
                pay(member, "client", "call", clients.shortfall(member + "-C", market.future()));
            }
        }
    }

    private void pay(String member, String side, String purpose, BigDecimal amount) throws IOException {
        if (amount.signum() > 0) {
            clients.send(List.of("deposit id=" + member + purpose + days + side + " member=" + member + " side=" + side
                    + " asset=THB amount="
                    + amount.setScale(-5, RoundingMode.UP).toPlainString()));
        }
    }

    /**
     * Today's step of a three-day gold delivery. A kilogram is traded and tendered, then instructed and confirmed, then
     * paid for.
     */
    private List<String> gold() {
        String series = "GD" + date.format(DateTimeFormatter.BASIC_ISO_DATE);
        String delivery = " delivery=" + ((days - 1) / DAYS_PER_DELIVERY + 1);
        return switch (days % DAYS_PER_DELIVERY) {
            case 1 ->
                List.of(
                        "series id=" + series + " product=GD kind=future expiry=" + date,
                        "vault-deposit id=V" + days + " account=ALPHA-H product=GD qty=10",
                        "trade id=GOLD series=" + series + " buyer=BETA-C seller=ALPHA-H qty=10 price=2500",
                        "tender id=T" + days + " account=ALPHA-H series=" + series + " qty=10",
                        "price series=" + series + " settle=2500");
            case 2 ->
                List.of(
                        "place-deposit id=D" + days + " account=BETA-C" + delivery,
                        "instruct-delivery id=I" + days + " account=ALPHA-H" + delivery,
                        "confirm-delivery id=C" + days + " account=BETA-C" + delivery);
            default -> List.of("pay-delivery id=P" + days + " account=BETA-C" + delivery);
        };
    }

    private void close() throws IOException {
        clients.send(market.prices());
        clients.send(List.of(market.close()));
    }
}
