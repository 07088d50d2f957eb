/**
 * Many runs of Plan, and what they agree on. Start at {@link linkplan.batch.Batch}: it hands the
 * scenarios that are not yet done to a {@link linkplan.batch.Site}, stores each as it ends, and
 * then sums up from the stored files alone. A scenario's plan is the one that Plan gives, wherever
 * it runs, and no input but the network and its coordinate system is known here by name.
 */
@NullMarked
package linkplan.batch;

import org.jspecify.annotations.NullMarked;
