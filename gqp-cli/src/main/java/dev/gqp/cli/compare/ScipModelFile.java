package dev.gqp.cli.compare;

import dev.gqp.cli.text.Text;
import dev.gqp.ortools.ScipPeer.Column;
import dev.gqp.ortools.ScipPeer.Model;
import dev.gqp.ortools.ScipPeer.Product;
import dev.gqp.ortools.ScipPeer.Row;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes a model in the LP format as SCIP reads it: variable j is {@code xj}, every bound is
 * stated, a range is two rows, and each term has a line, so that none is too long. An objective
 * constant is a fixed variable already.
 */
final class ScipModelFile {
  private final Writer out;
  private int rows;

  private ScipModelFile(Writer out) {
    this.out = out;
  }

  static void write(Model model, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      var writer = new ScipModelFile(out);
      writer.objective(model);
      out.write("Subject To\n");
      for (Row row : model.rows()) {
        writer.row(row);
      }
      writer.domains(model.columns());
      out.write("End\n");
    }
  }

  /** Lists zero costs too, which declares the variables in their order. */
  private void objective(Model model) throws IOException {
    out.write(model.maximise() ? "Maximize\n obj:\n" : "Minimize\n obj:\n");
    for (int j = 0; j < model.columns().size(); j++) {
      term(model.columns().get(j).cost(), "x" + j);
    }
    if (!model.products().isEmpty()) {
      products(model.products(), 2);
      out.write(" / 2\n");
    }
  }

  private void row(Row row) throws IOException {
    if (row.lower() == row.upper()) {
      side(row, "=", row.lower());
    } else {
      side(row, ">=", row.lower());
      side(row, "<=", row.upper());
    }
  }

  private void side(Row row, String relation, double limit) throws IOException {
    if (Double.isInfinite(limit)) {
      return;
    }
    out.write(" r" + rows++ + ":\n");
    for (int k = 0; k < row.columns().length; k++) {
      term(row.values()[k], "x" + row.columns()[k]);
    }
    if (!row.products().isEmpty()) {
      products(row.products(), 1);
    }
    out.write(" " + relation + " " + signed(limit) + "\n");
  }

  private void products(List<Product> products, double factor) throws IOException {
    out.write(" + [\n");
    for (Product product : products) {
      String second = product.first() == product.second() ? "^2" : " * x" + product.second();
      term(factor * product.value(), "x" + product.first() + second);
    }
    out.write(" ]");
  }

  private void term(double coefficient, String variables) throws IOException {
    out.write(" " + signed(coefficient) + " " + variables + "\n");
  }

  private void domains(List<Column> columns) throws IOException {
    var binaries = new StringBuilder("Binaries\n");
    var generals = new StringBuilder("Generals\n");
    out.write("Bounds\n");
    for (int j = 0; j < columns.size(); j++) {
      Column x = columns.get(j);
      out.write(" " + signed(x.lower()) + " <= x" + j + " <= " + signed(x.upper()) + "\n");
      if (x.integer()) {
        (x.lower() == 0 && x.upper() == 1 ? binaries : generals).append(" x" + j + "\n");
      }
    }
    out.append(binaries).append(generals);
  }

  private static String signed(double value) {
    return (value < 0 ? "-" : "+") + Text.exact(Math.abs(value));
  }
}
