package dev.gqp.cli.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.cli.compare.Claim.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerProcessTest {
  @TempDir Path folder;

  /** A solver that does what the model's variable is called. */
  static final class Unruly {
    public static void main(String[] arguments) throws InterruptedException {
      Worker.serve(
          terms -> System.out.print("noise"),
          (model, terms) -> {
            String deed = model.variables().get(0);
            while (deed.equals("hang")) {
              Thread.onSpinWait();
            }
            if (deed.equals("crash")) {
              Runtime.getRuntime().halt(7);
            } else if (deed.equals("throw")) {
              throw new IllegalStateException("broken");
            }
            return Claim.none(State.INFEASIBLE, 0, Long.toString(ProcessHandle.current().pid()));
          });
    }
  }

  private Claim solve(WorkerProcess worker, String deed) throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("m.lp"), "min\n " + deed + "\nend");
    double seconds = deed.equals("hang") ? 0.1 : 600;
    return worker.solve(new Worker.Job(file.toString(), null, null, new Terms(seconds, 0, 1)));
  }

  private static boolean isAlive(Claim claim) {
    return ProcessHandle.of(Long.parseLong(claim.note()))
        .filter(ProcessHandle::isAlive)
        .isPresent();
  }

  @Test
  void aFailingSolverIsEndedAndReplaced() throws IOException, InterruptedException {
    Claim last;
    try (var worker = new WorkerProcess(Unruly.class, "")) {
      Claim first = solve(worker, "answer");
      assertTrue(isAlive(first));
      assertEquals(State.KILLED, solve(worker, "hang").state());
      assertFalse(isAlive(first));
      assertEquals("its process died with code 7", solve(worker, "crash").note());
      assertEquals("java.lang.IllegalStateException: broken", solve(worker, "throw").note());
      last = solve(worker, "answer");
      assertEquals(State.INFEASIBLE, last.state());
    }
    assertFalse(isAlive(last));
  }
}
