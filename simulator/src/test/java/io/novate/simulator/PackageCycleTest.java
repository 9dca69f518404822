package io.novate.simulator;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** Forbids package cycles in the simulator. The architecture test in system-tests covers only the shipped modules. */
class PackageCycleTest {
    @Test
    void noPackagesFormACycle() {
        slices().matching("io.novate.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter().importPackages("io.novate.simulator"));
    }
}
