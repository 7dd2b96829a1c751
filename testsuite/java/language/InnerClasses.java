public class InnerClasses {
    interface Counter { int next(); }

    int total = 100;
    private static int made;

    class Inner {
        int total = 10;
        class Deeper {
            int sum() { return total + Inner.this.total + InnerClasses.this.total++ + twice(1); }
        }
    }

    class Child extends Inner {
        Child() { made++; }
    }

    static class Stranger extends Inner {
        Stranger(InnerClasses outer) { outer.super(); }
    }

    static class Holder {
        final Counter counter;
        Holder(Counter counter) { this.counter = counter; }
    }

    static class Early extends Holder {
        Early(final int start) {
            super(new Counter() { public int next() { return start + made; } });
        }
    }

    abstract static class Eager {
        Eager() { System.out.println("captured before construction: " + value()); }
        abstract long value();
    }

    private int twice(int n) { return 2 * n; }

    Counter counter(final int step, String name) {
        class Stepper implements Counter {
            int at;
            public int next() { return at += step + total; }
            Stepper another() { return new Stepper(); }
        }
        class Loud extends Stepper {
            public int next() {
                Counter nested = new Counter() { public int next() { return new Stepper().next() + name.length(); } };
                return super.next() + another().next() + nested.next();
            }
        }
        return new Loud();
    }

    public static void main(String[] args) {
        InnerClasses outer = new InnerClasses();
        Inner inner = outer.new Inner();
        System.out.println(inner.new Deeper().sum() + " " + outer.new Child().new Deeper().sum());
        System.out.println(new Stranger(outer).new Deeper().sum() + " " + new Early(5).counter.next());
        Counter counter = outer.counter(3, "four");
        System.out.println(counter.next() + " " + counter.next() + " " + counter.getClass().getName());

        Counter[] counters = new Counter[3];
        for (int i = 0; i < 3; i++) {
            int square = i * i;
            counters[i] = new Counter() {
                int calls;
                { calls = square; }
                public int next() { return calls++ + square; }
            };
        }
        for (Counter each : counters) System.out.println(each.next() + " " + each.next() + " " + each.getClass().getName());
        long wide = System.identityHashCode(null) + (1L << 40);
        new Eager() { long value() { return wide; } };
        System.out.println(outer.new Inner() { int more() { return total + 1; } }.more());
    }
}
