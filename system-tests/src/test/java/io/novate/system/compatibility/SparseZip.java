package io.novate.system.compatibility;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Unzips without writing runs of zeros. A cluster's files are hundreds of megabytes long, and nearly all zeros. */
final class SparseZip {
    private static final byte[] ZEROS = new byte[64 * 1024];

    private SparseZip() {}

    static void extract(Path zipFile, Path folder, Predicate<String> wanted) throws IOException {
        try (ZipFile zip = new ZipFile(zipFile.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory() && wanted.test(entry.getName())) {
                    try (InputStream content = zip.getInputStream(entry)) {
                        write(content, entry.getSize(), folder.resolve(entry.getName()));
                    }
                }
            }
        }
    }

    private static void write(InputStream content, long size, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        byte[] block = new byte[ZEROS.length];
        try (RandomAccessFile file = new RandomAccessFile(target.toFile(), "rw")) {
            file.setLength(size);
            for (long position = 0; position < size; position += block.length) {
                int length = content.readNBytes(block, 0, block.length);
                if (!Arrays.equals(block, 0, length, ZEROS, 0, length)) {
                    file.seek(position);
                    file.write(block, 0, length);
                }
            }
        }
    }
}
