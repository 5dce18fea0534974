package jares.report.page;

import jares.base.Log;
import jares.io.AtomicFile;
import jares.plot.Figure;
import jares.plot.Fonts;
import jares.plot.Panel;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** The report's folder and its page, which grows from the top. All text is taken as plain. */
public final class Page {
  /** How many panels of what size make a row of a figure. */
  public enum PanelGrid {
    PLOTS(2, 540, 390),
    SMALL_PLOTS(3, 360, 290),
    TRACES(2, 540, 220),
    SKIES(2, 540, 280),
    SLICES(3, 420, 330),
    MATRICES(2, 540, 460),
    TRIANGLE(1, 680, 660);

    private final int columns;
    private final int width;
    private final int height;

    PanelGrid(int columns, int width, int height) {
      this.columns = columns;
      this.width = width;
      this.height = height;
    }

    /**
     * Whether its figures are results, which a paper may show. The others have very many points.
     */
    private boolean isForPrint() {
      return this == PLOTS || this == SLICES || this == TRIANGLE;
    }
  }

  /** A figure with more rows goes on in another file, which bounds the memory that it takes. */
  private static final int MOST_ROWS = 6;

  private static final String INDEX = "index.html";

  private final Path folder;
  private final boolean canDraw;
  private final StringBuilder body = new StringBuilder();
  private final StringBuilder contents = new StringBuilder();
  private int contentsAt = -1;
  private int headings;

  /** Without fonts it says so, and has no figures. */
  public Page(Path folder, Log log) {
    this.folder = folder;
    Optional<String> noFonts = Fonts.problem();
    canDraw = noFonts.isEmpty();
    noFonts.ifPresent(this::note);
    noFonts.ifPresent(log::warn);
  }

  /** Marks the place of the list of headings. */
  public void contents() {
    contentsAt = body.length();
  }

  public void heading(String text) {
    String link = "part" + ++headings;
    contents.append("<a href=\"#" + link + "\">").append(Html.escape(text)).append("</a>\n");
    body.append("<h2 id=\"" + link + "\">").append(Html.escape(text)).append("</h2>\n");
  }

  public void paragraph(String text) {
    body.append(Html.element("p", text));
  }

  /** Says why something is missing. */
  public void note(String text) {
    body.append("<div class=\"note\">").append(Html.escape(text)).append("</div>\n");
  }

  public void verdict(boolean good, String headline, List<String> reasons) {
    body.append(good ? "<div class=\"good\">" : "<div class=\"bad\">");
    body.append(Html.element("strong", headline)).append("<ul>\n");
    reasons.forEach(reason -> body.append(Html.element("li", reason)));
    body.append("</ul></div>\n");
  }

  /**
   * Writes {@code name}.png, with an SVG beside it if it is a result, and puts a copy into the page
   * so that it can travel alone.
   */
  public void figure(String name, PanelGrid layout, List<? extends Panel> panels, String caption) {
    int most = MOST_ROWS * layout.columns;
    for (int first = 0; canDraw && first < panels.size(); first += most) {
      Figure figure = new Figure(layout.columns, layout.width, layout.height);
      panels.subList(first, Math.min(first + most, panels.size())).forEach(figure::add);
      byte[] png = figure.png();
      String file = name + (first == 0 ? "" : "_part" + (first / most + 1)) + ".png";
      AtomicFile.write(folder.resolve(file), out -> out.write(png));
      body.append("<figure><div class=\"panels\" style=\"--across: ");
      body.append(figure.width() / layout.width).append("\">");
      body.append("<img alt=\"").append(Html.escape(name.replace('_', ' ')));
      body.append("\" width=\"").append(figure.width()).append("\" src=\"data:image/png;base64,");
      body.append(Base64.getEncoder().encodeToString(png)).append("\"></div>\n<figcaption>");
      body.append(Html.escape(caption)).append(' ').append(Html.link(file));
      if (layout.isForPrint()) {
        String vector = file.replaceFirst("png$", "svg");
        AtomicFile.writeText(folder.resolve(vector), figure.svg());
        body.append(' ').append(Html.link(vector));
      }
      body.append("</figcaption></figure>\n");
    }
  }

  public void show(ResultTable table) {
    body.append(table.html());
  }

  /** Writes {@code name}.tsv and links to it. */
  public void export(String name, ResultTable table, String description) {
    AtomicFile.writeText(attach(name + ".tsv", description), table.tsv());
  }

  /** Links to a file, and returns where the caller must write it. */
  public Path attach(String file, String description) {
    body.append("<div>").append(Html.link(file)).append(": ");
    body.append(Html.escape(description)).append("</div>\n");
    return folder.resolve(file);
  }

  public Path finish(String title) {
    if (contentsAt >= 0) {
      body.insert(contentsAt, "<nav>\n" + contents + "</nav>\n");
    }
    Path index = folder.resolve(INDEX);
    AtomicFile.writeText(index, Html.document(title, body));
    return index;
  }
}
