package io.novate.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.novate.cli.support.CliException;
import io.novate.cli.support.Terminal;
import io.novate.journal.DataException;
import io.novate.replay.reports.Report;
import io.novate.replay.reports.ReportCsv;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The output formats of a report. */
public enum ReportFormat {
    CSV,
    TABLE,
    JSON,
    XLSX;

    /**
     * The source of a report's rows. Nothing is printed before the first row or the end, so a query that fails prints
     * nothing.
     */
    public interface Rows {
        void sendTo(Consumer<List<String>> consumer);
    }

    public void print(Terminal terminal, Report report, Rows rows) {
        write(terminal::print, report, rows);
    }

    void write(Consumer<String> lines, Report report, Rows rows) {
        switch (this) {
            case CSV -> {
                ReportCsv csv = new ReportCsv(lines, report.columns());
                rows.sendTo(csv::row);
                csv.header();
            }
            case TABLE -> {
                TextTable table = new TextTable(report.columns());
                rows.sendTo(table::add);
                table.print(lines);
            }
            case JSON -> json(lines, report.columns(), rows);
            case XLSX -> throw CliException.usage("a workbook needs a file; give --out FILE.xlsx");
        }
    }

    /**
     * Writes a JSON array with one object on each line. Amounts are numbers with all their digits, and an empty cell is
     * null.
     */
    private static void json(Consumer<String> lines, List<Report.Column> columns, Rows rows) {
        JsonFactory factory = new JsonFactory();
        String[] pendingLine = {"["};
        rows.sendTo(cells -> {
            StringWriter line = new StringWriter();
            try (JsonGenerator json = factory.createGenerator(line)) {
                json.writeStartObject();
                for (int i = 0; i < cells.size(); i++) {
                    json.writeFieldName(columns.get(i).name());
                    if (cells.get(i).isEmpty()) {
                        json.writeNull();
                    } else if (columns.get(i).numeric()) {
                        json.writeNumber(cells.get(i));
                    } else {
                        json.writeString(cells.get(i));
                    }
                }
                json.writeEndObject();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            lines.accept(pendingLine[0].equals("[") ? "[" : pendingLine[0] + ",");
            pendingLine[0] = line.toString();
        });
        lines.accept(pendingLine[0]);
        lines.accept("]");
    }

    /** Writes the file atomically. A workbook can hold several reports, and the other formats hold one. */
    void save(Path file, Map<Report, Rows> reports) throws IOException {
        Path draft = file.resolveSibling("." + file.getFileName() + ".draft");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                if (this == XLSX) {
                    ReportWorkbook.write(out, reports);
                } else {
                    reports.forEach((report, rows) -> write(line -> writeLine(out, line), report, rows));
                }
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException e) {
            throw DataException.cannotWrite(file, e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void writeLine(OutputStream out, String line) {
        try {
            out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
