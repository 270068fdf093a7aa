package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.LocalCluster;
import dev.gqp.engine.checkpoint.Checkpoint;
import dev.gqp.engine.checkpoint.CheckpointFile;
import dev.gqp.engine.checkpoint.SavedBlocks;
import dev.gqp.engine.cluster.ClusterScope;
import dev.gqp.formats.ModelFile;
import dev.gqp.formats.ModelFiles;
import dev.gqp.generator.Trait;
import dev.gqp.node.Node;
import dev.gqp.node.PackedStart;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.node.propagate.IntervalBound;
import dev.gqp.ojalgo.Listener;
import dev.gqp.ojalgo.Progress;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.Strategy;
import dev.gqp.ojalgo.Termination;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.program.Program;
import dev.gqp.search.tree.SavedSearch;
import dev.gqp.search.tree.SavedTree;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;

class CheckpointTest {
  /** Its proof takes some hundred nodes. */
  private static final Program MODEL = Trait.GENERAL.draw(1, 40);

  private static final Settings PLAIN = Settings.DEFAULT.withThreads(1);
  private static final Report WHOLE = SolverGQP.solve(MODEL.toModel(), MODEL.sense(), PLAIN);

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("saved");
  }

  private Report solve(Settings settings, long faces) {
    ExpressionsBasedModel model = MODEL.toModel();
    model.options.iterations_abort = (int) Math.min(faces, Integer.MAX_VALUE);
    return SolverGQP.solve(model, MODEL.sense(), settings.withCheckpoint(file()));
  }

  private Report solveAThird() {
    Report report = solve(PLAIN, WHOLE.faces() / 3);
    assertEquals(Termination.ITERATION_LIMIT, report.termination());
    return report;
  }

  private Report finish(Settings settings) {
    Report report = solve(settings, Long.MAX_VALUE);
    assertEquals(State.OPTIMAL, report.state());
    assertEquals(WHOLE.objective(), report.objective(), 2e-6 * Math.abs(WHOLE.objective()));
    return report;
  }

  @Test
  void runsOfASixthEachAddUpToAProof() {
    long faces = 0;
    double bound = Double.NEGATIVE_INFINITY;
    Report report;
    do {
      report = solve(PLAIN, WHOLE.faces() / 6);
      faces += report.faces();
      assertTrue(MODEL.sign() * report.bound() >= bound - 1e-9 * Math.abs(bound));
      bound = MODEL.sign() * report.bound();
    } while (report.state() != State.OPTIMAL && faces < 2 * WHOLE.faces());
    assertEquals(State.OPTIMAL, report.state());
    assertEquals(WHOLE.objective(), report.objective(), 2e-6 * Math.abs(WHOLE.objective()));
  }

  @Test
  void aFinishedSolveIsNotSearchedAgainAndStillHasItsDuals() {
    solveAThird();
    finish(PLAIN.withThreads(2));
    Report again = finish(PLAIN);
    assertEquals(0, again.faces());
    assertTrue(again.reducedCosts().isPresent());
  }

  @Test
  void aRunThatIsStoppedAtOnceLosesNothing() {
    Report first = solveAThird();
    Report second = solve(PLAIN, 0);
    assertEquals(first.objective(), second.objective(), 1e-9 * Math.abs(first.objective()));
    assertEquals(first.bound(), second.bound(), 1e-9 * Math.abs(first.bound()));
    assertTrue(finish(PLAIN).faces() < WHOLE.faces());
  }

  @Test
  void anInterruptStillSaves() {
    Thread caller = Thread.currentThread();
    Report report =
        solve(
            PLAIN.withListener(
                new Listener() {
                  @Override
                  public void onIncumbent(Progress progress, double[] point) {
                    caller.interrupt();
                  }
                }),
            Long.MAX_VALUE);
    assertTrue(Thread.interrupted());
    assertEquals(Optional.empty(), report.checkpointFailure());
    assertEquals(
        report.objective(), solve(PLAIN, 0).objective(), 1e-9 * Math.abs(report.objective()));
  }

  @Test
  void whatAWiderGapOrACutoffPrunedIsSearchedAgain() throws IOException {
    double beyond = WHOLE.objective() - MODEL.sign() * 0.01 * Math.abs(WHOLE.objective());
    for (Settings loose :
        List.of(
            PLAIN.withGap(0.02),
            PLAIN.withAbsoluteGap(0.02 * Math.abs(WHOLE.objective())),
            PLAIN.withCutoff(beyond))) {
      Files.deleteIfExists(file());
      Report wide = solve(loose, Long.MAX_VALUE);
      assertTrue(Math.abs(wide.bound() / WHOLE.objective() - 1) > 1e-4, wide::toString);
      Report strict = finish(PLAIN);
      assertTrue(strict.faces() > 0 && strict.gap() <= 1e-6, strict::toString);
    }
  }

  @Test
  void nodesOutliveTheirKindOfBound() throws IOException {
    solveAThird();
    Translation model = Translation.of(MODEL.toModel(), MODEL.sense());
    CheckpointFile file = fileOf(model);
    Checkpoint saved = file.read();
    List<SavedBlocks.Part> parts =
        saved.blocks().parts().stream()
            .map(part -> new SavedBlocks.Part(part.unit(), foreign(part.search())))
            .toList();
    file.write(
        new Checkpoint(
            saved.pruning(),
            saved.bound(),
            saved.point(),
            new SavedBlocks(saved.blocks().constant(), saved.blocks().wayBack(), parts)));
    solve(PLAIN, 1);
    assertTrue(openNodes(file.read()) >= openNodes(saved) / 2 && openNodes(saved) > 10);
    finish(PLAIN);
  }

  private CheckpointFile fileOf(Translation model) {
    return new CheckpointFile(
        file(), model.exact().variables(), model.fingerprint(), model.sign() < 0);
  }

  private static SavedSearch foreign(SavedSearch search) {
    WarmStart unknown = new PackedStart("retired 7", new byte[] {1, 2, 3});
    List<SavedTree> trees =
        search.trees().stream()
            .map(
                tree ->
                    new SavedTree(
                        "RETIRED_" + tree.kind(),
                        tree.work(),
                        tree.milestones(),
                        tree.leafBound(),
                        tree.open().stream()
                            .map(
                                node ->
                                    new Node(
                                        node.parent(),
                                        node.decision(),
                                        node.bound(),
                                        node.depth(),
                                        unknown))
                            .toList()))
            .toList();
    return new SavedSearch(
        search.root(),
        search.bound(),
        search.limit(),
        search.lowestForgiven(),
        search.point(),
        search.riskySplits(),
        trees);
  }

  private static int openNodes(Checkpoint saved) {
    return saved.blocks().parts().stream()
        .flatMap(part -> part.search().trees().stream())
        .mapToInt(tree -> tree.open().size())
        .max()
        .orElse(0);
  }

  /** These files are never written again. A new version of the format adds its own. */
  @ParameterizedTest
  @MethodSource("stored")
  void storedFilesResumeWithTheirNodes(KnownAnswer known) throws IOException {
    Files.copy(Path.of(known.file().toString().replace(".lp", ".checkpoint")), file());
    ModelFile read = ModelFiles.read(known.file());
    Translation model = Translation.of(read.model(), read.sense());
    Checkpoint saved = fileOf(model).read();
    assertTrue(openNodes(saved) > 1);
    Report atOnce =
        known.solveAndCheck(
            PLAIN
                .withCheckpoint(file())
                .withListener(
                    new Listener() {
                      @Override
                      public boolean shouldStop() {
                        return true;
                      }
                    }));
    double bound = Math.max(saved.bound(), intervalBound(saved.blocks()));
    assertEquals(bound, model.sign() * atOnce.bound(), 1e-9 * Math.abs(bound));
    assertEquals(openNodes(saved), openNodes(fileOf(model).read()));
    assertEquals(State.OPTIMAL, known.solveAndCheck(PLAIN.withCheckpoint(file())).state());
  }

  /** What a search knows before any step. It may beat what an earlier release has stored. */
  private static double intervalBound(SavedBlocks blocks) {
    double bound = blocks.constant();
    for (SavedBlocks.Part part : blocks.parts()) {
      bound +=
          part.unit()
              * Math.max(
                  part.search().bound(),
                  IntervalBound.of(new Region(part.search().root().problem())));
    }
    return bound;
  }

  static List<KnownAnswer> stored() throws IOException, URISyntaxException {
    return KnownAnswer.in(
        Path.of(CheckpointTest.class.getResource("/checkpoints/expected.tsv").toURI()).getParent());
  }

  private void assertRefused(String cause, ExpressionsBasedModel model, Sense sense)
      throws IOException {
    byte[] before = Files.readAllBytes(file());
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> SolverGQP.solve(model, sense, PLAIN.withCheckpoint(file())))
            .getMessage();
    assertTrue(
        message.contains(file().toString()) && message.matches(".*(" + cause + ").*"), message);
    assertArrayEquals(before, Files.readAllBytes(file()));
  }

  @Test
  void aFileOfAnotherSolveIsRefusedAndLeft() throws IOException {
    solveAThird();
    assertRefused("m(in|ax)imises", MODEL.toModel(), MODEL.maximise() ? Sense.MIN : Sense.MAX);
    ExpressionsBasedModel edited = MODEL.toModel();
    edited.getVariable(0).upper(1234.5);
    assertRefused("another model", edited, MODEL.sense());
    for (String text : List.of("", "x 1\n", "gqp checkpoint of mine, with notes")) {
      Files.writeString(file(), text);
      assertRefused("not a gqp checkpoint", MODEL.toModel(), MODEL.sense());
    }
  }

  @Test
  void anyDamageIsRefused() throws IOException {
    solveAThird();
    byte[] whole = Files.readAllBytes(file());
    ExpressionsBasedModel model = MODEL.toModel();
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      int at = trial < 100 ? trial / 2 : random.nextInt(whole.length);
      byte[] damaged = Arrays.copyOf(whole, trial % 2 == 0 ? at : whole.length);
      if (trial % 2 == 1) {
        damaged[at] ^= (byte) (1 << random.nextInt(8));
      }
      Files.write(file(), damaged);
      assertRefused("damaged|not a gqp checkpoint", model, MODEL.sense());
    }
  }

  @Test
  void aLaterVersionAndAFalseLengthAreRefusedDespiteTheirChecksum() throws IOException {
    solveAThird();
    byte[] whole = Files.readAllBytes(file());
    Files.write(file(), withNumber(whole, 16, 3));
    assertRefused("version 3", MODEL.toModel(), MODEL.sense());
    Files.write(file(), withNumber(whole, 21, Integer.MAX_VALUE));
    assertRefused("damaged", MODEL.toModel(), MODEL.sense());
  }

  private static byte[] withNumber(byte[] whole, int at, int number) {
    ByteBuffer bytes = ByteBuffer.wrap(whole.clone()).putInt(at, number);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.array(), 16, whole.length - 20);
    return bytes.putInt(whole.length - 4, (int) checksum.getValue()).array();
  }

  @Test
  void whatCannotBeSavedIsRefusedBeforeTheSearch() {
    Map<String, Settings> refused =
        Map.of(
            "plain strategy", PLAIN.withCheckpoint(file()).withStrategy(Strategy.PLAIN),
            "all optima", PLAIN.withCheckpoint(file()).withAllOptima(3),
            "does not exist", PLAIN.withCheckpoint(folder.resolve("absent/saved")),
            "not a regular file", PLAIN.withCheckpoint(folder));
    refused.forEach(
        (cause, settings) -> {
          Exception refusal =
              assertThrows(
                  IllegalArgumentException.class,
                  () -> SolverGQP.solve(MODEL.toModel(), MODEL.sense(), settings));
          assertTrue(refusal.getMessage().contains(cause), refusal::getMessage);
        });
    assertFalse(Files.exists(file()));
  }

  @Test
  void aClusterTakesTheNodesAndACheckpoint() {
    solveAThird();
    LocalCluster cluster = new LocalCluster(1);
    assertTrue(ClusterScope.call(cluster, () -> finish(PLAIN)).faces() > 0);
    assertTrue(cluster.tasks() > 5);
  }
}
