package io.graphkin;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each row may use only the rows after it. */
    private static final List<List<String>> ROWS = List.of(
            List.of("web"),
            List.of("job"),
            List.of("store"),
            List.of("operation"),
            List.of("engine"),
            List.of("method"),
            List.of("learn", "neural", "search", "matching"),
            List.of("kernel", "embedding", "transport", "format"),
            List.of("chemistry"),
            List.of("data"),
            List.of("math"),
            List.of("support"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(GraphkinApplication.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation());

    private static String[] packages(List<List<String>> rows) {
        return rows.stream()
                .flatMap(List::stream)
                .map(name -> "io.graphkin." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void everyPackageHasARow() {
        noClasses()
                .that()
                .doNotHaveSimpleName("GraphkinApplication")
                .should()
                .resideOutsideOfPackages(packages(ROWS))
                .check(CLASSES);
    }

    @Test
    void packagesUseOnlyTheRowsBelowTheirOwn() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                String own = "io.graphkin." + name + "..";
                noClasses()
                        .that()
                        .resideInAPackage(own)
                        .should()
                        .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(packages(ROWS.subList(0, row + 1)))
                                .and(JavaClass.Predicates.resideOutsideOfPackage(own)))
                        .allowEmptyShould(true)
                        .check(CLASSES);
            }
        }
    }

    @Test
    void packagesFormNoCycleAtAnyDepth() {
        slices().matching("io.graphkin.(*)..").should().beFreeOfCycles().check(CLASSES);
        slices().matching("io.graphkin.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noFolderHoldsMoreThanThirtyFiles() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            Map<Path, Long> counts = files.filter(Files::isRegularFile)
                    .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
            assertThat(counts)
                    .allSatisfy((folder, count) ->
                            assertThat(count).as(folder.toString()).isLessThanOrEqualTo(30));
        }
    }

    @Test
    void nothingBelowTheEngineKnowsSpring() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(ROWS.subList(5, ROWS.size())))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework..")
                .check(CLASSES);
    }

    @Test
    void onlyTheWebPackageKnowsHttp() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.graphkin.web..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "jakarta.servlet..",
                        "org.springframework.web..",
                        "org.springframework.http..",
                        "org.apache.catalina..")
                .check(CLASSES);
    }

    @Test
    void theVectorApiIsReachedOnlyThroughVectorLoops() {
        classes()
                .that()
                .haveNameMatching(".*[.](VectorProduct|VectorSort)")
                .should()
                .onlyHaveDependentClassesThat()
                .haveNameMatching(".*[.]Vector(Loops|Product|Sort)")
                .check(CLASSES);
        noClasses()
                .that()
                .haveNameNotMatching(".*[.]Vector(Loops|Product|Sort)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(CLASSES);
    }

    @Test
    void onlyTheTensorPackageKnowsDjl() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.graphkin.neural.tensor..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("ai.djl..")
                .check(CLASSES);
    }
}
