package dev.varispeed.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The module system holds the arrows between the libraries; this holds the rest. */
class ArchitectureTest {
    private static final Set<String> API = Set.of(
            "dev.varispeed",
            "dev.varispeed.design",
            "dev.varispeed.io",
            "dev.varispeed.restore",
            "dev.varispeed.studio",
            "dev.varispeed.wfs");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.varispeed");

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theCommandLineUsesOnlyExportedPackages() {
        for (JavaClass type : CLASSES) {
            if (type.getPackageName().startsWith("dev.varispeed.cli")) {
                assertThat(type.getDirectDependenciesFromSelf())
                        .filteredOn(dependency ->
                                !dependency.getTargetClass().getPackageName().startsWith("dev.varispeed.cli"))
                        .noneMatch(dependency -> isInternal(dependency.getTargetClass()));
            }
        }
    }

    @Test
    void noExportedSignatureNamesAnInternalType() {
        for (JavaClass type : CLASSES) {
            if (API.contains(type.getPackageName()) && isVisible(type)) {
                for (JavaMember member : type.getMembers()) {
                    if (member.getModifiers().contains(JavaModifier.PUBLIC)) {
                        assertThat(member.getAllInvolvedRawTypes())
                                .as(member.getFullName())
                                .noneMatch(used ->
                                        isInternal(used) || (API.contains(used.getPackageName()) && !isVisible(used)));
                    }
                }
            }
        }
    }

    @Test
    void onlyTheKernelsTouchTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.varispeed.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(CLASSES);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().startsWith("dev.varispeed") && !API.contains(type.getPackageName());
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
    }
}
