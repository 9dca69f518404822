package io.novate.system.compatibility.recording;

import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.Decimals;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.TradeEncoder;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists the documented Java API. A line is a type's name and one fact that a program may rely on. Facts have separate
 * lines, so that a change which only allows more, such as removing {@code final}, removes no line.
 */
public final class JavaApiListing {
    /** The word after the type's name in a line that obliges a program's own implementations to have a method. */
    public static final String ABSTRACT = "abstract";

    private static final Set<Class<?>> JDK_BASES = Set.of(Object.class, Enum.class, Throwable.class, Record.class);

    private JavaApiListing() {}

    /** Lists the API of the build on the class path. */
    public static List<String> lines() throws IOException, ReflectiveOperationException, URISyntaxException {
        List<Class<?>> types = new ArrayList<>();
        for (Class<?> single : List.of(Credential.class, Sender.class, Decimals.class)) {
            types.addAll(List.of(single.getNestMembers()));
        }
        types.addAll(packageOf(NovateClient.class));
        types.addAll(packageOf(TradeEncoder.class));
        SortedSet<String> lines = new TreeSet<>();
        for (Class<?> type : types) {
            lines.addAll(lines(type));
        }
        return List.copyOf(lines);
    }

    private static List<Class<?>> packageOf(Class<?> member)
            throws IOException, ClassNotFoundException, URISyntaxException {
        Path source = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(source)) {
            return classesIn(source, member.getPackageName());
        }
        try (FileSystem jar = FileSystems.newFileSystem(source)) {
            return classesIn(jar.getPath("/"), member.getPackageName());
        }
    }

    private static List<Class<?>> classesIn(Path root, String packageName) throws IOException, ClassNotFoundException {
        List<Class<?>> types = new ArrayList<>();
        try (Stream<Path> files = Files.list(root.resolve(packageName.replace('.', '/')))) {
            for (String file : files.map(path -> path.getFileName().toString()).toList()) {
                if (file.endsWith(".class")) {
                    types.add(Class.forName(packageName + "." + file.replace(".class", "")));
                }
            }
        }
        return types;
    }

    /** The facts of one type. A type that is not public has none. */
    public static List<String> lines(Class<?> type) throws IllegalAccessException {
        if (!Modifier.isPublic(type.getModifiers())) {
            return List.of();
        }
        List<String> facts = new ArrayList<>(shape(type));
        Stream.of(type.getConstructors()).forEach(constructor -> facts.add("constructor " + signature(constructor)));
        for (Method method : type.getMethods()) {
            if (!JDK_BASES.contains(method.getDeclaringClass()) && !method.isBridge()) {
                facts.addAll(facts(method));
            }
        }
        for (Field field : type.getFields()) {
            facts.addAll(facts(field));
        }
        return facts.stream().map(fact -> type.getName() + " " + fact).toList();
    }

    private static List<String> shape(Class<?> type) {
        List<String> facts = new ArrayList<>();
        facts.add("is " + (type.isInterface() ? "interface" : "class") + " with " + type.getTypeParameters().length
                + " type parameters");
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
            facts.add("is extensible");
        }
        if (!Modifier.isAbstract(type.getModifiers())) {
            facts.add("is concrete");
        }
        supertypes(type).forEach(supertype -> facts.add("extends " + supertype.getName()));
        return facts;
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)))
                .filter(parent -> Modifier.isPublic(parent.getModifiers())
                        && !parent.getPackageName().equals("java.lang.constant"));
    }

    private static List<String> facts(Method method) {
        int modifiers = method.getModifiers();
        String text = (Modifier.isStatic(modifiers) ? "static " : "")
                + method.getGenericReturnType().getTypeName() + " " + method.getName() + signature(method);
        List<String> facts = new ArrayList<>(List.of("method " + text));
        if (Modifier.isAbstract(modifiers)) {
            facts.add(ABSTRACT + " " + text);
        }
        if (!Modifier.isFinal(modifiers | method.getDeclaringClass().getModifiers()) && !Modifier.isStatic(modifiers)) {
            facts.add("overridable " + text);
        }
        return facts;
    }

    /** A checked exception is part of it, since adding or removing one stops a caller from compiling. */
    private static String signature(Executable member) {
        String bounds = Stream.of(member.getTypeParameters())
                .map(variable -> " where " + variable + " extends " + names(Stream.of(variable.getBounds())))
                .collect(Collectors.joining());
        String checked = names(Stream.of(member.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown)));
        return "(" + names(Stream.of(member.getGenericParameterTypes())) + (member.isVarArgs() ? "..." : "") + ")"
                + bounds + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private static String names(Stream<? extends Type> types) {
        return types.map(Type::getTypeName).collect(Collectors.joining(","));
    }

    private static List<String> facts(Field field) throws IllegalAccessException {
        boolean isStatic = Modifier.isStatic(field.getModifiers());
        List<String> facts = new ArrayList<>();
        facts.add(
                "field " + (isStatic ? "static " : "") + field.getGenericType().getTypeName() + " " + field.getName());
        if (!Modifier.isFinal(field.getModifiers())) {
            facts.add("assignable " + field.getName());
        } else if (isStatic && (field.getType().isPrimitive() || field.getType() == String.class)) {
            facts.add("constant " + field.getName() + " = " + field.get(null));
        }
        return facts;
    }
}
