package dev.gqp.ojalgo;

import java.time.Duration;
import java.util.Locale;
import org.ojalgo.netio.BasicLogger;
import org.ojalgo.optimisation.Optimisation;

/** Writes the rows and the summary that {@code options.progress(...)} asks for. */
final class ProgressLog implements Listener {
  private static final Duration ROW_INTERVAL = Duration.ofSeconds(1);
  private static final Duration INCUMBENT_INTERVAL = Duration.ofMillis(100);
  private static final String HEADER =
      String.format("%9s %11s %17s %17s %9s", "seconds", "faces", "incumbent", "bound", "gap");

  private final BasicLogger logger;
  private boolean started;
  private Duration lastRow = Duration.ZERO;

  ProgressLog(BasicLogger logger) {
    this.logger = logger;
  }

  /** The built-in solvers' rule: the options name this solver or one of its supertypes. */
  static boolean isRequested(Optimisation.Options options) {
    return options.logger_appender != null
        && options.logger_solver != null
        && options.logger_solver.isAssignableFrom(SolverGQP.class);
  }

  static String row(Progress progress) {
    return String.format(
        Locale.ROOT,
        "%9.2f %11d %17s %17s %9s",
        progress.time().toNanos() / 1e9,
        progress.faces(),
        number("%.10g", progress.objective()),
        number("%.10g", progress.bound()),
        number("%.2e", progress.gap()));
  }

  private static String number(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }

  @Override
  public void onProgress(Progress progress) {
    write(progress, ROW_INTERVAL);
  }

  @Override
  public void onIncumbent(Progress progress, double[] point) {
    write(progress, INCUMBENT_INTERVAL);
  }

  @Override
  public void onFinish(Report report) {
    write(
        new Progress(
            report.time(), report.faces(), report.objective(), report.bound(), report.gap()),
        Duration.ZERO);
    logger.println(report.toString());
  }

  private void write(Progress progress, Duration interval) {
    if (!started) {
      logger.println(HEADER);
    } else if (progress.time().minus(lastRow).compareTo(interval) < 0) {
      return;
    }
    started = true;
    lastRow = progress.time();
    logger.println(row(progress));
  }
}
