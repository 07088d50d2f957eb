package linkplan.process;

import static linkplan.process.Input.Group.BASIC;
import static linkplan.process.Input.Group.CONNECTIONS;
import static linkplan.process.Input.Group.DEMAND;
import static linkplan.process.Input.Group.NEEDS;
import static linkplan.process.Input.Group.PLACES;
import static linkplan.process.Input.Group.PRICES;
import static linkplan.process.Input.Group.SEARCH;
import static linkplan.process.Input.Group.TRAVEL;
import static linkplan.process.Input.Group.TREE_SEARCH;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import linkplan.layer.candidate.Budget;
import linkplan.layer.draft.Join;
import linkplan.layer.geo.Space;
import linkplan.objective.Objective;
import linkplan.search.api.Method;
import linkplan.search.api.Reduction;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The one table of inputs. DescribeProcess, the flags, the forms and the reference follow it. */
final class Inputs {
  private static final List<Input<?>> TABLE = new ArrayList<>();

  static final Input<SimpleFeatureCollection> NETWORK =
      add(
          BASIC
              .input("network", "Network", Syntax.layer("line"))
              .help("The existing network, as a layer of lines."));
  static final Input<SimpleFeatureCollection> LINKS =
      add(
          BASIC
              .input("links", "Links to score", Syntax.layer("line"))
              .help(
                  "New links that you drew, as lines from node to node. Without them, the network"
                      + " is scored as it stands."));
  static final Input<NetworkKind> KIND =
      add(
          BASIC
              .input("kind", "Kind of network", Syntax.choice(NetworkKind.class))
              .help(
                  "Sets the defaults that suit such a network, its objective among them. auto guesses the kind from the layer, and says why. Any input that you give wins."));

  static final Input<Objective> OBJECTIVE =
      add(
          BASIC
              .input("objective", "Objective", Syntax.choice(Objective.class))
              .byDefault("efficiency")
              .help(
                  "What to improve. efficiency: short routes, above all between near places."
                      + " robustness: staying connected as the busiest nodes fail. directness: few"
                      + " detours, which suits streets. link-failure: staying connected when one edge"
                      + " fails. random-failure: staying connected as nodes fail at random. travel-time: the least time over all trips. supply: keeping a source when one edge fails."));
  static final Input<Budget> BUDGET =
      add(
          BASIC
              .input("budget", "Budget", Syntax.budget())
              .byDefault("10%")
              .help(
                  "What may be spent: a share of the network's length (10%), a length on the ground"
                      + " (25km, 800m, 15mi), or a plain number, which is money and needs a price."));
  static final Input<Integer> CRS =
      add(
          CONNECTIONS
              .input("crs", "Coordinate system", Syntax.epsgCode())
              .help(
                  "An EPSG code, such as EPSG:2154, to use in place of the network layer's own"
                      + " coordinate system. Nothing is reprojected."));
  static final Input<Integer> OTHER_CRS =
      add(
          CONNECTIONS
              .input("otherCrs", "Coordinate system of other layers", Syntax.epsgCode())
              .help(
                  "An EPSG code for the other layers, such as stations in a CSV file, where they state no coordinate system."));
  static final Input<String> WHERE =
      add(
          CONNECTIONS
              .input("where", "Only features where", Syntax.filter())
              .help(
                  "A CQL filter on the network's attributes, such as highway = 'cycleway' AND lanes < 3. Other features are left out."));
  static final Input<Space> SPACE =
      add(
          CONNECTIONS
              .input("space", "Space", Syntax.choice(Space.class))
              .byDefault("mercator")
              .help(
                  "What lengths are measured in. mercator: WGS84 Mercator. paper: the stretched"
                      + " Mercator of the published figures. ground: geodesic metres, best for continents."
                      + " planar: the layer's coordinates as they are."));
  static final Input<Join> JOIN =
      add(
          CONNECTIONS
              .input("join", "Where lines meet", Syntax.choice(Join.class))
              .byDefault("touching")
              .help(
                  "touching: at any shared vertex, and where a line ends on another; a bare"
                      + " crossing is a bridge. ends: only end to end. crossings: wherever they touch or"
                      + " cross."));
  static final Input<Double> SNAP =
      add(
          CONNECTIONS
              .input("snap", "Snap distance", Syntax.distance())
              .byDefault("0.1m")
              .help("Lines this close count as meeting."));
  static final Input<Double> MEND =
      add(
          CONNECTIONS
              .input("mend", "Mend gaps", Syntax.distance())
              .help(
                  "A dead end this close to another line is taken as joined to it, at no cost."
                      + " Unlike the snap distance, it moves nothing. With ids, nodes this close are joined."));
  static final Input<Double> SPACING =
      add(
          CONNECTIONS
              .input("spacing", "Spacing of places", Syntax.distance())
              .help(
                  "Places are set along the lines at about this interval, and at junctions and dead"
                      + " ends. Each weighs the length that it stands for, and may get links."));
  static final Input<String> FROM_FIELD =
      add(
          CONNECTIONS
              .input("fromField", "From attribute", Syntax.field("network"))
              .help(
                  "The attribute with the id of each line's first node. With the to attribute,"
                      + " these ids alone decide what connects."));
  static final Input<String> TO_FIELD =
      add(
          CONNECTIONS
              .input("toField", "To attribute", Syntax.field("network"))
              .help("The attribute with the id of each line's last node."));
  static final Input<String> LEVEL_FIELD =
      add(
          CONNECTIONS
              .input("levelField", "Level attribute", Syntax.field("network"))
              .help(
                  "The attribute with each line's level, such as layer or bridge. Lines on"
                      + " different levels meet only where one of them ends. A blank is level 0. Name two, as in"
                      + " f_zlev,t_zlev, for the levels of a line's start and end."));
  static final Input<String> NAME_FIELD =
      add(
          CONNECTIONS
              .input("nameField", "Name attribute", Syntax.field("nodes,network"))
              .help(
                  "The attribute that names the stations, or else the lines. By default, attributes"
                      + " such as name, or from and to, are used."));
  static final Input<SimpleFeatureCollection> NODES =
      add(
          CONNECTIONS
              .input("nodes", "Stations or sites", Syntax.layer("point"))
              .help(
                  "A point layer. Only these points count in the objective and may get links, while"
                      + " other junctions just carry paths."));
  static final Input<Double> NODE_SNAP =
      add(
          CONNECTIONS
              .input("nodeSnap", "Station snap distance", Syntax.distance())
              .byDefault("50m")
              .help(
                  "How far a station may lie from its line, and the end of a drawn link from its"
                      + " node."));
  static final Input<Double> TRANSFER =
      add(
          CONNECTIONS
              .input("transfer", "Transfer distance", Syntax.distance())
              .help("Stations this close to each other become one interchange."));
  static final Input<String> WEIGHT_FIELD =
      add(
          DEMAND
              .input("weightField", "Weight attribute", Syntax.field("places,nodes,network"))
              .help(
                  "The attribute with each place's or station's weight, such as population or load. Without"
                      + " stations it is read from the lines, and each line shares its value among its"
                      + " nodes."));
  static final Input<SimpleFeatureCollection> TRIPS =
      add(
          NEEDS
              .input("trips", "Trips", Syntax.layer("table,line"))
              .help(
                  "A table with from, to and a count, a square matrix, or a layer of desire lines. With it, the objective is travel-time by default."));

  static final Input<String> TRIPS_FIELD =
      add(
          NEEDS
              .input("tripsField", "Trips attribute", Syntax.field("trips"))
              .help(
                  "The attribute with the number of trips. By default, trips, demand, count or flow."));

  static final Input<String> ID_FIELD =
      add(
          NEEDS
              .input("idField", "Id attribute", Syntax.field("nodes,places"))
              .help(
                  "The attribute of the stations or places that has the ids used by the trips. By default, the one that matches."));

  static final Input<SimpleFeatureCollection> PLACES_LAYER =
      add(
          NEEDS
              .input("places", "Places", Syntax.layer("point,polygon"))
              .help(
                  "Points or polygons with a weight, such as census cells. Each belongs to its nearest node, and their weights take the place of the nodes' own."));

  static final Input<Double> WALK =
      add(
          NEEDS
              .input("walk", "Walking distance", Syntax.distance())
              .byDefault("800m")
              .help("How far a place, or the end of a desire line, may lie from its node."));

  static final Input<SimpleFeatureCollection> SOURCES =
      add(
          NEEDS
              .input("sources", "Sources", Syntax.layer("point"))
              .help(
                  "Tanks, plants or substations. Each belongs to its nearest node. With them, the objective is supply by default."));

  static final Input<SimpleFeatureCollection> NEW_NODES =
      add(
          NEEDS
              .input("newNodes", "New places", Syntax.layer("point"))
              .help(
                  "Towns, stations or customers that are not yet on the network. They count in the objective, and may be linked to it or to each other, beyond the reach."));

  static final Input<Double> TRIP_LENGTH =
      add(
          TRAVEL
              .input(
                  "tripLength",
                  "Trip length",
                  Syntax.distance().only("a distance above 0, such as 3km", metres -> metres > 0))
              .help(
                  "Without trips, demand between two places is in proportion to their weights times exp(-straight distance / this). By default, distance makes no difference."));

  static final Input<Double> SPEED =
      add(
          TRAVEL
              .input("speed", "Speed", Syntax.speed())
              .byDefault("30")
              .help("In km/h, on every line that has no speed or time of its own."));

  static final Input<String> SPEED_FIELD =
      add(
          TRAVEL
              .input("speedField", "Speed attribute", Syntax.field("network"))
              .help("The attribute with each line's speed in km/h."));

  static final Input<String> TIME_FIELD =
      add(
          TRAVEL
              .input("timeField", "Time attribute", Syntax.field("network"))
              .help("The attribute with the minutes that each whole line takes."));

  static final Input<Double> LINK_SPEED =
      add(
          TRAVEL
              .input("linkSpeed", "Speed on new links", Syntax.speed())
              .help(
                  "In km/h. By default the speed, or else the network's mean speed when its lines have their own."));

  static final Input<String> PENALTY_FIELD =
      add(
          TRAVEL
              .input("penaltyField", "Penalty attribute", Syntax.field("network"))
              .help("The attribute with how many times as long each line feels, 1 or more."));

  static final Input<String> LINE_FIELD =
      add(
          TRAVEL
              .input("lineField", "Line attribute", Syntax.field("network"))
              .help(
                  "The attribute that names each line of service. A new link is a line of its own, unless it extends one from its end."));

  static final Input<Double> CHANGE_TIME =
      add(
          TRAVEL
              .input("changeTime", "Time to change", Syntax.minutes())
              .help(
                  "The time lost in changing from one line of service to another, such as 5min."));

  static final Input<Double> OTHER_SPEED =
      add(
          TRAVEL
              .input("otherSpeed", "Speed off the network", Syntax.speed())
              .help(
                  "A trip takes the quicker of its route and a straight line at this speed, in km/h. By default that applies only when some trip has no route, and is then 3."));

  static final Input<Build> BUILD =
      add(
          PLACES
              .input("build", "What to build", Syntax.choice(Build.class))
              .byDefault("links")
              .help(
                  "New links, upgrades of existing edges, or both. An upgrade takes an edge's penalty to 1, and costs as a link of its length does."));

  static final Input<SimpleFeatureCollection> CORRIDORS =
      add(
          PLACES
              .input("corridors", "Corridors", Syntax.layer("line"))
              .help(
                  "Streets or other rights of way. Links run along them, and cost the length that they run. A stretch is paid for once, however many links use it."));

  static final Input<Double> CORRIDOR_SNAP =
      add(
          PLACES
              .input("corridorSnap", "Corridor snap distance", Syntax.distance())
              .byDefault("25m")
              .help(
                  "How far a node may lie from a corridor and still meet it. That connection is part of the link."));

  static final Input<String> CORRIDOR_PENALTY =
      add(
          PLACES
              .input("corridorPenalty", "Corridor penalty", Syntax.numberOrField())
              .help(
                  "A number, or an attribute of the corridors: they can be travelled today, and feel this many times as long. Without it they carry nothing until they are built."));

  static final Input<SimpleFeatureCollection> LOCKED =
      add(
          PLACES
              .input("locked", "Locked links", Syntax.layer("line"))
              .help(
                  "Links that are in the plan whatever they gain. They are charged to the budget first."));

  static final Input<SimpleFeatureCollection> VETOED =
      add(
          PLACES
              .input("vetoed", "Vetoed links", Syntax.layer("line"))
              .help(
                  "No link is offered that joins the same two places as one of these lines, or runs for the most part along it."));

  static final Input<Double> REACH =
      add(
          PLACES
              .input("reach", "Reach", Syntax.number("a number above 0", value -> value > 0))
              .byDefault("2")
              .help(
                  "A link may be this many times as long as the longest edge at one of its ends."));
  static final Input<SimpleFeatureCollection> BARRIERS =
      add(
          PLACES
              .input("barriers", "Barriers", Syntax.layer("line,polygon"))
              .help("Polygons or lines that a link may not cross, such as water."));
  static final Input<SimpleFeatureCollection> SHORTLIST =
      add(
          PLACES
              .input("shortlist", "Shortlist", Syntax.layer("line"))
              .help(
                  "Your own possible links, as lines with their routes and optional prices, to"
                      + " choose from in place of the reach rule."));
  static final Input<Double> MIN_LENGTH =
      add(
          PLACES
              .input("minLength", "Shortest link", Syntax.distance())
              .help("No link is shorter than this on the ground."));
  static final Input<Double> MAX_LENGTH =
      add(
          PLACES
              .input("maxLength", "Longest link", Syntax.distance())
              .help("No link is longer than this on the ground."));
  static final Input<Long> MAX_LINKS =
      add(
          PLACES
              .input(
                  "maxLinks",
                  "Most links",
                  Syntax.whole("a whole number, 0 or more", 0, Integer.MAX_VALUE))
              .help("The plan has at most this many links."));
  static final Input<Boolean> NO_CROSSING =
      add(
          PLACES
              .input("noCrossing", "No crossing", Syntax.flag())
              .byDefault("false")
              .help("Links may cross neither existing lines nor each other."));
  static final Input<Double> CLEARANCE =
      add(
          PLACES
              .input("clearance", "Clearance", Syntax.distance())
              .help(
                  "A link is left out when most of it runs alongside existing lines, closer than"
                      + " this. 0 allows such links. By default it is a twentieth of the link's length"
                      + " and at least 5 m, or 0 for a link of up to 5 m and for a diagram of straight lines."));
  static final Input<Double> COST_PER_KM =
      add(
          PRICES
              .input("costPerKm", "Cost per km", Syntax.notNegative())
              .help("The price of a kilometre of link, for a budget in money."));
  static final Input<Double> COST_PER_LINK =
      add(
          PRICES
              .input("costPerLink", "Cost per link", Syntax.notNegative())
              .help("A fixed price for each link, for a budget in money."));
  static final Input<SimpleFeatureCollection> COST_AREAS =
      add(
          PRICES
              .input("costAreas", "Cost areas", Syntax.layer("polygon"))
              .help(
                  "Polygons that multiply the cost of the length inside them. Where they overlap,"
                      + " the highest multiplier counts."));
  static final Input<String> MULTIPLIER_FIELD =
      add(
          PRICES
              .input("multiplierField", "Multiplier attribute", Syntax.field("costAreas"))
              .help(
                  "The attribute with each cost area's multiplier. By default, multiplier or"
                      + " factor."));
  static final Input<Double> MULTIPLIER =
      add(
          PRICES
              .input("multiplier", "Multiplier", Syntax.notNegative())
              .help(
                  "One multiplier for all cost areas, in place of an attribute. With neither, it is"
                      + " 2."));
  static final Input<String> PRICE_FIELD =
      add(
          PRICES
              .input("priceField", "Price attribute", Syntax.field("links,shortlist"))
              .help(
                  "The attribute with the whole price of each shortlisted or drawn link. By"
                      + " default, price or cost."));
  static final Input<Method> METHOD =
      add(
          SEARCH
              .input("method", "Method", Syntax.choice(Method.class))
              .byDefault("auto")
              .help(
                  "How links are chosen. auto gives the best plans; the others are the paper's tree"
                      + " search and its baselines."));
  static final Input<Long> SEED =
      add(
          SEARCH
              .input("seed", "Seed", Syntax.whole("a whole number", Long.MIN_VALUE, Long.MAX_VALUE))
              .byDefault("0")
              .help("The same input, options and seed give the same plan."));
  static final Input<Double> EFFORT =
      add(
          SEARCH
              .input(
                  "effort",
                  "Effort",
                  Syntax.number(
                      "a number above 0 and up to 10000", value -> value > 0 && value <= 10_000))
              .byDefault("1")
              .help("A multiplier on the work done."));
  static final Input<Duration> TIME_LIMIT =
      add(
          SEARCH
              .input("timeLimit", "Time limit", Syntax.duration())
              .help("Stop after this long, such as 30s or 5min, and return the best plan so far."));
  static final Input<Double> EXPLORATION =
      add(
          TREE_SEARCH
              .input("exploration", "Exploration", Syntax.notNegative())
              .help(
                  "c_p: how much the tree search tries moves that it knows little about. By default"
                      + " 0.05, or 0.1 for uct."));
  static final Input<Double> BIAS =
      add(
          TREE_SEARCH
              .input(
                  "bias",
                  "Rollout bias",
                  Syntax.number("a number from 0 to 1000", value -> value >= 0 && value <= 1000))
              .help(
                  "Beta: how strongly rollouts favour cheap links; 0 is uniform. By default 25, or"
                      + " 0 for uct."));
  static final Input<Reduction> REDUCTION =
      add(
          TREE_SEARCH
              .input("reduction", "Reduction policy", Syntax.choice(Reduction.class))
              .help(
                  "Phi: how nodes are ranked for the right to start a link. By default aecs, or"
                      + " none for uct."));
  static final Input<Double> KEEP =
      add(
          TREE_SEARCH
              .input("keep", "Nodes kept", Syntax.share())
              .byDefault("40%")
              .help("q: the share of nodes that the reduction policy keeps."));
  static final Input<Long> SIMULATIONS =
      add(
          TREE_SEARCH
              .input(
                  "simulations",
                  "Simulations",
                  Syntax.whole("a whole number from 1 to 1000000", 1, 1_000_000))
              .byDefault("20")
              .help("n_sims: simulations for each move, per node of the network."));
  static final Input<Boolean> MEMORIZE =
      add(
          TREE_SEARCH
              .input("memorize", "Memorize", Syntax.flag())
              .help(
                  "Return the best trajectory seen, in place of the moves played. By default true,"
                      + " or false for uct."));

  private Inputs() {}

  static List<Input<?>> all() {
    return List.copyOf(TABLE);
  }

  /** Whether the graph depends on it. */
  static boolean shapesNetwork(Input<?> input) {
    return List.of(NETWORK, KIND, SOURCES).contains(input)
        || input.group() == CONNECTIONS
        || input.group() == DEMAND;
  }

  private static <T> Input<T> add(Input<T> input) {
    TABLE.add(input);
    return input;
  }
}
