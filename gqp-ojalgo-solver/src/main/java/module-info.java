/** An ojAlgo plugin that solves nonconvex quadratic programs to proven global optimality. */
module dev.gqp.ojalgo {
  requires transitive ojalgo;
  requires dev.gqp.ortools;
  requires static transitive org.jspecify;

  exports dev.gqp.ojalgo;
}
