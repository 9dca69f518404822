package io.novate.risk.calibrate;

import static java.util.Objects.requireNonNullElse;

import io.novate.codecs.KebabCase;
import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.TextFormat;
import io.novate.risk.pricing.OptionScenarios;
import io.novate.risk.pricing.OptionTerms;
import io.novate.risk.pricing.PricingModel;
import io.novate.risk.volatility.Forecast;
import io.novate.risk.volatility.MarginModel;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the {@code risk-array} and {@code stress-value} of each of one product's options. */
final class OptionRiskWriter {
    private static final double VOLATILITY_RANGE = 0.25;
    private static final double STRESS_VOLATILITY = 0.5;

    /** The highest volatility that is accepted without a % sign. A larger one is probably a mistyped percentage. */
    private static final double MAX_VOLATILITY = 4;

    private final PlanLine options;
    private final boolean american;
    private final ScanRange scan;
    private final StressMoves stress;
    private final LocalDate date;
    private final CommandScript script;
    private final double volatilityRange;

    OptionRiskWriter(
            PlanLine options,
            PlanLine listing,
            ScanRange scan,
            StressMoves stress,
            PlanHistories histories,
            CommandScript script) {
        this.options = options;
        this.american = listing.has("exercise") && listing.text("exercise").equalsIgnoreCase("american");
        this.scan = scan;
        this.stress = stress;
        this.date = histories.date();
        this.script = script;
        options.rejectBoth("volatility-range", "volatility-history");
        script.heading("Options on " + scan.contract().id());
        if (options.has("volatility-history")) {
            PriceHistory history = histories.get(options, "volatility-history");
            MarginModel model = scan.model().with(MarginModel.Changes.AUTO, 0);
            Forecast forecast = histories.forecast(options, history, model);
            if (forecast.absolute()) {
                throw options.badValue("volatility-history", "a history of volatilities above zero");
            }
            volatilityRange = Math.min(1, forecast.rise(1));
            script.comment("volatility range: " + PlanHistories.describe(history, forecast, model));
        } else {
            volatilityRange = options.within("volatility-range", 0, 1, VOLATILITY_RANGE);
            script.comment("volatility range: "
                    + (options.has("volatility-range")
                            ? "as given"
                            : "the default; not measured, as no volatility-history= was given"));
        }
    }

    void write(PlanLine quote, PlanLine series) {
        long days = ChronoUnit.DAYS.between(date, LocalDate.parse(series.text("expiry")));
        if (days < 0) {
            script.heading(series.text("id") + " expired before " + date + ", and needs no array");
            return;
        }
        OptionTerms terms = terms(series);
        double underlying = quote.has("underlying-price") ? quote.number("underlying-price") : scan.price();
        boolean mayReachZero =
                scan.forecast().absolute() && underlying <= OptionScenarios.EXTREME_RANGES * scan.points();
        if (terms.model() != PricingModel.BACHELIER && (underlying <= 0 || terms.strike() <= 0 || mayReachZero)) {
            throw quote.error(
                    "BAD_VALUE",
                    "the strike, the price or a scenario is not above zero; give model=bachelier at "
                            + options.location());
        }
        OptionScenarios scenarios = new OptionScenarios(
                terms, underlying, volatility(quote, terms, underlying, days), days, scan.points(), volatilityRange);
        describe(series.text("id"), scenarios, quote);
        script.command(
                quote,
                "risk-array",
                List.of(
                        "series",
                        series.text("id"),
                        "losses",
                        Arrays.stream(scenarios.losses())
                                .mapToObj(scan.contract()::amount)
                                .collect(Collectors.joining(",")),
                        "delta",
                        TextFormat.rounded(scenarios.compositeDelta(), 4, RoundingMode.HALF_UP)));
        double shock = options.within("stress-volatility", 0, 10, STRESS_VOLATILITY);
        script.comment("up, down: its price a day later after the product's stress moves, with volatility "
                + TextFormat.percent(shock) + " higher");
        script.command(
                quote,
                "stress-value",
                List.of(
                        "series",
                        series.text("id"),
                        "up",
                        TextFormat.rounded(
                                scenarios.priceTomorrow(stress.up() * Math.abs(underlying), shock),
                                6,
                                RoundingMode.HALF_UP),
                        "down",
                        TextFormat.rounded(
                                scenarios.priceTomorrow(-stress.down() * Math.abs(underlying), shock),
                                6,
                                RoundingMode.HALF_UP)));
    }

    private OptionTerms terms(PlanLine series) {
        PricingModel model = requireNonNullElse(
                options.choice("model", List.of(PricingModel.values())),
                series.has("underlying") ? PricingModel.BLACK_76 : PricingModel.BLACK_SCHOLES);
        return new OptionTerms(
                model,
                series.text("kind").equalsIgnoreCase("call"),
                american,
                series.number("strike"),
                options.within("rate", -0.2, 0.99),
                model == PricingModel.BLACK_SCHOLES ? options.within("yield", -0.2, 0.99) : 0);
    }

    private static double volatility(PlanLine quote, OptionTerms terms, double underlying, long days) {
        quote.rejectBoth("volatility", "price");
        if (quote.has("price")) {
            return terms.impliedVolatility(quote.positive("price"), underlying, days / OptionScenarios.DAYS_A_YEAR)
                    .orElseThrow(() -> quote.error(
                            "BAD_VALUE",
                            "no volatility gives that price with the underlying at " + TextFormat.number(underlying)
                                    + "; check it and underlying-price=, or give volatility="));
        }
        double volatility = quote.positive("volatility");
        boolean percent = quote.text("volatility").endsWith("%");
        if (terms.model() == PricingModel.BACHELIER && percent) {
            throw quote.badValue("volatility", "in price units a year under Bachelier");
        }
        if (terms.model() != PricingModel.BACHELIER && volatility > (percent ? 10 : MAX_VOLATILITY)) {
            throw quote.badValue("volatility", "a share such as 0.2, or a percentage such as 20% (up to 1000%)");
        }
        return volatility;
    }

    private void describe(String id, OptionScenarios scenarios, PlanLine quote) {
        OptionTerms terms = scenarios.option();
        script.heading(id + ": " + KebabCase.of(terms.model())
                + (american ? ", American by binomial tree" : ", European")
                + ", worth " + TextFormat.number(scenarios.value())
                + " at underlying " + TextFormat.number(scenarios.underlying()) + ", strike "
                + TextFormat.number(terms.strike())
                + ", " + scenarios.days() + " days, rate " + TextFormat.percent(terms.rate())
                + (terms.model() == PricingModel.BLACK_SCHOLES
                        ? ", yield " + TextFormat.percent(terms.dividendYield())
                        : "")
                + ", volatility " + TextFormat.number(scenarios.volatility())
                + (quote.has("price") ? " (implied by its price)" : ""));
        script.comment("losses: that less its price a day later, for a range of " + TextFormat.number(scenarios.range())
                + " and volatility " + TextFormat.percent(volatilityRange)
                + " higher and lower; delta: weighted over the seven prices");
    }
}
