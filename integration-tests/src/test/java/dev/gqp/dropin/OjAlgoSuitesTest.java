package dev.gqp.dropin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ojAlgo's own tests, but for those that ojAlgo tags as slow or unstable and those listed here. */
class OjAlgoSuitesTest {

  /** They read their models from org.ojalgo:optimisation-models, which is not a dependency. */
  private static final List<String> NEED_MODEL_FILES =
      List.of(
          "convex.CuteMarosMeszarosCase",
          "convex.IterativeRefinementTest#testZECEVIC2",
          "integer.GeneratedCutTest#testGr4x6",
          "integer.MIPLIBTheEasySet",
          "integer.MarketShareCase",
          "integer.RelaxedMIPCase",
          "integer.SpecificBranchCase",
          "linear.BurkardtDatasetsMps",
          "linear.CuteNetlibCase",
          "linear.LinearScalingTest#testAFIRO",
          "linear.LinearScalingTest#testBLEND",
          "linear.LinearScalingTest#testSCSD8",
          "linear.LinearScalingTest#testSHARE2B",
          "linear.MeszarosCase",
          "linear.RevisedSimplexSolverTest#testGr4x6");

  /** Linear integer models that keep the built-in solver busy for seconds. */
  private static final List<String> SLOW =
      List.of(
          "integer.DesignCase#testSOS",
          "integer.IntegerUserFiles#testEnergyApp",
          "integer.P20140819#testOriginalFullModel");

  /** They expect the twenty digits of the built-in solver's extended precision. */
  private static final List<String> NEED_MORE_THAN_DOUBLES =
      List.of(
          "convex.IterativeRefinementTest#testHighPrecisionConstraints",
          "convex.IterativeRefinementTest#testHighPrecisionObjective");

  /** They look in the solved model for the bounds that presolve derived, which are on its copy. */
  private static final List<String> NEED_THE_REWRITTEN_MODEL =
      List.of(
          "linear.ReducedCostsTest#testFreeVariable",
          "linear.ReducedCostsTest#testMaxInequalities",
          "linear.ReducedCostsTest#testMinInequalities",
          "linear.ReducedCostsTest#testTallModel");

  @TempDir Path directory;

  /** Requires all tests to pass, and returns how many models the plugin solved. */
  private int run(int leastTests, List<String> unfit, String... modeAndPackages)
      throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(List.of("-ea", "-cp", Jvm.path(jar -> true), SuiteRunner.class.getName()));
    arguments.addAll(List.of(modeAndPackages));
    Stream.of(NEED_MODEL_FILES, SLOW, unfit)
        .flatMap(List::stream)
        .forEach(name -> arguments.add("-" + name));
    List<String> lines = Jvm.CURRENT.run(directory, "java", arguments).lines().toList();
    assertEquals(List.of(), lines.stream().filter(line -> line.startsWith("FAILED")).toList());
    long passed = lines.stream().filter(line -> line.startsWith("SUCCESSFUL")).count();
    assertTrue(passed >= leastTests, passed + " passed");
    return Integer.parseInt(lines.get(lines.size() - 1).replace("TAKEN ", ""));
  }

  @Test
  void passWithThePluginRegistered() throws Exception {
    run(290, List.of(), "REGISTERED", "convex", "linear", "integer");
  }

  @Test
  void passOnCopiesOfTheirModels() throws Exception {
    run(286, NEED_THE_REWRITTEN_MODEL, "GUARDED", "convex", "linear", "integer");
  }

  @Test
  void theConvexOnesPassWithThePluginForced() throws Exception {
    int taken = run(80, NEED_MORE_THAN_DOUBLES, "FORCED", "convex");
    assertTrue(taken >= 70, taken + " models");
  }
}
