package jares.report.page;

/** The frame of the page, which loads nothing from elsewhere and runs no script. */
final class Html {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body { font: 16px/1.5 sans-serif; max-width: 1100px; margin: 1em auto; padding: 0 1em;
        color: #111; background: #fff; overflow-wrap: break-word }
      h1 { font-size: 1.5em } strong { font-size: 1.15em } ul { margin: 0.3em 0; padding-left: 1.2em }
      nav a { display: inline-block; margin-right: 1.2em; padding: 0.2em 0 }
      h2 { margin-top: 1.8em; border-bottom: 1px solid #bbb }
      figure { margin: 1.5em 0 } img { max-width: 100% } figcaption { font-size: 14px }
      .panels { overflow-x: auto }
      @media (max-width: 600px) { img { max-width: max(100%, var(--across) * 85%) } }
      table { border-collapse: collapse; font-size: 14px; display: block; overflow-x: auto }
      td { padding: 1px 10px; border-bottom: 1px solid #ddd } tr:first-child { font-weight: bold }
      .good, .bad, .note { padding: 0.4em 1em; margin: 0.8em 0; border-left: 6px solid }
      .good { border-color: #0072b2; background: #e8f2f9 }
      .bad { border-color: #d55e00; background: #fdf0e6 }
      .note { border-color: #999; background: #f4f4f4 }
      </style>
      """;

  private Html() {}

  static String document(String title, CharSequence body) {
    return HEAD + element("title", title) + element("h1", title) + body + "</html>\n";
  }

  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  static String link(String file) {
    return "<a href=\"" + escape(file) + "\">" + escape(file) + "</a>";
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
