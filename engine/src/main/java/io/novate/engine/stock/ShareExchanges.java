package io.novate.engine.stock;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Product;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The last corporate action on each security. Several products may have the same underlying, and each needs its own
 * command, but the shares must be exchanged only once.
 */
public final class ShareExchanges {
    private final SortedMap<String, Last> last = new TreeMap<>();
    private final BusinessDays days;

    private record Last(int afterClose, long ratio, List<Integer> products) {}

    public ShareExchanges(BusinessDays days) {
        this.days = days;
    }

    /** Whether the same action, since the last close, has exchanged the shares for another product. */
    public boolean isDone(Product product, long ratio) {
        Last action = last.get(product.terms().security());
        return action != null
                && action.afterClose == days.lastClosed()
                && action.ratio == ratio
                && !action.products.contains(product.number());
    }

    /** Whether a product's shares have been exchanged since the last close, but its contracts not adjusted. */
    public boolean isAwaited(Product product) {
        Last action = last.get(product.terms().security());
        return action != null && isDone(product, action.ratio);
    }

    public void add(Product product, long ratio) {
        String security = product.terms().security();
        List<Integer> products =
                new ArrayList<>(isDone(product, ratio) ? requireNonNull(last.get(security)).products : List.of());
        products.add(product.number());
        last.put(security, new Last(days.lastClosed(), ratio, products));
    }

    public void write(StateWriter out) {
        out.each(
                last.entrySet(),
                action -> out.text(action.getKey())
                        .number(action.getValue().afterClose)
                        .number(action.getValue().ratio)
                        .each(action.getValue().products, product -> out.number(product)));
    }

    public void read(StateReader in) {
        in.each(() -> last.put(in.text(), new Last(in.smallNumber(), in.number(), in.list(in::smallNumber))));
    }
}
