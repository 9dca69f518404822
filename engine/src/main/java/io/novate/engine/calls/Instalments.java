package io.novate.engine.calls;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What is outstanding of a call, by deadline. Each instalment has a debt, which is posted cash below zero, and a margin
 * part. A later call adds an instalment and leaves the earlier ones as they are. Only adding one allocates memory.
 */
final class Instalments {
    /** Earliest deadline first. */
    private final List<Instalment> instalments = new ArrayList<>();

    private static final class Instalment {
        private final long dueNs;
        private long debt;
        private long margin;

        Instalment(long dueNs, long debt, long margin) {
            this.dueNs = dueNs;
            this.debt = debt;
            this.margin = margin;
        }
    }

    void add(long dueNs, long debt, long margin) {
        instalments.add(new Instalment(dueNs, debt, margin));
        instalments.sort(Comparator.comparingLong(instalment -> instalment.dueNs));
    }

    void clear() {
        instalments.clear();
    }

    long debt() {
        long sum = 0;
        for (int i = 0; i < instalments.size(); i++) {
            sum += instalments.get(i).debt;
        }
        return sum;
    }

    long margin() {
        long sum = 0;
        for (int i = 0; i < instalments.size(); i++) {
            sum += instalments.get(i).margin;
        }
        return sum;
    }

    /** The earliest deadline at which something is still due, or a given time if nothing is. */
    long firstDueNs(long otherwise) {
        for (int i = 0; i < instalments.size(); i++) {
            if (instalments.get(i).debt > 0 || instalments.get(i).margin > 0) {
                return instalments.get(i).dueNs;
            }
        }
        return otherwise;
    }

    long dueBy(long timeNs) {
        return instalments.stream()
                .filter(instalment -> instalment.dueNs <= timeNs)
                .mapToLong(instalment -> instalment.debt + instalment.margin)
                .sum();
    }

    /**
     * Gives the whole amount a deadline, except as far as an earlier call had asked for it already. Margin that was
     * called earlier keeps its deadline even if a debt has taken its place.
     */
    void schedule(long dueNs, Instalments earlier, long nowNs) {
        long debt = debt();
        long margin = margin();
        long newDebt = Math.max(0, debt - earlier.debt());
        instalments.clear();
        for (Instalment old : earlier.instalments) {
            long oldMargin = Math.min(margin, old.margin);
            long replacing = Math.min(newDebt, old.margin - oldMargin);
            long oldDebt = Math.min(debt, old.debt + replacing);
            if (!instalments.isEmpty() && old.dueNs <= nowNs) {
                // All that is overdue becomes one instalment, so a debt that is never paid does not grow the list.
                instalments.get(0).debt += oldDebt;
                instalments.get(0).margin += oldMargin;
            } else if (oldDebt > 0 || oldMargin > 0) {
                add(old.dueNs, oldDebt, oldMargin);
            }
            newDebt -= replacing;
            debt -= oldDebt;
            margin -= oldMargin;
        }
        add(dueNs, debt, margin);
    }

    /** Applies cash to the earliest instalments. */
    void payCash(long amount) {
        long left = amount;
        for (int i = 0; i < instalments.size(); i++) {
            Instalment instalment = instalments.get(i);
            long ofDebt = Math.min(left, instalment.debt);
            long ofMargin = Math.min(left - ofDebt, instalment.margin);
            instalment.debt -= ofDebt;
            instalment.margin -= ofMargin;
            left -= ofDebt + ofMargin;
        }
    }

    /** Applies other collateral to the earliest margin parts. */
    void payMargin(long amount) {
        long left = amount;
        for (int i = 0; i < instalments.size(); i++) {
            long paid = Math.min(left, instalments.get(i).margin);
            instalments.get(i).margin -= paid;
            left -= paid;
        }
    }

    /** Lowers the margin parts to a total, the latest first. */
    void limitMargin(long most) {
        long excess = Math.max(0, margin() - most);
        for (int i = instalments.size() - 1; i >= 0; i--) {
            long dropped = Math.min(excess, instalments.get(i).margin);
            instalments.get(i).margin -= dropped;
            excess -= dropped;
        }
    }

    /** Turns the earliest margin into debt or, if the amount is negative, debt into margin. No deadline changes. */
    void reclassifyAsDebt(long amount) {
        long left = amount;
        for (int i = 0; i < instalments.size(); i++) {
            Instalment instalment = instalments.get(i);
            long moved = Math.max(-instalment.debt, Math.min(left, instalment.margin));
            instalment.debt += moved;
            instalment.margin -= moved;
            left -= moved;
        }
    }

    void write(StateWriter out) {
        out.each(
                instalments,
                instalment ->
                        out.number(instalment.dueNs).number(instalment.debt).number(instalment.margin));
    }

    void read(StateReader in) {
        in.each(() -> add(in.number(), in.number(), in.number()));
    }
}
