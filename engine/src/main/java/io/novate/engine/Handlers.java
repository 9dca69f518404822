package io.novate.engine;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.Frames;
import io.novate.codecs.Words;
import io.novate.codecs.sbe.AccountDecoder;
import io.novate.codecs.sbe.CancelDenialDecoder;
import io.novate.codecs.sbe.CancelExerciseDecoder;
import io.novate.codecs.sbe.CloseDayDecoder;
import io.novate.codecs.sbe.DenyExerciseDecoder;
import io.novate.codecs.sbe.DepositDecoder;
import io.novate.codecs.sbe.ExerciseDecoder;
import io.novate.codecs.sbe.MarginRateDecoder;
import io.novate.codecs.sbe.MemberDecoder;
import io.novate.codecs.sbe.OffsetDecoder;
import io.novate.codecs.sbe.OpenDayDecoder;
import io.novate.codecs.sbe.PriceDecoder;
import io.novate.codecs.sbe.ProductDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RiskArrayDecoder;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.RulebookDecoder;
import io.novate.codecs.sbe.SeriesDecoder;
import io.novate.codecs.sbe.TradeDecoder;
import io.novate.codecs.sbe.UnderlyingPriceDecoder;
import io.novate.codecs.sbe.WithdrawDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.base.Refusal;
import io.novate.engine.close.DayCycle;
import io.novate.engine.collateral.Movements;
import io.novate.engine.margin.MarketData;
import io.novate.engine.market.Market;
import io.novate.engine.options.ExerciseDesk;
import io.novate.engine.positions.Offsets;
import io.novate.engine.trades.Novation;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;

/** Which handler takes each command, and which roles may send it. */
final class Handlers {
    private static final Set<Role> OPERATOR = EnumSet.of(Role.LOCAL, Role.OPERATOR);
    private static final Set<Role> EXCHANGE = EnumSet.of(Role.LOCAL, Role.EXCHANGE);

    /** An operator may act for a member (TCH 402). */
    private static final Set<Role> MEMBER = EnumSet.of(Role.LOCAL, Role.OPERATOR, Role.MEMBER);

    private static final int TEMPLATES = 500;

    private final @Nullable Route<?>[] routes = new Route<?>[TEMPLATES];

    private final Novation novation;

 private record Route<D extends MessageDecoderFlyweight>(Set<Role> roles, D decoder, BiConsumer<D, Command> handler) {
        void handle(Command command) {
            CommandRecord record = command.record();
            checkRole(roles, record.role());
            handler.accept(Frames.decode(record.buffer(), record.frame(), decoder), command);
        }
    }

    Handlers(Market market) {
        addReferenceData(market);

        MarketData data = new MarketData(market);
        add(OPERATOR, new MarginRateDecoder(), data::onMarginRate);
        add(OPERATOR, new RiskArrayDecoder(), data::onRiskArray);
        add(OPERATOR, new PriceDecoder(), data::onPrice);
        add(OPERATOR, new UnderlyingPriceDecoder(), data::onUnderlyingPrice);

        DayCycle days = new DayCycle(market);
        add(OPERATOR, new OpenDayDecoder(), days::onOpenDay);
        add(OPERATOR, new CloseDayDecoder(), days::onCloseDay);

        novation = new Novation(market);
        add(MEMBER, new OffsetDecoder(), new Offsets(market)::onOffset);

        // A deposit is complete only when the clearing house has the money (TCH 503.03), so a member cannot record one.
        Movements movements = new Movements(market);
        add(OPERATOR, new DepositDecoder(), movements::onDeposit);
        add(MEMBER, new WithdrawDecoder(), movements::onWithdraw);

        ExerciseDesk desk = new ExerciseDesk(market);
        add(MEMBER, new ExerciseDecoder(), desk::onExercise);
        add(MEMBER, new DenyExerciseDecoder(), desk::onDenyExercise);
        add(MEMBER, new CancelExerciseDecoder(), desk::onCancelExercise);
        add(MEMBER, new CancelDenialDecoder(), desk::onCancelDenial);
    }

    private void addReferenceData(Market market) {
        add(
                OPERATOR,
                new RulebookDecoder(),
                (rules, command) -> market.rulebook.onRulebook(rules, command, market.isSetUp()));
        add(OPERATOR, new MemberDecoder(), market.accounts::onMember);
        add(OPERATOR, new AccountDecoder(), market.accounts::onAccount);
        add(OPERATOR, new ProductDecoder(), market.listings::onProduct);
        add(OPERATOR, new SeriesDecoder(), (series, command) -> {
            market.listings.onSeries(series, command);
            market.capacity.reweigh(market.listings.series().require(series.id()));
        });
    }

    private <D extends MessageDecoderFlyweight> void add(Set<Role> roles, D decoder, BiConsumer<D, Command> handler) {
        routes[decoder.sbeTemplateId()] = new Route<>(roles, decoder, handler);
    }

    void handle(Command command) {
 int templateId = command.record().templateId();
 // Trades are nearly all the traffic, and a direct call lets the compiler see their whole path.
 if (templateId == TradeDecoder.TEMPLATE_ID) {
 checkRole(EXCHANGE, command.record().role());
 novation.onTrade(command);
 } else {
 requireNonNull(routes[templateId], "every command has a handler").handle(command);
 }
 }

 private static void checkRole(Set<Role> roles, Role sender) {
 if (!roles.contains(sender)) {
 String allowed = roles.stream().filter(role -> role != Role.LOCAL).map(Words::of).collect(Collectors.joining(" or "));
 throw new Refusal(Reason.NOT_PERMITTED, "this command needs the " + allowed + " role, not " + Words.of(sender));
 }
 }
}
