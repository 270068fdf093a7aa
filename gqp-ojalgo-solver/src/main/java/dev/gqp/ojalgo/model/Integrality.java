package dev.gqp.ojalgo.model;

import java.util.List;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/** Tells which variables must be whole. After {@code relax(true)} none must, whatever they say. */
final class Integrality {

  private Integrality() {}

  static boolean[] of(ExpressionsBasedModel model) {
    List<Variable> variables = model.getVariables();
    boolean[] integer = new boolean[variables.size()];
    if (isEnforced(model)) {
      for (int j = 0; j < integer.length; j++) {
        integer[j] = variables.get(j).isInteger();
      }
    }
    return integer;
  }

  /**
   * A model reveals that it is relaxed only through an integer variable that is not fixed. If all
   * are fixed it matters only for a fractional value, and then a copy with that one freed tells.
   */
  private static boolean isEnforced(ExpressionsBasedModel model) {
    if (model.isAnyVariableDeclaredInteger()) {
      return model.isAnyVariableInteger();
    }
    for (Variable variable : model.getVariables()) {
      if (variable.isInteger() && variable.getLowerLimit().stripTrailingZeros().scale() > 0) {
        ExpressionsBasedModel copy = model.copy(true, false);
        copy.getVariable(variable.getIndex()).lower(null);
        return copy.isAnyVariableInteger();
      }
    }
    return false;
  }
}
