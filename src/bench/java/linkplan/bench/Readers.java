package linkplan.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkplan.format.Layers;
import linkplan.format.SampleFiles;
import linkplan.format.core.Scratch;
import linkplan.format.core.Wanted;
import linkplan.format.read.Source;

/**
 * How much longer each reader takes on ten times the features, which should be at most 15 times:
 * [FEATURES]. It needs ogr2ogr.
 */
public final class Readers {
  private static final double MOST = 15;
  private static final int WARM_UPS = 2;

  private Readers() {}

  public static void main(String[] args) throws Exception {
    int small = args.length > 0 ? Integer.parseInt(args[0]) : 10_000;
    boolean met =
        Scratch.inFolder(
            folder -> {
              Map<String, Path> few = files(Files.createDirectory(folder.resolve("few")), small);
              Map<String, Path> many =
                  files(Files.createDirectory(folder.resolve("many")), 10 * small);
              boolean all = true;
              for (String name : few.keySet()) {
                double slow = seconds(many.get(name));
                double quick = seconds(few.get(name));
                System.out.printf(
                    "%-12s %6.3f s, then %6.3f s: %4.1f times%n", name, quick, slow, slow / quick);
                all &= slow <= MOST * quick;
              }
              return all;
            });
    System.out.println(met ? "Each is within 15 times." : "Some took more than 15 times as long.");
  }

  private static Map<String, Path> files(Path folder, int size) throws IOException {
    String trips =
        IntStream.range(0, 10 * size)
            .mapToObj(i -> i / 1000 + "," + i % 1000 + "," + i % 97)
            .collect(Collectors.joining("\n", "from,to,trips\n", ""));
    Map<String, byte[]> made =
        Map.of(
            "roads.csv",
            SampleFiles.csv(size),
            "trips.csv",
            trips.getBytes(UTF_8),
            "roads.kml",
            SampleFiles.kml(size),
            "esri.json",
            SampleFiles.esriJson(size),
            "roads.kmz",
            Layers.zip(Map.of("doc.kml", SampleFiles.kml(size))),
            "roads.xlsx",
            Layers.zip(SampleFiles.workbook(size)),
            "feed.zip",
            Layers.zip(SampleFiles.feed(size)));
    Map<String, Path> files = new TreeMap<>();
    for (Map.Entry<String, byte[]> file : made.entrySet()) {
      files.put(file.getKey(), Files.write(folder.resolve(file.getKey()), file.getValue()));
    }
    for (String name : List.of("gdal.geojson", "gdal.gml", "gdal.gpkg", "gdal.shp", "gdal.fgb")) {
      try {
        files.put(
            name, Layers.convert(files.get("roads.csv"), folder.resolve(name), "-select", "name"));
      } catch (InterruptedException e) {
        throw new IOException(e);
      }
    }
    return files;
  }

  private static double seconds(Path file) {
    double[] runs = new double[WARM_UPS + 5];
    for (int i = 0; i < runs.length; i++) {
      System.gc();
      long start = System.nanoTime();
      Source.of(file).wanting(Wanted.of("line,table")).read();
      runs[i] = (System.nanoTime() - start) / 1e9;
    }
    return Runs.median(runs, WARM_UPS);
  }
}
