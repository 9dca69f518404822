package io.novate.journal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Stores each closed day's {@link DayDigest} in a small file of its own. */
public record DayDigests(Path directory) {
    private static final Pattern TEXT = Pattern.compile("version=(\\d{1,9}) date=(\\S+) sequence=(\\d{1,18})"
            + " state=(\\w{64}) journal=(\\w{64})\ndigest=(\\w{64})\n");

    public void write(DayDigest day) {
        DurableFiles.replace(file(day.date()), day.fields() + "\ndigest=" + day.digest() + "\n");
    }

    public Path file(LocalDate date) {
        return directory.resolve(date + ".txt");
    }

    public @Nullable DayDigest of(LocalDate date) {
        return Files.exists(file(date)) ? read(file(date)) : null;
    }

    public @Nullable DayDigest latest() {
        List<Path> files = files();
        return files.isEmpty() ? null : read(files.get(files.size() - 1));
    }

    private List<Path> files() {
        return DurableFiles.list(directory, "\\d{4}-\\d\\d-\\d\\d\\.txt");
    }

    /** Returns every recorded digest, by date. */
    public NavigableMap<LocalDate, DayDigest> all() {
        NavigableMap<LocalDate, DayDigest> all = new TreeMap<>();
        for (Path file : files()) {
            DayDigest day = read(file);
            all.put(day.date(), day);
        }
        return all;
    }

    private DayDigest read(Path file) {
        try {
            Matcher fields = TEXT.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
            if (fields.matches()) {
                DayDigest day = new DayDigest(
                        Integer.parseInt(fields.group(1)),
                        LocalDate.parse(fields.group(2)),
                        Long.parseLong(fields.group(3)),
                        fields.group(4),
                        fields.group(5));
                if (day.digest().equals(fields.group(6)) && file.equals(file(day.date()))) {
                    return day;
                }
            }
            throw damaged(file);
        } catch (DateTimeException e) {
            throw damaged(file);
        } catch (IOException e) {
            throw DataException.cannotRead(file, e);
        }
    }

    private static DataException damaged(Path file) {
        return DataException.damaged(file, "the day's digest does not match its own fields; restore it from a backup");
    }
}
