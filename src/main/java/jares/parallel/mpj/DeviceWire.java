package jares.parallel.mpj;

import java.io.IOException;
import mpjbuf.Buffer;
import mpjbuf.BufferException;
import mpjbuf.NIOBuffer;
import mpjbuf.Type;
import mpjdev.Request;
import mpjdev.Status;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import xdev.Device;
import xdev.ProcessID;
import xdev.XDevException;

/**
 * A device of MPJ Express. Its {@code mpi} layer above the device is not used: that keeps its state
 * in static fields, takes a fresh buffer for each message, and swaps the bytes of every number.
 */
public final class DeviceWire implements Wire {
  private static final int TAG = 0;
  private static final int CONTEXT = 0;

  private final Device device;
  private final ProcessID[] ranks;

  /** Returns when every rank has opened its own. {@code settings} is the device's own text. */
  public DeviceWire(Device device, int rank, String settings) {
    Logger.getLogger("mpj").setLevel(Level.OFF);
    this.device = device;
    try {
      this.ranks = device.init(new String[] {Integer.toString(rank), settings, ""});
    } catch (XDevException e) {
      throw new LinkException("rank " + rank + " cannot start MPJ Express: " + e.getMessage(), e);
    }
  }

  @Override
  public int size() {
    return ranks.length;
  }

  @Override
  public int sendOverhead() {
    return device.getSendOverhead();
  }

  @Override
  public int receiveOverhead() {
    return device.getRecvOverhead();
  }

  @Override
  public int trade(int peer, Mailbox.Slot outgoing, int bytes, Mailbox.Slot incoming)
      throws IOException {
    try {
      reset(incoming.buffer());
      Status status = new Status(ranks[peer].uuid(), TAG, -1);
      Request arrival = device.irecv(incoming.buffer(), ranks[peer], TAG, CONTEXT, status);
      reset(outgoing.buffer());
      outgoing.buffer().putSectionHeader(Type.LONG);
      outgoing.buffer().setSize(bytes);
      Request departure = device.isend(outgoing.buffer(), ranks[peer], TAG, CONTEXT);
      arrival.iwait();
      departure.iwait();
      return incoming.buffer().getSize();
    } catch (BufferException | XDevException e) {
      throw new IOException(e);
    }
  }

  private static void reset(Buffer buffer) throws BufferException {
    ((NIOBuffer) buffer.getStaticBuffer()).clear();
    buffer.clear();
  }
}
