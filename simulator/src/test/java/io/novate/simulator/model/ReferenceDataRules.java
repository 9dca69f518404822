package io.novate.simulator.model;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The model's rules for reference data: the rulebook, members, accounts, products, series and holidays. */
final class ReferenceDataRules {
    /**
     * The rulebook keys that the model follows, or that affect nothing in it. Any other key could make the engine
     * reject a command that the model accepts.
     */
    private static final Set<String> SUPPORTED_RULEBOOK_KEYS =
            Set.of(("name exercise-threshold exercise-at-threshold window-days"
                            + " non-cash-share withhold-losses odd-lot-fine utc-offset-minutes call-time call-minutes"
                            + " approve-calls"
                            + " approval-threshold amend-days amend-time long-only-time offer-days delivery-deposit"
                            + " delivery-fine"
                            + " non-conforming-days stock-settlement-days stock-margin late-charge stress-members"
                            + " fund-days fund-cover top-up-days top-up-time assessment-cap assessment-period-days")
                    .split(" "));

    private final ModelState state;
    private final DuplicateDetector duplicates;

    ReferenceDataRules(ModelState state, DuplicateDetector duplicates) {
        this.state = state;
        this.duplicates = duplicates;
    }

    Prediction rulebook(Command command) {
        boolean samePreset = command.is("name", state.rulebook.getOrDefault("name", "tch"));
        VerdictException.require(
                samePreset || (state.members.isEmpty() && state.products.isEmpty() && state.today() == null),
                "the preset is fixed");
        VerdictException.notModelledIf(
                !SUPPORTED_RULEBOOK_KEYS.containsAll(command.values().keySet()), "a rulebook limit or cut-off");
        if (command.has("non-cash-share")) {
            command.share("non-cash-share");
        }
        return Prediction.acceptedIf(samePreset && command.values().size() == 1, () -> {
            if (!samePreset) {
                state.rulebook.clear();
            }
            state.rulebook.putAll(command.values());
        });
    }

    Prediction upgradeRules(Command command) {
        if (state.rulesVersion == 2) {
            throw VerdictException.duplicate();
        }
        VerdictException.require(state.openDay == null, "a day is open");
        return Prediction.accepted(() -> {
            state.rulesVersion = 2;
            state.rulebook.remove("withhold-losses");
            List.copyOf(state.accounts.values()).forEach(this::openSuspenseFor);
        });
    }

    Prediction member(Command command) {
        boolean clears = !command.is("category", "non-clearing");
        VerdictException.notModelledIf(!clears && !state.followsSettlement, "a participant under version 1");
        return duplicates.predictDefinition(command, Map.of("category", "direct"), () -> () -> {
            if (clears) {
                state.members.add(command.text("id"));
            } else {
                state.participants.clearers.put(command.text("id"), "");
            }
            if (command.is("category", "general")) {
                state.generalMembers.add(command.text("id"));
            }
        });
    }

    Prediction suspend(Command command, boolean suspend) {
        String member = state.member(command);
        VerdictException.notModelledIf(state.participants.retiring.contains(member), "a retiring member's status");
        VerdictException.require(state.suspended.contains(member) != suspend, "the member already has that status");
        return Prediction.accepted(suspend ? () -> state.suspended.add(member) : () -> state.suspended.remove(member));
    }

    Prediction account(Command command) {
        VerdictException.notModelledIf(
                Stream.of("trader", "classes", "approved", "broker", "long-only")
                        .anyMatch(command::has),
                "a trader's or broker's account");
        String type = command.text("type");
        String defaultKeeping = Account.isKeptGross(type) ? "gross" : "net";
        String owner = command.text("member");
        String member = state.participants.clearers.getOrDefault(owner, owner);
        VerdictException.notModelledIf(
                !member.equals(owner) && !type.matches("(individual|omnibus)-client"),
                "a participant's special account");
        Account account = new Account(
                command.text("id"),
                member,
                type,
                command.text("keeping", defaultKeeping).equals("gross"),
                command.is("offset", "auto"));
        VerdictException.require(!state.ported.containsKey(state.accounts.get(account.id())), "the account is closed");
        if (account.equals(state.accounts.get(account.id()))
                && owner.equals(state.participants.owners.getOrDefault(account.id(), member))) {
            throw VerdictException.duplicate();
        }
        VerdictException.require(!state.accounts.containsKey(account.id()), "the id is in use");
        VerdictException.require(state.members.contains(member), "an unknown member, or no clearer");
        VerdictException.require(
                account.is("house") || command.text("keeping", defaultKeeping).equals(defaultKeeping),
                "only a house account can choose gross or net keeping");
        return Prediction.accepted(() -> {
            state.accounts.put(account.id(), account);
            if (!member.equals(owner)) {
                state.participants.owners.put(account.id(), owner);
            }
            openSuspenseFor(account);
        });
    }

    /** An offset claim account can refuse a purchase at any time, so a suspense account must be ready to take it. */
    private void openSuspenseFor(Account account) {
        if (account.is("client-offset-claim")) {
            state.findOrOpenAccount(account.member(), state.rulesVersion == 1 ? "suspense" : "client-suspense");
        }
    }

    Prediction product(Command command) {
        Map<String, String> defaults =
                new HashMap<>(Map.of("exercise", "european", "quote-currency", command.text("currency")));
        if (command.is("settlement", "physical")) {
            defaults.putAll(Map.of("delivery-unit", "1", "security", command.text("id")));
        }
        Prediction prediction = duplicates.predictDefinition(command, defaults, () -> {
            Product product = new Product(command);
            return () -> state.products.put(product.id, product);
        });
        boolean plain =
                command.is("settlement", "physical") || !(command.has("delivery-unit") || command.has("security"));
        return Prediction.acceptedIf(plain, prediction.effect());
    }

    Prediction series(Command command) {
        Map<String, String> defaults =
                command.is("kind", "future") ? Map.of("close-out", command.text("expiry")) : Map.of();
        Prediction prediction = duplicates.predictDefinition(command, defaults, () -> {
            Series underlying = command.has("underlying")
                    ? VerdictException.requireKnown(state.series.get(command.text("underlying")), "underlying")
                    : null;
            Series series = new Series(state.series.size(), command, state.product(command, "product"), underlying);
            VerdictException.require(
                    series.isFuture() || !command.has("close-out"), "only a future has a close-out date");
            checkTerms(series);
            return () -> state.series.put(series.id, series);
        });
        return Prediction.acceptedIf(!command.has("underlying") && !command.has("close-out"), prediction.effect());
    }

    private void checkTerms(Series series) {
        VerdictException.require(
                series.isFuture() == (series.strike == null), "options have strikes, and futures none");
        VerdictException.require(!series.end.isBefore(series.expiry), "the series closes out before it expires");

        VerdictException.require(
                series.underlying == null || (!series.isFuture() && series.underlying.isFuture()), "bad underlying");
        VerdictException.require(
                state.lastClosed == null || series.expiry.isAfter(state.lastClosed), "the series has expired");
        VerdictException.require(
                state.openDay == null || !series.expiry.isBefore(state.openDay), "the series has expired");
    }

    Prediction holiday(Command command) {
        LocalDate date = command.date("date");
        boolean cancel = command.is("cancel", "yes");
        VerdictException.notModelledIf(!state.openObligations().isEmpty(), "a closure while shares are due");
        return Prediction.acceptedIf(
                !cancel && (state.today() == null || date.isAfter(state.nextBusinessDay())),
                cancel ? () -> state.holidays.remove(date) : () -> state.holidays.add(date));
    }
}
