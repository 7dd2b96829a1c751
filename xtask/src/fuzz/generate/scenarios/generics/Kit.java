class Cell {
  int n;
  Cell(int n) { this.n = n; }
  int weigh() { return n; }
  void add(int k) { n += k; }
}
final class Heavy extends Cell {
  int extra = 3;
  Heavy(int n) { super(n); }
  int weigh() { return n + extra++; }
}
interface Fn<A, B> {
  B apply(A a);
  default <C> Fn<A, C> then(Fn<? super B, ? extends C> next) { return a -> next.apply(apply(a)); }
}
interface Source<T> {
  T get();
}
interface Sink<T> {
  void put(T item);
}
interface Count {
  int get();
}
interface Act {
  void run();
}
class Box<T> implements Source<T>, Sink<T> {
  T value;
  T[] items;
  int uses;
  Box(T value) { this.value = value; items = (T[]) new Object[] {value, value}; }
  public T get() { return value; }
  public void put(T item) { value = item; }
  T item(int k) { return items[k & 1]; }
  void store(int k, T item) { items[k & 1] = item; }
  <R> Box<R> map(Fn<? super T, ? extends R> f) { return new Box<>(f.apply(value)); }
  class View {
    T peek() { return value; }
  }
}
class CellBox<C extends Cell> extends Box<C> {
  CellBox(C cell) { super(cell); }
  public C get() { uses++; return value; }
  public void put(C cell) { cell.n++; super.put(cell); }
}
class TextBox extends Box<String> {
  TextBox(String text) { super(text); items = new String[] {text, "x"}; }
  public String get() { uses += 2; return value; }
  public void put(String text) { uses += text.length(); value = text; }
}
record Pair<A, B>(A first, B second) {
  Pair<B, A> swap() { return new Pair<>(second, first); }
}
sealed interface Shape permits Dot, Line, Mode {
  int touch(int k);
}
record Dot(Cell cell) implements Shape {
  public int touch(int k) { return cell.n += k; }
}
record Line(Cell from, int[] steps) implements Shape {
  Line {
    from.n++;
  }
  public int touch(int k) { return steps[0] += from.n; }
}
enum Mode implements Shape {
  ADD {
    public int touch(int k) { return cell.n += k; }
  },
  SHARE {
    public int touch(int k) { cell = ADD.cell; return count++; }
  },
  IDLE;
  Cell cell = new Cell(ordinal());
  int count;
  public int touch(int k) { return count; }
}
class Guard implements AutoCloseable {
  final Cell cell;
  final boolean fails;
  Guard(Cell cell, boolean fails) { this.cell = cell; this.fails = fails; }
  public void close() {
    cell.n = cell.n * 2 + 1;
    if (fails) throw new IllegalStateException();
  }
}
class Kit {
  static Act later;
  static <T> T id(T value) { return value; }
  static <T> T cast(Object value) { return (T) value; }
  static <T> T call(Source<? extends T> source) { return source.get(); }
  static <T> T either(int k, T one, T other) { return (k & 1) == 0 ? one : other; }
  static <T> T[] gather(T... items) { return items; }
  static <T> void copy(Box<? super T> to, Box<? extends T> from) { to.value = from.value; }
  static <T> void rotate(Box<T> box) { T first = box.items[0]; box.items[0] = box.value; box.value = first; }
  static <T> int overwrite(T[] items, Object[] others, T item) {
    T before = items[0];
    others[0] = item;
    return before == items[0] ? 1 : 2;
  }
  static <C extends Cell> int bump(Box<C> box, Cell other) {
    int before = box.value.n;
    other.n += 3;
    return box.value.n - before;
  }
  static <T> void feed(Sink<? super T> sink, T item) { sink.put(item); }
  static int repeat(int times, Count count, Act act) {
    int sum = 0;
    for (int i = 0; i < times; i++) {
      sum = sum * 3 + count.get();
      act.run();
    }
    return sum;
  }
  static String word(int k) { return (k & 1) == 0 ? "even" : (k & 2) == 0 ? "odd" : "odder"; }
  static Mode mode(int k) { return Mode.values()[(k & 7) % 3]; }
  static int weigh(Object any) {
    if (any instanceof Cell cell) return cell.n;
    if (any instanceof String text) return text.length() + 100;
    if (any instanceof int[] array && array.length > 0) return array[0];
    return any instanceof Integer number ? number : -1;
  }
}
