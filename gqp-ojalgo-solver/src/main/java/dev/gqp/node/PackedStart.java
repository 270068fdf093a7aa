package dev.gqp.node;

/**
 * A warm start as bytes. A bound that does not know the layout solves the node without it.
 *
 * @param layout a name that changes whenever the meaning of the bytes does
 */
public record PackedStart(String layout, byte[] content) implements WarmStart {
  /** Stands for one that is not worth its bytes. It still tells a node from a root. */
  public static final PackedStart LOST = new PackedStart("", new byte[0]);

  /** How the layout begins for a part of a long computation. */
  public static final String PAUSED_LAYOUT = "paused";

  /** Stands for a {@link Resumable}, whose node starts afresh. */
  static final PackedStart PAUSED = new PackedStart(PAUSED_LAYOUT, new byte[0]);

  @Override
  public boolean isPaused() {
    return layout.startsWith(PAUSED_LAYOUT);
  }

  @Override
  public long bytes() {
    return content.length;
  }

  @Override
  public PackedStart packed() {
    return this;
  }
}
