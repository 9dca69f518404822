package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One member's default: what was fixed at its declaration and, after the waterfall, who bore the loss. */
final class MemberDefault {

    /** What is left of each survivor's contribution at the declaration. Later payments do not refill it (law 10). */
    final Map<String, BigDecimal> unused = new HashMap<>();

    final Map<String, BigDecimal> caps = new LinkedHashMap<>();

    /** The accounts that have agreed to take one of its clients. */
    final Set<Account> consents = new HashSet<>();

    final List<Share> shares = new ArrayList<>();

    /** What each survivor can still be assessed. The defaults of one capped period have the same map. */
    Map<String, BigDecimal> assessable = new HashMap<>();

    /** The last day of the capped period, or null if there is none. */
    LocalDate periodEnd;

    ClientPool pool;
    boolean settled;

    /** What one payer had, bore and got back in one layer. */
    static final class Share {
        final String layer;
        final String payer;
        final BigDecimal available;
        final BigDecimal used;
        BigDecimal recovered = BigDecimal.ZERO;

        Share(String layer, String payer, BigDecimal available, BigDecimal used) {
            this.layer = layer;
            this.payer = payer;
            this.available = available;
            this.used = used;
        }
    }
}
