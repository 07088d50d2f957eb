/**
 * The {@code batch} command on Apache Spark, built by the Maven profile {@code spark}. Start at
 * {@link linkplan.spark.SparkSite}. Only the driver reads the layers' files and writes the results,
 * so the executors need no disk in common, and a task that is lost or run twice changes nothing.
 */
@NullMarked
package linkplan.spark;

import org.jspecify.annotations.NullMarked;
