package io.novate.risk.calibrate;

import static java.util.Objects.requireNonNullElse;

import io.novate.codecs.KebabCase;
import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.Text;
import io.novate.risk.pricing.Model;
import io.novate.risk.pricing.OptionTerms;
import io.novate.risk.pricing.Scenarios;
import io.novate.risk.volatility.Forecast;
import io.novate.risk.volatility.MarginModel;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the {@code risk-array} and {@code stress-value} of each of one product's options. */
final class OptionArrays {
    private static final double VOLATILITY_RANGE = 0.25;
    private static final double STRESS_VOLATILITY = 0.5;

    /** A larger figure is far likelier to be a percentage without its sign. */
    private static final double MAX_VOLATILITY = 4;

    private final Instruction options;
    private final boolean american;
    private final ScanRange scan;
    private final StressMoves stress;
    private final LocalDate date;
    private final Script script;
    private final double volatilityRange;

    OptionArrays(
            Instruction options,
            Instruction listing,
            ScanRange scan,
            StressMoves stress,
            Histories histories,
            Script script) {
        this.options = options;
        this.american = listing.has("exercise") && listing.text("exercise").equalsIgnoreCase("american");
        this.scan = scan;
        this.stress = stress;
        this.date = histories.date();
        this.script = script;
        options.refuseBoth("volatility-range", "volatility-history");
        script.heading("Options on " + scan.contract().id());
        if (options.has("volatility-history")) {
            PriceHistory history = histories.get(options, "volatility-history");
            MarginModel model = scan.model().with(MarginModel.Changes.AUTO, 0);
            Forecast forecast = histories.forecast(options, history, model);
            if (forecast.absolute()) {
                throw options.wrong("volatility-history", "a history of volatilities above zero");
            }
            volatilityRange = Math.min(1, forecast.rise(1));
            script.note("volatility range: " + Histories.describe(history, forecast, model));
        } else {
            volatilityRange = options.within("volatility-range", 0, 1, VOLATILITY_RANGE);
            script.note("volatility range: "
                    + (options.has("volatility-range")
                            ? "as given"
                            : "the default; not measured, as no volatility-history= was given"));
        }
    }

    void write(Instruction quote, Instruction series) {
        long days = ChronoUnit.DAYS.between(date, LocalDate.parse(series.text("expiry")));
        if (days < 0) {
            script.heading(series.text("id") + " expired before " + date + ", and needs no array");
            return;
        }
        OptionTerms terms = terms(series);
        double underlying = quote.has("underlying-price") ? quote.number("underlying-price") : scan.price();
        boolean mayPassZero = scan.forecast().absolute() && underlying <= Scenarios.EXTREME_RANGES * scan.points();
        if (terms.model() != Model.BACHELIER && (underlying <= 0 || terms.strike() <= 0 || mayPassZero)) {
            throw quote.problem(
                    "BAD_VALUE",
                    "the strike, the price or a scenario is not above zero; give model=bachelier at "
                            + options.place());
        }
        Scenarios scenarios = new Scenarios(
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
                        Text.rounded(scenarios.compositeDelta(), 4, RoundingMode.HALF_UP)));
        double shock = options.within("stress-volatility", 0, 10, STRESS_VOLATILITY);
        script.note("up, down: its price a day later after the product's stress moves, with volatility "
                + Text.percent(shock) + " higher");
        script.command(
                quote,
                "stress-value",
                List.of(
                        "series",
                        series.text("id"),
                        "up",
                        Text.rounded(
                                scenarios.tomorrow(stress.up() * Math.abs(underlying), shock), 6, RoundingMode.HALF_UP),
                        "down",
                        Text.rounded(
                                scenarios.tomorrow(-stress.down() * Math.abs(underlying), shock),
                                6,
                                RoundingMode.HALF_UP)));
    }

    private OptionTerms terms(Instruction series) {
        Model model = requireNonNullElse(
                options.choice("model", List.of(Model.values())),
                series.has("underlying") ? Model.BLACK_76 : Model.BLACK_SCHOLES);
        return new OptionTerms(
                model,
                series.text("kind").equalsIgnoreCase("call"),
                american,
                series.number("strike"),
                options.within("rate", -0.2, 0.99),
                model == Model.BLACK_SCHOLES ? options.within("yield", -0.2, 0.99) : 0);
    }

    private static double volatility(Instruction quote, OptionTerms terms, double underlying, long days) {
        quote.refuseBoth("volatility", "price");
        if (quote.has("price")) {
            return terms.impliedVolatility(quote.positive("price"), underlying, days / Scenarios.DAYS_A_YEAR)
                    .orElseThrow(() -> quote.problem(
                            "BAD_VALUE",
                            "no volatility gives that price with the underlying at " + Text.number(underlying)
                                    + "; check it and underlying-price=, or give volatility="));
        }
        double volatility = quote.positive("volatility");
        boolean percent = quote.text("volatility").endsWith("%");
        if (terms.model() == Model.BACHELIER && percent) {
            throw quote.wrong("volatility", "in price units a year under Bachelier");
        }
        if (terms.model() != Model.BACHELIER && volatility > (percent ? 10 : MAX_VOLATILITY)) {
            throw quote.wrong("volatility", "a share such as 0.2, or a percentage such as 20% (up to 1000%)");
        }
        return volatility;
    }

    private void describe(String id, Scenarios scenarios, Instruction quote) {
        OptionTerms terms = scenarios.option();
        script.heading(id + ": " + KebabCase.of(terms.model())
                + (american ? ", American by binomial tree" : ", European")
                + ", worth " + Text.number(scenarios.value())
                + " at underlying " + Text.number(scenarios.underlying()) + ", strike " + Text.number(terms.strike())
                + ", " + scenarios.days() + " days, rate " + Text.percent(terms.rate())
                + (terms.model() == Model.BLACK_SCHOLES ? ", yield " + Text.percent(terms.dividendYield()) : "")
                + ", volatility " + Text.number(scenarios.volatility())
                + (quote.has("price") ? " (implied by its price)" : ""));
        script.note("losses: that less its price a day later, for a range of " + Text.number(scenarios.range())
                + " and volatility " + Text.percent(volatilityRange)
                + " higher and lower; delta: weighted over the seven prices");
    }
}
