package io.novate.engine.margin;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Register;
import io.novate.engine.products.Product;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The inter-commodity credits in force, by priority, and the groups of classes that they link. */
public final class Credits {
    private final SortedMap<Long, Credit> credits = new TreeMap<>();
    private @Nullable CreditGroup[] groups = new CreditGroup[0];

    @Nullable
    public Credit at(long priority) {
        return credits.get(priority);
    }

    public List<Credit> all() {
        return List.copyOf(credits.values());
    }

    /** The group of a class, or null if no credit names it. */
    @Nullable
    public CreditGroup groupOf(int leader) {
        return leader < groups.length ? groups[leader] : null;
    }

    /** Replaces or, given null, removes the credit with a priority. The caller rebuilds the margin totals. */
    public void set(long priority, @Nullable Credit credit) {
        credits.compute(priority, (key, old) -> credit);
        regroup();
    }

    private void regroup() {
        int classes = credits.values().stream()
                .mapToInt(credit -> Math.max(credit.a().number(), credit.b().number()) + 1)
                .max()
                .orElse(0);
        int[] parent = IntStream.range(0, classes).toArray();
        credits.values()
                .forEach(credit -> parent[root(parent, credit.a().number())] =
                        root(parent, credit.b().number()));
        groups = new CreditGroup[classes];
        credits.values().stream()
                .collect(Collectors.groupingBy(credit -> root(parent, credit.a().number())))
                .values()
                .stream()
                .map(CreditGroup::new)
                .forEach(group -> group.leaders().forEach(leader -> groups[leader] = group));
    }

    private static int root(int[] parent, int leader) {
        int root = leader;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    public void write(StateWriter out) {
        out.each(credits.values(), credit -> {
            out.number(credit.priority())
                    .number(credit.a().number())
                    .number(credit.b().number());
            out.number(credit.ratioA())
                    .number(credit.ratioB())
                    .number(credit.rate())
                    .flag(credit.sameSide());
        });
    }

    public void read(StateReader in, Register<Product> products) {
        in.each(() -> {
            Credit credit = new Credit(
                    in.number(),
                    products.get(in.smallNumber()),
                    products.get(in.smallNumber()),
                    in.number(),
                    in.number(),
                    in.number(),
                    in.flag());
            credits.put(credit.priority(), credit);
        });
        regroup();
    }
}
