package dev.gqp.product;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.gqp.oracle.Oracle;
import dev.gqp.ortools.ScipPeer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.ExpressionsBasedModel;

class ArchitectureTest {

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/integration-tests/target/"))
          .importPackages("dev.gqp");

  /** The solver's groups of packages, from the top down. */
  private static final List<String> GROUPS =
      List.of("ojalgo", "engine", "search", "presolve", "relax", "node", "convex", "core");

  @Test
  void aGroupImportsOnlyThoseBelowIt() {
    for (int k = 1; k < GROUPS.size(); k++) {
      noClasses()
          .that()
          .resideInAPackage(packagesOf(GROUPS.get(k)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(GROUPS.subList(0, k)))
          .check(PRODUCT);
    }
  }

  @Test
  void everyClassOfTheSolverIsInAGroup() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.gqp.ortools", "dev.gqp.formats", "dev.gqp.cli..")
        .should()
        .resideOutsideOfPackages(packagesOf(GROUPS))
        .check(PRODUCT);
  }

  private static String[] packagesOf(List<String> groups) {
    return groups.stream().map(ArchitectureTest::packagesOf).toArray(String[]::new);
  }

  private static String packagesOf(String group) {
    return "dev.gqp." + group + "..";
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.gqp.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheFirstAndLastStageKnowTheModel() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.gqp.ojalgo",
            "dev.gqp.ojalgo.model",
            "dev.gqp.ojalgo.answer",
            "dev.gqp.formats",
            "dev.gqp.cli..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ExpressionsBasedModel.class)
        .check(PRODUCT);
  }

  @Test
  void onlyTheBridgeImportsOrTools() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.gqp.ortools")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheCommandLineUsesScip() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.gqp.cli..")
        .and()
        .doNotBelongToAnyOf(ScipPeer.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ScipPeer.class)
        .check(PRODUCT);
  }

  @Test
  void theOracleSharesNoCodeWithTheSolver() {
    String[] own = {Oracle.class.getPackageName(), "dev.gqp.program"};
    noClasses()
        .should()
        .dependOnClassesThat(resideInAPackage("dev.gqp..").and(resideOutsideOfPackages(own)))
        .check(
            new ClassFileImporter()
                .withImportOption(location -> !location.contains("/test-classes/"))
                .importPackages(own));
  }
}
