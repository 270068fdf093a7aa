package dev.gqp.ojalgo.conflict;

import dev.gqp.ojalgo.conflict.Subsystems.Verdict;
import dev.gqp.ojalgo.model.Source;
import dev.gqp.search.portfolio.Request;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shrinks the limits of an infeasible problem to an irreducible set. A run of members is dropped if
 * the rest is still proven infeasible, and halved if not: k of n members take about k·log(n/k)
 * solves. What is kept is infeasible at every moment, so a stop costs only irreducibility.
 */
public final class DeletionFilter {
  /** Members that have no point together, and whether each is proven to be needed for that. */
  public record Result(List<Member> members, boolean irreducible) {}

  private final Request request;
  private final List<Member> members;
  private final BitSet kept = new BitSet();
  private final BitSet needed = new BitSet();

  private DeletionFilter(Source source, Request request) {
    this.request = request;
    members = Member.allOf(source);
    kept.set(0, members.size());
  }

  /** The source must be proven infeasible. Integers stay integers throughout. */
  public static Result of(Source source, Request request) {
    DeletionFilter filter = new DeletionFilter(source, request);
    Subsystems exact = new Subsystems(source.exact(), request);
    // Where the relaxation is infeasible too, its cheap solves do most of the work.
    if (source.problem().hasIntegers() && exact.relaxed().of(filter.members) == Verdict.EMPTY) {
      filter.sweep(exact.relaxed());
      filter.needed.clear();
    }
    filter.sweep(exact);
    // What was undecided in a large set may be clear in the small one.
    filter.sweep(exact);
    return new Result(filter.select(filter.kept), filter.needed.equals(filter.kept));
  }

  /** All long runs go before any short one, so that the many solves are small ones. */
  private void sweep(Subsystems subsystems) {
    Deque<int[]> runs = new ArrayDeque<>();
    runs.add(kept.stream().filter(k -> !needed.get(k)).toArray());
    while (!runs.isEmpty()
        && runs.element().length > 0
        && !request.supervisor().shouldStop(0, false)) {
      int[] run = runs.remove();
      BitSet rest = (BitSet) kept.clone();
      IntStream.of(run).forEach(rest::clear);
      Verdict verdict = subsystems.of(select(rest));
      if (verdict == Verdict.EMPTY) {
        kept.and(rest);
      } else if (run.length > 1) {
        runs.add(Arrays.copyOfRange(run, 0, run.length / 2));
        runs.add(Arrays.copyOfRange(run, run.length / 2, run.length));
      } else if (verdict == Verdict.POINT) {
        needed.set(run[0]);
      }
    }
  }

  private List<Member> select(BitSet chosen) {
    return chosen.stream().mapToObj(members::get).toList();
  }
}
