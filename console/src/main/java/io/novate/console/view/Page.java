package io.novate.console.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The content of a page, before it is rendered. */
public final class Page {
    final String title;
    final String subtitle;
    final List<Link> breadcrumbs = new ArrayList<>();
    final List<Link> tabs = new ArrayList<>();
    final List<Figure> figures = new ArrayList<>();
    final List<Panel> panels = new ArrayList<>();
    boolean live;

    record Link(String text, PageUrl address, boolean current) {}

    record Figure(
            String label,
            String value,
            String note,
            boolean alarming,
            @Nullable PageUrl drillDown) {}

    public Page(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    /** Makes the browser refresh the page every second. */
    public Page live() {
        live = true;
        return this;
    }

    public Page breadcrumb(String text, PageUrl address) {
        breadcrumbs.add(new Link(text, address, false));
        return this;
    }

    public Page tab(String text, PageUrl address, boolean current) {
        tabs.add(new Link(text, address, current));
        return this;
    }

    /** Adds a headline figure. {@code drillDown} is the page that explains it, or null if the user may see none. */
    public Page figure(String label, String value, String note, boolean alarming, @Nullable PageUrl drillDown) {
        figures.add(new Figure(label, value, note, alarming, drillDown));
        return this;
    }

    public Page add(Panel panel) {
        panels.add(panel);
        return this;
    }

    /** Finds one of the page's tables, including those that hold its charts' data. */
    public Optional<Table> table(String id) {
        return panels.stream()
                .map(panel -> panel instanceof Chart chart ? chart.data() : panel)
                .filter(Table.class::isInstance)
                .map(Table.class::cast)
                .filter(table -> table.id.equals(id))
                .findFirst();
    }
}
