package dev.trunkline.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the borders that docs/architecture.md describes. */
class BordersTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.trunkline");

    private static final String[] PROBLEMS = {
        "..core.prize..", "..core.cabletrench..", "..core.ktree..", "..core.directed.."
    };
    private static final String[] STAGES = {"..trunkline.ingest..", "..trunkline.worker..", "..trunkline.postprocess.."
    };

    @Test
    void theStagesMeetOnlyInTheApp() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("dev.trunkline.core..")
                .layer("api")
                .definedBy("dev.trunkline.api..")
                .layer("schemas")
                .definedBy("dev.trunkline.schemas..")
                .layer("ingest")
                .definedBy("dev.trunkline.ingest..")
                .layer("worker")
                .definedBy("dev.trunkline.worker..")
                .layer("postprocess")
                .definedBy("dev.trunkline.postprocess..")
                .layer("app")
                .definedBy("dev.trunkline.app..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("api")
                .mayOnlyAccessLayers("core")
                .whereLayer("schemas")
                .mayOnlyAccessLayers("core")
                .whereLayer("ingest")
                .mayOnlyAccessLayers("core", "schemas")
                .whereLayer("worker")
                .mayOnlyAccessLayers("core", "schemas")
                .whereLayer("postprocess")
                .mayOnlyAccessLayers("core", "schemas")
                .check(PRODUCT);
    }

    @Test
    void coreKnowsNoKafkaAvroOrFiles() {
        classes()
                .that()
                .resideInAnyPackage("dev.trunkline.core..", "dev.trunkline.api..")
                .should()
                .onlyDependOnClassesThat(
                        resideInAnyPackage("dev.trunkline..", "it.unimi.dsi.fastutil..", "org.jspecify..", "java..", "")
                                .and(not(resideInAnyPackage("java.io..", "java.nio.file..", "java.net.."))))
                .check(PRODUCT);
    }

    @Test
    void theVerifierSharesOnlyTheModelWithTheSolvers() {
        noClasses()
                .that()
                .resideInAPackage("..core.verify..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("dev.trunkline..")
                        .and(not(resideInAnyPackage("..core.verify..", "..core.model.."))))
                .check(PRODUCT);
    }

    @Test
    void theAuditUsesNoSolverAndNoStage() {
        noClasses()
                .that()
                .resideInAPackage("..trunkline.audit..")
                .should()
                .dependOnClassesThat(resideInAnyPackage(PROBLEMS)
                        .or(resideInAnyPackage(STAGES))
                        .or(resideInAnyPackage("..core.engine..")))
                .check(PRODUCT);
    }

    @Test
    void noStageAsksWhichProblemItCarries() {
        noClasses()
                .that()
                .resideInAnyPackage(STAGES)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(PROBLEMS)
                .orShould()
                .accessFieldWhere(targetOwner(simpleName("ProblemKind")))
                .check(PRODUCT);
    }

    @Test
    void thePartsOfCoreFormNoCycle() {
        slices().matching("dev.trunkline.core.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theJavaApiShowsNoInternalType() {
        List<JavaClass> shown = PRODUCT.that(resideInAnyPackage("dev.trunkline.api")).stream()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .toList();
        assertThat(shown).isNotEmpty().noneMatch(resideInAnyPackage("dev.trunkline.core..", "it.unimi.."));
    }
}
