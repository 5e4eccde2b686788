package org.heschl.study.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Provenance.InputFile;
import org.heschl.analysis.Results;
import org.heschl.recording.InputException;
import org.heschl.study.ResultFolder;
import org.heschl.study.ResultWriter;
import org.heschl.study.Study.Finished;
import org.heschl.study.cache.CacheFile;
import org.heschl.study.cache.CodeVersion;
import org.heschl.study.cache.Digest;
import org.heschl.study.cache.ResultCache;
import org.heschl.study.cache.Stamp;

/** The group step of one analysis over stored results, and the writing of its folder. */
final class GroupStep<R extends Record> {
  private static final String RECEIPT = "group.receipt";

  /** Everything that an analysis's folder depends on. */
  private record Recipe(
      Assignment assignment,
      String code,
      String pages,
      List<String> resultKeys,
      List<String> leftOut,
      List<InputFile> files) {}

  /** What was written under a recipe's key, and what the index says of it. */
  record Receipt(
      String key, Map<String, Stamp> files, List<String> findings, List<String> warnings) {}

  private final ParticipantSteps<R> steps;
  private final List<Outcome> members;
  private final RawData dataSet;
  private final Pages pages;
  private final Recipe recipe;
  private final Path folder;
  private final Path receiptFile;

  GroupStep(
      ParticipantSteps<R> steps,
      List<Outcome> outcomes,
      RawData dataSet,
      Derivatives output,
      Pages pages) {
    this.steps = steps;
    this.members = outcomes.stream().filter(Outcome::hasResult).toList();
    this.dataSet = dataSet;
    this.pages = pages;
    this.recipe =
        new Recipe(
            steps.assignment(),
            CodeVersion.ofLibrary(),
            pages.version(),
            members.stream().map(Outcome::key).toList(),
            outcomes.stream()
                .filter(Outcome::isLost)
                .map(lost -> lost.participant() + " is not in the group: " + lost.reason())
                .toList(),
            steps.study().plan().groupFiles().stream()
                .map(output.checksums()::of)
                .map(dataSet::relative)
                .toList());
    this.folder = output.root().resolve(recipe.assignment.analysis());
    this.receiptFile = output.cacheOf(recipe.assignment.analysis()).resolve(RECEIPT);
  }

  /** The receipt of the folder, if that is as this step would write it and nobody touched it. */
  Optional<Receipt> upToDate() {
    return CacheFile.readIfUsable(receiptFile, Receipt.class)
        .filter(receipt -> receipt.key.equals(Digest.of(recipe)))
        .filter(receipt -> receipt.files.equals(stamps(receipt.files.keySet())));
  }

  /** Runs the step. It reads the cache, and no signal. */
  Results compute(Context context) {
    recipe.leftOut.forEach(context::warn);
    List<Finished<R>> finished = new ArrayList<>();
    Set<InputFile> inputs = new LinkedHashSet<>();
    for (Outcome member : members) {
      ResultCache.Entry<R> entry = steps.load(member);
      finished.add(entry.finished());
      inputs.addAll(entry.recipe().files());
    }
    inputs.addAll(recipe.files);
    return steps
        .study()
        .finish(finished, () -> inputs.stream().map(dataSet::located).toList(), context);
  }

  /** Replaces the analysis's folder, whole or not at all. */
  Receipt write(Results results, byte[] report) {
    List<String> names;
    try (ResultFolder target = ResultFolder.open(folder, recipe.assignment.analysis())) {
      ResultWriter.stage(results, target);
      target.write("report.html", out -> out.write(report));
      names = filesUnder(target.staging());
      target.commit(ResultWriter.inputs(results));
    }
    Receipt receipt =
        new Receipt(Digest.of(recipe), stamps(names), pages.findings(results), results.warnings());
    CacheFile.write(receiptFile, receipt);
    return receipt;
  }

  private Map<String, Stamp> stamps(Iterable<String> names) {
    Map<String, Stamp> stamps = new LinkedHashMap<>();
    names.forEach(name -> stamps.put(name, Stamp.of(folder.resolve(name))));
    return stamps;
  }

  private static List<String> filesUnder(Path staging) {
    try (Stream<Path> files = Files.walk(staging)) {
      return files.filter(Files::isRegularFile).map(f -> staging.relativize(f).toString()).toList();
    } catch (IOException e) {
      throw InputException.unreadable(staging, e);
    }
  }
}
