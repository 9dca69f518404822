package io.novate.bench;

import io.novate.codecs.sbe.Effect;
import io.novate.codecs.sbe.TradeEncoder;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The market that every benchmark clears. Each trade has a new id, two random accounts and one of ten series. There are
 * two products with a credit between them, and each has two futures and three options.
 */
final class Workload {
    static final int SERIES = 10;

    private static final int MEMBERS = 50;
    private static final int POOL = 1 << 20;
    private static final int ID_LENGTH = TradeEncoder.idLength();
    private static final byte[] NO_ID = new byte[ID_LENGTH];
    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 5);
    private static final String LOSSES =
            "-90,80,-1350,-1240,760,950,-2950,-2890,1280,1430,-4760,-4730,1520,1580,-5480,530";

    private final int accounts;
    private final int seriesCount;
    private final boolean risingIds;
    private final byte[] accountIds;
    private final byte[] seriesIds;
    private final byte[] tradeId = new byte[ID_LENGTH];

    /**
     * A pool of trades that is reused in a cycle. Each is five ints: buyer, seller, series, quantity, price in ticks.
     */
    private final int[] terms = new int[5 * POOL];

    private long trades;
    private int days;

    Workload(int accounts, boolean risingIds) {
        this(accounts, SERIES, risingIds, false);
    }

    /**
     * Creates a market. Series beyond ten belong to the same two products. With {@code hotSpots}, nine trades in ten
     * use only ten accounts and two series.
     */
    Workload(int accounts, int seriesCount, boolean risingIds, boolean hotSpots) {
        this.seriesCount = seriesCount;
        seriesIds = new byte[seriesCount * ID_LENGTH];
        this.accounts = accounts;
        this.risingIds = risingIds;
        accountIds = new byte[accounts * ID_LENGTH];
        for (int account = 0; account < accounts; account++) {
            put(accountIds, account, account(account));
        }
        for (int series = 0; series < seriesCount; series++) {
            put(seriesIds, series, series(series));
        }
        put(tradeId, 0, "T000000000000");
        SplittableRandom random = new SplittableRandom(1);
        for (int at = 0; at < terms.length; at += 5) {
            int candidates = hotSpots && random.nextInt(10) > 0 ? 10 : accounts;
            terms[at] = random.nextInt(candidates);
            terms[at + 1] = (terms[at] + 1 + random.nextInt(candidates - 1)) % candidates;
            terms[at + 2] = random.nextInt(candidates < accounts ? 2 : seriesCount);
            // The hot accounts are the last ten, because those are margined net, as the busiest accounts would be.
            terms[at] = candidates < accounts ? accounts - 1 - terms[at] : terms[at];
            terms[at + 1] = candidates < accounts ? accounts - 1 - terms[at + 1] : terms[at + 1];
            terms[at + 3] = 1 + random.nextInt(10);
            terms[at + 4] = isFuture(terms[at + 2]) ? 8950 + random.nextInt(100) : 50 + random.nextInt(100);
        }
    }

    private static void put(byte[] ids, int index, String id) {
        System.arraycopy(id.getBytes(StandardCharsets.US_ASCII), 0, ids, index * ID_LENGTH, id.length());
    }

    private static String account(int number) {
        return "M" + number % MEMBERS + "-A" + number;
    }

    private static String series(int number) {
        return "P" + number / 5 + (isFuture(number) ? "-F" : "-O") + number % 5;
    }

    private static boolean isFuture(int series) {
        return series % 5 < 2;
    }

    /**
     * Returns the commands that set up the market. Each member has a house account and an omnibus account. The other
     * accounts are individual clients, which are margined net.
     */
    List<String> setUp() {
        List<String> lines = new ArrayList<>();
        IntStream.range(0, MEMBERS).forEach(member -> lines.add("member id=M" + member));
        for (int member = 0; member < MEMBERS; member++) {
            for (String side : List.of("house", "client")) {
                lines.add("deposit id=" + side + member + " member=M" + member + " side=" + side
                        + " asset=THB amount=1000000000000");
            }
        }
        for (int account = 0; account < accounts; account++) {
            String type =
                    List.of("house", "omnibus-client", "individual-client").get(Math.min(2, account / MEMBERS));
            lines.add("account id=" + account(account) + " member=M" + account % MEMBERS + " type=" + type);
        }
        for (String product : List.of("P0", "P1")) {
            lines.add("product id=" + product + " currency=THB multiplier=200 tick=0.1 settlement=cash");
            lines.add("stress product=" + product + " up=0.2 down=0.15");
            lines.add("margin-rate product=" + product + " scan-range=6000 inter-month=1500 short-option-minimum=300");
        }
        lines.add("inter-commodity priority=1 a=P0 b=P1 ratio-a=1 ratio-b=2 credit=0.55");
        for (int series = 0; series < seriesCount; series++) {
            String listing = "series id=" + series(series) + " product=P" + series / 5 % 2 + " expiry="
                    + (series % 2 == 0 ? "2026-09-29" : "2026-12-29");
            if (isFuture(series)) {
                lines.add(listing + " kind=future");
            } else {
                lines.add(listing + " kind=call strike=" + (850 + 25 * (series % 5)));
                lines.add("risk-array series=" + series(series) + " losses=" + LOSSES + " delta=0.5512");
                lines.add("stress-value series=" + series(series) + " up=150 down=0.5");
            }
        }
        return lines;
    }

    private String close() {
        return "close-day date=" + FIRST_DAY.plusDays(days - 1);
    }

    /** Returns the commands that close the open day, if there is one, then open the next and give all its prices. */
    List<String> nextDay() {
        List<String> lines = new ArrayList<>();
        if (days > 0) {
            lines.add(close());
        }
        lines.add("open-day date=" + FIRST_DAY.plusDays(days++));
        for (int series = 0; series < seriesCount; series++) {
            lines.add("price series=" + series(series) + " settle=" + ((isFuture(series) ? 900 : 10) + days % 3));
        }
        return lines;
    }

    /** Fills in the next trade, without allocating. */
    void next(TradeEncoder trade) {
        int at = 5 * (int) (trades++ % POOL);
        nextId();
        put(trade, TradeEncoder.idEncodingOffset(), tradeId, 0);
        put(trade, TradeEncoder.buyerEncodingOffset(), accountIds, terms[at]);
        put(trade, TradeEncoder.sellerEncodingOffset(), accountIds, terms[at + 1]);
        put(trade, TradeEncoder.seriesEncodingOffset(), seriesIds, terms[at + 2]);
        put(trade, TradeEncoder.buyerMemberEncodingOffset(), NO_ID, 0);
        put(trade, TradeEncoder.sellerMemberEncodingOffset(), NO_ID, 0);
        trade.qty(terms[at + 3])
                .buyerEffect(Effect.NULL_VAL)
                .sellerEffect(Effect.NULL_VAL)
                .date((int) FIRST_DAY.toEpochDay() + days - 1)
                .price()
                .mantissa(terms[at + 4])
                .exponent((byte) -1);
    }

    private static void put(TradeEncoder trade, int field, byte[] ids, int index) {
        System.arraycopy(ids, index * ID_LENGTH, trade.buffer().byteArray(), trade.offset() + field, ID_LENGTH);
    }

    private void nextId() {
        if (risingIds) {
            for (int digit = 12; ++tradeId[digit] > '9'; digit--) {
                tradeId[digit] = '0';
            }
        } else {
            // An odd multiplier scatters the count without ever repeating an id.
            long scattered = trades * 0x9E37_79B9_7F4A_7C15L;
            for (int digit = 0; digit < 16; digit++) {
                tradeId[digit] = (byte) ('A' + (scattered >>> (60 - 4 * digit) & 15));
            }
        }
    }

    /** Saves the pool for exchange-core, as big-endian ints: accounts, series, count, then each trade's five terms. */
    void save(Path file) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.writeInt(accounts);
            out.writeInt(seriesCount);
            out.writeInt(POOL);
            for (int term : terms) {
                out.writeInt(term);
            }
        }
    }

    /** Saves the next {@code count} trades as a CSV file for {@code novate run}. */
    Path saveCsv(Path file, int count) throws IOException {
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("id,series,buyer,seller,qty,price\n");
            for (int i = 0; i < count; i++) {
                int at = 5 * (int) (trades++ % POOL);
                out.write("T" + trades + "," + series(terms[at + 2]) + "," + account(terms[at]) + ","
                        + account(terms[at + 1]) + "," + terms[at + 3] + "," + BigDecimal.valueOf(terms[at + 4], 1)
                        + "\n");
            }
        }
        return file;
    }
}
