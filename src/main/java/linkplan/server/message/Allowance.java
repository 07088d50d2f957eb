package linkplan.server.message;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import linkplan.format.core.ReadLimits;

/** Bounds the bytes of one request, and of all the requests that have not been dealt with yet. */
public final class Allowance {
  private final HttpLimits limits;
  private final Semaphore free;

  public Allowance(HttpLimits limits) {
    this.limits = limits;
    free = new Semaphore(limits.pendingBytes());
  }

  public Share share() {
    return new Share();
  }

  /** What one request holds. Closing gives it back. */
  public final class Share implements AutoCloseable {
    private final AtomicInteger held = new AtomicInteger();

    /** Reads a body, whose declared length is -1 when it comes in chunks. */
    public byte[] read(InputStream in, long declared) throws IOException {
      requireSmall(declared);
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      byte[] chunk = new byte[1 << 16];
      for (int n = in.read(chunk); n >= 0; n = in.read(chunk)) {
        requireSmall((long) body.size() + n);
        if (!free.tryAcquire(n)) {
          throw OwsException.busy(
              "unfinished requests may hold "
                  + ReadLimits.megabytes(limits.pendingBytes())
                  + " in all");
        }
        held.addAndGet(n);
        body.write(chunk, 0, n);
      }
      return body.toByteArray();
    }

    private void requireSmall(long bytes) {
      if (bytes > limits.bodyBytes()) {
        throw OwsException.tooLarge(
            "The request is larger than %s. Zip the layer, offer it with --layers, or raise --max-request, which Java's memory bounds in turn."
                .formatted(ReadLimits.megabytes(limits.bodyBytes())));
      }
    }

    /** Passes the bytes on, to a job that outlives its request. */
    public Share handOver() {
      Share next = new Share();
      next.held.set(held.getAndSet(0));
      return next;
    }

    @Override
    public void close() {
      free.release(held.getAndSet(0));
    }
  }
}
