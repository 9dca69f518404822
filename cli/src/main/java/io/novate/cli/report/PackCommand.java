package io.novate.cli.report;

import io.novate.cli.options.DataOption;
import io.novate.cli.options.ReplayTargetOptions;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.codecs.KebabCase;
import io.novate.replay.ReplayTarget;
import io.novate.replay.reports.Pack;
import io.novate.replay.reports.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Saves each member's statements for a day. */
@Command(
        name = "pack",
        header = "Saves a day's reports for each member, with house and client business separate.",
        description = {"Example: novate pack --data market --to statements", ""})
public final class PackCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private DataOption data = new DataOption();

    @Mixin
    private ReplayTargetOptions targetOptions = new ReplayTargetOptions();

    @Option(names = "--to", required = true, paramLabel = "DIR", description = "Where to make a folder for the day.")
    private Path to = Path.of("");

    @Option(names = "--member", paramLabel = "ID", description = "Only this member.")
    private @Nullable String member;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "xlsx, the default, for a workbook; csv, table or json for a folder of files.")
    private ReportFormat format = ReportFormat.XLSX;

    public PackCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (targetOptions.target() instanceof ReplayTarget.EveryClose) {
            throw CliException.usage("a pack covers one day; give --date a single date");
        }
        for (Pack pack : Pack.of(data.replay(terminal), targetOptions.target(), member)) {
            Path destination = to.resolve(pack.date())
                    .resolve(fileName(pack.member()) + "-" + KebabCase.of(pack.side())
                            + (format == ReportFormat.XLSX ? ".xlsx" : ""));
            Map<Report, ReportFormat.Rows> reports = new EnumMap<>(Report.class);
            pack.reports().forEach((report, rows) -> reports.put(report, rows::forEach));
            Files.createDirectories(format == ReportFormat.XLSX ? to.resolve(pack.date()) : destination);
            if (format == ReportFormat.XLSX) {
                format.save(destination, reports);
            } else {
                for (Map.Entry<Report, ReportFormat.Rows> report : reports.entrySet()) {
                    format.save(
                            destination.resolve(KebabCase.of(report.getKey()) + "."
                                    + (format == ReportFormat.TABLE ? "txt" : KebabCase.of(format))),
                            Map.ofEntries(report));
                }
            }
            terminal.print(destination.toString());
        }
        return ExitStatus.OK;
    }

    /** Percent-encodes an id for use in a file name, because an id may contain slashes and dots. */
    private static String fileName(String id) {
        return Pattern.compile("[^A-Za-z0-9_-]|^-")
                .matcher(id)
                .replaceAll(other ->
                        "%" + HexFormat.of().toHexDigits((byte) other.group().charAt(0)));
    }
}
