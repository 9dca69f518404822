package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The model's rules for commands that set margin parameters, imposed margin, fees, prices and exchange rates. */
final class ParameterRules {
    private final ModelState state;

    ParameterRules(ModelState state) {
        this.state = state;
    }

    Prediction marginRate(Command command) {
        Product product = state.product(command, "product");
        VerdictException.require(state.rulesVersion >= 2 || !command.has("next-month"), "version 1 has no such rate");
        Map<String, BigDecimal> rates = new HashMap<>();
        for (String key :
                List.of("scan-range", "inter-month", "spot", "spot-spread", "next-month", "short-option-minimum")) {
            rates.put(key, command.money(key, product.currency));
        }
        return Prediction.accepted(() -> {
            product.scanRange = rates.get("scan-range");
            product.interMonth = rates.get("inter-month");
            product.spot = rates.get("spot");
            product.spotSpread = rates.get(command.has("spot-spread") ? "spot-spread" : "spot");
            product.nextMonth = rates.get("next-month");
            product.shortOptionMinimum = rates.get("short-option-minimum");
        });
    }

    Prediction riskArray(Command command) {
        Series series = state.liveSeries(command);
        List<BigDecimal> losses = command.numbers("losses");
        losses.forEach(loss -> Money.exact(loss, series.product.currency));
        BigDecimal delta = command.decimal("delta");
        return Prediction.accepted(() -> {
            series.ownLosses = losses;
            series.ownDelta = delta;
        });
    }

    Prediction marginClass(Command command) {
        Product product = state.product(command, "product");
        Product leadProduct = state.product(command, "with");
        VerdictException.require(product.currency.equals(leadProduct.currency), "a class has one currency");
        BigDecimal scale = command.has("delta-scale") ? command.positive("delta-scale") : BigDecimal.ONE;
        boolean leads = state.products.values().stream()
                        .anyMatch(other -> other != product && other.leadProduct == product)
                || state.credits.values().stream().anyMatch(credit -> credit.a() == product || credit.b() == product)
                || !product.tiers.isEmpty();
        VerdictException.notModelledIf(
                product != leadProduct && (leads || leadProduct.leadProduct != leadProduct),
                "a class that joins another");
        return Prediction.accepted(() -> {
            product.leadProduct = leadProduct;
            product.deltaScale = scale;
        });
    }

    private Product leadProduct(Command command, String key) {
        Product product = state.product(command, key);
        VerdictException.notModelledIf(
                product.leadProduct != product, "a class named by a product that does not lead it");
        return product;
    }

    Prediction tier(Command command) {
        Product product = leadProduct(command, "product");
        long number = command.wholeNumber("tier");
        Product.Tier tier = new Product.Tier(command.date("from"), command.date("to"));
        VerdictException.require(number >= 1 && number <= 64 && !tier.to().isBefore(tier.from()), "bad tier");
        product.tiers.forEach((other, dates) -> VerdictException.require(
                other == number
                        || dates.to().isBefore(tier.from())
                        || dates.from().isAfter(tier.to()),
                "tiers overlap"));
        return Prediction.accepted(() -> product.tiers.put(number, tier));
    }

    Prediction removeTier(Command command) {
        Product product = leadProduct(command, "product");
        long number = command.wholeNumber("tier");
        VerdictException.requireKnown(product.tiers.get(number), "tier");
        product.spreads
                .values()
                .forEach(spread -> spread.legs()
                        .forEach(leg -> VerdictException.require(leg.tier() != number, "a spread uses the tier")));
        return Prediction.accepted(() -> product.tiers.remove(number));
    }

    Prediction interMonth(Command command) {
        Product product = leadProduct(command, "product");
        List<Product.Leg> legs = new ArrayList<>(legs(command, product, "a"));
        legs.addAll(legs(command, product, "b"));
        Product.Spread spread = new Product.Spread(legs, command.money("rate", product.currency));
        long priority = command.wholeNumber("priority");
        return Prediction.acceptedIf(isUsualPriority(priority), () -> product.spreads.put(priority, spread));
    }

    /** No range of priorities is documented, so the model gives a verdict only for those from 1 to 1,000. */
    private static boolean isUsualPriority(long priority) {
        return priority >= 1 && priority <= 1000;
    }

    private static List<Product.Leg> legs(Command command, Product product, String side) {
        List<BigDecimal> tiers = command.numbers(side);
        List<BigDecimal> ratios = command.has("ratio-" + side)
                ? command.numbers("ratio-" + side)
                : Collections.nCopies(tiers.size(), BigDecimal.ONE);
        VerdictException.require(ratios.size() == tiers.size(), "each tier has one ratio");
        List<Product.Leg> legs = new ArrayList<>();
        for (int i = 0; i < tiers.size(); i++) {
            long tier = tiers.get(i).longValue();
            VerdictException.require(Money.fits(tiers.get(i), 0) && product.tiers.containsKey(tier), "unknown tier");
            VerdictException.require(legs.stream().noneMatch(leg -> leg.tier() == tier), "a tier is twice on one side");
            VerdictException.require(Command.decimal(ratios.get(i)).signum() > 0, "a ratio is not positive");
            legs.add(new Product.Leg(tier, side.equals("a"), ratios.get(i)));
        }
        return legs;
    }

    Prediction interCommodity(Command command) {
        ModelState.ClassCredit credit = new ModelState.ClassCredit(
                leadProduct(command, "a"),
                leadProduct(command, "b"),
                command.positive("ratio-a"),
                command.positive("ratio-b"),
                command.share("credit"),
                command.is("same-side", "yes"));
        VerdictException.require(
                credit.a() != credit.b() && credit.a().currency.equals(credit.b().currency),
                "a credit needs two classes in the same currency");
        long priority = command.wholeNumber("priority");
        return Prediction.acceptedIf(isUsualPriority(priority), () -> state.credits.put(priority, credit));
    }

    Prediction removeSpread(Command command) {
        Map<Long, ?> spreads = command.has("product") ? leadProduct(command, "product").spreads : state.credits;
        VerdictException.requireKnown(spreads.get(command.wholeNumber("priority")), "spread");
        return Prediction.accepted(() -> spreads.remove(command.wholeNumber("priority")));
    }

    Prediction impose(Command command) {
        Account account = state.account(command, "account");
        String currency = Money.currency(command.text("currency"));
        BigDecimal amount = command.money("amount", currency);
        VerdictException.require(amount.signum() > 0, "nothing is imposed");
        Account portfolio = state.portfolio(account);
        List<String> key = chargeKey(account, command.text("id"));
        VerdictException.require(!state.imposed.containsKey(key), "the charge is in force");
        return Prediction.accepted(() -> state.imposed.put(key, new ModelState.Imposed(portfolio, currency, amount)));
    }

    Prediction lift(Command command) {
        List<String> key = chargeKey(state.account(command, "account"), command.text("charge"));
        VerdictException.requireKnown(state.imposed.get(key), "charge");
        return Prediction.accepted(() -> state.imposed.remove(key));
    }

    /**
     * Returns the key of an imposed charge. A charge is on the account's portfolio, unless it was imposed while the
     * account was still margined by itself.
     */
    private List<String> chargeKey(Account account, String id) {
        List<String> own = List.of(account.id(), id);
        return state.imposed.containsKey(own)
                ? own
                : List.of(state.portfolio(account).id(), id);
    }

    Prediction stress(Command command) {
        Product product = state.product(command, "product");
        VerdictException.require(
                command.decimal("up").signum() >= 0 && command.decimal("down").signum() >= 0, "a move is negative");
        return Prediction.acceptedIf(
                command.number("up").max(command.number("down")).compareTo(BigDecimal.ONE) <= 0,
                () -> product.stressMoves = Map.of(1, command.number("up"), -1, command.number("down")));
    }

    Prediction fee(Command command) {
        Product product = state.product(command, "product");
        BigDecimal fee = command.money("amount", product.currency);
        return Prediction.accepted(() -> product.fee = fee);
    }

    Prediction price(Command command) {
        Series series = state.liveSeries(command);
        DatedValue price = new DatedValue(command.decimal("settle"), state.requireOpenDay());
        VerdictException.require(
                state.rulesVersion == 1 || series.isFuture() || price.value().signum() >= 0,
                "an option's price is negative");
        return Prediction.accepted(() -> {
            series.price = price;
            series.tradesBeforePrice = state.trades.size();
        });
    }

    Prediction underlyingPrice(Command command) {
        Product product = state.product(command, "product");
        DatedValue price = new DatedValue(command.decimal("price"), state.requireOpenDay());
        return Prediction.accepted(() -> product.underlyingPrice = price);
    }

    Prediction fx(Command command) {
        List<String> pair = List.of(Money.currency(command.text("from")), Money.currency(command.text("to")));
        VerdictException.require(!pair.get(0).equals(pair.get(1)), "the two currencies are the same");
        DatedValue rate = new DatedValue(command.positive("rate"), state.requireOpenDay());
        return Prediction.accepted(() -> state.rates.put(pair, rate));
    }

    Prediction deferredCharge(Command command) {
        Series series = state.liveSeries(command);
        VerdictException.require(series.isFuture(), "only futures have a deferred charge");
        DatedValue rate = new DatedValue(
                Money.times(command.is("payer", "longs") ? 1 : -1, command.share("rate")), state.requireOpenDay());
        return Prediction.accepted(() -> series.deferredRate = rate);
    }
}
