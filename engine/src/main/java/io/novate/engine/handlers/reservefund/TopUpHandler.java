package io.novate.engine.handlers.reservefund;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.Basis;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.TopUpDecoder;
import io.novate.engine.accounts.Member;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.ProRata;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.handlers.margin.AdditionalMarginHandler;
import io.novate.engine.margin.Charges;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.reservefund.Contribution;
import io.novate.engine.reservefund.Exposures;
import io.novate.engine.reservefund.ReserveFund;
import io.novate.engine.reservefund.TopUpCause;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Runs the daily stress test, and calculates the members' variable contributions to the reserve fund (SEOCH 11.2.2 and
 * 11.2.3).
 */
public final class TopUpHandler {
    private final Market market;
    private final ReserveFund fund;
    private final Rulebook rules;

    public TopUpHandler(Market market) {
        this.market = market;
        this.fund = market.fund;
        this.rules = market.rulebook;
    }

    /**
     * Runs the close's stress test, sets uncovered-risk margin, and recalculates the contributions if a top-up is due.
     * Call it after the day's cash is posted and its margin assessed, and before margin calls are made.
     */
    public void atClose(Command command, List<Posting> daysCash) {
        if (!fund.hasCurrency()) {
            return;
        }
        StressTest test = new StressTest(market, fund.currency());
        long share = rules.get(Parameter.UNCOVERED_RISK_SHARE);
        new AdditionalMarginHandler(market)
                .replace(
                        command,
                        member -> true,
                        Map.of(
                                Charges.Kind.UNCOVERED_RISK,
                                share == Parameter.OFF ? Map.of() : uncoveredRisk(test, share)));
        SortedMap<Integer, Long> uncovered = test.byMember(StressTest.Way.UP);
        test.byMember(StressTest.Way.DOWN).forEach((member, loss) -> uncovered.merge(member, loss, Math::max));
        int today = market.days.today();
        market.exposures.add(
                new Exposures.Day(
                        today,
                        test.exposure(StressTest.Way.UP),
                        test.exposure(StressTest.Way.DOWN),
                        fund.size(),
                        test.missing(),
                        marginPlusPremium(test, daysCash),
                        uncovered),
                rules);

        fund.markOverdue(command, due -> due <= today);
        TopUpCause cause = causeToday();
        if (cause == TopUpCause.NONE) {
            fund.contributors().forEach(member -> fund.put(command, member, fund.of(member), defaultDueDate()));
        } else {
            recalculate(command, cause);
        }
        fund.checkConserved();
    }

    private Map<Portfolio, BigDecimal> uncoveredRisk(StressTest test, long share) {
        Map<Portfolio, BigDecimal> margin = new HashMap<>(test.marginBeyond(Exact.times(fund.size(), share)));
        if (!test.missing().isEmpty() && !market.model.convention().lowersIncompleteCharges()) {
            // An account that has sold everything is not part of what the test left out.
            market.additional.all().forEach((owner, charges) -> {
                if (market.positions.of(owner.account()).findAny().isPresent()) {
                    margin.merge(owner, BigDecimal.valueOf(charges.of(Charges.Kind.UNCOVERED_RISK)), BigDecimal::max);
                }
            });
        }
        return margin;
    }

    /**
     * Returns why this close recalculates the contributions, if it does. There is no new ad hoc top-up while the last
     * one, once paid, would make the fund large enough.
     */
    private TopUpCause causeToday() {
        int last = market.days.lastClosed();
        if (last != BusinessDays.NONE && BusinessDays.month(last) != market.days.currentMonth()) {
            return TopUpCause.MONTHLY;
        }
        return market.exposures.isAboveCoverTwiceRunning(rules) && market.exposures.requiredSize(rules) > fund.target()
                ? TopUpCause.AD_HOC
                : TopUpCause.NONE;
    }

    /**
     * Returns each member's margin requirement plus the net premium that it paid today, in the fund's currency and
     * keyed by member number. On the margin basis, variable contributions are shared by this figure.
     */
    private SortedMap<Integer, Long> marginPlusPremium(StressTest test, List<Posting> daysCash) {
        Map<List<Integer>, Long> premium = new HashMap<>();
        daysCash.stream()
                .filter(posting -> posting.kind() == CashKind.PREMIUM)
                .forEach(posting -> premium.merge(
                        List.of(
                                posting.owner().member().number(),
                                posting.currency().number()),
                        -posting.amount(),
                        Long::sum));
        SortedMap<Integer, Long> business = new TreeMap<>();
        premium.forEach((key, paid) -> business.merge(
                key.get(0),
                test.inFundCurrency(Math.max(0, paid), Currency.all().get(key.get(1))),
                ReserveFund::sum));
        market.balances.all().stream()
                .filter(balance -> balance.requirement() > 0)
                .forEach(balance -> business.merge(
                        balance.member().number(),
                        test.inFundCurrency(balance.requirement(), balance.currency()),
                        ReserveFund::sum));
        return business;
    }

    /**
     * Recalculates the variable contributions at the clearing house's discretion (SEOCH 11.2.3). The command may set
     * the fund's size, the basis of sharing and the due date.
     */
    public void onTopUp(TopUpDecoder given, Command command) {
        market.idempotency.applyOnce(command, null, () -> {
            if (market.days.current() == BusinessDays.NONE) {
                market.days.requireOpen();
            }
            Currency currency = fund.currency();
            long size = Decimals.isPresent(given.size())
                    ? ReserveFundHandler.amount(given.size(), currency, "size")
                    : market.exposures.requiredSize(rules);
            if (given.due() != BusinessDays.NONE && given.due() < market.days.firstUnsettled()) {
                throw new CommandRejectedException(Reason.WRONG_DATE, "due must not be a day that has passed");
            }
            command.accept();
            recalculate(
                    command,
                    TopUpCause.DISCRETIONARY,
                    size,
                    Decimals.isPresent(given.size()) || mayLower(),
                    given.basis(),
                    given.due() == BusinessDays.NONE ? defaultDueDate() : given.due());
        });
    }

    /** Recalculates the variable contributions with the rulebook's fund size and due date, on the margin basis. */
    public void recalculate(Command command, TopUpCause cause) {
        recalculate(command, cause, market.exposures.requiredSize(rules), mayLower(), Basis.MARGIN, defaultDueDate());
    }

    /**
     * Shares the part of the fund's size that fixed contributions do not cover among the members, by weight. If every
     * weight is zero, they share it equally.
     */
    private void recalculate(Command command, TopUpCause cause, long size, boolean mayLower, Basis basis, int due) {
        List<Member> members = fund.contributors();
        long fixed = members.stream().map(fund::initial).reduce(fund.houseRequired(), ReserveFund::sum);
        List<BigInteger> weights = members.stream()
                .map(member -> market.exposures.weight(member, basis, rules))
                .toList();
        long[] shares = ProRata.of(
                Math.max(0, size - fixed),
                weights.stream().allMatch(weight -> weight.signum() == 0)
                        ? Collections.nCopies(members.size(), BigInteger.ONE)
                        : weights);
        for (int i = 0; i < shares.length; i++) {
            Contribution old = fund.of(members.get(i));
            fund.put(
                    command,
                    members.get(i),
                    old.withVariable(mayLower ? shares[i] : Math.max(shares[i], old.variable()))
                            .dueBy(due),
                    due);
        }
        market.exposures.noteTopUp(market.days.current(), cause);
    }

    /**
     * A stress test that left something out understates the exposure, so it may raise contributions but not lower them.
     */
    private boolean mayLower() {
        return market.model.convention().lowersIncompleteCharges()
                || market.exposures.window(rules).stream()
                        .allMatch(day -> day.missing().isEmpty());
    }

    private int defaultDueDate() {
        return market.holidays.businessDaysAfter(market.days.current(), rules.get(Parameter.TOP_UP_DAYS));
    }

    /** Sets the variable contribution of a member that has defaulted or retired to zero. It owes the fund no more. */
    public void onLeaving(Command command, Member member) {
        fund.put(command, member, fund.of(member).withVariable(0), BusinessDays.NONE);
    }
}
