package io.novate.console.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a page holds, before it is drawn. */
public final class Page {
    final String title;
    final String subtitle;
    final List<Link> crumbs = new ArrayList<>();
    final List<Link> tabs = new ArrayList<>();
    final List<Figure> figures = new ArrayList<>();
    final List<Panel> panels = new ArrayList<>();
    boolean live;

    record Link(String text, Address address, boolean current) {}

    record Figure(
            String label,
            String value,
            String note,
            boolean alarming,
            @Nullable Address behind) {}

    public Page(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    /** The browser keeps it up to date. */
    public Page live() {
        live = true;
        return this;
    }

    public Page under(String text, Address address) {
        crumbs.add(new Link(text, address, false));
        return this;
    }

    public Page tab(String text, Address address, boolean current) {
        tabs.add(new Link(text, address, current));
        return this;
    }

    /** The address is that of what lies behind the figure, if the reader may see it. */
    public Page figure(String label, String value, String note, boolean alarming, @Nullable Address behind) {
        figures.add(new Figure(label, value, note, alarming, behind));
        return this;
    }

    public Page add(Panel panel) {
        panels.add(panel);
        return this;
    }

    /** One of its tables, or of its charts' data. */
    public Optional<Table> table(String id) {
        return panels.stream()
                .map(panel -> panel instanceof Chart chart ? chart.data() : panel)
                .filter(Table.class::isInstance)
                .map(Table.class::cast)
                .filter(table -> table.id.equals(id))
                .findFirst();
    }
}
