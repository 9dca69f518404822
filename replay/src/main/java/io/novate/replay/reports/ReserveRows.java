package io.novate.replay.reports;

import io.novate.codecs.sbe.Resource;
import io.novate.codecs.sbe.Side;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reports on stress, the reserve fund and defaults. */
final class ReserveRows {
    private ReserveRows() {}

    /** The fund's totals are for every member to see. */
    static Stream<Row> reserveFund(Day day, Report.Filter filter) {
        return day.statements().reserveFund().adequacy().stream()
                .map(fund -> forReader(
                        filter,
                        fund.latest().date(),
                        fund.latest().exposure(),
                        fund.requiredSize(),
                        fund.size(),
                        fund.currency(),
                        fund.latest().up(),
                        fund.latest().down(),
                        fund.target(),
                        fund.topUp(),
                        fund.complete(),
                        String.join("; ", fund.latest().missing())));
    }

    private static Row forReader(Report.Filter filter, @Nullable Object... cells) {
        return Row.of(
                Objects.requireNonNullElse(filter.member(), ""),
                Objects.requireNonNullElse(filter.side(), Side.HOUSE),
                cells);
    }

    static Stream<Row> stress(Day day) {
        return day.statements()
                .reserveFund()
                .stress()
                .map(stressed -> day.accountRow(
                        stressed.account(),
                        stressed.currency(),
                        stressed.upLoss(),
                        stressed.downLoss(),
                        stressed.requirement(),
                        stressed.upUncovered(),
                        stressed.downUncovered(),
                        stressed.account().side(),
                        stressed.complete(),
                        stressed.presentValue()));
    }

    static Stream<Row> contributions(Day day) {
        return day.statements().reserveFund().contributions().map(share -> {
            BigDecimal none = BigDecimal.valueOf(0, share.cash().scale());
            return Row.of(
                    share.member(),
                    Side.HOUSE,
                    day.date(),
                    share.member(),
                    share.currency(),
                    share.initial(),
                    share.variable(),
                    share.required(),
                    share.cash(),
                    share.nonCash(),
                    share.shortfall().max(none),
                    share.shortfall().negate().max(none),
                    share.due(),
                    share.status());
        });
    }

    /** Rows come in the order of the layers. A member sees only what it bore itself. */
    static Stream<Row> waterfall(Day day, Report.Filter filter) {
        return day.statements().reserveFund().waterfalls().stream()
                .filter(step -> filter.allows(step.payer(), step.side()))
                .map(step -> forReader(
                        filter,
                        day.date(),
                        step.defaulter(),
                        step.settled(),
                        step.layer(),
                        step.payer(),
                        step.layer() == Resource.DEFAULTER_COLLATERAL ? step.side() : null,
                        step.currency(),
                        step.available(),
                        step.used(),
                        filter.member() == null ? step.remainingLoss() : null,
                        step.recovered()));
    }

    static Stream<Row> clientMoney(Day day) {
        return day.statements()
                .clientMoney()
                .all()
                .map(own -> Row.of(
                        own.member(),
                        Side.CLIENT,
                        day.date(),
                        own.member(),
                        own.account(),
                        own.asset(),
                        own.isCash() ? "cash" : "lodged",
                        own.lodged(),
                        own.result(),
                        own.shared(),
                        own.total()));
    }
}
