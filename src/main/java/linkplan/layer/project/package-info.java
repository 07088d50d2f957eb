/**
 * Links as a planner sees them: one project for each thing that makes sense on a map. Start at
 * {@link Project}. {@link Projects} makes them from a plan, and {@link DrawnProjects} reads them
 * back, so both score the same works.
 */
@NullMarked
package linkplan.layer.project;

import org.jspecify.annotations.NullMarked;
