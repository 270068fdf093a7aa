package dev.gqp.ojalgo;

import dev.gqp.ojalgo.model.Helper;
import java.lang.StackWalker.StackFrame;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ExpressionsBasedModel.Integration;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.structure.Structure1D.IntIndex;
import org.ojalgo.type.context.NumberContext;

/**
 * Keeps ojAlgo's presolve from rewriting models: its rounding causes false claims, and its changes
 * outlast the edits that make them wrong. Presolve can be switched off only for a whole
 * environment, which would change what other solvers get. So this runs as the first presolver, puts
 * a {@link Disguise} on the model and forces a {@link Detour} that takes it off. From there the
 * model goes to a plugin, or else a {@link StandIn} goes to whichever solver ojAlgo would have
 * used.
 */
final class PresolveGuard extends ExpressionsBasedModel.VariableAnalyser {
  /** ojAlgo sorts presolvers by this number, and tells them apart by nothing else. */
  private static final int FIRST = Integer.MIN_VALUE;

  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /** The copy that this thread is solving, which is to be presolved. */
  private static final ThreadLocal<@Nullable ExpressionsBasedModel> COPY = new ThreadLocal<>();

  /** Set during {@link #force}. */
  private static final ThreadLocal<@Nullable Abort> ABORT = new ThreadLocal<>();

  /** A call of {@code minimise} or {@code maximise}, and the integration that it forces. */
  private record Call(Optimisation.Sense sense, @Nullable Integration<?> forced) {}

  private PresolveGuard() {
    super(FIRST);
  }

  /** Any presolver switches presolve on, so none is added for a user who has switched it off. */
  static synchronized void install() {
    ExpressionsBasedModel probe = new ExpressionsBasedModel();
    Variable x = probe.addVariable();
    probe.addExpression().set(x, 1).level(1);
    if (new Rehearsal(probe).ownAnswer() != State.UNEXPLORED) {
      ExpressionsBasedModel.addPresolver(new PresolveGuard());
    }
  }

  /** The method for removal accepts only the other kind of presolver, so a stand-in is passed. */
  static synchronized void uninstall() {
    ExpressionsBasedModel.removePresolver(
        new ExpressionsBasedModel.Presolver(FIRST) {
          @Override
          public boolean simplify(
              Expression row,
              Set<IntIndex> remaining,
              BigDecimal lower,
              BigDecimal upper,
              NumberContext precision) {
            return false;
          }
        });
  }

  /** Once for each model. */
  @Override
  protected boolean isApplicable(Variable variable) {
    return variable.getIndex().index == 0;
  }

  @Override
  public void simplify(Variable first, ExpressionsBasedModel model) {
    Abort abort = ABORT.get();
    if (abort != null) {
      throw abort;
    }
    boolean registered = Registry.entries().stream().anyMatch(Plugin.class::isInstance);
    Call call = registered && !model.equals(COPY.get()) ? callOn(model) : null;
    if (call != null) {
      divert(model, call);
    }
  }

  private static void divert(ExpressionsBasedModel model, Call call) {
    Plugin plugin = pluginFor(model, call);
    if (plugin == null) {
      Helper.refuseOutgrown(model);
    }
    Disguise disguise = Disguise.putOn(model);
    State remembered = new Rehearsal(model).ownAnswer();
    if (remembered != State.UNEXPLORED) {
      disguise.takeOff();
      if (plugin != null) {
        refuseIfFalse(remembered, SolverGQP.solve(model, call.sense, plugin.settingsOf(model)));
      }
      return;
    }
    force(
        model,
        new Detour(
            () -> {
              disguise.takeOff();
              force(model, call.forced);
              return plugin == null || disguise.hidesATrivialModel()
                  ? new StandIn(model, copy -> solveUnguarded(copy, call))
                  : plugin.build(model);
            }));
  }

  /** Null if the model goes to another solver. */
  private static @Nullable Plugin pluginFor(ExpressionsBasedModel model, Call call) {
    if (call.forced != null) {
      return call.forced instanceof Plugin plugin ? plugin : null;
    } else if (model.getExpressions().stream().noneMatch(Expression::isAnyQuadraticFactorNonZero)) {
      return null;
    }
    for (Integration<?> entry : Registry.entries()) {
      if (entry instanceof Plugin plugin) {
        return plugin.takes(model, call.sense) ? plugin : null;
      } else if (entry.isCapable(model)) {
        return null;
      }
    }
    return null;
  }

  /** Nothing clears what an unguarded presolve has found, and ojAlgo then asks no solver. */
  private static void refuseIfFalse(State remembered, Report truth) {
    if (truth.state() != remembered) {
      throw new IllegalStateException(
          "ojAlgo's presolve once found this model %s, and repeats that whatever is edited; build it anew after register(), or call SolverGQP.solve"
              .formatted(remembered));
    }
  }

  private static Optimisation.Result solveUnguarded(ExpressionsBasedModel copy, Call call) {
    ExpressionsBasedModel outer = COPY.get();
    COPY.set(copy);
    try {
      return call.sense == Optimisation.Sense.MAX
          ? copy.maximise(call.forced)
          : copy.minimise(call.forced);
    } finally {
      COPY.set(outer);
    }
  }

  /**
   * Changes the integration that is forced on a solve under way. The only setter is {@code
   * minimise}, so one is begun, and broken off as soon as it reaches this presolver.
   */
  private static void force(ExpressionsBasedModel model, @Nullable Integration<?> integration) {
    ABORT.set(new Abort());
    try {
      model.minimise(integration);
    } catch (Abort expected) {
      // The integration is set.
    } finally {
      ABORT.remove();
    }
  }

  /**
   * Null for {@code simplify()}, after which nobody would take the disguise off. Only the stack
   * tells: the model learns its sense after the presolvers have run.
   */
  private static @Nullable Call callOn(ExpressionsBasedModel model) {
    List<StackFrame> calls =
        STACK.walk(
            frames ->
                frames
                    .dropWhile(frame -> frame.getDeclaringClass() != ExpressionsBasedModel.class)
                    .takeWhile(frame -> frame.getDeclaringClass() == ExpressionsBasedModel.class)
                    .toList());
    String method = calls.isEmpty() ? "" : calls.get(calls.size() - 1).getMethodName();
    if (!method.equals("minimise") && !method.equals("maximise")) {
      return null;
    }
    boolean forces = calls.get(calls.size() - 1).getMethodType().parameterCount() > 0;
    return new Call(
        method.equals("maximise") ? Optimisation.Sense.MAX : Optimisation.Sense.MIN,
        forces ? new Rehearsal(model).choice() : null);
  }

  private static final class Abort extends RuntimeException {
    private static final long serialVersionUID = 1;

    Abort() {
      super(null, null, false, false);
    }
  }
}
