// Graph algorithms on linked nodes: shortest paths, a spanning tree and a maximum flow.
//
// The graph is a grid of towns with a few motorways. Each answer is checked by other means: the
// distances by the triangle inequality, Prim's tree against Kruskal's, and the flow against the cut
// that it leaves. The optional argument multiplies the number of maps.

import java.util.Random;

public class RoadNetwork {
    public static void main(String[] args) {
        int scale = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        Random random = new Random(1736);
        long distances = 0, paving = 0, traffic = 0;
        int roads = 0, longestRoute = 0;
        for (int round = 0; round < 3 * scale; round++) {
            Graph graph = Graph.grid(24, 20, random);
            roads += graph.roadCount;

            ShortestPaths paths = new ShortestPaths(graph);
            for (int trip = 0; trip < 4; trip++) {
                Town farthest = paths.from(graph.towns[random.nextInt(graph.towns.length)]);
                paths.verify();
                distances += farthest.distance;
                longestRoute = Math.max(longestRoute, farthest.hopsFromSource());
            }

            int byPrim = SpanningTree.prim(graph);
            require(byPrim == SpanningTree.kruskal(graph), "the spanning trees differ");
            paving += byPrim;

            MaximumFlow flow = new MaximumFlow(graph, graph.towns[50], graph.towns[graph.towns.length - 51]);
            int value = flow.solve();
            require(value == flow.cutCapacity(), "the flow does not match its cut");
            traffic += value;
        }
        System.out.println("roads: " + roads);
        System.out.println("longest trips: " + distances + ", through at most " + longestRoute + " towns");
        System.out.println("spanning trees: " + paving);
        System.out.println("maximum flows: " + traffic);
    }

    static void require(boolean holds, String problem) {
        if (!holds) throw new IllegalStateException(problem);
    }
}

class Town {
    static final int FAR = Integer.MAX_VALUE;

    final int x, y;
    Road roads;

    int distance;
    Road arrival;
    boolean settled;
    PairingHeap.Entry entry;

    Town leader;
    int rank;

    int level;
    Road untried;
    Town queued;

    Town(int x, int y) {
        this.x = x;
        this.y = y;
    }

    int blocksTo(Town other) {
        return Math.abs(x - other.x) + Math.abs(y - other.y);
    }

    int hopsFromSource() {
        int hops = 0;
        for (Road road = arrival; road != null; road = road.origin().arrival) hops++;
        return hops;
    }

    /** The representative of this town's set, with path halving. */
    Town find() {
        Town town = this;
        while (town.leader != town) {
            town.leader = town.leader.leader;
            town = town.leader;
        }
        return town;
    }
}

/** One direction of a road. */
class Road {
    final Town target;
    final int length, capacity;
    final Road next;
    Road reverse;
    Road sorted;
    int flow;

    Road(Town target, int length, int capacity, Road next) {
        this.target = target;
        this.length = length;
        this.capacity = capacity;
        this.next = next;
    }

    Town origin() {
        return reverse.target;
    }

    int spare() {
        return capacity - flow;
    }
}

class Graph {
    final Town[] towns;
    int roadCount;

    private Graph(int size) {
        towns = new Town[size];
    }

    static Graph grid(int width, int height, Random random) {
        Graph graph = new Graph(width * height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int at = y * width + x;
                Town town = graph.towns[at] = new Town(x, y);
                if (x > 0) graph.connect(town, graph.towns[at - 1], 10 + random.nextInt(30), random);
                if (y > 0) graph.connect(town, graph.towns[at - width], 10 + random.nextInt(30), random);
            }
        }
        for (int motorway = 0; motorway < width; motorway++) {
            Town from = graph.towns[random.nextInt(graph.towns.length)];
            Town to = graph.towns[random.nextInt(graph.towns.length)];
            if (from != to) graph.connect(from, to, 9 * from.blocksTo(to), random);
        }
        return graph;
    }

    private void connect(Town from, Town to, int length, Random random) {
        int capacity = 5 + random.nextInt(40);
        from.roads = new Road(to, length, capacity, from.roads);
        to.roads = new Road(from, length, capacity, to.roads);
        from.roads.reverse = to.roads;
        to.roads.reverse = from.roads;
        roadCount++;
    }

    void forgetSearch() {
        for (Town town : towns) {
            town.distance = Town.FAR;
            town.arrival = null;
            town.settled = false;
            town.entry = null;
        }
    }
}

/** A priority queue of towns in which a key can be lowered. */
class PairingHeap {
    static class Entry {
        final Town town;
        int key;
        Entry child, sibling;
        /** The parent of a first child, and the left sibling of any other. */
        Entry previous;

        Entry(Town town, int key) {
            this.town = town;
            this.key = key;
        }
    }

    private Entry root;

    boolean isEmpty() {
        return root == null;
    }

    /** Adds the town, or lowers its key if it is there already. */
    void offer(Town town, int key) {
        Entry entry = town.entry;
        if (entry == null) {
            town.entry = new Entry(town, key);
            root = meld(root, town.entry);
            return;
        }
        entry.key = key;
        if (entry == root) return;
        if (entry.previous.child == entry) {
            entry.previous.child = entry.sibling;
        } else {
            entry.previous.sibling = entry.sibling;
        }
        if (entry.sibling != null) entry.sibling.previous = entry.previous;
        entry.sibling = null;
        root = meld(root, entry);
    }

    Town takeNearest() {
        Town nearest = root.town;
        root = meldPairs(root.child);
        return nearest;
    }

    private static Entry meld(Entry first, Entry second) {
        if (first == null) return second;
        if (second == null) return first;
        Entry parent = second.key < first.key ? second : first;
        Entry child = parent == first ? second : first;
        child.previous = parent;
        child.sibling = parent.child;
        if (parent.child != null) parent.child.previous = child;
        parent.child = child;
        return parent;
    }

    private static Entry meldPairs(Entry first) {
        if (first == null || first.sibling == null) return first;
        Entry second = first.sibling;
        Entry rest = second.sibling;
        first.sibling = second.sibling = null;
        return meld(meld(first, second), meldPairs(rest));
    }
}

/** Dijkstra's and Prim's algorithms are one search with two ideas of a town's distance. */
abstract class BestFirstSearch {
    final Graph graph;

    BestFirstSearch(Graph graph) {
        this.graph = graph;
    }

    abstract int distanceAlong(Town from, Road road);

    /** Settles every town, and returns the last. */
    Town from(Town source) {
        graph.forgetSearch();
        PairingHeap frontier = new PairingHeap();
        source.distance = 0;
        frontier.offer(source, 0);
        Town town = source;
        while (!frontier.isEmpty()) {
            town = frontier.takeNearest();
            town.settled = true;
            for (Road road = town.roads; road != null; road = road.next) {
                if (road.target.settled) continue;
                int distance = distanceAlong(town, road);
                if (distance < road.target.distance) {
                    road.target.distance = distance;
                    road.target.arrival = road;
                    frontier.offer(road.target, distance);
                }
            }
        }
        return town;
    }
}

class ShortestPaths extends BestFirstSearch {
    ShortestPaths(Graph graph) {
        super(graph);
    }

    int distanceAlong(Town from, Road road) {
        return from.distance + road.length;
    }

    void verify() {
        for (Town town : graph.towns) {
            int expected = town.arrival == null ? 0 : distanceAlong(town.arrival.origin(), town.arrival);
            RoadNetwork.require(town.distance == expected, "a distance is not that of its route");
            for (Road road = town.roads; road != null; road = road.next) {
                RoadNetwork.require(road.target.distance <= distanceAlong(town, road), "a short cut was missed");
            }
        }
    }
}

class SpanningTree {
    static int prim(Graph graph) {
        BestFirstSearch search = new BestFirstSearch(graph) {
            int distanceAlong(Town from, Road road) {
                return road.length;
            }
        };
        search.from(graph.towns[0]);
        int total = 0;
        for (Town town : graph.towns) total += town.distance;
        return total;
    }

    static int kruskal(Graph graph) {
        Road all = null;
        int count = 0;
        for (Town town : graph.towns) {
            town.leader = town;
            town.rank = 0;
            for (Road road = town.roads; road != null; road = road.next) {
                if (road.target.y > town.y || road.target.y == town.y && road.target.x > town.x) {
                    road.sorted = all;
                    all = road;
                    count++;
                }
            }
        }
        int total = 0;
        for (Road road = sort(all, count); road != null; road = road.sorted) {
            if (unite(road.origin().find(), road.target.find())) total += road.length;
        }
        return total;
    }

    private static boolean unite(Town first, Town second) {
        if (first == second) return false;
        if (first.rank < second.rank) {
            first.leader = second;
        } else {
            second.leader = first;
            if (first.rank == second.rank) first.rank++;
        }
        return true;
    }

    /** A merge sort by length. */
    private static Road sort(Road list, int count) {
        if (count < 2) return list;
        Road middle = list;
        for (int i = 1; i < count / 2; i++) middle = middle.sorted;
        Road right = middle.sorted;
        middle.sorted = null;
        return merge(sort(list, count / 2), sort(right, count - count / 2));
    }

    private static Road merge(Road left, Road right) {
        Road head = new Road(null, 0, 0, null);
        Road tail = head;
        while (left != null && right != null) {
            if (left.length <= right.length) {
                tail.sorted = left;
                left = left.sorted;
            } else {
                tail.sorted = right;
                right = right.sorted;
            }
            tail = tail.sorted;
        }
        tail.sorted = left != null ? left : right;
        return head.sorted;
    }
}

/** Dinic's algorithm. */
class MaximumFlow {
    private static final int UNREACHED = -1;

    private final Graph graph;
    private final Town source, sink;

    MaximumFlow(Graph graph, Town source, Town sink) {
        this.graph = graph;
        this.source = source;
        this.sink = sink;
    }

    int solve() {
        int total = 0;
        while (layer()) {
            int pushed;
            do {
                pushed = push(source, Integer.MAX_VALUE);
                total += pushed;
            } while (pushed > 0);
        }
        return total;
    }

    /** Numbers the towns by their hops along roads with room, and says whether that reaches the sink. */
    private boolean layer() {
        for (Town town : graph.towns) {
            town.level = UNREACHED;
            town.untried = town.roads;
            town.queued = null;
        }
        source.level = 0;
        Town last = source;
        for (Town town = source; town != null; town = town.queued) {
            for (Road road = town.roads; road != null; road = road.next) {
                if (road.spare() > 0 && road.target.level == UNREACHED) {
                    road.target.level = town.level + 1;
                    last.queued = road.target;
                    last = road.target;
                }
            }
        }
        return sink.level != UNREACHED;
    }

    private int push(Town town, int limit) {
        if (town == sink) return limit;
        for (; town.untried != null; town.untried = town.untried.next) {
            Road road = town.untried;
            if (road.spare() == 0 || road.target.level != town.level + 1) continue;
            int pushed = push(road.target, Math.min(limit, road.spare()));
            if (pushed > 0) {
                road.flow += pushed;
                road.reverse.flow -= pushed;
                return pushed;
            }
        }
        return 0;
    }

    /** The capacity of the roads that leave the part which the last layering reached. */
    int cutCapacity() {
        int capacity = 0;
        for (Town town : graph.towns) {
            int outflow = 0;
            for (Road road = town.roads; road != null; road = road.next) {
                outflow += road.flow;
                if (town.level != UNREACHED && road.target.level == UNREACHED) capacity += road.capacity;
            }
            RoadNetwork.require(outflow == 0 || town == source || town == sink, "traffic vanished in a town");
        }
        return capacity;
    }
}
