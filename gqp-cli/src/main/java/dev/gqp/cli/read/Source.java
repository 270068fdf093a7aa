package dev.gqp.cli.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file known to be text within the limits. That is checked in a pass of constant memory before
 * any parsing, so an oversized file is refused in a small heap.
 *
 * @param guessed whether the encoding is a guess at a legacy code page
 */
record Source(Path file, String name, Charset encoding, boolean guessed) {
  private static final int BUFFER = 1 << 16;
  private static final String GZIP_MAGIC = "1f8b";

  static Source inspect(Path file, String name, @Nullable Charset given) throws IOException {
    Charset stated = given != null ? given : markedEncoding(file, name);
    List<Charset> candidates =
        stated != null
            ? List.of(stated)
            : List.of(UTF_8, Charset.forName("windows-1252"), ISO_8859_1);
    for (Charset encoding : candidates) {
      var source = new Source(file, name, encoding, !encoding.equals(candidates.get(0)));
      if (source.decodes()) {
        return source;
      }
    }
    throw new ModelFileException(name, 0, "is not valid " + stated + " text");
  }

  /** Starts a pass over the text. */
  Lines lines() throws IOException {
    var lines = new Lines(new BufferedReader(reader(), BUFFER), name);
    if (guessed) {
      lines.warn("not UTF-8, so read as " + encoding + "; if names look wrong, give --encoding");
    }
    return lines;
  }

  private Reader reader() throws IOException {
    return new InputStreamReader(bytes(file, name), encoding.newDecoder());
  }

  private boolean decodes() throws IOException {
    char[] buffer = new char[BUFFER];
    int line = 1;
    int length = 0;
    char previous = 0;
    try (Reader reader = reader()) {
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        for (int i = 0; i < count; i++) {
          char c = buffer[i];
          if (c == '\r' || c == '\n') {
            line += c == '\n' && previous == '\r' ? 0 : 1;
            length = 0;
          } else if (c == 0) {
            throw new ModelFileException(name, line, "holds a NUL character, so it is not text");
          } else if (++length > Limits.LINE_CHARS) {
            throw new ModelFileException(
                name, line, "line longer than the limit of " + Limits.LINE_CHARS + " characters");
          }
          previous = c;
        }
      }
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** The encoding shown by a byte-order mark, or by the zero bytes of a first ASCII character. */
  private static @Nullable Charset markedEncoding(Path file, String name) throws IOException {
    String head;
    try (InputStream in = bytes(file, name)) {
      head = HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (head.matches("504b0304|425a683.|fd377a58|28b52ffd")) {
      throw new ModelFileException(
          name, 0, "is a zip, bzip2, xz or zstd archive; only gzip is read");
    } else if (head.matches("fffe0000|(?!00)..000000")) {
      return Charset.forName("UTF-32LE");
    } else if (head.matches("0000feff|000000(?!00)..")) {
      return Charset.forName("UTF-32BE");
    } else if (head.matches("fffe.*|(?!00)..00.*")) {
      return UTF_16LE;
    } else if (head.matches("feff.*|00(?!00).+")) {
      return UTF_16BE;
    }
    return head.startsWith("efbbbf") ? UTF_8 : null;
  }

  private static InputStream bytes(Path file, String name) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER);
    try {
      in.mark(2);
      boolean zipped = HexFormat.of().formatHex(in.readNBytes(2)).equals(GZIP_MAGIC);
      in.reset();
      return new SizeLimitedStream(zipped ? new GZIPInputStream(in, BUFFER) : in, name);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
