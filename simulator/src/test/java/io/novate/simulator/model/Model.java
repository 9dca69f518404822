package io.novate.simulator.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A second clearing house, written from the rules and for nothing but being obviously right. It uses only the JDK. */
public final class Model {
    private static final Set<String> MEMBERS_MAY = Set.of(
            "offset",
            "transfer",
            "withdraw",
            "exercise",
            "deny-exercise",
            "cancel-exercise",
            "cancel-denial",
            "tender");

    /** Commands that change nothing that the model holds. */
    private static final Set<String> NEUTRAL =
            Set.of("clock", "what-if", "stress-value", "fund-terms", "top-up", "approve-call");

    private final World world = new World();
    private final Memory memory = new Memory(world);
    private final Trading trading = new Trading(world, memory);
    private final Custody custody = new Custody(world, trading);
    private final Closing closing = new Closing(world, custody, memory);
    private final Magnitudes magnitudes = new Magnitudes();
    private final Map<String, Function<Order, Prediction>> rules = new HashMap<>();
    private Map<List<String>, Long> assigned = Map.of();

    public Model() {
        Registry registry = new Registry(world, memory);
        rules.put("rulebook", registry::rulebook);
        rules.put("member", registry::member);
        rules.put("account", registry::account);
        rules.put("product", registry::product);
        rules.put("series", registry::series);
        rules.put("holiday", registry::holiday);
        instruction("suspend", order -> registry.suspend(order, true));
        instruction("reinstate", order -> registry.suspend(order, false));
        rules.put("open-day", trading::openDay);
        rules.put("trade", trading::trade);
        instruction("cancel-trade", trading::cancel);
        rules.put("close-day", order -> closing.close(order, assigned));
        rules.put("security", custody::security);
        rules.put("foreign-cash", custody::foreignCash);
        rules.put("security-price", custody::securityPrice);
        instruction("deposit", custody::deposit);
        instruction("withdraw", custody::withdraw);
        instruction("intraday-call", this::intradayCall);
        learn(new Parameters(world));
        learn(new Holdings(world));
    }

    private void learn(Parameters parameters) {
        rules.put("margin-rate", parameters::marginRate);
        rules.put("risk-array", parameters::riskArray);
        rules.put("margin-class", parameters::marginClass);
        rules.put("margin-tier", parameters::tier);
        rules.put("remove-tier", parameters::removeTier);
        rules.put("inter-month-spread", parameters::interMonth);
        rules.put("inter-commodity", parameters::interCommodity);
        rules.put("remove-spread", parameters::removeSpread);
        instruction("impose-margin", parameters::impose);
        instruction("lift-margin", parameters::lift);
        rules.put("stress", parameters::stress);
        rules.put("fee", parameters::fee);
        rules.put("price", parameters::price);
        rules.put("underlying-price", parameters::underlyingPrice);
        rules.put("fx", parameters::fx);
        rules.put("deferred-charge", parameters::deferredCharge);
    }

    private void learn(Holdings holdings) {
        instruction("offset", holdings::offset);
        instruction("transfer", holdings::transfer);
        instruction("exercise", holdings::exercise);
        instruction("deny-exercise", holdings::deny);
        instruction("cancel-exercise", order -> holdings.withdrawNotice(order, "exercise", stake -> stake.requests));
        instruction("refuse-exercise", order -> holdings.withdrawNotice(order, "exercise", stake -> stake.requests));
        instruction("cancel-denial", order -> holdings.withdrawNotice(order, "denial", stake -> stake.denials));
        instruction("vault-deposit", holdings::vaultDeposit);
        instruction("tender", holdings::tender);
    }

    private void instruction(String verb, Function<Order, Prediction> rule) {
        rules.put(verb, order -> memory.instruct(order, rule));
    }

    private Prediction intradayCall(Order order) {
        world.requireOpenDay();
        if (order.has("member")) {
            world.member(order);
        }
        return Prediction.accepted(() -> custody.makeCalls(false));
    }

    /**
     * Judges a command, and changes nothing until the prediction's effect is run.
     *
     * @param draw the contracts that the engine assigned, by account and series
     */
    public Prediction predict(Order order, Map<List<String>, Long> draw) {
        assigned = draw;
        // With check=yes, a command only asks whether it would be accepted.
        if (NEUTRAL.contains(order.verb()) || order.is("check", "yes")) {
            return Prediction.acceptedIf(false, () -> magnitudes.note(order));
        }
        try {
            Ruling.outsideIf(!rules.containsKey(order.verb()), order.verb());
            Ruling.require(isPermitted(order), "not this role's command");
            Prediction prediction = rules.get(order.verb()).apply(order);
            return new Prediction(prediction.verdict(), prediction.why(), () -> {
                prediction.effect().run();
                magnitudes.note(order);
            });
        } catch (Ruling ruling) {
            return new Prediction(ruling.verdict, ruling.getMessage(), () -> {});
        }
    }

    private boolean isPermitted(Order order) {
        return switch (order.role()) {
            case "exchange" -> order.verb().equals("trade") || order.verb().equals("cancel-trade");
            case "operator" -> !order.verb().equals("trade");
            case "member" -> MEMBERS_MAY.contains(order.verb());
            default -> true;
        };
    }

    public boolean mayOverflow(Order order) {
        return magnitudes.mayOverflow(order);
    }

    /** What the answer to the latest trade should have said. */
    public Figures acknowledgement() {
        return trading.acknowledgement();
    }

    /** The positions, cash, margin, calls and exercises reports. Those of a close leave night trades out. */
    public Figures figures(boolean withNight) {
        Figures figures = new Figures();
        figures.addAll(world.dayFigures);
        world.stakes.forEach((row, stake) -> {
            figures.add("positions", row, "long", stake.longQty());
            figures.add("positions", row, "short", stake.shortQty());
        });
        Collection<Stake> margined = withNight ? trading.withNightTrades() : world.stakes.values();
        Map<Requirement.Key, Requirement> margins = Requirement.of(world, margined);
        margins.forEach((key, margin) -> {
            List<String> row = List.of(key.account().id(), key.currency());
            margin.columns.forEach((column, amount) -> figures.add("margin", row, column, amount));
            figures.add("margin", row, "incomplete", margin.incomplete ? 1 : 0);
        });
        custody.standings(margined, margins).forEach((purse, standing) -> {
            List<String> row = List.of(purse.member(), purse.side(), purse.currency());
            figures.add("calls", row, "requirement", standing.requirement());
            figures.add("calls", row, "cash", standing.cash());
            figures.add("calls", row, "non_cash", standing.nonCash());
            figures.add("calls", row, "call", standing.call());
            figures.add("calls", row, "accrued", standing.accrued());
            figures.add("calls", row, "shortfall", standing.shortfall());
            figures.add("calls", row, "incomplete", standing.incomplete() ? 1 : 0);
        });
        return figures;
    }
}
