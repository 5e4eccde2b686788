package org.heschl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heschl.testkit.Folders;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Holds the rule of docs/library.md: the public API is the sources that core/pom.xml gives to
 * Javadoc, less the members whose comment starts with "Internal".
 */
class PublicApiTest {
  private static final Path SOURCES = TestData.projectFile("core/src/main/java");
  private static final Path RELEASED = TestData.projectFile("core/src/test/resources/api.txt");
  private static final Pattern DOCUMENTED = Pattern.compile("<include>(org/heschl/.*)</include>");
  private static final Pattern OWN_TYPE =
      Pattern.compile("org\\.heschl(\\.[a-z]+)*\\.[A-Z][\\w$]*");

  private static final Pattern SAYS_WHAT_IS_API = Pattern.compile("Internal|API");

  /** Catches the name of the method or constructor under such a comment. */
  private static final Pattern INTERNAL_MEMBER =
      Pattern.compile("(?s)/\\*\\*[\\s*]*Internal\\..*?\\*/[^(;]*?(\\w+)\\(");

  private static final SortedSet<String> types = new TreeSet<>();
  private static final SortedSet<String> signatures = new TreeSet<>();

  @BeforeAll
  static void collect() throws Exception {
    List<PathMatcher> documented =
        DOCUMENTED
            .matcher(Files.readString(TestData.projectFile("core/pom.xml")))
            .results()
            .map(match -> SOURCES.getFileSystem().getPathMatcher("glob:" + match.group(1)))
            .toList();
    for (String file : Folders.files(SOURCES)) {
      if (!file.contains("-") && documented.stream().anyMatch(m -> m.matches(Path.of(file)))) {
        String source = Files.readString(SOURCES.resolve(file));
        add(
            Class.forName(file.replaceFirst("\\.java$", "").replaceAll("[/\\\\]", ".")),
            INTERNAL_MEMBER.matcher(source).results().map(match -> match.group(1)).toList());
      }
    }
  }

  private static void add(Class<?> type, List<String> internal) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    types.add(type.getName());
    List<Member> members = new ArrayList<>(List.of(type.getDeclaredFields()));
    members.addAll(List.of(type.getDeclaredConstructors()));
    members.addAll(List.of(type.getDeclaredMethods()));
    for (Member member : members) {
      String name = member.getName().replaceFirst(".*[.$]", "");
      if (Modifier.isPublic(member.getModifiers())
          && !member.isSynthetic()
          && !internal.contains(name)) {
        signatures.add(
            member instanceof Field field
                ? field.toGenericString()
                : ((Executable) member).toGenericString());
      }
    }
    Stream.of(type.getDeclaredClasses()).forEach(nested -> add(nested, internal));
  }

  @Test
  void theApiLeadsToNoInternalType() {
    assertThat(types).contains(Heschl.class.getName(), "org.heschl.recording.Recording");
    assertThat(signatures)
        .filteredOn(s -> !OWN_TYPE.matcher(s).results().allMatch(t -> types.contains(t.group())))
        .isEmpty();
  }

  @Test
  void everyPackageSaysThatItIsInternalOrWhatIsNot() throws IOException {
    SortedSet<Path> unmarked = new TreeSet<>();
    for (String file : Folders.files(SOURCES)) {
      Path info = SOURCES.resolve(file).resolveSibling("package-info.java");
      if (!Files.exists(info) || !SAYS_WHAT_IS_API.matcher(Files.readString(info)).find()) {
        unmarked.add(SOURCES.relativize(info));
      }
    }
    assertThat(unmarked).isEmpty();
  }

  /** For a release, add what is new to the list with {@code -Dheschl.release=true}. */
  @Test
  void nothingThatWasReleasedIsGone() throws IOException {
    List<String> now = signatures.stream().map(PublicApiTest::listed).sorted().toList();
    assertThat(now).containsAll(Files.readAllLines(RELEASED));
    if (Boolean.getBoolean("heschl.release")) {
      Files.write(RELEASED, now);
    }
  }

  /** Our own types keep their packages, since a moved class breaks a program as a lost one does. */
  private static String listed(String signature) {
    return signature.replaceAll(
        "\\bjava(\\.[a-z]+)+\\.(?=[A-Z])|public |final |abstract |default ", "");
  }
}
