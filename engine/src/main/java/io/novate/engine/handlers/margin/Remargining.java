package io.novate.engine.handlers.margin;

import io.novate.engine.margin.ContractRisk;
import io.novate.engine.margin.MarginClasses;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.List;

/**
 * Puts a change of prices or risk parameters in force in two steps: it checks that margin totals cannot overflow, and
 * then it margins the positions again.
 */
final class Remargining {
    private final Market market;

    Remargining(Market market) {
        this.market = market;
    }

    /** The new risk figures of some series, which have been checked but are not yet in force. */
    final class Plan {
        private final List<Series> series;
        private final List<ContractRisk> risks;

        private final List<Series> includingSettled;

        private Plan(List<Series> listed) {
            includingSettled = listed;
            series = listed.stream().filter(market.model::isLive).toList();
            risks = market.model.workOut(series);
            market.overflowGuard.checkWeights(series, risks);
        }

        /**
         * Installs the new risks and updates the existing margin totals. Use it when every position stays in the same
         * margin rows, as after a new price or rate.
         */
        void revalue() {
            market.margins.revalue(series, this::install);
        }

        /**
         * Installs the new risks and rebuilds all margin totals. Use it when a class or tier change moves positions
         * between margin rows.
         */
        void rebuild() {
            install();
            // Settled series count too, because their rows remain and still have the old layout.
            if (includingSettled.stream()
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

    /** Returns a plan for every series in a product's margin class. */
    Plan planClass(Product product) {
        List<Product> members = market.classes.members(market.classes.leader(product), market.listings.products());
        for (Product member : members) {
            MarginClasses.Membership membership = market.classes.membership(member);
            ContractRisk.checkNewSeries(member, market.model.rules(membership.leader()), membership.deltaScale());
        }
        return plan(members.stream().flatMap(member -> member.series().stream()).toList());
    }
}
