package dev.gqp.search.portfolio;

import dev.gqp.core.control.Effort;
import dev.gqp.node.face.Face;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.combinatorial.NetworkBound;
import dev.gqp.relax.combinatorial.PackingBound;
import dev.gqp.relax.combinatorial.SupportBound;
import dev.gqp.relax.combinatorial.eliminate.EliminationBound;
import dev.gqp.relax.convex.ConicNodeBound;
import dev.gqp.relax.convex.ConvexBound;
import dev.gqp.relax.convex.SphereBound;
import dev.gqp.relax.linear.outer.OuterBound;
import dev.gqp.relax.semidefinite.SemidefiniteBound;
import dev.gqp.search.explore.LowRankExplorer;
import dev.gqp.search.explore.PlainExplorer;
import dev.gqp.search.explore.ProjectionExplorer;
import dev.gqp.search.explore.TreeKind;
import dev.gqp.search.tree.SearchState;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one list of the kinds of tree. A request names one of them, or leaves the choice open. */
@SuppressWarnings("ImmutableEnumChecker") // The kinds have no state.
public enum Method {
  /** Every kind that suits the problem, sharing the work by measured progress. */
  AUTOMATIC(null),
  PLAIN(PlainExplorer.KIND),
  PROJECTION(ProjectionExplorer.KIND),
  LOW_RANK_BOUND(LowRankExplorer.KIND),
  CONIC_BOUND(TreeKind.of(ConicNodeBound.KIND)),
  OUTER_BOUND(TreeKind.of(OuterBound.KIND)),
  CONVEX_BOUND(TreeKind.of(ConvexBound.KIND)),
  SEMIDEFINITE_BOUND(TreeKind.of(SemidefiniteBound.KIND)),
  ELIMINATION_BOUND(TreeKind.of(EliminationBound.KIND)),
  SUPPORT_BOUND(TreeKind.of(SupportBound.KIND)),
  PACKING_BOUND(TreeKind.of(PackingBound.KIND)),
  NETWORK_BOUND(TreeKind.of(NetworkBound.KIND)),
  SPHERE_BOUND(TreeKind.of(SphereBound.KIND));

  /** The work that a named tree which may stall has to itself, before the convex bound joins. */
  private static final long FALLBACK_ENTRY_WORK = 10_000_000;

  private final @Nullable TreeKind kind;

  Method(@Nullable TreeKind kind) {
    this.kind = kind;
  }

  /** The trees to run, each with its entry work. None means that the problem is too large. */
  Map<TreeKind, Long> trees(SearchState state, Effort effort) {
    Map<TreeKind, Long> trees = new LinkedHashMap<>();
    boolean forced = kind != null && suits(kind, state);
    if (kind != null) {
      effort.run().supervisor().onForced(name(), forced);
    }
    if (kind != null && forced) {
      trees.put(kind, 0L);
      if (kind.mayStall()) {
        trees.put(Objects.requireNonNull(CONVEX_BOUND.kind), FALLBACK_ENTRY_WORK);
      }
    } else if (this != PLAIN || Face.fits(state.problem())) {
      long wait = 0;
      for (Method method : values()) {
        TreeKind other = method.kind;
        if (other != null && suits(other, state)) {
          long entry = other.entryWork(state.root(), effort);

          if (entry != BoundKind.NEVER && !effort.run().supervisor().omits(method.name())) {
            trees.put(other, wait + entry);
            wait += other.headStart(state.root());
          }
        }
      }
    }
    return trees;
  }

  /** Checkpoints store these names. */
  static String nameOf(TreeKind kind) {
    return Stream.of(values())
        .filter(method -> method.kind == kind)
        .findFirst()
        .orElseThrow()
        .name();
  }

  static TreeKind kindNamed(String name) {
    return Objects.requireNonNull(valueOf(name).kind);
  }

  private static boolean suits(TreeKind kind, SearchState state) {
    return (kind.seesQuadraticRows() || !state.problem().hasQuadraticRows()) && kind.suits(state);
  }
}
