package dev.gqp.cli.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The solvers' processes. Only one works at a time; closing ends them all, from any thread. */
final class Field implements AutoCloseable {
  private final Map<Contender, WorkerProcess> workers = new LinkedHashMap<>();

  Field(List<Contender> solvers, Scip scip) {
    solvers.forEach(solver -> workers.put(solver, worker(solver, scip)));
  }

  private static WorkerProcess worker(Contender solver, Scip scip) {
    return solver == Contender.SCIP && scip.executable() != null
        ? new WorkerProcess(Worker.class, solver.name(), scip.executable().toString())
        : new WorkerProcess(Worker.class, solver.name());
  }

  Map<Contender, Claim> solve(Worker.Job job) throws InterruptedException {
    Map<Contender, Claim> claims = new LinkedHashMap<>();
    for (Map.Entry<Contender, WorkerProcess> worker : workers.entrySet()) {
      claims.put(worker.getKey(), worker.getValue().solve(job));
    }
    return claims;
  }

  @Override
  public void close() {
    workers.values().forEach(WorkerProcess::close);
  }
}
