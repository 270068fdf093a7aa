package dev.gqp.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Reads LP, MPS and QPLIB files, and writes LP and MPS files, plain or gzipped. In reading the
 * content decides the format, and in writing the file's name.
 */
public final class ModelFiles {
  private ModelFiles() {}

  /**
   * Reads a file, detecting its encoding.
   *
   * @param file an LP, MPS or QPLIB file, plain or gzipped
   * @return the model, with its sense, names and warnings
   * @throws ModelFileException if the input cannot be read, is malformed or ambiguous, or states
   *     what is not supported
   */
  public static ModelFile read(Path file) throws ModelFileException {
    return read(file, null);
  }

  /**
   * Reads a file in a given encoding.
   *
   * @param file an LP, MPS or QPLIB file, plain or gzipped
   * @param encoding the encoding, or null to detect it
   * @return the model, with its sense, names and warnings
   * @throws ModelFileException if the input cannot be read, is malformed or ambiguous, or states
   *     what is not supported
   */
  public static ModelFile read(Path file, @Nullable Charset encoding) throws ModelFileException {
    return read(file, encoding, null);
  }

  /**
   * Reads a file, in a given convention if it is a QPLIB file.
   *
   * @param file an LP, MPS or QPLIB file, plain or gzipped
   * @param encoding the encoding, or null to detect it
   * @param convention what a QPLIB file means by an entry off the diagonal. Null stands for the
   *     library's convention, with a warning where the file may mean the other
   * @return the model, with its sense, names and warnings
   * @throws ModelFileException if the input cannot be read, is malformed or ambiguous, or states
   *     what is not supported
   */
  public static ModelFile read(
      Path file, @Nullable Charset encoding, @Nullable QplibConvention convention)
      throws ModelFileException {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new ModelFileException(name, 0, "is a folder, not a model file");
    }
    try {
      if (Files.isRegularFile(file)) {
        return parse(file, name, encoding, convention);
      }
      try (InputStream pipe = Files.newInputStream(file)) {
        return read(pipe, name, encoding, convention);
      }
    } catch (IOException e) {
      throw explain(name, e);
    }
  }

  /**
   * Reads a stream to its end, through a temporary file.
   *
   * @param stream the bytes of an LP, MPS or QPLIB file, plain or gzipped. It is left open
   * @param name what messages call the stream
   * @param encoding the encoding, or null to detect it
   * @return the model, with its sense, names and warnings
   * @throws ModelFileException if the input cannot be read, is malformed or ambiguous, or states
   *     what is not supported
   */
  public static ModelFile read(InputStream stream, String name, @Nullable Charset encoding)
      throws ModelFileException {
    return read(stream, name, encoding, null);
  }

  /**
   * Reads a stream to its end, in a given convention if it holds a QPLIB file.
   *
   * @param stream the bytes of an LP, MPS or QPLIB file, plain or gzipped. It is left open
   * @param name what messages call the stream
   * @param encoding the encoding, or null to detect it
   * @param convention what a QPLIB file means by an entry off the diagonal. Null stands for the
   *     library's convention, with a warning where the file may mean the other
   * @return the model, with its sense, names and warnings
   * @throws ModelFileException if the input cannot be read, is malformed or ambiguous, or states
   *     what is not supported
   */
  public static ModelFile read(
      InputStream stream,
      String name,
      @Nullable Charset encoding,
      @Nullable QplibConvention convention)
      throws ModelFileException {
    try {
      Path copy = Files.createTempFile("gqp", ".model");
      try {
        try (OutputStream out = Files.newOutputStream(copy)) {
          new SizeLimitedStream(stream, name).transferTo(out);
        }
        return parse(copy, name, encoding, convention);
      } finally {
        Files.deleteIfExists(copy);
      }
    } catch (IOException e) {
      throw explain(name, e);
    }
  }

  /**
   * Writes a model so that it reads back the same, to double precision. All weighted variables and
   * expressions are summed into one objective. The variables' values are not written.
   *
   * @param model the model, which is not changed
   * @param sense whether to minimise or maximise
   * @param file where to write. Its name ends in {@code .lp}, {@code .mps} or {@code .qps}, and
   *     then in {@code .gz} to compress it. It is replaced whole or not at all
   * @return warnings, such as for each name that the format cannot hold and that was changed
   * @throws ModelFileException if the file cannot be written, or the model has no variables, or a
   *     number that no file can hold
   */
  public static List<String> write(ExpressionsBasedModel model, Optimisation.Sense sense, Path file)
      throws ModelFileException {
    return write(new ModelFile(model, sense, List.of(), List.of()), file);
  }

  /**
   * Writes a model that was read, with any edits made since. Its switches and its objective
   * constant are written as such, without the variables and rows that the reader added for them.
   *
   * @param model the model, which is not changed
   * @param file where to write. Its name ends in {@code .lp}, {@code .mps} or {@code .qps}, and
   *     then in {@code .gz} to compress it. It is replaced whole or not at all
   * @return warnings, such as for each name that the format cannot hold and that was changed
   * @throws ModelFileException as {@link #write(ExpressionsBasedModel, Optimisation.Sense, Path)}
   *     does, or if an edit has relaxed a switch, removed, changed or used a helper, or taken a
   *     semi-continuous variable's bound across 0
   */
  public static List<String> write(ModelFile model, Path file) throws ModelFileException {
    var remarks = new Remarks(file.toString());
    Format format = Format.ofName(file.toString());
    if (format != Format.LP && format != Format.MPS) {
      throw remarks.refusal("its name must end in .lp, .mps or .qps, with or without .gz");
    } else if (Files.isDirectory(file)) {
      throw remarks.refusal("it is a folder");
    }
    Listing listing = ModelLister.list(model, remarks);
    try {
      if (format == Format.LP) {
        WrittenFile.write(file, out -> LpWriter.write(listing, out, remarks));
      } else {
        WrittenFile.write(file, out -> MpsWriter.write(listing, out, remarks));
      }
    } catch (IOException e) {
      throw remarks.refusal(obstacle(e));
    }
    return remarks.warnings();
  }

  /**
   * Tells a model file by its name alone.
   *
   * @param file any path; it need not exist
   * @return whether the name ends in {@code .lp}, {@code .mps}, {@code .qps} or {@code .qplib}, in
   *     any case, with or without {@code .gz}
   */
  public static boolean hasModelExtension(Path file) {
    return Format.ofName(file.toString()) != null;
  }

  private static ModelFile parse(
      Path file, String name, @Nullable Charset encoding, @Nullable QplibConvention convention)
      throws IOException {
    try {
      InputFile source = InputFile.inspect(file, name, encoding);
      return Format.of(source).read(source, convention);
    } catch (OutOfMemoryError e) {
      // All that the reader allocated is unreachable by now.
      throw new ModelFileException(
          name, 0, "the model does not fit in memory; give Java more with -Xmx");
    }
  }

  /** The failure's own message would name the temporary file. */
  private static String obstacle(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "its folder does not exist";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        failure instanceof FileSystemException known ? known.getReason() : failure.getMessage());
  }

  private static ModelFileException explain(String name, IOException failure) {
    if (failure instanceof ModelFileException known) {
      return known;
    }
    String cause;
    if (failure instanceof NoSuchFileException) {
      cause = "no such file";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (failure instanceof ZipException || failure instanceof EOFException) {
      cause = "the gzip data is damaged or cut short";
    } else {
      cause = "cannot be read: " + failure.getMessage();
    }
    return new ModelFileException(name, 0, cause);
  }
}
