package io.novate.bench.peer;

import exchange.core2.core.ExchangeApi;
import exchange.core2.core.ExchangeCore;
import exchange.core2.core.common.CoreSymbolSpecification;
import exchange.core2.core.common.CoreWaitStrategy;
import exchange.core2.core.common.MatcherEventType;
import exchange.core2.core.common.OrderAction;
import exchange.core2.core.common.OrderType;
import exchange.core2.core.common.SymbolType;
import exchange.core2.core.common.api.ApiAddUser;
import exchange.core2.core.common.api.ApiAdjustUserBalance;
import exchange.core2.core.common.api.ApiNop;
import exchange.core2.core.common.api.ApiPlaceOrder;
import exchange.core2.core.common.api.binary.BatchAddSymbolsCommand;
import exchange.core2.core.common.cmd.OrderCommand;
import exchange.core2.core.common.cmd.OrderCommandType;
import exchange.core2.core.common.config.ExchangeConfiguration;
import exchange.core2.core.common.config.PerformanceConfiguration;
import exchange.core2.core.orderbook.OrderBookDirectImpl;
import exchange.core2.core.orderbook.OrderBookNaiveImpl;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Feeds the benchmark's trades to exchange-core, in memory, as margin futures. Each trade is a resting order and an
 * order that fills it. Prints the trades per second of each measured round, and fails unless every pair traded.
 */
public final class ExchangeCoreRun {
    private static final int CURRENCY = 764;
    private static final int WARM_UP_ROUNDS = 3;
    private static final int ROUNDS = 5;

    private final IntBuffer workload;
    private final int accounts;
    private final int symbols;
    private final int trades;
    private long orders;

    /** Not volatile: only the results thread writes it, and it is read after that thread completes a later command. */
    private long matched;

    private ExchangeCoreRun(IntBuffer workload) {
        accounts = workload.get();
        symbols = workload.get();
        trades = workload.get();
        this.workload = workload.slice();
    }

    /** The arguments are the trades' file, wait strategy, order book (direct or naive), ring size and group size. */
    public static void main(String[] arguments) throws IOException {
        PerformanceConfiguration performance = PerformanceConfiguration.baseBuilder()
                .waitStrategy(CoreWaitStrategy.valueOf(arguments[1]))
                .orderBookFactory(arguments[2].equals("direct") ? OrderBookDirectImpl::new : OrderBookNaiveImpl::new)
                .ringBufferSize(Integer.parseInt(arguments[3]))
                .msgsInGroupLimit(Integer.parseInt(arguments[4]))
                .maxGroupDurationNs(4_000_000)
                .build();
        new ExchangeCoreRun(ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[0])))
                        .asIntBuffer())
                .run(performance);
    }

    private void run(PerformanceConfiguration performance) {
        ExchangeCore core = ExchangeCore.builder()
                .resultsConsumer((command, sequence) -> onResult(command))
                .exchangeConfiguration(ExchangeConfiguration.defaultBuilder()
                        .performanceCfg(performance)
                        .build())
                .build();
        core.startup();
        try {
            setUp(core.getApi());
            for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
                double rate = round(core.getApi());
                if (round >= 0) {
                    System.out.println(rate);
                }
            }
        } finally {
            core.shutdown();
        }
    }

    private void setUp(ExchangeApi api) {
        List<CoreSymbolSpecification> futures = IntStream.range(0, symbols)
                .mapToObj(symbol -> CoreSymbolSpecification.builder()
                        .symbolId(symbol)
                        .type(SymbolType.FUTURES_CONTRACT)
                        .baseCurrency(1)
                        .quoteCurrency(CURRENCY)
                        .baseScaleK(1)
                        .quoteScaleK(1)
                        .marginBuy(6000)
                        .marginSell(6000)
                        .build())
                .toList();
        api.submitBinaryDataAsync(new BatchAddSymbolsCommand(futures)).join();
        for (int user = 1; user <= accounts; user++) {
            api.submitCommand(ApiAddUser.builder().uid(user).build());
            api.submitCommand(ApiAdjustUserBalance.builder()
                    .uid(user)
                    .currency(CURRENCY)
                    .amount(1_000_000_000_000L)
                    .transactionId(1)
                    .build());
        }
        api.submitCommandAsync(ApiNop.builder().build()).join();
    }

    /** Runs one round. The orders are built before the clock starts, which favours exchange-core. */
    private double round(ExchangeApi api) {
        List<ApiPlaceOrder> batch = new ArrayList<>(2 * trades);
        for (int at = 0; at < 5 * trades; at += 5) {
            batch.add(order(at, workload.get(at + 1), OrderAction.ASK, OrderType.GTC));
            batch.add(order(at, workload.get(at), OrderAction.BID, OrderType.IOC));
        }
        long startNs = System.nanoTime();
        api.submitCommandsSync(batch);
        double rate = trades * 1e9 / (System.nanoTime() - startNs);
        api.submitCommandAsync(ApiNop.builder().build()).join();
        if (2 * matched != orders) {
            throw new IllegalStateException(orders + " orders made " + matched + " trades");
        }
        return rate;
    }

    private ApiPlaceOrder order(int at, int account, OrderAction action, OrderType type) {
        return ApiPlaceOrder.builder()
                .orderId(++orders)
                .uid(account + 1L)
                .symbol(workload.get(at + 2))
                .size(workload.get(at + 3))
                .price(workload.get(at + 4))
                .reservePrice(workload.get(at + 4))
                .action(action)
                .orderType(type)
                .build();
    }

    private void onResult(OrderCommand command) {
        if (command.command == OrderCommandType.PLACE_ORDER
                && command.matcherEvent != null
                && command.matcherEvent.eventType == MatcherEventType.TRADE) {
            matched++;
        }
    }
}
