package linkplan.process;

/** What a plan may hold. */
enum Build {
  LINKS,
  UPGRADES,
  BOTH
}
