package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The model's rules for collateral: eligible assets, deposits, withdrawals, valuation and margin calls. */
final class CollateralRules {
    final ReleaseRules releases;
    private final ModelState state;
    private final Map<String, AssetTerms> eligibleAssets = new HashMap<>();
    private final Map<String, DatedValue> prices = new HashMap<>();
    /**
     * The terms on which a security or foreign cash counts as collateral.
     *
     * @param covers the currency of the margin that the asset covers
     * @param maxUnits the most units that count in one collateral account, or null if there is no limit
     */
    private record AssetTerms(String currency, String covers, BigDecimal haircut, BigDecimal maxUnits, boolean cash) {}

    /** A collateral account's margin requirement and the collateral that covers it, as in the calls report. */
    record MarginStatus(
            BigDecimal requirement, BigDecimal cash, BigDecimal nonCash, BigDecimal accrued, boolean incomplete) {
        BigDecimal call() {
            return deficit(cash);
        }

        BigDecimal shortfall() {
            return deficit(cash.add(accrued));
        }

        BigDecimal deficit(BigDecimal money) {
            return requirement
                    .subtract(money)
                    .subtract(nonCash)
                    .max(money.negate())
                    .max(BigDecimal.ZERO);
        }
    }

    CollateralRules(ModelState state, TradeRules tradeRules) {
        this.state = state;
        releases = new ReleaseRules(state, tradeRules, this);
    }

    boolean isEligible(String asset) {
        return eligibleAssets.containsKey(asset);
    }

    Prediction security(Command command) {
        VerdictException.require(!Money.isCurrency(command.text("id")), "a currency is not a security");
        VerdictException.require(command.has("issued") == command.has("limit"), "a limit needs the number issued");
        String currency = Money.currency(command.text("currency"));
        BigDecimal maxUnits = command.has("limit")
                ? Money.times(command.quantity("issued"), command.share("limit"))
                        .setScale(0, RoundingMode.DOWN)
                : null;
        return makeEligible(
                command.text("id"),
                new AssetTerms(
                        currency,
                        Money.currency(command.text("covers", currency)),
                        command.share("haircut"),
                        maxUnits,
                        false));
    }

    Prediction foreignCash(Command command) {
        String currency = Money.currency(command.text("currency"));
        VerdictException.require(!command.is("covers", currency), "foreign cash covers its own currency");
        return makeEligible(
                currency,
                new AssetTerms(currency, Money.currency(command.text("covers")), command.share("haircut"), null, true));
    }

    private Prediction makeEligible(String asset, AssetTerms terms) {
        AssetTerms old = eligibleAssets.getOrDefault(asset, terms);
        VerdictException.notModelledIf(
                !old.currency.equals(terms.currency) || !old.covers.equals(terms.covers),
                "an asset's currency changes");
        return Prediction.accepted(() -> eligibleAssets.put(asset, terms));
    }

    Prediction securityPrice(Command command) {
        VerdictException.require(
                !VerdictException.requireKnown(eligibleAssets.get(command.text("security")), "security").cash,
                "cash has no price");
        DatedValue price = new DatedValue(command.decimal("price"), state.requireOpenDay());
        VerdictException.require(price.value().signum() >= 0, "a negative price");
        return Prediction.accepted(() -> prices.put(command.text("security"), price));
    }

    Prediction deposit(Command command) {
        String asset = command.text("asset");
        AssetTerms terms = eligibleAssets.get(asset);
        boolean isSettlementCurrency =
                state.products.values().stream().anyMatch(product -> product.currency.equals(asset));
        // Plain cash covers margin in its own currency, so it needs no price, exchange rate or haircut.
        boolean plainCash = command.has("covers")
                ? command.is("covers", asset)
                : terms == null || (terms.cash && isSettlementCurrency);
        Holding holding = holding(command, plainCash);
        BigDecimal amount = amount(command);
        if (!plainCash) {
            requireFreshInputs(asset);
        }
        Account client = namedClient(command, holding);
        return Prediction.accepted(() -> {
            state.clients.deposit(client, holding, amount);
            if (state.awaitsWaterfall(command.text("member"))) {
                state.defaults.get(command.text("member")).pool.shareOut();
            }
            state.showCash(plainCash ? client : null, "deposit", asset, amount);
        });
    }

    Prediction withdraw(Command command) {
        String asset = command.text("asset");
        BigDecimal amount = amount(command);
        BigDecimal cash = state.cash.getOrDefault(
                new CollateralAccount(state.member(command), command.text("side"), asset), BigDecimal.ZERO);
        boolean plainCash = command.has("covers")
                ? command.is("covers", asset)
                : !eligibleAssets.containsKey(asset) || cash.compareTo(amount) >= 0;
        Holding holding = holding(command, plainCash);
        VerdictException.require(
                state.held(holding)
                                .subtract(state.clients.pledged(holding, any -> true))
                                .compareTo(amount)
                        >= 0,
                "the account holds too little of the asset");
        Account client = namedClient(command, holding);
        VerdictException.require(
                client == null
                        || !state.followsSettlement
                        || state.clients.own(client, holding).compareTo(amount) >= 0,
                "not the client's own");
        state.addToHolding(holding, amount.negate());
        try {
            boolean certain = releases.check(holding.collateralAccount());
            // The rules do not say how much of its own a client must leave for its margin.
            return Prediction.acceptedIf(certain && client == null, () -> {
                state.clients.withdraw(client, holding, amount);
                state.showCash(plainCash ? client : null, "withdrawal", asset, amount.negate());
            });
        } finally {
            state.addToHolding(holding, amount);
        }
    }

    Prediction adjustCash(Command command) {
        VerdictException.require(state.rulesVersion >= 2, "version 1 has no adjustments");
        String currency = Money.currency(command.text("currency"));
        CollateralAccount owner = new CollateralAccount(state.member(command), command.text("side"), currency);
        BigDecimal amount = Money.exact(command.number("amount"), currency);
        VerdictException.require(amount.signum() != 0, "nothing is adjusted");
        Account account = namedAccount(command, owner);
        return Prediction.accepted(() -> {
            state.clients.post(account, "adjustment", Holding.cash(owner), amount);
            state.showCash(account, "adjustment", currency, amount);
        });
    }

    /** Returns the account that a command names, or null if it names none. */
    private Account namedAccount(Command command, CollateralAccount owner) {
        Account account = command.has("account") ? state.account(command, "account") : null;
        VerdictException.require(
                account == null
                        || CollateralAccount.of(account, owner.currency()).equals(owner),
                "the account settles elsewhere");
        return account;
    }

    private Account namedClient(Command command, Holding holding) {
        VerdictException.require(!command.has("account") || command.is("side", "client"), "not a client's account");
        return namedAccount(command, holding.collateralAccount());
    }

    private Holding holding(Command command, boolean plainCash) {
        String asset = command.text("asset");
        String currency = plainCash
                ? Money.currency(asset)
                : VerdictException.requireKnown(eligibleAssets.get(asset), "asset").covers;
        VerdictException.require(
                command.text("covers", currency).equals(currency), "the asset does not cover that currency");
        return new Holding(collateralAccount(command, currency), asset);
    }

    static BigDecimal amount(Command command) {
        String asset = command.text("asset");
        BigDecimal amount = Money.isCurrency(asset) ? command.money("amount", asset) : command.number("amount");
        VerdictException.require(
                amount.signum() > 0 && (Money.isCurrency(asset) || Money.fits(amount, 0)), "bad amount");
        return amount;
    }

    /** Returns an asset's price and its exchange rate. Either is null if it has not been given. */
    private List<DatedValue> priceAndRate(String asset) {
        AssetTerms terms = eligibleAssets.get(asset);
        DatedValue price = terms.cash ? new DatedValue(BigDecimal.ONE, state.today()) : prices.get(asset);
        return Arrays.asList(price, state.rate(terms.currency, terms.covers));
    }

    void requireFreshInputs(String asset) {
        for (DatedValue input : priceAndRate(asset)) {
            VerdictException.require(input != null, "no price or rate");
            VerdictException.require(
                    state.lastClosed == null || !input.day().isBefore(state.lastClosed), "a stale price or rate");
        }
    }

    /** Returns the currency that an asset is admitted to cover, or null. */
    String covers(String asset) {
        return isEligible(asset) ? eligibleAssets.get(asset).covers : null;
    }

    /** Returns where an account lodges an asset, or null if the asset is not admitted. */
    Holding holdingOf(Account account, String asset) {
        return isEligible(asset) ? new Holding(CollateralAccount.of(account, covers(asset)), asset) : null;
    }

    private BigDecimal unitValue(Holding holding) {
        return holding.isCash()
                ? BigDecimal.ONE
                : priceAndRate(holding.asset()).stream()
                        .map(input -> input == null ? BigDecimal.ZERO : input.value())
                        .reduce(
                                BigDecimal.ONE.subtract(eligibleAssets.get(holding.asset()).haircut),
                                BigDecimal::multiply);
    }

    /** Returns what some units count for after the haircut. */
    BigDecimal value(Holding holding, BigDecimal units) {
        return Money.roundDown(
                units.multiply(unitValue(holding)), holding.collateralAccount().currency());
    }

    /** Returns the fewest units that count for an amount, or all that there are. */
    BigDecimal unitsFor(Holding holding, BigDecimal amount, BigDecimal most) {
        BigDecimal each = unitValue(holding);
        return each.signum() == 0
                ? most
                : amount.divide(each, holding.decimals(), RoundingMode.UP).min(most);
    }

    boolean hasTodaysPricesAndRates() {
        return Stream.concat(
                        state.holdings.entrySet().stream()
                                .filter(held -> held.getValue().signum() > 0)
                                .map(held -> held.getKey().asset()),
                        state.fund.assetsHeld().filter(asset -> !asset.equals(state.fund.currency())))
                .flatMap(asset -> priceAndRate(asset).stream())
                .allMatch(input -> DatedValue.isFor(input, state.openDay));
    }

    /** Values either the foreign cash or the securities in a collateral account, after limits and haircuts. */
    private BigDecimal valueAfterHaircut(CollateralAccount collateralAccount, boolean foreignCash) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Map.Entry<Holding, BigDecimal> held : state.holdings.entrySet()) {
            AssetTerms terms = eligibleAssets.get(held.getKey().asset());
            if (held.getKey().collateralAccount().equals(collateralAccount) && terms.cash == foreignCash) {
                BigDecimal free = held.getValue().subtract(state.clients.pledged(held.getKey(), any -> true));
                sum = sum.add(value(held.getKey(), terms.maxUnits == null ? free : free.min(terms.maxUnits)));
            }
        }
        return sum;
    }

    Map<CollateralAccount, MarginStatus> marginStatuses(Collection<Position> positions) {
        return marginStatuses(positions, MarginRequirement.of(state, positions));
    }

    Map<CollateralAccount, MarginStatus> marginStatuses(
            Collection<Position> positions, Map<MarginRequirement.Key, MarginRequirement> margins) {
        Map<CollateralAccount, BigDecimal> required = new HashMap<>();
        Map<CollateralAccount, BigDecimal> accrued = new HashMap<>();
        Set<CollateralAccount> incomplete = new HashSet<>();
        margins.forEach((key, margin) -> {
            required.merge(CollateralAccount.of(key.account(), key.currency()), margin.total(), BigDecimal::add);
            if (margin.incomplete) {
                incomplete.add(CollateralAccount.of(key.account(), key.currency()));
            }
        });
        positions.forEach(position -> accrued.merge(
                CollateralAccount.of(position.account, position.series.product.currency),
                state.accrued(position),
                BigDecimal::add));
        Set<CollateralAccount> collateralAccounts = new HashSet<>(state.cash.keySet());
        collateralAccounts.addAll(required.keySet());
        collateralAccounts.addAll(accrued.keySet());
        state.holdings.keySet().forEach(holding -> collateralAccounts.add(holding.collateralAccount()));
        BigDecimal share = state.rulebookNumber("non-cash-share", "1", "0.5");
        Map<CollateralAccount, MarginStatus> byAccount = new HashMap<>();
        for (CollateralAccount collateralAccount : collateralAccounts) {
            BigDecimal requirement = required.getOrDefault(collateralAccount, BigDecimal.ZERO);
            BigDecimal securities = valueAfterHaircut(collateralAccount, false);
            if (share.compareTo(BigDecimal.ONE) < 0) {
                securities = securities.min(Money.roundDown(requirement.multiply(share), collateralAccount.currency()));
            }
            byAccount.put(
                    collateralAccount,
                    new MarginStatus(
                            requirement,
                            state.cash.getOrDefault(collateralAccount, BigDecimal.ZERO),
                            securities.add(valueAfterHaircut(collateralAccount, true)),
                            accrued.getOrDefault(collateralAccount, BigDecimal.ZERO),
                            incomplete.contains(collateralAccount)));
        }
        return byAccount;
    }

    /** Exchanges the lodged shares of a security, rounded down, and adjusts its price and its concentration limit. */
    void exchangeShares(String security, UnaryOperator<BigDecimal> exchange, UnaryOperator<BigDecimal> adjustPrice) {
        AssetTerms terms = eligibleAssets.get(security);
        if (terms == null) {
            return;
        }

        state.holdings.replaceAll((holding, units) -> holding.asset().equals(security) ? exchange.apply(units) : units);
        BigDecimal maxUnits = terms.maxUnits == null ? null : exchange.apply(terms.maxUnits);
        eligibleAssets.put(security, new AssetTerms(terms.currency, terms.covers, terms.haircut, maxUnits, false));
        prices.computeIfPresent(
                security,
                (any, price) -> DatedValue.isFor(price, state.openDay)
                        ? price
                        : new DatedValue(adjustPrice.apply(price.value()), price.day()));
    }

    /** Returns the collateral account of a deposit or withdrawal, which may name one of its clients. */
    CollateralAccount collateralAccount(Command command, String currency) {
        CollateralAccount owner = new CollateralAccount(state.member(command), command.text("side"), currency);
        VerdictException.require(
                !command.has("account")
                        || (state.rulesVersion >= 2
                                && command.is("side", "client")
                                && CollateralAccount.of(state.account(command, "account"), currency)
                                        .equals(owner)),
                "not one of the member's clients");
        return owner;
    }
}
