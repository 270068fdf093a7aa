package dev.gqp.ortools;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The part of HiGHS's C interface that gqp calls. The library comes with OR-Tools' natives. */
interface HighsLibrary extends Library {
  /** HiGHS calls it now and then, and stops if the first int of {@code in} is set. */
  interface Poll extends Callback {
    void invoke(int kind, Pointer message, Pointer out, Pointer in, Pointer data);
  }

  Pointer create();

  void destroy(Pointer highs);

  int getSizeofHighsInt(Pointer highs);

  int setBoolOptionValue(Pointer highs, String option, int value);

  int setIntOptionValue(Pointer highs, String option, int value);

  int setDoubleOptionValue(Pointer highs, String option, double value);

  int passMip(
      Pointer highs,
      int columns,
      int rows,
      int entries,
      int format,
      int sense,
      double offset,
      double[] cost,
      double[] lower,
      double[] upper,
      double[] rowLower,
      double[] rowUpper,
      int[] start,
      int[] index,
      double[] value,
      int[] integrality);

  int setSparseSolution(Pointer highs, int count, int[] index, double[] value);

  int setCallback(Pointer highs, Poll callback, @Nullable Pointer data);

  int startCallback(Pointer highs, int kind);

  @Nullable Pointer getCallbackDataOutItem(Pointer out, String item);

  int run(Pointer highs);

  int getModelStatus(Pointer highs);

  int getIntInfoValue(Pointer highs, String info, int[] value);

  int getSolution(
      Pointer highs,
      double[] point,
      double @Nullable [] reducedCosts,
      double @Nullable [] activities,
      double @Nullable [] duals);
}
