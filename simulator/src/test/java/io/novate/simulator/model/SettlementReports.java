package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** The model's figures for the reports on deliveries, shares, clients' money, the reserve fund and defaults. */
final class SettlementReports {
    private final ModelState state;
    private final FundRules fund;
    private final ReportFigures figures;

    SettlementReports(ModelState state, CollateralRules collateral, ReportFigures figures) {
        this.state = state;
        this.figures = figures;
        fund = new FundRules(state, collateral);
    }

    void addAll() {
        state.deliveries.stream().filter(delivery -> !delivery.past).forEach(this::addDelivery);
        state.goods.forEach((key, qty) -> {
            figures.add("vault", key, "conforming", qty);
            figures.add("vault", key, "non_conforming", state.nonConforming.getOrDefault(key, 0L));
            figures.add(
                    "vault",
                    key,
                    "frozen",
                    new VaultRules(state).frozen(state.accounts.get(key.get(0)), state.products.get(key.get(1))));
        });
        state.obligations.forEach(this::addObligation);
        state.members.forEach(member -> state.holdingsOf(member, "client").forEach(this::addClientMoney));
        if (state.followsFund) {
            addFund();
        }
        state.defaults.forEach((member, declared) -> declared.shares.forEach(share -> {
            List<String> row = List.of(member, share.layer, share.payer);
            figures.add(
                    "waterfall",
                    row,
                    "available",
                    share.layer.equals("written-off") ? BigDecimal.ZERO : share.available);
            figures.add("waterfall", row, "used", share.used);
            figures.add("waterfall", row, "recovered", share.recovered);
        }));
    }

    private void addDelivery(Delivery delivery) {
        String defaulter = delivery.seller.failed
                ? delivery.buyer.failed ? "both" : "seller"
                : delivery.buyer.failed ? "buyer" : "";
        List<String> row = List.of(
                Long.toString(delivery.number),
                delivery.seller.account.id(),
                delivery.buyer.account.id(),
                delivery.stage,
                defaulter);
        figures.add("deliveries", row, "qty", delivery.qty);
        figures.add("deliveries", row, "amount", delivery.value.add(delivery.extras));
        figures.add("deliveries", row, "seller_deposit", delivery.seller.placed);
        figures.add("deliveries", row, "buyer_deposit", delivery.buyer.placed);
        figures.add("deliveries", row, "unpaid_damages", delivery.unpaidDamages);
    }

    private void addObligation(long number, Obligation obligation) {
        if (obligation.shares > 0) {
            List<String> row = List.of(
                    Long.toString(number),
                    obligation.account.id(),
                    obligation.due.toString(),
                    obligation.failed ? "failed" : "pending");
            figures.add("obligations", row, "shares", obligation.receives ? obligation.shares : -obligation.shares);
            figures.add("obligations", row, "amount", obligation.amount);
            figures.add("obligations", row, "pledged", obligation.pledged);
        }
    }

    private void addClientMoney(Holding holding) {
        String member = holding.collateralAccount().member();
        String kind = holding.kind();
        state.clients
                .owners(holding)
                .forEach((account, own) -> figures.add(
                        "client-money", List.of(member, account.id(), holding.asset(), kind), "total", own));
        figures.add(
                "client-money", List.of(member, "", holding.asset(), kind), "total", state.clients.unnamed(holding));
    }

    private void addFund() {
        Stream.concat(Stream.of(ReserveFund.HOUSE), state.members.stream()).forEach(payer -> {
            List<String> row = List.of(payer);
            BigDecimal lacking = state.fund.required(payer).subtract(fund.paid(payer));
            figures.add("contributions", row, "initial", state.fund.initial(payer));
            figures.add("contributions", row, "required", state.fund.required(payer));
            figures.add("contributions", row, "cash", state.fund.cash(payer));
            figures.add("contributions", row, "non_cash", fund.paid(payer).subtract(state.fund.cash(payer)));
            figures.add("contributions", row, lacking.signum() > 0 ? "outstanding" : "excess", lacking.abs());
        });
        List<StressTest> tests = state.fund.tests;
        if (!tests.isEmpty()) {
            figures.add("reserve-fund", List.of(), "exposure", tests.get(tests.size() - 1).exposure);
            figures.add("reserve-fund", List.of(), "required_size", state.fund.requiredSize());
        }
    }
}
