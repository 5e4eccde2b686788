package org.heschl.cli;

import java.io.PrintWriter;
import java.util.List;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.heschl.analysis.Progress;
import picocli.CommandLine.Model.CommandSpec;

/** What a command shows: results on standard output; warnings and progress on standard error. */
final class Terminal {
  private static final int BAR_COLUMNS = 78;
  private static final int BAR_INTERVAL_MS = 100;
  private static final int MOST_WARNINGS = 20;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean quiet;

  Terminal(CommandSpec command, boolean quiet) {
    this.out = command.commandLine().getOut();
    this.err = command.commandLine().getErr();
    this.quiet = quiet;
  }

  /** Text from a file, with its control characters made harmless to a terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }

  void say(String line) {
    if (!quiet) {
      out.println(printable(line));
    }
  }

  /** Prints warnings of which the report holds the whole list. */
  void warn(List<String> warnings) {
    warnings.stream()
        .limit(MOST_WARNINGS)
        .forEach(warning -> err.println("warning: " + printable(warning)));
    if (warnings.size() > MOST_WARNINGS) {
      err.println("warning: " + (warnings.size() - MOST_WARNINGS) + " more are in the report.");
    }
  }

  /** Bars, if standard error is a terminal. Java cannot tell, so the launcher says. */
  Progress progress() {
    return !quiet && Boolean.getBoolean("heschl.terminal") ? Bar::new : Progress.SILENT;
  }

  private final class Bar implements Progress.Stage {
    private final ProgressBar bar;

    Bar(String name, long steps) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(printable(name))
              .setInitialMax(steps)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(BAR_INTERVAL_MS)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, BAR_COLUMNS))
              .build();
    }

    private void draw(String line) {
      err.print("\r" + line + "\r");
      err.flush();
    }

    @Override
    public void advance(long steps) {
      bar.stepBy(steps);
    }

    @Override
    public void close() {
      bar.close();
      draw(" ".repeat(BAR_COLUMNS));
    }
  }
}
