/** The only part of gqp that calls OR-Tools. It has no public API. */
// OR-Tools has no module descriptor, and the module that this one serves is compiled after it.
@SuppressWarnings({"requires-automatic", "module"})
module dev.gqp.ortools {
  requires com.google.protobuf;
  requires static com.sun.jna;
  requires ortools.java;
  requires static org.jspecify;

  exports dev.gqp.ortools to
      dev.gqp.ojalgo;
}
