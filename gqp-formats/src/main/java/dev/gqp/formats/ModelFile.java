package dev.gqp.formats;

import java.util.List;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** What a model file says. */
public final class ModelFile {
  private final ExpressionsBasedModel model;
  private final Optimisation.Sense sense;
  private final List<String> variables;
  private final List<String> warnings;
  private final Origin origin;

  /**
   * Holds a model that was built in code, and so has no switches and no helper variables.
   *
   * @param model the model, which is not copied
   * @param sense whether to minimise or maximise
   * @param variables the names of the model's first variables, those that output should show
   * @param warnings what a user should know about the model
   */
  public ModelFile(
      ExpressionsBasedModel model,
      Optimisation.Sense sense,
      List<String> variables,
      List<String> warnings) {
    this(model, sense, variables, warnings, Origin.CODE);
  }

  ModelFile(
      ExpressionsBasedModel model,
      Optimisation.Sense sense,
      List<String> variables,
      List<String> warnings,
      Origin origin) {
    this.model = model;
    this.sense = sense;
    this.variables = List.copyOf(variables);
    this.warnings = List.copyOf(warnings);
    this.origin = origin;
  }

  /**
   * The model, which the reader has not solved. The file's own variables come first.
   *
   * <p>Helper binaries follow if the file has switches: semi-continuous or semi-integer variables,
   * special ordered sets or indicators. They and their rows have names that start with {@code "gqp:
   * "}. Those rows rest on the file's bounds and constraints, so to loosen one of these, write the
   * edited model and read it again. Until then gqp refuses to solve it if that matters.
   *
   * <p>ojAlgo has no public setter for an objective constant, so a model with one has a last
   * variable that is fixed at 1.
   *
   * @return the same, mutable model on every call
   */
  public ExpressionsBasedModel model() {
    return model;
  }

  /**
   * The direction of the objective, which an ojAlgo model does not hold.
   *
   * @return whether to minimise or maximise
   */
  public Optimisation.Sense sense() {
    return sense;
  }

  /**
   * The file's own variables, without those that the reader added.
   *
   * @return their names in the model's order, unmodifiable
   */
  public List<String> variables() {
    return variables;
  }

  /**
   * The places where the reader had to choose a meaning.
   *
   * @return messages of the form {@code file:line: text}, unmodifiable
   */
  public List<String> warnings() {
    return warnings;
  }

  Origin origin() {
    return origin;
  }
}
