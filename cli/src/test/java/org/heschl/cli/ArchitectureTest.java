package org.heschl.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the layers of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/testkit/"))
          .importPackages("org.heschl");

  @ParameterizedTest
  @CsvSource({
    "kernel, kernel",
    "recording, recording",
    "signal, signal kernel recording stats",
    "stats, stats kernel",
    "source, source kernel recording signal stats",
    "format, format recording",
    "analysis, analysis kernel recording signal stats source",
    "study, study analysis format kernel recording signal stats source",
    "report, report study analysis format kernel recording signal stats source"
  })
  void aLayerUsesOnlyThoseBelowIt(String layer, String allowed) {
    String[] packages =
        Arrays.stream(allowed.split(" ", -1))
            .map(name -> "org.heschl." + name + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("org.heschl." + layer + "..")
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(packages)
                .or(JavaClass.Predicates.resideOutsideOfPackage("org.heschl..")))
        .check(SOURCE);
  }

  @Test
  void noAnalysisUsesAnother() {
    slices().matching("org.heschl.analysis.(*)..").should().notDependOnEachOther().check(SOURCE);
  }

  @Test
  void onlyTheVectorTwinsUseTheVectorApi() {
    noClasses()
        .that()
        .haveNameNotMatching("org\\.heschl\\.kernel\\.Vector.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(SOURCE);
  }

  @Test
  void nothingPrintsButThroughTheCommandLinesWriters() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(SOURCE);
  }
}
