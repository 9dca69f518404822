package io.novate.engine.history;

import io.novate.codecs.sbe.Keeping;
import io.novate.codecs.sbe.Offsetting;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.AccountTerms;

/** The terms of an account that decide what happens to its positions. */
public record Bookkeeping(boolean gross, boolean offsetsAutomatically, boolean longOnly) {
    public static Bookkeeping of(AccountTerms terms) {
        return new Bookkeeping(
                terms.keeping() == Keeping.GROSS, terms.offsetting() == Offsetting.AUTO, terms.longOnly());
    }

    void write(StateWriter out) {
        out.flag(gross).flag(offsetsAutomatically).flag(longOnly);
    }

    static Bookkeeping read(StateReader in) {
        return new Bookkeeping(in.flag(), in.flag(), in.flag());
    }
}
