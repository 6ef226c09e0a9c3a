package io.fareswitch.gateway;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import java.io.File;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final String ENGINE = "io.fareswitch.engine..";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.fareswitch");

    /** What reaches the world outside, by owner and member. */
    private static final Pattern IMPURE = Pattern.compile(String.join(
            "|",
            "java\\.lang\\.System\\.(?!arraycopy).*",
            "java\\.lang\\.(Thread|Runtime\\.|Process).*",
            "java\\.lang\\.(Strict)?Math\\.random",
            "java\\.time\\..*\\.(now|systemDefault)",
            "java\\.time\\.(Clock|InstantSource).*",
            "java\\.util\\.(Date|Calendar|Timer|UUID|Random|SplittableRandom|random|concurrent|logging)\\b.*",
            "java\\.util\\.Collections\\.shuffle",
            "java\\.util\\..*\\.parallel\\w*",
            "java\\.io\\.(File|RandomAccessFile|Console).*",
            "java\\.(net|security|nio\\.file|nio\\.channels)\\..*",
            "javax\\..*",
            "org\\.bouncycastle\\..*",
            "org\\.agrona\\.(IoUtil|SystemUtil|io\\.|nio\\.|.*Clock|concurrent\\.(?!UnsafeBuffer|AtomicBuffer)).*"));

    @Test
    void modulesDependOnlyDownwards() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("engine")
                .definedBy(ENGINE)
                .layer("journal")
                .definedBy("io.fareswitch.journal..")
                .layer("replay")
                .definedBy("io.fareswitch.replay..")
                .layer("gateway")
                .definedBy("io.fareswitch.gateway..")
                .whereLayer("engine")
                .mayNotAccessAnyLayer()
                .whereLayer("journal")
                .mayNotAccessAnyLayer()
                .whereLayer("replay")
                .mayOnlyAccessLayers("engine", "journal")
                .check(PRODUCT);
    }

    @Test
    void engineUsesNoLibraryButAgrona() {
        classes()
                .that()
                .resideInAPackage(ENGINE)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(ENGINE, "java..", "org.agrona..", "org.jspecify..", "")
                .check(PRODUCT);
    }

    @Test
    void engineHasNoClockFileSocketThreadRandomNumberOrKey() {
        purityOf(ENGINE).check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(classes = {Clock.class, Calendar.class, Disk.class, Threads.class, Dice.class, Keys.class})
    void purityRuleCatches(Class<?> impure) {
        JavaClasses imported = new ClassFileImporter().importClasses(impure);

        assertThat(purityOf("io.fareswitch..").evaluate(imported).hasViolation())
                .isTrue();
    }

    @Test
    void onlyTheJournalKnowsChronicle() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.fareswitch.journal..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("net.openhft..")
                .check(PRODUCT);
    }

    @Test
    void replayNeedsNoKeysAndNoNetwork() {
        noClasses()
                .that()
                .resideInAPackage("io.fareswitch.replay..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javax.crypto..", "org.bouncycastle..", "java.net..")
                .check(PRODUCT);
    }

    private static ArchRule purityOf(String packages) {
        return noClasses()
                .that()
                .resideInAPackage(packages)
                .should()
                .accessTargetWhere(describe("the target is impure", ArchitectureTest::isImpure));
    }

    private static boolean isImpure(JavaAccess<?> access) {
        return IMPURE.matcher(access.getTargetOwner().getName() + "." + access.getName())
                .matches();
    }

    static final class Clock {
        final Supplier<Long> now = System::nanoTime;
    }

    static final class Calendar {
        final LocalDate today = LocalDate.now(ZoneOffset.UTC);
    }

    static final class Disk {
        final File file = new File("journal");
    }

    static final class Threads {
        final Thread thread = Thread.currentThread();
    }

    static final class Dice {
        final Random random = new Random(1);
    }

    static final class Keys {
        final SM4Engine cipher = new SM4Engine();
    }
}
