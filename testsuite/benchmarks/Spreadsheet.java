// A spreadsheet whose formulas are sealed records, and are compiled to lambdas.
//
// An edit recomputes only the cells that depend on it, in order of depth. After each round of edits,
// every value must equal what a plain walk of the formulas gives. The optional argument multiplies
// the number of rounds.

import java.util.*;
import java.util.function.*;

public class Spreadsheet {
    static final int ROWS = 24, COLUMNS = 8, MODULUS = 10007;

    record Address(int row, int column) {}

    enum Operator implements IntBinaryOperator {
        PLUS((a, b) -> a + b), TIMES((a, b) -> a * b), LEAST(Math::min), DISTANCE((a, b) -> Math.abs(a - b));

        private final IntBinaryOperator function;

        Operator(IntBinaryOperator function) { this.function = function; }

        public int applyAsInt(int a, int b) { return function.applyAsInt(a, b) % MODULUS; }
    }

    sealed interface Formula {}

    record Constant(int value) implements Formula {}

    record Reference(Address address) implements Formula {}

    record Binary(Operator operator, Formula left, Formula right) implements Formula {}

    record Choice(Formula test, Formula ifEven, Formula ifOdd) implements Formula {}

    record Fold(Operator operator, List<Address> range) implements Formula {}

    static final class Cell {
        final Address address;
        final Set<Cell> inputs = new LinkedHashSet<>(), dependents = new LinkedHashSet<>();
        Formula formula = new Constant(0);
        IntSupplier code = () -> 0;
        int value;
        boolean isQueued;

        Cell(Address address) { this.address = address; }
    }

    private final Map<Address, Cell> cells = new LinkedHashMap<>();
    // A formula names only cells in earlier rows, so the row is the depth.
    private final Queue<Cell> stale = new PriorityQueue<>(
            Comparator.<Cell>comparingInt(cell -> cell.address.row()).thenComparingInt(cell -> cell.address.column()));
    private final List<BiConsumer<Address, Integer>> listeners = new ArrayList<>();
    private int evaluations;

    public static void main(String[] args) {
        int scale = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        Random random = new Random(11);
        Spreadsheet sheet = new Spreadsheet();
        SortedMap<Integer, Integer> changesByColumn = new TreeMap<>();
        sheet.listeners.add((address, value) -> changesByColumn.merge(address.column(), 1, Integer::sum));
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column < COLUMNS; column++) {
                sheet.set(new Address(row, column), formula(random, row, 3));
            }
        }
        for (int round = 0; round < 8 * scale; round++) {
            for (int edit = 0; edit < 5; edit++) {
                Address address = new Address(random.nextInt(ROWS), random.nextInt(COLUMNS));
                sheet.set(address, formula(random, address.row(), 3));
            }
            sheet.audit();
        }
        System.out.println(sheet.evaluations + " evaluations, changes by column " + changesByColumn);
        System.out.println("last row " + sheet.cells.values().stream()
                .filter(cell -> cell.address.row() == ROWS - 1)
                .map(cell -> cell.value)
                .toList());
    }

    static Formula formula(Random random, int row, int depth) {
        if (row == 0) return new Constant(random.nextInt(100));
        Supplier<Formula> part = () -> formula(random, row, depth - 1);
        Supplier<Address> above =
                () -> new Address(row - 1 - random.nextInt(Math.min(row, 3)), random.nextInt(COLUMNS));
        Operator operator = Operator.values()[random.nextInt(4)];
        return switch (random.nextInt(depth == 0 ? 3 : 8)) {
            case 0 -> new Constant(random.nextInt(100));
            case 1, 2 -> new Reference(above.get());
            case 3 -> new Choice(part.get(), part.get(), part.get());
            case 4 -> new Fold(operator, List.of(above.get(), above.get(), above.get(), above.get()));
            default -> new Binary(operator, part.get(), part.get());
        };
    }

    private Cell cellAt(Address address) { return cells.computeIfAbsent(address, Cell::new); }

    void set(Address address, Formula formula) {
        Cell cell = cellAt(address);
        cell.inputs.forEach(input -> input.dependents.remove(cell));
        cell.inputs.clear();
        cell.formula = formula;
        cell.code = compile(formula, cell.inputs::add);
        cell.inputs.forEach(input -> input.dependents.add(cell));
        enqueue(cell);
        while (!stale.isEmpty()) recompute(stale.remove());
    }

    private void enqueue(Cell cell) {
        if (!cell.isQueued) stale.add(cell);
        cell.isQueued = true;
    }

    private void recompute(Cell cell) {
        int old = cell.value;
        cell.isQueued = false;
        cell.value = cell.code.getAsInt();
        evaluations++;
        if (cell.value == old) return;
        for (Cell dependent : cell.dependents) enqueue(dependent);
        for (BiConsumer<Address, Integer> listener : listeners) listener.accept(cell.address, cell.value);
    }

    /** Looks each address up once, and reports the cells that the code will read. */
    private IntSupplier compile(Formula formula, Consumer<Cell> reads) {
        if (formula instanceof Constant constant) return constant::value;
        if (formula instanceof Reference reference) {
            Cell cell = cellAt(reference.address());
            reads.accept(cell);
            return () -> cell.value;
        }
        if (formula instanceof Binary binary) {
            IntSupplier left = compile(binary.left(), reads), right = compile(binary.right(), reads);
            return () -> binary.operator().applyAsInt(left.getAsInt(), right.getAsInt());
        }
        if (formula instanceof Choice choice) {
            IntSupplier test = compile(choice.test(), reads);
            IntSupplier ifEven = compile(choice.ifEven(), reads), ifOdd = compile(choice.ifOdd(), reads);
            return () -> (test.getAsInt() % 2 == 0 ? ifEven : ifOdd).getAsInt();
        }
        Fold fold = (Fold) formula;
        List<Cell> range = new ArrayList<>();
        for (Address address : fold.range()) range.add(cellAt(address));
        range.forEach(reads);
        return () -> {
            int result = 1;
            for (Cell cell : range) result = fold.operator().applyAsInt(result, cell.value);
            return result;
        };
    }

    private int interpret(Formula formula, ToIntFunction<Address> valueAt) {
        if (formula instanceof Constant constant) return constant.value();
        if (formula instanceof Reference reference) return valueAt.applyAsInt(reference.address());
        if (formula instanceof Binary binary) {
            return binary.operator().applyAsInt(interpret(binary.left(), valueAt), interpret(binary.right(), valueAt));
        }
        if (formula instanceof Choice choice) {
            return interpret(interpret(choice.test(), valueAt) % 2 == 0 ? choice.ifEven() : choice.ifOdd(), valueAt);
        }
        Fold fold = (Fold) formula;
        return fold.range().stream().mapToInt(valueAt).reduce(1, fold.operator());
    }

    void audit() {
        Map<Address, Integer> fresh = new HashMap<>();
        cells.forEach((address, cell) -> {
            fresh.put(address, interpret(cell.formula, fresh::get));
            if (fresh.get(address) != cell.value) throw new IllegalStateException(address + " is out of date");
        });
    }
}
