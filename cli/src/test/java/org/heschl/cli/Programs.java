package org.heschl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.heschl.Heschl;
import org.heschl.testkit.Command;

/** The Java programs of a Markdown page, compiled against the library into a folder. */
record Programs(Path folder) {
  private static final Pattern CLASS_NAME = Pattern.compile("public class (\\w+)");

  static Programs compile(Path page, Path folder) throws IOException {
    List<Object> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    for (String source : blocks(page, "java")) {
      String name = CLASS_NAME.matcher(source).results().findFirst().orElseThrow().group(1);
      arguments.add(Files.writeString(folder.resolve(name + ".java"), source));
    }
    String[] words = Command.words(arguments).toArray(String[]::new);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, words)).isZero();
    return new Programs(folder);
  }

  /** A page's code blocks in one language. */
  static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Runs a program's main method, and returns what it printed. */
  String run(String name, Object... arguments) throws Exception {
    PrintStream usual = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, Heschl.class.getClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      Object words = Command.words(arguments).toArray(String[]::new);
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, words);
    } finally {
      System.setOut(usual);
    }
    return printed.toString(UTF_8);
  }
}
