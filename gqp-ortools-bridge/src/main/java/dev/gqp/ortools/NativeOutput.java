package dev.gqp.ortools;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Mutes C's {@code stdout} while HiGHS runs. Its version 1.12 prints a line whenever it repairs a
 * point, whatever its options say. Java writes to the descriptor itself, and is not affected.
 */
final class NativeOutput {
  private final Pointer variable;
  private final Pointer nowhere;
  private @Nullable Pointer usual;
  private int muters;

  /** Throws a LinkageError where {@code stdout} is no variable, as on Windows. */
  NativeOutput() {
    NativeLibrary process = NativeLibrary.getProcess();
    variable = process.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout");
    nowhere =
        Objects.requireNonNull(
            process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"}));
  }

  synchronized void mute() {
    if (muters++ == 0) {
      usual = variable.getPointer(0);
      variable.setPointer(0, nowhere);
    }
  }

  synchronized void restore() {
    if (--muters == 0) {
      variable.setPointer(0, usual);
    }
  }
}
