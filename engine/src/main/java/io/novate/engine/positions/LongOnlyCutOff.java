package io.novate.engine.positions;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;

/** The daily time at which short positions are swept out of long-only accounts (SEOCH 1.8.3). */
public final class LongOnlyCutOff {
    /** The last day on which the sweep was made. */
    private int lastDone = BusinessDays.NONE;

    private final Rulebook rulebook;
    private final BusinessDays days;
    private final Accounts accounts;

    public LongOnlyCutOff(Rulebook rulebook, BusinessDays days, Accounts accounts) {
        this.rulebook = rulebook;
        this.days = days;
        this.accounts = accounts;
    }

    /** Returns today's cut-off if a sweep is still to be made, or else {@link Long#MAX_VALUE}. It allocates nothing. */
    public long nextDeadlineNs() {
        return accounts.hasLongOnly() && days.today() > lastDone ? cutOffNs() : Long.MAX_VALUE;
    }

    public boolean isDueAt(long timeNs) {
        return days.today() > lastDone && timeNs >= cutOffNs();
    }

    public void markDone() {
        lastDone = days.today();
    }

    private long cutOffNs() {
        return rulebook.timeOn(days.today(), Parameter.LONG_ONLY_TIME);
    }

    public void write(StateWriter out) {
        out.number(lastDone);
    }

    public void read(StateReader in) {
        lastDone = in.smallNumber();
    }
}
