package linkplan.objective.trips;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import linkplan.network.Link;
import linkplan.network.Monitor;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.RepairingEvaluator;
import linkplan.objective.model.Samples;
import org.jspecify.annotations.Nullable;

/**
 * The shortest times from each place, as links come and go. Changes wait until a score or a gain is
 * asked for, and are then mended together. A row is copied before its first change since the mark.
 */
final class TripEvaluator implements RepairingEvaluator {
  /**
   * With these shares of the trips mended, a change is dropped if it falls short even though its
   * gains were so many times larger, and its losses so many times smaller, than they seem.
   */
  private static final double[] CHECKED_AT = {0.1, 0.25, 0.5, 2};

  private static final double[] DOUBT = {2.2, 1.5, 1.2};

  final TripTable table;

  /** From each place to every node, and what a trip to each place takes. */
  final float[][] minutes;

  final float[][] trip;

  private final Arcs arcs;
  private final PathRepair repair;
  private final int[] order;
  private final double[] timeFrom;
  private final List<Link> added = new ArrayList<>();
  private final List<Link> removed = new ArrayList<>();
  private final List<Link> built = new ArrayList<>();

  /** Since the mark: each link added, or the complement of one removed. */
  private final Deque<Integer> changes = new ArrayDeque<>();

  private final BitSet held = new BitSet();
  private final BitSet changedRows = new BitSet();

  /** Null when the evaluator is never rewound, and so works in the table's own rows. */
  private final float @Nullable [][] saved;

  private double meanTrip;
  private volatile boolean current = true;
  private long work;

  private TripEvaluator(TripTable table, float[][] minutes, float @Nullable [][] saved) {
    this.table = table;
    this.minutes = minutes;
    this.saved = saved;
    int count = table.places.length;
    arcs = new Arcs(table.graph);
    repair = new PathRepair(arcs);
    trip = new float[count][count];
    timeFrom = new double[count];
    order = IntStream.range(0, count).toArray();
    Samples.shuffle(order, new SplittableRandom(0));
    IntStream.range(0, count).forEach(this::readTrips);
    sum();
  }

  static Evaluator of(TripTable table) {
    float[][] copy = Arrays.stream(table.minutes).map(float[]::clone).toArray(float[][]::new);
    return new TripEvaluator(table, copy, new float[copy.length][table.graph.nodeCount()]);
  }

  /** Takes the table over. */
  static GainModel growing(TripTable table) {
    return new TripEvaluator(table, table.minutes, null);
  }

  @Override
  public void add(int link) {
    change(link, added, removed);
    changes.push(link);
    build(link);
  }

  @Override
  public void remove(int link) {
    change(link, removed, added);
    changes.push(~link);
    demolish(link);
  }

  /** Mends only the difference, which also works for a table that has been taken over. */
  @Override
  public boolean restartWith(int[] links, Monitor monitor) {
    BitSet unwanted = (BitSet) held.clone();
    Arrays.stream(links).forEach(unwanted::clear);
    unwanted.stream().forEach(this::remove);
    Arrays.stream(links).filter(link -> !held.get(link)).forEach(this::add);
    mark();
    return true;
  }

  private void change(int link, List<Link> list, List<Link> opposite) {
    if (!opposite.remove(table.links.get(link))) {
      list.add(table.links.get(link));
    }
    current = false;
  }

  private void build(int link) {
    arcs.add(table.links.get(link));
    built.add(table.links.get(link));
    held.set(link);
  }

  private void demolish(int link) {
    Link gone = table.links.get(link);
    arcs.remove(gone);
    built.remove(built.lastIndexOf(gone));
    held.clear(link);
  }

  @Override
  public double score() {
    update();
    return scoreSaving(0);
  }

  /** The score if the mean trip were so much shorter. */
  double scoreSaving(double saving) {
    return meanTrip > saving ? table.ideal / (meanTrip - saving) : 1;
  }

  void update() {
    if (!current) {
      synchronized (this) {
        if (!current) {
          mend(Double.NEGATIVE_INFINITY);
        }
      }
    }
  }

  @Override
  public boolean exceeds(double bar) {
    return mend(bar > 0 ? meanTrip - table.ideal / bar : Double.NEGATIVE_INFINITY) && score() > bar;
  }

  /** Returns false, half done, when the mean trip is unlikely to fall by so much. */
  private boolean mend(double leastSaving) {
    double gained = 0;
    double lost = 0;
    double done = 0;
    int check = 0;
    for (int place : order) {
      work += 10 + 4L * (added.size() + removed.size());
      if (PathRepair.touches(minutes[place], added, removed)) {
        save(place);
        double before = timeFrom[place];
        repair.mend(minutes[place], table.places[place], added, removed);
        readTrips(place);
        gained += Math.max(0, before - timeFrom[place]);
        lost += Math.max(0, timeFrom[place] - before);
      }
      done += table.shareFrom[place];
      if (done >= CHECKED_AT[check]) {
        if ((gained * DOUBT[check] - lost / DOUBT[check]) / done < leastSaving) {
          return false;
        }
        check++;
      }
    }
    sum();
    return true;
  }

  private void save(int place) {
    if (saved != null && !changedRows.get(place)) {
      changedRows.set(place);
      System.arraycopy(minutes[place], 0, saved[place], 0, saved[place].length);
      work += saved[place].length / 6;
    }
  }

  private void readTrips(int place) {
    float[] row = minutes[place];
    float[] longest = table.longest[place];
    float[] share = table.share[place];
    float[] taken = trip[place];
    double time = 0;
    for (int other = 0; other < taken.length; other++) {
      float route = row[table.places[other]];
      taken[other] = route < longest[other] ? route : longest[other];
      time += share[other] * (double) taken[other];
    }
    timeFrom[place] = time;
    work += 2L * taken.length;
  }

  private void sum() {
    meanTrip = -table.boarding;
    for (double time : timeFrom) {
      meanTrip += time;
    }
    added.clear();
    removed.clear();
    current = true;
  }

  @Override
  public void mark() {
    update();
    changes.clear();
    changedRows.clear();
  }

  @Override
  public void rewind() {
    float[][] copies = Objects.requireNonNull(saved);
    while (!changes.isEmpty()) {
      int change = changes.pop();
      if (change >= 0) {
        demolish(change);
      } else {
        build(~change);
      }
    }
    for (int place = changedRows.nextSetBit(0);
        place >= 0;
        place = changedRows.nextSetBit(place + 1)) {
      float[] spare = minutes[place];
      minutes[place] = copies[place];
      copies[place] = spare;
      readTrips(place);
    }
    changedRows.clear();
    sum();
  }

  @Override
  public void reset() {
    built.forEach(arcs::remove);
    built.clear();
    held.clear();
    changes.clear();
    changedRows.clear();
    for (int place = 0; place < minutes.length; place++) {
      System.arraycopy(table.minutes[place], 0, minutes[place], 0, minutes[place].length);
      readTrips(place);
      work += minutes[place].length / 6;
    }
    sum();
  }

  @Override
  public Probe probe() {
    return new TripProbe(this);
  }

  @Override
  public boolean estimated() {
    return table.zoned;
  }

  @Override
  public long work() {
    return work + repair.work;
  }
}
