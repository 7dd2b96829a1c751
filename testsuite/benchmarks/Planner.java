// Generic searches over immutable states, applied to a sliding puzzle and to a maze with keys.
//
// Breadth-first search and A* must find plans of the same length, and each plan is replayed to see
// that it reaches the goal. The optional argument multiplies the number of problems.

import java.util.*;
import java.util.function.*;

public class Planner {
    enum Move {
        UP(0, -1), DOWN(0, 1), LEFT(-1, 0), RIGHT(1, 0);

        static final List<Move> ALL = List.of(values());

        final int dx, dy;

        Move(int dx, int dy) {
            this.dx = dx;
            this.dy = dy;
        }
    }

    record Point(int x, int y) {
        Point after(Move move) { return new Point(x + move.dx, y + move.dy); }

        int distanceTo(Point other) { return Math.abs(x - other.x) + Math.abs(y - other.y); }

        boolean isWithin(int side) { return x >= 0 && x < side && y >= 0 && y < side; }
    }

    /** The estimate never exceeds the number of moves left, and is zero only at the goal. */
    record Problem<S>(S start, BiFunction<S, Move, Optional<S>> rule, ToIntFunction<S> estimate) {
        boolean isGoal(S state) { return estimate.applyAsInt(state) == 0; }
    }

    record Step<S>(S state, Move move, Step<S> previous, int cost, int bound, int serial) {
        List<Move> plan() {
            LinkedList<Move> moves = new LinkedList<>();
            for (Step<S> step = this; step.previous != null; step = step.previous) moves.addFirst(step.move);
            return moves;
        }
    }

    /** The order of the queue decides which search it is. */
    static final class Search<S> {
        private final Problem<S> problem;
        private final Queue<Step<S>> frontier;
        private final Map<S, Integer> cheapest = new HashMap<>();
        private int steps;

        Search(Problem<S> problem, Queue<Step<S>> frontier) {
            this.problem = problem;
            this.frontier = frontier;
        }

        private void reach(S state, Move move, Step<S> previous) {
            int cost = previous == null ? 0 : previous.cost() + 1;
            if (cheapest.getOrDefault(state, Integer.MAX_VALUE) <= cost) return;
            cheapest.put(state, cost);
            frontier.add(new Step<>(state, move, previous, cost, cost + problem.estimate().applyAsInt(state), steps++));
        }

        Optional<List<Move>> run() {
            reach(problem.start(), null, null);
            while (!frontier.isEmpty()) {
                Step<S> step = frontier.remove();
                if (problem.isGoal(step.state())) return Optional.of(step.plan());
                for (Move move : Move.ALL) {
                    problem.rule().apply(step.state(), move).ifPresent(next -> reach(next, move, step));
                }
            }
            return Optional.empty();
        }
    }

    record Board(List<Integer> tiles, Point gap) {
        static final int SIDE = 3;

        static Point placeOf(int index) { return new Point(index % SIDE, index / SIDE); }

        Optional<Board> slide(Move move) {
            return Optional.of(gap.after(move)).filter(next -> next.isWithin(SIDE)).map(next -> {
                List<Integer> moved = new ArrayList<>(tiles);
                Collections.swap(moved, gap.y() * SIDE + gap.x(), next.y() * SIDE + next.x());
                return new Board(moved, next);
            });
        }

        int disorder() {
            int sum = 0, index = 0;
            for (int tile : tiles) {
                if (tile != 0) sum += placeOf(index).distanceTo(placeOf(tile));
                index++;
            }
            return sum;
        }
    }

    static Problem<Board> puzzle(Random random) {
        Board board = new Board(List.of(0, 1, 2, 3, 4, 5, 6, 7, 8), new Point(0, 0));
        while (board.disorder() < 8) board = board.slide(Move.ALL.get(random.nextInt(4))).orElse(board);
        return new Problem<>(board, Board::slide, Board::disorder);
    }

    record Walker(Point place, int keys) {}

    /** The way out opens to a walker who has picked up every key. */
    static Problem<Walker> maze(Random random) {
        int side = 12, allKeys = 3;
        Supplier<Point> anywhere = () -> new Point(random.nextInt(side), random.nextInt(side));
        Point entrance = new Point(0, 0), exit = new Point(side - 1, side - 1);
        Set<Point> walls = new HashSet<>();
        while (walls.size() < 30) walls.add(anywhere.get());
        Map<Point, Integer> keys = new HashMap<>();
        for (int key = 1; key <= allKeys; key *= 2) keys.merge(anywhere.get(), key, (a, b) -> a | b);
        walls.removeIf(wall -> keys.containsKey(wall) || wall.equals(entrance) || wall.equals(exit));
        return new Problem<>(
                new Walker(entrance, 0),
                (walker, move) -> {
                    Point next = walker.place().after(move);
                    if (!next.isWithin(side) || walls.contains(next)) return Optional.empty();
                    return Optional.of(new Walker(next, walker.keys() | keys.getOrDefault(next, 0)));
                },
                walker -> Math.max(walker.place().distanceTo(exit), walker.keys() == allKeys ? 0 : 1));
    }

    static <S> void solve(String name, int count, Function<Random, Problem<S>> generator) {
        IntSummaryStatistics lengths = new IntSummaryStatistics();
        int blindSteps = 0, guidedSteps = 0;
        for (int seed = 0; seed < count; seed++) {
            Problem<S> problem = generator.apply(new Random(seed));
            Comparator<Step<S>> byPromise =
                    Comparator.<Step<S>>comparingInt(Step::bound).thenComparingInt(Step::serial);
            Search<S> blind = new Search<>(problem, new ArrayDeque<>());
            Search<S> guided = new Search<>(problem, new PriorityQueue<>(byPromise));
            Optional<List<Move>> plan = guided.run();
            if (!plan.map(List::size).equals(blind.run().map(List::size))) {
                throw new IllegalStateException("the lengths differ");
            }
            plan.ifPresent(moves -> lengths.accept(replay(problem, moves)));
            blindSteps += blind.steps;
            guidedSteps += guided.steps;
        }
        System.out.println(name + ": " + lengths.getCount() + " solved in " + lengths.getSum() + " moves, with "
                + blindSteps + " states breadth first and " + guidedSteps + " by A*");
    }

    static <S> int replay(Problem<S> problem, List<Move> moves) {
        S state = problem.start();
        for (Move move : moves) state = problem.rule().apply(state, move).orElseThrow();
        if (!problem.isGoal(state)) throw new IllegalStateException("a plan misses the goal");
        return moves.size();
    }

    public static void main(String[] args) {
        int scale = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        solve("puzzles", 3 * scale, Planner::puzzle);
        solve("mazes", 3 * scale, Planner::maze);
    }
}
