package org.meshreplay.job.release;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;
import org.meshreplay.connectors.source.InputSource;
import org.meshreplay.job.Meshreplay;
import org.meshreplay.job.report.ReportFile;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.replay.Sequencing;

/** The rules that docs/architecture.md gives for modules and packages. */
class ArchitectureTest {
    @Test
    void aModuleUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("model")
                .definedBy("org.meshreplay.model..")
                .layer("state")
                .definedBy("org.meshreplay.state..")
                .layer("connectors")
                .definedBy("org.meshreplay.connectors..")
                .layer("operators")
                .definedBy("org.meshreplay.operators..")
                .layer("job")
                .definedBy("org.meshreplay.job..")
                .whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("state")
                .mayOnlyAccessLayers("model")
                .whereLayer("connectors")
                .mayOnlyAccessLayers("model", "state")
                .whereLayer("operators")
                .mayOnlyAccessLayers("model", "state")
                .check(Signatures.PRODUCT);
    }

    @Test
    void theModelKnowsNoFlinkNoFilesAndNoClock() {
        noClasses()
                .that()
                .resideInAPackage("org.meshreplay.model..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache..", "java.nio.file..", "java.net..", "java.time..")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Math.class, "random")
                .check(Signatures.PRODUCT);
    }

    @Test
    void schemesAndPoliciesDoNotKnowWhichPlanRunsThem() {
        noClasses()
                .that()
                .resideInAnyPackage("..model.scheme..", "..model.policy..", "..model.lookup..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..model.replay..", "..model.plan..")
                .check(Signatures.PRODUCT);
    }

    @Test
    void onlyTheCommandLineKnowsItsParser() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..job.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "..job.cli..")
                .check(Signatures.PRODUCT);
    }

    /** Each exception is between released types, one of which would have to move. */
    @Test
    void packagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .assignedFrom(new Packages())
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAPackage("..model.cache"), resideInAPackage("..model.policy"))
                .ignoreDependency(Plan.class, Sequencing.class)
                .ignoreDependency(resideInAPackage("..connectors.trace"), equivalentTo(InputSource.class))
                .ignoreDependency(resideInAPackage("..job.results"), equivalentTo(ReportFile.class))
                .ignoreDependency(equivalentTo(Meshreplay.class), DescribedPredicate.alwaysTrue())
                .check(Signatures.PRODUCT);
    }

    /** The formats are one with their registry, whose interfaces they implement. */
    private static final class Packages implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return SliceIdentifier.of(type.getPackageName().replaceAll("(connectors\\.format)\\..*", "$1"));
        }

        @Override
        public String getDescription() {
            return "packages";
        }
    }
}
