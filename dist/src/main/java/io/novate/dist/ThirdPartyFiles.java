package io.novate.dist;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Writes the archive's third-party notices and its CycloneDX bill of materials, from the jars that are shipped and the
 * licences that license-maven-plugin found for them. The build runs this file as source, so it is all in one file.
 *
 * <p>CycloneDX's own Maven plugin is not used, because Maven skips it in an offline build.
 */
public final class ThirdPartyFiles {
    private static final String OWN_GROUP = "io.novate";
    private static final String RULE = "=".repeat(100);
    private static final Pattern DISCLAIMER = Pattern.compile("AS\\s+IS");
    private static final Pattern LEGAL_FILE =
            Pattern.compile("(?i)(META-INF/)?[^/]*(LICEN[CS]E|NOTICE|COPYING)[^/.]*(\\.txt|\\.md)?");

    private static final String INTRODUCTION = """
            THIRD-PARTY NOTICES

            Novate's archive holds the libraries below, unmodified, in lib/. Each is under its own licence. Where a
            library names several licences, it offers a choice of them. This file grants no licence to Novate itself.

            The source code of each library is available from its website, under the same licence.

            This product includes software developed by quickfixengine.org (http://www.quickfixengine.org/).

            The first part lists the libraries. The second part has the licences and notices that they refer to.
            """;

    /** A Maven artifact, with the SPDX ids of its licences. */
    private record Library(
            String group, String artifact, String version, String name, String website, List<String> licences) {
        static Library parse(String line) {
            String[] fields = line.split("\t", -1);
            return new Library(fields[0], fields[1], fields[2], fields[3], fields[4], List.of(fields[5].split(",")));
        }
    }

    /** A file in lib/. The classifier tells apart the jars of one library, and is usually empty. */
    private record Jar(Path file, Library library, String classifier) {
        String path() {
            return "lib/" + file.getFileName();
        }

        String packageUrl() {
            return "pkg:maven/" + library.group + "/" + library.artifact + "@" + library.version
                    + (classifier.isEmpty() ? "" : "?classifier=" + classifier);
        }
    }

    private ThirdPartyFiles() {}

    /** Takes the plugin's list, the folder of jars, the folder of licence texts, the output folder and the version. */
    public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
        List<Library> libraries = Files.readAllLines(Path.of(arguments[0])).stream()
                .filter(line -> !line.isBlank())
                .map(Library::parse)
                .toList();
        List<Jar> jars;
        try (Stream<Path> files = Files.list(Path.of(arguments[1]))) {
            jars = files.sorted()
                    .map(file -> identify(file, libraries, arguments[4]))
                    .toList();
        }
        Path output = Path.of(arguments[3]);
        Files.writeString(output.resolve("THIRD-PARTY-NOTICES.txt"), notices(jars, Path.of(arguments[2])));
        writeBillOfMaterials(jars, arguments[4], output.resolve("novate.cdx.json"));
    }

    private static Jar identify(Path file, List<Library> libraries, String ownVersion) {
        String fileName = file.getFileName().toString();
        if (fileName.startsWith("novate-")) {
            String artifact = fileName.replace("-" + ownVersion + ".jar", "");
            return new Jar(file, new Library(OWN_GROUP, artifact, ownVersion, artifact, "", List.of()), "");
        }
        for (Library library : libraries) {
            Matcher name = Pattern.compile(Pattern.quote(library.artifact + "-" + library.version) + "-?(.*)\\.jar")
                    .matcher(fileName);
            if (name.matches()) {
                return new Jar(file, library, name.group(1));
            }
        }
        throw new IllegalStateException(file + " is not a dependency of Novate; run mvn clean");
    }

    private static String notices(List<Jar> jars, Path licenceFolder) throws IOException {
        // Many libraries share a text, so each is printed once, under a number.
        Map<String, String> textsByWords = new LinkedHashMap<>();
        StringBuilder out = new StringBuilder(INTRODUCTION).append(heading("LIBRARIES"));
        for (Jar jar : jars) {
            Library library = jar.library;
            if (library.group.equals(OWN_GROUP)) {
                out.append("\n%s\n    This is a part of Novate, and not a third party's.\n".formatted(jar.path()));
                continue;
            }
            List<Integer> numbers = new ArrayList<>();
            for (String text : textsFor(jar, licenceFolder)) {
                String words = text.strip().replaceAll("\\s+", " ");
                textsByWords.putIfAbsent(words, text);
                numbers.add(List.copyOf(textsByWords.keySet()).indexOf(words) + 1);
            }
            out.append("\n" + jar.path() + "\n")
                    .append("    Name:     " + library.name + " (" + library.group + ":" + library.artifact + ")\n")
                    .append("    Version:  " + library.version + "\n")
                    .append(library.website.isEmpty() ? "" : "    Website:  " + library.website + "\n")
                    .append("    Licence:  " + String.join(" OR ", library.licences) + "\n")
                    .append("    Texts:    ")
                    .append(numbers.stream().distinct().map(String::valueOf).collect(Collectors.joining(", ")))
                    .append("\n");
        }
        int number = 0;
        for (String text : textsByWords.values()) {
            out.append(heading("TEXT " + ++number)).append("\n" + text.stripTrailing() + "\n");
        }
        return out.toString();
    }

    private static String heading(String title) {
        return "\n" + RULE + "\n" + title + "\n" + RULE + "\n";
    }

    /**
     * The legal files inside a jar, and the files of the licence folder that are named for its licence, its group or
     * its artifact. A library with no licence text from either place fails the build.
     */
    private static List<String> textsFor(Jar jar, Path licenceFolder) throws IOException {
        Library library = jar.library;
        List<String> names = new ArrayList<>(library.licences);
        names.addAll(List.of(library.group, library.artifact));
        List<String> texts = new ArrayList<>();
        for (String name : names) {
            Path file = licenceFolder.resolve(name + ".txt");
            if (Files.exists(file)) {
                texts.add(Files.readString(file));
            }
        }
        try (ZipFile zip = new ZipFile(jar.file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (LEGAL_FILE.matcher(entry.getName()).matches()) {
                    texts.add(new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8)
                            .replace("\r\n", "\n"));
                }
            }
        }
        // Some jars only point to their licence. Every full licence text has a disclaimer in capitals.
        if (texts.stream().noneMatch(DISCLAIMER.asPredicate())) {
            throw new IllegalStateException(jar.path() + " carries no full licence text; add its copyright notice and"
                    + " licence as dist/licenses/" + library.artifact + ".txt");
        }
        return texts;
    }

    private static void writeBillOfMaterials(List<Jar> jars, String version, Path file)
            throws IOException, NoSuchAlgorithmException {
        String novate = "pkg:maven/" + OWN_GROUP + "/novate-cli@" + version;
        List<Object> components = new ArrayList<>();
        for (Jar jar : jars) {
            components.add(component(jar));
        }
        Object application = object("type", "application", "bom-ref", novate, "name", "novate", "version", version);
        Object dependencies = object(
                "ref", novate, "dependsOn", jars.stream().map(Jar::packageUrl).toList());
        Map<String, Object> bom = object("bomFormat", "CycloneDX", "specVersion", "1.6", "version", 1);
        bom.put("metadata", object("component", application));
        bom.put("components", components);
        bom.put("dependencies", List.of(dependencies));
        try (JsonGenerator json = new JsonFactory().createGenerator(Files.newBufferedWriter(file))) {
            write(json.useDefaultPrettyPrinter(), bom);
            json.writeRaw('\n');
        }
    }

    private static Map<String, Object> component(Jar jar) throws IOException, NoSuchAlgorithmException {
        Library library = jar.library;
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar.file)));
        Map<String, Object> component = object("type", "library", "bom-ref", jar.packageUrl());
        component.putAll(object("group", library.group, "name", library.artifact, "version", library.version));
        component.put("purl", jar.packageUrl());
        component.put("hashes", List.of(object("alg", "SHA-256", "content", hash)));
        component.put("evidence", object("occurrences", List.of(object("location", jar.path()))));
        if (!library.group.equals(OWN_GROUP)) {
            component.put("licenses", List.of(object("expression", String.join(" OR ", library.licences))));
            if (!library.website.isEmpty()) {
                component.put("externalReferences", List.of(object("type", "website", "url", library.website)));
            }
        }
        return component;
    }

    /** A JSON object whose keys keep their order. */
    private static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : object.entrySet()) {
                json.writeFieldName((String) field.getKey());
                write(json, field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> array) {
            json.writeStartArray();
            for (Object element : array) {
                write(json, element);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }
}
