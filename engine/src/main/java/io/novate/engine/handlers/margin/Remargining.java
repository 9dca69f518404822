package io.novate.engine.handlers.margin;

import io.novate.engine.margin.ContractRisk;
import io.novate.engine.margin.MarginClasses;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.List;

/** Puts a change of prices or parameters in force: checks that the market still fits, and then margins it again. */
final class Remargining {
    private final Market market;

    Remargining(Market market) {
        this.market = market;
    }

    /** New risks for some series, which have been checked but are not yet in force. */
    final class Plan {
        private final List<Series> series;
        private final List<ContractRisk> risks;

        private final List<Series> withSettled;

        private Plan(List<Series> listed) {
            withSettled = listed;
            series = listed.stream().filter(market.model::isLive).toList();
            risks = market.model.workOut(series);
            market.overflowGuard.checkWeights(series, risks);
        }

        /** For a change that leaves each position adding to the same rows. */
        void revalue() {
            market.margins.revalue(series, this::install);
        }

        /** For one that does not. */
        void rebuild() {
            install();
            // A settled series leaves its rows behind, laid out the old way.
            if (withSettled.stream()
                    .anyMatch(any -> market.positions.rowsIn(any).findAny().isPresent())) {
                market.margins.rebuild();
            }
        }

        private void install() {
            for (int i = 0; i < series.size(); i++) {
                market.overflowGuard.reweigh(series.get(i), risks.get(i));
            }
        }
    }

    Plan plan(List<Series> series) {
        return new Plan(series);
    }

    /** A plan for every series in a product's class. */
    Plan planClass(Product product) {
        List<Product> members = market.classes.members(market.classes.leader(product), market.listings.products());
        for (Product member : members) {
            MarginClasses.Membership membership = market.classes.membership(member);
            ContractRisk.checkNewSeries(member, market.model.rules(membership.leader()), membership.deltaScale());
        }
        return plan(members.stream().flatMap(member -> member.series().stream()).toList());
    }
}
