package org.rayvex;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "source",
            "part",
            "change",
            "model",
            "analysis",
            "lp",
            "nlp",
            "envelope",
            "relax",
            "presolve",
            "search",
            "result",
            "format",
            "table",
            "report",
            "api");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.rayvex");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "org.rayvex." + layer + "..").toArray(String[]::new);
    }

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        for (int next = 1; next < LAYERS.size(); next++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, next)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(next, next + 1)))
                    .check(CLASSES);
        }
        noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(CLASSES);
    }

    @Test
    void noPackagesFormACycleAtAnyDepth() {
        slices().matching("org.rayvex.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void eachLibraryHasOneUser() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.rayvex.analysis..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("cc.redberry..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.rayvex.lp..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.ojalgo.optimisation..")
                .check(CLASSES);
    }
}
