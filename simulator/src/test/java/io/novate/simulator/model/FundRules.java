package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The model's rules for contributions to the reserve fund, and for top-ups (SEOCH 11). */
final class FundRules {
    /** The rules do not say where the fund's figures are capped, so the model follows them only this far. */
    private static final BigDecimal LARGEST_FIGURE = new BigDecimal("1e12");

    private final ModelState state;
    private final CollateralRules collateral;
    private final ReserveFund fund;

    FundRules(ModelState state, CollateralRules collateral) {
        this.state = state;
        this.collateral = collateral;
        fund = state.fund;
    }

    Prediction terms(Command command) {
        String currency = Money.currency(command.text("currency"));
        List.of("house", "initial", "initial-general").forEach(key -> command.money(key, currency));
        boolean changes = !currency.equals(fund.currency())
                && !(fund.tests.isEmpty()
                        && fund.variable.isEmpty()
                        && fund.assetsHeld().findAny().isEmpty());
        return Prediction.acceptedIf(!changes, () -> {
            state.followsFund &= !changes;
            fund.terms = command;
        });
    }

    Prediction stressValue(Command command) {
        Series series = state.series(command);
        VerdictException.require(!series.isFuture(), "not an option");
        Map<Integer, BigDecimal> values = Map.of(1, command.decimal("up"), -1, command.decimal("down"));
        return Prediction.acceptedIf(false, () -> series.stressValues = values);
    }

    private String payer(Command command) {
        VerdictException.notModelledIf(!state.followsFund || fund.currency() == null, "a fund that is not followed");
        VerdictException.require(command.has("member") || !command.fromMember(), "the clearing house's tranche");
        String payer = command.has("member") ? state.member(command) : ReserveFund.HOUSE;
        VerdictException.require(
                command.is("asset", fund.currency())
                        || (command.has("member") && fund.currency().equals(collateral.covers(command.text("asset")))),
                "the fund does not take the asset");
        return payer;
    }

    Prediction contribute(Command command) {
        String payer = payer(command);
        String asset = command.text("asset");
        BigDecimal amount = CollateralRules.amount(command);
        if (!asset.equals(fund.currency())) {
            collateral.requireFreshInputs(asset);
        }
        return Prediction.acceptedIf(!state.defaults.containsKey(payer), () -> fund.add(payer, asset, amount));
    }

    Prediction refund(Command command) {
        String payer = payer(command);
        String asset = command.text("asset");
        BigDecimal amount = CollateralRules.amount(command);
        VerdictException.require(state.members.stream().noneMatch(state::awaitsWaterfall), "a default is waiting");
        VerdictException.require(
                fund.assets(payer).getOrDefault(asset, BigDecimal.ZERO).compareTo(amount) >= 0, "not in the fund");
        fund.add(payer, asset, amount.negate());
        boolean isExcess = paid(payer).compareTo(fund.required(payer)) >= 0;
        fund.add(payer, asset, amount);
        VerdictException.require(isExcess, "the contribution is required");
        return Prediction.acceptedIf(!command.has("member"), () -> fund.add(payer, asset, amount.negate()));
    }

    Prediction topUp(Command command) {
        if (!state.followsFund || fund.currency() == null) {
            return Prediction.acceptedIf(false, () -> state.followsFund = false);
        }
        BigDecimal size = command.has("size") ? command.money("size", fund.currency()) : null;
        return Prediction.acceptedIf(
                !command.has("due") && state.openDay != null, () -> topUp(size, command.text("basis", "margin")));
    }

    /** Sets the variable contributions. Without a size, it is the one that the stress tests require. */
    void topUp(BigDecimal size, String basis) {
        Map<String, BigDecimal> weights = ProRata.weigh(
                state.survivors(),
                member -> Money.sum(fund.window().stream()
                        .map(test -> basis.equals("stress") ? test.stressWeights : test.marginWeights)
                        .map(byMember -> byMember.getOrDefault(member, BigDecimal.ZERO))));
        if (basis.equals("equal") || weights.values().stream().allMatch(weight -> weight.signum() == 0)) {
            weights.replaceAll((member, weight) -> BigDecimal.ONE);
        }
        BigDecimal rest = (size == null ? fund.requiredSize() : size)
                .subtract(Money.sum(fund.payers().map(fund::initial)));
        // Law 8: an incomplete figure lowers no contribution.
        if (size != null || fund.window().stream().noneMatch(test -> test.incomplete)) {
            fund.variable.clear();
        }
        ProRata.share(rest.max(BigDecimal.ZERO), weights, Money.decimals(fund.currency()))
                .forEach((member, share) -> fund.variable.merge(member, share, BigDecimal::max));
    }

    /** Runs the stress test of the day that is closing, and any top-up that it calls for. */
    void close() {
        if (state.followsFund && fund.currency() != null) {
            StressTest test = new StressTest(state);
            test.breached = test.exposure.compareTo(size().multiply(fund.cover())) > 0;
            boolean twice = test.breached && !fund.tests.isEmpty() && fund.tests.get(fund.tests.size() - 1).breached;
            fund.tests.add(test);
            state.followsFund = Stream.concat(Stream.of(test.exposure), test.marginWeights.values().stream())
                    .allMatch(figure -> figure.compareTo(LARGEST_FIGURE) < 0);
            boolean newMonth = state.lastClosed != null
                    && !YearMonth.from(state.lastClosed).equals(YearMonth.from(state.openDay));
            if (newMonth || (twice && fund.requiredSize().compareTo(target()) > 0)) {
                topUp(null, "margin");
            }
        }
        state.premiumPaid.clear();
    }

    BigDecimal paid(String payer) {
        return Money.sum(fund.assets(payer).entrySet().stream()
                .map(held -> collateral.value(holding(held.getKey()), held.getValue())));
    }

    private Holding holding(String asset) {
        return new Holding(new CollateralAccount(ReserveFund.HOUSE, "fund", fund.currency()), asset);
    }

    BigDecimal size() {
        return Money.sum(fund.payers().map(this::paid));
    }

    BigDecimal target() {
        return Money.sum(fund.payers().map(fund::required));
    }

    /** Takes a loss from a contribution: cash first, and then whole units, whose change stays as cash. */
    void take(String payer, BigDecimal amount) {
        fund.add(payer, fund.currency(), amount.negate());
        for (String asset : List.copyOf(fund.assets(payer).keySet())) {
            if (!asset.equals(fund.currency()) && fund.cash(payer).signum() < 0) {
                BigDecimal before = paid(payer);
                BigDecimal units = collateral.unitsFor(
                        holding(asset),
                        fund.cash(payer).negate(),
                        fund.assets(payer).get(asset));
                fund.add(payer, asset, units.negate());
                fund.add(payer, fund.currency(), before.subtract(paid(payer)));
            }
        }
    }
}
