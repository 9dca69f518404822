package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The model's rules for sharing a defaulter's loss, and for paying back what is recovered (law 11). */
final class WaterfallRules {
    private static final List<String> REPAID_IN_ORDER =
            List.of("assessment", "survivor-contribution", "house-tranche", "written-off");

    private final ModelState state;
    private final CollateralRules collateral;
    private final FundRules fund;

    WaterfallRules(ModelState state, CollateralRules collateral) {
        this.state = state;
        this.collateral = collateral;
        fund = new FundRules(state, collateral);
    }

    private Holding houseCash(String member) {
        return Holding.cash(new CollateralAccount(member, "house", state.fund.currency()));
    }

    Prediction waterfall(Command command) {
        String member = state.member(command);
        MemberDefault declared = state.unsettledDefault(member);
        VerdictException.notModelledIf(!state.followsFund, "a fund that is not followed");
        BigDecimal costs = command.money("costs", state.fund.currency());
        VerdictException.notModelledIf(!state.followsFund, "a fund that is not followed");
        boolean certain = true;
        for (Account account : state.accounts.values()) {
            if (account.member().equals(member)) {
                certain &= checkFinished(account);
            }
        }
        VerdictException.notModelledIf(
                Stream.of("house", "client")
                        .flatMap(side -> state.holdingsOf(member, side).stream())
                        .anyMatch(holding ->
                                state.rate(holding.collateralAccount().currency(), state.fund.currency()) == null),
                "a waterfall with a currency that has no rate");
        return Prediction.acceptedIf(certain, () -> {
            share(member, declared, new Estate(state, collateral, member), costs);
            declared.settled = true;
            fund.topUp(null, "margin");
        });
    }

    /** Rejects the waterfall if an account has business left. Returns false if the model cannot tell. */
    private boolean checkFinished(Account account) {
        List<Position> positions = state.positionsOf(account);
        VerdictException.require(
                positions.stream().noneMatch(Position::isHeld) && !state.hasNightTrades(account), "positions are left");
        VerdictException.require(
                state.deliveries.stream()
                        .filter(Delivery::isOpen)
                        .flatMap(delivery -> delivery.sides().stream())
                        .noneMatch(side -> side.account.equals(account)),
                "a delivery is open");
        VerdictException.require(
                state.openObligations().stream().noneMatch(each -> each.account.equals(account)), "shares are due");
        VerdictException.require(
                positions.stream().allMatch(position -> state.accrued(position).signum() == 0), "cash is not posted");
        return state.deliveries.stream().noneMatch(delivery -> delivery.assayPending)
                && positions.stream().allMatch(position -> position.unsettledLots.isEmpty() && !position.rebooked)
                && state.products.values().stream()
                        .allMatch(product -> state.goods(account, product).signum() == 0
                                && state.nonConforming.getOrDefault(List.of(account.id(), product.id), 0L) == 0);
    }

    private void share(String member, MemberDefault declared, Estate estate, BigDecimal costs) {
        BigDecimal loss = estate.liquidate(costs);
        Map<String, BigDecimal> own = Map.of(member, fund.paid(member));
        BigDecimal left = bear(declared, "defaulter-contribution", loss, own, own);
        Map<String, BigDecimal> unfunded =
                Map.of(ReserveFund.HOUSE, estate.unfunded().min(left));
        left = bear(declared, "written-off", left, unfunded, unfunded);
        Map<String, BigDecimal> tranche = Map.of(ReserveFund.HOUSE, fund.paid(ReserveFund.HOUSE));
        left = bear(declared, "house-tranche", left, tranche, tranche);
        List<String> survivors =
                state.survivors().stream().filter(declared.caps::containsKey).toList();
        Map<String, BigDecimal> unused =
                ProRata.weigh(survivors, each -> declared.unused.get(each).min(fund.paid(each)));
        left = bear(declared, "survivor-contribution", left, unused, unused);
        left = bear(
                declared,
                "assessment",
                left,
                ProRata.weigh(survivors, declared.caps::get),
                ProRata.weigh(survivors, each -> declared.caps.get(each).min(declared.assessable.get(each))));
        declared.shares.add(new MemberDefault.Share("uncovered", ReserveFund.HOUSE, BigDecimal.ZERO, left));
        state.addToHolding(houseCash(member), loss.subtract(left));
        estate.leaveUncovered(left);
    }

    /** Lets one layer bear as much of a loss as it can, and returns the rest. */
    private BigDecimal bear(
            MemberDefault declared,
            String layer,
            BigDecimal loss,
            Map<String, BigDecimal> weights,
            Map<String, BigDecimal> available) {
        Map<String, BigDecimal> used = ProRata.limited(loss, weights, available, Money.decimals(state.fund.currency()));
        available.forEach((payer, had) -> {
            BigDecimal part = used.getOrDefault(payer, BigDecimal.ZERO);
            declared.shares.add(new MemberDefault.Share(layer, payer, had, part));
            if (layer.equals("assessment")) {
                state.addToHolding(houseCash(payer), part.negate());
                declared.assessable.merge(payer, part.negate(), BigDecimal::add);
            } else if (!layer.equals("written-off")) {
                fund.take(payer, part);
                state.defaults
                        .values()
                        .forEach(each -> each.unused.computeIfPresent(
                                payer, (same, left) -> left.subtract(part).max(BigDecimal.ZERO)));
            }
        });
        return loss.subtract(Money.sum(used.values().stream()));
    }

    Prediction recover(Command command) {
        String member = state.member(command);
        MemberDefault declared = state.defaults.get(member);
        VerdictException.require(declared != null && declared.settled, "no waterfall has run");
        BigDecimal amount = command.money("amount", state.fund.currency());
        Holding cash = houseCash(member);
        return Prediction.acceptedIf(
                amount.signum() > 0 && !outstanding(declared, "house-tranche").isEmpty(), () -> {
                    state.addToHolding(cash, amount);
                    BigDecimal repayable = Money.sum(
                            REPAID_IN_ORDER.stream().flatMap(layer -> outstanding(declared, layer).values().stream()));
                    BigDecimal debt = new Estate(state, collateral, member).recover(repayable);
                    // What was uncovered is still a debt, so whatever has lowered that debt has repaid it.
                    outstanding(declared, "uncovered")
                            .forEach((share, open) -> share.recovered =
                                    share.recovered.add(open.subtract(debt).max(BigDecimal.ZERO)));
                    for (String layer : REPAID_IN_ORDER) {
                        Map<MemberDefault.Share, BigDecimal> open = outstanding(declared, layer);
                        ProRata.upTo(state.held(cash), open, cash.decimals())
                                .forEach((share, part) -> repay(cash, share, part));
                    }
                });
    }

    private static Map<MemberDefault.Share, BigDecimal> outstanding(MemberDefault declared, String layer) {
        return ProRata.weigh(
                declared.shares.stream()
                        .filter(share -> share.layer.equals(layer) && share.used.compareTo(share.recovered) > 0)
                        .toList(),
                share -> share.used.subtract(share.recovered));
    }

    private void repay(Holding from, MemberDefault.Share share, BigDecimal amount) {
        share.recovered = share.recovered.add(amount);
        state.addToHolding(from, amount.negate());
        // A payer that has since defaulted no longer has a place in the fund.
        boolean hasLeft = share.layer.equals("survivor-contribution") && state.defaults.containsKey(share.payer);
        if (share.layer.equals("assessment") || hasLeft) {
            state.addToHolding(houseCash(share.payer), amount);
        } else if (!share.layer.equals("written-off")) {
            state.fund.add(share.payer, state.fund.currency(), amount);
        }
    }
}
