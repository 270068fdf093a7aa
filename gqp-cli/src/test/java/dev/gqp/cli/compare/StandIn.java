package dev.gqp.cli.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Shell scripts that pass for SCIP's executable. */
final class StandIn {
  private StandIn() {}

  /** A SCIP that does the deed once it has its commands. It may call {@code answer STATUS X0}. */
  static Path scip(Path folder, String deed) throws IOException {
    return script(
        folder,
        """
        PATH=/usr/bin:/bin
        if [ "$1" = --version ]; then echo 'SCIP version 9.9.9 [precision: 8 byte]'; exit; fi
        answer() {
          printf 'solution status: %s\\nobjective value: 0\\nx0 %s\\n' "$1" "$2" > solution.txt
          printf '  solving : 0.25\\n  First Solution : +0 (0 nodes, 0.12 seconds)\\n' > statistics.txt
        }
        cat > /dev/null
        echo 'original problem has 1 variables'
        """
            + deed);
  }

  static Path script(Path folder, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("scip"), "#!/bin/sh\n" + text + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }
}
