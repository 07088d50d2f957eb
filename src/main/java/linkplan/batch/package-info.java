/**
 * Many runs of Plan, and what they agree on. Start at {@link linkplan.batch.Batch}: it hands the
 * scenarios that are not yet done to a {@link linkplan.batch.Site}, stores each as it ends, and
 * then sums up from the stored files alone. A scenario's plan is the one that Plan gives, wherever
 * it runs, and only the inputs that say where its network lies are known here by name.
 */
@NullMarked
package linkplan.batch;

import org.jspecify.annotations.NullMarked;
