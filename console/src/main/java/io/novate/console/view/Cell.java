package io.novate.console.view;

import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a table, formatted for display.
 *
 * @param link the URL that the cell links to, or empty for none
 * @param gauge a percentage to draw as a bar beside the value, or -1 for none
 */
record Cell(String text, String style, String link, int gauge) {
    private static final Set<String> SERIAL_NUMBERS = Set.of("id", "part", "parent", "sequence");
    private static final Set<String> TIMES = Set.of("due", "time", "cut_off");
    private static final Set<String> STATES = Set.of("status", "state", "outcome", "level");
    private static final Pattern ALARMING = Pattern.compile("overdue|defaulted|suspended|failed|over-limit|rejected.*");

    static Cell of(Report.Column column, String value, @Nullable PageUrl address) {
        String link = address == null ? "" : address.toString();
        String name = column.name();
        if (value.isEmpty()) {
            return new Cell("–", column.numeric() ? "number none" : "none", "", -1);
        }
        if (column.numeric()) {
            return number(name, value, link);
        }
        if (TIMES.contains(name)) {
            return new Cell(value.replaceFirst("T(.{8}(\\.\\d{3})?)\\d*Z", " $1 UTC"), "", link, -1);
        }
        boolean alarming = (STATES.contains(name) && ALARMING.matcher(value).matches())
                || (name.equals("complete") && value.equals("no"));
        boolean lengthy = List.of("command", "digest", "for", "missing").contains(name);
        return new Cell(value, alarming ? "alarm" : lengthy ? "lengthy" : "", link, -1);
    }

    private static Cell number(String name, String value, String link) {
        BigDecimal number = new BigDecimal(value);
        if (name.equals("percent_used")) {
            int gauge = number.min(BigDecimal.valueOf(100)).intValue();
            return new Cell(NumberText.grouped(value), gauge == 100 ? "number alarm" : "number", link, gauge);
        }
        String style = number.signum() == 0 ? "number none" : name.equals("shortfall") ? "number alarm" : "number";
        return new Cell(SERIAL_NUMBERS.contains(name) ? value : NumberText.grouped(value), style, link, -1);
    }
}
