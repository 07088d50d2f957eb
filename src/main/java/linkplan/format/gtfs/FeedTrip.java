package linkplan.format.gtfs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** One run of a vehicle. Its calls are packed, since a feed has millions. */
final class FeedTrip {
  static final int NO_TIME = -1;
  static final int BYTES_PER_CALL = 24;
  private static final int WIDTH = 4;

  /** A stop at a station, with its times in seconds. */
  record Call(int sequence, int station, int arrival, int departure) {}

  final String route;
  final String shape;
  private int[] packed = new int[0];
  private int size;

  FeedTrip(String route, String shape) {
    this.route = route;
    this.shape = shape;
  }

  void add(int sequence, int station, int arrival, int departure) {
    if (size == packed.length) {
      packed = Arrays.copyOf(packed, size + WIDTH * (2 + size / WIDTH / 2));
    }
    packed[size++] = sequence;
    packed[size++] = station;
    packed[size++] = arrival == NO_TIME ? departure : arrival;
    packed[size++] = departure == NO_TIME ? arrival : departure;
  }

  /** In order, with calls at two platforms of one station as one. */
  List<Call> calls() {
    List<Call> all = new ArrayList<>();
    for (int at = 0; at < size; at += WIDTH) {
      all.add(new Call(packed[at], packed[at + 1], packed[at + 2], packed[at + 3]));
    }
    all.sort(Comparator.comparingInt(Call::sequence));
    List<Call> calls = new ArrayList<>();
    for (Call call : all) {
      Call last = calls.isEmpty() ? null : calls.get(calls.size() - 1);
      if (last != null && last.station == call.station) {
        calls.set(
            calls.size() - 1,
            new Call(
                last.sequence,
                last.station,
                last.arrival == NO_TIME ? call.arrival : last.arrival,
                Math.max(last.departure, call.departure)));
      } else {
        calls.add(call);
      }
    }
    return calls;
  }
}
