package dev.gqp.dropin;

import dev.gqp.ojalgo.SolverGQP;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/**
 * Runs ojAlgo's own tests, which change its global state and so need a JVM of their own. The
 * arguments are REGISTERED, GUARDED (which also calls {@code register()}) or FORCED, packages, and
 * tests or classes to leave out, each after a minus sign. It prints a line per test, and last how
 * many models the plugin took.
 */
final class SuiteRunner implements TestExecutionListener {
  private static final String ROOT = "org.ojalgo.optimisation.";

  private final PrintStream out = System.out;
  private final Counting plugin;
  private final boolean guarded;

  private SuiteRunner(String mode) {
    plugin = new Counting(mode.equals("FORCED"));
    guarded = mode.equals("GUARDED");
  }

  public static void main(String[] arguments) {
    SuiteRunner runner = new SuiteRunner(arguments[0]);
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    System.setErr(System.out);
    Set<String> words = Set.copyOf(Arrays.asList(arguments));
    PostDiscoveryFilter wanted = test -> FilterResult.includedIf(!isLeftOut(test, words));
    LauncherDiscoveryRequestBuilder request =
        LauncherDiscoveryRequestBuilder.request()
            .filters(wanted, TagFilter.excludeTags("slow", "unstable"))
            .configurationParameter("junit.jupiter.execution.parallel.enabled", "false")
            .configurationParameter("junit.jupiter.execution.timeout.default", "10m");
    Arrays.stream(arguments)
        .skip(1)
        .filter(word -> !word.startsWith("-"))
        .forEach(name -> request.selectors(DiscoverySelectors.selectPackage(ROOT + name)));
    LauncherFactory.create().execute(request.build(), runner);
    runner.out.println("TAKEN " + runner.plugin.taken);
    System.exit(0);
  }

  private static boolean isLeftOut(TestDescriptor test, Set<String> words) {
    String name = nameOf(TestIdentifier.from(test));
    return words.contains("-" + name) || words.contains("-" + name.split("#")[0]);
  }

  private static String nameOf(TestIdentifier test) {
    return test.getSource().orElse(null) instanceof MethodSource method
        ? method.getClassName().substring(ROOT.length()) + "#" + method.getMethodName()
        : test.getDisplayName();
  }

  /** Some of the tests clear the integrations, so each gets the plugin anew. */
  @Override
  public void executionStarted(TestIdentifier test) {
    ExpressionsBasedModel.removeIntegration(plugin);
    ExpressionsBasedModel.addIntegration(plugin);
    if (guarded) {
      SolverGQP.register();
    }
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (test.isTest() || result.getStatus() == TestExecutionResult.Status.FAILED) {
      String cause = result.getThrowable().map(Throwable::toString).orElse("");
      out.printf("%s %s %.200s%n", result.getStatus(), nameOf(test), cause.replace('\n', ' '));
    }
  }

  /** The plugin, with its own routing or else taking every model with linear constraints. */
  private static final class Counting extends ExpressionsBasedModel.Integration<SolverGQP> {
    private final AtomicInteger taken = new AtomicInteger();
    private final boolean forced;

    Counting(boolean forced) {
      this.forced = forced;
    }

    @Override
    public boolean isCapable(ExpressionsBasedModel model) {
      return forced ? !model.isAnyConstraintQuadratic() : SolverGQP.INTEGRATION.isCapable(model);
    }

    @Override
    public SolverGQP build(ExpressionsBasedModel model) {
      taken.incrementAndGet();
      return SolverGQP.INTEGRATION.build(model);
    }
  }
}
