package org.heschl.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.heschl.format.RecordingFormat;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.recording.Table;
import org.heschl.report.Section;
import org.heschl.signal.Screening;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the layers of docs/architecture.md. */
class ArchitectureTest {
  private static final String TESTS =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains(TESTS))
          .withImportOption(
              location ->
                  !location.contains("/heschl/testkit/") && !location.contains("/heschl/bench/"))
          .importPackages("org.heschl");

  /** In the second column "analysis" is that package alone, which holds options and results. */
  @ParameterizedTest
  @CsvSource({
    "parallel, ''",
    "anatomy, ''",
    "kernel, parallel",
    "recording, anatomy",
    "stats, kernel parallel",
    "signal, stats kernel parallel recording",
    "source, signal stats kernel parallel recording anatomy",
    "format, recording anatomy",
    "preprocess, analysis source signal stats parallel recording anatomy",
    "response, preprocess analysis signal stats parallel recording anatomy",
    "location, analysis format recording anatomy",
    "pipeline, location preprocess analysis format signal parallel recording anatomy",
    "evidence, pipeline preprocess analysis signal stats parallel recording",
    "analysis, location evidence pipeline response preprocess format source signal stats parallel recording anatomy",
    "study, location pipeline preprocess analysis format signal parallel recording anatomy",
    "report, location study evidence pipeline response preprocess analysis.. signal parallel recording anatomy"
  })
  void aLayerUsesOnlyThoseBelowIt(String layer, String allowed) {
    String[] packages =
        Stream.concat(Stream.of(layer + ".."), Stream.of(allowed.split(" ", -1)))
            .filter(name -> !name.isEmpty())
            .map(
                name ->
                    "org.heschl."
                        + name
                        + (name.startsWith("analysis") || name.endsWith(".") ? "" : ".."))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("org.heschl." + layer + "..")
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(packages).or(resideOutsideOfPackage("org.heschl..")))
        .check(SOURCE);
  }

  @Test
  void whatAllAnalysesShareKnowsOnlyValues() {
    classes()
        .that()
        .resideInAPackage("org.heschl.analysis")
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage("org.heschl.analysis", "org.heschl.recording", "org.heschl.parallel")
                .or(resideOutsideOfPackage("org.heschl..")))
        .check(SOURCE);
  }

  @Test
  void onlyAPipelineWithItsReadersOrASimulationKnowsAFileFormat() {
    noClasses()
        .that()
        .resideInAPackage("org.heschl.analysis..")
        .and()
        .resideOutsideOfPackages("..input", "..simulation")
        .and()
        .haveNameNotMatching(".*Pipeline(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.heschl.format..")
        .check(SOURCE);
  }

  @Test
  void noAnalysisScreensItsOwnSignalsOrWritesAnUndeclaredTable() {
    noClasses()
        .that()
        .resideInAPackage("org.heschl.analysis.*..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Screening.class)
        .orShould()
        .callMethod(Outputs.class, "table", String.class, Table.class)
        .check(SOURCE);
  }

  @Test
  void theCommandLineKnowsNoKernelAndNoAnalysisButForTheToneTrain() {
    noClasses()
        .that()
        .resideInAPackage("org.heschl.cli")
        .and()
        .haveSimpleNameNotStartingWith("Stimulus")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.heschl.kernel..", "org.heschl.analysis.*..")
        .check(SOURCE);
  }

  @Test
  void nothingReachesIntoTheJdk() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sun..", "jdk.internal..")
        .check(SOURCE);
  }

  @ParameterizedTest
  @ValueSource(classes = {Pipeline.class, Section.class, RecordingFormat.class})
  void everyImplementationIsListedAsAService(Class<?> service) {
    assertThat(ServiceLoader.load(service).stream().map(found -> found.type().getName()))
        .containsAll(
            SOURCE.get(service).getAllSubclasses().stream()
                .filter(
                    each ->
                        !each.getSimpleName()
                            .equals("WavFormat")) // A sound is no recording of a brain.
                .map(JavaClass::getName)
                .toList());
  }

  @Test
  void noAnalysisUsesAnother() {
    slices().matching("org.heschl.analysis.(*)..").should().notDependOnEachOther().check(SOURCE);
  }

  @Test
  void theClassesOfTheAnalysesHaveNamesThatTellThemApart() {
    List<JavaClass> all =
        SOURCE.stream().filter(resideInAnyPackage("org.heschl.analysis..")).toList();
    assertThat(all.stream().map(JavaClass::getSimpleName)).doesNotContain("Run", "Block", "Site");
    assertThat(
            all.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheVectorTwinsUseTheVectorApi() {
    noClasses()
        .that()
        .haveNameNotMatching("org\\.heschl\\.kernel\\.vector\\..*")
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
