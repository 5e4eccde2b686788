package org.heschl.study.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeVersionTest {
  private static final String KERNEL = "org/heschl/kernel/Fft.class";

  @TempDir Path folder;

  @Test
  void followsTheLibraryAndNothingPackedBesideIt() throws IOException {
    String version = ofJar(Map.of(KERNEL, "one"));

    assertThat(ofJar(Map.of(KERNEL, "two"))).isNotEqualTo(version);
    assertThat(ofJar(Map.of(KERNEL, "one", "org/heschl/New.class", ""))).isNotEqualTo(version);
    assertThat(ofJar(Map.of(KERNEL, "one", "META-INF/maven/org.heschl/heschl-core/pom.xml", "")))
        .isNotEqualTo(version);
    assertThat(ofJar(Map.of(KERNEL, "one", "org/heschl/spark/A.class", "", "picocli/B.class", "")))
        .isEqualTo(version);
  }

  @Test
  void aFolderOfClassesCountsAsItsJar() throws IOException {
    AtomicFile.writeText(folder.resolve("classes").resolve(KERNEL), "one");
    assertThat(CodeVersion.ofLibraryAt(folder.resolve("classes")))
        .isEqualTo(ofJar(Map.of(KERNEL, "one")));
  }

  private String ofJar(Map<String, String> files) throws IOException {
    Path jar = Files.createTempFile(folder, "build", ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    return CodeVersion.ofLibraryAt(jar);
  }
}
