package io.novate.system.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.novate.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Enforces the module and package order of docs/architecture.md, and the rules that keep the engine deterministic. */
class ArchitectureTest {
    /** The shipped classes. Test helpers arrive in jars, which ArchUnit does not recognise as test code. */
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar") && !location.contains("/io/novate/testing/"))
            .importPackages("io.novate");

    @ParameterizedTest
    @CsvSource({
        "codecs,codecs",
        "engine,codecs",
        "journal,codecs",
        "client,codecs",
        "risk,codecs",
        "replay,codecs engine journal",
        "server,codecs engine journal replay",
        "fix,codecs engine journal replay server client",
        "console,codecs engine journal replay server",
        "cluster,codecs engine journal replay server"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String below) {
        String[] allowed = Stream.of((module + " " + below).split(" "))
                .map(name -> "io.novate." + name + "..")
                .toArray(String[]::new);

        classes()
                .that()
                .resideInAPackage("io.novate." + module + "..")
                .should()
                .onlyDependOnClassesThat(
                        resideInAnyPackage(allowed).or(JavaClass.Predicates.resideOutsideOfPackage("io.novate..")))
                .check(CODE);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.novate.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void aCliPackageUsesOnlyThoseBeforeIt() {
        assertPackageOrder("io.novate.cli", "support files options report ingest admin serve risk demo");
    }

    @Test
    void anEnginePackageUsesOnlyThoseBeforeIt() {
        assertPackageOrder("io.novate.engine", """
                base rulebook days
                products accounts positions collateral margin calls trades amendments night options history delivery
                stock reservefund defaults
                market
                handlers.rulebook handlers.history handlers.booking handlers.accounts handlers.margin
                handlers.collateral handlers.products handlers.moves handlers.positions handlers.trades
                handlers.options handlers.amendments handlers.delivery handlers.reservefund handlers.defaults
                handlers.close
                statements""");
    }

    /**
     * Checks that each package under the root uses only the packages listed before it. The root package itself comes
     * last. Every package must be listed, so a new package cannot escape the rule.
     *
     * @param order the packages' names relative to the root, separated by white space
     */
    private static void assertPackageOrder(String root, String order) {
        List<String> packages = Stream.concat(
                        Stream.of(order.strip().split("\\s+")).map(name -> root + "." + name), Stream.of(root))
                .toList();
        assertThat(CODE.that(resideInAPackage(root + "..")).stream()
                        .filter(type -> !type.getSimpleName().equals("package-info"))
                        .map(JavaClass::getPackageName)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(packages);

        for (int i = 0; i < packages.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages.subList(i + 1, packages.size()).toArray(String[]::new))
                    .check(CODE);
        }
    }

    @Test
    void otherModulesUseOnlyTheEnginesRootPackageAndItsStatements() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.novate.engine..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io\\.novate\\.engine\\.(?!statements\\.)[a-z]+\\..*")
                .check(CODE);
    }

    @Test
    void theEngineHasNoClockThreadInputOutputOrRandomness() {
        noClasses()
                .that()
                .resideInAPackage("io.novate.engine..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.(io|net|nio\\.file|nio\\.channels|security|util\\.(concurrent|logging|random))\\..*"
                                + "|java\\.lang\\.(Thread|Runtime|Double|Float)|java\\.time\\.Clock"
                                + "|java\\.util\\.(.*Random|Currency|IdentityHashMap)|org\\.slf4j\\..*")
                .check(CODE);
    }

    @Test
    void theEngineHasNoFloatingPointAndNeverReadsTheClock() throws IOException {
        try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve("engine/src/main"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String code = Files.readString(file).replaceAll("(?s)/\\*.*?\\*/|//[^\n]*|\"[^\"\n]*\"", "");

                assertThat(code)
                        .as("%s", file)
                        .doesNotContainPattern("\\b(double|float|\\d+\\.\\d+)\\b|[dD]ouble|\\.now\\("
                                + "|System\\.(?!arraycopy)|random\\(");
            }
        }
    }
}
