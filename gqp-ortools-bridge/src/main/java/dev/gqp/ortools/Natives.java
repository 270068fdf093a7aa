package dev.gqp.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Loads the native libraries of OR-Tools: once, and not before they are asked for. */
public final class Natives {

  private static final long POLL_MILLIS = 5;

  private Natives() {}

  /** Loads them if need be, and tells why that failed. Empty means that they are ready. */
  public static Optional<String> failure() {
    await(() -> false);
    return Attempt.FAILURE.join();
  }

  /** Waits until they are loaded, or until {@code stop} holds. Then the loading goes on alone. */
  public static void await(BooleanSupplier stop) {
    boolean interrupted = false;
    while (Attempt.LOADER.isAlive() && !stop.getAsBoolean()) {
      interrupted |= Thread.interrupted();
      try {
        Attempt.LOADER.join(POLL_MILLIS);
      } catch (InterruptedException interruption) {
        interrupted = true;
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** An interrupt would close the jar being unpacked for good, so no caller's thread does it. */
  private static final class Attempt {
    static final CompletableFuture<Optional<String>> FAILURE = new CompletableFuture<>();
    static final Thread LOADER = startLoader(FAILURE);
  }

  private static Thread startLoader(CompletableFuture<Optional<String>> failure) {
    Thread loader = new Thread(() -> failure.complete(load()), "gqp-native-loader");
    loader.setUncaughtExceptionHandler(
        (thread, cause) -> failure.complete(Optional.of("" + cause)));
    loader.start();
    return loader;
  }

  private static Optional<String> load() {
    try {
      Loader.loadNativeLibraries();
      meetJna();
      // The loader hides most failures, so only a native call tells.
      return MPSolver.supportsProblemType(MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING)
          ? Optional.empty()
          : Optional.of("this build of OR-Tools has no GLOP");
    } catch (ClassNotFoundException | RuntimeException | LinkageError cause) {
      return Optional.of(explain(cause) + " (" + cause + ")");
    }
  }

  /** JNA, through which HiGHS is called, stays on the class path where this is a named module. */
  private static void meetJna() throws ClassNotFoundException {
    Module jna = Class.forName("com.sun.jna.Library").getModule();
    Natives.class.getModule().addReads(jna).addOpens(Natives.class.getPackageName(), jna);
  }

  private static String explain(Throwable cause) {
    String platform = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    if (cause instanceof NoClassDefFoundError) {
      return "a jar of OR-Tools or of its dependencies is missing";
    } else if (cause instanceof NullPointerException) {
      return "the jar with the native libraries for " + platform + " is missing";
    } else if (!Files.isDirectory(temporary) || !Files.isWritable(temporary)) {
      return "the temporary directory " + temporary + " is not a writable directory";
    }
    return "the native libraries could not be unpacked to "
        + temporary
        + " and linked for "
        + platform
        + "; the directory may be full or forbid execution";
  }
}
