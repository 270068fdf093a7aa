package dev.gqp.cli.compare;

import dev.gqp.cli.text.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Models solved against time, as SVG. XChart draws the axes and curves. It turns words into
 * outlines, so the title and legend are added as real text. Batik writes the file, because XChart's
 * own SVG writer is under the LGPL.
 */
final class Plot {
  private static final int WIDTH = 760;
  private static final int HEIGHT = 460;
  private static final int MARGIN = 30;
  private static final int LEGEND_WIDTH = 140;
  private static final int MAX_TITLE = 70;
  private static final double FIRST_SECONDS = 1e-3;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private Plot() {}

  static String of(List<Result> results, List<Contender> solvers, double limit) throws IOException {
    System.setProperty("java.awt.headless", "true");
    try {
      var svg =
          new SVGGraphics2D(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      svg.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
      svg.setColor(Color.WHITE);
      svg.fillRect(0, 0, WIDTH, HEIGHT);
      XYChart chart = chart(results, solvers, limit);
      var area = (Graphics2D) svg.create(0, MARGIN, chart.getWidth(), chart.getHeight());
      chart.paint(area, chart.getWidth(), chart.getHeight());
      label(svg, results, solvers, limit);
      var text = new StringWriter();
      svg.stream(svg.getRoot(), text, /* useCss= */ false, /* escaped= */ true);
      return text.toString();
    } catch (ParserConfigurationException | LinkageError | InternalError e) {
      throw new IOException("drawing needs a Java with fonts (on Linux, fontconfig): " + e, e);
    }
  }

  private static XYChart chart(List<Result> results, List<Contender> solvers, double limit) {
    var chart = new XYChart(WIDTH - LEGEND_WIDTH, HEIGHT - 2 * MARGIN);
    double last = Math.max(limit, 10 * FIRST_SECONDS);
    int models = results.size() / solvers.size();
    XYStyler style = chart.getStyler();
    style.setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step);
    style.setLegendVisible(false).setChartTitleVisible(false).setChartBackgroundColor(Color.WHITE);
    style.setXAxisLogarithmic(true).setYAxisMin(0.0).setYAxisMax((double) models);
    style.setLocale(Locale.ROOT).setXAxisDecimalPattern("0.###");
    style.setyAxisTickLabelsFormattingFunction(y -> y == Math.rint(y) ? Text.number(y) : " ");
    for (Contender solver : solvers) {
      List<Double> seconds = new ArrayList<>(List.of(FIRST_SECONDS));
      List<Integer> solved = new ArrayList<>(List.of(0));
      results.stream()
          .filter(result -> result.solver() == solver && result.verdict() == Result.Verdict.SOLVED)
          .map(result -> Math.max(result.seconds(), FIRST_SECONDS))
          .sorted()
          .forEach(
              time -> {
                solved.add(seconds.size());
                seconds.add(time);
              });
      solved.add(seconds.size() - 1);
      seconds.add(last);
      XYSeries series = chart.addSeries(solver.label(), seconds, solved);
      series
          .setMarker(SeriesMarkers.NONE)
          .setLineColor(colour(solver))
          .setLineStyle(new BasicStroke(2));
    }
    return chart;
  }

  private static void label(
      Graphics2D svg, List<Result> results, List<Contender> solvers, double limit) {
    List<String> names =
        results.stream().map(result -> result.instance().family()).distinct().toList();
    String families = Text.printable(String.join(", ", names));
    svg.setFont(FONT);
    svg.setColor(Color.BLACK);
    svg.drawString(
        "Models solved: " + (families.length() > MAX_TITLE ? names.size() + " families" : families),
        MARGIN,
        MARGIN - 6);
    svg.drawString("seconds for each model", WIDTH / 3, HEIGHT - MARGIN / 2);
    int y = 2 * MARGIN;
    for (Contender solver : solvers) {
      Score score = Score.of(results, solver, limit);
      svg.setColor(colour(solver));
      svg.drawString(
          solver.label() + ": " + score.solved() + " of " + score.models(),
          WIDTH - LEGEND_WIDTH,
          y);
      y += MARGIN;
    }
  }

  /** Colours that colour-blind readers can tell apart. */
  private static Color colour(Contender solver) {
    return new Color(
        switch (solver) {
          case GQP -> 0x0072B2;
          case PLAIN -> 0x009E73;
          case OJALGO -> 0x777777;
          case SCIP -> 0xD55E00;
        });
  }
}
